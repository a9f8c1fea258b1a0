import random
import sys
from fractions import Fraction

from harness import CommandTest, ratio

TOSSING = """
import random, isdcu
isdcu.serve(lambda job: random.choice(job.available or [None]), tosses_coins={})
"""
DRAWING = """
import random, isdcu
def policy(job):
    if job.number == 1:
        with open("draws", "a") as draws:
            print(random.random(), file=draws)
isdcu.serve(policy, tosses_coins=True)
"""


class Cycles(CommandTest):
    def test_solve_saves_a_cycle_with_its_value(self):
        for arguments in [("expire-earliest", 1, 3), ("first-fit", 1, 3), ("best-fit", 2, 2), ("least-idle", 1, 3)]:
            name, g, machines = arguments
            solved = self.json("solve", "-a", name, "-g", g, "--machines", machines, "-o", "cycle.json")
            self.assertEqual(solved["cycle"]["limit"], solved["value"], arguments)
            self.assertEqual(self.json("replay", "cycle.json")["cycle"], solved["cycle"])
            longer = self.json("replay", "cycle.json", "--repeat", 200, "--seconds", 0.2)
            self.assertNotIn("cycle", longer)
            self.assertEqual(len(longer["placements"]), len(solved["placements"]) + 199 * solved["cycle"]["jobs"])
            self.assertGreater(ratio(longer), ratio(solved, "value") * Fraction(99, 100))

    def test_a_forged_cycle_fails(self):
        game = self.json("solve", "-a", "expire-earliest", "--machines", 3)
        cycle = game["cycle"]
        for edit, message in [
            ({"limit": "4/1"}, "cycle.limit"),
            ({"period": cycle["period"] + 1}, "does not come round"),
            ({"first": 0}, "cycle"),
            ({"offline": list(range(len(game["offline"])))}, "cycle"),
            ({"offline": []}, "cycle.offline"),
        ]:
            done = self.isdcu("replay", self.write("bad.json", {**game, "cycle": {**cycle, **edit}}), status=1)
            self.assertIn(message, done.stderr)
        other = self.write("other.json", {**game, "algorithm": "exec:mine"})
        self.assertIn("unchecked: the limit", self.isdcu("replay", other, "-q").stdout)
        self.assertIn("cycle.limit", self.json("replay", other)["unchecked"])

    def test_a_search_for_cycles_reaches_g_and_resumes(self):
        found = self.json("search", "-a", "best-fit", "-g", 2, "--cyclic", "--steps", 1_500_000, "-o", "cycle.json")
        self.assertGreaterEqual(ratio(found["cycle"], "limit"), 2)
        self.assertEqual(self.json("replay", "cycle.json")["cycle"], found["cycle"])
        resumed = self.json("search", "--resume", "cycle.json", "--steps", 10, "--checkpoint", "state.json")
        self.assertEqual(resumed["cycle"]["limit"], found["cycle"]["limit"])
        again = self.json("search", "--resume", "state.json", "--steps", 20)
        self.assertEqual(again["cycle"]["limit"], found["cycle"]["limit"])


class Coins(CommandTest):
    def test_the_search_does_not_learn_one_seed(self):
        found = self.json("search", "-a", "random-fit", "--steps", 800_000, "-o", "game.json")
        estimate = found["estimate"]
        self.assertGreater(estimate["low"], 1.6)
        self.assertEqual(self.json("replay", "game.json")["estimate"], estimate)
        forged = self.write("bad.json", {**found, "estimate": {**estimate, "mean": 3}})
        self.assertIn("estimate", self.isdcu("replay", forged, status=1).stderr)

    def test_a_policy_is_noticed_whether_it_says_so_or_not(self):
        for declares in (False, True):
            policy = f"exec:{sys.executable} {self.write('policy.py', TOSSING.format(declares))}"
            audit = self.json("audit", "-a", policy, "--steps", 1000, "-n", 3, "--max-ratio", "2/1", "-o", "game.json")
            self.assertEqual(audit["estimate"], self.read("game.json")["estimate"])
            self.assertIn("estimate", self.json("replay", "game.json")["unchecked"])
        done = self.isdcu("audit", "-a", "random-fit", "--steps", 1000, "--max-ratio", "11/10", status=1)
        self.assertIn("mean ratio", done.stderr)
        self.refused("search", "-a", "random-fit", "--cyclic", saying="tosses coins")

    def test_the_seed_reaches_a_policy_in_its_first_game(self):
        policy = f"exec:{sys.executable} {self.write('policy.py', DRAWING)}"
        self.write("jobs.json", {"tau": 10, "g": 1, "jobs": [[0, 5], [6, 11]]})
        self.isdcu("play", "theorem3", "-a", "best-fit", "-n", 2, "-o", "game.json")
        for command in [("compare", "jobs.json"), ("play", "theorem4", "-n", 2), ("replay", "game.json")]:
            for seed in (0, 7):
                self.isdcu(*command, "-a", policy, "--setting", "clairvoyant", "--seed", seed, "--seconds", 0.1)
                draws = self.folder / "draws"
                self.assertEqual(float(draws.read_text().split()[0]), random.Random(seed).random(), command)
                draws.unlink()
