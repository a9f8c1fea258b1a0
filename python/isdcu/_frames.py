"""Hands the columns of a pandas frame to the library as arrays. The library reads them as it does a table's cells."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from ._errors import InputError

if TYPE_CHECKING:
    import pandas

_PLACES = {"s": 0, "ms": 3, "us": 6, "ns": 9}


def _series_of(frame: pandas.DataFrame, name: Hashable) -> Any:
    names: list[Hashable] = list(frame.columns)
    if names.count(name) > 1:
        raise InputError(f"the frame: two columns are named {name!r}")
    if name in names:
        return frame.iloc[:, names.index(name)]
    if name is not None and name in frame.index.names:
        return frame.index.to_frame(index=False)[name]
    raise InputError(f"the frame: there is no column {name!r}; it has {', '.join(map(repr, names)) or 'none'}")


def column_of(frame: pandas.DataFrame, name: Hashable) -> tuple[str, str, Any, Any, int, bool]:
    """Its name, its kind, its values and which are missing. For times, also a tick's decimal places and any zone."""
    import numpy
    import pandas

    if not isinstance(frame, pandas.DataFrame):
        raise TypeError(f"frame must be a pandas DataFrame, not {type(frame).__name__}")
    series = _series_of(frame, name)
    missing = numpy.ascontiguousarray(series.isna().to_numpy(dtype=bool))
    dtype = getattr(series.dtype, "numpy_dtype", series.dtype)
    kind, places = dtype.kind, 0
    values: Any
    if kind in "Mm":
        unit = getattr(dtype, "unit", None) or numpy.datetime_data(dtype)[0]
        unit = unit if unit in _PLACES else "s"
        times = series.to_numpy(f"{kind}8[{unit}]", na_value=numpy.array("NaT", f"{kind}8[{unit}]")[()])  # in UTC
        kind, places = "dates" if kind == "M" else "durations", _PLACES[unit]
        values = numpy.ascontiguousarray(times).view(numpy.int64)
    elif kind == "i" or (kind == "u" and dtype.itemsize < 8):
        kind, values = "integers", numpy.ascontiguousarray(series.to_numpy(numpy.int64, na_value=0))
    elif kind == "f" and dtype.itemsize == 8:
        kind, values = "floats", numpy.ascontiguousarray(series.to_numpy(numpy.float64, na_value=0))
    else:
        # A narrow float is written with its own shortest digits, which widening it would lose.
        cells = series.to_numpy(dtype, na_value=0) if kind == "f" else series.tolist()
        kind, values = "text", [str(cell).strip() for cell in cells]
    return str(name), kind, values, missing, places, kind == "dates" and series.dt.tz is not None
