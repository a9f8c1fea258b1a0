"""The keywords are the options of the table, and get its warnings."""

import inspect
import re
import warnings

import pytest

import isdcu
from isdcu import _options

JOBS = isdcu.Instance([(0, 5), (6, 11)], tau=10)
ONLY_IN_PYTHON = {"audit": {"memory"}, "verify": {"out"}}


@pytest.mark.parametrize("name", ["play", "search", "replay", "compare", "opt", "solve", "prove", "verify", "audit"])
def test_the_keywords_are_the_options_of_the_command(command, name):
    parameters = inspect.signature(getattr(isdcu, "optimum" if name == "opt" else name)).parameters
    group = getattr(_options, re.search(r"groups\.(\w+)", parameters["options"].annotation)[1])
    own = [key for key, one in parameters.items() if one.kind is one.KEYWORD_ONLY or key == "ratio"]
    keywords = {_options._LONG_NAMES.get(key, key).replace("_", "-") for key in [*own, *group.__annotations__]}
    options = set(re.findall(r"^  (?:-\w,|   ) --([a-z-]+)", command.run(name, "--help").stdout, re.MULTILINE))
    options |= ONLY_IN_PYTHON.get(name, set()) | ({"tosses-coins"} if "algorithm" in options else set())
    assert keywords == options - {"algorithm", "json", "help", "version", "randomized"}


@pytest.mark.parametrize(
    ("option", "call"),
    [
        ("seed", lambda: isdcu.optimum(JOBS, seed=1)),
        ("seed", lambda: isdcu.compare(JOBS, "first-fit", seed=1)),
        ("seed", lambda: isdcu.prove("3/2", seed=1)),
        ("threads", lambda: isdcu.verify(isdcu.prove("3/2"), threads=1)),
        ("size", lambda: isdcu.play("theorem4", "first-fit", n=3)),
        ("timeout", lambda: isdcu.play("theorem4", lambda job: None, timeout=1)),
        ("tosses-coins", lambda: isdcu.play("theorem4", "first-fit", tosses_coins=True)),
        ("axis", lambda: isdcu.replay(isdcu.play("theorem4", "first-fit"), axis="even")),
        ("sizes", lambda: isdcu.search("first-fit", steps=9, from_=JOBS, sizes="auto")),
        ("split", lambda: isdcu.read_log("examples/jobs.json", split=True)),
        ("memory", lambda: isdcu.audit("first-fit", steps=9, n=2, jobs=6, memory=64)),
    ],
)
def test_a_keyword_that_has_no_effect_is_a_warning(option, call):
    with pytest.warns(isdcu.IsdcuWarning, match=f"^--{option} has no effect: ") as caught:
        call()
    assert [warning.filename for warning in caught] == [__file__]


def test_a_keyword_that_has_an_effect_is_none():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert isdcu.play("theorem3", "first-fit", seed=1, n=2, quiet=True).to_dict()["seed"] == 1
        isdcu.play("theorem4", lambda job: None, tosses_coins=True, svg="game.svg", axis="linear")
        isdcu.compare(JOBS, seed=1)
        isdcu.search("first-fit", steps=9, from_=JOBS, round=2)
