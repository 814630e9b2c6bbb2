"""The files in tests/cases/files, through the command line. Each log's time constant is known."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from hospital_heat.calibration.readings import guessed_columns
from hospital_heat.cli import main
from hospital_heat.problems import InputError
from hospital_heat.project.editing import data_of
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.readers.logs.logger import read_log
from hospital_heat.readers.outlines.outline import read_outline
from hospital_heat.readers.points import read_points
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.studies.season_weather import season_hours

FILES = Path(__file__).parents[1] / "cases" / "files"


@pytest.fixture
def answer(capsys):
    def run(command, name, *flags):
        assert main([command, str(FILES / name), *flags, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize(
    ("name", "flags", "time_constant_s", "minutes"),
    [
        ("light-beside-air.csv", (), 1000, 29.5),
        ("fahrenheit-as-oF.csv", (), 1000, 29.5),
        ("summer-time-starts.csv", (), 240 * 60, 470),
        ("local-am-pm-midnight.csv", (), 1000, 34.5),
        ("local-am-pm-own-column.csv", (), 1000, 29.5),
        ("campbell-toa5.dat", ("--column", "Panel_C"), 1000, 29.5),
        ("home-assistant-two-sensors.csv", ("--column", "panel"), 1000, 29.5),
        ("unit-asked-of-other-column.csv", ("--column", "T_int"), 1000, 29.5),
        ("value-with-label.txt", (), 1000, 29.5),
    ],
)
def test_logs(answer, name, flags, time_constant_s, minutes):
    found = answer("cooling", name, "--ambient-c", "18", *flags)
    assert found["time_constant_s"] == approx(time_constant_s, rel=0.005)
    assert found["duration_s"] == 60 * minutes
    assert any("clock jumps" in note for note in found["notes"]) == ("summer" in name)


def test_light_is_not_guessed_for_the_outdoor_air():
    log = read_log(FILES / "light-beside-air.csv")
    assert guessed_columns(log, ["inside_c", "outside_c"]) == {"inside_c": 0}


def test_a_workbook_formatted_in_its_last_column():
    assert read_log(FILES / "formatted-last-column.xlsx").channel().samples == 20_000


@pytest.mark.parametrize(
    ("name", "outdoor_c", "altitude_m"),
    [
        ("comma-in-place-name.epw", -18, 1500),
        ("weather-download.zip", -19, 150),
        ("hourly-weather.csv", -18, None),
    ],
)
def test_weather(answer, name, outdoor_c, altitude_m):
    found = answer("climate", name)
    assert (found["outdoor_c"], found["altitude_m"]) == (outdoor_c, altitude_m)


def test_a_table_gives_the_season_of_its_epw(capsys):
    project = str(FILES.parents[2] / "resources" / "examples" / "paper.toml")
    heat = []
    for name in ("hourly-weather.csv", "weather-download.zip"):
        main(["season", project, "--weather", str(FILES / name), "--json"])
        heat.append(json.loads(capsys.readouterr().out)["heat_kwh"])
    # They hold the same temperatures, but only the EPW has wind.
    assert heat[0] == approx(heat[1], rel=0.2) and heat[0] > 0


@pytest.mark.parametrize(
    "name",
    [
        "plain",
        "flag-CF",
        "flag-A",
        "isd",
        "hourly-then-daily",
        "station-respelt",
        "timezone-column",
    ],
)
def test_one_winter_in_several_tables(answer, name):
    assert answer("climate", f"weather-{name}.csv")["outdoor_c"] == -23
    plain, other = (read_weather(FILES / f"weather-{each}.csv") for each in ("plain", name))
    np.testing.assert_allclose(other.air_c, plain.air_c, atol=1e-9)


def winter_of(name, end):
    data = data_of(example("ward"))
    data["over_time"] = {"season_start": "12-01", "season_end": end}
    return season_hours(parse(data), read_weather(FILES / name))


def test_a_season_runs_to_the_last_day_of_a_table_and_no_further():
    hours = winter_of("weather-plain.csv", "02-28")
    assert len(hours.air_c) == 90 * 24 and "design wind" in str(hours.basis)
    assert hours.air_c[-1] == approx(hours.air_c[-3], abs=0.05)
    with pytest.raises(InputError, match="on 03-01"):
        winter_of("weather-plain.csv", "03-01")


def test_the_wind_of_a_table_reaches_the_season(tmp_path):
    heading, *rows = (FILES / "weather-plain.csv").read_text().splitlines()
    (path := tmp_path / "windy.csv").write_text(
        "\n".join([f"{heading},Wind (km/h)", *(f"{row},36" for row in rows)])
    )
    assert winter_of(path, "02-27").wind_m_s == approx(10)


@pytest.mark.parametrize("name", ["log-tent-A.csv", "log-dew-point.csv"])
def test_a_log_with_one_temperature_needs_no_question(answer, name):
    assert answer("cooling", name, "--ambient-c", "18")["rate_per_s"] == approx(5e-4, rel=0.005)


def test_a_power_without_its_unit_is_guessed_for_the_power():
    log = read_log(FILES / "log-power-no-unit.csv")
    assert [each.name for each in (*log.channels, *log.powers)] == ["T_ext", "T_int", "P_hea"]
    guesses = guessed_columns(log, ["inside_c", "outside_c", "wall_c", "power_w"])
    assert guesses == {"inside_c": 1, "outside_c": 0, "power_w": 0}


def test_a_total_is_no_point():
    points = read_points(FILES / "points-total-row.csv")
    assert len(points.nusselt) == 4 and "Line 6" in str(points.notes[0])


def test_a_header_of_another_place(answer):
    (warning,) = answer("climate", "header-of-another-place.epw")["warnings"]
    assert "-15" in warning and "-1.8" in warning


def test_a_winter_filled_with_zeros(capsys):
    assert main(["climate", str(FILES / "winter-filled-with-zeros.epw")]) == 2
    assert "2160" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "radius_mm"), [("block-z-scale-zero.dxf", 5), ("nested-empty-blocks.dxf", 10)]
)
def test_outlines(name, radius_mm):
    assert read_outline(FILES / name).area_mm2 == approx(math.pi * radius_mm**2, rel=5e-4)
