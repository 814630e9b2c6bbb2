import math

import pytest
from CoolProp.CoolProp import PropsSI
from over_time import AIR_J_K, ELECTRIC, one_capacity, timed_tent
from projects import codes, tent

from hospital_heat.progress import Cancelled
from hospital_heat.studies.outage import outage


def test_one_capacity_follows_its_closed_form():
    result, hours = outage(one_capacity(3)), AIR_J_K / 42 / 3600
    assert result.hours_to_limit == pytest.approx(hours * math.log(42 / 36), rel=0.005)
    assert result.hours_to_zero == pytest.approx(hours * math.log(42 / 24), rel=0.005)


def test_warm_liquid_and_mass_buy_time():
    def hours(**tables):
        return outage(timed_tent(**tables)).hours_to_zero

    heavy = {"mass": {"floor_kj_m2k": 200}}
    assert hours(panel=ELECTRIC) < hours(panel={"kind": "rated", "radiant_share": 0.0})
    assert hours() < hours(module=heavy)


def test_a_limit_that_is_never_reached():
    mild = outage(timed_tent(climate={"outdoor_c": 5, "ground_c": 8}))
    assert mild.hours_to_limit > 0
    assert mild.hours_to_zero is None
    assert outage(timed_tent(module={"gains_w": 9000})).hours_to_limit is None


def test_a_room_that_was_never_warm():
    result = outage(timed_tent(group={"count": 2}))
    assert (result.hours_to_limit, codes(result)) == (0, ["below-limit"])


def test_a_small_source_casts_doubt_on_the_start():
    assert codes(outage(timed_tent(source={"kind": "vortex", "units": 1}))) == ["outage-start"]


def test_water_in_a_hose_cools_exponentially():
    design = timed_tent(coolant={"fluid": "water", "mass_fraction": None})
    branch = design.modules[0].branch
    per_m3 = PropsSI("D", "T", 333.15, "P", 1e5, "Water") * PropsSI(
        "C", "T", 333.15, "P", 1e5, "Water"
    )
    seconds = per_m3 * math.pi * (branch.bore_mm / 2e3) ** 2 / branch.conductance_w_mk
    result = outage(design)
    end_c = -24 + (branch.back_c + 24) * math.exp(-3600 * result.hours_to_hose_freezing / seconds)
    assert end_c == pytest.approx(0, abs=0.1)
    assert codes(result) == ["hose-freezes"]
    assert outage(timed_tent()).hours_to_hose_freezing is None


def test_it_can_be_cancelled():
    with pytest.raises(Cancelled):
        outage(timed_tent(), lambda share: share < 0.1)


def test_an_unheated_airlock_does_not_set_the_time_in_hand():
    airlock = {"name": "Airlock", "use": "general", "heaters": []}
    alone, both = outage(tent()), outage(tent([airlock]))
    assert both.hours_to_limit == pytest.approx(alone.hours_to_limit, rel=0.02)
    assert both.modules[1].hours_to_limit == 0
