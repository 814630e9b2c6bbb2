"""Weather as tables and in archives, against the same year as an EPW file."""

import gzip
import io
import zipfile
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import openpyxl
import pytest
from pytest import approx
from weather_files import epw_text, seasons

from hospital_heat.problems import InputError
from hospital_heat.readers.weather.hourly import read_weather

YEAR = [datetime(2023, 1, 1) + timedelta(hours=hour) for hour in range(8760)]


def air(at):
    return seasons(at, at.hour + 1)


def serial(at):
    return 44927 + (at.replace(tzinfo=None) - YEAR[0]) / timedelta(days=1)


def table(heading, row, times=YEAR):
    rows = (
        row.format(at=at, c=(c := air(at)), f=c * 1.8 + 32, k=c + 273.15, days=serial(at))
        for at in times
    )
    return "\n".join([heading, *rows])


@pytest.fixture
def read(tmp_path):
    def from_content(content):
        path = tmp_path / "Kharkiv.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_weather(path)

    return from_content


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    (path := tmp_path_factory.mktemp("weather") / "clean.epw").write_text(epw_text())
    return read_weather(path)


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("time,temp (°C)", "{at},{c}"),
        ("Дата;Час;Температура, °C;Вологість", "{at:%d.%m.%Y};{at:%H:%M};{c};80"),
        ("station,valid,tmpf,dwpf,relh", "UKHH,{at:%m/%d/%Y %I:%M %p},{f:.2f},10,80"),
        ("location,time,t2m (K),soil temp (K)", "Kharkiv,{at:%Y-%m-%dT%H:%M}Z,{k:.2f},280"),
        ("latitude,elevation\n50.0,150\n\ntime,temperature_2m (°C)", "{at:%Y-%m-%dT%H:%M},{c}"),
        ("Units: °C\nYEAR,MO,DY,HR,T2M,T2MDEW", "{at:%Y,%m,%d,%H},{c},-30"),
        ("Year,Month,Day,Hour,Minute,Temp °C", "{at:%Y,%m,%d,%H},30,{c}"),
        ("date,hour,temp_c,tmin_c", "{at:%Y-%m-%d},{at.hour},{c},-30"),
        ("YYYYMMDD,HH,T (°C)", "{at:%Y%m%d},{at.hour},{c}"),
        ("ID;MESS_DATUM;QN_9;TT_TU (°C);RF_TU", "44;{at:%Y%m%d%H};3;{c};80"),
        ("time,temp_c", "{days:.5f},{c}"),
        ("country,time,temp_c", "CH,{at},{c}"),
        ("time(UTC),T2m (°C),RH", "{at:%Y%m%d:%H}10,{c},80"),
    ],
)
def test_forms(read, clean, heading, row):
    weather = read(table(heading, row))
    np.testing.assert_allclose(weather.air_c, clean.air_c, atol=0.01)
    assert (weather.percentile_c, weather.warnings) == (clean.percentile_c, ())
    assert (weather.place, weather.altitude_m) == ("Kharkiv", None)


def test_a_workbook(read, clean):
    book = openpyxl.Workbook()
    for row in [("Time", "Air, °F"), *((at, air(at) * 1.8 + 32) for at in YEAR)]:
        book.active.append(row)
    book.save(content := io.BytesIO())
    np.testing.assert_allclose(read(content.getvalue()).air_c, clean.air_c, atol=1e-9)


@pytest.mark.parametrize(("cell", "unit"), [("{c}", "°C"), ("{f:.2f}", "°F"), ("{k:.2f}", "K")])
def test_a_missing_unit_is_told_by_the_range_and_said(read, clean, cell, unit):
    weather = read(table("time,temp", "{at}," + cell))
    assert weather.percentile_c == clean.percentile_c
    assert [str(each) for each in weather.warnings] == [
        f'"temp" states no unit. It is read as {unit}.'
    ]


@pytest.mark.parametrize(
    "times",
    [
        YEAR[::-1],
        [at.replace(year=2005 + at.month % 3 * 4) for at in YEAR],
        [at + timedelta(minutes=minutes) for at in YEAR for minutes in (0, 20, 40)],
        [*YEAR, datetime(2024, 1, 1)],
    ],
    ids=["newest first", "a typical year", "20 minutes", "both ends"],
)
def test_orders_and_steps(read, clean, times):
    weather = read(table("time,temp_c", "{at},{c}", times))
    np.testing.assert_allclose(weather.air_c, clean.air_c, atol=1e-9)
    assert weather.warnings == ()


def test_three_hours_are_bridged(read, clean):
    weather = read(table("time,temp_c", "{at},{c}", YEAR[::3]))
    # A chord of 3 h lies 5 K × (1 − cos 22.5°) = 0.4 K off the daily swing.
    np.testing.assert_allclose(weather.air_c, clean.air_c, atol=0.6)
    assert ["3" in str(each) for each in weather.warnings] == [True]


def test_local_time_with_its_changes(read, clean):
    local = [at.replace(tzinfo=UTC).astimezone(ZoneInfo("Europe/London")) for at in YEAR]
    weather = read(table("time,temp_c", "{at:%d/%m/%Y %H:%M},{c}", local))
    assert weather.percentile_c == clean.percentile_c


def test_wind_needs_its_unit(read):
    heading = "time,temp_c,wind gust (km/h),wind_speed"
    assert np.nanmax(read(table(heading + " (km/h)", "{at},{c},72,18")).wind_m_s) == approx(5)
    unstated = read(table(heading, "{at},{c},72,18"))
    assert np.isnan(unstated.wind_m_s).all() and "design wind" in str(unstated.warnings[0])


def test_metres_a_second_are_no_time(read):
    assert np.nanmax(read(table("wind m/s,temp_c,time", "5,{c},{at}", YEAR[::6])).wind_m_s) == 5


def test_a_cold_winter_alone_serves(read, clean):
    winter = [at.replace(year=2022) for at in YEAR[-744:]] + YEAR[:1416]
    assert read(table("time,temp_c", "{at},{c}", winter)).coldest_c == clean.coldest_c


@pytest.mark.parametrize(
    ("heading", "row", "times", "reason"),
    [
        ("time,temp_c", "{at},{c}", YEAR[2900:6600], "too little winter"),
        ("date,temp_c", "{at:%Y-%m-%d},{c}", YEAR[::24], "24.h apart"),
        ("time,T1,T2", "{at},{c},5", YEAR[:99], "Several columns.*T1; T2"),
        ("time,temp_c", "{at},{f}", YEAR[::5], "right unit"),
        ("time,temp", "{at},{c:.0f}0", YEAR[::5], "right unit"),
        ("time,temp", "{at},{c:.0f}0", YEAR[:1416], "right unit"),
        ("station,time,temp_c", "X,{at},{c}\nY,{at},5", YEAR[:99], "several stations.*X; Y"),
        ("DATE,TEMP,T2,MAX", "{at:%Y-%m-%d},{f},5,50", YEAR[::24], "24.h apart"),
        ("hours,temp", "{at.day},{c}", YEAR[:99], "no dates"),
        ("time,RH %", "{at},80", YEAR[:99], "No column of temperatures"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(read, heading, row, times, reason):
    with pytest.raises(InputError, match=f"Kharkiv.csv: .*{reason}"):
        read(table(heading, row, times))


def zipped(**members):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_archives(read, clean):
    epw, csv = epw_text(), table("time,temp_c", "{at},{c}")
    for content in (
        zipped(**{"a/B.EPW": epw, "__MACOSX/a/._B.EPW": "x", "a/B.stat": "x", "licence.txt": "x"}),
        zipped(**{"year.csv": csv}),
        gzip.compress(csv.encode()),
    ):
        np.testing.assert_array_equal(read(content).air_c, clean.air_c)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (zipped(**{"a.epw": "x", "b.epw": "x"}), "several files: a.epw, b.epw"),
        (zipped(**{"a.stat": "x"}), "no file that ends in .epw"),
        (zipped(**{"a.epw": "x" * 99})[:-30], "damaged"),
        (gzip.compress(b"x" * 99)[:-9], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_archives_that_are_refused(read, content, reason):
    with pytest.raises(InputError, match=reason):
        read(content)
