"""The page "Operate"."""

import math

from pypdf import PdfReader
from PySide6.QtCore import Qt

from hospital_heat.studies.operation.tonight import operate


def opened(user):
    page = user.page("Operate")
    user.until(page.failures.isEnabled)
    return page


def ask(user, key, text):
    box = user.find(f"tonight-{key}")
    box.selectAll()
    user.qtbot.keyClicks(box, text)


def test_it_says_what_to_set_tonight_and_edits_nothing(user):
    page, data = opened(user), user.session.data
    ask(user, "outdoor_c", "-5,5")
    ask(user, "wind_m_s", "9")
    user.until(page.failures.isEnabled)
    wanted = math.ceil(operate(user.session.current, -5.5, 9).point.supply_c)
    assert page.headline.text() == f"Set the supply to {wanted}\u00a0°C"
    assert page.failures.item(1, 0).text() == "Pump"
    assert "Too cold in" in page.failures.item(1, 1).text()
    user.until(lambda: page.views[0].fresh)
    assert user.session.data is data


def test_a_bad_value_is_marked_and_greys_the_answer(user):
    page = opened(user)
    ask(user, "outdoor_c", "cold")
    assert "from -90 to 50" in page.bad.text()
    assert not page.headline.isEnabled()
    ask(user, "outdoor_c", "-70")
    user.until(page.headline.isEnabled)
    assert not page.bad.isVisible()
    assert "The air reaches only" in page.trouble.text()


def test_locking_marking_a_heater_out_and_unlocking(user):
    page, count = opened(user), user.session.current.heater_count
    user.click("lock")
    assert user.settle().project.locked
    heaters = user.find("out-of-service")
    heaters.setCurrentRow(2)
    user.qtbot.keyClick(heaters, Qt.Key.Key_Space)
    design = user.settle()
    assert (design.project.modules[0].out_of_service, design.heater_count) == ((3,), count - 1)
    user.menu("undo")
    user.settle()
    assert heaters.item(2).checkState() == Qt.CheckState.Unchecked

    user.will_answer("cancel")
    user.click("lock")
    assert user.settle().project.locked
    user.will_answer("unlock")
    user.click("lock")
    assert not user.settle().project.locked
    assert page.as_built.toggle.text() == "Lock as built"


def test_a_design_that_nobody_could_build_is_not_locked(user):
    opened(user)
    user.session.edit([(("modules", 0, "heaters", 0, "count"), 300)])
    user.settle()
    said = user.will_answer()
    user.click("lock")
    assert "no position" in said[0]
    assert not user.settle().project.locked


def test_the_card_is_exported_alone(user, tmp_path):
    opened(user)
    user.will_choose_file(tmp_path / "card.pdf")
    user.click("card")
    user.until((tmp_path / "card.pdf").exists)
    (page,) = PdfReader(tmp_path / "card.pdf").pages
    assert "Carbon monoxide alarm" in page.extract_text()


def test_every_heaters_number_has_room_to_be_read(user):
    opened(user)
    user.click("lock")
    user.settle()
    heaters = user.find("out-of-service")
    last = heaters.item(heaters.count() - 1)
    cell, metrics = heaters.visualItemRect(last), heaters.fontMetrics()
    assert len(last.text()) == 2 and cell.height() > metrics.height()
    assert cell.width() >= metrics.horizontalAdvance(last.text()) + 2 * metrics.height()


def test_a_click_on_a_leaking_panel_says_what_to_shut_and_can_be_recorded(user):
    page = opened(user)
    user.click("lock")
    module = user.settle().modules[0]
    page.tabs.setCurrentIndex(1)
    leak, data = page.leak, user.session.data
    user.until(lambda: leak.isEnabled() and leak.plan.fresh)
    piece = next(piece for piece in leak.plan.pieces if piece.key == (7,))
    where = leak.plan.pixel(piece.middle).toPoint()
    user.qtbot.mouseClick(leak.plan, Qt.MouseButton.LeftButton, pos=where)
    user.until(leak.steps.text)
    (string,) = (each for each in module.branch.strings if 7 in each.numbers)
    assert leak.headline.text() == f"Shut the two valves of string S{string.number}"
    assert f"to heater {string.numbers[0]}," in leak.steps.text()
    assert f"from heater {string.numbers[-1]}." in leak.steps.text()
    assert "The room" in leak.outcome.text() and user.session.data is data
    assert [piece.key for piece in leak.plan.pieces if piece.fill == "error"] == [(7,)]
    user.click("bridged")
    assert user.settle().project.modules[0].out_of_service == (7,)
    user.until(lambda: leak.isEnabled() and "Click the heater" in leak.headline.text())
    assert not page.headline.isVisible()
    user.until(lambda: user.find("next-step").text() == "Show tonight's settings")
    user.click("next-step")
    assert page.headline.isVisible()


def test_tonights_weather_survives_a_change_of_language(user):
    page = opened(user)
    ask(user, "outdoor_c", "-5.5")
    user.menu("language-fr")
    user.until(lambda: user.window.menuBar().actions()[0].text() == "&Fichier")
    again = user.window.findChildren(type(page))[-1]
    assert again is not page and again.boxes[0].editor.text() == "-5,5"


def test_a_built_hospital_has_no_packing_tab(user):
    user.page("Operate")
    user.click("lock")
    user.settle()
    page = user.page("Report")
    assert not page.tabs.isTabVisible(page.tabs.indexOf(page.packing))
