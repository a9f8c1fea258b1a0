"""Large games and long online runs. The baseline is the plain simulation that a user would write in Python."""

import json
import random
import sys
import tempfile
import time
from pathlib import Path

from common import isdcu, isdcu_with_megabytes, print_hardware, print_header, print_row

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


def time_a_policy(path: Path, count: int = 200_000) -> None:
    dice = random.Random(0)
    jobs = [[600 * job, 600 * job + dice.randint(1, TAU)] for job in range(count)]
    path.write_text(json.dumps({"tau": TAU, "g": 1, "jobs": jobs}))
    print_header("about 5 machines open", "placements a second")
    policy = Path(__file__).parents[2] / "examples" / "policy.py"
    for name, algorithm in [("`examples/policy.py`", f"exec:{sys.executable} -B {policy}"), ("built in", "best-fit")]:
        run = isdcu("compare", path, "-a", algorithm, "--setting", "non-clairvoyant", "--seconds", 0)
        print_row([name, f"{round(count / run.seconds, -3):,.0f}"])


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
        time_a_policy(path)


if __name__ == "__main__":
    main()
