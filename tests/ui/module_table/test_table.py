import pytest
from driver import ONE_TENT
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from hospital_heat.report.exports.design_json import as_json

Key, Held = Qt.Key, Qt.KeyboardModifier
THREE = ONE_TENT | {
    "climate": {"outdoor_c": -10, "ground_c": 0},
    "modules": [ONE_TENT["modules"][0] | {"name": name} for name in ("A", "=B", "C")],
}


@pytest.fixture
def table(user):
    user.open(THREE)
    user.settle()
    return user.page("Shelters").table


def keys(user, text):
    for letter in text:
        popup = QApplication.activePopupWidget()  # its child's wrapper is valid only while it is
        target = (popup and popup.focusWidget()) or user.window.focusWidget()
        user.qtbot.keyClick(target, Key.Key_Return if letter == "\n" else letter)
        user.qtbot.wait(1)


def values(user, key):
    return [module.get(key) for module in user.session.data["modules"]]


def test_a_row_chooses_its_module_by_mouse_or_keys_and_follows_a_choice_made_elsewhere(user, table):
    user.cell(1, "beds")
    assert user.field("modules", 1, "name").editor.text() == "=B"
    table.setFocus()
    user.qtbot.keyClick(table, Key.Key_Down)
    assert user.session.module_index == 2
    user.page("Layout")
    user.choose(user.find("module"), "A")
    user.page("Shelters")
    assert table.currentIndex().row() == 0


def test_what_is_typed_fills_the_selected_rows_as_one_edit(user, table):
    user.cell(0, "length_m")
    user.cell(2, "length_m", Held.ControlModifier)
    keys(user, "20 ft\n")
    assert values(user, "length_m") == [6.096, 7, 6.096]
    user.cell(0, "use")
    user.cell(2, "use", Held.ShiftModifier)
    keys(user, "p\n")
    assert values(user, "use") == ["pharmacy"] * 3
    user.menu("undo")
    user.menu("undo")
    assert not user.window.isWindowModified()


def test_a_design_that_arrives_leaves_the_open_cell_alone(user, table):
    user.cell(0, "beds")
    keys(user, "2\n")
    user.cell(1, "indoor_c")
    keys(user, "2")
    user.settle()
    keys(user, "3")
    user.cell(2, "name")
    assert (values(user, "beds"), values(user, "indoor_c")) == ([2, None, None], [None, 23, None])
    user.cell(1, "indoor_c")
    user.qtbot.keyClick(table, Key.Key_Delete)
    assert values(user, "indoor_c") == [None] * 3


def test_the_table_goes_to_a_spreadsheet_and_back_unchanged(user, table):
    design = user.settle()
    assert user.cell(1, "verdict").data() == "…"  # never OK before the studies have run
    user.verdict()
    user.pick("spreadsheet", "Copy the whole")
    head, _a, row, _c = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    shown = dict(zip(head, row, strict=True))
    assert (shown["Name"], shown["Floor area, m²"]) == ("'=B", "35")
    assert table.model().index(1, len(row) - 1).data()[2:] == shown["Verdict"] != ""
    assert shown["Heaters"] == f"{design.modules[1].heater_count} panels"
    user.pick("spreadsheet", "Paste")
    assert not user.window.isWindowModified()


def test_pasted_rows_become_modules_and_a_bad_cell_is_named(user, table):
    QApplication.clipboard().setText("Name\tBeds\tUse\nD\t2\tWARD\nC\tmany\tTriage\n")
    user.cell(0, "name")
    user.qtbot.keyClick(table, Key.Key_V, Held.ControlModifier)
    assert (values(user, "name"), values(user, "beds")[2:]) == (["A", "=B", "C", "D"], ["many", 2])
    assert user.settle() is None and user.findings()[0].startswith('C, Beds to place: "many"')
    assert user.cell(2, "beds").data() == "✖ many"
    keys(user, "1\n")
    assert user.settle().modules[3].module.use == "ward"


def test_selected_rows_are_removed_and_a_verdict_leads_to_its_field(user, table):
    user.session.edit([(("modules", 2, "heaters", 0, "count"), 1)])
    user.cell(0, "name")
    user.cell(1, "name", Held.ShiftModifier)
    user.click("remove-module")
    user.settle()
    assert values(user, "name") == ["C"] and "Fails" in user.cell(0, "verdict").data()
    keys(user, "\n")
    assert user.window.focusWidget().objectName() == "count"


def test_an_added_tent_holds_as_the_others_do(user):
    before = as_json(user.settle())["modules"][0]
    user.page("Shelters")
    user.pick("add-module", "Frame tent, 42")
    design = user.settle()
    added = design.modules[1].module
    assert design.holds and added.use == "ward" and added.beds >= len(before["beds"])


def test_another_project_does_not_inherit_wide_columns(user):
    user.page("Shelters")
    user.open()
    user.settle()
    table = user.find("modules")
    usual = table.columnWidth(0)
    user.session.edit([(("modules", 0, "name"), "A ward with a very long name")])
    user.settle()
    assert table.columnWidth(0) > usual
    user.open()
    user.settle()
    assert table.columnWidth(0) == usual
