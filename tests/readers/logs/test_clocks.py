"""Twelve-hour clocks, and clocks that are changed. Python's zoneinfo gives the local times."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from log_files import cooling_c, curve, log_of, readings
from PySide6.QtCore import QLocale

from hospital_heat.problems import InputError
from hospital_heat.readers.logs.logger import parse_log

EVENING = datetime(2025, 1, 14, 22, 30)
DAY_AND_NIGHT = list(range(0, 100 * 600, 600))


def twelve_hour(template, am, pm):
    def row(at, c, **_):
        return template.format(at=at, clock=f"{at:%I:%M:%S}", mark=pm if at.hour > 11 else am, c=c)

    return row


@pytest.mark.parametrize(
    "language",
    [
        "en",
        "uk",
        "cs",
        "sl",
        "es",
        "fi",
        "hu",
        "el",
        "tr",
        "ar",
        "zh",
        "ja",
        "ko",
        "vi",
        "sv",
        "nn",
        "bg",
        "lt",
        "ms",
        "is",
        "sq",
    ],
)
@pytest.mark.parametrize(
    ("heading", "template"),
    [
        ("Time;T", "{at:%Y-%m-%d} {clock} {mark};{c}"),
        ("Date;Time;;T", "{at:%Y-%m-%d};{clock};{mark};{c}"),
        ("Time;AM/PM;T", "{at:%Y-%m-%d} {clock};{mark};{c}"),
    ],
)
def test_marks_as_qt_spells_them(language, heading, template):
    locale = QLocale(language)
    row = twelve_hour(template, locale.amText(), locale.pmText())
    log = log_of(heading, row, 100, start=EVENING)
    assert (log.elapsed_s.tolist(), log.start, log.notes) == (DAY_AND_NIGHT, EVENING, ())


@pytest.mark.parametrize(
    ("template", "am", "pm"),
    [
        ("{at:%Y/%m/%d} {mark} {clock},{c}", "上午", "下午"),
        ("{at:%Y年%m月%d日}{mark}{clock},{c}", "午前", "午後"),
        ("{at:%Y. %m. %d.} {mark} {clock},{c}", "오전", "오후"),
        ("{at:%Y-%m-%d} {clock} {mark} {c}", "дп", "пп"),
        ("{at:%Y-%m-%d} {clock},{c},{mark}", "AM", "PM"),
        ("{at:%Y,%m,%d,%I,%M},{mark},{c}", "AM", "PM"),
    ],
)
def test_marks_in_other_places(template, am, pm):
    heading = "Year,Month,Day,Hour,Minute,,T" if template.startswith("{at:%Y,") else ""
    log = log_of(heading, twelve_hour(template, am, pm), 100, start=EVENING)
    assert (log.elapsed_s.tolist(), log.start) == (DAY_AND_NIGHT, EVENING)


@pytest.mark.parametrize("marks", [("Kiroko", "Hwaĩ-inĩ"), ("", "")])
@pytest.mark.parametrize("day", ["{at:%Y-%m-%d} ", "{at:%Y-%m-%d},", ""])
def test_unknown_or_missing_marks(day, marks):
    log = log_of("", twelve_hour(day + "{clock} {mark},{c}", *marks), 100, start=EVENING)
    assert log.elapsed_s.tolist() == DAY_AND_NIGHT
    assert "12-hour" in str(log.notes[0])


CHANGES = [
    ("Europe/Kyiv", datetime(2025, 3, 30, 1), "forward"),
    ("Europe/Kyiv", datetime(2025, 10, 26, 1), "back"),
    ("Europe/London", datetime(2025, 3, 30, 1), "forward"),
    ("America/New_York", datetime(2025, 3, 9, 7), "forward"),
    ("America/New_York", datetime(2025, 11, 2, 6), "back"),
    ("Australia/Sydney", datetime(2025, 4, 5, 16), "back"),
    ("America/Santiago", datetime(2025, 4, 6, 3), "back"),
    ("Africa/Cairo", datetime(2025, 4, 24, 22), "forward"),
]


def local_rows(zone, change, step_s, form="%Y-%m-%d %H:%M:%S", celsius=cooling_c):
    start = change.replace(tzinfo=UTC) - timedelta(hours=5, seconds=17)
    return [
        f"{(start + timedelta(seconds=s)).astimezone(ZoneInfo(zone)):{form}},{celsius(s)}"
        for s in range(0, 36_000, step_s)
    ]


def parse(rows, heading="Time,T"):
    return parse_log("\n".join([heading, *rows]).encode())


@pytest.mark.parametrize(("zone", "change", "way"), CHANGES)
@pytest.mark.parametrize("step_s", [60, 900, 1800, 3600])
@pytest.mark.parametrize("order", [1, -1])
def test_summer_time(zone, change, way, step_s, order):
    log = parse(local_rows(zone, change, step_s)[::order])
    assert log.elapsed_s.tolist() == list(range(0, 36_000, step_s))
    assert readings(log.channel()) == curve(36_000 // step_s, step_s)
    assert [way in str(note) for note in log.notes] == [True]


@pytest.mark.parametrize(("zone", "change", "way"), CHANGES[:5])
@pytest.mark.parametrize("form", ["%H:%M:%S", "%m/%d/%y %I:%M:%S %p"])
def test_summer_time_in_a_steady_room(zone, change, way, form):
    log = parse(local_rows(zone, change, 600, form, lambda s: 20.0))
    assert log.elapsed_s.tolist() == list(range(0, 36_000, 600))


@pytest.mark.parametrize(("zone", "change", "way"), CHANGES[:2])
def test_summer_time_with_a_row_for_each_sensor(zone, change, way):
    panel = [f"panel,{row}" for row in local_rows(zone, change, 600)]
    late = [f"room,{row}" for row in local_rows(zone, change, 600)[-8:]]
    log = parse(panel + late, "sensor,time,T")
    assert sorted(set(log.elapsed_s)) == list(range(0, 36_000, 600))


def test_a_clock_set_by_hand_shows_in_the_readings():
    log = log_of("Time,T", lambda i, at, c, **_: f"{at + timedelta(hours=i > 5)},{c}")
    assert log.elapsed_s[-1] == 11 * 600 and "forward" in str(log.notes[0])


@pytest.mark.parametrize("start", [datetime(2025, 3, 30, 2), datetime(2025, 1, 14, 10)])
def test_a_real_gap_of_an_hour_is_kept(start):
    rows = [f"{start + timedelta(seconds=s)},{cooling_c(s)}" for s in range(0, 12_000, 600)]
    log = parse(rows[:6] + rows[12:])
    assert log.elapsed_s[-1] == 11_400 and "read as a gap" in str(log.notes[0])


def test_a_clock_in_utc_is_never_changed():
    log = parse(local_rows(*CHANGES[0][:2], 600, "%Y-%m-%dT%H:%M:%SZ", lambda s: 20.0))
    assert (log.elapsed_s[-1], log.notes) == (36_000 - 600 + 3600, ())


def test_a_sorted_log_of_the_repeated_hour_is_refused():
    with pytest.raises(InputError, match="appear twice"):
        parse(sorted(local_rows(*CHANGES[1][:2], 600)))


def test_a_second_run_is_no_change_of_the_clock():
    rows = [f"2025-01-14 10:{minute}:00,{cooling_c(60 * minute)}" for minute in range(10, 60)]
    with pytest.raises(InputError, match="backward at line 52"):
        parse(rows + rows)
