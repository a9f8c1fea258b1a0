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
                run = subprocess.run([ISDCU, *arguments], capture_output=True, text=True)
                self.assertIn(case["says"], run.stderr)
                self.assertEqual(run.returncode, case.get("exit", run.returncode), case)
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
            "id start end user\n1 Mon Mar  2 09:00:00 2026 Mon Mar  2 11:00:00 2026 Sun\n",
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

    def test_which_records_are_the_jobs(self):
        one, two = {"start": 0, "end": 3600}, {"start": 0, "end": 7200}
        ended = {"startedAt": NINE, "finishedAt": ELEVEN}
        containers = [
            {"started": True, "lastState": {}, "state": {"running": {"startedAt": NINE}}},
            {
                "started": False,
                "lastState": {"terminated": {**ended, "finishedAt": TEN}},
                "state": {"terminated": ended},
            },
            {"started": False, "lastState": {}, "state": {"terminated": {**ended, "startedAt": TEN}}},
        ]
        pods = [
            {"metadata": {"labels": {"run": "fit"}}, "status": {"startTime": NINE, "containerStatuses": [container]}}
            for container in containers
        ]
        pods[0]["metadata"]["deletionTimestamp"] = TEN
        node = {"phase": "Succeeded", "templateName": "etl", "type": "Pod"}
        nodes = {"w": {**node, **two, "type": "DAG"}, "w-1": node | one, "w-2": node | two}
        for document, path in [
            ({"a": one, "b": two}, "."),
            ({"count": 2, "a": one, "b": two}, "."),
            ({"etl": {"a": one, "b": two}}, "etl"),
            ([[one], [two]], "."),
            ({"2026-01": [one], "2026-02": [two]}, "."),
            ({"run-1": {"build": one}, "run-2": {"test": two}}, "."),
            ([{"id": 1, "tasks": {"build": one}}, {"id": 2, "tasks": {"test": two}}], "tasks"),
            ([{"a": one}, {"b": two}, {"c": {"start": 0, "end": None}}], "."),
            ({"ann": {"jobs": [one]}, "bob": {"jobs": [two]}}, "jobs"),
            ([{"run": 1, "tasks": {"build": one, "test": two}}], "tasks"),
            ([{"id": 1, "tries": {"1": one}}, {"id": 2, "tries": {"2": two}}], "tries"),
            ([{**two, "jobs": [{**one, "steps": [one, one]}, two]}], "jobs"),
            ({"runs": [{**one, "steps": [one, one, one]}, two]}, "runs"),
            ({"metadata": {"name": "w"}, "status": {**two, "nodes": nodes}}, "status.nodes"),
            ({"items": pods}, "items.status.containerStatuses"),
            ({"start": [0, 0], "end": [3600, 7200]}, "."),
            ({"start": {"a": 0, "b": 3600}, "end": {"b": 7200, "a": 7200}}, "."),
            ({"columns": ["tags", "end", "start"], "index": [0, 1], "data": [[[7], 3600, 0], [None, 7200, 0]]}, "."),
            ({"schema": {"fields": [{"name": "start"}, {"name": "end"}]}, "data": [one, two]}, "data"),
            ([[0, 3600], [0, 7200]], "."),
        ]:
            for options in [(), ("--records", path)]:
                with self.subTest(document=document, options=options):
                    result = self.compare(json.dumps(document), *options)
                    found = result["jobs"], result["costs"]["always-new/clairvoyant"], result["read"]["records"]
                    self.assertEqual(found, (2, 3, path))
        many = {f"job-{number}": one for number in range(2500)}
        self.assertEqual(self.cost(json.dumps(many)), (2500, 2500))
        by_column = {key: dict.fromkeys(many, value) for key, value in one.items()}
        self.assertEqual(self.cost(json.dumps(by_column)), (2500, 2500))

    def test_other_records_are_named_and_can_be_chosen(self):
        one, two = {"start": 0, "end": 3600}, {"start": 0, "end": 7200}
        text = json.dumps({"jobs": [{**two, "attempts": [one, one, one]}]})
        self.assertIn("'jobs.attempts'", self.compare(text)["read"]["notes"][0])
        self.assertEqual(self.cost(text, "--records", "jobs.attempts"), (3, 3))
        self.refused("opt", "log", "--tau", 1, "--records", "runs", saying="some at 'jobs', 'jobs.attempts'")
        text = json.dumps({"builds": [one], "deploys": [two]})
        self.assertEqual(self.cost(text, "--records", ".deploys[]"), (1, 2))
        self.refused("opt", "log", "--tau", 1, saying="'builds', 'deploys'; choose with --records")
        text = json.dumps([{"id": 1, "times": {"queue": one, "work": two}}])
        self.assertEqual(self.cost(text, "--columns", "times.work.start,times.work.end"), (1, 2))

    def test_only_a_column_of_states_says_that_a_job_has_not_ended(self):
        for column, ended, running, pending in [
            ("State", "CANCELLED by 7", "SUSPEND+", "PENDING"),
            ("ST", "CD", "R", "PD"),
            ("status", "S", "in_progress", "queued"),
        ]:
            rows = [f"running|{state}|{NINE}|{ELEVEN}\n" for state in (ended, running, pending)]
            result = self.compare(f"name|{column}|start|end\n" + "".join(rows))
            self.assertEqual((result["jobs"], result["read"]["skipped"]), (1, {"pending": 1, "still running": 1}))
        log = self.write("log", "state,start,end\nrunning,1,5\nrunning,2,5\ndone,3,3\n")
        self.refused("opt", log, "--tau", 1, saying="(no length 1, still running 2)")
        self.assertEqual(self.json("opt", self.write("none", '{"tau": 1, "jobs": []}'))["opt"]["upper"], 0)

    def test_footers_and_compact_times(self):
        for footer in ["(1 row)", "1 row in set (0.00 sec)", "(1 row)\nTime: 0.412 ms", "(1 rows affected)"]:
            self.assertEqual(self.cost(f"| start | end |\n+---+---+\n| {NINE} | {ELEVEN} |\n{footer}\n"), (1, 2))
            self.assertEqual(self.cost(f"start end\n0 7200\n{footer}\n"), (1, 2))
        self.assertEqual(self.cost("start,end\n202603232300,202603240100\n202603232300,0\n"), (1, 2))
        self.assertEqual(self.cost("start,end\n20260331,20260401\n"), (1, 24))
        self.assertEqual(self.cost("start,end\n20260331,20260401\n", "--time-unit", "s"), (1, 1))
        log = self.write("log", "start,end\n20260323090000,20260323100000\n20260323090000,20260323109900\n")
        self.refused("opt", log, "--tau", "1h", saying="line 3")

    def test_an_error_shows_the_likeliest_columns(self):
        record = {f"counter_of_something_{number}": number for number in range(400)} | {"launch_time": 5}
        for text in [json.dumps([record]), ",".join(record) + "\n" + ",".join(map(str, record.values())) + "\n"]:
            run = subprocess.run([ISDCU, "opt", "-", "--tau", "1"], input=text, capture_output=True, text=True)
            self.assertIn("401 'launch_time'", run.stderr)
            self.assertLess(len(run.stderr), 1200)

    def test_sizes(self):
        text = "start,end,cpus\n0,10,5\n0,10,0\n0,10,\n"
        result = self.compare(text, "--sizes", "auto", "-g", 2, "--split")
        self.assertEqual((result["jobs"], result["read"]["skipped"]), (3, {"no size": 2}))
        self.assertIn("--sizes auto", self.compare(text)["read"]["notes"][0])
        for size, message in [("5", "--split"), ("-1", "negative"), ("1e-12", "round the sizes up")]:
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
