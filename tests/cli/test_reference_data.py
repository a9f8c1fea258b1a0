"""Checks against independent answers that are not part of this repository. docs/architecture.md says which."""

import csv
import json
import os
import unittest
from pathlib import Path

from harness import ROOT, CommandTest

DATA = Path(os.environ.get("ISDCU_REFERENCE_DATA", ROOT.parent / "shared" / "data"))
NASA_COSTS = {
    "first-fit/non-clairvoyant": (5707, 2397),
    "least-idle/non-clairvoyant": (5665, 2391),
    "expire-latest/non-clairvoyant": (5566, 2414),
    "expire-latest/clairvoyant": (5566, 2369),
    "fit-first/clairvoyant": (5572, 2374),
    "expire-earliest/non-clairvoyant": (5829, 2536),
}
NASA_COSTS_WITH_SIZES = {
    "first-fit/non-clairvoyant": (6018, 4590),
    "best-fit/non-clairvoyant": (5991, 4562),
    "worst-fit/non-clairvoyant": (6474, 4883),
    "next-fit/non-clairvoyant": (10511, 7088),
    "move-to-front/non-clairvoyant": (6114, 4599),
    "least-idle/non-clairvoyant": (5982, 4563),
    "expire-latest/non-clairvoyant": (6070, 4565),
    "expire-latest/clairvoyant": (5958, 4527),
    "fit-first/clairvoyant": (5965, 4540),
}

POD_COSTS = {
    "first-fit/non-clairvoyant": 9792,
    "best-fit/non-clairvoyant": 9463,
    "worst-fit/non-clairvoyant": 11696,
    "move-to-front/non-clairvoyant": 10981,
    "least-idle/non-clairvoyant": 9790,
    "expire-latest/non-clairvoyant": 10144,
    "expire-latest/clairvoyant": 9456,
    "nearest-departure/clairvoyant": 9522,
}
PODS = [DATA / "openb_pod_list_default.csv.gz", "--columns", "creation_time,deletion_time", "--tau", "1h"]
POD_SIZES = ["-g", "128000,786432,8", "--sizes", "cpu_milli,memory_mib,num_gpu"]


@unittest.skipUnless(DATA.is_dir(), "the reference data is absent")
class ReferenceData(CommandTest):
    def check_overlap(self, opt, lower, upper):
        self.assertLessEqual(max(opt["lower"], lower), min(opt["upper"], upper))

    def test_small_cases(self):
        lines = (DATA / "small-cases.jsonl").read_text().splitlines()
        self.assertEqual(len(lines), 200)
        for line in lines:
            case = json.loads(line)
            result = self.json("compare", "-", input=line)
            self.assertEqual(result["opt"], {"lower": case["opt"], "upper": case["opt"]}, line)
            self.assertEqual(result["migration"], case["migration"], line)
            self.assertEqual({name: result["costs"][name] for name in case["costs"]}, case["costs"], line)

    def test_sized_cases(self):
        for line in (DATA / "sized-cases.jsonl").read_text().splitlines():
            case, result = json.loads(line), self.json("compare", "-", input=line)
            self.assertEqual(result["opt"], {"lower": case["opt"], "upper": case["opt"]}, line)
            self.assertEqual({name: result["costs"][name] for name in case["costs"]}, case["costs"], line)

    def check_costs(self, result, costs, *context):
        self.assertEqual({name: result["costs"][name] for name in costs}, costs, *context)

    def resource_cases(self):
        lines = (DATA / "resource-cases.jsonl").read_text().splitlines()
        self.assertEqual(len(lines), 200)
        return [(line, json.loads(line)) for line in lines]

    def test_resource_cases(self):
        for line, case in self.resource_cases():
            result = self.json("compare", "-", input=line)
            self.check_costs(result, {name: cost for name, cost in case["costs"].items() if "=" not in name}, line)
            self.assertEqual(result["opt"], {"lower": case["opt"], "upper": case["opt"]}, line)
            self.assertEqual(result["migration"], case["migration"], line)

    def test_the_pods(self):
        result = self.json("compare", *PODS, "-g", 128000, "--sizes", "cpu_milli", "--seconds", 0)
        self.assertEqual((result["costs"]["first-fit/non-clairvoyant"], result["migration"]), (7983, 7513))
        result = self.json("compare", *PODS, *POD_SIZES, "--seconds", 0)
        self.check_costs(result, POD_COSTS)
        self.assertEqual((result["jobs"], result["migration"]), (8151, 9135))

    def test_resource_cases_with_idle_timeouts(self):
        for line, case in self.resource_cases():
            result = self.json("compare", "-", "--idle-timeout", case["idle_timeout"], "--seconds", 0, input=line)
            self.check_costs(result, case["costs"], line)

    def test_idle_timeouts(self):
        nasa = [DATA / "NASA-iPSC-1993-3.1-cln.swf.gz", "-g", 32, "--sizes", "auto", "--split"]
        for log, algorithm, costs in [
            ([*PODS, *POD_SIZES], "least-idle", {0: 9817, 600: 9806, 3600: 9861}),
            ([*nasa, "--tau", "1h"], "least-idle", {0: 14423, 600: 6830, 1800: 6566, 3600: 6970}),
            ([*nasa, "--tau", "1h"], "first-fit", {0: 14423, 600: 6864}),
            ([*nasa, "--tau", 1], "least-idle", {600: 19460076}),
        ]:
            timeouts = [f"--idle-timeout={timeout}" for timeout in costs]
            result = self.json("compare", *log, "-a", algorithm, *timeouts, "--seconds", 0)
            self.check_costs(result, {f"{algorithm}/non-clairvoyant/idle={idle}": costs[idle] for idle in costs})

    def test_the_nasa_log_with_sizes(self):
        for column, (g, jobs) in enumerate([(32, 20435), (48, 20040)]):
            options = ["--tau", "1h", "-g", g, "--sizes", "auto", "--split", "--seconds", 0]
            result = self.json("compare", DATA / "NASA-iPSC-1993-3.1-cln.swf.gz", *options)
            self.assertEqual(result["jobs"], jobs)
            for name, costs in NASA_COSTS_WITH_SIZES.items():
                self.assertEqual(result["costs"][name], costs[column], name)

    def test_the_nasa_log(self):
        for column, (g, migration, known) in enumerate([(1, 5348, (5369, 5510)), (4, 2283, (2295, 2325))]):
            result = self.json(
                "compare", DATA / "NASA-iPSC-1993-3.1-cln.swf.gz", "--tau", "1h", "-g", g, "--seconds", 2
            )
            self.assertEqual((result["jobs"], result["skipped"], result["migration"]), (18066, 173, migration))
            for name, costs in NASA_COSTS.items():
                self.assertEqual(result["costs"][name], costs[column], name)
            self.check_overlap(result["opt"], *known)

    def test_nearest_departure(self):
        for log, options, cost in [
            ("lublin_256", ["-g", 4], 5394),
            ("lublin_256", ["-g", 256, "--sizes", "auto"], 4037),
            ("NASA-iPSC-1993-3.1-cln", ["-g", 4], 2388),
        ]:
            arguments = [DATA / f"{log}.swf.gz", "--tau", "1h", *options, "-a", "nearest-departure", "--seconds", 0]
            self.assertEqual(self.json("compare", *arguments)["costs"], {"nearest-departure/clairvoyant": cost})

    def test_no_bracket_contradicts_a_known_one(self):
        for row in csv.DictReader((DATA / "opt-bench" / "known.csv").read_text().splitlines()):
            opt = self.json("opt", DATA / "opt-bench" / row["file"], "--seconds", 0.5)["opt"]
            self.check_overlap(opt, int(row["lower"]), int(row["upper"]))
