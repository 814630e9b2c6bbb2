import json

import pytest
import tomlkit
from projects import tent_data
from weather_files import write_epw

from hospital_heat.cli import main


@pytest.fixture
def command(tmp_path, capsys):
    def run(name, *words, **tables):
        path = tmp_path / "tent.toml"
        path.write_text(tomlkit.dumps(tent_data(**tables)), encoding="utf-8")
        status = main([name, str(path), *map(str, words)])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in words else out + err

    return run


def test_cold_start(command):
    status, result = command("simulate", "--scenario", "Cold_Start", "--json")
    (module,) = result["modules"]
    assert (status, module["name"]) == (0, "Ward")
    assert 0 < module["hours_to_set_point"] < module["curve"]["time_h"][-1]
    assert (module["curve"]["air_c"][0], module["curve"]["air_c"][-1]) == (-24, 18)


def test_a_failing_design_still_gets_its_result(command):
    status, result = command("simulate", "--scenario", "cold-start", "--json", group={"count": 3})
    assert (status, result["modules"][0]["hours_to_set_point"]) == (1, None)
    assert result["findings"][0]["code"] == "too-few-heaters"
    assert "in over 72" in command("simulate", "--scenario", "cold-start", group={"count": 3})[1]


def test_outage(command):
    (module,) = command("simulate", "--scenario", "outage", "--json")[1]["modules"]
    assert 0 < module["hours_to_limit"] < module["hours_to_zero"]
    assert "down to 53.6" in command("simulate", "--scenario", "outage", "--units", "us")[1]


def test_season_between_dates(command, tmp_path):
    words = ("--weather", write_epw(tmp_path), "--start", "12-01", "--end", "01-31")
    status, result = command("season", *words, "--json")
    assert (status, len(result["days"]), result["hours_short"]) == (0, 62, 0)
    assert result["fuel_l"] == pytest.approx(62 * result["mean_fuel_l_day"])
    assert "Solar gain is not included" in command("season", *words)[1]


def test_season_with_no_climate_data_is_bad_input(command):
    status, text = command("season")
    assert status == 2
    assert "tent.toml: climate.degree_days_k_d" in text


def test_a_day_first_date_is_refused(command, capsys):
    with pytest.raises(SystemExit):
        command("season", "--start", "15-10")
    assert "month and day" in capsys.readouterr().err
