"""Keyword arguments, and how each becomes the text of one of the command's options, which the library then reads."""

from __future__ import annotations

import csv
import difflib
import io
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence, Set
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypedDict

from . import _core
from ._errors import InputError

Path = str | os.PathLike[str]
Duration = int | float | Decimal | str | timedelta
"""A number, or text with a unit such as "90s" or "1h"."""
Amounts = int | Sequence[int] | tuple[int | float | Decimal | str, ...] | list[Any]
"""A number, or one for each resource. A capacity for a log may have a suffix, as in `(64, "256G")`."""
Ratio = Fraction | int | float | str
Setting = Literal["clairvoyant", "non-clairvoyant"]


class RunOptions(TypedDict, total=False):
    """The options of every function."""

    seconds: Duration | None
    seed: int | None
    threads: int | None
    memory: int | str | None
    quiet: bool
    verbose: bool
    out: Path | None
    html: Path | None


class PictureOptions(RunOptions, total=False):
    svg: Path | None
    tikz: Path | None
    axis: Literal["even", "linear"] | None


class GameOptions(PictureOptions, total=False):
    """The options of every function that takes an algorithm."""

    setting: Setting | None
    timeout: Duration | None
    idle_timeout: Duration | Sequence[Duration] | None
    tosses_coins: bool


class CapacityOption(TypedDict, total=False):
    g: Amounts | None
    capacity: Amounts | None


class FrameOptions(CapacityOption, total=False):
    """The options for reading jobs."""

    tau: Duration | None
    split: bool
    time_unit: Literal["ns", "us", "ms", "s", "min", "h", "d"] | None
    round: int | float | Decimal | str | None
    skip_bad_rows: bool
    decimal: Literal["point", "comma"] | None
    dates: Literal["dmy", "mdy"] | None
    zone: str | None


class LogOptions(FrameOptions, total=False):
    columns: str | tuple[str | int, str | int] | list[str] | None
    records: str | None
    sizes: str | int | Sequence[str | int] | None


class SolveOptions(GameOptions, CapacityOption, total=False):
    pass


class ConstructionOptions(SolveOptions, total=False):
    size: int | None


class LogGameOptions(GameOptions, LogOptions, total=False):
    pass


class OptimumOptions(PictureOptions, LogOptions, total=False):
    pass


class ProofOptions(RunOptions, total=False):
    svg: Path | None
    coq: Path | None
    dot: Path | None


class ProveOptions(ProofOptions, CapacityOption, total=False):
    idle_timeout: Duration | None
    randomized: bool


_LONG_NAMES = {"g": "capacity", "n": "size", "from_": "from", "randomized": "randomised"}
_AMOUNTS = ("g", "capacity", "max_size")
_TYPES = {**_core.option_types(), "input": "path"}


def path_bytes(name: str, path: Any) -> bytes:
    if not isinstance(path, str | bytes | os.PathLike):
        raise TypeError(f"{name} must be a path, not {type(path).__name__}")
    if b"\0" in (encoded := os.fsencode(path)):
        raise InputError(f"{path!r}: a path cannot hold a null byte")
    return encoded


def is_sequence(value: object) -> bool:
    """An array or a range is one too. A set is not, since its order would decide which resource is which."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set)


def _text_of(name: str, kind: str, value: Any) -> str:
    if name in (*_AMOUNTS, "idle_timeout") and is_sequence(value):
        return ",".join(_text_of(f"each member of {name}", kind.replace("whole", "text"), one) for one in value)
    if name in _AMOUNTS and isinstance(value, str) and not value.isdigit():
        return value  # it says what a number cannot, such as "256G"
    if name in ("columns", "sizes") and is_sequence(value):
        csv.writer(line := io.StringIO(), lineterminator="").writerow(value)
        return line.getvalue()
    if kind == "fraction" and isinstance(value, float | Decimal) and Decimal(value).is_finite():
        return str(Fraction(str(value)))
    if name in ("seconds", "timeout") and isinstance(value, float):
        return f"{value:.9f}"
    if kind == "duration" and isinstance(value, timedelta):
        return f"{value // timedelta(microseconds=1) * 1000 + getattr(value, 'nanoseconds', 0)}e-9s"
    if isinstance(value, bool) or not isinstance(value, numbers.Number if kind == "whole" else numbers.Number | str):
        wanted = "a whole number" if kind == "whole" else "a number or text"
        raise TypeError(f"{name} must be {wanted}, not {type(value).__name__}")
    return str(value)


def require_known(function: str, given: Mapping[str, object], group: Any, *others: str) -> None:
    """`group` is one of the classes above, and `others` are the function's own parameters."""
    known = [*group.__annotations__, *others]
    for name in given:
        if name not in known:
            nearest = "".join(f"; did you mean {match!r}?" for match in difflib.get_close_matches(name, known, 1))
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{nearest}")


def as_text(given: Mapping[str, Any]) -> dict[str, bytes]:
    options: dict[str, bytes] = {}
    for name, value in given.items():
        option = _LONG_NAMES.get(name, name).replace("_", "-")
        kind = _TYPES[option]
        if kind == "switch" and value not in (True, False, None):
            raise TypeError(f"{name} must be True or False, not {value!r}")
        if (
            value is None
            or (kind == "switch" and not value)
            or (name == "idle_timeout" and isinstance(value, list | tuple) and not value)
        ):
            continue
        if option in options:
            raise TypeError(f"--{option} is given more than once")
        if kind == "switch":
            options[option] = b""
        else:
            options[option] = (
                path_bytes(name, value) if kind == "path" else _text_of(name, kind, value).encode(errors="replace")
            )
    return options
