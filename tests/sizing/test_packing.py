"""The packing list, read as the crew would."""

from pathlib import Path

import pytest
from projects import tent
from pytest import approx
from wards import hospital, ward

from hospital_heat import load, size
from hospital_heat.project.storage import example
from hospital_heat.sizing.packing import packing_list

CASES = Path(__file__).parents[1] / "cases" / "verdict"
ELECTRIC = {"kind": "rated", "electric": True, "output_w": 2000}


def quantities(design):
    return {str(item.name): item.quantity for item in packing_list(design).items}


def test_a_hospital_packs_what_keeps_people_alive():
    design = size(example("hospital"))
    packed, boilers = quantities(design), design.loop.source.units + 1
    expected = {
        "Diesel boiler": boilers, "Flue": boilers, "Boiler mixing valve": boilers,
        "Generator heat exchanger": 1,
        "Carbon monoxide alarm": 7 + 1, "Fire extinguisher": 7 + 2, "Low-level cut-out": 1,
        "Spare pump": 1, "Fill pump": 1, "Pressure gauge": 2, "Drain valve": 1 + 2 * 7,
        "Catch can": 1,
    }  # fmt: skip
    assert {name: packed[name] for name in expected} == expected
    assert "Generator" not in packed  # the hospital's own serves
    alone = quantities(hospital(source={"hospital_kw": None, "generator_heat": None}))
    assert (alone["Generator"], alone["Exhaust extension"]) == (2, 2)
    assert packed["Spare: panel"] >= 0.05 * design.heater_count and packed["Panel repair kit"]
    assert packed["Make-up liquid"] >= 0.2 * design.loop.fill_l
    assert 200 * packed["Fuel drum"] >= packed["Diesel"] >= 3 * design.loop.source.fuel_l_day


@pytest.mark.parametrize("name", ["hospital", "ward", "paper"])
def test_every_item_has_a_mass_and_a_volume(name):
    packing = packing_list(size(example(name)))
    assert all(item.mass_kg > 0 and item.packed_m3 > 0 for item in packing.items)
    apart = ("Diesel", "Walls and roof", "Floor", "Door", "Window", "Vestibule")
    weighed = sum(item.mass_kg for item in packing.items if str(item.name) not in apart)
    assert packing.filled_kg == approx(weighed)
    marked = {str(item.name): item.dangerous for item in packing.items if item.dangerous}
    generator = {} if name == "hospital" else {"Generator": (3528, "3")}
    assert marked == {"Diesel": (1202, "3"), "Fire extinguisher": (1044, "2.2"), **generator}


@pytest.mark.parametrize("units", [None, 2])
def test_electric_heaters_get_their_controls_and_no_boiler_or_liquid(units):
    design = tent(panel=ELECTRIC, source={"kind": "diesel", "unit_input_kw": 15, "units": units})
    packed = quantities(design)
    assert packed["Room thermostat"] == design.heater_count > 0
    assert packed["Distribution board"] == packed["Generator"] == 1
    assert (
        packed["Outdoor cable"] and packed["Cable to heaters"] and packed["Carbon monoxide alarm"]
    )
    assert not packed.keys() & {"Diesel boiler", "Flue", "Pump", "Water", "Make-up liquid"}
    assert [str(plant.name) for plant in design.plant] == ["Generator", "Fuel store"]


def test_an_electric_boiler_has_no_flue_but_its_generator_still_calls_for_alarms():
    packed = quantities(tent(source={"kind": "electric"}))
    assert "Flue" not in packed
    assert (packed["Exhaust extension"], packed["Carbon monoxide alarm"]) == (1, 2)


@pytest.mark.parametrize(
    ("case", "item"),
    [
        ("electric-only", "Room thermostat"),
        ("radiators-at-90-in-nursery", "Open guard, one per side"),
    ],
)
def test_each_rated_heater_gets_what_makes_it_safe(case, item):
    design = size(load(CASES / f"{case}.toml"))
    assert quantities(design)[item] == design.heater_count


def test_a_crew_gets_one_size_of_fan_with_each_setting_and_what_mends_a_hose():
    design = hospital()
    items = packing_list(design).items
    [fans] = [item for item in items if str(item.name) == "Ventilation fan"]
    assert fans.quantity == len(design.modules) - 1  # the theatre has a unit of its own
    # Ward 1's 7 × 6 × 2.4 m at two air changes an hour are 56 L/s.
    assert "56\N{NO-BREAK SPACE}L/s in Ward 1" in str(fans.detail)
    assert "Hose repair kit" in {str(item.name) for item in items}
    assert all(str(item.name)[0].isupper() for item in items)


def test_the_doors_and_windows_that_the_count_relies_on_are_listed():
    listed = {str(item.name): item.quantity for item in packing_list(ward()).supplies}
    assert (listed["Door"], listed["Window"], listed["Vestibule"]) == (1, 2, 1)
