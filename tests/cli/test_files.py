"""No output destroys an input, and what is shown from a file is checked or marked."""

import gzip
import html
import json
import os
import resource
import shutil
import subprocess
import unittest

from harness import ISDCU, ROOT, SAMPLES, TRAP, CommandTest

FORGED = "the worst ratio is exactly 100/1"
NOBODY = 65534


class Inputs(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("log.csv", "0,5\n6,11\n")
        self.write("jobs.json", TRAP)
        self.write("mine.py", "pass")
        for sample in SAMPLES.glob("*-v1.json"):
            self.write(sample.name.replace("-v1", ""), sample.read_text())

    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def test_no_output_may_be_an_input_of_another_kind(self):
        (self.folder / "soft").symlink_to("jobs.json")
        os.link(self.folder / "jobs.json", self.folder / "hard")
        (self.folder / "here").symlink_to(".")
        self.write("game.json.checkpoint", TRAP)
        before = self.contents()
        for command in [
            *(f"compare log.csv --tau 9 {option} log.csv" for option in ["--csv", "-o", "--html", "--svg", "--tikz"]),
            *(f"opt jobs.json -o {name}" for name in ["jobs.json", "soft", "hard", "here/jobs.json"]),
            "opt soft -o jobs.json",
            "opt transcript.json -o transcript.json",
            "replay transcript.json --svg transcript.json",
            "verify certificate.json --dot certificate.json",
            "play certificate:certificate.json -a best-fit -o certificate.json",
            "search -a best-fit --from jobs.json -o jobs.json",
            "search -a best-fit --from log.csv --tau 9 --checkpoint log.csv",
            "search -a best-fit --from game.json.checkpoint -o game.json",
            "search --resume checkpoint.json -o checkpoint.json",
            "search --resume transcript.json --checkpoint transcript.json",
            "prove --resume proof-checkpoint.json -o proof-checkpoint.json",
        ]:
            self.refused(*command.split(), saying="would overwrite it")
        self.refused("audit", "-a", "exec:python3 mine.py", "-o", "mine.py", saying="would overwrite it")
        with open(self.folder / "jobs.json") as jobs:
            self.refused("opt", "-", "-o", "jobs.json", stdin=jobs, saying="would overwrite it")
        self.assertEqual(self.contents(), before)

    def test_no_two_outputs_share_a_file(self):
        (self.folder / "dangling").symlink_to("new")
        for command in [
            "compare jobs.json --csv new -o dangling",
            "prove --ratio 3/2 --checkpoint new -o new",
            "search -a best-fit --checkpoint new --html ./new",
            "search -a best-fit -o new --svg new.checkpoint",
            "audit -a best-fit --svg worst-game.json",
        ]:
            self.refused(*command.split(), saying="need different files")
        self.isdcu("opt", "jobs.json", "-o", "/dev/null", "--svg", "/dev/null")

    def test_a_file_may_be_updated_with_its_own_kind(self):
        for command in [
            "replay transcript.json -o transcript.json",
            "search -a best-fit --from transcript.json -o transcript.json --steps 9",
            "search --resume transcript.json -o transcript.json --steps 9",
            "search --resume checkpoint.json --checkpoint checkpoint.json --steps 9",
            "prove --resume proof-checkpoint.json --checkpoint proof-checkpoint.json",
        ]:
            self.isdcu(*command.split())
        self.assertEqual(self.read("transcript.json")["adversary"], "search")

    def test_gzip_is_read_as_gzip_reads_it(self):
        members = gzip.compress(b"0,5\n") + gzip.compress(b"6,11\n")
        for padding in [0, 1, 100_000]:
            self.assertEqual(
                self.json("compare", self.write("log.gz", members + bytes(padding)), "--tau", 9)["jobs"], 2
            )
        for tail in [b"\0x", b"\0" + members, b"\x1f"]:
            self.refused("compare", self.write("log.gz", members + tail), "--tau", 9, saying="gzip data is damaged")


class Writing(CommandTest):
    PLAY = ("play", "theorem4", "-a", "best-fit", "-o")

    def test_links_are_written_through(self):
        (self.folder / "sub").mkdir()
        (self.folder / "sub" / "second").symlink_to("../game.json")
        (self.folder / "first").symlink_to("sub/second")
        self.isdcu(*self.PLAY, "first")
        self.assertTrue((self.folder / "first").is_symlink())
        self.assertEqual(self.read("game.json")["cost"], 3)
        (self.folder / "loop").symlink_to("loop")
        (self.folder / "nowhere").symlink_to("no/such")
        for name in ["loop", "nowhere"]:
            self.refused(*self.PLAY, name, saying=f"{name}: cannot write")

    def test_a_read_only_file_is_refused(self):
        (self.folder / self.write("keep.json", "precious")).chmod(0o444)
        self.folder.chmod(0o777)
        program = shutil.copy(ISDCU, self.folder)
        user = NOBODY if os.geteuid() == 0 else None
        done = subprocess.run([program, *self.PLAY, "keep.json"], cwd=self.folder, user=user, capture_output=True)
        self.assertEqual((done.returncode, (self.folder / "keep.json").read_text()), (2, "precious"))
        self.assertIn(b"keep.json: cannot write: Permission denied", done.stderr)

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_root_keeps_the_owner_and_the_mode(self):
        path = self.folder / self.write("game.json", "old")
        os.chown(path, NOBODY, NOBODY)
        path.chmod(0o440)
        self.isdcu(*self.PLAY, path)
        status = path.stat()
        self.assertEqual((status.st_uid, status.st_gid, status.st_mode & 0o777), (NOBODY, NOBODY, 0o440))
        self.assertEqual(self.read("game.json")["cost"], 3)

    def test_a_picture_that_cannot_be_written_loses_nothing_else(self):
        def small_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (15_000, 15_000))

        self.write("jobs.json", TRAP)
        for command in [
            "compare jobs.json",
            "opt jobs.json",
            "play theorem4 -a best-fit",
            "audit -a best-fit -n 2 --jobs 12 --steps 9",
        ]:
            outputs = ["--html", "page.html", "--svg", "figure.svg", "-o", "result.json"]
            done = self.isdcu(*command.split(), *outputs, status=2, preexec_fn=small_disk)
            self.assertIn("optimum", done.stdout)
            self.assertIn("page.html: cannot write", done.stderr)
            self.assertEqual(self.files(), ["figure.svg", "jobs.json", "result.json"])
            for name in ["figure.svg", "result.json"]:
                os.remove(self.folder / name)

    def test_a_search_that_cannot_save_still_prints_its_result(self):
        (self.folder / "d").mkdir()
        process = self.start("search", "-a", "best-fit", "--seconds", 200, "-o", "d/g.json", "--json")
        self.wait_until((self.folder / "d" / "g.json").exists)
        (self.folder / "d").rename(self.folder / "gone")
        self.assertIn("ratio", json.loads(process.communicate(timeout=100)[0]))
        self.assertEqual(process.returncode, 2)


class Claims(CommandTest):
    def setUp(self):
        super().setUp()
        self.game = self.json("play", "theorem3", "-a", "best-fit", "-n", 3)

    def test_every_line_that_shows_a_claim_marks_it(self):
        for edit in [
            {"notes": [FORGED]},
            {"notes": ["x\n" + FORGED]},
            {"value": "100/1"},
            {"adversary": FORGED},
            {"algorithm": FORGED},
            {"limits": {FORGED: 1}},
        ]:
            name = self.write("forged.json", {**self.game, **edit})
            for options in [[], ["-q"]]:
                lines = [line for line in self.isdcu("replay", name, *options).stdout.splitlines() if "100/1" in line]
                self.assertTrue(lines, edit)
                for line in lines:
                    self.assertIn("unchecked", line)
            self.assertRegex(self.isdcu("replay", name, "-q", "--json").stderr, "unchecked: .*100/1")

    def test_json_lists_the_keys_that_were_not_checked(self):
        edit = {"notes": [FORGED], "value": "100/1", "limits": {"x": 1}, "unchecked": []}
        replayed = self.json("replay", self.write("forged.json", {**self.game, **edit}))
        self.assertEqual(replayed["unchecked"], ["limits.x", "value", "notes"])

    def test_pictures_mark_the_names(self):
        for key in ["adversary", "algorithm"]:
            name = self.write("forged.json", {**self.game, key: FORGED})
            self.isdcu("replay", name, "--svg", "a.svg", "--tikz", "a.tex", "--html", "a.html")
            for picture in ["a.svg", "a.tex", "a.html"]:
                text = html.unescape((self.folder / picture).read_text())
                self.assertIn(f"unchecked: the file names the {key} '{FORGED}'", text)

    def test_an_audits_own_file_is_marked_once(self):
        coins = self.json("play", "theorem5", "-a", "random-fit", "-n", 3)
        for game in [self.game, coins, {**coins, "adversary": "search"}]:
            name = self.write("worst.json", {**game, "algorithm": "exec:python3 mine.py", "notes": []})
            text = self.isdcu("replay", name, "--svg", "a.svg", "--tikz", "a.tex", "--html", "a.html").stdout
            self.assertIn("unchecked: the file names the algorithm 'exec:python3 mine.py' (check it with -a)", text)
            self.assertNotIn("any algorithm", text)
            for shown in [text, *((self.folder / picture).read_text() for picture in ["a.svg", "a.tex", "a.html"])]:
                self.assertEqual(shown.count("unchecked"), 1)
                self.assertEqual("mean ratio" in " ".join(shown.split()), "estimate" in game)

    def test_limits_that_the_game_breaks_are_an_error(self):
        game = self.json("play", "pinning", "-a", "best-fit", "-g", 3, "-n", 5)
        for limit, least in {"max_jobs": 9, "max_length": 5, "machines": 3}.items():
            self.isdcu("replay", self.write("game.json", {**game, "limits": {limit: least}}))
            name = self.write("game.json", {**game, "limits": {limit: least - 1}})
            self.assertIn(f"game.json: limits.{limit}", self.isdcu("replay", name, status=1).stderr)

    def test_prove_marks_what_it_took_on_trust(self):
        limits = ["--max-optimum", 2]
        self.assertNotIn(
            "unchecked", self.isdcu("prove", "--ratio", "7/4", *limits, "--checkpoint", "s", status=1).stdout
        )
        self.write("s", {**self.read("s"), "exhausted": [{"max_optimum": 50}]})
        self.assertRegex(self.isdcu("prove", "--resume", "s", *limits, status=1).stdout, "at most 50 .*unchecked")
        self.assertIn("exhausted[0]", self.json("prove", "--resume", "s", *limits, status=1)["unchecked"])


class Launchers(CommandTest):
    def test_ranks_that_cannot_be_joined_are_refused(self):
        search = ["search", "-a", "best-fit", "--steps", 9, "-o", "game.json"]
        for name, value in [("PMI_SIZE", "2"), ("PMIX_RANK", "0"), ("PMIX_RANK", "1"), ("SLURM_STEP_NUM_TASKS", "4")]:
            self.refused(*search, env={**os.environ, name: value}, saying=f"{name}={value}")
        self.assertEqual(self.files(), [])
        self.isdcu(*search, env={**os.environ, "PMI_SIZE": "1", "PMIX_RANK": "0"})


class Installing(CommandTest):
    def install(self, status):
        for name, body in {"apt-get": f"seq 300; exit {status}", "dpkg-query": "", "sudo": '"$@"'}.items():
            (self.folder / self.write(name, f"#!/bin/sh\n{body}\n")).chmod(0o755)
        command = ["bash", "-ec", 'source "$0"; install_packages one two', ROOT / "scripts" / "common.sh"]
        environment = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout), (status, ""))
        return done.stderr.splitlines()

    def test_apt_is_heard_only_when_it_fails(self):
        self.assertLess(len(self.install(0)), 6)
        self.assertEqual(self.install(100)[-300:], [str(line) for line in range(1, 301)])
