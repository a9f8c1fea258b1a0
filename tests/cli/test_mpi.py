import json
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

from harness import ISDCU, CommandTest, ratio

LAUNCHER = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader"]

# The probes play at a tau of their own, so a policy that tosses coins only at another is noticed during the search.
POLICY = """
import os, random, sys, isdcu
tosses, how = os.environ["OMPI_COMM_WORLD_RANK"] == sys.argv[1], sys.argv[2]
def policy(job):
    if tosses and (how != "late" or job.tau == 1 << 22):
        return random.choice([None, *job.available])
    return next(iter(job.available), None)
isdcu.serve(policy, tosses_coins=tosses and how == "declared")
"""


@unittest.skipUnless(Path(ISDCU).with_name("isdcu-mpi.so").exists(), "this build has no MPI")
class Ranks(CommandTest):
    def mpirun(self, *arguments):
        command = [*LAUNCHER, "-n", "2", ISDCU, "search", "-a", "best-fit", "--json", "-v", *map(str, arguments)]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=300, check=True)

    def test_two_ranks_write_one_result(self):
        done = self.mpirun("--seconds", 1, "-o", "best.json")
        self.assertEqual(json.loads(done.stdout), self.json("replay", "best.json"))
        self.assertEqual(self.files(), ["best.json"])
        self.assertIn("on 2 rank(s)", done.stderr)

    def test_the_second_rank_s_records_reach_the_result(self):
        # With two runs in all each rank makes one, and the first rank's is that of a lone search half as long. The
        # limits are such that a run can beat every construction, and that runs differ.
        gains = 0
        for seed in range(6):
            limits = ["-g", 3, "--jobs", 20, "--seed", seed]
            alone = self.json("search", "-a", "best-fit", *limits, "--steps", 12_500)
            done = self.mpirun(*limits, "--steps", 25_000)
            self.assertEqual(re.findall(r"(\d+) evaluations", done.stderr), ["25000"])
            gains += ratio(json.loads(done.stdout)) > ratio(alone)
        self.assertGreater(gains, 0)

    def launch(self, *words):
        command = [*LAUNCHER, *map(str, words)]
        process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        self.addCleanup(process.terminate)
        return process

    def test_a_folder_that_goes_away_ends_every_rank(self):
        (self.folder / "d").mkdir()
        process = self.launch("-n", 2, ISDCU, "search", "-a", "best-fit", "--seconds", 900, "-o", "d/g.json")
        self.wait_until((self.folder / "d" / "g.json").exists)
        (self.folder / "d").rename(self.folder / "gone")
        self.assertIn("cannot write", process.communicate(timeout=200)[1])
        self.assertEqual(process.returncode, 2)

    def test_the_failure_of_either_rank_ends_both(self):
        search = ["-n", 1, ISDCU, "search", "--seconds", 900, "-a"]
        for failing, message in [(["exec:exit 7"], "status 7"), (["best-fit", "--from", "absent"], "cannot read")]:
            for first, second in [(failing, ["best-fit"]), (["best-fit"], failing)]:
                process = self.launch(*search, *first, ":", *search, *second)
                self.assertIn(message, process.communicate(timeout=200)[1])
                self.assertNotEqual(process.returncode, 0)

    def test_ranks_known_only_to_pmix_are_joined(self):
        search = [ISDCU, "search", "-a", "best-fit", "--steps", 99, "-v"]
        process = self.launch("-n", 2, "env", "-u", "OMPI_COMM_WORLD_SIZE", *search)
        self.assertEqual(process.communicate(timeout=200)[1].count("on 2 rank(s)"), 1)

    def test_ranks_that_disagree_about_coins_search_as_one(self):
        self.write("policy.py", POLICY)
        for rank in (0, 1):
            for how in ("declared", "probed", "late"):
                policy = f"exec:{sys.executable} policy.py {rank} {how}"
                search = [ISDCU, "search", "-a", policy, "--jobs", 8, "--steps", 600, "--threads", 1, "--json"]
                process = self.launch("-n", 2, *search)
                result, errors = process.communicate(timeout=200)
                self.assertEqual(process.returncode, 0, errors)
                self.assertIn("estimate", json.loads(result), (rank, how))

    def test_ranks_that_disagree_about_the_steps_left_end_together(self):
        search = ["search", "-a", "best-fit", "--steps"]
        self.isdcu(*search, 99, "--checkpoint", "fresh")
        self.write("spent", {**self.read("fresh"), "steps": 10**12})
        resume = ["-n", 1, ISDCU, *search, 10**11, "--resume"]
        for first, second in [("fresh", "spent"), ("spent", "fresh")]:
            process = self.launch(*resume, first, ":", *resume, second)
            errors = process.communicate(timeout=200)[1]
            self.assertEqual(process.returncode, 0, errors)

    def test_a_launcher_that_offers_only_pmi2_is_refused(self):
        # These are what srun --mpi=pmi2 sets. The descriptor is that of an empty stdin.
        pmi = {"PMI_FD": "0", "PMI_JOBID": "7.0", "PMI_RANK": "1", "PMI_SIZE": "2"}
        slurm = {"SLURM_JOBID": "7", "SLURM_STEP_ID": "0", "SLURM_STEPID": "0", "SLURM_NODELIST": "localhost"}
        for given in (pmi, {**pmi, **slurm, "SLURM_STEP_NUM_TASKS": "2"}):
            search = ["search", "-a", "best-fit", "--steps", 9, "-o", "game.json"]
            self.refused(*search, env={**os.environ, **given}, stdin=subprocess.DEVNULL, saying="srun --mpi=pmix")
        self.assertEqual(self.files(), [])
