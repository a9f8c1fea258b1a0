"""Large logs: online runs as a busy cluster grows, and the optimum beside the longest-first baseline."""

import json
import random
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

from baseline import Job, cost, longest_first
from common import isdcu, isdcu_with_megabytes, print_hardware, print_header, print_row
from families import busy_cluster, long_jobs

SIZED = ["-g", "32", "--sizes", "auto"]
THREE_RESOURCES = ["-g", "32,256,8", "--sizes", "cpus,memory,gpus"]
MOST_JOBS_FOR_BASELINE = 20_000


def write_log(path: Path, jobs: list[Job]) -> Path:
    path.write_text("start,end,cpus\n" + "".join(f"{a},{d},{size}\n" for a, d, size in jobs))
    return path


def write_three_resources(path: Path, jobs: list[Job], *, independent: bool) -> Path:
    """Memory and GPUs either follow the cores, in a few dozen shapes, or are drawn on their own."""
    dice = random.Random(1)
    rows = ["start,end,cpus,memory,gpus\n"]
    for start, end, cpus in jobs:
        if independent:
            memory, gpus = dice.randint(1, 128), dice.choice([0, 0, 0, 0, 1, 1, 2, 4, 8])
        else:
            memory, gpus = min(256, cpus * dice.choice([1, 2, 4, 8, 16])), dice.choice([0, 0, max(1, cpus // 4)])
        rows.append(f"{start},{end},{cpus},{memory},{gpus}\n")
    path.write_text("".join(rows))
    return path


def quick_comparison(log: Path, *options: str) -> Any:
    return json.loads(isdcu("compare", log, "--tau", "1h", *options, "--seconds", "0", "--json").stdout)


def online(folder: Path) -> None:
    counts = (20_000, 200_000, 1_000_000)
    logs = [write_log(folder / f"{count}.csv", busy_cluster(count)) for count in counts]
    games: list[tuple[object, ...]] = [*((path,) for path in logs), (logs[-1], *SIZED)]
    largest = busy_cluster(counts[-1])
    for independent in (False, True):
        log = write_three_resources(folder / f"three-{independent}.csv", largest, independent=independent)
        games.append((log, *THREE_RESOURCES))
    sized = ("with sizes, g=32", "three resources, few shapes", "three resources, independent")
    names = sorted({key.split("/")[0] for key in quick_comparison(logs[0])["costs"]})
    print_header(
        "`compare --seconds 0`", "quickest", "median", "slowest", "most MB", "most times as long as with sizes"
    )
    with_sizes: dict[str, float] = {}
    for title, game in zip([*(f"{count:,} jobs" for count in counts), *sized], games, strict=True):
        runs = {
            name: isdcu_with_megabytes("compare", *game, "--tau", "1h", "-a", name, "--seconds", "0") for name in names
        }
        times = {name: run.seconds for name, (run, _) in runs.items()}
        slower = f"{max(times[name] / with_sizes[name] for name in names):.1f}" if with_sizes else ""
        with_sizes = times if title == sized[0] else with_sizes
        slowest = max(names, key=lambda name: times[name])
        seconds = [f"{min(times.values()):.2f} s", f"{statistics.median(times.values()):.2f} s"]
        most = max(megabytes for _, megabytes in runs.values())
        print_row([title, *seconds, f"{times[slowest]:.2f} s, `{slowest}`", most, slower])


def offline(folder: Path, seconds: str) -> None:
    print_header("log", "jobs", "options", "longest first", "migration", f"isdcu in {seconds} s", "width", "MB")
    for name, jobs, options in [
        ("busy", busy_cluster(20_000), ["-g", "4"]),
        ("busy", busy_cluster(20_000), SIZED),
        ("busy", busy_cluster(200_000), ["-g", "4"]),
        ("batch", long_jobs(10_000, 100, 8.2, 1.8), ["-g", "4"]),
        ("pods", long_jobs(8_000, 140, 6.8, 2.6), ["-g", "4"]),
        ("batch", long_jobs(1_000_000, 10_000, 8.2, 1.8), ["-g", "4"]),
    ]:
        log = write_log(folder / "log.csv", jobs)
        run, megabytes = isdcu_with_megabytes("opt", log, "--tau", "1h", *options, "--seconds", seconds, "--json")
        lower, upper = (json.loads(run.stdout)["opt"][end] for end in ("lower", "upper"))
        migration = quick_comparison(log, *options, "-a", "first-fit")["migration"]
        jobs = [(a, d, size if options is SIZED else 1) for a, d, size in jobs]
        is_short = len(jobs) <= MOST_JOBS_FOR_BASELINE
        plain = cost(3600, jobs, longest_first(3600, [int(options[1])], jobs)) if is_short else "not run"
        bracket = [f"{lower}..{upper}", f"{upper / lower - 1:.2%}"]
        print_row([name, f"{len(jobs):,}", " ".join(options), plain, migration, *bracket, megabytes])


def main() -> None:
    print_hardware()
    with tempfile.TemporaryDirectory() as folder:
        online(Path(folder))
        offline(Path(folder), sys.argv[1] if len(sys.argv) > 1 else "15")


if __name__ == "__main__":
    main()
