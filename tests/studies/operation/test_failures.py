"""Single failures, against closed forms and the outage study."""

import math

import pytest

from hospital_heat import size
from hospital_heat.sizing import heat_capacity
from hospital_heat.sizing.locking import locked
from hospital_heat.studies.operation.tonight import operate
from hospital_heat.studies.outage import outage
from tests.operation import blown_ward, by_hand, changed, mixed_ward, sized, ward_with

BLOWER = {"kind": "air", "output_w": 3000, "fuel_l_h": 0.4, "duct_loss": 0}


def failures(design, outdoor_c):
    """The first of each kind."""
    return {each.what: each for each in reversed(operate(design, outdoor_c).failures())}


def one_lump(design):
    """With its contents so well coupled to the air that the room has one time constant, in h."""
    mass = {"contents_kj_m2k": 100, "contents_w_m2k": 1000, "envelope_kj_m2k": 0, "floor_kj_m2k": 0}
    design = changed(design.project, (("modules", 0, "mass"), mass))
    return design, (100e3 * 50 + 100 * 1.204 * 1005) / 200 / 3600


def test_with_no_heat_a_room_cools_exponentially():
    design, constant_h = one_lump(by_hand(BLOWER, 3))
    dark = failures(design, -10)["generator"].unaided
    assert dark.coldest_air_c == pytest.approx(-10, abs=0.05)
    assert dark.hours_to_limit == pytest.approx(constant_h * math.log(30 / 22), rel=0.02)


def test_with_one_heater_fewer_it_cools_toward_what_the_rest_hold():
    design, constant_h = one_lump(by_hand(BLOWER, 2))
    lost = failures(design, -8)["air-heater"].unaided
    assert lost.coldest_air_c == pytest.approx(-8 + 3000 / 200, abs=0.05)
    assert lost.hours_to_limit == pytest.approx(constant_h * math.log(13 / 5), rel=0.02)
    mild = failures(design, 0)["air-heater"].unaided
    assert (mild.coldest_air_c, mild.hours_to_limit) == (pytest.approx(15, abs=0.05), None)


def test_with_one_source_unit_fewer_room_and_liquid_cool_together():
    radiator = {"kind": "rated", "output_w": 1000, "rated_excess_k": 50}
    source = {"kind": "electric", "unit_input_kw": 3, "efficiency": 1, "units": 2}
    design, constant_h = one_lump(by_hand(radiator, 10, **source))
    lost = failures(design, -8)["source"].unaided
    assert lost.coldest_air_c == pytest.approx(7, abs=0.1)
    # The liquid's heat delays the room by no more than its whole excess, at the 1 kW lacking.
    project, module = design.project, design.modules[0]
    liquid = heat_capacity.plant_capacity(project, 1) + heat_capacity.branch_capacity(
        project, module, (10,)
    )
    least_h = constant_h * math.log(13 / 5)
    assert least_h < lost.hours_to_limit < least_h + liquid * 25 / 1000 / 3600


@pytest.mark.parametrize("name", ["ward", "hospital"])
def test_in_the_design_weather_the_times_are_the_outage_studys(name):
    design = sized(name)
    found = failures(design, design.project.climate.outdoor_c)
    expected = [each.hours_to_limit for each in outage(design).modules]
    for what in ("pump", "generator"):
        hours = [room.hours_to_limit for room in found[what].unaided.rooms]
        assert hours == pytest.approx(expected, rel=0.01)
        assert found[what].with_standby.hours_to_limit is None


def test_a_shut_string_is_a_little_worse_than_its_heaters_bridged():
    design = size(locked(ward_with((("modules", 0, "margin"), 0.1))))
    shut = failures(design, -20)["string"]
    string = next(s for s in design.modules[0].branch.strings if s.number == shut.string)
    out = changed(
        design.project,
        (("modules", 0, "out_of_service"), list(string.numbers)),
        (("climate", "outdoor_c"), -20),
    )
    # A bridged string's hoses stay warm, and a shut one's do not.
    assert 0 < out.modules[0].reached_air_c - shut.unaided.coldest_air_c < 2


def test_the_least_critical_rooms_are_given_up_and_no_more_than_must_be():
    design = changed(sized("hospital").project, (("source", "units"), 2))
    operation = operate(design, -20)
    lost = operation.failures()[0].unaided
    names = [module.name for module in lost.give_up]
    assert names == ["Staff room", "Ward 3", "Ward 2", "Ward 1"][: len(names)]
    draws = [operation.point.rooms[module.index].source_w for module in lost.give_up]
    left_w = operation.point.source_w - sum(draws)
    assert left_w <= design.loop.source.unit_heat_w < left_w + draws[-1]


def test_an_air_heater_runs_on_without_the_pump_but_not_without_the_generator():
    found = failures(mixed_ward(), -20)
    pump, generator = found["pump"].unaided, found["generator"].unaided
    assert pump.coldest_air_c > generator.coldest_air_c + 5
    assert pump.hours_to_limit >= generator.hours_to_limit


def test_only_what_is_there_can_fail_or_stand_by():
    found = failures(blown_ward((("source", "spare"), False)), -20)
    assert set(found) == {"generator", "air-heater"}
    assert [each.with_standby for each in found.values()] == [None, None]


def test_a_leak_leaves_what_the_same_heaters_out_of_service_would():
    built = locked(sized("ward"))
    leak = operate(size(built), -45).leak(0, 7)
    assert 7 in leak.string.numbers
    for outcome, lost in ((leak.bridged, [7]), (leak.shut, sorted(leak.string.numbers))):
        without = changed(built, (("modules", 0, "out_of_service"), lost))
        (room,) = operate(without, -45).point.rooms
        # Bridged heaters leave their hoses warm, which a shut string does not.
        assert -0.3 < room.air_c - outcome.coldest_air_c < (0.3 if lost == [7] else 1.5)
    assert leak.shut.coldest_air_c < leak.bridged.coldest_air_c - 3
