import json

import pytest
from driver import LEFT
from pypdf import PdfReader
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication, QInputDialog, QLabel, QListWidget, QWidget

from hospital_heat.cli import main
from hospital_heat.project.fields import specs, walk
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.kinds import Series
from hospital_heat.ui.forms.form import Form
from hospital_heat.ui.widgets import theme
from hospital_heat.ui.widgets.controls import bring_into_view

WARD = ("modules", 0)
PANEL = ("heaters", "panel")


def test_a_typed_design_has_one_count_in_window_pdf_and_json(user, tmp_path, capsys):
    """The reference case "wall", for which an independent program needs 15.163 heaters."""
    user.open()
    user.type(("climate", "outdoor_c"), -24)
    bring_into_view(remove := user.page("Shelters").findChild(QWidget, "openings").remove)
    user.qtbot.mouseClick(remove, LEFT)
    for key, value in {
        "length_m": 7,
        "ridge_m": "2,9",
        "envelope_m2k_w": 0.7,
        "floor_m2k_w": 0.2,
        "air_changes_per_h": 1,
    }.items():
        user.type((*WARD, key), value)
    user.choose((*WARD, "air_movement"), "Still")
    user.page("Plant")
    user.type(("loop", "hose_credit"), 0)  # the independent program has no hoses
    user.page("Heaters")
    user.type((*WARD, "heaters", 0, "series"), 1)
    user.type((*WARD, "heaters", 0, "view_share"), 0)  # nor do its panels see one another
    user.qtbot.keyClick(user.field(*WARD, "heaters", 0, "foil").editor, Qt.Key.Key_Space)
    user.type(("coolant", "supply_c"), 70)
    user.type(("coolant", "return_c"), 60)
    for key, value in {
        "roughness_factor": 1.28,
        "channel_pitch_mm": 12,
        "channel_aspect": 0.5,
        "passes": 3,
    }.items():
        user.type((*PANEL, key), value)
    assert user.settle().modules[0].heaters_needed == pytest.approx(15.163, rel=0.03)
    assert user.window.results.bring.text().startswith("18 panels")  # ceil(15.163 · 1.15)

    pdf, saved = tmp_path / "звіт 1.pdf", tmp_path / "tent.toml"
    user.will_choose_file(pdf)
    user.click("export")
    user.until(pdf.exists)
    user.will_choose_file(saved)
    user.menu("save")
    main(["size", str(saved), "--json"])
    assert json.loads(capsys.readouterr().out)["modules"][0]["heater_count"] == 18
    assert "18 × 4" in PdfReader(pdf).pages[0].extract_text()


def test_a_bad_value_is_marked_and_kept_and_old_results_are_greyed(user):
    user.page("Shelters")
    user.type((*WARD, "ridge_m"), 1.2)
    assert not user.window.results.figures.isEnabled()
    assert user.settle() is None
    field = user.field(*WARD, "ridge_m")
    assert field.editor.text() == "1.2"
    assert field.editor.property("bad")
    assert "1.2" in field.error.text()
    assert "1.9" in field.error.text()
    assert not user.window.results.figures.isEnabled()
    assert not any(view.fresh for view in user.window.stack.currentWidget().shelter.views)

    user.type((*WARD, "ridge_m"), 3)
    assert user.settle()
    assert not field.error.isVisible()
    assert user.window.results.figures.isEnabled()


@pytest.mark.parametrize("text", ["warm", "1e999", "-5", "nan"])
def test_text_that_is_no_allowed_number_stays_in_its_box_across_pages(user, text):
    user.type(("climate", "wind_m_s"), text)
    user.settle()
    user.page("Plant")
    user.click_finding("Wind")
    assert user.window.focusWidget().text() == text
    assert "from 0 to 60" in user.field("climate", "wind_m_s").error.text()


def test_a_click_on_a_finding_goes_to_its_field_in_its_module(user):
    user.menu("example-hospital")
    page = user.page("Heaters")
    user.cell(4, "name")
    user.type(("modules", 4, "heaters", 0, "count"), 3)
    user.cell(0, "name")
    user.settle()
    user.page("Site")
    user.click_finding("reaches only")
    assert page.isVisible()
    assert user.window.focusWidget() is user.field("modules", 4, "heaters", 0, "count").editor
    assert "Does not meet" in user.window.results.verdict.text()


def test_the_wheel_leaves_an_unfocused_choice_alone(user):
    user.page("Shelters")
    combo = user.field(*WARD, "shape").editor
    user.field(*WARD, "name")
    before, middle = user.session.data, QPointF(combo.rect().center())
    event = QWheelEvent(
        middle,
        middle,
        QPoint(),
        QPoint(0, -120),
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(combo, event)
    assert user.session.data is before
    assert combo.currentText() == "Gable tent"


def test_one_undo_takes_back_a_whole_typed_value(user):
    user.type(("climate", "outdoor_c"), -31.5)
    user.type(("climate", "wind_m_s"), 12)
    editor = user.field("climate", "wind_m_s").editor
    user.qtbot.keyClick(editor, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (editor.text(), user.session.data["climate"]["outdoor_c"]) == ("4", -31.5)
    user.menu("undo")
    assert not user.window.isWindowModified()
    user.menu("redo")
    assert user.field("climate", "outdoor_c").editor.text() == "-31.5"


def test_a_value_replaces_its_alternative_and_a_choice_drops_what_it_hides(user):
    user.page("Shelters")
    user.type((*WARD, "envelope_m2k_w"), 1.5)
    assert user.settle().project.modules[0].envelope_resistance == 1.5
    user.choose((*WARD, "envelope"), "Sandwich")
    user.choose((*WARD, "shape"), "Box")
    module = user.settle().modules[0]
    assert module.module.envelope_resistance == 2.0
    assert module.volume_m3 == pytest.approx(7 * 5 * 1.9)
    assert "ridge_m" not in user.session.value(WARD)


def test_us_units_are_for_entry_and_display_and_switching_changes_no_value(user):
    before = user.session.data
    for units, shown in (("us", "-5.44"), ("si", "-20.8"), ("us", "-5.44")):
        user.menu(f"units-{units}")
        user.until(lambda shown=shown: user.field("climate", "outdoor_c").editor.text() == shown)
    assert user.session.data is before
    user.type(("climate", "outdoor_c"), -40)
    user.page("Shelters")
    user.type((*WARD, "length_m"), 25)
    project = user.settle().project
    assert (project.climate.outdoor_c, project.modules[0].length_m) == (-40, 7.62)
    assert "kBtu/h" in user.find("modules").model().headerData(8, Qt.Orientation.Horizontal)


def test_the_dark_theme_reaches_the_figures(user):
    user.menu("theme-dark")
    user.until(lambda: theme.palette().paper != "#ffffff")
    view = user.page("Shelter").section
    user.until(lambda: view.fresh)
    assert view.rendered.image.pixelColor(1, 1).name() == theme.palette().paper


def test_a_name_with_markup_stays_text(user):
    name = "<b>A&B</b> $x^$"
    page = user.page("Shelters")
    user.type((*WARD, "name"), name)
    user.settle()
    assert user.cell(0, "name").data() == page.chosen.text() == name
    assert all(
        label.textFormat() == Qt.TextFormat.PlainText for label in user.window.findChildren(QLabel)
    )
    page = user.page("Plant")
    user.until(lambda: page.diagram.fresh)


def test_every_field_of_the_model_has_a_form(user):
    for kind in user.window.PAGES:
        user.window.show_page(kind)
    offered = {(form.table, key) for form in user.window.findChildren(Form) for key in form.fields}
    boxes = {box.objectName() for box in user.window.findChildren(QWidget)}
    offered |= {(Freedoms, key) for key in specs(Freedoms) if f"may-{key}" in boxes}
    declared = {
        (type(table), key)
        for _path, table in walk(user.session.current.project)
        for key, spec in specs(type(table)).items()
        if spec.kind and not isinstance(spec.kind, Series)
    }
    assert {key for _table, key in declared - offered} == {"format", "migrated_from"}


def test_a_station_is_found_as_you_type_and_follows_margin_and_altitude(user):
    user.type(("climate", "outdoor_c"), 3)
    search = user.find("place-search")
    user.qtbot.keyClicks(search, "KHARKIV")
    stations = user.window.stack.currentWidget().finder.list
    user.until(lambda: user.session.jobs.idle and stations.count())
    user.qtbot.keyClick(search, Qt.Key.Key_Return)
    assert user.settle().project.climate.outdoor_c == -23
    assert "The colder is taken: -23" in user.find("place-remarks").text()
    user.until(lambda: "Ten-year cold: about -26.8" in user.find("ten-year").text())
    user.type(("climate", "national_c"), "")
    assert user.settle().project.climate.outdoor_c == -20.8
    user.type(("climate", "margin_k"), 8)
    user.type(("climate", "altitude_m"), 1155)
    assert user.settle().project.climate.outdoor_c == pytest.approx(-15.8 - 8 - 6.5)
    user.pick("category", "C2")
    assert user.settle().project.climate.outdoor_c == -46


def test_openings_and_layers_are_added_and_removed(user):
    user.open()
    page = user.page("Shelters")
    before = user.settle().load_w
    user.qtbot.mouseClick(page.findChild(QWidget, "openings").findChild(QWidget, "add-0"), LEFT)
    user.type((*WARD, "openings", 1, "count"), 4)
    assert user.settle().load_w > before
    user.qtbot.mouseClick(page.findChild(QWidget, "openings").remove, LEFT)
    assert user.settle().load_w == before
    page.findChild(QWidget, "layers").findChild(QWidget, "add-0").click()
    user.type((*WARD, "layers", 0, "thickness_mm"), 40)
    user.type((*WARD, "layers", 0, "conductivity_w_mk"), 0.04)
    assert user.settle().project.modules[0].envelope_resistance == pytest.approx(1.0)


def test_an_own_heater_goes_through_the_catalogue_into_another_project(user, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getText", lambda *_args, **_more: ("Long panel", True))
    user.page("Heaters")
    user.type((*PANEL, "length_m"), 2.2)
    user.pick("types", "Save to my catalogue")
    user.open()
    user.pick("types", "Long panel")
    user.click("use-type")
    group = user.settle().modules[0].heaters[0]
    assert (group.type, group.heater.length_m) == ("Long panel", 2.2)
    assert user.session.data["heaters"]["Long panel"]["length_m"] == 2.2


def test_a_renamed_heater_type_keeps_its_groups(user, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getText", lambda *_args, **_more: ("=P1", True))
    count = user.settle().heater_count
    user.page("Heaters")
    user.pick("types", "Rename")
    design = user.settle()
    assert (design.modules[0].heaters[0].type, design.heater_count) == ("=P1", count)


def test_enter_does_not_take_a_station_that_is_only_spelt_alike(user):
    query, stations = user.find("place-search"), user.window.findChild(QListWidget, "stations")
    before = user.session.data
    user.qtbot.keyClicks(query, "Kharkvi")
    user.until(lambda: user.session.jobs.idle)
    assert stations.item(0).text().startswith("Kharkiv")
    user.qtbot.keyClick(query, Qt.Key.Key_Return)
    assert user.session.data is before


def test_a_doubtful_comma_and_a_fraction_are_explained_at_the_field(user):
    user.page("Shelters")
    user.type(("modules", 0, "gains_w"), "5,000")
    user.type(("modules", 0, "margin"), "0.15")
    user.settle()
    assert "Type 5000 or 5.000" in user.field("modules", 0, "gains_w").error.text()
    assert "Type 15\xa0% or 0.15\xa0%" in user.field("modules", 0, "margin").error.text()
