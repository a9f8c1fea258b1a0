import json
import shlex
import subprocess

from harness import ISDCU, ROOT, SAMPLES, CommandTest

LOGS = ROOT / "tests" / "workloads" / "logs"
NINE, TEN, ELEVEN = (f"2026-04-07T{hour:02}:00:00" for hour in (9, 10, 11))


class Logs(CommandTest):
    def compare(self, text, *options):
        return self.json("compare", self.write("log", text), "--tau", "1h", "-a", "always-new", *options)

    def cost(self, text, *options):
        result = self.compare(text, *options)
        return result["jobs"], result["costs"]["always-new/clairvoyant"]

    def test_the_made_up_logs(self):
        for case in json.loads((LOGS / "cases.json").read_text()):
            arguments = ["compare", LOGS / case["file"], *shlex.split(case["args"])]
            if "says" in case:
                self.assertIn(case["says"], subprocess.run([ISDCU, *arguments], capture_output=True, text=True).stderr)
            else:
                result = self.json(*arguments)
                found = result["jobs"], result["costs"]["always-new/clairvoyant"]
                self.assertEqual(found, (case["jobs"], case["always_new"]), case)
                self.assertEqual(result["migration"], case.get("migration", result["migration"]), case)

    def test_other_files_of_those_kinds_hold_one_job_of_two_hours(self):
        for text in [
            "start_ms,end_ms\n0,7200000\n",
            "Start (h),Duration (min)\n1,120\n",
            f"startedAt,duration\n{NINE},0 days 02:00:00\n",
            f"begin,run_time\n{NINE},PT1H59M\n",
            "start,end\n0,1775559600\n1775552400,1775559600\n",
            f"start,end\n1970-01-01 00:00:00,{TEN}\n{NINE},{ELEVEN}\n",
            f'name,start,end\n# a,"comment\na,{NINE},{ELEVEN}\n',
            f'name,start,end\n"two\nlines",{NINE},{ELEVEN}\n',
            f"JobID|Start|End|Comment\n1|{NINE}|{ELEVEN}|a|b\nc | d\n",
            f"JobID|JobName|Start|End\n123456789+|a|{NINE}|{ELEVEN}\n123456789+|batch|{NINE}|{TEN}\n123456789+|x|{TEN}|{ELEVEN}\n",
            '{"start": 0, "end": null}\n{"start": 0, "end": 7200, "steps": [{"start": 0, "end": 1}]}\n',
            '{"jobs": [{"time": {"start": {"set": true, "number": 5}, "end": {"number": 7205}}}]}',
            "; Version: 2.2\n1 0 0 7200 1 -1 -1 1 -1 -1 3 1 1 1 1 1 -1 -1\n",
        ]:
            self.assertEqual(self.cost(text), (1, 2), text)
        self.assertEqual(self.cost(f"7|{NINE}|{ELEVEN}\n7.0|{NINE}|{TEN}\n", "--columns", "2,3"), (1, 2))
        self.assertEqual(self.cost("start,end\n5.551115123125783e-17,7200\n", "--round", 1), (1, 2))
        self.assertEqual(self.cost('[{"a": {"b": 0, "c": 2}}]', "--columns", "a.b,a.c", "--time-unit", "h"), (1, 2))

    def test_messages_show_the_way_in(self):
        for contents, options, saying in [
            (b"SQLite format 3\0", [], "SQLite database; export its table as CSV, or in Python give pandas.read_sql"),
            (b"PAR1\x15\0PAR1", [], "Parquet file"),
            (b"PK\x03\x04", [], "xlsx"),
            (
                "id,from,to\n1,0,5\n",
                ["--columns", "from,till"],
                "no column 'till'; the file has 1 'id', 2 'from', 3 'to'",
            ),
            ("start,end\n0,5\n", ["--sizes", "cpus"], "no column 'cpus'; the file has 1 'start', 2 'end'"),
            ("a b 7 100 200\n", [], "line 1 are 1 'a', 2 'b', 3 '7', 4 '100', 5 '200'"),
            ("# v1\nq:a b:7:0:100:200\n", [], "line 2 are 1 'q', 2 'a b', 3 '7', 4 '0', 5 '100', 6 '200'"),
            ("type,a_start_time,a_end_time,b_start_time,b_end_time\nx,0,1,2,3\n", [], "give --columns"),
            ("start,end\n09:00,10:00\n23:00,01:00\n", [], "line 3: this job has a time of day, and needs a date"),
            ("submit_date,start,end\n2026-04-07,09:00,10:00\n", [], "needs a date"),
        ]:
            self.refused("opt", self.write("log", contents), "--tau", "1h", *options, saying=saying)
        for end, unit in [(1_800_000, "ms"), (1_800_000_000, "us"), (1_800_000_000_000, "ns")]:
            for start in (1, 1_775_552_400 * end // 1800):
                log = self.write("log", f"start,end\n{start},{start + end}\n")
                self.assertIn(f"give --time-unit {unit}", self.isdcu("opt", log, "--tau", "1h", "-q").stderr)
                self.assertEqual(self.json("opt", log, "--tau", "10m", "--time-unit", unit)["opt"]["upper"], 3)

    def test_it_says_what_it_read(self):
        text = f"JobID|Start|End\n1|{NINE}|{ELEVEN}\n1.batch|{NINE}|{ELEVEN}\n2|{TEN}|{ELEVEN}\n3|{TEN}|{NINE}\n"
        read = self.compare(text, "--skip-bad-rows")["read"]
        wanted = {"columns": ["Start", "End"], "span": 7200, "peak_jobs": 2, "skipped": {"bad": 1, "step": 1}}
        self.assertEqual({key: read[key] for key in wanted}, wanted)
        self.assertRegex(
            self.isdcu("opt", "log", "--tau", "1h", "--skip-bad-rows").stdout, "^read: table .*\n.*\nspan 2h"
        )
        self.refused("opt", self.write("log", "time,event,vm\n0,create,a\n"), "--tau", 1, saying="log of events")

    def test_sizes(self):
        text = "start,end,cpus\n0,10,5\n0,10,0\n0,10,\n"
        result = self.compare(text, "--sizes", "auto", "-g", 2, "--split")
        self.assertEqual((result["jobs"], result["read"]["skipped"]), (3, {"no size": 2}))
        self.assertIn("--sizes auto", self.compare(text)["read"]["notes"][0])
        for size, message in [("5", "--split"), ("-1", "negative"), ("0.5", "finer unit")]:
            name = self.write("log", f"start,end,cpus\n0,10,{size}\n")
            self.refused("opt", name, "--tau", 1, "--sizes", "cpus", "-g", 2, saying=message)
        name = self.write("log", "start,end,cpus\n0,10,1e18\n")
        self.refused("opt", name, "--tau", 1, "--sizes", 3, "--split", saying="raise -g")

    def test_a_game_with_sizes_has_version_2(self):
        self.assertEqual(self.json("replay", SAMPLES / "transcript-v2.json")["ratio"], "5/3")
        mine = self.json("play", "five-thirds", "-a", f"exec:python3 {ROOT}/examples/policy.py")
        self.assertEqual((mine["version"], mine["ratio"]), (2, "5/3"))
        for options in [("--packing",), ("--usage-time", "--max-length", 2)]:
            found = self.json(
                "search",
                "-a",
                "first-fit",
                "-g",
                10,
                "--max-size",
                10,
                "--jobs",
                8,
                "--steps",
                50_000,
                "-o",
                "game.json",
                *options,
            )
            self.assertEqual(self.json("replay", "game.json")["limits"], found["limits"])
            self.assertEqual(self.json("search", "--resume", "game.json", "--steps", 1)["limits"], found["limits"])
