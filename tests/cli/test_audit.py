import json
import signal
import sys
from fractions import Fraction

from harness import ROOT, PolicyTest, is_running, ratio

# Notes each tau that it is told, and cleans a machine for 20 ticks after it falls idle.
CLEANING = """
import isdcu
seen = set()
def policy(job):
    if job.tau not in seen:
        seen.add(job.tau)
        print(job.tau, file=open("taus", "a"))
    return next((m for m in job.available if m.load or job.time - m.idle_since >= 20), None)
isdcu.serve(policy)
"""
SLEEPY = """
import isdcu, os, sys, time
print(os.getpid(), file=open("pids", "a"))
def policy(job):
    print(file=open("answers", "a"))
    time.sleep(float(sys.argv[1]))
    return next(iter(job.available), None)
isdcu.serve(policy)
"""


def benchmark_policy(file, name):
    return f"exec:{sys.executable} -B {ROOT / 'tests' / 'bench' / file} {name}"


class Audit(PolicyTest):
    def test_the_example_policy(self):
        mine = self.policy((ROOT / "examples" / "policy.py").read_text())
        audit = self.json("audit", "-a", mine, "-g", 2, "--steps", 2000)
        rows = {trial["adversary"]: trial["ratios"] for trial in audit["trials"]}
        self.assertEqual(list(rows), ["busy-time", "corollary1", "corollary2", "pinning", "survivors", "search"])
        self.assertEqual(rows["pinning"], dict.fromkeys([mine, "least-idle", "expire-latest"], "20/11"))
        self.assertGreaterEqual(ratio(audit), max(ratio(row, mine) for row in rows.values()))
        self.assertEqual(self.json("replay", audit["file"])["ratio"], audit["ratio"])

    def test_max_ratio_sets_the_exit_status(self):
        self.isdcu("audit", "-a", "least-idle", "--steps", 20000, "--max-ratio", "2/1")
        done = self.isdcu("audit", "-a", "expire-earliest", "-n", 6, "--steps", 20000, "--max-ratio", "3/1", status=1)
        self.assertIn("above --max-ratio 3/1", done.stderr)
        self.assertRegex(done.stdout, r"theorem5 +non-clairvoyant +3.5000 +1.0000")
        self.assertEqual(self.files(), ["worst-game-2-smallest.json", "worst-game-2.json", "worst-game.json"])
        self.assertGreaterEqual(ratio(self.json("replay", "worst-game-2.json")), Fraction(7, 2))

    def test_a_policy_that_is_broken_only_at_scale_fails(self):
        policy = benchmark_policy("policies.py", "big_fleet")
        audit = self.json("audit", "-a", policy, "--steps", 500, "--max-ratio", "9/2", status=1)
        self.assertEqual([step["jobs"] for step in audit["growth"]], [30, 200, 1000])
        ratios = [ratio(step) for step in audit["growth"]]
        self.assertEqual(ratios, sorted(ratios))
        self.assertEqual(ratios[-1], ratio(audit))
        smallest = self.json("replay", audit["smallest"]["file"], "-a", policy)
        self.assertGreater(ratio(smallest), Fraction(9, 2))
        self.assertLess(len(smallest["placements"]), 200)

    def test_the_verdict(self):
        text = self.isdcu("audit", "-a", "expire-earliest", "--jobs", 110, "--steps", 5000, "-q").stdout
        self.assertIn("That is above the best guarantee known: least-idle never passes 2 (Theorem 9).", text)
        self.assertRegex(text, r"was 3.\d+ within 30, 5.\d+ within 110.\nIt was still growing")
        text = self.isdcu("audit", "-a", "least-idle", "-g", 3, "--steps", 5000, "--max-ratio", 3).stdout
        self.assertIn("not above the best guarantee", text)
        self.assertNotIn("still growing", text)
        self.assertTrue(text.endswith("No game was found that breaks --max-ratio 3/1.\n"))

    def test_the_worst_game_is_shrunk(self):
        self.isdcu(
            "audit", "-a", "best-fit", "-g", 3, "--steps", 10, "--setting", "non-clairvoyant", "-o", "worst.json"
        )
        whole = self.json("play", self.read("worst.json")["adversary"], "-a", "best-fit", "-g", 3)
        self.assertLess(len(self.read("worst.json")["placements"]), len(whole["placements"]))
        self.assertGreaterEqual(ratio(self.read("worst.json")), ratio(whole))

    def test_a_construction_that_does_not_fit_is_named(self):
        self.assertIn("left out: corollary2", self.isdcu("audit", "-a", "fit-first", "-g", 5, "--steps", 100).stdout)


class Unit(PolicyTest):
    def taus(self):
        return set(map(int, (self.folder / "taus").read_text().split()))

    def test_every_game_of_an_audit_has_the_given_tau(self):
        mine = self.policy(CLEANING)
        text = self.isdcu("audit", "-a", mine, "--tau", "1h", "-g", 16, "--steps", 200, "--max-ratio", 18, status=1)
        self.assertEqual(self.taus(), {3600})
        self.assertNotIn("--tau", text.stdout + text.stderr)
        self.assertIn("The jobs are a plain stream: ", text.stdout)
        self.assertIn("while an open one had room", text.stdout)
        self.assertIn("A ratio of up to 16 is unavoidable", text.stdout)
        for name in ["worst-game.json", "worst-game-smallest.json"]:
            game = self.json("replay", name, "-a", mine)
            self.assertEqual((game["instance"]["tau"], game["cost"]), (3600, self.read(name)["cost"]))
            self.assertGreater(ratio(game), 18)
            self.assertEqual(self.isdcu("replay", name).stdout.count("unchecked"), 1)

    def test_a_search_keeps_its_tau_through_checkpoints(self):
        mine = self.policy(CLEANING)
        found = self.json("search", "-a", mine, "--tau", 600, "--steps", 4000, "--checkpoint", "s.json", "-o", "a.json")
        self.assertEqual(found["limits"]["tau"], 600)
        self.assertTrue(any("stream" in chain for chain in self.read("s.json")["chains"]))
        for name in ["s.json", "a.json"]:
            again = self.json("search", "-a", mine, "--resume", name, "--steps", 4500)
            self.assertEqual(again["instance"]["tau"], 600)
            self.assertGreaterEqual(ratio(again), ratio(found))
        self.assertEqual(self.taus(), {600})
        other = self.isdcu("search", "-a", mine, "--resume", "s.json", "--steps", 1, "--tau", 60)
        self.assertIn("--tau has no effect", other.stderr)

    def test_a_policy_that_measures_time_is_told_that_it_needs_tau(self):
        for command in ["audit", "search"]:
            self.assertIn("needs --tau", self.isdcu(command, "-a", self.policy(CLEANING), "--steps", 10).stderr)
            relative = benchmark_policy("policies.py", "drain_guard")
            self.assertEqual(self.isdcu(command, "-a", relative, "--steps", 10).stderr, "")

    def test_short_jobs_are_set_beside_their_own_guarantee(self):
        policy = benchmark_policy("everyday_policies.py", "by_departure")
        limits = ["--tau", "1h", "-g", 12, "--steps", 1500, "--setting", "clairvoyant"]
        audit = self.json("audit", "-a", policy, *limits)
        short = audit["short_jobs"]
        self.assertEqual(short["guarantee"], "3/1")
        self.assertTrue(5 < ratio(short) < ratio(audit))
        game = self.json("replay", short["file"], "-a", policy)
        self.assertEqual(game["ratio"], short["ratio"])
        self.assertLessEqual(max(end - start for start, end in game["instance"]["jobs"]), 3600)
        sized = self.json("audit", "-a", "first-fit", "-g", 4, "--max-size", 4, "--steps", 100)
        self.assertNotIn("guarantee", sized["short_jobs"])

    def test_sizes_do_not_hide_what_long_jobs_force(self):
        limits = ["--tau", "1h", "--steps", 10, "--max-ratio", 10]
        audit = self.json("audit", "-a", "least-idle", "-g", "16,64", *limits, status=1)
        self.assertEqual((audit["tau"], audit["capacity"]), (3600, [16, 64]))
        self.assertGreater(ratio(audit), 14)


class Budget(PolicyTest):
    def answers(self):
        return (self.folder / "answers").read_text().count("\n")

    def test_a_policy_that_is_too_slow_is_not_passed(self):
        limits = ["-g", 128, "--seconds", 1, "--threads", 1]
        audit = self.json("audit", "-a", self.policy(SLEEPY, "0.2"), *limits, "--max-ratio", 130, status=1)
        self.assertEqual((audit["passed"], audit["inconclusive"]), (False, True))
        self.assertRegex(" ".join(audit["not_tried"]), r"pinning: needs 16,384 jobs, about \d+ s")
        self.assertLessEqual(self.answers(), 10)
        self.isdcu("replay", audit["file"])

        self.isdcu("search", "-a", self.policy(SLEEPY, "0.2"), *limits, "-o", "game.json")
        self.assertLessEqual(self.answers(), 20)
        self.isdcu("replay", "game.json")

    def test_with_no_time_the_constructions_decide(self):
        audit = self.json("audit", "-a", benchmark_policy("policies.py", "sound"), "--seconds", 0, "--max-ratio", 2)
        self.assertEqual((audit["passed"], audit["not_tried"]), (True, []))
        self.assertGreater(ratio(audit), Fraction(19, 10))

    def test_a_signal_does_not_wait_for_an_answer(self):
        for command, number in [("audit", signal.SIGTERM), ("search", signal.SIGINT)]:
            (self.folder / "answers").unlink(missing_ok=True)
            process = self.start(command, "-a", self.policy(SLEEPY, "600"), "--timeout", 600, "--json")
            self.wait_until((self.folder / "answers").exists)
            process.send_signal(number)
            self.assertEqual(json.loads(process.communicate(timeout=60)[0])["ratio"], "1/1")
            self.assertFalse(any(map(is_running, (self.folder / "pids").read_text().split())))
