"""Large games and long online runs. The baseline is the plain simulation that a user would write in Python."""

import itertools
import json
import random
import runpy
import sys
import tempfile
import time
from pathlib import Path
from typing import Literal

import pandas
from common import ROOT, isdcu_with_megabytes, print_hardware, print_header, print_row

import isdcu

TAU = 3600


def steady_jobs(count: int) -> list[list[int]]:
    """About 100 run at once."""
    dice = random.Random(0)
    return [
        [start, start + dice.randint(1, 2000)] for start in sorted(dice.randrange(10 * count) for _ in range(count))
    ]


def plain_least_idle(jobs: list[list[int]]) -> int:
    machines: list[list[int]] = []  # busy until, paid until
    cost = 0
    for arrival, departure in jobs:
        machines = [machine for machine in machines if machine[1] > arrival]
        chosen = max((machine for machine in machines if machine[0] <= arrival), key=lambda m: m[0], default=None)
        if chosen is None:
            machines.append(chosen := [arrival, arrival])
        units = max(0, -((chosen[1] - departure) // TAU))
        chosen[:] = departure, chosen[1] + units * TAU
        cost += units
    return cost


def time_a_policy() -> None:
    """The rates are those of a whole `compare` on one thread."""
    source = ROOT / "examples" / "policy.py"
    function = runpy.run_path(str(source))["fullest_then_latest"]
    print_header("machines open", "setting", "exec:", "in the same process", "times as fast", "built in")
    settings: list[Literal["clairvoyant", "non-clairvoyant"]] = ["non-clairvoyant", "clairvoyant"]
    for machines, setting in itertools.product((5, 50), settings):
        dice = random.Random(0)
        gap = 3000 // machines
        jobs = isdcu.Instance([(gap * job, gap * job + dice.randint(1, TAU)) for job in range(100_000)], TAU)
        rates = []
        for algorithm in (f"exec:{sys.executable} -B {source}", function, "best-fit"):
            start = time.perf_counter()
            isdcu.compare(jobs, algorithm, setting=setting, seconds=0, threads=1, quiet=True)
            rates.append(len(jobs) / (time.perf_counter() - start))
        cells = [f"{round(rate, -2):,.0f}" for rate in rates]
        print_row([machines, setting, *cells[:2], f"{rates[1] / rates[0]:.1f}", cells[2]])


def time_a_frame(path: Path) -> None:
    jobs = pandas.DataFrame(steady_jobs(1_000_000), columns=["start", "end"])
    dates = jobs.apply(lambda column: pandas.to_datetime(column + 1_772_000_000, unit="s", utc=True))
    print_header("a million rows of", "`from_frame`, seconds", "`read_log` of the same as CSV, seconds")
    for name, frame in [("integers", jobs), ("decimals", jobs / 8), ("date-times", dates)]:
        frame.to_csv(path, index=False)
        start = time.perf_counter()
        ours = isdcu.Instance.from_frame(frame, tau=TAU, quiet=True)
        middle = time.perf_counter()
        if isdcu.read_log(path, tau=TAU, quiet=True) != ours:
            sys.exit("the jobs differ")
        print_row([name, f"{middle - start:.2f}", f"{time.perf_counter() - middle:.2f}"])


def main() -> None:
    print_hardware()
    print_header("game", "result", "seconds", "MB")
    for game in ["theorem3 -a least-idle -n 1000", "theorem5 -a expire-earliest -n 100"]:
        run, megabytes = isdcu_with_megabytes("play", *game.split(), "-q")
        print_row([f"`play {game}`", run.stdout.split(", ratio")[0], f"{run.seconds:.2f}", megabytes])

    print_header("jobs", "isdcu, seconds", "isdcu, MB", "plain Python, seconds")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "jobs.json"
        for count in (100_000, 300_000, 1_000_000):
            jobs = steady_jobs(count)
            path.write_text(json.dumps({"tau": TAU, "g": 1, "jobs": jobs}))
            run, megabytes = isdcu_with_megabytes(
                "compare", path, "-a", "least-idle", "--setting", "non-clairvoyant", "--seconds", 0, "--json"
            )
            start = time.perf_counter()
            if [plain_least_idle(jobs)] != list(json.loads(run.stdout)["costs"].values()):
                sys.exit("the costs differ")
            print_row([f"{count:,}", f"{run.seconds:.2f}", megabytes, f"{time.perf_counter() - start:.1f}"])
        time_a_frame(path.with_suffix(".csv"))
    time_a_policy()


if __name__ == "__main__":
    main()
