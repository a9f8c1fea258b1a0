"""No command ignores an option in silence: each pair that --help lists changes something, or gets a warning.

A case is a command line with the options under test in brackets. It is run with them and without them.
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import ISDCU, ROOT, SAMPLES, TRAP, CommandTest

SWF_REST = " -1" * 13
FILES = {
    "jobs.json": json.dumps(TRAP),
    "sized.json": json.dumps({"tau": 10, "g": 4, "jobs": [[0, 5, 4], [3, 11, 1]]}),
    "log.csv": "start,end,cpus,later\n0,5,2,17\n6,11,1,31\n",
    "bad.csv": "start,end\n0,5\n9,6\n",
    "marks.csv": 'start,end\n"1,000","2,000"\n',
    "dates.csv": "start,end\n01/02/2020 10:00,02/02/2020 11:00\n",
    "iso.csv": "start,end\n2020-02-01 10:00,2020-02-01 11:30\n",
    "log.json": '{"jobs": [{"start": 0, "end": 5, "tries": [{"start": 0, "end": 2}, {"start": 3, "end": 30}]}]}',
    "log.swf": f"1 0 0 5 1{SWF_REST}\n2 6 0 5 1{SWF_REST}\n",
    "mixed.csv": "start,end\n2020-02-01 10:00,2020-02-01T11:30Z\n",
    "many.json": json.dumps({"tau": 10, "jobs": [[3 * job, 3 * job + 1 + job * job % 29] for job in range(60)]}),
}
SAMPLE_FILES = {
    "game.json": "transcript-v1.json",
    "cycle.json": "transcript-v1-cycle.json",
    "proof.json": "certificate-v1.json",
    "mixture.json": "mixture-v1.json",
    "search.state": "checkpoint-v1.json",
    "prove.state": "proof-checkpoint-v1.json",
}
SILENT = f"-a 'exec:{sys.executable} -c \"import time; time.sleep(0.5)\"'"

PLAY = "play theorem3 -a first-fit"
SEARCH = "search -a first-fit --steps 300"
REPLAY = "replay game.json"
SOLVE = "solve -a first-fit --machines 2"
PROVE = "prove --ratio 3/2"
MIX = "prove --randomised --ratio 6/5 --threads 1"
AUDIT = "audit -a first-fit --steps 9 -n 2 --jobs 6"
DRAWERS = [PLAY, SEARCH, REPLAY, "compare jobs.json", "opt jobs.json", SOLVE, AUDIT]
EVERY = [*DRAWERS, "list", PROVE, "verify proof.json"]
READERS = ["compare", "opt", "search -a first-fit --steps 1 --checkpoint state --from"]

CHANGES = [
    *(f"{line} [{option}]" for line in EVERY for option in ["--json", "--help", "--version"]),
    *(f"{line} [{option} new]" for line in DRAWERS for option in ["--out", "--html", "--svg", "--tikz"]),
    *(f"{line} --svg new [--axis linear]" for line in DRAWERS),
    *(f"{line} --html new [--verbose]" for line in EVERY if line != "list"),
    *(f"{line} [--quiet]" for line in [PLAY, SEARCH, REPLAY, "opt jobs.json", SOLVE, AUDIT, "compare log.csv --tau 9"]),
    *(f"{line} [{option} new]" for line in [PROVE, "verify proof.json"] for option in ["--coq", "--dot", "--html"]),
    *(f"{line} [--svg new]" for line in [MIX, "verify mixture.json"]),
    *(f"{line} [--capacity 2]" for line in ["list", "list first-fit", SEARCH, SOLVE, PROVE, AUDIT]),
    *(f"{line} [--setting clairvoyant]" for line in [SEARCH, "compare jobs.json", SOLVE, PROVE, AUDIT]),
    *(f"{line} [--setting clairvoyant]" for line in ["play figure12 -a first-fit", "replay cycle.json -a first-fit"]),
    *(f"{line} [--algorithm next-fit]" for line in ["play theorem3", "search --steps 9", REPLAY, "compare jobs.json"]),
    *(f"{line} [--algorithm first-fit]" for line in ["solve --machines 2", "audit --steps 9 -n 2 --jobs 6"]),
    *(
        f"{line} {SILENT} [--timeout 0.01]"
        for line in ["play theorem3", "search", REPLAY, "compare jobs.json", "audit"]
    ),
    *(
        f"{reader} {rest}"
        for reader in READERS
        for rest in [
            "jobs.json [--tau 3]",
            "jobs.json [--capacity 2]",
            "jobs.json [--round 10]",
            "jobs.json --tau 1h [--time-unit h]",
            "sized.json -g 2 [--split]",
            "log.csv --tau 9 [--columns start,later]",
            "log.json --tau 9 [--records jobs.tries]",
            "log.csv --tau 9 -g 2 [--sizes cpus]",
            "log.csv --tau 9 --sizes cpus [--split]",
            "bad.csv --tau 9 [--skip-bad-rows]",
            "marks.csv --tau 9 [--decimal comma]",
            "dates.csv --tau 1h [--dates dmy]",
            "iso.csv --tau 1 [--time-unit h]",
        ]
    ),
    *(f"{reader} iso.csv --tau 1h [--zone +01:00]" for reader in READERS[:2]),
    f"{READERS[2]} mixed.csv --tau 1h [--zone +01:00]",
    *(f"{line} [--idle-timeout 7]" for line in [PLAY, f"{REPLAY} -a first-fit", "compare jobs.json"]),
    *(f"{line} --tau 60 [--idle-timeout 7]" for line in [SEARCH, AUDIT]),
    f"{PLAY} [--size 3]",
    f"{PLAY} --json [--seed 1]",
    "play pinning -a first-fit [--capacity 2]",
    "play corollary2 -a first-fit -g 2 -n 2 [--jobs 3]",
    "play bursts -a first-fit -n 2 --jobs 50 [--seed 1]",
    "play bursts -a first-fit -n 4 [--jobs 50]",
    "play survivors -a first-fit -g 3 -n 4 [--seed 1]",
    "play theorem5 -a random-fit -n 4 [--seed 1]",
    *(f"{SEARCH} [{option}]" for option in ["--jobs 3", "--max-length 2", "--min-length 2", "--tau 1h", "--cyclic"]),
    *(f"{SEARCH} [{option}]" for option in ["--packing", "--usage-time", "--from sized.json", "--checkpoint new"]),
    f"{SEARCH} -g 4 [--max-size 3]",
    f"{SEARCH} --json [--seed 1]",
    "search --steps 9 [--resume search.state]",
    "search -a first-fit --seconds 1 --checkpoint new [--steps 9]",
    "search -a first-fit --steps 99000 --checkpoint new [--seconds 0]",
    f"{REPLAY} [--axis linear]",
    f"{REPLAY} -a random-fit --json [--seed 1]",
    "replay cycle.json [--repeat 3]",
    "compare many.json -g 2 [--seed 1]",
    "compare jobs.json [--csv new]",
    "solve -a first-fit [--machines 2]",
    f"{SOLVE} [--max-length 1]",
    "solve -a least-idle --machines 4 [--seconds 0]",
    "prove [--ratio 3/2]",
    "prove [--resume prove.state]",
    *(f"prove --ratio 6/5 [{option}]" for option in ["--randomised", "--randomized"]),
    *(f"{PROVE} [{option}]" for option in ["--machines 1", "--jobs 1", "--max-optimum 1", "--out new"]),
    *(f"prove --ratio 2 --max-optimum 2 [{option}]" for option in ["--hindsight", "--checkpoint new"]),
    "prove --ratio 2 --max-optimum 2 --setting clairvoyant [--max-length 1]",
    "prove --ratio 5/3 [--seconds 0]",
    f"{PROVE} --verbose [--quiet]",
    *(f"{AUDIT} [{option}]" for option in ["--max-ratio 1", "--tau 1h", "--seed 1"]),
    f"{AUDIT} -g 2 [--max-length 1]",
    "audit -a first-fit --steps 9 --jobs 6 [--size 2]",
    "audit -a first-fit --steps 9 -n 2 [--jobs 6]",
    "audit -a expire-earliest -n 1 --jobs 6 --seconds 1 [--steps 1]",
    f"{AUDIT} -g 4 [--max-size 3]",
]

# How much of a budget is used depends on the machine. So these must be read, as a bad value shows, and get no warning.
BUDGETS = [
    *(f"{line} [--threads 2]" for line in [*DRAWERS, PROVE]),
    *(f"{line} [--memory 64M]" for line in [*DRAWERS[:-1], PROVE, "verify mixture.json"]),
    *(f"{line} [--seconds 9]" for line in [PLAY, REPLAY, "compare jobs.json", "opt jobs.json", AUDIT]),
    "verify mixture.json [--seconds 9]",
    f"{MIX} [--seed 1]",
]

REFUSED = [f"{line} [--idle-timeout 7]" for line in [SOLVE, PROVE]]

READING = [
    "--columns 1,2",
    "--sizes auto",
    "--split",
    "--skip-bad-rows",
    "--decimal comma",
    "--dates dmy",
    "--zone UTC",
]
WARNS = [
    *(f"list [{option}]" for option in ["--seconds 1", "--seed 1", "--threads 1", "--quiet", "--verbose"]),
    *(f"verify proof.json [{option}]" for option in ["--seconds 1", "--memory 64M", "--threads 1", "--quiet"]),
    *(f"{line} [--seed 1]" for line in [PLAY, REPLAY, "opt jobs.json", SOLVE, PROVE, "verify mixture.json"]),
    *(f"{line} -a first-fit [--seed 1]" for line in [REPLAY, "compare jobs.json -a next-fit"]),
    *(f"{line} [--timeout 1]" for line in DRAWERS if not line.startswith("opt")),
    *(f"{line} -q [--axis linear]" for line in DRAWERS),
    *(f"{line} -q --html new [--verbose]" for line in DRAWERS),
    *(f"{line} [--verbose]" for line in [PLAY, REPLAY, "compare jobs.json", "verify proof.json"]),
    "list theorem3 [--capacity 2]",
    *(f"play {name} -a first-fit [--size 3]" for name in ["theorem4", "certificate:proof.json"]),
    f"{PLAY} [--jobs 3]",
    *(f"{SEARCH} [{option}]" for option in [*READING, "--time-unit s", "--round 2", "--tau 0.5"]),
    *(f"{SEARCH} {option} [--tau 60]" for option in ["--packing", "--usage-time"]),
    *(f"{reader} jobs.json [{option}]" for reader in READERS for option in READING),
    *(f"opt log.swf --tau 9 [{option}]" for option in ["--split", "--decimal comma", "--dates dmy", "--zone UTC"]),
    *(f"opt log.csv --tau 9 [{option}]" for option in ["--split", "--dates dmy", "--zone UTC", "--records jobs"]),
    "opt iso.csv --tau 1h [--time-unit h]",
]


def option_of(case):
    return re.search(r"\[(--[a-z-]+)", case)[1]


class Options(CommandTest):
    def outcome(self, case, replacement):
        """The exit status, stdout, the lines of stderr and the files, after a run in a fresh folder."""
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        for name, text in FILES.items():
            (folder / name).write_text(text)
        for name, sample in SAMPLE_FILES.items():
            shutil.copy(SAMPLES / sample, folder / name)
        words = shlex.split(re.sub(r"\[(.*)\]", replacement, case))
        done = subprocess.run([ISDCU, *words], cwd=folder, capture_output=True, text=True, timeout=300)
        files = {path.name: path.read_bytes() for path in folder.iterdir()}
        return done.returncode, done.stdout, done.stderr.splitlines(), files

    def pairs(self):
        for command in re.findall(r"^  (\w+) ", self.isdcu("--help").stdout, re.MULTILINE):
            for option in re.findall(
                r"^  (?:-\w,|   ) (--[a-z-]+)", self.isdcu(command, "--help").stdout, re.MULTILINE
            ):
                yield command, option

    def test_every_pair_of_command_and_option_has_a_case(self):
        cases = {(case.split()[0], option_of(case)) for case in CHANGES + BUDGETS + REFUSED + WARNS}
        self.assertEqual(cases, set(self.pairs()))

    def test_the_manual_has_the_options_and_their_commands(self):
        manual = (ROOT / "docs" / "commands.md").read_text()
        pairs = set(self.pairs())
        self.assertEqual(set(re.findall(r"--[a-z][a-z-]+", manual)) - {"--man-page"}, {option for _, option in pairs})
        for options, commands in re.findall(r"^\| (`-.*?) \| ((?:`\w+`(?:, )?)+) \| .* \|$", manual, re.MULTILINE):
            for option in re.findall(r"--[a-z-]+", options):
                self.assertLessEqual({(command, option) for command in re.findall(r"\w+", commands)}, pairs)

    def test_an_option_that_changes_something_gets_no_warning(self):
        for case in CHANGES:
            with self.subTest(case):
                given = self.outcome(case, r"\1")
                self.assertIn(given[0], (0, 1), given[2])
                self.assertNotIn(f"{option_of(case)} has no effect", "".join(given[2]))
                self.assertTrue(given != self.outcome(case, ""), "nothing changed")

    def test_a_budget_is_read_and_gets_no_warning(self):
        for case in BUDGETS:
            with self.subTest(case):
                status, _, errors, _ = self.outcome(case, r"\1")
                self.assertEqual(status, 0, errors)
                self.assertNotIn("has no effect", "".join(errors))
                self.assertIn(f"{option_of(case)} 'x': expected", self.outcome(case, option_of(case) + " x")[2][0])

    def test_an_option_that_gets_a_warning_changes_nothing_else(self):
        for case in WARNS:
            with self.subTest(case):
                status, output, errors, files = self.outcome(case, r"\1")
                start = f"isdcu: warning: {option_of(case)} has no effect: "
                others = [line for line in errors if not line.startswith(start)]
                self.assertEqual((status, len(errors) - len(others)), (0, 1), errors)
                self.assertEqual((status, output, others, files), self.outcome(case, ""))

    def test_an_option_that_is_refused_says_why(self):
        for case in REFUSED:
            status, _, errors, _ = self.outcome(case, r"\1")
            self.assertEqual(status, 2)
            self.assertIn(f"takes no {option_of(case)}: its exact game", errors[0])

    def test_a_long_run_warns_before_its_end(self):
        process = self.start("search", "-a", "first-fit", "--seconds", 9999, "--timeout", 1, stderr=subprocess.PIPE)
        self.assertIn("--timeout has no effect", process.stderr.readline())
        self.assertIsNone(process.poll())
