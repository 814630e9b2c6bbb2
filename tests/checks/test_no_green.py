"""Designs that reach their set point, and still must not be green."""

from pathlib import Path

import pytest
from projects import found, tent
from pytest import approx

from hospital_heat import load, size
from hospital_heat.layout.access import in_working_space, out_of_reach
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.project.uncertainty import Uncertainty
from hospital_heat.sizing.hung_load import hung_kg
from hospital_heat.sizing.packing import packing_list

CASES = Path(__file__).parents[1] / "cases" / "sizing"
DOOR = [{"kind": "door"}]
THEATRE = {"use": "operating-room", "beds": 1, "width_m": 6, "openings": DOOR, "indoor_c": 22}


def levels(design, code):
    return [finding.level for finding in found(design, code)]


def free_at(*places):
    positions = [{"surface": "floor", "x_m": x, "y_m": y} for x, y in places]
    return [{"mount": "free", "positions": positions}]


def test_free_rows_leave_a_theatre_its_working_space():
    design = size(load(CASES / "theatre-fenced-by-panels.toml"))
    layout = design.modules[0].layout
    around = layout.beds.beds[0].box.grown(1.5)
    assert layout.positions[0] and not any(p.box.overlaps(around) for p in layout.positions[0])
    assert not out_of_reach(layout)
    assert found(design, "heaters-do-not-fit") and design.verdict == "fails"


@pytest.mark.parametrize(("y", "said"), [(1.0, []), (1.25, ["warning"])])
def test_a_panel_placed_beside_the_table(y, said):
    """The table's edge is at 2.6 m."""
    design = tent(module=THEATRE | {"heaters": free_at((3.5, y))})
    assert levels(design, "working-space") == said


@pytest.mark.parametrize(("sides", "said"), [((2.6,), []), ((2.6, 4.4), ["warning"])])
def test_a_bed_needs_one_free_side(sides, said):
    bed = {"kind": "bed", "x_m": 3.5, "y_m": 1.1}
    positions = [{"surface": "floor", "x_m": x, "y_m": 1.1, "turned": True} for x in sides]
    ward = {"keep_clear": [bed], "heaters": [{"mount": "free", "positions": positions}]}
    assert levels(tent(module=ward), "working-space") == said


@pytest.mark.parametrize(("first_x", "fenced"), [(1.3, [4]), (1.6, [])])
def test_a_row_behind_a_row_needs_a_passage(first_x, fenced):
    """The inner row leaves 0.4 or 0.7 m at the front wall, and less everywhere else."""
    heaters = free_at((first_x, 1.25), (3.5, 1.25), (5.7, 1.25), (3.5, 0.35))
    design = tent(module={"openings": DOOR, "heaters": heaters})
    assert [each.number for each in out_of_reach(design.modules[0].layout)] == fenced
    assert levels(design, "out-of-reach") == ["warning"] * len(fenced)


@pytest.mark.parametrize("room", [{}, {"use": "ward", "beds": 2}, THEATRE])
@pytest.mark.parametrize(("length", "width"), [(6.1, 6), (8, 7), (9.8, 9)])
def test_the_automatic_layout_keeps_every_panel_within_reach(room, length, width):
    groups = [{"mount": "free", "count": 60}, {"count": 12}]
    module = room | {"length_m": length, "width_m": width, "openings": DOOR, "heaters": groups}
    layout = tent(module=module, loop={"tail_m": 2}).modules[0].layout
    assert layout.positions[0] and not out_of_reach(layout) and not in_working_space(layout)


def test_ethylene_glycol_near_patients():
    project = load(CASES / "nursery-at-2550-m.toml")
    coolant = project.coolant.model_copy(update={"fluid": "ethylene-glycol"})
    [finding] = found(size(project.model_copy(update={"coolant": coolant})), "toxic-coolant")
    assert finding.level == "warning" and "Nursery" in finding.message
    assert not found(tent(module={"use": "ward"}), "toxic-coolant")
    assert not found(tent(coolant={"fluid": "ethylene-glycol"}), "toxic-coolant")


def test_uncertainties_that_are_typed_away():
    project = load(CASES / "no-uncertainty.toml")

    def warnings(**typed):
        changed = {"uncertainty": Uncertainty(**typed)} if typed else {}
        findings = found(size(project.model_copy(update=changed)), "optimistic-input")
        return [(finding.level, finding.path) for finding in findings]

    assert warnings() == [("warning", ("uncertainty", "outdoor_k"))]
    assert warnings(insulation=0.17) == [("warning", ("uncertainty", "insulation"))]
    assert warnings(insulation=0.175, air=1) == []


@pytest.mark.parametrize("typed", [None, 4])
def test_a_theatre_needs_filtered_and_tempered_air(typed):
    theatre = THEATRE | {"air_changes_per_h": typed}
    raw, mended = tent(module=theatre), tent(module=theatre | {"filtered_air": True})
    assert levels(raw, "theatre-air") == ["warning"] and not found(mended, "theatre-air")
    assert not found(mended, "no-fan")
    items = {str(item.name): item for item in packing_list(mended).items}
    # 4 changes of 100.8 m³ are 112 L/s, mixed from 46 K under the set point to 8 K under it.
    detail = str(items["Theatre air unit"].detail).replace("\xa0", " ")
    assert "112 L/s" in detail and "644 L/s" in detail and "Ventilation fan" not in items
    assert mended.loop.fans_w == approx(644)
    assert mended.load_w > raw.load_w  # its fan stirs the room


def test_what_hangs_on_a_tent():
    radiator = {"kind": "rated", "output_w": 900, "mass_kg": 17, "fill_l": 0, "casing_c": 40}

    def hanging(count, module=(), **tables):
        return tent(panel=radiator, group={"count": count}, module=dict(module), **tables)

    heavy = hanging(11)  # 5 kg/m² are 175 kg
    assert hung_kg(heavy.project, heavy.modules[0]) == approx(187)
    assert levels(heavy, "hung-load") == ["warning"]
    assert found(hanging(11, {"existing": True}), "hung-load")
    brick = {"envelope_m2k_w": None, "layers": [{"material": "brick", "thickness_mm": 250}]}
    assert not found(hanging(11, brick), "hung-load")
    container = {"shape": "box", "eave_m": 2.4, "ridge_m": None}
    for allowed in (hanging(10), hanging(11, limits={"hung_kg_m2": 6}), hanging(11, container)):
        assert not found(allowed, "hung-load") and not found(allowed, "relaxed-limit")


def test_a_row_along_the_aisle_fences_the_beds_off():
    bed = {"kind": "bed", "x_m": 3.5, "y_m": 0.5, "length_m": 2, "width_m": 0.8}
    ward = {"keep_clear": [bed], "openings": DOOR}
    assert found(tent(module=ward | {"heaters": free_at((3.5, 1.8))}), "working-space")
    placed = tent(module=ward | {"heaters": [{"mount": "free", "count": 12}]})
    assert not found(placed, "working-space") and not found(placed, "out-of-reach")


@pytest.mark.parametrize(
    ("name", "changes", "code"),
    [
        ("ward", {"uncertainty.wanted_chance": 0.6}, "relaxed-limit"),
        ("ward", {"uncertainty.insulation": 0.18, "uncertainty.air": 0.26}, "relaxed-limit"),
        ("air-heated", {"limits.bed_below_k": 6, "modules.0.envelope": "liner"}, "relaxed-limit"),
        ("ward", {"climate.margin_k": 0, "climate.outdoor_c": -15.8}, "optimistic-input"),
        ("ward", {"climate.ten_year_c": -5}, "optimistic-input"),
        ("ward", {"modules.0.leakage_cm2_m2": 1}, "optimistic-input"),
    ],
)
def test_lowering_the_requirement_or_the_weather_is_not_green(name, changes, code):
    data = data_of(example(name))
    assert not found(size(parse(data)), code)
    for key, value in changes.items():
        data = put(data, tuple(int(s) if s.isdigit() else s for s in key.split(".")), value)
    assert found(size(parse(data)), code)


def test_a_slightly_lower_probability_is_the_users_choice():
    data = put(data_of(example("ward")), ("uncertainty", "wanted_chance"), 0.85)
    assert size(parse(data)).verdict == "holds"
