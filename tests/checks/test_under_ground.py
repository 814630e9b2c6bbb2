"""Findings on masonry, earth and the air under ground."""

import math

import pytest
from projects import found
from pytest import approx
from structures import BASEMENT, GYM, HEATER, TENT, TUBE, data_in, design_in

from hospital_heat import size
from hospital_heat.project.model import parse
from hospital_heat.studies.operation.tonight import operate

SHELTER = TUBE | {"occupants": 6}


def levels(design, code):
    return [finding.level for finding in found(design, code)]


def test_masonry_without_a_material_is_warned_of_and_sized_as_brick():
    typed = design_in(GYM | {"layers": [{"thickness_mm": 510, "conductivity_w_mk": 0.78}]})
    brick = design_in(GYM | {"layers": [{"thickness_mm": 510, "material": "brick"}]})
    assert [each.path[2:] for each in found(typed, "no-mass")] == [("layers", 0, "material")]
    assert not found(brick, "no-mass")
    assert typed.load_w == approx(brick.load_w)


def test_a_building_given_by_its_resistance_alone_is_warned_of():
    assert levels(design_in(GYM | {"layers": None, "envelope_m2k_w": 0.7}), "no-mass") == [
        "warning"
    ]
    assert not found(design_in(TUBE | {"layers": None, "envelope_m2k_w": 0.7}), "no-mass")


def test_brick_walls_that_are_not_marked_as_existing_are_warned_of():
    assert found(design_in(GYM | {"existing": False}), "not-existing")
    assert not found(design_in(GYM), "not-existing")


def test_the_first_days_are_told_for_masonry_and_not_for_a_tent():
    assert levels(design_in(GYM), "heavy-fabric") == ["note"]
    assert not found(design_in(TENT), "heavy-fabric")


def test_a_soil_temperature_from_the_design_night_alone_is_warned_of():
    data = data_in(SHELTER) | {"climate": {"outdoor_c": -15}}
    assert levels(size(parse(data)), "soil-assumed") == ["warning"]
    assert not found(design_in(SHELTER), "soil-assumed")


def test_a_design_that_relies_on_a_heated_building_says_so():
    indoors = TENT | {"setting": "indoors"}
    assert levels(design_in(indoors | {"around_c": 10}), "heated-building") == ["warning"]
    assert not found(design_in(indoors), "heated-building")


def test_a_stopped_fan_is_a_failure_with_its_time_to_5000_ppm():
    design = design_in(SHELTER)
    start = 420 + 4.6 / 0.005
    minutes = (5000 - start) * design.modules[0].volume_m3 / (6 * 4.6) / 60
    [finding] = found(design, "fan-stops")
    assert (finding.level, f"{minutes:.0f}\N{NO-BREAK SPACE}min" in finding.message) == (
        "warning",
        True,
    )
    assert levels(design_in(SHELTER, source={"spare": True}), "fan-stops") == ["note"]
    failures = {each.what: each for each in operate(design, -15).failures()}
    assert failures["fan"].unaided.minutes_to_co2 == approx(minutes)
    assert failures["generator"].unaided.minutes_to_co2 == approx(minutes)
    assert failures["fan"].with_standby.minutes_to_co2 is None


def test_under_ground_nothing_leaks_and_no_fan_is_an_error():
    assert design_in(SHELTER).modules[0].model.room.outdoor_air.leakage_cm2 == 0
    assert levels(design_in(SHELTER | {"air_changes_per_h": 0}), "no-fan") == ["error"]
    assert levels(design_in(TUBE), "no-occupants") == ["warning"]


@pytest.mark.parametrize(("module", "expected"), [(BASEMENT, ["error"]), (TENT, [])])
def test_no_stove_may_burn_under_ground(module, expected):
    stove = {"heater": {"kind": "stove", "output_w": 5000}}
    assert levels(design_in(module, heaters=stove), "flame-under-ground") == expected


def test_burners_are_placed_clear_of_the_intake_and_one_beside_it_is_an_error():
    tube = SHELTER | {"x_m": 0, "y_m": 0, "heaters": [{"type": "air"}]}
    heaters = {"heater": HEATER, "air": {"kind": "air", "output_w": 15_000}}
    design = design_in(tube, heaters=heaters)
    burners = [p for p in (*design.plant, *design.air_heater_plant) if p.kind == "burner"]
    assert len(burners) == 2
    assert all(math.dist(burner.point, (-3.8, 0)) >= 10 for burner in burners)
    near = design_in(tube, heaters=heaters, source={"generator": {"x_m": -10, "y_m": 0}})
    assert levels(near, "exhaust-at-intake") == ["error"]


def test_people_overheat_a_lined_tube_and_the_advised_flow_mends_it():
    lined = SHELTER | {"liner": "thick-liner", "gains_w": 1000}
    [finding] = found(design_in(lined), "too-warm-under-ground")
    flow = finding.text.values["flow"].value
    assert not found(design_in(lined | {"air_per_person_l_s": 1.02 * flow / 6}), finding.code)
    assert found(design_in(lined | {"air_per_person_l_s": 0.9 * flow / 6}), finding.code)
    assert not found(design_in(SHELTER), finding.code)


def test_bare_walls_run_with_water_on_a_wet_day_and_lined_ones_do_not():
    hurried = {"over_time": {"warm_up_h": 3}}
    assert levels(design_in(SHELTER, **hurried), "damp-walls") == ["warning"]
    assert not found(design_in(SHELTER | {"liner": "liner"}, **hurried), "damp-walls")
