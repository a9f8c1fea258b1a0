"""Several resources and idle timeouts."""

import pickle
import random
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import numpy
import pandas
import pytest

import isdcu

# Under a timeout of 3, first-fit opens machines for [0, 17), [1, 7) and [7, 11), and pays 4. Without one, the second
# takes job 3, and job 4 opens a third.
JOBS = [(0, 9, (2, 24)), (1, 4, (0, 16)), (2, 6, (6, 4)), (7, 8, (7, 0)), (11, 14, (1, 1))]
SPY = """
import isdcu
def policy(job):
    print((job.sizes, job.capacity, job.idle_timeout, [(m.id, m.loads) for m in job.machines]), file=seen, flush=True)
    return next(iter(job.available), None)
if __name__ == "__main__":
    seen = open("seen", "w")
    isdcu.serve(policy)
"""


def pods():
    return isdcu.Instance(JOBS, tau=10, g=(8, 32), resources=["cpus", "memory"])


def first_fit(job):
    return next(iter(job.available), None)


def seen_by_a_policy(served, instance, **options):
    """In its last game."""
    Path("spy.py").write_text(SPY)
    with open("seen", "w") as seen:
        exec(SPY, names := {"seen": seen, "__name__": "spy"})
        policy = f"exec:{sys.executable} spy.py" if served else names["policy"]
        isdcu.compare(instance, policy, setting="non-clairvoyant", seconds=0, threads=1, **options)
    return [eval(line) for line in Path("seen").read_text().splitlines()][-len(instance) :]


@pytest.mark.parametrize("served", [False, True])
def test_a_policy_sees_every_resource_and_the_timeout(served):
    machines = [[], [(0, (2, 24))], [(0, (2, 24)), (1, (0, 16))], [(0, (2, 24))], [(0, (0, 0))]]
    wanted = [(job[2], (8, 32), 3, open_ones) for job, open_ones in zip(JOBS, machines, strict=True)]
    assert seen_by_a_policy(served, pods(), idle_timeout=3) == wanted
    one = isdcu.Instance([(0, 5, 2), (1, 2, 3)], tau=10, g=4)
    assert seen_by_a_policy(served, one) == [((2,), (4,), None, []), ((3,), (4,), None, [(0, (2,))])]


@pytest.mark.parametrize("resources", [2, 3, 8])
def test_available_is_what_the_built_in_algorithms_see(resources):
    dice = random.Random(resources)
    starts = [dice.randrange(300) for _ in range(200)]
    jobs = [(start, start + dice.randint(1, 40), [dice.randrange(5) for _ in range(resources)]) for start in starts]
    instance = isdcu.Instance([job for job in jobs if any(job[2])], tau=25, g=[7] * resources)
    result = isdcu.compare(instance, [first_fit, "first-fit"], setting="clairvoyant", idle_timeout=[0, 9], seconds=0)
    mine, theirs = (
        {row.idle_timeout: (row.cost, row.starts) for row in result.rows if row.algorithm == name}
        for name in ("python:first_fit", "first-fit")
    )
    assert mine == theirs and len(set(mine.values())) == 3


def test_released_constructors_give_tuples():
    machine = isdcu.Machine(0, 0, 10, 3, None, None)
    job = isdcu.Arrival(1, 2, None, [machine], 10, 4)
    assert (machine.loads, job.sizes, job.capacity, job.idle_timeout) == ((3,), (1,), (4,), None)
    assert job.available == [machine] and pickle.loads(pickle.dumps(job)) == job
    assert isdcu.Arrival(1, 2, None, [machine], 10, 4, 2).available == []


def test_an_instance_gives_back_what_it_was_given():
    instance = pods()
    assert (instance.jobs, instance.g, instance.capacity) == (JOBS, (8, 32), (8, 32))
    assert instance.resources == ("cpus", "memory")
    assert isdcu.Instance(instance.jobs, instance.tau, numpy.array([8, 32]), instance.resources) == instance
    instance.save("pods.json")
    assert isdcu.read_log("pods.json") == instance
    one = isdcu.Instance([(0, 5, [2])], tau=10, g=[4])
    assert (one.jobs, one.g, one.capacity, one.resources) == ([(0, 5, 2)], 4, (4,), None)


def test_a_frame_and_a_log_have_several_columns_of_sizes():
    frame = pandas.DataFrame([(*job[:2], *job[2]) for job in JOBS], columns=["start", "end", "cpus", "memory"])
    frame.to_csv("pods.csv", index=False)
    for columns in (["cpus", "memory"], ("cpus", "memory"), frame.columns[2:]):
        assert isdcu.Instance.from_frame(frame, size=columns, tau=10, g=(8, 32)) == pods()
        assert isdcu.read_log("pods.csv", sizes=columns, tau=10, g=(8, 32)) == pods()
    with pytest.raises(isdcu.InputError, match=r"row 0.*memory"):
        isdcu.Instance.from_frame(frame, size=["cpus", "memory"], tau=10, g=(8, 20))


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (isdcu.InputError, lambda: isdcu.Instance(JOBS, tau=10, g=8)),
        (isdcu.InputError, lambda: isdcu.Instance(JOBS, tau=10, g=(8, 32, 1))),
        (isdcu.InputError, lambda: isdcu.Instance(JOBS, tau=10, g=())),
        (isdcu.InputError, lambda: isdcu.Instance(JOBS, tau=10, g=(8, 32), resources=["cpus"])),
        (isdcu.InputError, lambda: isdcu.Instance([(0, 1, (1, -1))], tau=10, g=(8, 32))),
        (isdcu.InputError, lambda: isdcu.compare(pods(), idle_timeout=-1)),
        (isdcu.InputError, lambda: isdcu.solve("first-fit", machines=2, g=(2, 2))),
        (TypeError, lambda: isdcu.Instance(JOBS, tau=10, g={8, 32})),
        (TypeError, lambda: isdcu.Instance(JOBS, tau=10, g=(8, None))),
        (isdcu.InputError, lambda: isdcu.search("first-fit", idle_timeout=[1, 2])),
    ],
)
def test_a_wrong_list_is_refused(error, call):
    with pytest.raises(error):
        call()


def test_a_comparison_has_timeouts_and_starts():
    result = isdcu.compare(pods(), "first-fit", setting="non-clairvoyant", idle_timeout=(0, 3))
    assert [(row.idle_timeout, row.cost, row.starts) for row in result.rows] == [(None, 3, 3), (0, 4, 4), (3, 4, 3)]
    assert result.starts["first-fit/non-clairvoyant/idle=0"] == 4
    result.save("costs.csv")
    pandas.testing.assert_frame_equal(result.to_frame(), pandas.read_csv("costs.csv"))

    plain = isdcu.compare(pods(), "first-fit", setting="non-clairvoyant")
    assert plain.rows == [("first-fit", "non-clairvoyant", 3, 3, 3, 1)]
    assert (plain.to_frame().shape, plain.starts) == ((1, 6), {"first-fit/non-clairvoyant": 3})


def test_a_timeout_is_a_duration():
    log = isdcu.read_log("examples/cluster.csv", tau="1h", g=8)
    for timeout in ("10m", timedelta(minutes=10), 600):
        rows = isdcu.compare(log, "first-fit", idle_timeout=timeout, seconds=0).rows
        assert {row.idle_timeout for row in rows} == {None, 600}
    assert isdcu.compare(log, "first-fit", idle_timeout=[], seconds=0).to_frame().shape == (2, 6)
    # The unit of a log's numbers outlasts pickling.
    Path("log.csv").write_text("start,end\n0,1\n5,6\n")
    minutes = pickle.loads(pickle.dumps(isdcu.read_log("log.csv", tau=1, time_unit="min")))
    rows = isdcu.compare(minutes, "first-fit", setting="clairvoyant", idle_timeout=[0.5, 5]).rows
    assert [(row.idle_timeout, row.cost, row.starts) for row in rows] == [(None, 2, 2), (0.5, 4, 2), (5, 11, 1)]


def test_a_search_is_the_commands(command):
    game = isdcu.search("first-fit", g=(4, 6), max_size=(3, 5), tau=10, idle_timeout=2, jobs=8, steps=300)
    options = ["-g", "4,6", "--max-size", "3,5", "--tau", 10, "--idle-timeout", 2, "--jobs", 8, "--steps", 300]
    assert game.to_dict() == command.json("search", "-a", "first-fit", *options)
    assert (game.idle_timeout, game.instance.g) == (2, (4, 6))
    assert isdcu.replay(game, first_fit).placements == game.placements
    assert isdcu.replay(game, first_fit, idle_timeout=0).idle_timeout == 0
    assert isdcu.play("theorem4", "first-fit").idle_timeout is None


def test_another_process_unpickles_the_same():
    result = isdcu.compare(pods(), "first-fit", idle_timeout=3)
    result.save("here.svg")
    script = """
import pickle, sys
result, rows = pickle.load(sys.stdin.buffer)
result.save("there.svg")
print(result.instance.jobs, result.instance.resources, rows)"""
    sent = pickle.dumps((result, result.rows))
    done = subprocess.run([sys.executable, "-c", script], input=sent, capture_output=True, check=True)
    assert done.stdout.decode() == f"{JOBS} ('cpus', 'memory') {result.rows}\n"
    assert "idle_timeout=3, starts=3" in done.stdout.decode()
    assert Path("there.svg").read_text() == Path("here.svg").read_text()
