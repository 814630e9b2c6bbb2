"""Air heaters, fans and the generator: heat, fuel, electricity, places and packing."""

import math
import re
from itertools import combinations

import pytest
from air_projects import BESIDE_PANELS, air_tent
from projects import codes, found
from pytest import approx

from hospital_heat.layout.stand_off import nearest_door, nearest_module
from hospital_heat.report.wording.summary import as_text
from hospital_heat.sizing.packing import packing_list

FAN_W = 84 / 3.6  # one air change an hour, at 1 W for each L/s
IDLE_L_H = 0.2 * 2 * 0.8 / 0.3 / 10  # a fifth of what 2 kVA burn at full load


def packed(design):
    return {str(item.name): item.quantity for item in packing_list(design).items}


def test_fuel_and_electricity_by_hand():
    design = air_tent()
    running = design.load_w / (0.95 * 5000)
    electric_w = FAN_W + 100 * running
    assert design.heater_count == math.ceil(1.15 * running)
    assert design.heat_w == approx(design.load_w / 0.95, rel=1e-3)
    generator = IDLE_L_H + 0.8 * electric_w / 1e3 / 0.3 / 10
    assert design.fuel_l_day == approx(24 * (0.6 * running + generator), rel=1e-3)
    assert design.least_electric_w == approx(FAN_W)
    assert design.greatest_electric_w == approx(FAN_W + 100 * design.heater_count)


def test_a_generator_at_its_full_load_has_its_stated_efficiency():
    fire = {"kind": "rated", "electric": True, "output_w": 1000}
    module = {"air_changes_per_h": 1, "heaters": [{"type": "fire", "count": 3}]}
    design = air_tent(module, heaters={"fire": fire}, source={"generator_reserve": 0})
    assert design.fuel_l_day == approx(24 * 3 / 0.3 / 10)


def test_thin_air_takes_output_but_not_efficiency():
    high = {"altitude_m": 3000}
    rated, derated = (
        air_tent(climate=high, blower={"rated_altitude_m": altitude}) for altitude in (3000, 0)
    )
    # The standard atmosphere has 70.12 kPa there.
    assert derated.modules[0].heaters[0].output_w == approx(4750 * 70.12 / 101.325, rel=1e-3)
    assert derated.loop.off_loop.fuel_l_h == approx(rated.loop.off_loop.fuel_l_h, rel=1e-3)


def test_beside_panels_the_heat_adds_up():
    design = air_tent(BESIDE_PANELS)
    outdoors = design.modules[0].branch.outdoor_loss_w + design.loop.plant_loss_w
    assert design.heat_w == approx(sum(design.modules[0].heat_flows().values()) + outdoors, 2e-3)
    assert design.heat_w - design.loop.source_w == approx(5000)


def test_without_water_heaters_there_is_no_loop():
    design = air_tent()
    assert not (design.has_loop or design.hoses or design.loop.fill_l or design.loop.source.units)
    words = (as_text(design) + " ".join(packed(design))).lower()
    assert [
        word for word in ("pump", "hose", "glycol", "boiler") if re.search(rf"\b{word}", words)
    ] == []


def test_each_unit_is_packed_with_what_it_needs():
    design = air_tent({}, {})
    items, units = packed(design), design.heater_count
    assert [items[name] for name in ("Blower", "Exhaust pipe", "Day tank")] == [units] * 3
    assert items["Air duct"] >= 2 * 2 * units
    assert (items["Room thermostat"], items["Ventilation fan"]) == (2, 2)
    assert items["Carbon monoxide alarm"] == 3
    assert items["Diesel"] >= 3 * design.fuel_l_day


def test_typed_air_changes_bring_no_fan():
    design = air_tent({"air_changes_per_h": 1})
    assert "Ventilation fan" not in packed(design) and design.least_electric_w == 0


@pytest.mark.parametrize("module", [{}, BESIDE_PANELS])
def test_every_unit_stands_clear_of_modules_doors_fuel_and_the_others(module):
    row = [module | {"x_m": 7 * step, "y_m": 0} for step in range(3)]
    design = air_tent(*row, source={"spare": True})
    heaters, footprints = design.air_heater_plant, design.site.footprints
    store = next(plant for plant in design.plant if plant.kind == "fuel")
    assert len(heaters) == packed(design)["Blower"]
    for heater in heaters:
        assert nearest_module(heater.point, footprints).distance_m >= 2
        assert nearest_door(heater.point, footprints).distance_m >= 3
        assert footprints[heater.path[1]].distance_to(heater.point) <= 4
        assert math.dist(heater.point, store.point) >= 5
    assert all(math.dist(a.point, b.point) > 1.9 for a, b in combinations(heaters, 2))
    assert not {"burner-too-close", "exhaust-at-door", "fuel-too-close"} & set(codes(design))


def test_air_heaters_make_way_for_a_fuel_store_that_was_placed():
    here = {"x_m": 0, "y_m": 0}
    design = air_tent(here, source={"fuel_store": {"x_m": 0, "y_m": -8}})
    assert all(math.dist(heater.point, (0, -8)) >= 5 for heater in design.air_heater_plant)


def test_more_air_heaters_than_can_be_ducted_get_a_warning():
    levels = [
        [finding.level for finding in found(air_tent(blower=blower), "many-air-heaters")]
        for blower in ({"output_w": 800}, {}, {"output_w": 15_000})
    ]
    assert levels == [["warning"], ["note"], []]


def test_a_mounting_means_nothing_to_an_air_heater():
    group = {"type": "blower", "mount": "free", "series": 2}
    [finding] = found(air_tent({"heaters": [group]}), "unused-input")
    assert "Mounting" in finding.message and "string" in finding.message
    assert not found(air_tent(), "unused-input")
