"""Runs the program as a user would, in a folder of its own."""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
import unittest
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ISDCU = os.environ.get("ISDCU", str(ROOT / "build" / "isdcu"))
SAMPLES = ROOT / "tests" / "samples"
TRAP = {"tau": 10, "g": 1, "jobs": [[0, 5], [6, 11], [7, 10]]}


def ratio(result, key="ratio"):
    return Fraction(result[key])


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def isdcu(self, *arguments, status=0, **options):
        done = subprocess.run(
            [ISDCU, *map(str, arguments)], cwd=self.folder, capture_output=True, text=True, timeout=300, **options
        )
        self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr)
        return done

    def json(self, *arguments, **options):
        return json.loads(self.isdcu(*arguments, "--json", **options).stdout)

    def refused(self, *arguments, saying, **options):
        done = self.isdcu(*arguments, status=2, **options)
        self.assertEqual(len(done.stderr.splitlines()), 1, done.stderr)
        self.assertIn(saying, done.stderr)
        self.assertEqual(done.stdout, "")

    def start(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "text": True, **options}
        process = subprocess.Popen([ISDCU, *map(str, arguments)], cwd=self.folder, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def wait_until(self, condition):
        for _ in range(3000):
            if condition():
                return
            time.sleep(0.02)
        self.fail("it never happened")

    def write(self, name, contents):
        if isinstance(contents, dict):
            contents = json.dumps(contents)
        (self.folder / name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return name

    def read(self, name):
        return json.loads((self.folder / name).read_text())

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


class PolicyTest(CommandTest):
    def policy(self, source, *arguments):
        return "exec:" + shlex.join([sys.executable, "-B", self.write("policy.py", source), *arguments])
