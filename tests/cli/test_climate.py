import argparse
import json
import tomllib

import pytest
from weather_files import write_epw

from hospital_heat.cli import climate
from hospital_heat.problems import InputError


@pytest.fixture
def command(capsys):
    parser = argparse.ArgumentParser()
    climate.register(parser.add_subparsers())

    def run(*words):
        args = parser.parse_args(["climate", *map(str, words)])
        assert args.run(args) == 0
        return capsys.readouterr().out

    return run


def test_a_place(command):
    result = json.loads(command("kharkiv", "ukraine", "--json"))
    assert result["name"] == "Kharkiv Intl AP, Ukraine"
    assert (result["outdoor_c"], result["altitude_m"], result["basis"]) == (-20.8, 155, "station")


@pytest.mark.parametrize("words", [["-33.4,-70.6"], ["-33.4", "-70.6"], ["33.4S 70.6W"]])
def test_southern_coordinates(command, words):
    result = json.loads(command(*words, "--json"))
    assert result["name"].endswith("Chile")
    assert 0 < result["distance_km"] < 20


def test_a_table_for_the_project_file(command):
    table = tomllib.loads(command("Kharkiv", "--altitude-m", 1155, "--margin-k", "3,5", "--toml"))
    assert table["climate"]["outdoor_c"] == pytest.approx(-15.8 - 3.5 - 6.5)


def test_a_weather_file_and_a_category(command, tmp_path):
    assert "0.4th percentile" in command(write_epw(tmp_path))
    assert "-46" in command("c2")


def test_a_missing_weather_file_is_not_taken_for_a_place(command, tmp_path):
    with pytest.raises(InputError, match="no such file"):
        command(tmp_path / "Kyiv.epw")
