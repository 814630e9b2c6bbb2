"""Wind, WHO's ventilation, and air heaters in every run over time."""

import random
from dataclasses import replace

import numpy as np
import pytest
from air_projects import BESIDE_PANELS, air_tent
from pytest import approx
from weather_files import write_epw

from hospital_heat.project.catalogue import ENVELOPES
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.report.wording.air import who_air_text, wind_text
from hospital_heat.studies.cold_start import cold_start
from hospital_heat.studies.outage import outage
from hospital_heat.studies.season import season
from hospital_heat.studies.sweeps import strongest_wind_held, with_who_air

either = pytest.mark.parametrize("module", [{}, BESIDE_PANELS], ids=["alone", "beside panels"])
TWO = {"heaters": [{"type": "blower", "count": 2}]}


@pytest.fixture(scope="module")
def design_weather(tmp_path_factory):
    return read_weather(write_epw(tmp_path_factory.mktemp("weather"), lambda day, hour: -24))


@pytest.mark.parametrize("seed", range(8))
def test_more_wind_never_needs_fewer_heaters(seed):
    chance = random.Random(seed)
    module = {
        "envelope": chance.choice(list(ENVELOPES)[1:]),
        "occupants": chance.randint(0, 12),
        "leakage_cm2_m2": chance.choice([1, 4, 10]),
        "heaters": [{"type": chance.choice(["panel", "blower"]), "mount": "free"}],
    }
    cold = {"outdoor_c": chance.uniform(-30, 0)}
    designs = [air_tent(module, climate=cold | {"wind_m_s": wind}) for wind in (0, 4, 12, 25)]
    counts = [design.heater_count for design in designs]
    assert counts == sorted(counts) and designs[-1].load_w > designs[0].load_w


def test_the_strongest_wind_is_the_last_in_which_the_count_holds():
    design = air_tent(TWO)
    wind, limit = strongest_wind_held(design)
    held, beyond = (air_tent(TWO, climate={"wind_m_s": each}) for each in (wind, wind + 0.5))
    assert (limit, held.modules[0].is_short, beyond.modules[0].is_short) == ("heaters", False, True)
    assert f"{wind:g}" in wind_text(design, strongest_wind_held(design))


def test_a_small_source_gives_out_first_and_too_few_heaters_hold_no_wind():
    many = {"envelope": "thick-liner", "heaters": [{"type": "panel", "mount": "free", "count": 15}]}
    small = {"units": 1, "unit_input_kw": 11}
    assert strongest_wind_held(air_tent(many, source=small)).limit == "source"
    assert strongest_wind_held(air_tent(TWO, blower={"output_w": 2000})) is None


def test_whos_air_costs_what_typing_it_does():
    ward = {"use": "ward", "beds": 4}
    before, after = (air_tent(ward | more).modules[0] for more in ({}, {"air_per_person_l_s": 60}))
    assert with_who_air(before) == approx((after.load_w - before.load_w, after.heater_count), 1e-3)
    assert who_air_text(before) and not who_air_text(after)


@either
def test_a_year_of_design_weather_gives_the_designs_heat_and_fuel(module, design_weather):
    design = air_tent(module | {"margin": 0.0}, over_time={"ground_follows_weather": False})
    result = season(design, design_weather)
    # Beside panels, the season turns all heaters down alike, and the design only the sized group.
    share = 0.02 if module else 0.005
    assert result.heat_kwh / len(result.days) == approx(0.024 * design.heat_w, rel=share)
    assert result.mean_fuel_l_day == approx(design.fuel_l_day, rel=share)
    assert result.hours_short == 0


def test_on_a_warm_day_only_the_fan_burns_fuel(design_weather):
    warm = replace(design_weather, air_c=np.full_like(design_weather.air_c, 35.0))
    result = season(air_tent(climate={"ground_c": 20}), warm)
    idle_kw, fan_kw = 0.2 * 1.6, 0.8 * 84 / 3600
    assert result.heat_kwh == 0
    assert result.peak_fuel_l_day == approx(24 * (idle_kw + fan_kw) / 0.3 / 10)


@either
def test_a_stronger_air_heater_warms_up_sooner(module):
    fixed = {"heaters": [{"type": "panel", "count": 12}, *TWO["heaters"]]} if module else TWO
    slow, quick = (
        cold_start(air_tent(fixed, blower={"output_w": watts}), advise=False)
        for watts in (5000, 8000)
    )
    assert 0 < quick.hours_to_set_point < slow.hours_to_set_point
    assert "not-converged" not in [finding.code for finding in slow.findings]


def test_the_advice_for_air_heaters_meets_the_time_without_a_source():
    wanted = {"over_time": {"warm_up_h": 1}}
    advice = cold_start(air_tent(TWO, **wanted))
    count = 2 + advice.modules[0].extra_heaters
    hours = [
        cold_start(air_tent({"heaters": [{"type": "blower", "count": n}]}, **wanted), advise=False)
        for n in (count - 1, count)
    ]
    assert hours[1].hours_to_set_point <= 1 < hours[0].hours_to_set_point
    assert advice.extra_units == 0


def test_in_an_outage_an_air_heater_stores_nothing_and_panels_do():
    fire = {"fire": {"kind": "rated", "electric": True, "radiant_share": 0}}
    electric = air_tent({"air_movement": "fans", "heaters": [{"type": "fire"}]}, heaters=fire)
    alone, beside = outage(air_tent()), outage(air_tent(BESIDE_PANELS))
    assert alone.hours_to_zero == approx(outage(electric).hours_to_zero, rel=1e-3)
    assert beside.hours_to_zero > alone.hours_to_zero and alone.hours_to_hose_freezing is None
