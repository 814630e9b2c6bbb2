"""Choosing a source of heat in the window."""

from PySide6.QtWidgets import QLabel

SOURCE, GROUP = ("source",), ("modules", 0, "heaters", 0)


def shown(user):
    return " ".join(each.text() for each in user.window.findChildren(QLabel) if each.isVisible())


def test_the_hospitals_generator_saves_fuel_and_wood_gets_its_own_figure(user):
    user.open()
    alone = user.settle().fuel_l_day
    user.page("Plant")
    user.type((*SOURCE, "hospital_kw"), 3)
    user.field(*SOURCE, "generator_heat").editor.click()
    assert user.settle().fuel_l_day < 0.7 * alone
    assert "Heat from the generator" in shown(user)
    user.choose((*SOURCE, "kind"), "Wood boiler")
    assert user.settle().wood_kg_day > 0
    assert "kg/day" in shown(user) and "Time between stokings" in shown(user)


def test_heat_recovery_takes_a_percentage_or_the_word_film(user):
    user.open()
    user.page("Shelter")
    path = ("modules", 0, "heat_recovery")
    for typed, stored in (("40", 0.4), ("film", "film")):
        user.type(path, typed)
        assert user.settle().modules[0].module.heat_recovery == stored
    user.type(path, "foil")
    assert user.settle() is None
    assert 'or "film"' in shown(user)


def test_a_stove_from_the_catalogue_heats_a_room(user):
    user.open()
    user.settle()
    user.page("Heaters")
    user.pick("types", "Army tent stove")
    user.click("use-type")
    design = user.settle()
    assert (design.stove_count, design.has_loop) == (1, False)
    assert "unused-input" not in [finding.code for finding in design.findings]
