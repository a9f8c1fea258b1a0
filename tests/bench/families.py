"""Four families of random instances, with tau = 1000."""

import json
import random
from collections.abc import Callable
from itertools import product
from pathlib import Path

from baseline import Job

Draw = Callable[[random.Random, int, int], tuple[int, int]]

# Each draws an arrival and a length, given the number of jobs and g.
FAMILIES: dict[str, Draw] = {
    "arcs": lambda dice, n, g: (dice.randrange(1000), dice.randint(100, 600)),
    "dense": lambda dice, n, g: (dice.randrange(3000), dice.randint(20, 1000)),
    "mixed": lambda dice, n, g: (dice.randrange(200 * n // g), int(20 * 300 ** dice.random())),
    "short": lambda dice, n, g: (dice.randrange(60 * n // g), dice.randint(10, 400)),
}


def write_instances(folder: Path, seed: int) -> None:
    for (family, draw), g, n in product(FAMILIES.items(), (1, 2, 4), (40, 80, 200)):
        dice = random.Random(f"{seed}{family}{g}{n}")
        jobs = sorted((arrival, arrival + length) for arrival, length in (draw(dice, n, g) for _ in range(n)))
        (folder / f"{family}-g{g}-n{n}.json").write_text(json.dumps({"tau": 1000, "g": g, "jobs": jobs}))


SIZES = {"small": (1, 25), "mixed": (1, 100), "half": (35, 65)}


def write_sized_instances(folder: Path, seed: int) -> None:
    """With g = 100."""
    for (family, draw), (kind, sizes), n in product(FAMILIES.items(), SIZES.items(), (20, 40, 80)):
        dice = random.Random(f"{seed}{family}{kind}{n}")
        drawn = (draw(dice, n, 200 // sum(sizes) + 1) for _ in range(n))
        jobs = sorted((arrival, arrival + length, dice.randint(*sizes)) for arrival, length in drawn)
        (folder / f"{family}-{kind}-n{n}.json").write_text(json.dumps({"tau": 1000, "g": 100, "jobs": jobs}))


# The capacities, and how to draw a job's sizes.
RESOURCES: dict[str, tuple[list[int], Callable[[random.Random], list[int]]]] = {
    "two": ([100, 100], lambda dice: [dice.randint(1, 60), dice.randint(1, 60)]),
    "skewed": ([100, 100, 100], lambda dice: dice.sample([dice.randint(1, most) for most in (15, 30, 70)], 3)),
    "pods": (
        [64, 256, 8],
        lambda dice: [dice.choice([2, 4, 8, 16, 32]), 8 * dice.randint(1, 16), dice.choice([0, 0, 1, 1, 2, 4, 8])],
    ),
}


def write_resource_instances(folder: Path, seed: int) -> None:
    for (family, draw), (kind, (g, sizes)), n in product(FAMILIES.items(), RESOURCES.items(), (20, 40, 80)):
        dice = random.Random(f"{seed}{family}{kind}{n}")
        drawn = (draw(dice, n, 3) for _ in range(n))
        jobs = sorted((arrival, arrival + length, sizes(dice)) for arrival, length in drawn)
        (folder / f"{family}-{kind}-n{n}.json").write_text(json.dumps({"tau": 1000, "g": g, "jobs": jobs}))


def busy_cluster(count: int) -> list[Job]:
    """Three days in seconds, with log-normal lengths, so that about 7% of the jobs run at once."""
    dice = random.Random(0)
    jobs: list[Job] = []
    for _ in range(count):
        start = dice.randint(0, 3 * 86400)
        end = start + 1 + int(dice.lognormvariate(9, 1.3))
        jobs.append((start, end, dice.choice([1, 1, 1, 2, 2, 4, 4, 8, 12, 16, 32])))
    return jobs


def long_jobs(count: int, days: int, mu: float, sigma: float) -> list[Job]:
    """A small cluster over months, in seconds. A few of its log-normal jobs last for weeks, and pin their machines."""
    dice = random.Random(0)
    end = days * 86400
    starts = [dice.randrange(end) for _ in range(count)]
    return [(start, min(end, start + 1 + int(dice.lognormvariate(mu, sigma))), 1) for start in starts]
