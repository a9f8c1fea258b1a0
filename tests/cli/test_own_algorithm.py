import csv
import json
import os
import signal
from fractions import Fraction

from harness import ROOT, TRAP, CommandTest, PolicyTest, is_running, ratio

LEAST_IDLE = """
import isdcu
def policy(job):
    return max(job.available, key=lambda m: (m.load > 0, m.idle_since or 0), default=None)
isdcu.serve(policy)
"""
# Opens a machine for jobs 0 and 1, and then does what it is told.
SCRIPTED = """
import json, os, subprocess, sys, time
for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "place" and message["job"] < 2:
        print('{"machine": "new"}', flush=True)
    elif message["type"] == "place":
        exec(sys.argv[1])
        sys.stdout.flush()
"""
LINGER = "print(os.getpid(), subprocess.Popen(['sleep', '600']).pid, file=open('pids', 'w')); time.sleep(600)"


class Exec(PolicyTest):
    def test_a_python_policy_plays_as_its_built_in_twin(self):
        mine = self.policy(LEAST_IDLE)
        for game in [["theorem3"], ["theorem5", "-n", 4], ["corollary2", "-g", 2, "--jobs", 300]]:
            theirs = self.json("play", *game, "-a", "least-idle", "-o", "game.json")
            self.assertEqual(self.json("play", *game, "-a", mine), {**theirs, "algorithm": mine})
        self.assertEqual(self.json("replay", "game.json", "-a", mine)["placements"], theirs["placements"])
        costs = self.json("compare", self.write("trap.json", TRAP), "-a", mine)["costs"]
        self.assertEqual(costs, {f"{mine}/non-clairvoyant": 3, f"{mine}/clairvoyant": 3})

    def test_it_is_shown_only_the_bounds_that_help(self):
        mine = self.policy(LEAST_IDLE)
        text = " ".join(self.isdcu("play", "theorem3", "-a", mine).stdout.split())
        self.assertIn("is at least 2 (Theorem 3).", text)
        self.assertNotIn("No upper bound", text)
        text = self.isdcu("audit", "-a", mine, "--jobs", 10, "--steps", 100, "-n", 3).stdout
        self.assertIn("is unavoidable", text)
        self.assertNotIn("The worst ratio of", text)

    def test_a_search_starts_it_once_for_each_thread(self):
        mine = self.policy("print(1, file=open('starts', 'a'))\n" + LEAST_IDLE)
        found = self.json("search", "-a", mine, "--steps", 32_000, "--jobs", 6, "--threads", 2, "-o", "game.json")
        self.assertGreaterEqual(ratio(found), Fraction(3, 2))
        self.assertEqual(self.json("replay", "game.json", "-a", "least-idle")["cost"], found["cost"])
        self.assertIn("not run", self.isdcu("replay", "game.json").stdout)
        self.assertLessEqual(len((self.folder / "starts").read_text().split()), 2)

    def test_the_messages(self):
        mine = f"exec:tee heard | {self.policy(LEAST_IDLE)[5:]}"
        start = {"type": "start", "protocol": 1, "tau": 10, "g": 1}
        machine = {"id": 0, "started": 0, "expires": 10, "load": 0, "idle_since": 5}
        place = {"type": "place", "job": 1, "time": 6, "size": 1, "machines": [machine]}
        foreseen = {**place, "departure": 11, "machines": [{**machine, "departures": []}]}
        busy = {"id": 0, "started": 0, "load": 1, "idle_since": None}
        for setting, second, then in [
            ("non-clairvoyant", place, {**busy, "expires": 10}),
            ("clairvoyant", foreseen, {**busy, "expires": 20, "departures": [11]}),
        ]:
            self.isdcu("compare", self.write("trap.json", TRAP), "-a", mine, "--setting", setting)
            heard = [json.loads(line) for line in (self.folder / "heard").read_text().splitlines()]
            self.assertEqual(
                (heard[0], heard[2], heard[3]["machines"]), ({**start, "setting": setting}, second, [then])
            )

    def test_misbehaviour_is_shown_and_the_game_so_far_is_saved(self):
        for action, saying in [
            ("sys.exit('my own words')", "my own words\n"),
            ("os.abort()", "signal 6|status 134"),
            ("time.sleep(600)", "--timeout of 2 s"),
            ("print('hello')", "received: hello"),
            ("print('{\"machine\": 0}')", "machine 0 is full"),
            ("print('{\"machine\": 7}')", "machine 7"),
            ("print('{\"machine\": -1}')", "neither"),
            ("print('x' * 10**6, end='')", "too long"),
        ]:
            mine = self.policy(SCRIPTED, action)
            error = self.isdcu("play", "theorem3", "-a", mine, "--timeout", 2, "-o", "game.json", status=1).stderr
            self.assertRegex(error, saying)
            self.assertIn('sent:     {"type": "place", "job": 2,', error)
            self.assertEqual(self.json("replay", "game.json")["placements"], [0, 1])
            os.remove(self.folder / "game.json")

    def test_a_foul_overwrites_neither_the_input_nor_a_record(self):
        mine = self.policy(SCRIPTED, "print(1)")
        saved = self.json("play", "theorem3", "-a", "best-fit", "-o", "game.json")
        self.isdcu("replay", "game.json", "-a", mine, "-o", "game.json", status=1)
        self.isdcu("audit", "-a", mine, "-o", "game.json", status=1)
        self.assertEqual(self.read("game.json"), saved)
        self.isdcu("search", "-a", mine, status=1)
        self.isdcu("compare", "game.json", "-a", "best-fit", "-a", mine, status=1)
        for name in ["game-unfinished", "game-unfinished-2", "unfinished-game", "unfinished-game-2"]:
            self.assertEqual(self.json("replay", name + ".json")["algorithm"], mine)

    def test_no_process_is_left_behind(self):
        pids = self.folder / "pids"
        for timeout, killed in [(2, False), (600, True)]:
            pids.unlink(missing_ok=True)
            process = self.start("play", "theorem3", "-a", self.policy(SCRIPTED, LINGER), "--timeout", timeout)
            self.wait_until(lambda: pids.exists() and pids.read_text().endswith("\n"))
            if killed:
                process.send_signal(signal.SIGKILL)
            process.wait()
            self.wait_until(lambda: not any(map(is_running, pids.read_text().split())))

    def test_a_slow_policy_leaves_the_optimum_its_turn(self):
        mine = self.policy("import time; time.sleep(0.2)\nimport isdcu; isdcu.serve(lambda job: None)")
        jobs = self.write("jobs.json", {"tau": 100, "jobs": [[0, 1], [2, 3], [4, 5]]})
        self.assertEqual(self.json("compare", jobs, "-a", mine, "--seconds", 0.01)["opt"], {"lower": 1, "upper": 1})
        self.isdcu("play", "busy-time", "-a", "always-new", "-o", "game.json")
        self.assertEqual(self.json("replay", "game.json", "-a", mine, "--seconds", 0.01)["opt"]["upper"], 1)

    def test_refusals(self):
        self.refused("play", "theorem3", "-a", "exec:", saying="needs a command")
        self.refused("solve", "-a", "exec:true", "--machines", 2, saying="another process")
        self.assertIn("status 127", self.isdcu("play", "theorem3", "-a", "exec:./nothing", status=1).stderr)


class Human(CommandTest):
    def test_a_person_is_asked_again_after_a_slip(self):
        done = self.isdcu("play", "theorem4", "-a", "human", "--json", input="0\nn\n 0 \n0\nNEW\n")
        self.assertEqual(json.loads(done.stdout)["placements"], [0, 0, 1])
        self.assertEqual(done.stderr.count("is not a machine with room"), 2)
        self.assertIn("Job 1 arrives at 6, and runs until 11.\n  0: paid until 10, idle since 5", done.stderr)

    def test_leaving_saves_the_game(self):
        self.isdcu("play", "theorem3", "-a", "human", input="n\n", status=1)
        self.assertEqual(self.read("unfinished-game.json")["placements"], [0])
        self.refused("search", "-a", "human", saying="play and replay")


class Tables(CommandTest):
    def test_sacct_from_stdin_to_a_spreadsheet(self):
        log = (ROOT / "examples" / "sacct.txt").read_text()
        result = self.json("compare", "-", "--tau", "1h", "--csv", "costs.csv", input=log)
        self.assertEqual((result["jobs"], result["skipped"], result["opt"]["upper"]), (3, 5, 2))
        with open(self.folder / "costs.csv", newline="") as file:
            rows = {f"{row['algorithm']}/{row['setting']}": row for row in csv.DictReader(file)}
        self.assertEqual({key: int(row["cost"]) for key, row in rows.items()}, result["costs"])
        self.assertEqual(rows["least-idle/clairvoyant"]["ratio"], "1.5000")

    def test_options_settle_what_the_file_leaves_open(self):
        name = self.write("log.csv", "von;bis\n01/02/2026;01/03/2026\n")
        self.refused("opt", name, "--tau", "1d", saying="--columns")
        self.refused("opt", name, "--tau", "1d", "--columns", "von,bis", saying="--dates")
        for order, days in [("dmy", 28), ("mdy", 1)]:
            result = self.json("opt", name, "--tau", "1d", "--columns", "von,bis", "--dates", order)
            self.assertEqual(result["opt"]["upper"], days)
        for option in ["--columns", "--dates", "--decimal", "--zone"]:
            self.refused("opt", name, "--tau", "1d", option, "x", saying=f"{option} 'x': expected")
