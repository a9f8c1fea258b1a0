"""Hands the columns of a pandas frame to the library as arrays. The library reads them as it does a table's cells."""

from __future__ import annotations

from collections.abc import Hashable
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ._errors import InputError

if TYPE_CHECKING:
    import pandas

_PLACES = {"s": 0, "ms": 3, "us": 6, "ns": 9}
# The library takes a larger number, such as the nanoseconds since 1970, only if it is written out in full.
_LARGEST_WITH_AN_EXPONENT = 2.0**60


def _series_of(frame: pandas.DataFrame, name: Hashable) -> Any:
    names: list[Hashable] = list(frame.columns)
    if names.count(name) > 1:
        raise InputError(f"the frame: two columns are named {name!r}")
    if name in names:
        return frame.iloc[:, names.index(name)]
    if name is not None and name in frame.index.names:
        return frame.index.to_frame(index=False)[name]
    raise InputError(f"the frame: there is no column {name!r}; it has {', '.join(map(repr, names)) or 'none'}")


def _unwrapped(series: Any) -> Any:
    """The values in a dtype that says what they are, and not how they are stored. None may be missing."""
    import pandas

    dtype = series.dtype
    if isinstance(dtype, pandas.SparseDtype):
        return _unwrapped(pandas.Series(series.array.to_dense(), dtype=dtype.subtype))
    if isinstance(dtype, pandas.CategoricalDtype):
        return _unwrapped(pandas.Series(dtype.categories.take(series.array.codes)))
    if isinstance(dtype, pandas.PeriodDtype):
        return series.dt.start_time
    if isinstance(dtype, pandas.ArrowDtype) and hasattr(dtype.pyarrow_dtype, "index_type"):  # Arrow's categories
        return _unwrapped(series.astype(pandas.ArrowDtype(dtype.pyarrow_dtype.value_type)))
    if pandas.api.types.is_object_dtype(dtype):
        inferred = series.infer_objects()
        # Numbers stay as they are, since one float among them would round the integers.
        if inferred.dtype.kind in "Mm" or isinstance(inferred.dtype, pandas.PeriodDtype):
            return _unwrapped(inferred)
    return series


def _text(value: object) -> str:
    return str(value).encode(errors="backslashreplace").decode()


def _cell(value: object) -> str:
    if isinstance(value, float) and _LARGEST_WITH_AN_EXPONENT < abs(value) < 2.0**63:
        return f"{Decimal(str(value)):f}"
    return _text(value).strip()


def _arrays_of(series: Any) -> tuple[str, Any, Any, int, bool]:
    import numpy

    missing = numpy.ascontiguousarray(series.isna().to_numpy(dtype=bool))
    series = _unwrapped(series[~missing] if missing.any() else series)
    dtype = getattr(series.dtype, "numpy_dtype", series.dtype)
    kind, places = dtype.kind, 0
    if kind in "Mm":
        unit = getattr(dtype, "unit", None) or numpy.datetime_data(dtype)[0]
        unit = unit if unit in _PLACES else "s"
        present = series.to_numpy(f"{kind}8[{unit}]").view(numpy.int64)  # in UTC
        kind, places = "dates" if kind == "M" else "durations", _PLACES[unit]
    elif kind == "i" or (kind == "u" and dtype.itemsize < 8):
        kind, present = "integers", series.to_numpy(numpy.int64)
    elif kind == "f" and dtype.itemsize == 8 and not (series.abs() > _LARGEST_WITH_AN_EXPONENT).any():
        kind, present = "floats", series.to_numpy(numpy.float64)
    else:
        # A narrow float is written with its own shortest digits, which widening it would lose.
        cells = series.to_numpy(dtype) if kind == "f" else series.tolist()
        kind, present = "text", numpy.array([_cell(cell) for cell in cells], object)
    values = numpy.full(len(missing), "" if kind == "text" else 0, present.dtype)
    values[~missing] = present
    zone = getattr(getattr(series.dtype, "pyarrow_dtype", series.dtype), "tz", None)
    return kind, values.tolist() if kind == "text" else values, missing, places, zone is not None


def column_of(frame: pandas.DataFrame, name: Hashable, *, sizes: bool = False) -> tuple[str, str, Any, Any, int, bool]:
    """Its name, its kind, its values and which are missing. For times, also a tick's decimal places and any zone."""
    import pandas

    if not isinstance(frame, pandas.DataFrame):
        raise TypeError(f"frame must be a pandas DataFrame, not {type(frame).__name__}")
    series = _series_of(frame, name)
    try:
        arrays = _arrays_of(series)
    except (ArithmeticError, AttributeError, NotImplementedError, TypeError, ValueError) as error:
        raise InputError(f"the frame: column {name!r}, of dtype {series.dtype}, cannot be read: {error}") from error
    if sizes and arrays[0] in ("dates", "durations"):
        raise InputError(f"the frame: column {name!r} holds {arrays[0]}, and a size is a number")
    return _text(name), *arrays
