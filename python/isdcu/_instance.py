"""Jobs, with the length of a unit and the capacity of a machine."""

from __future__ import annotations

import html
import json
import numbers
import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core
from ._frames import column_of
from ._options import Amounts, Duration, FrameOptions, Path, is_sequence, path_bytes, require_known
from ._running import new_call, run

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack


def _as_json(value: Any) -> object:
    if isinstance(value, numbers.Real):
        return int(value) if value == int(value) else float(value)  # type: ignore[call-overload]
    if isinstance(value, Iterable):
        return list(value)
    raise TypeError(f"a job is (arrival, departure) or (arrival, departure, size) in whole numbers, not {value!r}")


class Instance:
    """Jobs to place. Each is `(arrival, departure)` or `(arrival, departure, size)`, in whole numbers.

    A machine is billed for every `tau` that it begins, and runs jobs of a total size of `g`. With several resources,
    `g` and each size are sequences, and `resources` may name their members. For decimals, dates and missing values, use
    `Instance.from_frame` or `read_log`.
    """

    def __init__(
        self,
        jobs: Iterable[Iterable[int | Iterable[int]]],
        tau: Duration,
        g: Amounts = 1,
        resources: Iterable[str] | None = None,
    ) -> None:
        if isinstance(jobs, str | bytes | os.PathLike | Mapping) or hasattr(jobs, "columns"):
            raise TypeError("jobs must be a list of (arrival, departure); see read_log and Instance.from_frame")
        if tau is None:
            raise TypeError("tau must be given")
        names = {} if resources is None else {"resources": resources}
        text = json.dumps({"tau": 1, "jobs": list(jobs), **names}, default=_as_json)
        self._jobs = new_call({"tau": tau, "g": g}).read_jobs(("Instance", text))
        self._title = "the instance"

    @classmethod
    def _of(cls, jobs: _core.Jobs, title: str) -> Instance:
        instance = cls.__new__(cls)
        instance._jobs, instance._title = jobs, title
        return instance

    @classmethod
    def from_frame(
        cls,
        frame: pandas.DataFrame,
        start: Hashable = "start",
        end: Hashable = None,
        size: Hashable | Sequence[Hashable] = None,
        *,
        duration: Hashable = None,
        quiet: bool = False,
        **options: Unpack[FrameOptions],
    ) -> Instance:
        """Reads a job from each row, exactly, by the rules for a log. `tau` is required, as in `tau="1h"`.

        The columns may hold numbers, date-times with a zone or without, durations, or text. `end` is "end" by default.
        It is read as a length if it holds durations and `start` does not, or if its name says so. `duration` names a
        column that is a length in any case. A row with a missing value is skipped, and counted in `skipped`. An error
        names a row by its position, as `iloc` counts it. With several resources, `size` is a list of columns.
        """
        require_known("from_frame", options, FrameOptions, "start", "end", "size", "duration")
        if end is not None and duration is not None:
            raise TypeError("give end or duration, not both")
        second = next(name for name in (duration, end, "end") if name is not None)
        columns = [column_of(frame, start), column_of(frame, second)]
        # A tuple may also be the name of one column, where the columns have several levels.
        several = is_sequence(size) and not (isinstance(size, tuple) and size in frame.columns)
        names: Any = size if several else [] if size is None else [size]
        columns += [column_of(frame, name, sizes=True) for name in names]
        call = new_call(options)
        return run(call, lambda: cls._of(call.read_frame(columns, duration is not None), "the frame"), {"quiet": quiet})

    @property
    def tau(self) -> int:
        """The length of a unit, in ticks."""
        return self._jobs.tau

    @property
    def g(self) -> int | tuple[int, ...]:
        """The total size that a machine runs at once. With several resources, it is `capacity`."""
        return self.capacity if len(self.capacity) > 1 else self.capacity[0]

    @property
    def capacity(self) -> tuple[int, ...]:
        """What a machine has of each resource."""
        return tuple(self._jobs.capacity)

    @property
    def resources(self) -> tuple[str, ...] | None:
        """The names of the resources, if there are several and they have any."""
        return tuple(self._jobs.resources) or None

    @cached_property
    def jobs(self) -> list[tuple[Any, ...]]:
        """In release order, and in ticks. If any job has a size other than 1, each has its size as a third member.

        With several resources, that is a tuple.
        """
        records, count = self._jobs.records(), len(self.capacity)
        if count > 1:
            return [(start, end, (size, *(more or [0] * count))[:count]) for start, end, size, more in records]
        width = 3 if any(job[2] != 1 for job in records) else 2
        return [job[:width] for job in records]

    @property
    def decimal_places(self) -> int:
        """A log's times were multiplied by 10 to this power, to make them whole ticks."""
        return self._jobs.decimal_places

    @property
    def skipped(self) -> int:
        """How many rows of the log held no job. `read["skipped"]` counts them by reason."""
        return self._jobs.skipped

    @property
    def read(self) -> dict[str, Any]:
        """What was read from a log, as under "read" in the JSON of `compare`. Empty if this is from no log."""
        return dict(json.loads(self._jobs.summary()).get("read", {}))

    def to_dict(self) -> dict[str, Any]:
        """The contents of the file that `save` writes."""
        return dict(json.loads(self._jobs.json()))

    def save(self, path: Path) -> None:
        """Writes an instance file, as JSON, which the command and `read_log` accept."""
        _core.write_file(path_bytes("path", path), self._jobs.json())

    def __len__(self) -> int:
        return len(self._jobs)

    def __eq__(self, other: object) -> bool:
        return self._jobs.same_instance(other._jobs) if isinstance(other, Instance) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.tau, self.g, len(self)))

    def __getstate__(self) -> dict[str, object]:
        return {"_jobs": self._jobs, "_title": self._title}

    def __repr__(self) -> str:
        skipped = f", {self.skipped} rows skipped" if self.skipped else ""
        return f"<Instance: {len(self)} jobs{skipped}, tau={self.tau}, g={self.g}>"

    def __str__(self) -> str:
        return self._jobs.text().rstrip()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"
