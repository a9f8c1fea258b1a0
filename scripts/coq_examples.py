"""Prints a Coq file that says its model gives the costs that isdcu does, on seeded instances."""

import json
import random
import subprocess
import sys
from typing import Any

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


def claim(number: int) -> str:
    draw = random.Random(number)
    tau, g = draw.randint(1, 8), draw.randint(1, 4)
    arrivals = sorted(draw.randint(-tau, 4 * tau) for _ in range(draw.randint(6, 20)))
    jobs = [[arrival, arrival + draw.randint(1, draw.choice([1, tau, 3 * tau]))] for arrival in arrivals]
    instance = {"tau": tau, "g": g, "jobs": jobs}
    costs, optimum = isdcu(instance, "compare")["costs"], isdcu(instance, "opt")
    rules = f"(Build_rules {tau} {g} eq_refl eq_refl)"
    listed = "[" + "; ".join(f"Job ({arrival}) ({departure})" for arrival, departure in reversed(jobs)) + "]"
    offline = "[" + "; ".join(map(str, reversed(optimum["offline"]))) + "]%nat"
    lines = [f"cost (greedy {ranking} jobs) = {costs[name]}" for name, ranking in RANKINGS.items()]
    lines.append(f"cost (combine jobs {offline}) = {optimum['opt']['upper']}")
    return f"(let R := {rules} in let jobs := {listed} in\n  " + " /\\\n  ".join(lines) + ")"


def main() -> None:
    print("From Isdcu Require Import Model Greedy.")
    print("Theorem same_costs :\n" + " /\\\n".join(map(claim, range(40))) + ".")
    print("Proof. vm_compute. repeat split. Qed.")


if __name__ == "__main__":
    main()
