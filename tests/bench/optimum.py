"""The optimum beside OR-Tools CP-SAT and HiGHS, with the same threads and time.

Each is timed inside its solver: without starting the process, reading the file or building a model.
"""

import argparse
import json
import math
import re
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from common import isdcu, measure, print_hardware, print_header, print_row
from families import write_instances, write_resource_instances, write_sized_instances


@dataclass
class Answer:
    lower: int
    upper: float
    seconds: float
    process_seconds: float

    @property
    def proved(self) -> bool:
        return self.lower == self.upper

    def __str__(self) -> str:
        if self.proved:
            return f"{self.lower} in {self.seconds * 1000:,.2f} ms"
        return f"{self.lower}..{self.upper if math.isfinite(self.upper) else ''}"


def ask(solver: str, path: Path, seconds: float, threads: int) -> Answer:
    if solver == "isdcu":
        run = isdcu("opt", path, "--json", "-v", "--seconds", seconds, "--threads", threads)
        solving = float(re.findall(r"solved in (\S+) s", run.stderr)[0])
    else:
        run = measure(sys.executable, Path(__file__).with_name("peers.py"), solver, path, seconds, threads)
        solving = json.loads(run.stdout)["seconds"]
    opt = json.loads(run.stdout)["opt"]
    return Answer(opt["lower"], opt["upper"] or math.inf, solving, run.seconds)


def compare(paths: list[Path], solvers: list[str], seconds: float, threads: int) -> None:
    print_header("instance", *solvers)
    rows = []
    for path in paths:
        row = [ask(solver, path, seconds, threads) for solver in solvers]
        print_row([path.stem, *row])
        if max(answer.lower for answer in row) > min(answer.upper for answer in row):
            sys.exit(f"the solvers disagree on {path}")
        rows.append(row)
    print()
    for column, solver in enumerate(solvers):
        times = [row[column].seconds for row in rows if row[column].proved]
        print(f"{solver} proves {len(times)} of {len(rows)}, {sum(time < 1 for time in times)} within a second")
    races = [
        (ours, min(peer.seconds for peer in peers if peer.proved))
        for ours, *peers in rows
        if ours.proved and any(peer.proved for peer in peers)
    ]
    if races:
        solving = statistics.geometric_mean(peer / ours.seconds for ours, peer in races)
        whole = statistics.geometric_mean(peer / ours.process_seconds for ours, peer in races)
        print(f"Over the {len(races)} that a peer proves too, against the quicker peer on each (geometric mean):")
        print(f"{solving:.0f} times as fast; {whole:.0f} times if isdcu alone is charged for its whole process")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="JSON instances (default: 36 drawn from --seed)")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.set_defaults(write=write_instances)
    kinds = parser.add_mutually_exclusive_group()
    for kind, write in {"sizes": write_sized_instances, "resources": write_resource_instances}.items():
        kinds.add_argument(f"--{kind}", dest="write", action="store_const", const=write, help=f"draw jobs with {kind}")
    parser.add_argument("--no-peers", action="store_true")
    options = parser.parse_args()
    print_hardware()
    with tempfile.TemporaryDirectory() as drawn:
        options.write(Path(drawn), options.seed)
        paths = sorted((options.folder or Path(drawn)).glob("*.json"))
        solvers = ["isdcu"] if options.no_peers else ["isdcu", "CP-SAT", "HiGHS"]
        compare(paths, solvers, options.seconds, options.threads)


if __name__ == "__main__":
    main()
