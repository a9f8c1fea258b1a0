"""What the benchmarks share: running isdcu under a stopwatch, and printing tables."""

import os
import platform
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ISDCU_BUILD", ROOT / "build"))


@dataclass
class Run:
    seconds: float
    stdout: str
    stderr: str


def measure(*command: object) -> Run:
    """Times a whole process."""
    words = list(map(str, command))
    start = time.perf_counter()
    done = subprocess.run(words, capture_output=True, text=True, check=True)
    return Run(time.perf_counter() - start, done.stdout, done.stderr)


def isdcu(*arguments: object) -> Run:
    return measure(BUILD / "isdcu", *arguments)


def isdcu_with_megabytes(*arguments: object) -> tuple[Run, int]:
    # GNU time starts it from a small process. A child of Python would inherit Python's peak memory.
    run = measure("/usr/bin/time", "-f", "%M", BUILD / "isdcu", *arguments)
    return run, round(int(run.stderr.split()[-1]) / 1024)


def print_header(*titles: str) -> None:
    print()
    print_row(titles)
    print_row(["---"] * len(titles))


def print_row(cells: Sequence[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_hardware() -> None:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())
    print(f"{model}, {os.cpu_count()} cores")
