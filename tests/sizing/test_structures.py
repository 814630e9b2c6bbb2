"""Halls, basements and buried shelters, from the file to the packing list."""

import math

import numpy as np
import pytest
from projects import found
from published import reference_cases, results_of
from pytest import approx
from structures import BASEMENT, CLASSROOM, GYM, TENT, TUBE, data_in, design_in, module_in
from weather_files import write_epw

from hospital_heat.balance.conditions import Conditions
from hospital_heat.balance.steady import convective_load
from hospital_heat.problems import InputError
from hospital_heat.project.editing import data_of, with_shelter
from hospital_heat.project.model import parse
from hospital_heat.project.storage import load, save
from hospital_heat.readers.weather.hourly import read_weather
from hospital_heat.sizing.packing import packing_list
from hospital_heat.studies.cold_start import cold_start
from hospital_heat.studies.outage import outage
from hospital_heat.studies.season import season

STRUCTURES = {"gym": GYM, "classroom": CLASSROOM, "basement": BASEMENT, "tube": TUBE}
every_structure = pytest.mark.parametrize("structure", STRUCTURES.values(), ids=STRUCTURES)


@pytest.mark.parametrize("case", reference_cases("ground"), ids=lambda case: case["name"][:20])
def test_reference_case(case):
    assert results_of(case) == approx(case["expected"], rel=case["within"])


@every_structure
@pytest.mark.parametrize("hours", [12, 48])
def test_heaters_of_the_load_warm_it_in_about_the_wanted_time(structure, hours):
    """The time goes as about the fifth power of the output, so 20 % of it is 4 % of the load."""
    wanted = {"over_time": {"warm_up_h": hours}}
    load_w = module_in(structure, **wanted).load_w
    heater = {"kind": "rated", "electric": True, "output_w": load_w / 4, "radiant_share": 0}
    fitted = structure | {"heaters": [{"count": 4, "mount": "free"}]}
    design = design_in(fitted, heaters={"heater": heater}, **wanted)
    assert cold_start(design, advise=False).hours_to_set_point == approx(hours, rel=0.2)


@every_structure
def test_the_load_falls_with_the_time_allowed_toward_the_settled_one(structure):
    modules = [module_in(structure, over_time={"warm_up_h": hours}) for hours in (3, 12, 72)]
    loads = [module.load_w for module in modules]
    assert loads[0] > loads[1] > loads[2] >= modules[2].settled_load_w
    assert modules[0].settled_load_w == approx(modules[2].settled_load_w, rel=1e-3)


def test_a_tent_has_settled_from_the_start():
    module = module_in(TENT)
    assert module.settled_load_w == module.load_w == module_in(TENT, climate={"soil_c": 0}).load_w


def test_a_lined_basement_in_a_hard_winter_is_sized_for_the_later_weeks():
    lined = BASEMENT | {"liner": "thick-liner", "depth_m": 2.4}
    module = module_in(lined, climate={"outdoor_c": -40})
    [wall] = [each for each in module.model.room.surfaces if each.kind == "wall"]
    assert wall.backing.far_temperature == approx(273.15 + (8 - 40) / 2)
    assert module.load_w >= module.settled_load_w


def test_beds_feel_the_walls_of_the_first_day():
    ward = CLASSROOM | {"beds": 4}
    first, later = (module_in(ward, over_time={"warm_up_h": hours}) for hours in (6, 72))
    assert first.mean_radiant_c < later.mean_radiant_c - 2


def test_a_hall_cools_more_slowly_the_longer_it_was_heated():
    designs = [design_in(CLASSROOM, over_time={"warm_up_h": hours}) for hours in (6, 72)]
    first, later = (outage(design).hours_to_zero for design in designs)
    assert 0.5 < first < later / 3


def test_wind_and_sky_reach_neither_a_tent_in_a_hall_nor_a_tube():
    for module in (TENT | {"setting": "indoors"}, TUBE):
        calm = module_in(module, climate={"wind_m_s": 0, "sky": "overcast"})
        assert module_in(module, climate={"wind_m_s": 20}).load_w == approx(calm.load_w)


def test_a_tent_in_a_heated_hall_is_one_in_a_calm_of_that_temperature():
    indoors = module_in(TENT | {"setting": "indoors", "around_c": 5})
    outdoors = module_in(TENT, climate={"outdoor_c": 5, "wind_m_s": 0, "sky": "overcast"})
    assert indoors.load_w == approx(outdoors.load_w)
    assert indoors.model.room.open_air == approx(258.15)


def test_a_roof_of_its_own_build_changes_the_roof_alone():
    room = module_in(TENT | {"shape": "box", "ridge_m": None, "roof_m2k_w": 3}).model.room
    resistances = {each.kind: each.backing.resistance for each in room.surfaces}
    assert resistances == {"wall": 0.7, "roof": 3, "floor": 0.2}


@every_structure
def test_many_nights_at_once_are_those_nights_one_by_one(structure):
    design = design_in(structure)
    room, climate = design.modules[0].model.room, design.project.climate
    outdoors, insulation = np.array([-25.0, -15.0, 0.0]), np.array([0.7, 1.0, 1.4])
    together = convective_load(room.under(Conditions.of(climate, outdoors), insulation))[0]
    apart = [
        convective_load(room.under(Conditions.of(climate, float(cold)), float(factor)))[0]
        for cold, factor in zip(outdoors, insulation, strict=True)
    ]
    assert together == approx(apart, rel=1e-3)
    assert together[1] == approx(design.modules[0].load_w, rel=1e-3)


def test_a_sampled_error_of_insulation_acts_as_other_conductivities_would():
    def classroom(factor):
        brick = [{"material": "brick", "thickness_mm": 510, "conductivity_w_mk": 0.78 / factor}]
        return module_in(CLASSROOM | {"layers": brick}).model.room

    room = classroom(1)
    sampled = room.under(room.conditions, 1.5).surfaces[0].backing.resistance
    assert sampled == approx(classroom(1.5).surfaces[0].backing.resistance, rel=0.01)


def test_a_heavy_wall_between_two_rooms_must_be_warmed_but_then_loses_nothing():
    first, second = CLASSROOM | {"x_m": 0, "y_m": 0}, CLASSROOM | {"x_m": 0, "y_m": 6}
    alone, joined = module_in(second), design_in(first, second).modules[1]
    assert joined.load_w == approx(alone.load_w, rel=0.05)
    assert joined.settled_load_w < 0.9 * alone.settled_load_w


def test_a_season_on_a_bare_slab_meets_bestest_gc65b(tmp_path):
    case = reference_cases("ground")[-1]
    slab = {key: value for key, value in case["project"]["modules"][0].items() if key != "existing"}
    design = design_in(
        slab, climate=case["project"]["climate"], over_time=case["project"]["over_time"],
        heaters={"heater": {"kind": "rated", "electric": True, "output_w": 5000}},
    )  # fmt: skip
    weather = read_weather(write_epw(tmp_path, lambda day, hour: 10.0))
    mean_w = season(design, weather).heat_kwh / 8.76
    assert mean_w == approx(case["expected"]["settled_load_w"], rel=0.15)
    assert design.modules[0].load_w > 4 * mean_w


def test_a_tube_has_a_level_floor_and_beds_along_its_wall():
    module = module_in(TUBE | {"beds": 3})
    segment = 1.25**2 * (math.acos(0.6) - 0.6 * 0.8)
    assert module.volume_m3 == approx(7.6 * (math.pi * 1.25**2 - segment))
    assert (module.module.footprint, len(module.layout.beds.beds)) == ((7.6, 2.0), 3)


def test_the_depth_of_a_buried_floor_adds_to_its_pressure():
    def lowest_kpa(module):
        panels = module | {"heaters": [{"count": 4}]}
        design = design_in(panels, heaters={"panel": {}})
        level = design.modules[0].module.floor_level_m
        return design.loop.pressures.proof_at(level) - design.loop.pressures.proof_at(0.0)

    assert lowest_kpa(TUBE) == approx(5.5 * 9.81 * 1.03, rel=0.03)
    assert lowest_kpa(TUBE | {"elevation_m": 0}) == 0


def packed(module):
    return {str(item.name): item for item in packing_list(design_in(module)).items}


def test_of_an_existing_structure_only_the_liner_is_packed():
    assert not {"Walls and roof", "Floor", "Window", "Door"} & packed(GYM).keys()
    lined = packed(GYM | {"liner": "liner"})
    assert lined["Walls and roof"].quantity == 2 * 6 * (24 + 12) + 24 * 12
    assert "Floor" not in lined
    assert "Walls and roof" not in packed(GYM | {"existing": False})


@pytest.mark.parametrize("typed", [None, 3])
def test_under_ground_a_fan_its_standby_and_an_alarm_are_packed(typed):
    items = packed(TUBE | {"occupants": 4, "air_changes_per_h": typed})
    names = ("Ventilation fan", "Standby fan", "Carbon dioxide alarm")
    assert [items[name].quantity for name in names] == [1, 1, 1]
    assert "Standby fan" not in packed(TENT | {"occupants": 4})


@pytest.mark.parametrize(
    ("module", "path", "words"),
    [
        (BASEMENT | {"depth_m": 3}, ("depth_m",), "at most 2.4"),
        (TUBE | {"setting": "basement"}, ("setting",), "cannot be a basement"),
        (TUBE | {"openings": [{"kind": "window"}]}, ("openings", 0, "kind"), "no windows"),
        (TUBE | {"openings": [{"kind": "door", "height_m": 2.2}]},
         ("openings", 0, "height_m"), "ends at 2"),
        (GYM | {"layers": [{"material": "brick"}]}, ("layers", 0, "thickness_mm"), "thickness"),
        (GYM | {"layers": [{"material": "cheese"}]}, ("layers", 0, "material"), "brick"),
        (GYM | {"roof_m2k_w": 1}, ("roof_m2k_w",), "only one"),
    ],
)  # fmt: skip
def test_what_cannot_be_built_is_refused_at_its_field(module, path, words):
    with pytest.raises(InputError) as refusal:
        parse(data_in(module))
    [problem] = refusal.value.problems
    assert (problem.path, words in str(problem.message)) == (("modules", 0, *path), True)


def test_a_tent_may_stand_in_a_hall_and_its_hose_enters_by_the_halls_manifold():
    hall = GYM | {"x_m": 0, "y_m": 0, "heaters": [], "openings": None}
    tent = TENT | {"x_m": 2, "y_m": 0, "setting": "indoors", "heaters": [{}]}
    tables = {"heaters": {"panel": {}}, "source": {"x_m": -20, "y_m": -6}}
    design = design_in(hall, tent, **tables)
    assert not found(design, "modules-overlap") + found(design, "no-route")
    assert design.site.runs[1].route[-2:] == ((-12, -6), (-1.5, -2.5))
    assert found(design_in(hall, tent | {"x_m": 11}, **tables), "modules-overlap")


def test_structures_are_saved_and_opened_whole(tmp_path):
    project = parse(data_in(*STRUCTURES.values(), GYM | {"liner": "liner", "liner_allowed": True}))
    save(project, tmp_path / "halls.toml")
    assert data_of(load(tmp_path / "halls.toml")) == data_of(project)


def test_a_tent_from_the_catalogue_keeps_nothing_of_the_gym_that_it_replaces():
    ward = {"name": "Ward", "beds": 4, "people": 2}
    gym = with_shelter(ward | TENT | {"openings": [{"kind": "door"}]}, GYM)
    assert gym == ward | GYM
    assert with_shelter(gym, TENT) == ward | TENT | {"openings": [{"kind": "door"}]}
