"""How many flawed policies the audit finds out, and how soon. The baseline is its constructions alone."""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from common import BUILD, ROOT, print_hardware, print_header, print_row

PROGRAM = (BUILD / "isdcu").resolve()
BASELINE_TIMEOUT = 12
OVERRUN = 60
"""An audit that is this many seconds late is stopped, so that one hang does not hold up the rest."""

EVERYDAY = [  # policy, options, known ratio
    ("retire_after_20", "-g 2", "50"),
    ("retire_after_20", "-g 16", "50"),
    ("scale_out_on_burst", "-g 64", "151"),
    ("cleanup_30s", "-g 2", "31"),
    ("cleanup_30s", "-g 16", "31"),
    ("canary", "-g 8", "a mean of about 20"),
    ("big_alone", "-g 16 --max-size 16", "151"),
    ("big_alone", "-g 128 --max-size 128", "151"),
    ("by_departure", "-g 32 --setting clairvoyant --max-length 1", "6.9"),
    ("five_minutes_left", "-g 2", "2"),
]


@dataclass
class Outcome:
    verdict: str
    """One of passed, caught, inconclusive, timeout and error."""
    seconds: float
    ratio: Fraction = Fraction(0)
    """The mean, for a policy that tosses coins. It is 0 if the audit gave no result."""
    jobs: int = 0
    not_tried: int = 0

    def ratio_text(self) -> str:
        return f"{float(self.ratio):.2f}" if self.ratio else "none"


def served(script: str, argument: object) -> str:
    return "exec:" + shlex.join(["python3", "-B", str(ROOT / "tests/bench" / script), str(argument)])


def audit(algorithm: str, options: list[str], timeout: float = 10 + OVERRUN, program: Path = PROGRAM) -> Outcome:
    command = [str(program), "audit", "-a", algorithm, *options, "--threads", "2", "--json"]
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        try:
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=timeout)
        except subprocess.TimeoutExpired:
            return Outcome("timeout", time.perf_counter() - start)
        seconds = time.perf_counter() - start
        if done.returncode not in (0, 1) or not done.stdout:
            print(f"{shlex.join(command)} ended with status {done.returncode}:\n{done.stderr}", file=sys.stderr)
            return Outcome("error", seconds)
        result = json.loads(done.stdout)
        file = result.get("file")
        jobs = len(json.loads((Path(folder) / file).read_text())["instance"]["jobs"]) if file else 0
    verdict = "inconclusive" if result.get("inconclusive") else "passed" if result["passed"] else "caught"
    ratio = Fraction(str(result["estimate"]["mean"] if "estimate" in result else result.get("ratio", 0)))
    return Outcome(verdict, seconds, ratio, jobs, len(result.get("not_tried", [])))


def everyday() -> None:
    rows = [(name, served("everyday_policies.py", name), options, known) for name, options, known in EVERYDAY]
    rows.append(("least-idle, in Python", served("policies.py", "sound"), "-g 32 --max-ratio 32", "at most 32"))
    print_header("policy", "options", "known ratio", "ratio", "jobs", "seconds", "verdict")
    for name, algorithm, options, known in rows:
        found = audit(algorithm, ["--tau", "1h", *options.split()])
        # Without a limit to break, every policy passes.
        verdict = "" if found.verdict == "passed" and "--max-ratio" not in options else found.verdict
        print_row([name, f"`{options}`", known, found.ratio_text(), found.jobs, f"{found.seconds:.1f}", verdict])


def audit_takes_tau(program: Path) -> bool:
    return "--tau" in subprocess.run([program, "audit", "--help"], capture_output=True, text=True, check=True).stdout


def share(part: int, whole: int) -> str:
    return f"{part} of {whole}" + (f" ({part / whole:.0%})" if whole else "")


def mutants(first: int, count: int | None, long_seconds: float, constructions: bool, other: Path | None) -> None:
    sys.path.append(str(BUILD / "python"))  # The policies import isdcu from the build.
    from mutants import KINDS, draw

    baselines = {"constructions alone": (PROGRAM, ["--seconds", "0"])} if constructions else {}
    if other:
        baselines["other build"] = (other.resolve(), [])
    takes_tau = {name: audit_takes_tau(program) for name, (program, _) in baselines.items()}
    seeds = range(first, first + (len(KINDS) if count is None else count))
    harmful, longest = 0, 0.0
    misses: list[str] = []
    caught_by = dict.fromkeys(baselines, 0)

    titles = ["seed", "kind", "policy", "g", "true ratio", "harmful", "ratio", "verdict", "seconds", "not tried"]
    print_header(*titles, *baselines)
    for seed in seeds:
        mutant, algorithm = draw(seed), served("mutants.py", seed)
        options = [*mutant.options, "--max-ratio", str(mutant.g + 2)]
        threshold = Fraction(5, 4) * (mutant.g + 2)
        found = truth = audit(algorithm, options)
        longest = max(longest, found.seconds)
        if found.ratio <= threshold:
            long_options = [*mutant.options, "--seed", "1", "--seconds", str(long_seconds)]
            long_run = audit(algorithm, long_options, long_seconds + OVERRUN)
            if not long_run.ratio:
                print(f"seed {seed}: the long run gave no ratio ({long_run.verdict})", file=sys.stderr)
            truth = max(found, long_run, key=lambda outcome: outcome.ratio)
        is_harmful = truth.ratio > threshold
        harmful += is_harmful
        if is_harmful and found.verdict != "caught":
            misses.append(f"{mutant.name} (seed {seed})")

        row = [seed, mutant.name, mutant.description, mutant.g, truth.ratio_text(), "yes" if is_harmful else "no"]
        row += [found.ratio_text(), found.verdict, f"{found.seconds:.1f}", found.not_tried]
        for name, (program, extra) in baselines.items():
            if not is_harmful:  # It would not count.
                row.append("")
                continue
            tau = options.index("--tau")
            usable = options if takes_tau[name] else options[:tau] + options[tau + 2 :]
            verdict = audit(algorithm, usable + extra, BASELINE_TIMEOUT, program).verdict
            caught_by[name] += verdict == "caught"
            row.append(verdict)
        print_row(row)

    print_header("measure", "result")
    print_row(["mutants drawn", len(seeds)])
    print_row(["harmful: a true ratio above 1.25(g+2)", harmful])
    print_row(["caught by the default audit", share(harmful - len(misses), harmful)])
    for name, caught in caught_by.items():
        print_row([f"caught by the {name}", share(caught, harmful)])
    print_row(["longest default audit", f"{longest:.1f} s"])
    print_row(["missed", ", ".join(misses) or "none"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=["everyday", "mutants"], help="default: both")
    parser.add_argument("--count", type=int, metavar="N", help="the number of mutants (default: one of each kind)")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="the first mutant's seed (default 0)")
    parser.add_argument("--long", type=float, default=40, metavar="SECONDS", help="the long run's time (default 40)")
    parser.add_argument("--baseline", type=Path, metavar="PATH", help="another isdcu to audit the mutants with")
    parser.add_argument("--no-baseline", action="store_true", help="leave out the run of the constructions alone")
    arguments = parser.parse_args()
    if not audit_takes_tau(PROGRAM):
        parser.error(f"{PROGRAM} has no audit --tau")
    print_hardware()
    if arguments.part != "mutants":
        everyday()
    if arguments.part != "everyday":
        mutants(arguments.first, arguments.count, arguments.long, not arguments.no_baseline, arguments.baseline)


if __name__ == "__main__":
    main()
