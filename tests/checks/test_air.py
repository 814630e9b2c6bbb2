"""Outdoor air against closed forms, and the findings about it."""

import math
from pathlib import Path

import pytest
from air_projects import air_tent
from projects import found
from pytest import approx

from hospital_heat import load, size
from hospital_heat.sizing.off_loop import fan_l_s

PANELS = {"heaters": [{"type": "panel", "mount": "free"}]}
# Of dry air at sea level, at 18 and −24 °C.
INSIDE, OUTSIDE = 101_325 / 287.05 / 291.15, 101_325 / 287.05 / 249.15


def flows(module, **tables):
    room = air_tent(module, **tables).modules[0].model.room
    return room.air_flows(room.indoor)


def levels(design, code):
    return [finding.level for finding in found(design, code)]


@pytest.mark.parametrize("wind", [0, 4, 20])
def test_leaks_of_a_box(wind):
    box = {"shape": "box", "eave_m": 2.5, "leakage_cm2_m2": 10}
    litres = 10 * (35 + 24 * 2.5) * (0.000145 * 42 + 0.000319 * wind**2) ** 0.5
    assert flows(box, climate={"wind_m_s": wind}).leaks == approx(litres / 1e3)


@pytest.mark.parametrize(("vestibule", "share"), [(False, 1), (True, 0.2)])
def test_a_door_that_is_open_a_tenth_of_the_time(vestibule, share):
    door = {"kind": "door", "width_m": 1, "height_m": 2, "openings_per_h": 30, "open_s": 12}
    density_factor = (2 / (1 + (OUTSIDE / INSIDE) ** (1 / 3))) ** 1.5
    kg_s = 0.8 * 0.221 * 2 * OUTSIDE * ((1 - INSIDE / OUTSIDE) * 9.81 * 2) ** 0.5 * density_factor
    ours = flows({"openings": [door | {"vestibule": vestibule}]}).doors
    assert ours == approx(0.1 * share * kg_s / INSIDE, rel=1e-3)


@pytest.mark.parametrize("wind", [0, 25])
def test_leaks_and_doors_come_on_top_of_the_fan(wind):
    ours = flows({"occupants": 20, "openings": [{"kind": "door"}]}, climate={"wind_m_s": wind})
    assert ours.doors > 0 and ours.total == approx(math.hypot(0.1, ours.leaks) + ours.doors)


def test_the_load_counts_more_air_than_the_fan_is_set_to():
    """It was 61 L/s for both, and the load about 15 % too low."""
    project = load(Path(__file__).parents[1] / "cases" / "sizing" / "fan-and-leaks-not-added.toml")
    ward = size(project).modules[0]
    fan_alone = project.modules[0].model_copy(update={"air_changes_per_h": 2.0})
    before = size(project.model_copy(update={"modules": (fan_alone,)})).modules[0]
    assert fan_l_s(ward) == approx(before.outdoor_air_m3_h / 3.6) == approx(61, abs=0.5)
    assert before.load_w / ward.load_w == approx(0.85, abs=0.02)


@pytest.mark.parametrize(("litres", "said"), [(5, []), (4, ["warning"]), (0.8, ["error"])])
def test_co2_is_judged_on_a_calm_day(litres, said):
    crowd = {"occupants": 40, "air_per_person_l_s": litres}
    design = air_tent(crowd, climate={"wind_m_s": 35})
    assert design.modules[0].co2_ppm < 1500 and levels(design, "co2") == said


def test_a_crowded_and_shut_ward_fails():
    design = size(load(Path(__file__).parents[1] / "cases" / "verdict" / "crowded-and-shut.toml"))
    assert design.modules[0].co2_ppm == approx(420 + 20 * 4.6 / (0.5 * 84 / 3600))
    assert (levels(design, "co2"), design.verdict) == (["error"], "fails")
    assert levels(design, "too-little-air") == ["warning"]


def test_typed_air_changes_get_a_note_and_too_few_a_warning():
    enough, few = (air_tent({"use": "ward", "air_changes_per_h": typed}) for typed in (2, 1.9))
    assert levels(enough, "typed-air") == ["note"] and not found(air_tent(), "typed-air")
    assert levels(few, "too-little-air") == ["warning"] and not found(enough, "too-little-air")


def test_still_air_gives_the_count_with_people_moving():
    [finding] = found(air_tent(PANELS | {"air_movement": "still"}), "still-air")
    assert f"the room needs {air_tent(PANELS).heater_count}" in finding.message
    assert not found(air_tent({"air_movement": "still"}), "still-air")  # an air heater stirs it


def test_a_single_skin_gets_a_warning_until_it_is_lined_or_measured():
    skin = {"envelope": "single-skin"}
    assert levels(air_tent(skin), "single-skin") == ["warning"]
    for mended in ({"envelope": "liner"}, skin | {"measured_loss_factor": 1.2}):
        assert not found(air_tent(mended), "single-skin")
