from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from over_time import one_capacity, timed_tent
from projects import any_projects, codes
from weather_files import seasons, write_epw

from hospital_heat import InputError, size
from hospital_heat.progress import Cancelled
from hospital_heat.project.model import parse
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.studies.cold_start import cold_start
from hospital_heat.studies.outage import outage
from hospital_heat.studies.season import season

HELD = {"ground_follows_weather": False}


@pytest.fixture(scope="module")
def weather(tmp_path_factory):
    return lambda *args, **options: read_weather(
        write_epw(tmp_path_factory.mktemp("weather"), *args, **options)
    )


@pytest.fixture(scope="module")
def design_weather(weather):
    return weather(lambda day, hour: -24)


@pytest.fixture(scope="module")
def year(weather):
    return weather(wind=lambda day, hour: (day.day * hour) % 11)


@pytest.mark.parametrize("kind", ["vortex", "diesel"])
def test_a_year_of_design_weather_is_the_design_point(design_weather, kind):
    design = timed_tent([{"length_m": 10}, {"name": "Twin"}], source={"kind": kind}, over_time=HELD)
    result = season(design, design_weather)
    assert result.heat_kwh == pytest.approx(8.76 * design.loop.source_w, rel=0.005)
    assert result.fuel_l == pytest.approx(365 * design.loop.source.fuel_l_day, rel=0.005)
    assert (result.hours_short, result.estimated, result.findings) == (0, False, ())


def test_a_fixed_loss_takes_its_degree_hours(year):
    degree_hours = np.nansum(np.maximum(0, 18 - year.air_c))
    assert season(one_capacity(3), year).heat_kwh == pytest.approx(0.042 * degree_hours, rel=0.003)


def test_hours_short_are_those_beyond_the_heaters(weather):
    result = season(one_capacity(1), weather(lambda day, hour: -15 if day.month == 2 else 1))
    assert result.hours_short == pytest.approx(28 * 24, abs=2)
    assert result.modules[0].coldest_air_c == pytest.approx(-15 + 1000 / 42, abs=0.01)
    assert codes(result) == ["hours-short"]


def test_too_few_panels_give_more_in_the_colder_room(design_weather):
    design = timed_tent(group={"count": 10}, source={"kind": "diesel"}, over_time=HELD)
    (module,), reached = season(design, design_weather).modules, design.modules[0].reached
    assert module.coldest_air_c == pytest.approx(reached.air - 273.15, abs=1)
    assert module.heat_kwh == pytest.approx(8.76 * 10 * reached.emissions[0].drawn, rel=0.05)


def test_the_shared_source_limits_the_heat(design_weather, year):
    design = timed_tent([{"length_m": 10}], source={"kind": "vortex", "units": 4})
    result = season(design, design_weather)
    assert result.heat_kwh == pytest.approx(8.76 * 4 * 1870, rel=0.001)
    assert result.hours_short == 8760
    days = season(design, year).days
    assert max(day.heat_kwh for day in days) <= 24 * 4 * 1.87 + 1e-6
    assert (days[15].hours_short, days[130].hours_short) == (24, 0)


def test_each_hour_is_solved_in_its_own_weather(weather):
    skin = {"envelope_m2k_w": 0.18, "floor_m2k_w": 0.01, "indoor_c": 8}
    tables = {"module": skin, "group": {"mount": "free", "count": 16}, "loop": {"hose_m": 0}}
    months = weather(lambda day, hour: -2.0 * day.month, wind=lambda day, hour: day.month)
    design = timed_tent(over_time=HELD, **tables)
    days = {day.date: day for day in season(design, months).days}
    for month in (1, 6, 11):
        alone = timed_tent(climate={"outdoor_c": -2 * month, "wind_m_s": month}, **tables)
        assert days[f"{month:02}-15"].heat_kwh == pytest.approx(
            0.024 * alone.loop.source_w, rel=0.003
        )


def test_dates_wrap_round_the_new_year(year):
    def between(start, end):
        return season(timed_tent(over_time={"season_start": start, "season_end": end}), year)

    winter, summer = between("10-15", "4-14"), between("04-15", "10-14")
    assert (winter.days[0].date, winter.days[-1].date, len(winter.days)) == ("10-15", "04-14", 182)
    whole = between("01-01", "12-31").heat_kwh
    assert winter.heat_kwh + summer.heat_kwh == pytest.approx(whole, rel=0.005)


def test_a_ground_that_stays_cold_costs_more(year):
    held = timed_tent(over_time=HELD)
    assert season(held, year).heat_kwh > 1.1 * season(timed_tent(), year).heat_kwh


def test_a_module_that_needs_no_heat_burns_nothing(year):
    result = season(timed_tent(module={"gains_w": 9000}), year)
    assert (result.heat_kwh, result.fuel_l, result.hours_short) == (0, 0, 0)


def test_short_gaps_are_bridged_and_long_ones_refused(weather):
    design = timed_tent()
    holed = weather(lambda day, hour: 99.9 if hour == 10 else seasons(day, hour))
    result = season(design, holed)
    assert result.heat_kwh == pytest.approx(season(design, weather()).heat_kwh, rel=0.001)
    assert codes(result) == ["weather-file"]
    winter = weather(first=date(2022, 11, 1), last=date(2023, 3, 31))
    with pytest.raises(InputError, match="04-01"):
        season(design, winter)
    assert season(timed_tent(over_time={"season_end": "03-31"}), winter).heat_kwh > 0


def test_an_estimate_follows_the_degree_days_and_says_so():
    module = {"specific_loss_w_m3k": 1.0}
    result = season(timed_tent(climate={"degree_days_k_d": 5000}, module=module))
    assert result.modules[0].heat_kwh > 0.084 * 24 * 5000
    assert result.estimated
    assert "estimate" in str(result.basis)
    design = one_capacity(3)
    climate = design.project.climate.model_copy(update={"degree_days_k_d": 5000})
    design = size(design.project.model_copy(update={"climate": climate}))
    assert season(design).heat_kwh == pytest.approx(0.042 * 24 * 5000, rel=0.02)


def test_an_estimated_winter_is_in_july_in_the_south():
    days = season(timed_tent(climate={"degree_days_k_d": 4000, "latitude_deg": -45})).days
    assert max(days, key=lambda day: day.fuel_l).date[:2] in ("07", "08")


def test_without_weather_or_degree_days_it_says_what_is_missing():
    with pytest.raises(InputError, match=r"climate.degree_days_k_d: .*EPW"):
        season(timed_tent())


def test_it_can_be_cancelled(year):
    with pytest.raises(Cancelled):
        season(timed_tent(), year, lambda share: False)


@settings(max_examples=15)
@given(project=any_projects())
def test_any_allowed_project_gives_finite_figures(year, project):
    try:
        design = size(parse(project))
    except InputError:
        return
    for result in (cold_start(design, advise=False), outage(design)):
        assert np.isfinite(result.modules[0].air_c.values).all()
    assert 0 <= season(design, year).fuel_l < np.inf
