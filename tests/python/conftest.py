import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")


class Command:
    """The program, whose results the package must match."""

    def run(self, *arguments, status=0):
        done = subprocess.run([os.environ["ISDCU"], *map(str, arguments)], capture_output=True, text=True, timeout=300)
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def json(self, *arguments, status=0):
        return json.loads(self.run(*arguments, "--json", status=status).stdout)

    def complaint(self, *arguments, status=2):
        return self.run(*arguments, status=status).stderr.strip().removeprefix("isdcu: ")


@pytest.fixture
def command():
    return Command()
