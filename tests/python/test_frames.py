"""A frame gives the jobs that the same table does as a file."""

import random
from datetime import date, timedelta
from decimal import Decimal

import numpy
import pandas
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
