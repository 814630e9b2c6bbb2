from datetime import date
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from weather_files import write_epw

from hospital_heat.language import Locale, speaking
from hospital_heat.problems import InputError
from hospital_heat.project.design_climate import (
    describe_basis,
    from_category,
    from_station,
    from_weather,
)
from hospital_heat.readers.places.stations import all_stations, find, nearest
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.readers.weather.typical_year import degree_days, typical_year


@pytest.fixture
def kharkiv():
    return from_station(find("Kharkiv"))


def stored(climate, **changes):
    return SimpleNamespace(**climate.table_values() | changes)


def test_a_station_is_designed_five_kelvin_below_its_figure(kharkiv):
    assert (kharkiv.base_c, kharkiv.outdoor_c, kharkiv.altitude_m) == (-15.8, -20.8, 155)
    assert kharkiv.adjusted(margin_k=0).outdoor_c == -15.8
    assert kharkiv.warnings == ()


def test_a_higher_site_is_colder(kharkiv):
    higher = kharkiv.adjusted(altitude_m=1155)
    assert higher.outdoor_c == -27.3
    assert 0.5 < (higher.degree_days_k_d - kharkiv.degree_days_k_d) / (6.5 * 365) < 1
    assert "higher, so 6.5" in str(describe_basis(stored(higher)))


def test_a_lower_site_gets_credit_only_by_hand(kharkiv):
    lower = kharkiv.adjusted(altitude_m=0)
    assert lower.outdoor_c == -20.8
    assert "No correction is made" in str(lower.warnings[0])
    credited = lower.adjusted(correction_k=1)
    assert (credited.outdoor_c, credited.warnings) == (-19.8, ())


def test_a_far_station_is_pointed_out():
    assert "away" in str(from_station(*nearest(-50, -130)[0]).warnings[0])


def test_a_later_edit_is_not_put_down_to_the_station(kharkiv):
    assert "typed" not in str(describe_basis(stored(kharkiv)))
    assert "-4.2\u00a0K was entered" in str(describe_basis(stored(kharkiv, outdoor_c=-25)))


def test_the_basis_is_worded_in_the_readers_units(kharkiv):
    with speaking(Locale(units="us")):
        assert "margin of 9\u00a0°F" in str(describe_basis(stored(kharkiv)))


def test_a_header_is_preferred_to_the_hours(tmp_path):
    path = write_epw(tmp_path, lambda day, hour: -7, design="1,x,,Heating,1,-9.9,-6.9")
    climate = from_weather(read_weather(path))
    assert (climate.basis, climate.outdoor_c, climate.warnings) == ("weather-header", -9.9, ())
    assert climate.degree_days_k_d == 25 * 365
    assert climate.adjusted(altitude_m=1150).degree_days_k_d == pytest.approx(31.5 * 365, abs=1)


def test_a_header_warmer_than_the_hours_is_pointed_out(tmp_path):
    path = write_epw(tmp_path, lambda day, hour: -20, design="1,x,,Heating,1,-9.9,-6.9")
    assert "colder than the file's header" in str(from_weather(read_weather(path)).warnings[0])


def test_a_winter_alone_gives_a_design_value_but_no_degree_days(tmp_path):
    path = write_epw(tmp_path, lambda day, hour: -2, first=date(2022, 11, 1), last=date(2023, 3, 1))
    climate = from_weather(read_weather(path))
    assert (climate.basis, climate.outdoor_c) == ("weather-percentile", -7)
    assert climate.degree_days_k_d is None


def test_military_categories():
    assert [from_category(name).outdoor_c for name in ("C1", "c2", " C3")] == [-32, -46, -51]
    assert "altitude_m" not in from_category("C1").table_values()
    with pytest.raises(InputError, match="C1, C2, C3"):
        from_category("C4")


@given(st.integers(0, 17_000), st.booleans())
def test_a_typical_year_has_its_stations_degree_days(index, southern):
    station = all_stations()[index]
    year = typical_year(station.degree_days_k_d, station.cold_c, southern)
    assert degree_days(year) == pytest.approx(station.degree_days_k_d, rel=0.005, abs=2)


@pytest.mark.parametrize(("southern", "months"), [(False, (0, 1)), (True, (6, 7))])
def test_a_typical_year_has_its_cold_extreme_in_winter(southern, months):
    year = typical_year(3500, -16, southern)
    assert np.nanpercentile(year, 1) == pytest.approx(-16, abs=0.2)
    assert np.nanargmin(year) // 732 in months
