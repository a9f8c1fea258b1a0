#!/usr/bin/env python3
"""Writes results/README.md from the program's table of bounds and the files in results/records/.

scripts/records.py                        write it
scripts/records.py --check                exit with 1 if it is out of date, or if a file is no record
scripts/records.py --prune                delete the files that are no records, and write it
scripts/records.py --add NAME ARGS...     run isdcu ARGS, and keep the result as NAME.json with its command
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
RESULTS = ROOT / "results"
ISDCU = os.environ.get("ISDCU", str(ROOT / "scripts" / "run"))

CAPACITIES = (1, 2, 3, 4, 8, 16)
LARGE_G = 1000  # above that of every file
EVERY = {"any": "the best deterministic algorithm", "any-randomised": "the best randomised algorithm"}
MARKS = {"theorem": "T", "corollary": "C", "figure": "F", "section": "§"}
CONSTRUCTIONS = {"short-crowds": "S", "spreading": "W", "overflow": "O", "theorem3": "T3×g", "figure12": "F12×g"}
FILES = ("record", "certificate", "mixture")
BLIND, SEEING = "non-clairvoyant", "clairvoyant"

PAGE = """\
# Records

Each cell has the best known lower and upper bound on the competitive ratio, or one value where they meet.

{formulas}

The rows are non-clairvoyant unless they say otherwise. Short jobs are no longer than a unit, and ? means that no bound
is known. Decimals are rounded down, and ~ marks an estimate of a mean. For `fit-first:NAME` in general, the upper bound
is the paper's 2g+2.

The mark on a bound is its source. T, C, F and § with a number are the paper's theorems, corollaries, figures and
sections, and ×g means that construction with g copies of each job. A to H are [our theorems](../docs/proofs.md). S, W
and O are the [constructions](../docs/model.md#adversaries) `short-crowds`, `spreading` and `overflow`, and R links to
a file here. A game of g=1 against `fit-first` or `nearest-departure` holds at every g, with g copies of each job.

## At each g

At some capacities, a saved game is above the formula.

{summary}

## Found

A file is kept only if it is above every construction, every theorem and every other file for its case, and above
2 where g is above 1 and nothing is proved. `isdcu verify FILE` checks a certificate, and `isdcu replay FILE` a game.
Worse instances may exist, and a command with `--seconds` may find less on a slower machine.

{found}

## Randomised algorithms

Each [mixture](../docs/games.md#against-randomised-algorithms) bounds every algorithm, even one that tosses coins. Both
`isdcu verify FILE` and Coq check it. The one with no command is the mixture of Theorem D, with k = 13.

{mixtures}

## Exact within limits

[Exact games](../docs/games.md) explains the limits. In the first table, no instance is worse while the algorithm and
the offline schedule each keep at most this many machines open. `isdcu replay FILE` checks that a cycle tends to the
value, and the command checks that nothing is worse.

{solved}

In the second, no adversary within the limits forces the ratio from every algorithm. That rests on the prover, and has
no certificate.

{exhausted}

`scripts/records.py` writes this page from `isdcu list -g G --json` and the files in [records/](records). Its `--help`
says how to add one.
"""


def isdcu(*arguments: str | Path, check: bool = True) -> str:
    """A check keeps quiet unless it fails."""
    errors = subprocess.PIPE if check else None
    done = subprocess.run([ISDCU, *arguments], cwd=ROOT, stdout=subprocess.PIPE, stderr=errors, text=True)
    if check and done.returncode != 0:
        sys.exit(done.stderr)
    return done.stdout


@cache
def bounds_at(g: int) -> list[dict[str, Any]]:
    return list(json.loads(isdcu("list", "-g", str(g), "--json"))["bounds"])


@cache
def open_ended_rows() -> list[dict[str, Any]]:
    """The rows of the program's table that hold from some g on."""
    return [row for row in json.loads(isdcu("list", "--json"))["table"] if "most_g" not in row]


@dataclass
class Record:
    path: Path
    data: dict[str, Any]

    @property
    def g(self) -> int:
        return int(self.data.get("instance", self.data)["g"])

    @property
    def ratio(self) -> Fraction:
        return Fraction(self.data.get("value") or self.data.get("cycle", {}).get("limit") or self.data["ratio"])

    @property
    def short_jobs(self) -> bool:
        return bool(self.data.get("limits", self.data).get("max_length") == 1)

    @property
    def case(self) -> tuple[str, str, int]:
        return self.data.get("algorithm", "any"), self.data["setting"], self.g

    @property
    def source(self) -> list[str]:
        command = self.data.get("command")
        return [f"[{self.path.stem}]({self.path.relative_to(RESULTS)})", f"`{command}`" if command else ""]

    @property
    def sure_ratio(self) -> Fraction:
        return Fraction(str(self.data["estimate"]["low"])) if "estimate" in self.data else self.ratio

    @property
    def figure(self) -> str:
        return f"~{self.data['estimate']['mean']:.2f}" if "estimate" in self.data else figure(self.ratio)

    def bounds(self, algorithm: str, setting: str, g: int, short_jobs: bool) -> bool:
        """Whether this is a lower bound for that case."""
        return self.case == (algorithm, setting, g) and (self.short_jobs or not short_jobs)

    def known_without_it(self) -> Fraction | None:
        """What theorems and constructions give for its case; None if they show that the ratio is unbounded."""
        algorithm, setting, g = self.case
        known = known_bounds(algorithm, setting, g, self.short_jobs)
        if "unbounded_by" in known:
            return None
        # The program's table has the files too, and cites one only if it is above every theorem.
        own = known.get("lower_from", {}).get("kind") in FILES and Fraction(known["lower"]) == self.ratio
        # Where nothing is proved, a ratio near 2 is still what any search finds at once.
        theorem = Fraction(known.get("paper_lower" if own else "lower", min(g, 2)))
        if algorithm == "any":
            return theorem
        # A search with no time gives the best of the constructions.
        jobs = max(2000, self.data["limits"]["max_jobs"])
        length = 1 if self.short_jobs else 1000
        limits = ["-g", str(g), "--setting", setting, "--jobs", str(jobs), "--max-length", str(length)]
        floor = json.loads(isdcu("search", "-a", algorithm, *limits, "--seconds", "0", "--json"))
        return max(theorem, Fraction(str(floor["estimate"]["high"]) if "estimate" in floor else floor["ratio"]))


def known_bounds(algorithm: str, setting: str, g: int, short_jobs: bool) -> dict[str, Any]:
    rows = {
        row["algorithm"]: row for row in bounds_at(g) if (row["setting"], row["short_jobs"]) == (setting, short_jobs)
    }
    return rows.get(algorithm) or rows[algorithm.partition(":")[0]]


def figure(ratio: Fraction) -> str:
    return str(ratio) if ratio.denominator < 10 else f"{ratio * 1000 // 1 / 1000:.3f}"


def no_records(records: list[Record]) -> list[Record]:
    """The files that are no exact value, and add nothing to what is known. Of equal ones the first stays."""
    kept = [record for record in records if "value" in record.data]
    for record in sorted(records, key=lambda record: (-record.sure_ratio, not record.short_jobs)):
        rivals = [other for other in kept if other.bounds(*record.case, record.short_jobs)]
        if "value" in record.data or any(other.sure_ratio >= record.sure_ratio for other in rivals):
            continue
        known = record.known_without_it()
        if known is not None and record.sure_ratio > known:
            kept.append(record)
    return [record for record in records if record not in kept]


def load(folder: str, mixtures: bool = False) -> list[Record]:
    records = [Record(path, json.loads(path.read_text())) for path in (RESULTS / folder).glob("*.json")]
    records = [record for record in records if ("instances" in record.data) == mixtures]
    return sorted(records, key=lambda record: (record.case, -record.ratio, record.path))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines)


def mark(source: dict[str, Any]) -> str:
    kind, name = source["kind"], str(source["name"])
    if kind in FILES:
        return f"[R](records/{name}.json)"
    return MARKS[kind] + name if source["paper"] else CONSTRUCTIONS.get(name, name)


def marked(text: str, *sources: dict[str, Any]) -> str:
    return f"{text}<sup>{', '.join(map(mark, sources))}</sup>"


def summary_cell(algorithm: str, setting: str, g: int, short_jobs: bool) -> str:
    known = known_bounds(algorithm, setting, g, short_jobs)
    if "unbounded_from" in known:
        return marked("∞", known["unbounded_from"])
    lower, upper = (
        marked(figure(Fraction(known[side])), known[f"{side}_from"]) if side in known else "?"
        for side in ("lower", "upper")
    )
    if "estimate" in known:
        lower = marked(f"~{float(Fraction(known['estimate'])):.2f}", known["estimate_from"])
    if "lower" in known and known["lower"] == known.get("upper"):
        return marked(figure(Fraction(known["lower"])), known["lower_from"], known["upper_from"])
    return "?" if lower == upper == "?" else f"{lower} to {upper}"


def formula(side: str, algorithm: str, setting: str, short_jobs: bool) -> tuple[str, list[dict[str, Any]]]:
    """The lower or upper bound that is best at a large g, with its source."""
    small, large = (known_bounds(algorithm, setting, g, short_jobs).get(f"{side}_from") for g in (2, LARGE_G))
    rows = [
        row for source in (large, small) for row in open_ended_rows() if (row["claim"], row["from"]) == (side, source)
    ]
    if not large:
        return "?", []
    text = rows[0]["formula"]
    for row in rows:
        if row["least_g"] <= 2 and row["formula"] in (text, f"max(2, {text})"):
            return (text if "g" in text else figure(Fraction(text))), [row["from"]]
    return f"{text} (g ≥ {rows[0]['least_g']})", [large]


def formula_cell(algorithm: str, setting: str, short_jobs: bool) -> str:
    if "unbounded_from" in known_bounds(algorithm, setting, LARGE_G, short_jobs):
        return summary_cell(algorithm, setting, LARGE_G, short_jobs)
    sides = [formula(side, algorithm, setting, short_jobs) for side in ("lower", "upper")]
    if sides[0][0] == sides[1][0]:
        sides = [(sides[0][0], sides[0][1] + sides[1][1])]
    return " to ".join(marked(text, *sources) if sources else text for text, sources in sides)


def subjects() -> Iterable[tuple[str, str, str]]:
    """Each algorithm, in both settings where its bounds differ with the setting, and its label."""
    cases = {(row["algorithm"], row["setting"]) for row in bounds_at(1)}
    for algorithm in dict.fromkeys(row["algorithm"] for row in bounds_at(1)):
        settings = (
            [BLIND, SEEING]
            if algorithm in (*EVERY, "expire-latest")
            else [BLIND if (algorithm, BLIND) in cases else SEEING]
        )
        for setting in settings:
            yield algorithm, setting, EVERY.get(algorithm, f"`{algorithm}`") + f", {SEEING}" * (setting == SEEING)


def formula_rows() -> Iterable[list[str]]:
    for algorithm, setting, label in subjects():
        if ":" not in algorithm:
            cells = (formula_cell(algorithm, setting, short_jobs) for short_jobs in (False, True))
            yield [label, summary_cell(algorithm, setting, 1, False), *cells]


def summary_rows() -> Iterable[list[str]]:
    """The rows that cite a file at some g above 1, and so say more than their formulas."""
    for (algorithm, setting, label), short_jobs in product(subjects(), (False, True)):
        cells = [summary_cell(algorithm, setting, g, short_jobs) for g in CAPACITIES]
        if any("[R]" in cell for cell in cells[1:]):
            yield [label + ", short jobs" * short_jobs, *cells]


def exhausted_row(record: Record) -> list[object]:
    data = record.data
    corners = [
        f"{corner['max_optimum']} with {corner.get('max_jobs', 'any number of')} jobs" for corner in data["exhausted"]
    ]
    schedule = "in hindsight" if data["hindsight"] else "job by job"
    binds = any(corner["max_optimum"] > data["max_length"] for corner in data["exhausted"])
    longest = data["max_length"] if binds else "any"
    return [
        data["setting"],
        record.g,
        record.ratio,
        schedule,
        data["machines"],
        longest,
        "; ".join(corners),
        *record.source,
    ]


def record_row(record: Record, *size: object) -> list[object]:
    longest = record.data.get("limits", record.data).get("max_length", "any")
    ratio = record.figure if "estimate" in record.data else str(record.ratio)
    limit = ", as a limit" if "cycle" in record.data and "value" not in record.data else ""
    return [*record.case, ratio + limit, *size, longest, *record.source]


def mixture_row(record: Record) -> list[object]:
    instances = record.data["instances"]
    jobs = max(len(instance["jobs"]) for instance in instances)
    return [*record.case[1:], f"{record.ratio} = {figure(record.ratio)}", len(instances), jobs, *record.source]


def page() -> str:
    records = load("records")
    case = ["algorithm", "setting", "g"]
    source = ["file", "command"]
    return PAGE.format(
        summary=table(["", *(f"g={g}" for g in CAPACITIES)], summary_rows()),
        formulas=table(["", "g=1", "g ≥ 2", "g ≥ 2, short jobs"], formula_rows()),
        found=table(
            [*case, "ratio", "longest job", *source], (record_row(one) for one in records if "value" not in one.data)
        ),
        mixtures=table(
            ["setting", "g", "ratio", "instances", "most jobs", *source],
            map(mixture_row, load("records", mixtures=True)),
        ),
        solved=table(
            [*case, "value", "machines", "longest job", *source],
            (record_row(one, one.data["limits"]["machines"]) for one in records if "value" in one.data),
        ),
        exhausted=table(
            ["setting", "g", "ratio", "offline schedule", "its machines", "longest job", "optimum at most", *source],
            map(exhausted_row, load("records/exhausted")),
        ),
    )


def write(path: Path, text: str) -> None:
    draft = path.with_name(path.name + ".draft")
    draft.write_text(text)
    draft.replace(path)


def add(name: str, *arguments: str) -> None:
    text = isdcu(*arguments, "--json", check=False)
    result = json.loads(text) if text else {}
    if "format" not in result and "exhausted" not in result:
        sys.exit(f"{name}: the command gave nothing to keep")
    command = json.dumps(shlex.join(["isdcu", *arguments]))
    path = RESULTS / ("records" if "format" in result else "records/exhausted") / f"{name}.json"
    if path.exists():
        path = next(other for n in range(2, 10**6) if not (other := path.with_stem(f"{name}-{n}")).exists())
    write(path, text.rstrip().removesuffix("}") + f',\n "command": {command}}}\n')
    print(
        f"kept {path.relative_to(ROOT)}; run scripts/records.py --prune to bring the table up to date", file=sys.stderr
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--prune", action="store_true")
    parser.add_argument("--add", nargs=argparse.REMAINDER)
    options = parser.parse_args()
    if options.add is not None:
        if len(options.add) < 2:
            parser.error("--add needs a name and a command")
        add(*options.add)
    elif not options.check:
        for record in no_records(load("records")) if options.prune else []:
            record.path.unlink()
        bounds_at.cache_clear()  # scripts/run builds the table again, without those files
        write(RESULTS / "README.md", page())
    elif idle := [record.path.name for record in no_records(load("records"))]:
        sys.exit(f"these add nothing to what is known: {', '.join(idle)}; run scripts/records.py --prune")
    elif (RESULTS / "README.md").read_text() != page():
        sys.exit("results/README.md is out of date: run scripts/records.py")


if __name__ == "__main__":
    main()
