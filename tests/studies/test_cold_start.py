import math

import pytest
from over_time import AIR_J_K, ELECTRIC, one_capacity, timed_tent
from projects import codes

from hospital_heat.progress import Cancelled
from hospital_heat.studies.cold_start import cold_start


def hours(**tables):
    return cold_start(timed_tent(**tables), advise=False).hours_to_set_point


@pytest.mark.parametrize("count", [2, 3, 10])
def test_one_capacity_follows_its_closed_form(count):
    exact = -AIR_J_K / 42 * math.log(1 - 42 * 42 / (1000 * count)) / 3600
    assert cold_start(one_capacity(count)).hours_to_set_point == pytest.approx(exact, rel=0.01)


def test_extra_heaters_follow_the_closed_form():
    needed_w = 200 * 42 / (1 - math.exp(-900 * 200 / AIR_J_K))
    result = cold_start(one_capacity(9, 200, warm_up_h=0.25))
    assert result.modules[0].extra_heaters == math.ceil(needed_w / 1000) - 9 > 0
    assert (result.extra_units, codes(result)) == (0, ["slow-warm-up", "warm-up-heaters"])


def test_mass_and_chilled_ground_slow_the_warm_up():
    bare_ground = hours(over_time={"ground_depth_m": 0})
    assert bare_ground < hours() < hours(module={"mass": {"contents_kj_m2k": 50}})


def test_the_advice_meets_the_wanted_time():
    tables = {"over_time": {"warm_up_h": 2}, "source": {"kind": "vortex"}}
    design = timed_tent(**tables)
    result = cold_start(design)
    assert result.hours_to_set_point > 2
    count = design.heater_count + result.modules[0].extra_heaters
    units = design.loop.source.units + result.extra_units
    assert result.extra_source_w == pytest.approx(result.extra_units * 1870)

    def hours_with(units):
        return hours(group={"count": count}, source={"kind": "vortex", "units": units})

    # A larger design also has longer hoses, which the advice does not count.
    assert hours_with(units) < 2 * 1.03
    assert hours_with(units - 1) > 2


def test_a_small_source_is_blamed_and_not_the_heaters():
    result = cold_start(timed_tent(source={"kind": "vortex", "units": 2}))
    assert (result.hours_to_set_point, result.modules[0].extra_heaters) == (None, 0)
    assert result.modules[0].air_c.hours[-1] == 72
    assert codes(result) == ["never-warm", "warm-up-source"]


def test_a_time_that_no_count_meets_is_said_so():
    result = cold_start(timed_tent(over_time={"warm_up_h": 0.25}, module={"envelope_m2k_w": 0.005}))
    assert (result.modules[0].extra_heaters, result.extra_units) == (None, None)
    assert "cannot warm the room" in result.findings[-1].message


def test_modules_that_need_no_heat():
    assert hours(climate={"outdoor_c": 25, "ground_c": 25}) == 0
    assert hours(module={"gains_w": 9000}) == pytest.approx(
        hours(panel=ELECTRIC, group={"count": 9}), rel=0.1
    )


def test_alike_modules_share_one_run_and_keep_their_order():
    others = [{"name": "Long", "length_m": 12}, {"name": "Twin"}]
    ward, long, twin = cold_start(timed_tent(others)).modules
    assert [each.module.name for each in (ward, long, twin)] == ["Ward", "Long", "Twin"]
    assert twin.air_c is ward.air_c is not long.air_c


@pytest.mark.parametrize(("outdoor_c", "code"), [(-46, "frozen-at-start"), (-31, "slow-start")])
def test_glycol_that_cannot_flow_is_reported(outdoor_c, code):
    design = timed_tent(climate={"outdoor_c": outdoor_c}, limits={"cold_start_share": 0.1})
    assert code in codes(cold_start(design, advise=False))


def test_progress_rises_to_one_and_can_cancel():
    design, shares = timed_tent(over_time={"warm_up_h": 2}), []
    cold_start(design, lambda share: shares.append(share) is None)
    assert [round(share, 9) for share in shares] == sorted(round(share, 9) for share in shares)
    assert (shares[0], shares[-1]) == (0, 1)
    with pytest.raises(Cancelled):
        cold_start(design, lambda share: share < 0.5)
