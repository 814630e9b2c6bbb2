"""From a town's name to a report, with every click and every typed field counted."""

import re

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit

from hospital_heat import load, risk, size
from hospital_heat.report.wording.bringing import heaters_phrase
from hospital_heat.sizing.stock import stock_of

LEFT = Qt.MouseButton.LeftButton


class Hands:
    def __init__(self, user):
        self.user, self.qtbot, self.actions = user, user.qtbot, 0

    def click(self, widget, where=None):
        self.actions += 1
        self.qtbot.mouseClick(widget, LEFT, pos=where or widget.rect().center())

    def press(self, name):
        self.user.until(lambda: any(w.isVisible() for w in self.all_named(name)))
        self.click(self.user.find(name))

    def all_named(self, name):
        return [widget for widget in QApplication.allWidgets() if widget.objectName() == name]

    def type(self, name, text):
        """The click into a field and its keys are one typed field."""
        box = QApplication.activeModalWidget().findChild(QLineEdit, name)
        self.click(box)
        box.selectAll()
        for letter in text:
            event = QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter)
            QApplication.sendEvent(box, event)

    def choose(self, name, text):
        self.actions += 2
        self.user.choose(self.user.find(name), text)

    def file_new(self):
        bar = self.user.window.menuBar()
        self.click(bar, bar.actionGeometry(bar.actions()[0]).center())
        menu = QApplication.activePopupWidget()
        self.click(menu, menu.actionGeometry(bar.findChild(QAction, "new")).center())


@pytest.fixture
def hands(user):
    hands = Hands(user)
    hands.file_new()
    yield hands
    for dialog in user.window.findChildren(QDialog):
        dialog.reject()


def test_a_surgical_hospital_near_kramatorsk_takes_at_most_twenty_actions(hands, user, tmp_path):
    hands.type("place-search", "Краматорськ")
    found = user.window.findChild(QDialog).place.list
    user.until(lambda: found.count() and "Kramatorsk" in found.item(0).text())
    hands.click(found.viewport(), found.visualItemRect(found.item(0)).center())
    hands.choose("brief-shelter", "Frame tent, 42")
    hands.choose("brief-envelope", "Thin liner")
    hands.type("brief-ward", "20")
    hands.type("brief-operating-room", "1")
    hands.choose("brief-operating-room-shelter", "Container, expandable on one")
    hands.type("brief-panels", "60")
    hands.type("brief-air_heaters", "2")
    hands.press("lay-out")
    user.settle()
    bring = user.window.results.bring
    assert not re.search("air heater|insulation", bring.text())
    hands.press("apply-from-stock")
    user.settle()
    assert "4 air heaters" in bring.text() and "short 2; on standby: 2" in bring.text()
    assert user.window.file_actions.title == "Kramatorsk"
    user.will_choose_file(report := tmp_path / "report.pdf")
    hands.press("export")
    hands.actions += 1  # Save, in the system's own dialog
    user.until(report.exists)
    assert hands.actions <= 20

    design = size(load(report))
    *wards, theatre = design.project.modules
    assert sum(ward.beds for ward in wards) == 20
    assert {ward.length_m * ward.width_m for ward in wards} == {42}
    assert (theatre.use, theatre.shape, theatre.envelope) == (
        "operating-room",
        "box",
        "sandwich-panel",
    )
    assert design.project.climate.latitude_deg == pytest.approx(48.7, abs=1.5)
    assert design.holds and risk(design).chance >= 0.9
    panels, air_heaters = stock_of(design).lines
    assert (panels.have, panels.short, air_heaters.have) == (60, 0, 2)
    assert all(share.air_c >= 21 for share in stock_of(design).shares)
    front = " ".join(PdfReader(report).pages[0].extract_text().split())
    standby = front.count("and a standby")
    assert "Kramatorsk" in front and f"Air heaters; on standby: {standby}" in front
    assert heaters_phrase(design).endswith(f"air heaters; on standby: {standby}")
    for words in (front, bring.text()):
        assert "Bring added insulation. Ward 1" in words
        assert f"Walls and roof: {wards[0].envelope_name}." in words


def test_what_is_missing_or_wrong_is_named_and_nothing_typed_is_lost(hands, user):
    before, outcome = user.session.data, user.find("brief-outcome")
    hands.type("brief-ward", "20")
    hands.press("lay-out")
    assert "Find the place" in outcome.text()
    hands.type("brief-outdoor_c", "-18")
    hands.type("brief-panels", "many")
    hands.press("lay-out")
    assert outcome.text().startswith('Panels owned: "many" is not allowed. Use a whole number')
    assert user.find("brief-ward").text() == "20"
    hands.type("brief-panels", "0")
    assert outcome.text() == "3 × Ward (beds: 6–7)"
    hands.press("brief-cancel")
    assert user.session.data is before


def test_a_new_hospital_is_unsaved_work(hands, user):
    hands.type("brief-outdoor_c", "-18")
    hands.type("brief-staff", "1")
    hands.press("lay-out")
    assert user.window.isWindowModified()
    assert user.settle().project.climate.outdoor_c == -18


def test_a_higher_site_is_colder_by_the_standard_atmosphere(hands, user):
    hands.type("place-search", "Kharkiv")
    user.qtbot.keyClick(QApplication.activeModalWidget().place.query, Qt.Key.Key_Return)
    outdoor, altitude = user.find("brief-outdoor_c"), user.find("brief-altitude_m")
    user.until(outdoor.text)
    assert float(outdoor.text()) == -23  # the national value, where ours is -20.8
    hands.type("brief-altitude_m", str(float(altitude.text()) + 1000))
    assert float(outdoor.text()) == pytest.approx(-20.8 - 6.5, abs=0.5)


def test_the_first_page_leads_to_the_brief(user):
    user.click("new-hospital")
    assert user.find("brief-ward").isVisible()
    user.click("brief-cancel")
