import json
import re
import signal
from pathlib import Path

from harness import ROOT, SAMPLES, CommandTest


def interrupt_once_it_listens(test, process):
    status = Path(f"/proc/{process.pid}/status")
    test.wait_until(lambda: int(re.search(r"SigCgt:\s*(\w+)", status.read_text())[1], 16) & 1 << signal.SIGINT - 1)
    process.send_signal(signal.SIGINT)
    return json.loads(process.communicate(timeout=60)[0])


class Solve(CommandTest):
    def test_the_value_its_limits_and_its_instance(self):
        result = self.json("solve", "-a", "least-idle", "--machines", 3, "-o", "worst.json")
        self.assertEqual((result["value"], result["ratio"], result["limits"]), ("5/3", "5/3", {"machines": 3}))
        self.assertEqual(self.json("replay", "worst.json"), result)
        text = self.isdcu("solve", "-a", "fit-first", "--machines", 3).stdout
        self.assertRegex(" ".join(text.split()), "exactly 7/4.* no job longer than 1 unit.* at most 3 machine")

    def test_refusals(self):
        self.refused("solve", "-a", "random-fit", "--machines", 2, saying="at random")
        self.refused("solve", "-a", "best-fit", saying="--machines")

    def test_the_memory_limit_claims_no_value(self):
        done = self.isdcu("solve", "-a", "least-idle", "-g", 2, "--machines", 5, "--memory", "16M", "--json", status=1)
        self.assertIn("--memory limit was reached", done.stderr)
        self.assertNotIn("value", json.loads(done.stdout))

    def test_ctrl_c(self):
        process = self.start("solve", "-a", "least-idle", "-g", 2, "--machines", 6, "--json")
        result = interrupt_once_it_listens(self, process)
        self.assertEqual(process.returncode, 0)
        self.assertNotIn("value", result)
        self.assertIn("only known to be at least", result["notes"][0])


class Prove(CommandTest):
    def test_prove_verify_draw_and_play(self):
        found = self.json("prove", "--setting", "clairvoyant", "--ratio", "5/3", "-o", "proof.json")
        self.assertEqual(found, self.read("proof.json"))
        verdict = self.json("verify", "proof.json", "--dot", "proof.dot")
        self.assertEqual(verdict, {"valid": True, "ratio": "5/3", "leaves": json.dumps(found).count("offline")})
        self.assertEqual((self.folder / "proof.dot").read_text().count("offline:"), verdict["leaves"])
        self.assertEqual(self.json("play", "certificate:proof.json", "-a", "fit-first")["ratio"], "5/3")
        self.refused("play", "certificate:proof.json", "-a", "fit-first", "-g", 2, saying="g=1")

        name = self.write("false.json", {**found, "ratio": "2/1"})
        self.assertIn("overstated", self.json("verify", name, status=1)["reason"])
        self.isdcu("play", f"certificate:{name}", "-a", "fit-first", status=1)

    def test_failure_names_the_limits_and_writes_nothing(self):
        for setting in ("clairvoyant", "non-clairvoyant"):
            done = self.isdcu(
                "prove", "--ratio", "21/10", "--setting", setting, "--seconds", 5, "-o", "no.json", status=1
            )
            self.assertRegex(done.stdout, r"limits exhausted.*\n  an optimum of at most \d+")
            self.assertNotIn("false", done.stdout)
        self.assertEqual(self.files(), [])
        self.refused("prove", "--ratio", "1.75", saying="a fraction such as 5/3")

    def test_ctrl_c_leaves_a_checkpoint_to_resume(self):
        process = self.start(
            "prove", "--ratio", "5/2", "-g", 2, "--seconds", 200, "--checkpoint", "state.json", "--json"
        )
        result = interrupt_once_it_listens(self, process)
        self.assertEqual((process.returncode, result["found"]), (1, False))
        resumed = self.json("prove", "--resume", "state.json", "--max-optimum", 1, status=1)
        self.assertIn({"max_optimum": 1}, [{**entry, "max_optimum": 1} for entry in resumed["exhausted"]])
        self.refused("prove", "--resume", "state.json", "-g", 3, saying="keeps its")

    def test_released_formats_still_open(self):
        self.assertEqual(self.json("verify", SAMPLES / "certificate-v1.json")["ratio"], "3/2")
        name = self.write("state.json", (SAMPLES / "proof-checkpoint-v1.json").read_text())
        self.assertEqual(self.json("prove", "--resume", name)["ratio"], "5/3")

    def test_the_checker_includes_nothing_of_what_it_checks(self):
        files = [
            "results/checks/certificate_check.cpp",
            "results/checks/certificate_check.hpp",
            "adversary/exact/certificate.hpp",
        ]
        included = {name for file in files for name in re.findall('#include "isdcu/(.*)"', (ROOT / file).read_text())}
        self.assertEqual(included, set(files[1:]))
