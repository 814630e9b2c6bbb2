import random
import re
from datetime import date
from pathlib import Path

import numpy as np
import pytest
from weather_files import epw_text, seasons, write_epw

from hospital_heat.problems import InputError
from hospital_heat.readers.weather.hourly import read_weather

REAL = Path(__file__).parents[4] / "shared" / "files" / "weather"
CLEAN = epw_text(design="1,Handbook,,Heating,1,-22.4,-19.2")


def read(tmp_path, content):
    path = tmp_path / "copy.epw"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_weather(path)


@pytest.mark.parametrize(
    ("pattern", "header_c", "percentile_c", "coldest_c"),
    [
        ("CAN*", -22.0, None, -27.5),
        ("DEU*", -9.9, None, -7.3),
        ("Zuerich*", None, -4.5, None),
        ("tmy*", None, -9.9, None),
        ("weather_30m*", None, -4.0, None),
        ("USA*", None, 3.2, -17.8),
    ],
)
def test_real_files(pattern, header_c, percentile_c, coldest_c):
    if not REAL.is_dir():
        pytest.skip("third-party weather files are not part of the project")
    weather = read_weather(next(REAL.glob(pattern)))
    assert weather.header_c == header_c
    assert percentile_c in (None, weather.percentile_c)
    assert coldest_c in (None, weather.coldest_c)
    assert np.isfinite(weather.air_c).sum() == (8784 if pattern == "Zuerich*" else 8760)
    assert ["Outliers" in str(each) for each in weather.warnings] == [True] * (pattern == "USA*")


def test_hours_land_on_their_place_in_the_calendar(tmp_path):
    weather = read_weather(write_epw(tmp_path, lambda day, hour: day.month + hour / 100))
    days = weather.air_c.reshape(366, 24)
    assert (days[0, 0], days[60, 23], days[365, 5]) == (1.01, 3.24, 12.06)
    assert np.isnan(days[59]).all()
    assert (weather.place, weather.altitude_m, weather.warnings) == ("Testville, UKR", 150, ())


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", "\n\n,,,\n"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("Simulated", "Für Übungen").encode("cp1252"),
        lambda text: text.replace("Simulated", '"Simulated'),
        lambda text: text.lower(),
        lambda text: re.sub(r"(?m)^2023,(\d+),(\d+),(\d+),", r"2023.0,\1.0,\2.0,\3.0,", text),
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: text.replace(",", "\t"),
        lambda text: text.replace(",", " , "),
        lambda text: re.sub(r"[^,\n]+", lambda cell: f'"{cell[0]}"', text),
        lambda text: "Weather for the ward\n\n" + text.rstrip(),
        lambda text: text.replace("1/1,12/31", "01-Jan,31-Dec"),
    ],
)
def test_a_copy_saved_another_way_reads_the_same(tmp_path, change):
    clean, copy = read(tmp_path, CLEAN), read(tmp_path, change(CLEAN))
    assert (copy.header_c, copy.altitude_m, copy.warnings) == (-22.4, 150, ())
    np.testing.assert_array_equal(copy.air_c, clean.air_c)
    np.testing.assert_array_equal(copy.wind_m_s, clean.wind_m_s)


@pytest.mark.parametrize("code", ["99.9", "999", "-99.9", "-9999", "", "NaN"])
def test_missing_value_codes_are_not_weather(tmp_path, code):
    def air(day, hour):
        return code if hour == 12 else -3.0

    weather = read_weather(write_epw(tmp_path, air, wind=lambda day, hour: 999))
    assert np.nanmin(weather.air_c) == np.nanmax(weather.air_c) == weather.percentile_c == -3
    assert np.isnan(weather.wind_m_s).all()
    assert "365" in str(weather.warnings[0])


def test_a_missing_value_code_in_the_header_is_not_a_design_value(tmp_path):
    assert read_weather(write_epw(tmp_path, design="1,x,,Heating,1,99.9,0")).header_c is None


def test_half_hours_make_one_year(tmp_path):
    hourly = read_weather(write_epw(tmp_path)).air_c
    np.testing.assert_allclose(read_weather(write_epw(tmp_path, per_hour=2)).air_c, hourly)


def test_a_year_may_begin_in_july(tmp_path):
    calendar = read_weather(write_epw(tmp_path)).air_c
    path = write_epw(tmp_path, first=date(2021, 7, 1), last=date(2022, 6, 30))
    np.testing.assert_array_equal(read_weather(path).air_c, calendar)


def test_of_several_years_the_coldest_is_kept(tmp_path):
    def air(day, hour):
        return {2021: 0, 2022: -4, 2023: 1}[day.year]

    weather = read_weather(write_epw(tmp_path, air, first=date(2021, 1, 1)))
    assert np.nanmax(weather.air_c) == -4
    assert "several years" in str(weather.warnings[0])


def test_a_false_frost_is_reported(tmp_path):
    def air(day, hour):
        return -45 if day == date(2023, 4, 9) else seasons(day, hour)

    (warning,) = read_weather(write_epw(tmp_path, air)).warnings
    assert "-45" in str(warning)


def test_winter_depends_on_the_hemisphere(tmp_path):
    middle = {"first": date(2023, 5, 1), "last": date(2023, 9, 30)}
    assert read_weather(write_epw(tmp_path, latitude=-33, **middle)).latitude_deg == -33
    with pytest.raises(InputError, match="too little winter"):
        read_weather(write_epw(tmp_path, **middle))


def test_a_winter_of_missing_values_is_refused(tmp_path):
    with pytest.raises(InputError, match="too little winter"):
        read_weather(write_epw(tmp_path, lambda day, hour: 99.9 if day.month < 3 else 5))


LINES = CLEAN.splitlines(keepends=True)


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("", "not an EPW"),
        ("time,temperature\n1,2\n", "not an EPW"),
        (bytes(range(256)) * 20, "not an EPW"),
        ("".join(LINES[:8]), "incomplete"),
        ("".join(LINES[:4000]), "incomplete: it ends on 06-16"),
        ("".join(LINES[:-1]), "incomplete"),
        (CLEAN[:-85], "Line 8768 is incomplete"),
        ("".join(LINES[:500] + LINES[100:]), "Line 501 is not in order"),
        (CLEAN.replace("2023,2,3,", "2023,2,30,"), "Line 801 begins"),
        ("\r\r\n".join(CLEAN.replace("2023,2,3,", "2023,2,30,").splitlines()), "Line 801 begins"),
        (CLEAN.replace("50.0,36.0", "north,36.0"), "latitude"),
    ],
    ids=lambda value: value[:20] if len(value) < 40 else "",
)
def test_refusals_name_the_file_and_the_reason(tmp_path, content, reason):
    with pytest.raises(InputError, match=f"copy.epw: .*{reason}"):
        read(tmp_path, content)


def test_size_limit(tmp_path):
    with (tmp_path / "big.epw").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(InputError, match="50 MB"):
        read_weather(tmp_path / "big.epw")


def damaged(lines, chance):
    junk = ["", "nan", "1e999", "-1", "9" * 5000, '"', "\0", "²", "٣", "\r", "13/45", "Heating"]
    lines = list(lines)
    for _ in range(chance.randint(1, 3)):
        at = chance.choice([0, 1, 7, 8, -1, chance.randrange(len(lines))]) % len(lines)
        cells = lines[at].split(",")
        action = chance.randrange(4)
        if action == 0:
            lines[at] = lines[at][: chance.randrange(len(lines[at]) + 1)]
        elif action == 1:
            lines.insert(at, chance.choice(lines))
        else:
            cells[chance.randrange(min(len(cells), 10))] = chance.choice(junk)
            lines[at] = ",".join(cells)
    return "\n".join(lines).encode(chance.choice(["utf-8", "utf-8", "utf-16"]))


def test_damage_gives_sound_weather_or_a_refusal(tmp_path):
    winter = epw_text(first=date(2022, 12, 20), last=date(2023, 2, 28)).splitlines()
    chance, accepted = random.Random(1), 0
    for _ in range(200):
        try:
            weather = read(tmp_path, damaged(winter, chance))
        except InputError as error:
            assert str(error)
        else:
            accepted += 1
            assert -90 <= weather.coldest_c <= weather.percentile_c <= 70
    assert 20 < accepted < 180


def in_january(value):
    return lambda day, hour: value if day.month == 1 and day.day < 8 else seasons(day, hour)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: epw_text(in_january(5.0)), "exactly 5.°C for days from 01-01"),
        (lambda: epw_text(in_january(0.0)), "168.h in all. These hours are treated as gaps"),
        (lambda: epw_text(lambda day, hour: seasons(day, hour) * (hour > 6)), "exactly 0.°C: 2"),
        (lambda: epw_text(latitude=-50), "opposite hemisphere"),
        (lambda: epw_text().replace("101325", "79500"), "150.m, but .* to 2000.m"),
        (lambda: re.sub(r"(\d),-40.0", r"\1,2\1", epw_text()), "dew point is above"),
    ],
)
def test_a_file_that_contradicts_itself(tmp_path, content, words):
    assert re.search(words, str(read(tmp_path, content()).warnings[0]))


def test_fahrenheit_is_refused(tmp_path):
    with pytest.raises(InputError, match="too hot for °C"):
        read_weather(write_epw(tmp_path, lambda day, hour: seasons(day, hour) * 1.8 + 32))


@pytest.mark.parametrize("name", ["Bern, Belp", '"Bern, Belp"', "Bern, Belp, Airport"])
def test_commas_in_the_name(tmp_path, name):
    # Shifted by one field, these figures would still be a possible position and time zone.
    text = CLEAN.replace("Testville", name).replace("50.0,36.0,2.0,150.0", "46.9,7.5,1.0,510")
    weather = read(tmp_path, text)
    assert (weather.latitude_deg, weather.altitude_m) == (46.9, 510)
    assert weather.place == name.strip('"') + ", UKR"


def test_a_missing_field_is_refused(tmp_path):
    with pytest.raises(InputError, match="time zone"):
        read(tmp_path, CLEAN.replace("Testville,-,", "Testville,"))
