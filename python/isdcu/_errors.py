"""Those of `isdcu.errors` that name no result, and so can be raised by the modules that results are made of."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


class InputError(ValueError):
    """An argument is wrong, or a file cannot be read or written. The command would exit with status 2."""

    __module__ = "isdcu.errors"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a call. At a prompt or in a notebook, `sys.last_value.result` is what it had found by then."""

    __module__ = "isdcu.errors"

    def __init__(self, message: str, result: Callable[[], Any] = lambda: None) -> None:
        super().__init__(message)
        self._result = result

    @property
    def result(self) -> Any:
        """What the call would have returned had its time run out, which this may have to wait for.

        If a slow policy had to be cut short, it is the worst `Game` of a search or an audit so far, and otherwise None.
        """
        return self._result()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args


class IsdcuWarning(UserWarning):
    """A log may have been misread, or a result needs attention. The command prints these on stderr."""

    __module__ = "isdcu.errors"
