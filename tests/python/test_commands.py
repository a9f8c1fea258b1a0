"""Each function gives what the command gives, and files pass both ways."""

import base64
import html
import json
import os
import pickle
import re
from datetime import timedelta
from fractions import Fraction
from pathlib import Path

import pandas
import pytest

import isdcu

TRAP = [(0, 5), (6, 11), (7, 10)]
LOG = ["examples/cluster.csv", "--tau", "1h", "-g", 8, "--sizes", "cpus"]


def cluster():
    return isdcu.read_log("examples/cluster.csv", tau="1h", g=8, sizes="cpus")


def test_play(command):
    game = isdcu.play("theorem3", "least-idle", n=50)
    assert game.to_dict() == command.json("play", "theorem3", "-a", "least-idle", "-n", 50)
    assert (game.ratio, game.cost, game.opt.lower, game.opt.upper) == (Fraction(100, 51), 100, 51, 51)
    assert len(game.instance.jobs) == len(game.placements) == len(game.offline) == 100
    assert isdcu.play("pinning", "best-fit", capacity=3, size=4) == isdcu.play("pinning", "best-fit", g=3, n=4)
    coins = isdcu.play("theorem3", "random-fit", seed=5)
    assert coins.estimate._asdict() == command.json("play", "theorem3", "-a", "random-fit", "--seed", 5)["estimate"]


def test_search_and_its_files(command):
    game = isdcu.search("first-fit", g=2, jobs=20, max_length=1, steps=3000, seed=3, out="mine.json")
    options = ["-a", "first-fit", "-g", 2, "--jobs", 20, "--max-length", 1, "--seed", 3]
    assert game.to_dict() == command.json("search", *options, "--steps", 3000, "-o", "theirs.json")
    assert sorted(os.listdir()) == ["examples", "mine.json", "theirs.json"]
    assert command.json("replay", "mine.json")["ratio"] == game.to_dict()["ratio"]
    assert isdcu.replay("theirs.json").placements == game.placements
    for start in (game, game.instance, Path("theirs.json")):
        assert isdcu.search("first-fit", from_=start, steps=10).ratio >= game.ratio

    command.run("search", *options, "--steps", 500, "--checkpoint", "state.json")
    assert isdcu.search(resume="state.json", steps=1000).algorithm == "first-fit"
    assert json.loads(Path("state.json").read_text())["steps"] >= 1000


def test_audit(command):
    audit = isdcu.audit("expire-earliest", jobs=60, steps=2000, max_ratio=2.5)
    assert os.listdir() == ["examples"]
    theirs = command.json(
        "audit", "-a", "expire-earliest", "--jobs", 60, "--steps", 2000, "--max-ratio", "5/2", status=1
    )
    assert audit.to_dict() == {**theirs, "file": "", "smallest": {**theirs["smallest"], "file": ""}}
    assert audit.worst.to_dict() == json.loads(Path("worst-game.json").read_text())
    assert not audit and not audit.passed and audit.ratio >= audit.smallest.ratio > Fraction(5, 2)
    assert audit.growth == {step["jobs"]: Fraction(step["ratio"]) for step in theirs["growth"]}
    assert isdcu.audit("least-idle", jobs=30, steps=100, max_ratio=Fraction(2)).passed


def test_a_function_is_played_at_the_given_unit():
    seen = set()

    def cleaned(job):
        seen.add(job.tau)
        return next((m for m in job.available if m.load or job.time - m.idle_since >= 20), None)

    audit = isdcu.audit(cleaned, tau=timedelta(hours=1), g=8, steps=300, max_ratio=10)
    assert not audit.passed and not audit.inconclusive and audit.worst_short.ratio >= 21
    assert isdcu.search(cleaned, tau="1h", steps=300).instance.tau == 3600
    assert seen == {3600}
    with pytest.warns(isdcu.IsdcuWarning, match="needs --tau"):
        isdcu.search(cleaned, steps=10)


def test_compare_and_optimum(command):
    result = isdcu.compare(cluster())
    assert result.to_dict() == command.json("compare", *LOG, "--csv", "theirs.csv")
    assert str(result).split() == command.run("compare", *LOG).stdout.split()
    pandas.testing.assert_frame_equal(result.to_frame(), pandas.read_csv("theirs.csv"))
    result.save("mine.csv")
    assert Path("mine.csv").read_text() == Path("theirs.csv").read_text()
    assert result.rows[0] == ("expire-latest", "clairvoyant", 39, 33, 33, Fraction(13, 11))
    assert isdcu.compare("examples/cluster.csv", tau=timedelta(hours=1), g=8, sizes="cpus") == result

    trap = isdcu.Instance(TRAP, tau=10)
    trap.save("trap.json")
    assert isdcu.read_log("trap.json") == trap and trap.jobs == TRAP
    assert isdcu.optimum(trap).to_dict() == command.json("opt", "trap.json")
    assert isdcu.optimum(trap).opt == (2, 2)
    assert isdcu.compare(trap, "least-idle", setting="clairvoyant").costs == {"least-idle/clairvoyant": 3}
    assert isdcu.compare(isdcu.Instance([], tau=1), "best-fit").rows[0].ratio == 1


def test_solve_prove_and_verify(command):
    solved = isdcu.solve("least-idle", machines=2, threads=1)
    assert solved.to_dict() == command.json("solve", "-a", "least-idle", "--machines", 2, "--threads", 1)
    assert solved.value == solved.limit == Fraction(3, 2)
    assert isdcu.replay(solved, repeat=20).ratio > Fraction(7, 5)

    proof = isdcu.prove(Fraction(3, 2), setting="clairvoyant", threads=1, coq="mine.v")
    assert proof.to_dict() == command.json("prove", "--ratio", "3/2", "--setting", "clairvoyant", "--threads", 1)
    proof.save("proof.json")
    assert isdcu.verify("proof.json").to_dict() == command.json("verify", "proof.json", "--coq", "theirs.v")
    assert Path("mine.v").read_text() == Path("theirs.v").read_text()
    assert isdcu.verify(proof).ratio == Fraction(3, 2)
    assert isdcu.play(proof, "fit-first").ratio == isdcu.play("certificate:proof.json", "fit-first").ratio >= 1.5

    none = isdcu.prove("2/1", jobs=2, out="none.json")
    assert not none and none.ratio is None and not os.path.exists("none.json")
    assert none.to_dict()["found"] is False


def test_mixtures(command):
    proof = isdcu.prove("4/3", randomised=True, setting="clairvoyant", seconds=250, threads=1, out="mixture.json")
    assert proof.randomised and proof.ratio >= Fraction(4, 3) and "<img" in proof._repr_html_()
    assert isdcu.verify(proof, svg="mine.svg").to_dict() == command.json(
        "verify", "mixture.json", "--svg", "theirs.svg"
    )
    assert Path("mine.svg").read_text() == Path("theirs.svg").read_text()
    assert (
        isdcu.play(proof, lambda job: None).weighted_ratio
        == isdcu.play(proof, "always-new").weighted_ratio
        >= proof.ratio
    )


def test_pictures_are_those_of_the_command(command):
    game = isdcu.solve("least-idle", machines=2, threads=1)
    command.run(
        "solve",
        "-a",
        "least-idle",
        "--machines",
        2,
        "--threads",
        1,
        "--html",
        "a.html",
        "--svg",
        "a.svg",
        "--tikz",
        "a.tex",
    )
    for suffix in (".html", ".svg", ".tex"):
        game.save("b" + suffix)
        assert Path("b" + suffix).read_text() == Path("a" + suffix).read_text()


def results():
    trap = isdcu.Instance(TRAP, tau=10)
    return [
        isdcu.play("theorem3", "least-idle", n=500),
        isdcu.audit("least-idle", jobs=10, steps=10),
        isdcu.optimum(trap),
        isdcu.compare(cluster(), ["best-fit"]),
        isdcu.prove("3/2"),
        isdcu.prove("2/1", jobs=2),
        cluster(),
    ]


def test_results_are_short_and_can_be_pickled():
    for result in results():
        copy = pickle.loads(pickle.dumps(result))
        assert len(repr(result)) < 100 and "\n" not in repr(result)
        assert (copy, repr(copy), str(copy), copy.to_dict()) == (result, repr(result), str(result), result.to_dict())
        assert copy._repr_html_() == result._repr_html_()
    assert isdcu.optimum(pickle.loads(pickle.dumps(cluster()))).to_dict()["read"] == cluster().read


def test_in_a_notebook_a_name_stays_text_and_nothing_is_shared():
    def policy(job):
        return None

    policy.__name__ = '"><script>alert(1)</script>'
    game = isdcu.play("theorem3", policy)
    for result in (game, game.page(), *results()):
        tags = re.findall(r"<(\w+)([^>]*)>", result._repr_html_())
        assert {name for name, _ in tags} <= {"pre", "img", "iframe"}
        assert all('sandbox="allow-scripts"' in rest for name, rest in tags if name == "iframe")
    picture = base64.b64decode(re.search(r'base64,([^"]*)', game._repr_html_())[1]).decode()
    assert "<script" not in picture and policy.__name__ in html.unescape(picture)


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (lambda: isdcu.play("theorem3", "leest-idle"), "play theorem3 -a leest-idle"),
        (lambda: isdcu.play("theorem3", "best-fit", g=0), "play theorem3 -a best-fit -g 0"),
        (lambda: isdcu.search("best-fit", jobs=2**70), f"search -a best-fit --jobs {2**70}"),
        (lambda: isdcu.search("best-fit", jobs=2.5), "search -a best-fit --jobs 2.5"),
        (lambda: isdcu.search("best-fit", seed=-1), "search -a best-fit --seed=-1"),
        (lambda: isdcu.search("best-fit", seconds=float("nan")), "search -a best-fit --seconds nan"),
        (lambda: isdcu.search("best-fit", setting="psychic"), "search -a best-fit --setting psychic"),
        (lambda: isdcu.search("best-fit", memory="1K"), "search -a best-fit --memory 1K"),
        (lambda: isdcu.search("best-fit", out="no/such.json"), "search -a best-fit -o no/such.json"),
        (lambda: isdcu.prove("0/3"), "prove --ratio 0/3"),
        (lambda: isdcu.replay("missing.json"), "replay missing.json"),
        (lambda: isdcu.verify("examples/jobs.json"), "verify examples/jobs.json"),
        (lambda: isdcu.read_log("examples/cluster.csv"), "opt examples/cluster.csv"),
        (
            lambda: isdcu.read_log("examples/sacct.txt", tau=1, columns=("a", "b")),
            "opt examples/sacct.txt --tau 1 --columns a,b",
        ),
    ],
)
def test_bad_input_gets_the_message_of_the_command(command, call, arguments):
    with pytest.raises(isdcu.InputError) as caught:
        call()
    assert isinstance(caught.value, ValueError) and str(caught.value) == command.complaint(*arguments.split())


@pytest.mark.parametrize(
    ("call", "saying"),
    [
        (lambda: isdcu.search("best-fit", max_lenght=1), "did you mean 'max_length'"),
        (lambda: isdcu.search("best-fit", g="4"), "g must be a whole number"),
        (lambda: isdcu.search("best-fit", g=True), "g must be a whole number"),
        (lambda: isdcu.search("best-fit", g=2, capacity=2), "more than once"),
        (lambda: isdcu.search("best-fit", cyclic="no"), "True or False"),
        (lambda: isdcu.search(7), "a name or a function"),
        (lambda: isdcu.play(None, "best-fit"), "an adversary"),
        (lambda: isdcu.replay(3), "must be a path"),
        (lambda: isdcu.optimum(TRAP), "must be a path"),
        (lambda: isdcu.optimum(cluster(), g=4), "already read"),
        (lambda: isdcu.Instance([(0, object())], tau=1), "a job is"),
        (lambda: isdcu.Instance("jobs.json", tau=1), "read_log"),
    ],
)
def test_a_wrong_type_is_named(call, saying):
    with pytest.raises(TypeError, match=saying):
        call()


@pytest.mark.parametrize("job", [(3, 3), (5, 1), (0, 1.5), (0, 2**61), (0, 1, 2), (0,), (0, None), (0, float("nan"))])
def test_a_bad_job_is_refused(job):
    with pytest.raises(isdcu.InputError, match="^Instance: "):
        isdcu.Instance([(0, 1), job], tau=10)


def test_a_wrong_game_fails_its_check(command):
    Path("game.json").write_text(json.dumps({**isdcu.play("theorem3", "best-fit").to_dict(), "cost": 1}))
    with pytest.raises(isdcu.CheckFailure) as caught:
        isdcu.replay("game.json")
    assert str(caught.value) == command.complaint("replay", "game.json", status=1)


def test_no_input_is_overwritten():
    Path("log.csv").write_text("start,end\n0,5\n")
    with pytest.raises(isdcu.InputError, match="would overwrite it"):
        isdcu.compare("log.csv", tau=10, csv="./log.csv")
    with pytest.raises(isdcu.InputError, match=r"must end in one of \.json"):
        isdcu.optimum("log.csv", tau=10).save("log.csv")
    assert Path("log.csv").read_text() == "start,end\n0,5\n"


def test_a_name_that_is_not_utf8():
    name = os.fsdecode(b"caf\xe9.json")
    isdcu.Instance(TRAP, tau=10).save(name)
    assert "img" in isdcu.optimum(name)._repr_html_() and b"caf\xe9.json" in os.listdir(b".")


def test_doubts_about_a_log_are_warnings_and_notes(capsys):
    Path("log.csv").write_text("start,end,cpus\n1772442000000,1772442060000,2\n")
    with pytest.warns(isdcu.IsdcuWarning, match="milliseconds") as caught:
        isdcu.read_log("log.csv", tau="1h")
    assert caught[0].filename == __file__ and "--sizes auto" in capsys.readouterr().err
    assert isdcu.read_log("log.csv", tau="1h", time_unit="ms", quiet=True).jobs == [(1772442000, 1772442060)]
    assert capsys.readouterr() == ("", "")
