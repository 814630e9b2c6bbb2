"""Air heaters and outdoor air in the window."""

from pathlib import Path

from PySide6.QtWidgets import QLabel

from hospital_heat.ui.forms.form import Form

MODULE, GROUP = ("modules", 0), ("modules", 0, "heaters", 0)


def shown_keys(user, path):
    forms = user.window.stack.currentWidget().findChildren(Form)
    fields = [field for form in forms if form.locate() == path for field in form.fields.values()]
    return {field.key for field in fields if not field.editor.isHidden()}


def page_text(user):
    labels = user.window.stack.currentWidget().findChildren(QLabel)
    return " ".join(label.text() for label in labels if label.isVisible())


def test_an_air_heater_from_the_catalogue_replaces_nothing_until_it_is_used(user):
    user.open()
    panels = user.settle().heater_count
    user.page("Heaters")
    menu = user.find("types").menu()
    menu.aboutToShow.emit()
    assert "Webasto Air Top Evo 55\tfrom a secondary source" in [
        action.text() for action in menu.actions()
    ]
    user.pick("types", "Webasto Air Top Evo 55")
    assert (user.settle().heater_count, user.session.value((*GROUP, "type"))) == (panels, None)

    user.click("use-type")
    design = user.settle()
    assert (design.modules[0].heaters[0].heater.output_w, design.has_loop) == (5000, False)
    assert shown_keys(user, GROUP) == {"type", "count"}
    assert "unused-input" not in [finding.code for finding in design.findings]
    user.shown().heaters.tabs.setCurrentIndex(3)
    assert "Coolant" not in page_text(user) and "0.61" in page_text(user)

    user.choose((*GROUP, "type"), "panel")
    assert user.settle().has_loop and {"mount", "foil", "series"} <= shown_keys(user, GROUP)


def test_the_modules_page_gives_air_co2_and_the_cost_of_whos_air(user):
    user.open()
    user.page("Shelter").tabs.setCurrentIndex(2)
    user.type((*MODULE, "beds"), 4)
    ppm = user.settle().modules[0].co2_ppm
    assert f"{round(ppm, -1):.0f}" in page_text(user) and "WHO's 60" in page_text(user)
    user.type((*MODULE, "air_per_person_l_s"), 60)
    litres = user.settle().modules[0].outdoor_air_m3_h / 3.6
    assert 1 <= litres / (4 * 60) < 1.1  # leaks and the door add a little to the fan's air
    assert f"{litres:.0f}" in page_text(user) and "WHO's 60" not in page_text(user)


def test_a_vestibule_cuts_the_traffic_of_a_busy_door(user):
    user.open()
    user.page("Shelters")
    door = (*MODULE, "openings", 0)
    user.type((*door, "openings_per_h"), 60)
    busy = user.settle().modules[0].heat_flows()["traffic"]
    user.field(*door, "vestibule").editor.click()
    assert round(busy / user.settle().modules[0].heat_flows()["traffic"], 1) == 5


def test_a_format_1_file_shows_what_it_took_for_granted(user):
    user.will_choose_file(Path(__file__).parents[2] / "cases" / "verdict" / "crowded-and-shut.toml")
    user.menu("open")
    user.settle()
    user.page("Shelters")
    assert user.field(*MODULE, "air_movement").editor.currentText() == "Still"
    assert user.field(*MODULE, "piping").editor.currentText() == "Manifold"
    user.page("Heaters")
    assert user.field(*GROUP, "series").editor.text() == "1"


def test_a_field_with_usual_values_still_shows_its_unit(user):
    user.page("Shelter")
    for key, unit in (("air_per_person_l_s", "L/s"), ("leakage_cm2_m2", "cm²/m²")):
        field = user.field(*MODULE, key)
        assert field.spec.presets and field.unit.text() == unit
        assert field.unit.isVisible() and not field.unit.isWindow()
