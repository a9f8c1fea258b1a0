"""Several resources, and sizes as Slurm and Kubernetes write them."""

import json

from harness import SAMPLES, CommandTest

# The first two jobs differ in what they need, and share a machine. The third finds no memory beside them.
TWO = {
    "tau": 10,
    "g": [8, 32],
    "resources": ["cpus", "memory"],
    "jobs": [[0, 5, [8, 4]], [1, 9, [0, 16]], [2, 4, [0, 16]]],
}


class Files(CommandTest):
    def test_a_job_must_fit_in_each_resource(self):
        result = self.json("compare", self.write("two.json", TWO), "-a", "first-fit")
        self.assertEqual((result["costs"]["first-fit/non-clairvoyant"], result["opt"]["upper"]), (2, 2))
        self.assertEqual(self.json("opt", "two.json", "-g", "8,36")["opt"]["upper"], 1)

    def test_compare_names_the_scarcest_resource(self):
        use = self.json("compare", self.write("two.json", TWO))["utilisation"]
        self.assertEqual((use["used"], use["scarcest"]), ([40 / 160, 180 / 640], "memory"))
        text = " ".join(self.isdcu("compare", "two.json").stdout.split())
        self.assertIn("25.0% of cpus, 28.1% of memory; the scarcest is memory", text)

    def test_a_job_that_needs_nothing_is_skipped(self):
        result = self.json("compare", self.write("two.json", {**TWO, "jobs": [[0, 5, [0, 0]], [0, 5, [0, 1]]]}))
        self.assertEqual((result["jobs"], result["skipped"]), (1, 1))

    def test_a_transcript_keeps_its_lists_and_names(self):
        sample = SAMPLES / "transcript-v3.json"
        game = self.json("replay", sample, "-a", "best-fit")
        self.assertEqual((game["version"], game["instance"]), (3, TWO))
        self.assertIn("[1, 9) size 0,16", self.isdcu("replay", sample).stdout)
        self.write("forged.json", {**game, "algorithm": "other", "placements": [0, 0, 0]})
        self.assertIn("placements[2]", self.isdcu("replay", "forged.json", status=1).stderr)

    def test_a_list_of_one_is_a_plain_number(self):
        game = json.loads((SAMPLES / "transcript-v2.json").read_text())
        plain = game["instance"]
        jobs = [[*job[:2], job[2:] or [1]] for job in plain["jobs"]]
        self.write("lists.json", {**game, "instance": {**plain, "g": [plain["g"]], "resources": ["a"], "jobs": jobs}})
        self.assertEqual(self.json("replay", "lists.json"), self.json("replay", SAMPLES / "transcript-v2.json"))

    def test_bad_lists(self):
        for change, saying in [
            ({"jobs": [[0, 5, [1, 2, 3]]]}, "jobs[0]: it has 3 size(s), and g has 2"),
            ({"jobs": [[0, 5, [1, 2]], [0, 5]]}, "jobs[1]: it has 1 size(s), and each entry before it has 2"),
            ({"jobs": [[0, 5, [1, -2]]]}, "jobs[0]: its size -2 in resource 2 is negative"),
            ({"jobs": [[0, 5, []]]}, "an empty list"),
            ({"jobs": [[0, 5, [1, 2], 3]]}, "a longer list"),
            ({"jobs": [[0, 5, [1, [2]]]]}, "a nested list"),
            ({"jobs": [[0, 5, [1, 33]]]}, "size 33 in 'memory' is above g = 32"),
            ({"g": [1] * 9}, "from 1 to 8 resources, not 9"),
            ({"g": [8, 0]}, "g[1]: g must be at least 1"),
            ({"resources": ["cpus"]}, "resources: it has 1 name(s)"),
        ]:
            with self.subTest(change):
                self.refused("opt", self.write("bad.json", {**TWO, **change}), saying=saying)


class Commands(CommandTest):
    def test_a_search_keeps_to_its_lists_and_resumes(self):
        options = ["-a", "first-fit", "-g", "8,32", "--max-size", "4,20", "--jobs", 8, "--steps", 300]
        game = self.json("search", *options, "--checkpoint", "state", "-o", "game.json")
        self.assertEqual(game["instance"]["g"], [8, 32])
        self.assertTrue(all(cpus <= 4 and memory <= 20 for _, _, (cpus, memory) in game["instance"]["jobs"]))
        self.isdcu("replay", "game.json")
        for saved in ("state", "game.json"):
            self.assertEqual(self.json("search", "--resume", saved, "--steps", 9)["instance"]["g"], [8, 32])

    def test_play_takes_a_list(self):
        self.assertEqual(self.json("play", "stranding", "-a", "first-fit", "-g", "100,100", "-n", 5)["cost"], 10)
        self.assertEqual(self.json("play", "pinning", "-a", "first-fit", "-g", "2,5")["instance"]["g"], [2, 5])

    def test_what_is_for_one_resource_refuses_a_list(self):
        for command in [
            ["solve", "-a", "first-fit", "--machines", 2],
            ["prove", "--ratio", "3/2"],
            ["list"],
            ["search", "-a", "first-fit", "--cyclic"],
            ["play", f"certificate:{SAMPLES / 'certificate-v1.json'}", "-a", "first-fit"],
        ]:
            self.refused(*command, "-g", "1,2", saying="one resource")
        self.refused("replay", SAMPLES / "transcript-v3.json", "--repeat", 2, saying="one resource")

    def test_bad_lists(self):
        log = ["opt", self.write("log.csv", "start,end,a,b\n0,5,1,2\n"), "--tau", 9]
        self.refused(*log, "-g", "4,4", saying="give --sizes with a column for each")
        self.refused(*log, "-g", 4, "--sizes", "a,b", saying="each job has 2 size(s), and -g has 1")
        self.refused(*log, "-g", ",".join("4" * 9), saying="at most 8 resources")
        self.refused(*log, "-g", "4,", "--sizes", "a,b", saying="a value for each resource")
        for capacity in ("0", "-1", "4X", "2Gc", "9000E"):
            self.refused(*log, "-g", f"4,{capacity}", "--sizes", "a,b", saying="expected a positive amount")


class Logs(CommandTest):
    def log(self, header, rows):
        """All the jobs run at once, for one unit."""
        return self.write("log.txt", "\n".join([f"Start|End|{header}", *(f"0|5|{row}" for row in rows), ""]))

    def machines(self, header, rows, g, sizes=None):
        options = ["--tau", 9, "-g", g, "--sizes", sizes or header.replace("|", ",")]
        return self.json("compare", self.log(header, rows), *options)["costs"]["first-fit/non-clairvoyant"]

    def test_slurm_counts_in_powers_of_1024(self):
        for g in ("64,16G", "64,16Gi", "64,16384"):
            self.assertEqual(self.machines("AllocCPUS|ReqMem", ["1|15G", "1|1024M", "1|0?"], g), 1)
            self.assertEqual(self.machines("AllocCPUS|ReqMem", ["1|15G", "1|1025M"], g), 2)

    def test_slurm_counts_for_each_cpu_or_node(self):
        rows = ["4|1|2Gc", "4|2|4000Mn", "1|1|0n"]
        self.assertEqual(self.machines("AllocCPUS|NNodes|ReqMem", rows, "16192M", "ReqMem"), 1)
        self.assertEqual(self.machines("AllocCPUS|NNodes|ReqMem", rows, "16191M", "ReqMem"), 2)
        options = ["--tau", 9, "-g", "8G", "--sizes", "ReqMem"]
        self.refused("opt", self.log("ReqMem", ["2Gc"]), *options, saying="export again with AllocCPUS")
        self.assertIn("there is no NNodes", self.isdcu("opt", self.log("ReqMem", ["2Gn"]), *options).stderr)

    def test_kubernetes_has_both_kinds_of_suffix(self):
        self.assertEqual(self.machines("cpu|memory", ["500m|1G", "1.5|1000M"], "2,2G"), 1)
        self.assertEqual(self.machines("cpu|memory", ["501m|1G", "1.5|1000M"], "2,2G"), 2)
        self.assertEqual(self.machines("cpu|memory", ["1|1Gi", "1|1Gi"], "2,2G"), 2)
        self.assertEqual(self.machines("cpu|memory", ["1|1Gi", "1|1073741824"], "2,2Gi"), 1)

    def test_a_name_may_give_the_unit(self):
        self.assertEqual(self.machines("memory_mib", ["1000", "24"], "1Gi"), 1)
        self.assertEqual(self.machines("memory_mib", ["1000", "25"], "1Gi"), 2)
        done = self.isdcu("opt", self.log("ram", ["1000"]), "--tau", 9, "-g", "1Gi", "--sizes", "ram")
        self.assertIn("taken as bytes", done.stderr)

    def test_fractions_are_exact(self):
        rows = ["1|1", "1|0.7", "1|0.25", "1|0.05"]
        for order, g in (("cpus,gpus", "8,2"), ("gpus,cpus", "2,8"), ("gpus", "2")):
            self.assertEqual(self.machines("cpus|gpus", rows, g, order), 1)
            self.assertEqual(self.machines("cpus|gpus", [*rows, "1|0.001"], g, order), 2)

    def test_terabytes(self):
        self.assertEqual(self.machines("memory", ["3Ti", "1048575Mi", "1Mi"], "4Ti"), 1)
        self.assertEqual(self.machines("memory", ["3000000000000", "1000000000000"], "4000000000000"), 1)
        options = ["--tau", 9, "-g", "4Ti", "--sizes", "memory"]
        self.refused("opt", self.log("memory", ["1Gi", "1001"]), *options, saying="line 3: to keep size 1001 exact")

    def test_a_job_that_is_too_large(self):
        options = [self.log("cpus|mem", ["1|1G", "9|40G", "0|0"]), "--tau", 9, "-g", "8,16G", "--sizes", "cpus,mem"]
        self.refused("opt", *options, saying="line 3: size 9 in 'cpus' is above g = 8")
        result = self.json("compare", *options, "--split")
        self.assertEqual((result["jobs"], result["skipped"], result["opt"]["upper"]), (4, 1, 3))
        self.log("cpus|mem", ["1|40G"])
        self.refused("opt", *options, saying="line 2: size 40Gi in 'mem' is above g = 16G")
        self.log("cpus|mem", ["1|-1G"])
        self.refused("opt", *options, saying="'-1G' in column 'mem' is a negative size")
