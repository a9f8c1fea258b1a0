"""Runs a call of the library, shows its progress, and stops it at Ctrl-C.

A call with no Python policy runs on a thread of its own, so the caller can leave it at once. A policy runs on the
caller's thread, as its author expects, and then it is the progress and the watch for Ctrl-C that need another.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import random
import select
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from . import _core
from ._errors import Interrupted, IsdcuWarning
from ._options import as_text

T = TypeVar("T")

_PACKAGE = os.path.dirname(__file__)
_SECONDS_BETWEEN_LOOKS = 0.05
_SECONDS_BEFORE_PROGRESS = 0.5
_SECONDS_TO_FINISH = 0.7

_running: dict[Future[Any], _core.Call] = {}


@atexit.register
def _end_running_calls() -> None:
    """A thread that came back from the library after the interpreter had gone would abort the process."""
    for call in list(_running.values()):
        call.stop()
    wait(list(_running))


os.register_at_fork(after_in_child=_running.clear)


def new_call(options: Mapping[str, Any], command: str = "opt") -> _core.Call:
    """Jobs are read and drawn with the options of `opt`."""
    return _core.Call(command, as_text(options), os.fsencode(os.path.join(_PACKAGE, "bin", "python")))


def report_messages(call: _core.Call, options: Mapping[str, Any]) -> None:
    for kind, text in call.messages():
        if kind is _core.Message.WARNING:
            level, frame = 1, sys._getframe()
            while frame.f_back and os.path.dirname(frame.f_code.co_filename) == _PACKAGE:
                level, frame = level + 1, frame.f_back
            warnings.warn(text.removeprefix("warning: "), IsdcuWarning, stacklevel=level)
        elif sys.stderr and not options.get("quiet") and (kind is _core.Message.NOTE or options.get("verbose")):
            print("isdcu:", text, file=sys.stderr)


class _Progress:
    """One line that rewrites itself, in a terminal or a notebook."""

    def __init__(self, call: _core.Call, quiet: bool) -> None:
        in_notebook = type(sys.stdout).__module__.startswith(("ipykernel", "google.colab"))
        self._call = call
        self._stream = sys.stdout if in_notebook else sys.stderr
        self._shown = not quiet and (in_notebook or (hasattr(self._stream, "isatty") and self._stream.isatty()))
        self._next_time = time.monotonic() + _SECONDS_BEFORE_PROGRESS
        self._width = 0

    def update(self) -> None:
        if not self._shown or time.monotonic() < self._next_time:
            return
        self._next_time = time.monotonic() + 0.2
        text = self._call.progress()
        if self._stream is sys.stderr:
            with contextlib.suppress(OSError, ValueError):  # a line that wraps cannot be rewritten
                text = text[: (os.get_terminal_size(self._stream.fileno()).columns or 80) - 1]
        self._width = max(self._width, len(text))
        print("\r" + text.ljust(self._width), end="", file=self._stream, flush=True)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=self._stream, flush=True)


def _settle(call: _core.Call, outcome: Future[T], work: Callable[[], T]) -> None:
    """Only work that has begun counts as running, since the interpreter's exit waits for it."""
    if not outcome.set_running_or_notify_cancel():
        return
    try:
        _running[outcome] = call
        outcome.set_result(work())
    except BaseException as error:
        outcome.set_exception(error)
    finally:
        _running.pop(outcome, None)


def _run_aside(call: _core.Call, work: Callable[[], T], outcome: Future[T], progress: _Progress) -> bool:
    """Returns whether Ctrl-C was pressed."""
    thread = threading.Thread(target=_settle, args=(call, outcome, work), name="isdcu", daemon=True)
    try:
        thread.start()
        while not wait([outcome], _SECONDS_BETWEEN_LOOKS).done:
            progress.update()
    except BaseException as error:
        call.stop()
        if outcome.cancel() or not isinstance(error, KeyboardInterrupt):
            raise
        with contextlib.suppress(KeyboardInterrupt):
            wait([outcome], _SECONDS_TO_FINISH)
        return True
    return False


class _Watch:
    """Ctrl-C first asks the library to finish. If that takes too long, KeyboardInterrupt is raised inside the policy.

    Python runs a signal's handler only between its own instructions, and the library may not call the policy for a long
    time. So another thread learns of the signal through the wake-up pipe.
    """

    def __init__(self, call: _core.Call, policies: Sequence[_core.Policy]) -> None:
        self._call = call
        self._policies = policies
        self.pressed_at: float | None = None

    def _is_overdue(self) -> bool:
        return self.pressed_at is not None and time.monotonic() > self.pressed_at + _SECONDS_TO_FINISH

    def _press(self) -> None:
        self.pressed_at = self.pressed_at or time.monotonic()
        self._call.stop()

    def _on_signal(self, number: int, frame: object) -> None:
        self._press()
        if self._is_overdue() and any(policy.is_placing for policy in self._policies):
            raise KeyboardInterrupt

    def _look(self, pipe: int, earlier_pipe: int, progress: _Progress) -> None:
        poll = select.poll()
        poll.register(pipe, select.POLLIN)
        while True:
            if poll.poll(1000 * _SECONDS_BETWEEN_LOOKS):
                signals, end, _ = os.read(pipe, 256).partition(b"\0")
                if signal.SIGINT in signals:
                    self._press()
                if earlier_pipe >= 0:
                    with contextlib.suppress(OSError):
                        os.write(earlier_pipe, signals)
                if end:
                    return
            elif self._is_overdue():
                signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
            progress.update()

    @contextlib.contextmanager
    def watching(self, progress: _Progress) -> Iterator[None]:
        with contextlib.ExitStack() as undo:  # any step may fail, for want of files or threads
            reader, writer = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
            undo.callback(os.close, reader)
            undo.callback(os.close, writer)
            ours = threading.current_thread() is threading.main_thread()
            earlier_pipe = -1
            if ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                undo.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, self._on_signal))
                earlier_pipe = signal.set_wakeup_fd(writer, warn_on_full_buffer=False)
                undo.callback(signal.set_wakeup_fd, earlier_pipe)
            arguments = (reader, earlier_pipe, progress)
            thread = threading.Thread(target=self._look, args=arguments, name="isdcu", daemon=True)
            thread.start()
            undo.callback(thread.join)
            # Closing the pipe would not end it, as a child that the policy forked may hold it too.
            undo.callback(os.write, writer, b"\0")
            yield


def _run_here(
    call: _core.Call, work: Callable[[], T], outcome: Future[T], progress: _Progress, policies: Sequence[_core.Policy]
) -> bool:
    """Returns whether Ctrl-C was pressed."""
    coins = random.getstate() if any(policy.tosses_coins for policy in policies) else None
    watch = _Watch(call, policies)
    with watch.watching(progress):
        _settle(call, outcome, work)
    if coins:
        random.setstate(coins)
    return watch.pressed_at is not None or isinstance(outcome.exception(), KeyboardInterrupt)


def run(
    call: _core.Call,
    work: Callable[[], T],
    options: Mapping[str, Any],
    policies: Sequence[_core.Policy] = (),
    so_far: Callable[[], object] = lambda: None,
) -> T:
    """`so_far` gives what there is if the work had to be cut short."""
    outcome: Future[T] = Future()
    progress = _Progress(call, bool(options.get("quiet")))
    try:
        pressed = (
            _run_here(call, work, outcome, progress, policies)
            if policies
            else _run_aside(call, work, outcome, progress)
        )
    finally:
        progress.clear()
    if not pressed:
        if (error := outcome.exception()) is None:
            call.warn_of_no_effect()
        report_messages(call, options)
        if error is not None:
            raise error  # a Future's result() overlooks an exception that is false as a boolean
        return outcome.result()

    def result() -> object:
        return outcome.result() if outcome.exception() is None else so_far()

    if outcome.done() and result() is None:
        raise Interrupted("there was no result yet") from outcome.exception()
    found = repr(result()) if outcome.done() else "the best result so far"
    raise Interrupted(f"{found} is this exception's .result; at a prompt, use sys.last_value.result", result)
