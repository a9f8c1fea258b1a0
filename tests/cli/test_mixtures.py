import json
import signal
import xml.etree.ElementTree as xml
from fractions import Fraction

from harness import ROOT, SAMPLES, CommandTest, ratio

SAMPLE = SAMPLES / "mixture-v1.json"


def changed(index, **changes):
    mixture = json.loads(SAMPLE.read_text())
    (mixture if index is None else mixture["instances"][index]).update(changes)
    return mixture


class Verify(CommandTest):
    def test_the_sample_gives_exactly_7_5(self):
        self.assertEqual(self.json("verify", SAMPLE), {"valid": True, "ratio": "7/5", "instances": 4})

    def test_a_fault_is_named_by_its_place(self):
        for mixture, saying in [
            (changed(None, ratio="7001/5000"), "ratio: an algorithm has a weighted cost of 14 against 10"),
            (changed(None, instances=[]), "instances: there is none"),
            (changed(1, weight=0), "instances[1].weight"),
            (changed(1, weight=50), "ratio: "),
            (changed(2, offline=[0] * 6), "instances[2].offline[4]: machine 0 is full"),
            (changed(2, offline=[0]), "instances[2].offline: it has 1 entries"),
            (changed(0, jobs=[[0, 1], [2, 9], [1, 4], [4, 5]]), "instances[0].jobs[2]: it arrives before"),
            (changed(0, jobs=[[0, 1], [2, 2], [2, 4], [4, 5]]), "instances[0].jobs[1]: it does not depart"),
        ]:
            self.assertIn(saying, self.json("verify", self.write("m.json", mixture), status=1)["reason"])

    def test_what_is_too_large_is_refused(self):
        self.refused("verify", self.write("m.json", changed(0, weight=2**60)), saying="limit of 2^60")
        name = self.write(
            "m.json",
            changed(
                None,
                tau=99,
                instances=[
                    {"weight": 1, "jobs": [[t, t + 1 + t % 2 * 98] for t in range(60)], "offline": list(range(60))}
                ],
            ),
        )
        self.refused("verify", name, "--memory", "16M", "--seconds", 200, saying="--memory")
        self.refused("verify", name, "--seconds", 0.1, saying="--seconds")

    def test_a_long_instance_does_not_overflow_the_stack(self):
        long = {"weight": 1, "jobs": [[8 * t, 8 * t + 8] for t in range(10_000)], "offline": [0] * 10_000}
        self.assertTrue(
            self.json("verify", self.write("m.json", changed(None, ratio="1/1", instances=[long])))["valid"]
        )

    def test_pictures_show_where_the_instances_part(self):
        self.isdcu("verify", SAMPLE, "--svg", "m.svg", "--html", "m.html", "--dot", "m.dot")
        self.assertIn("has a ratio below 7/5", "".join(xml.parse(self.folder / "m.svg").getroot().itertext()))
        self.assertIn((self.folder / "m.svg").read_text(), (self.folder / "m.html").read_text())
        dot = (self.folder / "m.dot").read_text()
        self.assertEqual((dot.count("job [2, 9)"), dot.count("job [12, 13)"), dot.count("ellipse")), (1, 1, 4))


class Play(CommandTest):
    def test_no_algorithm_beats_a_record(self):
        for path in [SAMPLE, *(ROOT / "results" / "records").glob("randomised-*.json")]:
            mixture = json.loads(path.read_text())
            for name in ["least-idle", "random-fit"]:
                game = self.json("play", f"certificate:{path}", "-a", name, "-o", "game.json")
                self.assertGreaterEqual(ratio(game), ratio(game, "weighted_ratio"))
                self.assertGreaterEqual(ratio(game, "weighted_ratio"), ratio(mixture))
                self.assertEqual("tosses coins" in game["notes"][0], name == "random-fit")
                self.isdcu("replay", "game.json")

    def test_the_weighted_ratio(self):
        self.assertEqual(self.json("play", f"certificate:{SAMPLE}", "-a", "always-new")["weighted_ratio"], "2/1")

    def test_a_randomised_policy_is_shown_its_own_bounds(self):
        self.assertRegex(self.isdcu("play", "theorem3", "-a", "random-fit").stdout, r"mixture\s+randomised")
        self.assertRegex(self.isdcu("play", "survivors", "-g", 3, "-a", "random-fit").stdout, r"between 3 \(Theorem C")
        self.assertNotIn("deterministic", self.isdcu("list", "random-fit").stdout)

    def test_survivors_are_drawn_from_the_seed(self):
        games = [self.json("play", "survivors", "-g", 2, "-a", "best-fit", "--seed", seed) for seed in (1, 1, 2)]
        self.assertEqual([game["instance"] == games[0]["instance"] for game in games], [True, True, False])


class Prove(CommandTest):
    def test_it_stops_at_the_ratio_with_a_small_mixture(self):
        for goal, options in [("3/2", []), ("7/5", ["--setting", "clairvoyant"]), ("7/5", ["-g", 2])]:
            found = self.json(
                "prove", "--randomised", "--ratio", goal, *options, "--seconds", 250, "--threads", 1, "-o", "m.json"
            )
            self.assertGreaterEqual(ratio(found), Fraction(goal))
            self.assertLessEqual(len(found["instances"]), 12)
            self.assertEqual(self.json("verify", "m.json")["ratio"], found["ratio"])

    def test_a_ratio_out_of_reach(self):
        result = self.json(
            "prove", "--randomized", "--ratio", "2/1", "--seconds", 0.3, "--jobs", 4, "-o", "m.json", status=1
        )
        self.assertEqual((result["found"], self.files()), (False, []))
        self.assertLessEqual(max(len(part["jobs"]) for part in result["best"]["instances"]), 4)
        self.isdcu("verify", self.write("best.json", result["best"]))

    def test_ctrl_c_and_checkpoints(self):
        process = self.start("prove", "--randomised", "--seconds", 9999, "--checkpoint", "state.json", "--json")
        self.wait_until((self.folder / "state.json").exists)
        process.send_signal(signal.SIGINT)
        found = json.loads(process.stdout.read())
        self.assertEqual((process.wait(), self.read("state.json")["ratio"]), (0, found["ratio"]))
        self.assertGreaterEqual(ratio(self.json("prove", "--resume", "state.json", "--seconds", 0)), ratio(found))
        self.refused("prove", "--resume", "state.json", "-g", 2, saying="keeps its")
        self.refused("prove", "--randomised", "--hindsight", saying="do not apply")

    def test_the_released_checkpoint(self):
        stages = self.write("stages.json", (SAMPLES / "mixture-checkpoint-v1-stages.json").read_text())
        self.assertGreaterEqual(ratio(self.json("prove", "--resume", stages, "--seconds", 0)), Fraction(68, 43))
        name = self.write("state.json", (SAMPLES / "mixture-checkpoint-v1.json").read_text())
        self.assertEqual(self.json("prove", "--resume", name)["ratio"], "7/5")
