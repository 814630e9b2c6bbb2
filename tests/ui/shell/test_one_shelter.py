"""The start screen, and sizing one shelter with every action counted."""

import subprocess
import sys

from pypdf import PdfReader
from PySide6.QtCore import Qt

from hospital_heat import load, size
from hospital_heat import units as u
from hospital_heat.language import _
from hospital_heat.ui.state import settings

MODULE, OUTDOOR = ("modules", 0), ("climate", "outdoor_c")


def test_one_shelter_takes_six_actions_and_its_report_two_more(hands, tmp_path):
    hands.press("start-shelter")
    hands.type((*MODULE, "length_m"), "6")
    hands.type((*MODULE, "width_m"), "5")
    hands.chip("Insulated liner")
    hands.type(OUTDOOR, "-10")
    hands.type(("heaters", "Panel", "length_m"), "1,65")
    assert hands.actions <= 6
    assert hands.user.verdict() != "fails"
    hands.export(report := tmp_path / "tent.pdf")
    assert hands.actions <= 8

    design, screen = size(load(report)), hands.user.shown()
    (module,), (panels,) = design.project.modules, design.modules[0].heaters
    assert (module.footprint, module.envelope) == ((6, 5), "insulated-liner")
    assert 0 < module.beds <= 6 * 5 / 5  # they followed the size, at 5 m² or more each
    assert (design.project.climate.outdoor_c, panels.heater.length_m) == (-10, 1.65)
    assert screen.count.text() == f"{panels.count} panels"
    tiles = screen.tiles.texts()
    assert tiles["Output of each"][0] == str(u.WATT(panels.output_w))
    assert tiles["Channels"][0] == str(u.MILLIMETRE(panels.channel.pitch_mm))
    assert str(u.KILOWATT(design.loop.source.unit_heat_w / 1e3)) in tiles["Heat source"][0]
    assert str(panels.count) in PdfReader(report).pages[0].extract_text().split()


def test_a_standard_tent_at_a_named_place_takes_no_more(hands):
    hands.press("start-shelter")
    hands.pick("catalogue", "Frame tent, 42")
    hands.chip("Thick insulated liner")
    hands.place("Lviv", "Lviv")
    project = hands.user.settle().project
    assert hands.actions <= 6 and hands.user.verdict() != "fails"
    assert project.modules[0].footprint == (7, 6) and "Lviv" in project.climate.town


def test_the_suggested_panel_fills_the_walls_but_that_of_a_file_is_left_alone(hands):
    user = hands.user
    hands.press("start-shelter")
    hands.type((*MODULE, "length_m"), "12")
    panel = user.settle().modules[0].heaters[0].heater
    assert 0.9 < 12 // panel.length_m * panel.length_m / 12 < 1 and panel.length_m != 1.65
    user.will_answer("discard")
    user.menu("example-ward")
    hands.press("simple")
    hands.type((*MODULE, "length_m"), "12")
    assert user.settle().project.heaters["panel"].length_m == 1.65


def test_it_asks_for_the_weather_and_a_tent_that_fails_leads_to_the_designs(hands):
    user = hands.user
    hands.press("start-shelter")
    assert user.verdict() == "conditional"
    hands.press("next-step")
    assert user.window.focusWidget() is user.find("place-search")
    hands.type(OUTDOOR, "-30")
    hands.chip("Single skin")
    assert user.verdict() == "fails"
    hands.press("next-step")
    assert user.shown().TITLE == "Design"
    hands.press("simple")
    assert user.field(*OUTDOOR).editor.text() == "-30"


def test_beds_and_panel_that_the_user_entered_stay_and_a_bad_size_greys_the_answer(hands):
    user = hands.user
    hands.press("start-shelter")
    hands.type((*MODULE, "beds"), "3")
    hands.type(("heaters", "Panel", "height_m"), "0.5")
    panel = user.session.value(("heaters", "Panel"))
    hands.type((*MODULE, "length_m"), "900")
    assert user.settle() is None and not user.shown().count.isEnabled()
    assert "200" in user.field(*MODULE, "length_m").error.text()
    hands.type((*MODULE, "length_m"), "9")
    assert user.settle().project.modules[0].beds == 3
    assert user.session.value(("heaters", "Panel")) == panel


def test_the_start_screen_works_by_keyboard_and_guards_unsaved_work(hands):
    user, window = hands.user, hands.user.window
    assert window.focusWidget() is user.find("start-shelter")
    user.qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Return)
    user.qtbot.keyClicks(window.focusWidget(), "8")
    assert user.settle().project.modules[0].length_m == 8
    for _field in range(7):
        user.qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
    user.qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Space)
    assert user.session.value((*MODULE, "envelope")) == "single-skin"
    hands.press("home")
    user.will_answer("cancel")
    hands.press("start-shelter")
    hands.press("resume")
    assert user.field(*MODULE, "length_m").editor.text() == "8"
    hands.press("home")
    user.will_answer("discard")
    hands.press("start-example-paper")
    assert user.settle().heater_count == 8 and window.workspace.isVisible()


def test_a_recent_project_opens_from_the_start_screen(user, tmp_path):
    user.will_choose_file(path := tmp_path / "ours.toml")
    user.menu("save")
    user.menu("example-paper")
    user.click("home")
    user.click(f"start-open-{path}")
    assert user.session.document.path == path and settings.recent_files() == [path]


def test_generated_names_follow_a_change_of_language_on_the_start_screen(hands):
    old = hands.user.window.start
    hands.user.menu("language-uk")
    hands.user.until(lambda: hands.user.window.start is not old)
    hands.user.until(hands.user.window.start.isVisible)
    hands.press("start-shelter")
    project = hands.user.settle().project
    assert project.modules[0].name == _("Ward") != "Ward" and list(project.heaters) == [_("Panel")]


def test_the_start_screen_imports_none_of_the_calculation():
    code = "import sys, hospital_heat.ui.app, hospital_heat.ui.shell.start; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert {"numpy", "pydantic", "scipy", "matplotlib"}.isdisjoint(loaded.stdout.split())


def test_two_liners_are_compared_in_two_actions(hands):
    user = hands.user
    hands.press("start-shelter")
    user.settle()
    assert user.shown().compare.isHidden()
    hands.chip("Insulated liner")
    user.settle()
    hands.press("compare-edit")
    table = user.shown().table
    user.until(table.rowCount)
    assert ["Thick insulated liner", "Insulated liner"] in [row[1:3] for row in table.texts()]


def test_the_help_on_a_field_leaves_with_the_focus(hands):
    hands.press("start-shelter")
    bar = hands.user.window.statusBar()
    assert bar.currentMessage().startswith("Length: ")
    hands.press("place-search")
    assert not bar.currentMessage()
