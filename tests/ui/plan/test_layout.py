import pytest
from projects import codes
from PySide6.QtCore import Qt

from hospital_heat.report.exports.design_json import as_json

Key = Qt.Key


def position(design, index, module=0):
    return design.modules[module].heaters[0].positions[index]


def test_drag_a_heater_and_a_module_undo_both_redo_save_and_reopen(user, tmp_path):
    user.menu("example-hospital")
    page = user.page("Layout")
    user.choose(user.find("module"), "Ward 1")
    start = as_json(user.settle())

    moved = user.drag(page.plan, ("heater", 0, 0), page.plan.flat.flat("back", 2.5, 2.0))
    assert (position(moved, 0, 3).surface, position(moved, 0, 3).x_m) == (
        "back",
        pytest.approx(2.5, abs=0.1),
    )
    page.tabs.setCurrentIndex(1)
    moved = user.drag(page.site, ("modules", 5), (17, -9))
    assert (moved.project.modules[5].x_m, moved.project.modules[5].y_m) == pytest.approx(
        (17, -9), abs=0.25
    )
    assert moved.site.runs[5].length_m > start["modules"][5]["branch"]["hose_m"]

    user.menu("undo")
    user.menu("undo")
    assert as_json(user.settle()) == start
    user.menu("redo")
    user.menu("redo")
    user.will_choose_file(tmp_path / "moved.toml")
    user.menu("save")
    user.open()
    user.menu("open")
    assert as_json(user.settle()) == as_json(moved)


def test_heaters_are_chosen_moved_tilted_removed_and_added_by_keyboard(user):
    plan, start = user.page("Layout").plan, user.settle()
    plan.setFocus()
    at = [each.surface for each in start.modules[0].heaters[0].positions].index("left")
    while plan.chosen != ("heater", 0, at):
        user.qtbot.keyClick(plan, Key.Key_Space)
    for _ in range(3):  # faster than the designs come
        user.qtbot.keyClick(plan, Key.Key_Left)
    assert position(user.settle(), at).x_m == pytest.approx(position(start, at).x_m - 0.15)
    user.qtbot.keyClick(plan, Key.Key_Plus)
    tilted = user.settle()
    assert position(tilted, at).tilt_deg == pytest.approx(15)
    user.qtbot.keyClick(plan, Key.Key_Delete)
    fewer = user.settle()
    assert fewer.heater_count == start.heater_count - 1
    assert fewer.modules[0].reached_air_c < start.modules[0].reached_air_c
    user.qtbot.keyClick(plan, Key.Key_Insert)
    assert user.settle().heater_count == start.heater_count
    assert user.settle().holds
    user.click("automatic")
    assert as_json(user.settle()) == as_json(start)


def test_a_heater_dropped_on_another_or_on_the_door_is_named(user):
    plan, start = user.page("Layout").plan, user.settle()
    other = position(start, 5)
    design = user.drag(plan, ("heater", 0, 4), plan.flat.flat(other.surface, other.x_m, other.y_m))
    assert "heaters-overlap" in codes(design)
    assert any("5 and 6" in text for text in user.findings())
    user.drag(plan, ("heater", 0, 4), plan.flat.flat("front", 2.5, 1.0))
    assert any("heater 5 overlaps a door" in text for text in user.findings())


def test_a_dragged_bed_moves_the_automatic_heaters(user):
    user.open()
    plan = user.page("Layout").plan
    user.settle()
    user.click("add-bed")
    user.settle()
    design = user.drag(plan, ("zone", 0), (3.5, 0.4))
    low = [
        s
        for s in design.modules[0].heaters[0].positions
        if s.surface == "right" and s.box.bottom < 0.65
    ]
    assert low
    assert all(s.box.right <= 2.5 or s.box.left >= 4.5 for s in low)


def test_three_tents_from_nothing_and_walls_that_snap_together_are_joined(user):
    user.open()
    page = user.page("Layout")
    page.tabs.setCurrentIndex(1)
    user.click("duplicate-module")
    user.pick("add-module", "Frame tent, 35")
    apart = user.settle()
    first = apart.site.footprints[0]
    joined = user.drag(page.site, ("modules", 1), (first.x + 7.2, first.y + 0.2))
    assert [shared_wall.area for shared_wall in joined.site.shared_walls[0]] == [
        pytest.approx(12, rel=0.01)
    ]  # one gable end
    assert joined.modules[0].load_w < apart.modules[0].load_w
    assert joined.modules[2].load_w == apart.modules[2].load_w
    overlapping = user.drag(page.site, ("modules", 2), (first.x - 2, first.y + 2))
    assert "modules-overlap" in codes(overlapping)
    user.qtbot.keyClick(page.site, Key.Key_R)
    assert user.settle().project.modules[2].turn_deg == 90


def test_the_generator_is_dragged_into_a_tent_and_nudged_out_again(user):
    page = user.page("Layout")
    page.tabs.setCurrentIndex(1)
    ward = user.settle().site.footprints[0]
    inside = user.drag(page.site, ("source", "generator"), (ward.bounds[1] - 0.5, ward.y))
    assert "burner-too-close" in codes(inside)
    for _ in range(12):
        user.qtbot.keyClick(page.site, Key.Key_Right)
    assert "burner-too-close" not in codes(user.settle())


def test_in_a_locked_design_a_heater_keeps_its_number_and_is_taken_out_on_the_plan(user):
    user.page("Operate")
    user.click("lock")
    locked, plan = user.settle(), user.page("Layout").plan
    own = position(locked, 4)
    moved = user.drag(plan, ("heater", 0, 4), plan.flat.flat("back", 2.5, 2.0))
    assert (position(moved, 4).surface, position(moved, 4).number) == ("back", own.number)
    user.menu("undo")
    user.settle()
    user.click("service")
    out = user.settle()
    assert out.modules[0].module.out_of_service == (own.number,)
    assert out.heater_count == locked.heater_count - 1
    assert [piece.key for piece in plan.pieces if piece.key and piece.dashed] == [("heater", 0, 4)]
    user.qtbot.keyClick(plan, Key.Key_O)
    assert user.settle().heater_count == locked.heater_count
