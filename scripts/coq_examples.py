"""Prints a Coq file that says its model gives the costs that isdcu does, on seeded instances."""

import json
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import Any

FIRST_INSTANCES = 40
MOST_INSTANCES = 2000
DIFFERENCES = 3  # for each two rules, the instances on which their costs must differ

RANKINGS = {
    "least-idle/non-clairvoyant": "by_idleness",
    # The clairvoyant rule of Model.v allows any ties, and the program gives them to a busy machine.
    "expire-latest/clairvoyant": "(fun s m j => 2 * by_expiry s m j + Z.min 1 (by_load s m j))",
    "expire-latest/non-clairvoyant": "by_current_expiry_then_busy",
    "first-fit/non-clairvoyant": "all_equal",
    "best-fit/non-clairvoyant": "by_load",
    "worst-fit/non-clairvoyant": "by_room",
    "fit-first/clairvoyant": "by_fit",
    "move-to-front/non-clairvoyant": "by_last_job",
    "nearest-departure/clairvoyant": "by_nearest_end",
}


def isdcu(instance: dict[str, Any], *arguments: str) -> Any:
    command = [sys.argv[1], *arguments, "-", "--json"]
    return json.loads(
        subprocess.run(command, input=json.dumps(instance), stdout=subprocess.PIPE, text=True, check=True).stdout
    )


def drawn(seed: int) -> dict[str, Any]:
    draw = random.Random(seed)
    tau, g = draw.randint(1, 8), draw.randint(1, 4)
    # Crowds and lulls leave several machines available at once, so that the choice among them matters.
    arrivals = sorted(time for time in draw.choices(range(-tau, 4 * tau), k=10) for _ in range(draw.choice([1, 1, 4])))
    jobs = [[arrival, arrival + draw.randint(1, draw.choice([1, tau, 3 * tau]))] for arrival in arrivals]
    return {"tau": tau, "g": g, "jobs": jobs}


def claims() -> Iterator[str]:
    """Most instances cost the same under most rules, so after the first few, only those that tell two apart count."""
    wanted = Counter(dict.fromkeys(combinations(RANKINGS, 2), DIFFERENCES))
    for seed in range(MOST_INSTANCES):
        instance = drawn(seed)
        costs = isdcu(instance, "compare")["costs"]
        apart = Counter((one, other) for one, other in wanted if costs[one] != costs[other])
        if apart or seed < FIRST_INSTANCES:
            yield claim(instance, costs)
        wanted -= apart
        if not wanted and seed + 1 >= FIRST_INSTANCES:
            return
    sys.exit(f"too few instances tell these rules apart: {list(wanted)}")


def claim(instance: dict[str, Any], costs: dict[str, int]) -> str:
    tau, g, jobs = instance["tau"], instance["g"], instance["jobs"]
    optimum = isdcu(instance, "opt")
    rules = f"(Build_rules {tau} {g} eq_refl eq_refl)"
    listed = "[" + "; ".join(f"Job ({arrival}) ({departure})" for arrival, departure in reversed(jobs)) + "]"
    offline = "[" + "; ".join(map(str, reversed(optimum["offline"]))) + "]%nat"
    lines = [f"cost (greedy {ranking} jobs) = {costs[name]}" for name, ranking in RANKINGS.items()]
    lines.append(f"cost (combine jobs {offline}) = {optimum['opt']['upper']}")
    return f"(let R := {rules} in let jobs := {listed} in\n  " + " /\\\n  ".join(lines) + ")"


def main() -> None:
    print("From Isdcu Require Import Model Greedy.")
    print("Theorem same_costs :\n" + " /\\\n".join(claims()) + ".")
    print("Proof. vm_compute. repeat split. Qed.")


if __name__ == "__main__":
    main()
