import gzip
import re
import resource
import shlex
from fractions import Fraction

from harness import ROOT, SAMPLES, TRAP, CommandTest


class Play(CommandTest):
    def test_the_first_example(self):
        text = self.isdcu("play", "theorem3", "-a", "least-idle", "-n", 50).stdout
        self.assertIn("cost 100, optimum 51 (proved)", text)
        self.assertIn("is exactly 2 (Theorem 3 and Theorem 9).", text)
        self.assertLess(len(text.splitlines()), 32)

    def test_the_transcript(self):
        printed = self.json("play", "theorem4", "-a", "least-idle", "-o", "game.json")
        self.assertEqual(printed, self.read("game.json"))
        self.assertEqual(
            printed,
            {
                **{"format": "isdcu-transcript", "version": 1, "adversary": "theorem4", "algorithm": "least-idle"},
                **{"setting": "clairvoyant", "seed": 0, "instance": TRAP, "placements": [0, 0, 1], "cost": 3},
                **{"offline": [0, 1, 0], "opt": {"lower": 2, "upper": 2}, "ratio": "3/2"},
                "progress": [[1, 1, 1], [2, 2, 2], [3, 2, 2]],
            },
        )
        self.assertEqual(self.files(), ["game.json"])

    def test_large_games_are_proved(self):
        for adversary, algorithm, n, cost, optimum in [
            ("theorem3", "first-fit", 1000, 2000, 1001),
            ("theorem5", "expire-earliest", 100, 10100, 200),
        ]:
            game = self.json("play", adversary, "-a", algorithm, "-n", n)
            self.assertEqual((game["cost"], game["opt"]), (cost, {"lower": optimum, "upper": optimum}))

    def test_the_setting_follows_the_players(self):
        self.assertEqual(self.json("play", "pinning", "-a", "fit-first")["setting"], "clairvoyant")
        self.assertEqual(self.json("play", "pinning", "-a", "best-fit")["setting"], "non-clairvoyant")
        self.refused("play", "theorem3", "-a", "fit-first", saying="theorem4")
        self.refused("play", "pinning", "-a", "fit-first", "--setting", "non-clairvoyant", saying="--setting clair")

    def test_a_game_of_g_1_plays_with_copies(self):
        game = self.json("play", "theorem3", "-a", "best-fit", "-g", 2)
        self.assertEqual((len(game["placements"]), game["ratio"]), (40, "20/11"))
        self.assertIn("play corollary1", game["notes"][0])

    def test_bursts_says_what_it_guarantees(self):
        game = self.json("play", "bursts", "-a", "fit-first", "--jobs", 200_000, "--seconds", 0)
        self.assertEqual((game["instance"]["g"], game["instance"]["jobs"][0]), (2, [0, 10**7]))
        self.assertRegex(game["notes"][0], r"K=6\..* at least 63/40 = 1.5750")


class Replay(CommandTest):
    def setUp(self):
        super().setUp()
        self.game = self.json("play", "theorem3", "-a", "random-fit", "--seed", 9, "-n", 6, "-o", "game.json")

    def test_a_saved_game_comes_back_whole(self):
        self.assertEqual(self.json("replay", "game.json"), self.game)

    def test_an_edit_is_named(self):
        swapped = self.game["placements"][:-2] + self.game["placements"][:-3:-1]
        edits = {"placements": swapped, "cost": 13, "ratio": "2/1", "offline": [0] * 12}
        for key, value in edits.items():
            name = self.write("edited.json", {**self.game, key: value})
            self.assertRegex(self.isdcu("replay", name, status=1).stderr, f"^isdcu: edited.json: {key}")
            self.assertFalse(self.json("replay", name, status=1)["valid"])

    def test_another_algorithm_gets_the_jobs(self):
        other = self.json("replay", "game.json", "-a", "always-new")
        self.assertEqual((other["instance"], other["placements"]), (self.game["instance"], list(range(12))))

    def test_a_command_in_a_file_is_never_run(self):
        name = self.write("foreign.json", {**self.game, "algorithm": "exec:touch ran"})
        self.assertIn("was not run", self.isdcu("replay", name).stdout)
        self.assertNotIn("ran", self.files())

    def test_released_formats_still_open(self):
        self.assertEqual(self.json("replay", SAMPLES / "transcript-v1.json")["ratio"], "3/2")
        self.assertEqual(self.json("search", "--resume", self.copy("checkpoint-v1.json"), "--steps", 1)["ratio"], "5/3")
        for sample in ["transcript-v1-cycle.json", "transcript-v1-estimate.json", "transcript-v2-search.json"]:
            saved = self.read(self.copy(sample))
            self.assertEqual(self.json("replay", sample), saved)
            self.isdcu("search", "--resume", sample, "--steps", 1000)

    def test_released_checkpoints_resume_with_their_records(self):
        records = {"crowds": Fraction(25, 12), "cyclic": 2, "sizes": 6, "coins": Fraction(9, 8), "sweeps": 4}
        for kind, least in records.items():
            name = self.copy(f"checkpoint-v1-{kind}.json")
            for more_steps in (1, 200_000):
                found = self.json("search", "--resume", name, "--steps", self.read(name)["steps"] + more_steps)
                mean = found.get("estimate", {}).get("mean")
                self.assertGreaterEqual(mean or Fraction(found.get("cycle", {}).get("limit", found["ratio"])), least)

    def copy(self, sample):
        return self.write(sample, (SAMPLES / sample).read_text())


class Reading(CommandTest):
    def test_text_fits_100_columns(self):
        commands = re.findall(r"^  (\w+) ", self.isdcu("--help").stdout, re.MULTILINE)
        names = [entry["name"] for kind in ("algorithms", "adversaries") for entry in self.json("list")[kind]]
        for arguments in [
            ["--help"],
            *([command, "--help"] for command in commands),
            *(["list", name] for name in names),
            ["list"],
            ["list", "-g", 1],
            ["list", "-g", 16],
            ["play", "short-crowds", "-a", "first-fit", "-n", 1, "-o", "game.json"],
            ["replay", "game.json"],
            ["compare", ROOT / "examples" / "cluster.csv", "--tau", "1h"],
            ["solve", "-a", "least-idle", "--machines", 2],
            ["prove", "--ratio", "3/2"],
            ["search", "-a", "random-fit", "--steps", 100],
            ["audit", "-a", "expire-earliest", "--jobs", 30, "--steps", 100],
        ]:
            self.assertLessEqual(max(map(len, self.isdcu(*arguments).stdout.splitlines())), 100, arguments)

    def test_list_describes_one_name(self):
        self.assertRegex(self.isdcu("list", "first-fit").stdout, r"(?s)oldest.*g\+2 +Theorem B.*17/8")
        self.assertIn("Theorem 5 of the paper", self.isdcu("list", "theorem5").stdout)
        one = self.json("list", "fit-first:best-fit")
        self.assertEqual(([entry["name"] for entry in one["algorithms"]], one["adversaries"]), (["fit-first:NAME"], []))
        self.assertEqual({row["algorithm"] for row in self.json("list", "best-fit", "-g", 2)["bounds"]}, {"best-fit"})
        self.refused("list", "frist-fit", saying="did you mean 'first-fit'?")

    def test_list_has_the_records_and_the_best_guarantee(self):
        def known(name, g, setting="non-clairvoyant", short_jobs=False):
            rows = self.json("list", "-g", g)["bounds"]
            return {(row["algorithm"], row["setting"], row["short_jobs"]): row for row in rows}[
                name, setting, short_jobs
            ]

        self.assertEqual([known("worst-fit", 4)[key] for key in ("lower", "upper")], ["8/1", "12/1"])
        self.assertEqual(known("best-fit", 4, "clairvoyant", True)["lower_source"], "record best-fit-g4-short")
        self.assertEqual([known("any-randomised", 5, "clairvoyant")[key] for key in ("lower", "upper")], ["5/1"] * 2)
        self.assertEqual([known("any", 2)[key] for key in ("lower", "upper", "paper_upper")], ["2/1", "2/1", "5/2"])
        self.assertEqual(known("any", 8, short_jobs=True)["upper"], "3/1")
        for setting in ("clairvoyant", "non-clairvoyant"):
            self.assertEqual(known("any-randomised", 2, setting, True)["lower"], "153/104")
        # What needs the other setting does not carry over to an algorithm that the setting can change.
        self.assertNotEqual(known("nearest-departure", 1, "clairvoyant")["lower"], "2/1")
        self.assertEqual(known("expire-latest", 8, "clairvoyant", True)["lower"], "2/1")
        # A measured mean is no proof.
        coins = known("random-fit", 4, short_jobs=True)
        self.assertEqual((coins.get("lower"), coins["estimate"]), (None, "21747/10000"))

    def test_every_rule_has_an_upper_bound_or_is_unbounded(self):
        for g in (1, 2, 7):
            rows = self.json("list", "-g", g)["bounds"]
            unknown = {row["algorithm"] for row in rows if not {"upper", "unbounded_by"} & set(row)}
            self.assertEqual(unknown, set())

    def test_formulas_and_conditions_in_words(self):
        self.assertRegex(self.isdcu("list").stdout, r"\n  expire-latest +the latest expiry, then non-idle +g\+1\n")
        text = " ".join(self.isdcu("list", "first-fit").stdout.split())
        self.assertIn("(5g+1)/(2g+2) g>=3, short jobs short-crowds", text)
        self.assertIn("mu+3 sizes, tau=1 Ren et al.", text)
        self.assertIn("17/10 g a multiple of 101, bin packing seventeen-tenths", text)
        self.assertRegex(self.isdcu("list", "expire-latest").stdout, r"max\(2, g\) +clairvoyant +Theorem A")

    def test_compare_shows_an_algorithm_that_ignores_departures_once(self):
        text = self.isdcu("compare", self.write("trap.json", TRAP), "--csv", "all.csv").stdout
        self.assertEqual(re.findall(r"best-fit +(\S+)", text), ["either"])
        self.assertEqual(re.findall(r"expire-latest +(\S+)", text), ["non-clairvoyant", "clairvoyant"])
        self.assertEqual((self.folder / "all.csv").read_text().count("best-fit"), 2)

    def test_bounds_are_sentences(self):
        for name, words in [
            ("expire-earliest", "g=1) is unbounded (Theorem 5)."),
            ("worst-fit", "is between 2 (Theorem 3) and 3 (Theorem G)."),
            ("next-fit", "is unbounded (overflow)."),
            ("random-fit", "and 8 (Theorem H)."),
            ("first-fit", "is between 2 (Theorem 3) and 3 (Theorem B). By the paper alone, it is at least 2"),
        ]:
            self.assertIn(words, " ".join(self.isdcu("play", "theorem3", "-a", name).stdout.split()))


class CompareAndOpt(CommandTest):
    def test_every_algorithm_plays_in_each_of_its_settings(self):
        result = self.json("compare", self.write("trap.json", TRAP))
        costs = result.pop("costs")
        self.assertEqual(result.pop("starts").keys(), costs.keys())
        self.assertEqual(result, {"jobs": 3, "skipped": 0, "opt": {"lower": 2, "upper": 2}, "migration": 2})
        self.assertEqual(set(costs.values()), {3})
        names = {entry["name"] for entry in self.json("list")["algorithms"] if re.fullmatch("[a-z-]+", entry["name"])}
        expected = {f"{name}/{setting}" for name in names for setting in ("clairvoyant", "non-clairvoyant")}
        self.assertEqual(set(costs), expected - {"fit-first/non-clairvoyant", "nearest-departure/non-clairvoyant"})

    def test_options_win_over_the_file(self):
        name = self.write("trap.json", TRAP)
        self.assertEqual(self.json("opt", name), {"opt": {"lower": 2, "upper": 2}, "offline": [0, 1, 0]})
        self.assertEqual(self.json("opt", name, "-g", 2, "--tau", "1m")["opt"]["upper"], 1)

    def test_a_gzipped_log(self):
        name = self.write("log.swf.gz", gzip.compress(b"; a log\n1 0 -1 1800\n2 2000 100 1501\n3 2200 -1 0\n"))
        result = self.json("compare", name, "--tau", "1h", "-a", "first-fit", "--setting", "clairvoyant")
        self.assertEqual((result["jobs"], result["skipped"], result["costs"]), (2, 1, {"first-fit/clairvoyant": 2}))
        self.refused("compare", name, saying="--tau")
        self.write(name, (self.folder / name).read_bytes()[:-6])
        self.refused("compare", name, "--tau", "1h", saying="log.swf.gz: the gzip data")

    def test_no_jobs_cost_nothing(self):
        result = self.json("compare", self.write("empty.json", {**TRAP, "jobs": []}))
        self.assertEqual((result["opt"], set(result["costs"].values())), ({"lower": 0, "upper": 0}, {0}))


class Usage(CommandTest):
    def test_every_command_has_an_example(self):
        overview = self.isdcu("--help").stdout
        commands = re.findall(r"^  (\w+) ", overview, re.MULTILINE)
        self.assertLessEqual({"list", "play", "search", "replay", "compare", "opt"}, set(commands))
        manual = (ROOT / "docs" / "commands.md").read_text()
        for command in commands:
            self.assertIn(f"isdcu {command}", overview)
            page = self.isdcu(command, "--help").stdout
            self.assertIn(f"examples:\n  isdcu {command}", page)
            for option in re.findall(r"^ +(?:-\w, )?(--[a-z-]+)", page, re.MULTILINE):
                self.assertIn(option, manual)

    def test_a_mistyped_name_gets_the_nearest(self):
        for words, nearest in {
            "paly theorem3": "play",
            "play theorme3 -a least-idle": "theorem3",
            "play theorem3 -a LeastIdle": "least-idle",
            "play theorem3 -a least-idle --sekonds 3": "--seconds",
            "play pinning -a least-idle --setting clairvoyent": "clairvoyant",
        }.items():
            self.refused(*shlex.split(words), saying=f"did you mean '{nearest}'?")

    def test_bad_values(self):
        for option, value in [("-n", 0), ("-n", "1.5"), ("-g", 0), ("--seconds", "nan"), ("--seconds", -1),
                              ("--seed", -1), ("--threads", 0), ("--memory", "3X"), ("-n", "9" * 30)]:  # fmt: skip
            self.refused("play", "pinning", "-a", "first-fit", option, value, saying=f"'{value}'")
        self.refused("play", "theorem3", saying="--algorithm")
        self.refused("opt", saying="FILE")
        self.refused("opt", "a", "b", saying="'b'")
        self.refused("opt", self.write("trap.json", TRAP), "--tau", 0, saying="--tau")


class BadFiles(CommandTest):
    def test_nothing_is_written_or_lost(self):
        self.write("keep.json", "precious")
        self.refused("replay", self.write("cut.json", '{"format": "isdcu-tr'), "-o", "keep.json", saying="cut short")
        self.refused("opt", "absent.json", "-o", "keep.json", saying="absent.json: cannot read")
        self.refused("opt", ".", saying="folder")
        self.refused("search", "-a", "best-fit", "--seconds", 1000, "-o", "no/such.json", saying="cannot write")
        self.assertEqual((self.folder / "keep.json").read_text(), "precious")
        self.assertEqual(self.files(), ["cut.json", "keep.json"])

    def test_a_failed_write_leaves_the_old_file(self):
        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        self.write("keep.json", "precious")
        done = self.isdcu(
            "play", "theorem3", "-a", "best-fit", "-n", 99, "-o", "keep.json", status=2, preexec_fn=small_disk
        )
        self.assertIn("keep.json: cannot write", done.stderr)
        self.assertEqual(((self.folder / "keep.json").read_text(), self.files()), ("precious", ["keep.json"]))

    def test_too_many_jobs(self):
        name = self.write("huge.json", '{"tau": 1, "jobs": [' + "[0,1]," * 10_000_000 + "[0,1]]}")
        self.refused("opt", name, saying="more than 10000000 jobs")
