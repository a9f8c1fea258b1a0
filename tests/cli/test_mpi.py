import json
import re
import subprocess
import unittest
from pathlib import Path

from harness import ISDCU, CommandTest, ratio


@unittest.skipUnless(Path(ISDCU).with_name("isdcu-mpi.so").exists(), "this build has no MPI")
class Ranks(CommandTest):
    def mpirun(self, *arguments):
        launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader", "-n", "2"]
        command = [*launcher, ISDCU, "search", "-a", "expire-earliest", "--json", "-v", *map(str, arguments)]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=300, check=True)

    def test_two_ranks_write_one_result(self):
        done = self.mpirun("--seconds", 1, "-o", "best.json")
        self.assertEqual(json.loads(done.stdout), self.json("replay", "best.json"))
        self.assertEqual(self.files(), ["best.json"])
        self.assertIn("on 2 rank(s)", done.stderr)

    def test_the_second_rank_s_records_reach_the_result(self):
        # With two runs in all each rank makes one, and the first rank's is that of a lone search half as long.
        gains = 0
        for seed in range(8):
            alone = self.json("search", "-a", "expire-earliest", "--jobs", 30, "--steps", 100_000, "--seed", seed)
            done = self.mpirun("--jobs", 30, "--steps", 200_000, "--seed", seed)
            self.assertEqual(re.findall(r"(\d+) evaluations", done.stderr), ["200000"])
            gains += ratio(json.loads(done.stdout)) > ratio(alone)
        self.assertGreater(gains, 0)
