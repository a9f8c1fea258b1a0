"""Four families of random instances, with tau = 1000."""

import json
import random
from collections.abc import Callable
from itertools import product
from pathlib import Path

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
