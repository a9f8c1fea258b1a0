"""Ctrl-C, progress, the notebook and types: what needs an interpreter of its own."""

import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest
from conftest import ROOT

INTERRUPTED = """
import isdcu, random, signal, sys, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits it ignored
calls = 0
def first_fit(job):
    return next(iter(job.available), None)
def falls_asleep(job):
    global calls
    if (calls := calls + 1) > 60_000:
        print(flush=True)
        time.sleep(9999)
    return first_fit(job)
starts = [random.randrange(3000) for _ in range(5000)]
hard = isdcu.Instance([(start, start + random.randint(1, 200), random.randint(1, 9)) for start in starts], 60, 16)
if "asleep" not in sys.argv[1]:
    threading.Timer(1, lambda: print(flush=True)).start()
try:
    eval(sys.argv[1])
except KeyboardInterrupt as stopped:
    if isinstance(stopped.result, isdcu.Game):
        assert isdcu.replay(stopped.result, seconds=0).ratio > 1
    print(type(stopped.result).__name__)
"""


@pytest.mark.parametrize(
    ("call", "result"),
    [
        ("isdcu.search('first-fit', g=2, jobs=50, seconds=9999)", "Game"),
        ("isdcu.search(first_fit, g=2, jobs=50, seconds=9999)", "Game"),
        ("isdcu.search(falls_asleep, g=2, jobs=50, seconds=9999)", "Game"),
        ("isdcu.audit('first-fit', seconds=9999)", "Audit"),
        ("isdcu.audit(falls_asleep, jobs=50, seconds=9999)", "Game"),
        ("isdcu.compare(hard, 'first-fit', seconds=9999)", "Comparison"),
        ("isdcu.compare(hard, lambda job: None, setting='non-clairvoyant', seconds=9999)", "Comparison"),
        ("isdcu.compare(hard, [lambda job: falls_asleep(job) for _ in range(7)])", "NoneType"),
        ("isdcu.solve('least-idle', machines=8)", "Game"),
        ("isdcu.prove('9/5', setting='clairvoyant', seconds=9999)", "Proof"),
    ],
)
def test_ctrl_c_keeps_what_was_found(call, result):
    with subprocess.Popen([sys.executable, "-c", INTERRUPTED, call], stdout=subprocess.PIPE, text=True) as process:
        try:
            process.stdout.readline()
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=120)[0].strip(), process.returncode) == (result, 0)
        finally:
            process.kill()


@pytest.mark.parametrize("algorithm", ["'first-fit'", "lambda job: None"])
def test_the_interpreter_may_end_during_a_call(algorithm):
    work = f"lambda: isdcu.search({algorithm}, jobs=20, seconds=9999)"
    source = f"import isdcu, threading, time; threading.Thread(target={work}, daemon=True).start(); time.sleep(0.5)"
    subprocess.run([sys.executable, "-c", source], check=True, timeout=120)


@pytest.mark.parametrize("algorithm", ["'first-fit'", "lambda job: None"])
@pytest.mark.parametrize("quiet", [False, True])
def test_progress_in_a_terminal(algorithm, quiet):
    screen, terminal = pty.openpty()
    source = f"import isdcu, sys; isdcu.search({algorithm}, seconds=1.5, quiet={quiet}); print('end', file=sys.stderr)"
    subprocess.run([sys.executable, "-c", source], stderr=terminal, check=True, timeout=120)
    shown = os.read(screen, 65536).decode()
    os.close(screen)
    os.close(terminal)
    assert shown == "end\r\n" if quiet else "\rbest ratio" in shown and shown.endswith(" \rend\r\n")


def test_the_notebook():
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300, resources={"metadata": {"path": ROOT / "examples"}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("best ratio" in output.get("text", "") for output in outputs)
    assert sum("<img" in output.get("data", {}).get("text/html", "") for output in outputs) >= 2


def test_the_examples_of_the_manual_run_and_have_types():
    blocks = (ROOT / "docs" / "python.md").read_text().split("```python\n")[1:]
    source = "".join(block.split("```")[0] for block in blocks)
    Path("user.py").write_text(source.replace("seconds=10", "seconds=1").replace("seconds=5", "seconds=1"))
    subprocess.run([sys.executable, "user.py"], check=True, timeout=300)

    Path("user.py").write_text(source + 'isdcu.search(fullest, g="4")\nisdcu.play("theorem3", len).cots\n')
    plain = {name: value for name, value in os.environ.items() if name not in ("LD_PRELOAD", "PYTHONMALLOC")}
    arguments = ["--strict", "--cache-dir", Path(os.environ["ISDCU"]).parent / "mypy-cache", "user.py"]
    report = subprocess.run(
        [sys.executable, "-m", "mypy", *arguments], capture_output=True, text=True, env=plain
    ).stdout
    wrong_lines = {int(line.split(":")[1]) for line in report.splitlines() if ": error:" in line}
    assert wrong_lines == {source.count("\n") + 1, source.count("\n") + 2}, report


def test_it_needs_nothing_but_the_standard_library():
    source = "import isdcu; print(isdcu.compare(isdcu.Instance([(0, 1)], tau=1)).opt)"
    assert subprocess.run([sys.executable, "-S", "-c", source], capture_output=True, text=True).stdout == "1\n"


FAILS_TO_START = """
import isdcu, os, signal, sys, threading
from unittest import mock
signal.signal(signal.SIGINT, signal.default_int_handler)
def state():
    return signal.getsignal(signal.SIGINT), signal.set_wakeup_fd(-1), os.listdir("/proc/self/fd")
before = state()
try:
    with mock.patch(sys.argv[1], side_effect=eval(sys.argv[2])):
        isdcu.play("theorem3", eval(sys.argv[3]))
except (OSError, RuntimeError, KeyboardInterrupt) as error:
    print(type(error).__name__, state() == before)
"""


@pytest.mark.parametrize(
    ("step", "error", "algorithm"),
    [
        ("os.pipe2", "OSError", "lambda job: None"),
        ("signal.set_wakeup_fd", "OSError", "lambda job: None"),
        *(
            (f"threading.Thread.{method}", error, algorithm)
            for method, error in [
                ("__init__", "RuntimeError"),
                ("start", "RuntimeError"),
                ("start", "KeyboardInterrupt"),
            ]
            for algorithm in ["lambda job: None", "'first-fit'"]
        ),
    ],
)
def test_a_call_that_fails_to_start_leaves_nothing_behind(step, error, algorithm):
    command = [sys.executable, "-c", FAILS_TO_START, step, error, algorithm]
    assert subprocess.run(command, capture_output=True, text=True, check=True, timeout=60).stdout == f"{error} True\n"
