"""Solves one instance with CP-SAT or HiGHS, and prints the bracket and the solver's own time as JSON.

The model names each rental after its first job, so it has no symmetry. unit[s, k] says that the rental of job s buys
a k-th unit, and on[j, s] that job j runs there. Capacity is stated for maximal cliques and tied to the unit that is
open then. Rows that ask for ceil(load / g) open units, in the scarcest resource, give the solvers the migration bound.
Both start from the longest-first schedule.
"""

import json
import math
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

from baseline import Job, longest_first

Terms = list[tuple[int, int]]


@dataclass
class Model:
    """Binary variables with costs, and rows of (variable, coefficient) that must sum to at least a number."""

    costs: list[int] = field(default_factory=list)
    rows: list[tuple[Terms, int]] = field(default_factory=list)
    start: list[int] = field(default_factory=list)

    def variable(self, cost: int, start: bool) -> int:
        self.costs.append(cost)
        self.start.append(int(start))
        return len(self.costs) - 1


def build(tau: int, g: list[int], sized_jobs: list[Job]) -> Model:
    model = Model()
    jobs, sizes = [job[:2] for job in sized_jobs], [job[2:] for job in sized_jobs]
    greedy = {rental[0]: rental for rental in longest_first(tau, g, sized_jobs)}
    events = sorted({a for a, _ in jobs} | {d - 1 for _, d in jobs})
    running = {t: {j for j, (a, d) in enumerate(jobs) if a <= t < d} for t in events}
    peaks = [t for t, after in zip(events, events[1:]) if not running[t] <= running[after]] + events[-1:]
    peaks = [t for before, t in zip([None, *peaks], peaks) if before is None or not running[t] <= running[before]]
    homes: list[Terms] = [[] for _ in jobs]
    open_at: dict[int, Terms] = {t: [] for t in events}
    for first, (start, _) in enumerate(jobs):
        last_unit = {j: (jobs[j][1] - 1 - start) // tau for j in range(first, len(jobs))}
        held = greedy.get(first, [])
        unit = [model.variable(1, any(last_unit[j] >= k for j in held)) for k in range(max(last_unit.values()) + 1)]
        on = {j: model.variable(0, j in held) for j in last_unit}
        model.rows += [([(earlier, 1), (later, -1)], 0) for earlier, later in zip([on[first], *unit], unit)]
        for j, variable in on.items():
            homes[j].append((variable, 1))
            model.rows.append(([(unit[last_unit[j]], 1), (variable, -1)], 0))
        for t in peaks:
            clique = [j for j in running[t] if j >= first]
            for r, capacity in enumerate(g):
                if sum(sizes[j][r] for j in clique) > capacity:
                    users = [j for j in clique if sizes[j][r] > 0]
                    needed = unit[min(last_unit[j] for j in users)]
                    model.rows.append(([(needed, capacity), *((on[j], -sizes[j][r]) for j in users)], 0))
        for t in events:
            if 0 <= (t - start) // tau < len(unit):
                open_at[t].append((unit[(t - start) // tau], 1))
    model.rows += [(terms, 1) for terms in homes] + [([(v, -1) for v, _ in terms], -1) for terms in homes]
    for t in events:
        shares = (sum(sizes[j][r] for j in running[t]) / capacity for r, capacity in enumerate(g))
        model.rows.append((open_at[t], math.ceil(max(shares))))
    return model


def cp_sat(model: Model, seconds: float, threads: int) -> tuple[float, float, float]:
    from ortools.sat.python import cp_model

    problem = cp_model.CpModel()
    variables = [problem.new_bool_var("") for _ in model.costs]
    for terms, least in model.rows:
        problem.add(cp_model.LinearExpr.weighted_sum([variables[v] for v, _ in terms], [c for _, c in terms]) >= least)
    problem.minimize(cp_model.LinearExpr.weighted_sum(variables, model.costs))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    for variable, value in zip(variables, model.start):
        problem.add_hint(variable, value)
    # One worker with the full relaxation does better here than two with the default portfolio.
    solver.parameters.num_workers = 1 if threads <= 2 else threads
    solver.parameters.linearization_level = 2
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    found = solver.solve(problem) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver.best_objective_bound, solver.objective_value if found else math.inf, solver.wall_time


def highs(model: Model, seconds: float, threads: int) -> tuple[float, float, float]:
    import highspy

    solver = highspy.Highs()
    for option, value in {"output_flag": False, "time_limit": seconds, "threads": threads, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(option, value)
    for variable, cost in enumerate(model.costs):
        solver.addCol(cost, 0, 1, 0, [], [])
        solver.changeColIntegrality(variable, highspy.HighsVarType.kInteger)
    for terms, least in model.rows:
        solver.addRow(least, math.inf, len(terms), [v for v, _ in terms], [c for _, c in terms])
    solution = highspy.HighsSolution()
    solution.col_value = model.start
    solver.setSolution(solution)
    start = time.perf_counter()
    solver.run()
    info = solver.getInfo()
    return info.mip_dual_bound, info.objective_function_value, time.perf_counter() - start


def as_list(amounts: int | list[int]) -> list[int]:
    return amounts if isinstance(amounts, list) else [amounts]


def main() -> None:
    name, path, seconds, threads = sys.argv[1:]
    instance = json.loads(Path(path).read_text())
    jobs = sorted((a, d, *as_list((*size, 1)[0])) for a, d, *size in instance["jobs"])
    model = build(instance["tau"], as_list(instance["g"]), jobs)
    lower, upper, spent = {"CP-SAT": cp_sat, "HiGHS": highs}[name](model, float(seconds), int(threads))
    bracket = {"lower": math.ceil(max(lower, 0) - 1e-6), "upper": round(upper) if math.isfinite(upper) else None}
    print(json.dumps({"opt": bracket, "seconds": spent}))


if __name__ == "__main__":
    main()
