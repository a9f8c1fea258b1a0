"""A frame gives the jobs that the same table does as a file."""

import random
from datetime import date, time, timedelta
from decimal import Decimal

import numpy
import pandas
import pyarrow
import pytest

import isdcu

DAY = pandas.Timestamp("2026-03-29")


def as_a_file(frame, **options):
    frame.to_csv("log.csv", index=False)
    return isdcu.read_log("log.csv", **options)


def minutes(*values):
    return pandas.to_timedelta(list(values), unit="min")


@pytest.mark.parametrize(
    "dtype", ["float64", "float32", "Float64", "Float32", "double[pyarrow]", "object", "string", "category"]
)
def test_decimals_are_exact(dtype):
    frame = pandas.DataFrame({"start": [0.1, None, 2.125], "end": [0.3, 1, 7]}).astype(dtype)
    log = isdcu.Instance.from_frame(frame, tau=1)
    assert (log.jobs, log.tau, log.decimal_places) == ([(100, 300), (2125, 7000)], 1000, 3)
    assert log.read["skipped"] == {"unknown time": 1}


@pytest.mark.parametrize("dtype", ["int64", "uint64", "Int64", "int64[pyarrow]"])
def test_large_integers_are_exact(dtype):
    frame = pandas.DataFrame({"start": [2**59 + 1], "end": [2**59 + 2]}, dtype=dtype)
    assert isdcu.Instance.from_frame(frame, tau=1).jobs == [(2**59 + 1, 2**59 + 2)]


@pytest.mark.parametrize("unit", ["s", "ms", "us", "ns"])
@pytest.mark.parametrize("zone", [None, "Europe/Berlin"])
@pytest.mark.parametrize("arrow", [False, True])
def test_date_times(unit, zone, arrow):
    dice, tick = random.Random(0), pandas.Timedelta(1, unit)
    starts = [DAY + timedelta(minutes=dice.randrange(300)) + dice.randrange(1000) * tick for _ in range(50)]
    frame = pandas.DataFrame({"start": starts, "end": [start + timedelta(hours=1) for start in starts]})
    frame = frame.astype(f"datetime64[{unit}]")
    frame.loc[3, "end"] = frame.loc[7, "start"] = pandas.NaT
    if zone:  # the clocks change on that night
        frame = frame.apply(lambda column: column.dt.tz_localize("UTC").dt.tz_convert(zone))
    expected = as_a_file(frame, tau="1h")
    log = isdcu.Instance.from_frame(frame.convert_dtypes(dtype_backend="pyarrow") if arrow else frame, tau="1h")
    assert log == expected and (len(log), log.skipped) == (48, 2)
    assert {departure - arrival for arrival, departure in log.jobs} == {log.tau} == {timedelta(hours=1) / tick}
    first = min(start for row, start in enumerate(starts) if row not in (3, 7))
    assert log.read["first"] == pytest.approx(first.timestamp(), abs=1e-5)
    assert "2026-03-29" in str(log)


def test_durations():
    frame = pandas.DataFrame({"at": [DAY, DAY], "from": minutes(-30, 5), "to": minutes(10, None), "took": [1.5, 2]})
    since = int(DAY.timestamp())
    assert isdcu.Instance.from_frame(frame, "at", "to", tau="1h").jobs == [(since, since + 600)]
    assert isdcu.Instance.from_frame(frame, "from", "to", tau="1h").jobs == [(-1800, 600)]
    assert isdcu.Instance.from_frame(frame, "from", duration="to", tau="1h").jobs == [(-1800, -1200)]
    assert isdcu.Instance.from_frame(frame, "at", duration="took", time_unit="min", tau="1h").jobs == [
        (since, since + 90),
        (since, since + 120),
    ]


def test_objects_sizes_and_an_index():
    frame = pandas.DataFrame(
        {"end": [date(2026, 3, 2), "2026-03-03", "Unknown", date(2026, 3, 5)], 7: [Decimal(3), 6, 1, None]},
        index=pandas.Index([date(2026, 3, 1)] * 4, name="start"),
    )
    log = isdcu.Instance.from_frame(frame, size=7, tau="1d", g=4, split=True)
    assert [(job[1] - job[0], job[2]) for job in log.jobs] == [(86400, 3), (172800, 4), (172800, 2)]
    assert log.read["skipped"] == {"no size": 1, "unknown time": 1}


@pytest.mark.parametrize(
    ("columns", "saying"),
    [
        ({"start": [0, 9], "end": [1, 2]}, "row 1: the job ends before it starts"),
        ({"start": [0.0], "end": [numpy.inf]}, "row 0: 'inf' in column 'end'"),
        ({"start": [0], "stop": [1]}, "no column 'end'; it has 'start', 'stop'"),
        ({"start": [DAY], "end": [5]}, "mixes date-times with plain numbers"),
        ({"start": [DAY], "end": [(DAY + timedelta(1)).tz_localize("UTC")]}, "with and without a zone"),
        ({"start": [True], "end": [2]}, "'True' in column 'start'"),
    ],
)
def test_faults_name_their_place(columns, saying):
    with pytest.raises(isdcu.InputError, match=saying):
        isdcu.Instance.from_frame(pandas.DataFrame(columns), tau=1)


def test_arrays_make_an_instance():
    assert isdcu.Instance(numpy.array([[3, 5], [0, 4]]), tau=numpy.int32(2)).jobs == [(0, 4), (3, 5)]
    assert len(isdcu.Instance.from_frame(pandas.DataFrame({"start": [], "end": []}), tau=1)) == 0


def arrow(kind):
    return pandas.ArrowDtype(kind)


def as_is(values):
    return values


def sparse(values):
    return values.astype(pandas.SparseDtype(values.dtype))


def categories(values):
    return values.astype("category")


def objects(values):
    return values.astype(object)


def dictionary(values):
    return pandas.Series(pandas.arrays.ArrowExtensionArray(pyarrow.array(values).dictionary_encode()))


def columns_of(values, store):
    """Three jobs from four values, each ending at the next. The third has no end if the dtype can say so."""
    end = values[1:].reset_index(drop=True)
    can_miss = not (isinstance(end.dtype, numpy.dtype) and end.dtype.kind in "iub")
    if can_miss:
        end = pandas.Series(end.array.take([0, 1, -1], allow_fill=True), dtype=end.dtype)
    return pandas.DataFrame({"start": store(values[:3]), "end": store(end)}), 2 if can_miss else 3


WHOLE = [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]
NUMBERS = [
    *WHOLE,
    *(name.replace("u", "U").replace("i", "I") for name in WHOLE),
    *(f"{name}[pyarrow]" for name in [*WHOLE, "float16", "float32", "float64"]),
    *["float16", "float32", "float64", "longdouble", "Float32", "Float64"],
]
TEXTS = ["str", "string[python]", "string[pyarrow]", arrow(pyarrow.string()), arrow(pyarrow.large_string())]
UNITS = ["s", "ms", "us", "ns"]
STEPS = [0, 1, 3, 6]
DAYS = pandas.Series([DAY + timedelta(step) for step in STEPS])
LENGTHS = DAYS - DAY
SINCE = 1774742400  # DAY


def dtypes():
    """The values of STEPS in each dtype, the time that 0 stands for, and the length of a step."""
    for dtype in NUMBERS:
        yield pandas.Series(numpy.array(STEPS, "float16" if "float16" in dtype else int)).astype(dtype), 0, 1
    for dtype in TEXTS:
        yield pandas.Series(map(str, STEPS), dtype=dtype), 0, 1
    for dtype in [object, arrow(pyarrow.decimal128(9, 2)), arrow(pyarrow.decimal256(40, 2))]:
        yield pandas.Series(map(Decimal, STEPS), dtype=dtype), 0, 1
    for unit in UNITS:
        zoned = DAYS.dt.as_unit(unit).dt.tz_localize("UTC").dt.tz_convert("Europe/Berlin")
        for values, origin in [(DAYS.dt.as_unit(unit), SINCE), (zoned, SINCE), (LENGTHS.dt.as_unit(unit), 0)]:
            yield values, origin, 86400
            yield pandas.Series(pandas.arrays.ArrowExtensionArray(pyarrow.array(values))), origin, 86400
    for dtype in [object, arrow(pyarrow.date32()), arrow(pyarrow.date64())]:
        yield pandas.Series(list(DAYS.dt.date), dtype=dtype), SINCE, 86400
    for frequency in ["D", "h", "s"]:
        yield DAYS.dt.to_period(frequency), SINCE, 86400
    yield pandas.Series([pandas.Period("2026-03-30", "W") + step for step in STEPS]), SINCE + 86400, 7 * 86400


def stored_dtypes():
    for values, origin, step in dtypes():
        stores = [as_is, objects]
        if "float16" not in str(values.dtype) and "halffloat" not in str(values.dtype) and values.dtype != "longdouble":
            stores += [categories] if isinstance(values.dtype, pandas.PeriodDtype) else [categories, dictionary]
        if isinstance(values.dtype, numpy.dtype):
            stores.append(sparse)
        for store in stores:
            yield pytest.param(values, store, origin, step, id=f"{values.dtype}-{store.__name__}")


@pytest.mark.parametrize(("values", "store", "origin", "step"), list(stored_dtypes()))
def test_every_dtype_of_numbers_or_times(values, store, origin, step):
    frame, count = columns_of(values, store)
    log = isdcu.Instance.from_frame(frame, tau=1)
    assert log.jobs == [(origin + a * step, origin + b * step) for a, b in [(0, 1), (1, 3), (3, 6)][:count]]
    assert log.skipped == 3 - count


@pytest.mark.parametrize(
    "values",
    [
        *(pandas.Series([True], dtype=dtype) for dtype in ["bool", "boolean", "bool[pyarrow]", "Sparse[bool]"]),
        *(pandas.Series([1 + 2j], dtype=dtype) for dtype in ["complex64", "complex128"]),
        *(pandas.Series([b"5"], dtype=dtype) for dtype in [object, "S1", arrow(pyarrow.binary())]),
        *(pandas.Series([[1]], dtype=dtype) for dtype in [object, arrow(pyarrow.list_(pyarrow.int8()))]),
        pandas.Series([{"a": 1}], dtype=arrow(pyarrow.struct([("a", pyarrow.int8())]))),
        pandas.Series([[("a", 1)]], dtype=arrow(pyarrow.map_(pyarrow.string(), pyarrow.int8()))),
        pandas.Series([pyarrow.MonthDayNano([1, 2, 3])], dtype=arrow(pyarrow.month_day_nano_interval())),
        pandas.Series(pandas.interval_range(0, 1)),
        pandas.Series(pandas.interval_range(DAY, periods=1)),
        pandas.Series(pandas.cut([1], [0, 2])),
        pandas.Series(["\udcff"], dtype=object),
        pandas.Series([pandas.DateOffset(months=1)]),
    ],
    ids=lambda values: str(values.dtype),
)
@pytest.mark.parametrize("role", ["start", "end", "duration", "size"])
def test_every_other_dtype_is_refused_by_name(values, role):
    frame = pandas.DataFrame({"start": [0], "end": [9], "odd": values})
    with pytest.raises(isdcu.InputError, match="column 'odd'"):
        isdcu.Instance.from_frame(frame, tau=1, **{role: "odd"})


@pytest.mark.parametrize("values", [DAYS, LENGTHS, DAYS.dt.to_period("Y")], ids=lambda values: str(values.dtype))
def test_a_time_is_no_size(values):
    with pytest.raises(isdcu.InputError, match="column 'odd' holds"):
        isdcu.Instance.from_frame(pandas.DataFrame({"start": 0, "end": 9, "odd": values}), size="odd", tau=1, g=10**6)


@pytest.mark.parametrize("dtype", [object, arrow(pyarrow.time32("s")), arrow(pyarrow.time64("ns"))])
def test_a_time_of_day_is_a_length(dtype):
    frame = pandas.DataFrame({"start": [5], "took": pandas.Series([time(1, 30)], dtype=dtype)})
    assert isdcu.Instance.from_frame(frame, duration="took", tau=1).jobs == [(5, 5405)]


def test_a_year_is_not_a_plain_number():
    frame = pandas.DataFrame({"start": [pandas.Period("1970")], "end": [pandas.Period("1971")]})
    assert isdcu.Instance.from_frame(frame, tau=1).jobs == [(0, 365 * 86400)]


@pytest.mark.parametrize("dtype", ["float64", "Float64", "double[pyarrow]", "Sparse[float64]", "category", "object"])
def test_nanoseconds_as_floats(dtype):
    frame = pandas.DataFrame({"start": [1.774742400123e18] * 2, "end": [1.774742401e18, None]}).astype(dtype)
    log = isdcu.Instance.from_frame(frame, tau="1s", time_unit="ns")
    assert (log.jobs, log.tau, log.skipped) == ([(1774742400123, 1774742401000)], 1000, 1)


@pytest.mark.parametrize("store", [categories, objects, lambda values: values.astype("Sparse[object]")])
def test_a_missing_value_rounds_no_integer(store):
    end = store(pandas.Series([2**59 + 3, None], dtype=object))
    frame = pandas.DataFrame({"start": [2**59 + 1] * 2, "end": end})
    assert isdcu.Instance.from_frame(frame, tau=1).jobs == [(2**59 + 1, 2**59 + 3)]
