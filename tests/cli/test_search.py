import json
import os
import pty
import signal
from fractions import Fraction

from harness import TRAP, CommandTest, ratio

LONG_SEARCH = ["search", "-a", "expire-earliest", "--jobs", 16, "--max-length", 1, "--seconds", 200]


class Search(CommandTest):
    def wait_for_a_record(self):
        self.wait_until(lambda: "best.json" in self.files() and ratio(self.read("best.json")) >= 2)

    def test_it_reaches_11_6_and_replay_accepts_it(self):
        found = self.json("search", "-a", "least-idle", "--jobs", 12, "--steps", 3_000_000, "-o", "best.json")
        self.assertGreaterEqual(ratio(found), Fraction(11, 6))
        self.assertEqual(found["limits"], {"max_jobs": 12, "max_length": 4})
        self.assertLess(found["instance"]["tau"], 25)
        self.assertEqual(self.json("replay", "best.json"), found)
        self.assertEqual(self.files(), ["best.json"])

    def test_threads_do_not_change_a_counted_search(self):
        search = ["search", "-a", "random-fit", "-g", 2, "--steps", 450_000, "--seed", 3, "--threads"]
        self.assertEqual(self.json(*search, 1), self.json(*search, 3))

    def test_from_an_instance(self):
        name = self.write("trap.json", TRAP)
        self.assertEqual(
            self.json("search", "-a", "least-idle", "--from", name, "--jobs", 3, "--steps", 1)["ratio"], "3/2"
        )
        self.refused("search", "-a", "least-idle", "--from", name, "--jobs", 2, saying="trap.json: it has 3 jobs")

    def test_with_no_time_it_gives_a_construction_and_says_so(self):
        found = self.json("search", "-a", "expire-earliest", "--jobs", 110, "--seconds", 0, "-o", "game.json")
        self.assertGreaterEqual(ratio(found), Fraction(11, 2))
        self.assertIn("This game comes from the construction theorem5 with n=10.", found["notes"][0])
        self.assertGreaterEqual(ratio(self.json("search", "--resume", "game.json", "--steps", 5000)), ratio(found))

    def test_it_names_the_limit_that_holds_it_back(self):
        def last_line(*arguments):
            return self.isdcu("search", "--steps", 300_000, "-a", *arguments).stdout.splitlines()[-1]

        self.assertIn("the limit --jobs 30 ", last_line("expire-earliest", "--jobs", 30, "--max-length", 1))
        self.assertIn("--max-length 2 ", last_line("least-idle", "-g", 4, "--jobs", 200, "--max-length", 2))
        self.assertNotIn("hold", last_line("least-idle", "-g", 2, "--cyclic"))  # it has reached the proven bound

    def test_ctrl_c_ends_with_the_best_so_far(self):
        process = self.start(*LONG_SEARCH, "-o", "best.json", "--json")
        self.wait_for_a_record()
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate(timeout=60)[0])
        self.assertEqual((process.returncode, result), (0, self.read("best.json")))
        self.assertGreaterEqual(ratio(result), 2)

    def test_it_resumes_after_kill_9(self):
        process = self.start(*LONG_SEARCH, "-o", "best.json")
        self.wait_for_a_record()
        process.kill()
        process.wait()
        saved = ratio(self.json("replay", "best.json"))
        steps = self.read("best.json.checkpoint")["steps"]
        self.assertGreaterEqual(
            ratio(self.json("search", "--resume", "best.json.checkpoint", "--steps", steps + 9)), saved
        )
        self.assertEqual(self.read("best.json.checkpoint")["steps"], steps + 9)
        self.refused("search", "--resume", "best.json", "--jobs", 5, saying="--jobs 16")
        for _ in ("with the checkpoint beside it", "from the transcript alone"):
            self.assertGreaterEqual(ratio(self.json("search", "--resume", "best.json", "--steps", 1)), saved)

    def test_a_damaged_checkpoint_is_refused(self):
        self.isdcu("search", "-a", "best-fit", "--steps", 5000, "--checkpoint", "state.json")
        state = self.read("state.json")
        for edit, message in [
            ({"version": 2}, "newer"),
            ({"max_jobs": 1}, "outside the limits"),
            ({"algorithm": "exec:touch ran"}, "never run"),
            ({"record": {**state["record"], "offline": []}}, "record.offline[0]"),
        ]:
            self.refused("search", "--resume", self.write("bad.json", {**state, **edit}), saying=message)

    def test_a_terminal_gets_a_live_line(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.start(*LONG_SEARCH, stderr=terminal)
        os.close(terminal)
        shown = b""
        while b"left" not in shown:
            shown += os.read(screen, 1000)
        self.assertRegex(shown.decode(), r"\r.*best ratio \d+/\d+.* evaluations a second, \d+ s left")
