from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import tent
from pytest import approx

from hospital_heat.checks.beds import bed_findings
from hospital_heat.layout.beds import most_beds, working_space
from hospital_heat.layout.placing import lay_out, most_that_fit
from hospital_heat.layout.walls import Box
from hospital_heat.project.heater import Heater
from hospital_heat.project.module import Module

DOOR = [{"kind": "door"}]
DOORS = [*DOOR, {"kind": "door", "wall": "back"}]
CONTAINER = {"shape": "box", "length_m": 5.898, "width_m": 2.35, "eave_m": 2.392}
PANEL = Heater()


def laid_out(module, *counts):
    return lay_out(module, [PANEL] * len(module.heaters), counts or [0], ())


def findings(**module):
    design = tent(module={"use": "ward"} | module)
    return {f.code: f for f in bed_findings(design, design.modules[0])}


def bed(x, y, **more):
    return {"kind": "bed", "x_m": x, "y_m": y, "length_m": 2, "width_m": 0.8} | more


@pytest.mark.parametrize(
    "given",
    [
        {"beds": 6, "openings": DOOR},
        {"beds": 6, "openings": DOORS},
        {"beds": 4, "length_m": 6, "width_m": 4, "openings": DOORS},
        {"beds": 12, "length_m": 12, "width_m": 6, "openings": DOORS},
        {"beds": 2, "openings": DOOR, **CONTAINER},
        {"beds": 6, "shape": "arch", "length_m": 7.5, "width_m": 5.5, "ridge_m": 2.8},
        {"beds": 16, "shape": "arch", "length_m": 12, "width_m": 8, "ridge_m": 4},
        {"beds": 60, "length_m": 20, "width_m": 18, "openings": DOORS},
    ],
)
def test_ordinary_wards_hold_their_beds(given):
    assert len(laid_out(Module(use="ward", **given)).beds.beds) == given["beds"]


@pytest.mark.parametrize("given", [{}, CONTAINER])
def test_an_operating_table_stands_in_the_middle(given):
    module = Module(use="operating-room", beds=1, openings=DOOR, **given)
    [table] = laid_out(module).beds.beds
    assert table.box.middle == approx((module.length_m / 2, module.width_m / 2))


@st.composite
def wards(draw):
    walls = draw(st.lists(st.sampled_from(["front", "back", "left", "right"]), unique=True))
    shape = draw(st.sampled_from([{}, {"shape": "arch", "ridge_m": 2.4}, {"eave_m": 0.5}]))
    return shape | {
        "use": "ward",
        "beds": draw(st.integers(1, 14)),
        "length_m": draw(st.floats(3, 14)),
        "width_m": draw(st.floats(2.4, 13)),
        "openings": [{"kind": "door", "wall": wall} for wall in walls],
        "heaters": [{"mount": draw(st.sampled_from(["free", "floor"]))}],
    }


@given(wards())
def test_beds_and_heaters_leave_doors_aisle_and_working_space_free(given):
    module = Module(**given)
    layout = laid_out(module, 40)
    beds = [each.box for each in layout.beds.beds]
    heaters = [position.box for position in layout.positions[0]]
    assert len(beds) == min(module.beds, most_beds(module)) == module.beds - layout.beds.left_over
    assert not any(one.overlaps(other) for one, other in combinations(beds + heaters, 2))
    for way in (*layout.beds.aisles, *layout.surfaces.doorways):
        assert not any(map(way.overlaps, beds + heaters))
    for box in beds:
        assert Box(0, module.length_m, 0, module.width_m).contains(box)
        assert min(map(module.section.height_at, (box.bottom, box.top))) > 0.999
        sides = working_space(module, box, beds)
        assert sides
        assert not any(side.overlaps(heater) for side in sides for heater in heaters)

    written = [
        bed(*box.middle, length_m=box.right - box.left, width_m=box.top - box.bottom)
        for box in beds
    ]
    by_hand = laid_out(Module(**given | {"beds": 0, "keep_clear": written}))
    assert by_hand.beds.aisles


def test_automatic_beds_go_round_those_placed_by_hand():
    plan = laid_out(Module(beds=3, keep_clear=[bed(3.5, 0.7)])).beds
    assert [each.zone for each in plan.beds] == [0, None, None, None]
    assert not any(a.box.overlaps(b.box) for a, b in combinations(plan.beds, 2))


def test_only_a_room_without_patients_gives_its_aisle_to_heaters():
    def aisle(use):
        return laid_out(Module(use=use, heaters=[{"mount": "free"}]), 40).aisle_m(5)

    assert aisle("ward") >= 1.2 > aisle("staff")


def test_a_room_for_patients_needs_beds():
    assert findings()["no-beds"].level == "warning"
    assert not findings(use="pharmacy")


def test_too_many_beds_are_told_how_many_fit():
    assert "6 of 9" in findings(beds=9, openings=DOORS)["beds-do-not-fit"].message
    assert "7 of 9" in findings(beds=9, shape="custom")["beds-do-not-fit"].message


@pytest.mark.parametrize(
    ("beds", "words"),
    [
        ([bed(3, 0.7), bed(4, 0.7, name="Cot")], "Cot overlaps Bed 1"),
        ([bed(1.2, 2.5)], "Bed 1 blocks a door"),
        ([bed(6.5, 0.7)], "Bed 1 extends beyond the wall"),
        ([bed(3, y, length_m=0.8, width_m=2) for y in (1.1, 3.9)], "Bed 2 blocks the aisle"),
        ([bed(3, 0.5), bed(3, 1.4)], "Bed 1 has less than 0.7"),
    ],
)
def test_a_misplaced_bed_is_named(beds, words):
    finding = findings(keep_clear=beds, openings=DOORS)["beds-misplaced"]
    assert finding.level == "error"
    assert words in finding.message
    assert "at most 6 beds fit" in finding.message


def test_heaters_fill_few_rows():
    positions = laid_out(Module(), 12).positions[0]
    rows = Counter((position.surface, position.y_m) for position in positions)
    assert sorted(rows.values()) == [2, 2, 2, 3, 3]  # a side holds three, and an end two


@pytest.mark.parametrize("shape", ["gable", "arch", "custom"])
@pytest.mark.parametrize(
    "groups",
    [[{}], [{"mount": "free"}], [{"mount": "floor"}], [{}, {"count": 3}], [{"count": 3}, {}]],
)
def test_the_most_that_fit_do_and_one_more_does_not(shape, groups):
    module = Module(shape=shape, beds=2, openings=DOOR, heaters=groups)
    counts = [group.get("count", 0) for group in groups]
    at = counts.index(0)
    counts[at] = most_that_fit(module, [PANEL] * len(groups), counts, (), at)
    assert not any(laid_out(module, *counts).left_over)
    counts[at] += 1
    assert any(laid_out(module, *counts).left_over)
