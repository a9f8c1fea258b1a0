"""Machines that close a fixed time after they fall idle."""

import csv

from harness import SAMPLES, CommandTest

# The gaps are 3 and 4 ticks. Machines that close at the end of a unit pay 3.
GAPS = {"tau": 10, "g": 1, "jobs": [[0, 4], [7, 9], [13, 28]]}
KEY = "first-fit/non-clairvoyant"


class Compare(CommandTest):
    def compare(self, *timeouts, log=None):
        options = [f"--idle-timeout={timeout}" for timeout in timeouts]
        return ["compare", *(log or [self.write("gaps.json", GAPS)]), "-a", "first-fit", *options]

    def figures(self, *timeouts, log=None):
        result = self.json(*self.compare(*timeouts, log=log))
        return {
            key.removeprefix(KEY): (cost, result["starts"][key])
            for key, cost in result["costs"].items()
            if key.startswith(KEY)
        }

    def test_costs_and_starts(self):
        # At 3 and at 4, a job arrives just as its machine closes.
        expected = {"": (3, 2), "/idle=0": (4, 3), "/idle=3": (4, 3), "/idle=4": (4, 2), "/idle=5": (4, 1)}
        self.assertEqual(self.figures(0, 3, 4, 5, 5), expected)
        self.assertEqual(self.figures("0,3,4,5"), expected)

    def test_the_text_and_the_csv(self):
        text = self.isdcu(*self.compare(0, 5, 30), "--csv", "out.csv").stdout
        self.assertIn("the cheapest timeout is 5, where first-fit (non-clairvoyant) pays 4, and starts 1", text)
        rows = csv.DictReader((self.folder / "out.csv").read_text().splitlines())
        figures = {(row["idle_timeout"], row["cost"], row["starts"]) for row in rows}
        self.assertEqual(figures, {("", "3", "2"), ("0", "4", "3"), ("5", "4", "1"), ("30", "6", "1")})
        self.isdcu(*self.compare(), "--csv", "out.csv")
        self.assertNotIn("starts", (self.folder / "out.csv").read_text())

    def test_a_timeout_that_is_finer_than_a_tick(self):
        finer = {"tau": 100, "jobs": [[10 * time for time in job] for job in GAPS["jobs"]]}
        for tenths in (5, 25, 31, 41):
            self.assertEqual(
                self.figures(tenths / 10)[f"/idle={tenths / 10}"],
                self.figures(tenths, log=[self.write("finer.json", finer)])[f"/idle={tenths}"],
            )

    def test_units_are_those_of_tau(self):
        log = [self.write("log.csv", "start_ms,end_ms\n0,4000\n7500,9000\n"), "--tau", "10s"]
        figures = self.figures(3500, 3501, "3.5s", "1m", log=log)
        self.assertEqual([figures[f"/idle={name}"][1] for name in (3500, 3501, 3.5, 60)], [2, 1, 2, 1])
        self.refused(*self.compare(60, "1m", log=log), saying="two timeouts would be named idle=60")

    def test_bad_timeouts(self):
        for timeout in (-1, "soon", " "):
            self.refused(*self.compare(timeout), saying="expected a length of 0 or more")
        self.refused(*self.compare(2**60), "--tau", 1, saying="can pass the limit of 2^60")
        self.refused(*self.compare(2**61), saying="limit of 2^60")


class Games(CommandTest):
    SAMPLE = SAMPLES / "transcript-v3-timeout.json"

    def test_replay_checks_the_cost_under_the_timeout(self):
        game = self.json("replay", self.SAMPLE)
        self.assertEqual((game["version"], game["idle_timeout"], game["cost"], game["instance"]), (3, 5, 4, GAPS))
        self.assertIn("idle timeout 5", self.isdcu("replay", self.SAMPLE).stdout)
        self.assertIn("cost", self.isdcu("replay", self.write("x", {**game, "idle_timeout": 30}), status=1).stderr)
        self.refused("replay", self.write("x", {**game, "idle_timeout": -1}), saying="idle_timeout: an idle timeout")

    def test_another_algorithm_keeps_the_timeout_unless_it_gets_one(self):
        again = ["replay", self.SAMPLE, "-a", "best-fit"]
        self.assertEqual(self.json(*again)["idle_timeout"], 5)
        self.assertEqual(self.json(*again, "--idle-timeout", 30)["cost"], 6)
        self.refused("replay", self.SAMPLE, "--idle-timeout", 30, saying="needs -a")

    def test_a_transcript_lends_its_jobs_alone(self):
        self.assertEqual(self.json("compare", self.SAMPLE)["costs"][KEY], 3)
        self.assertIn("not its idle timeout", self.isdcu("compare", self.SAMPLE).stderr)
        self.assertNotIn("idle_timeout", self.json("search", "-a", "first-fit", "--from", self.SAMPLE, "--steps", 9))

    def test_games_are_saved_with_it_and_show_no_upper_bound(self):
        for command, ticks in [
            (["play", "theorem3", "--idle-timeout", 900], 900),
            (["search", "--steps", 99, "--tau", "1h", "--idle-timeout", "10m"], 600),
            (["search", "--steps", 9, "--from", self.write("a.csv", "0,4.5\n"), "--tau", 9, "--idle-timeout", 2], 20),
            (["audit", "--steps", 9, "-n", 2, "--jobs", 6, "--tau", "1h", "--idle-timeout", "2h"], 7200),
        ]:
            text = self.isdcu(*command, "-a", "least-idle", "-o", "game.json").stdout
            self.assertNotIn("never passes", text)
            self.assertEqual(self.json("replay", "game.json")["idle_timeout"], ticks)

    def test_a_construction_claims_nothing(self):
        text = self.isdcu(
            "play", "bursts", "-a", "first-fit", "--jobs", 500, "--idle-timeout", 3, "--seconds", 0
        ).stdout
        self.assertNotIn("Theorem", text)
        self.assertIn("an idle timeout", text)

    def test_refusals(self):
        for command, timeout, saying in [
            (["play", "theorem3"], 0.5, "a whole number of ticks"),
            (["play", "theorem3"], "1,2", "only compare takes several"),
            (["play", "theorem3"], 2**60, "too long"),
            (["search", "--tau", 1], 2**60, "too long"),
            (["audit", "--tau", 1], 2**60, "too long"),
            (["search", "--cyclic"], 0, "no idle timeout"),
            (["play", f"certificate:{SAMPLES / 'certificate-v1.json'}"], 0, "without a timeout"),
        ]:
            self.refused(*command, "-a", "first-fit", "--idle-timeout", timeout, saying=saying)
