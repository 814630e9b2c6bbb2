import argparse
import json
import re
import tomllib

import pytest
from weather_files import write_epw

from hospital_heat.cli import climate, main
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
def test_southern_coordinates(capsys, words):
    assert main(["climate", *words, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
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


def test_a_town_is_named_with_its_station_and_those_around(command):
    result = json.loads(command("Краматорськ", "--json"))
    assert (result["town"], result["name"]) == ("Kramatorsk, Donetsk, Ukraine", "Lyman, Ukraine")
    assert result["stations"][0]["outdoor_c"] == result["outdoor_c"]
    assert re.search(r"Bakhmut: 3\d\skm away, at 124\sm, gives -22.7", command("Краматорськ"))


@pytest.mark.parametrize("station", ["Bakhmut", "Бахмут", "345100"])
def test_another_station_is_chosen(command, station):
    result = json.loads(command("Kramatorsk", "--station", station, "--json"))
    assert (result["town"][:10], result["name"]) == ("Kramatorsk", "Bakhmut, Ukraine")


def test_namesakes_are_listed_and_one_is_picked(command):
    listed = r"(?s)--pick.* 1\. Warsaw, Mazovia, Poland: population 1.700.000.* 2\. Warsaw, Indiana"
    with pytest.raises(InputError, match=listed):
        command("Warsaw")
    assert "Indiana" in json.loads(command("Warsaw", "--pick", 2, "--json"))["town"]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["Warsaw", "--pick", 0], "0 is not in the list"),
        (["C1", "--station", "Kyiv"], "only with a place"),
        (["343000", "--station", "Kyiv"], "itself a station"),
        (["?"], "Give a town"),
    ],
)
def test_a_choice_that_cannot_apply_is_refused(command, words, reason):
    with pytest.raises(InputError, match=reason):
        command(*words)


@pytest.mark.parametrize("text", ["37U CR 01454 41196", "49 59 17 N 36 13 58 E"])
def test_a_position_in_kharkiv(command, text):
    result = json.loads(command(*text.split(), "--json"))
    assert (result["name"], result["outdoor_c"]) == ("Kharkiv Intl AP, Ukraine", -20.8)


def test_a_town_above_its_station_is_colder(command):
    result = json.loads(command("Bcharré", "--station", "401030", "--json"))  # Tripoli, by the sea
    assert 1300 < result["altitude_m"] < 1600
    rise_m = result["altitude_m"] - result["base_altitude_m"]
    assert result["outdoor_c"] == pytest.approx(result["base_c"] - 5 - 0.0065 * rise_m, abs=0.05)


def test_an_unknown_altitude_is_said_until_it_is_given(command):
    assert "altitude of the site is not known" in command("34.9 67.1")
    assert "altitude of the site is not known" not in command("34.9 67.1", "--altitude-m", 2600)


def test_towns_of_faulty_stations_get_their_neighbours_cold(command):
    assert -22 < json.loads(command("Oslo", "--json"))["outdoor_c"] <= -14.5  # ASHRAE: -14.5
    for pick in (1, 2):  # two towns have had that name
        assert json.loads(command("Delger, Mongolia", "--pick", pick, "--json"))["outdoor_c"] < -25


@pytest.mark.parametrize(
    "text",
    [
        "geo:0,0?q=49.99,36.23(Site)",
        "https://yandex.com/maps/?ll=36.23%2C49.99&z=12",
        "8GXRX6RJ+22",
    ],
)
def test_a_link_or_a_plus_code(command, text):
    assert json.loads(command(text, "--json"))["outdoor_c"] == -20.8


def test_the_order_in_an_unknown_link_is_picked(command):
    link = "https://maps.example/?ll=36.23,49.99"
    with pytest.raises(InputError, match=r"(?s)To choose, add --pick.*1\. .*Iran.*2\. .*Kharkiv"):
        command(link)
    assert json.loads(command(link, "--pick", 2, "--json"))["outdoor_c"] == -20.8


def test_the_national_value_stands_beside_ours_and_a_new_project_takes_it(command):
    result = json.loads(command("Kharkiv", "--json"))
    keys = ("outdoor_c", "national_c", "new_project_c", "ten_year_c")
    assert [result[key] for key in keys] == [-20.8, -23, -23, -26.8]
    assert tomllib.loads(command("Kharkiv", "--toml"))["climate"]["outdoor_c"] == -23
    assert "Ten-year cold: about -26.8" in command("Kharkiv")
    category = json.loads(command("C1", "--json"))
    assert (category["national_c"], category["ten_year_c"]) == (None, None)
