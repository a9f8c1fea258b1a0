"""A function in the same process."""

import copy
import functools
import gc
import importlib.util
import random
import sys
import threading
import traceback
from fractions import Fraction
from pathlib import Path

import pytest
from conftest import ROOT

import isdcu

SPY = """
import isdcu, sys
def policy(job):
    print(job, file=seen, flush=True)
    return job.available[job.time % len(job.available)] if job.available and job.number % 7 else None
if __name__ == "__main__":
    seen = open("seen", "w")
    isdcu.serve(policy)
"""


def first_fit(job):
    return next(iter(job.available), None)


def random_instance(seed, count=150):
    dice = random.Random(seed)
    starts = [dice.randrange(400) for _ in range(count)]
    return isdcu.Instance([(start, start + dice.randint(1, 60), dice.randint(1, 3)) for start in starts], tau=25, g=4)


def cost_of(policy, instance, setting):
    return isdcu.compare(instance, policy, setting=setting, seconds=0).rows[0].cost


@pytest.mark.parametrize("setting", ["clairvoyant", "non-clairvoyant"])
def test_it_sees_what_it_would_under_exec(setting):
    instance = random_instance(1)
    Path("spy.py").write_text(SPY)
    theirs = cost_of(f"exec:{sys.executable} spy.py", instance, setting)
    with open("mine", "w") as seen:
        exec(SPY, names := {"seen": seen, "__name__": "spy"})
        assert cost_of(names["policy"], instance, setting) == theirs
    assert Path("mine").read_text() == Path("seen").read_text()
    assert ("departures=[" in Path("mine").read_text()) == (setting == "clairvoyant")


def test_a_search_finds_what_it_would_under_exec(command):
    Path("policy.py").write_text("import isdcu\nisdcu.serve(lambda job: next(iter(job.available), None))")
    theirs = command.json("search", "-a", f"exec:{sys.executable} policy.py", "-g", 2, "--jobs", 15, "--steps", 400)
    game = isdcu.search(first_fit, g=2, jobs=15, steps=400, out="game.json")
    assert game.to_dict() == {**theirs, "algorithm": "python:first_fit"}
    assert command.json("replay", "game.json", "-a", "first-fit")["placements"] == game.placements


@pytest.mark.parametrize("setting", ["clairvoyant", "non-clairvoyant"])
def test_what_it_keeps_stays_as_it_was(setting):
    kept = []

    def hoarder(job):
        for thing in (job, job.machines, *job.machines, *(machine.departures for machine in job.machines)):
            if dice.random() < 0.1:
                kept.append((thing, copy.deepcopy(thing)))
        return first_fit(job)

    dice, instance = random.Random(0), random_instance(2)
    assert cost_of(hoarder, instance, setting) == cost_of("first-fit", instance, setting)
    gc.collect()
    assert len(kept) > 100 and all(thing == then for thing, then in kept)


def test_what_it_changes_does_not_last():
    class Other(isdcu.Machine):
        __slots__ = ()

    def watcher(seen, vandal):
        def policy(job):
            seen.append(repr(job))
            choice = copy.copy(first_fit(job))
            for machine in job.machines if vandal else []:
                machine.departures.append("x")
                machine.load, machine.id, machine.idle_since = -5, None, [] if job.number % 2 else machine
                del machine.expires
                if job.number % 3 == 0:
                    machine.__class__ = Other
            job.machines.clear()
            return choice

        return policy

    tidy, wrecked, instance = [], [], random_instance(3)
    assert cost_of(watcher(tidy, False), instance, "clairvoyant") == cost_of(
        watcher(wrecked, True), instance, "clairvoyant"
    )
    assert tidy == wrecked


def test_games_come_one_after_another_on_the_calling_thread():
    class WithMemory:
        last, games, threads = -1, 0, set()

        def __call__(self, job):
            assert job.number in (0, self.last + 1)
            self.last, self.games = job.number, self.games + (job.number == 0)
            self.threads.add(threading.get_ident())
            return first_fit(job)

    policy = WithMemory()
    isdcu.search(policy, g=2, jobs=30, steps=500, threads=4)
    isdcu.audit(policy, jobs=20, steps=100, threads=4)
    result = isdcu.compare(random_instance(4), [policy, "first-fit", functools.partial(policy)], threads=4, seconds=0)
    assert policy.games > 100 and policy.threads == {threading.get_ident()}
    assert {row.algorithm for row in result.rows} == {"python:WithMemory", "python:WithMemory#2", "first-fit"}
    assert len({row.cost for row in result.rows}) == 1


CALLS = [
    lambda policy: isdcu.play("theorem3", policy),
    lambda policy: isdcu.search(policy, steps=1000),
    lambda policy: isdcu.audit(policy, steps=1000),
    lambda policy: isdcu.compare(random_instance(5), ["best-fit", policy]),
    lambda policy: isdcu.replay(isdcu.play("theorem3", "best-fit"), policy),
]


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("error", [KeyError("mine"), isdcu.CheckFailure("mine"), SystemExit(3)])
def test_an_exception_comes_back_as_itself(call, error):
    def fails_late(job):
        if job.number == 5:
            raise error

    with pytest.raises(type(error)) as caught:
        call(fails_late)
    assert caught.value is error and traceback.extract_tb(caught.tb)[-1].name == "fails_late"


@pytest.mark.parametrize("call", CALLS)
def test_an_illegal_choice_names_the_job_and_the_machine(call):
    with pytest.raises(
        isdcu.CheckFailure, match=r"'python:<lambda>' stopped the game at job \d+ .*machine \d+"
    ) as caught:
        call(lambda job: job.machines[0] if job.machines else None)
    assert isdcu.replay(caught.value.game).placements == caught.value.game.placements


@pytest.mark.parametrize(
    "answer", [0, "new", False, *(isdcu.Machine(id, 0, 0, 0, 0, None) for id in (-1, 7, 2**80, "a"))]
)
def test_any_other_answer_is_refused(answer):
    with pytest.raises(isdcu.CheckFailure, match="job 0 at time 0: (a policy returns a Machine or None|machine)"):
        isdcu.play("theorem3", lambda job: answer)


def test_coins_are_seeded_and_the_callers_own_are_left_alone():
    def any_fit(job):
        return random.choice(job.available) if job.available else None

    before = random.getstate()
    games = [isdcu.play("theorem5", any_fit, n=4, tosses_coins=True, seed=seed) for seed in (1, 1, 2)]
    assert games[0] == games[1] and games[0].placements != games[2].placements
    assert games[0].estimate.low < games[0].estimate.high and random.getstate() == before


def test_a_policy_may_call_the_package_and_threads_may_share_it():
    def thoughtful(job):
        assert isdcu.play("theorem4", first_fit).cost == 3
        return first_fit(job)

    costs = []
    threads = [threading.Thread(target=lambda: costs.append(isdcu.play("theorem3", thoughtful).cost)) for _ in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert costs == [isdcu.play("theorem3", thoughtful).cost] * 3 == [20] * 3


def test_solve_refuses_a_function():
    with pytest.raises(isdcu.InputError, match="a Python function may keep memory"):
        isdcu.solve(first_fit, machines=2)


@pytest.mark.parametrize(("name", "g"), [("most_idle", 1), ("big_fleet", 1), ("round_robin", 4), ("scan_five", 2)])
def test_policies_that_are_broken_only_at_scale_fail_the_audit(name, g):
    spec = importlib.util.spec_from_file_location("policies", ROOT / "tests" / "bench" / "policies.py")
    spec.loader.exec_module(policies := importlib.util.module_from_spec(spec))
    audit = isdcu.audit(policy := getattr(policies, name), g=g, steps=2500, max_ratio="9/2")
    assert not audit.passed and list(audit.growth) == [30, 200, max(1000, 500 * g)]
    assert isdcu.replay(audit.smallest, policy).ratio > Fraction(9, 2) and len(audit.smallest.placements) < 200


class Empty(Exception):
    def __len__(self):
        return 0


class Undecided(Exception):
    def __bool__(self):
        raise ValueError("ambiguous")


@pytest.mark.parametrize("kind", [Empty, Undecided])
@pytest.mark.parametrize(
    "call",
    [
        lambda policy: isdcu.play("theorem3", policy),
        lambda policy: isdcu.search(policy, steps=9),
        lambda policy: isdcu.audit(policy, steps=9),
        lambda policy: isdcu.compare(isdcu.Instance([(0, 1)], tau=1), policy),
        lambda policy: isdcu.replay(isdcu.play("theorem3", "best-fit", n=2), policy),
    ],
)
def test_an_exception_need_not_be_true(call, kind):
    def policy(job):
        raise kind

    with pytest.raises(kind):
        call(policy)
