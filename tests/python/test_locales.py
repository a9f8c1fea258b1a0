"""Nothing that the package or the program reads or writes depends on the locale."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

# German has a decimal comma. Turkish has one too, and its I and i are not each other's case; in its older encoding,
# their other cases are single bytes. C shows that the expected values are right.
LOCALES = ["C", "de_DE.UTF-8", "tr_TR.UTF-8", "tr_TR.ISO-8859-9"]

# Each holds the jobs (0.5, 1.25) and (1000.125, 2000) in seconds, of sizes 1 and 2.
LOGS = {
    "plain.csv": "start,end,cpus\n0.5,1.25,1\n1000.125,2e3,2\n",
    "comma.csv": "start;end;cpus\n0,5;1,25;1\n1000,125;2000;2\n",
    "capitals.csv": "ID,BEGIN_TIME,FINISH_TIME,CPUS\n1,0.5,1.25,1\n2,1000.125,2000,2\n3,7,NULL,1\n",
    "lengths.csv": "START,DURATION,CPUS\n0.5,PT0.75S,1\n1000.125,PT16M39.875S,2\n",
    "units.csv": "START_MS,FINISH_MS,CPUS\n500,1250,1\n1000125,2000000,2\n",
    "plain.json": '[{"start": 0.5, "end": 1.25, "cpus": 1}, {"start": 1000.125, "end": 2.0e3, "cpus": 2}]',
    "capitals.jsonl": '{"BEGIN": 0.500, "FINISH": 1.250, "CPUS": 1}\n{"BEGIN": 1000.125, "FINISH": 2000, "CPUS": 2}\n',
}
JOBS = [[500, 1250, 1], [1000125, 2000000, 2]]
PICTURES = ["svg", "tikz", "html"]

# What is written: the function, its arguments, its options, and the options that name its files.
WRITERS = {
    "compare": (["plain.csv"], {"tau": "0.5h", "round": 0.125, "seconds": 60.5}, ["csv", *PICTURES]),
    "play": (["theorem3", "random-fit"], {"n": 40, "seconds": 60.5}, ["out", *PICTURES]),
    "search": (["best-fit"], {"steps": 2000, "jobs": 8, "threads": 1}, ["out", *PICTURES]),
    "prove": (["5/4"], {"setting": "clairvoyant", "threads": 1}, ["out", "html"]),
}

PRELUDE = """
import isdcu, json, locale, pathlib, sys
locale.setlocale(locale.LC_ALL, "")
assert (locale.localeconv()["decimal_point"] == ",") == (locale.setlocale(locale.LC_NUMERIC) != "C")
"""


@pytest.fixture(scope="session", params=LOCALES)
def abroad(request, tmp_path_factory):
    """The environment of a user with this locale."""
    if request.param == "C":
        return {**os.environ, "LC_ALL": "C"}
    folder = tmp_path_factory.mktemp("locales")
    language, encoding = request.param.split(".")
    plain = {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}
    subprocess.run(["localedef", "-i", language, "-f", encoding, folder / request.param], check=True, env=plain)
    return {**os.environ, "LOCPATH": str(folder), "LC_ALL": request.param}


@pytest.fixture(autouse=True)
def logs(in_a_folder_of_its_own):
    for name, text in LOGS.items():
        Path(name).write_text(text)


def output(environment, *command):
    done = subprocess.run(list(map(str, command)), env=environment, capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout


def package(environment, source):
    return output(environment, sys.executable, "-c", PRELUDE + source)


def program(environment, *arguments):
    return output(environment, os.environ["ISDCU"], *arguments)


@pytest.mark.parametrize("name", LOGS)
def test_the_package_reads_logs(abroad, name):
    source = f"log = isdcu.read_log({name!r}, tau='1.5s', g=2, sizes='auto'); print(json.dumps([log.tau, log.jobs]))"
    assert json.loads(package(abroad, source)) == [1500, JOBS]


@pytest.mark.parametrize("name", LOGS)
def test_the_program_reads_logs(abroad, name):
    found = json.loads(program(abroad, "opt", name, "--tau", "1.5s", "-g", 2, "--sizes", "auto", "--json"))
    assert found["opt"] == {"lower": 1 + 667, "upper": 1 + 667}
    assert [found["read"][key] for key in ("first", "last", "longest_length")] == [0.5, 2000, 999.875]


@pytest.mark.parametrize(
    ("options", "tau"),
    [
        ("tau='0.5h'", 1_800_000),
        ("tau='PT1.5M'", 90_000),
        ("tau=decimal.Decimal('2.125')", 2125),
        ("tau=datetime.timedelta(seconds=1.5)", 1500),
        ("tau='1.5min', columns=('begin_time', 'finish_time')", 90_000),
    ],
)
def test_the_package_reads_options(abroad, options, tau):
    assert (
        int(package(abroad, f"import datetime, decimal; print(isdcu.read_log('capitals.csv', {options}).tau)")) == tau
    )


def test_the_package_reads_frames(abroad):
    frame = "pandas.DataFrame({'start': [0.5, 1000.125], 'end': ['1.25', '2000'], 'cpus': [1.0, 2.0]})"
    source = f"import pandas; print(json.dumps(isdcu.Instance.from_frame({frame}, size='cpus', tau=1, g=2).jobs))"
    assert json.loads(package(abroad, source)) == JOBS


def test_the_package_reads_its_own_decimals(abroad):
    source = "game = isdcu.play('theorem3', 'random-fit', n=5); assert isdcu.replay(game).to_dict() == game.to_dict()"
    assert package(abroad, source + "; print('estimate' in game.to_dict())") == b"True\n"


def written(run, environment, files):
    printed = run(environment)
    contents = {name: Path(name).read_bytes() for name in files}
    for name in files:
        os.remove(name)
    return {"stdout": printed, **contents}


@pytest.mark.parametrize("name", WRITERS)
def test_the_package_writes_the_same(abroad, name):
    arguments, options, files = WRITERS[name]
    source = f"""
result = isdcu.{name}(*{arguments}, **{options}, **{{file: file for file in {files}}})
sys.stdout.buffer.write((str(result) + json.dumps(result.to_dict())).encode())
"""
    home = {**abroad, "LC_ALL": "C"}
    theirs, ours = (written(lambda where: package(where, source), where, files) for where in (abroad, home))
    assert theirs == ours


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("form", [[], ["--json"]], ids=["text", "json"])
def test_the_program_writes_the_same(abroad, name, form):
    arguments, options, files = WRITERS[name]
    words = {
        "play": [arguments[0], "-a", arguments[-1]],
        "search": ["-a", *arguments],
        "prove": ["--ratio", *arguments],
    }
    command = [name, *words.get(name, arguments), *form]
    for option, value in [*options.items(), *zip(files, files, strict=True)]:
        command += [f"-{option}" if len(option) == 1 else f"--{option}", value]
    home = {**abroad, "LC_ALL": "C"}
    theirs, ours = (written(lambda where: program(where, *command), where, files) for where in (abroad, home))
    assert theirs == ours
