import pytest
from PySide6.QtCore import Qt

from hospital_heat.ui.forms.climate_finder import PlaceSearch
from hospital_heat.ui.state.jobs import Jobs
from hospital_heat.ui.widgets.controls import label

LEFT = Qt.MouseButton.LeftButton


class Hands:
    def __init__(self, qtbot, search, jobs):
        self.qtbot, self.search, self.jobs, self.chosen = qtbot, search, jobs, []
        search.chosen.connect(self.chosen.append)

    def type(self, text, enter=False):
        self.search.query.insert(text)  # QTest has no keys for Cyrillic
        if enter:
            self.press(Qt.Key.Key_Return)
        self.qtbot.waitUntil(lambda: self.jobs.idle, timeout=60_000)

    def press(self, key):
        self.qtbot.keyClick(self.search.query, key)

    def click(self, row, twice=False):
        rows = self.search.list
        at = rows.visualItemRect(rows.item(row)).center()
        self.qtbot.mouseClick(rows.viewport(), LEFT, pos=at)
        if twice:
            self.qtbot.mouseDClick(rows.viewport(), LEFT, pos=at)
            self.qtbot.mouseRelease(rows.viewport(), LEFT, pos=at)


@pytest.fixture
def hands(qtbot):
    owner = label()
    jobs = Jobs(owner)
    qtbot.addWidget(search := PlaceSearch(jobs, offers_stations=True))
    search.resize(520, 260)
    search.show()
    yield Hands(qtbot, search, jobs)
    jobs.close()


def test_enter_takes_a_town_before_the_search_has_answered(hands):
    hands.type("Краматорськ", enter=True)
    (chosen,) = hands.chosen
    assert (chosen.town, chosen.place) == ("Kramatorsk, Donetsk, Ukraine", "Lyman, Ukraine")
    assert "Kramatorsk" in hands.search.taken.text()


def test_a_click_takes_the_town_and_the_next_another_station(hands):
    hands.type("Краматорськ")
    hands.click(0)
    hands.click(1)
    assert [each.place for each in hands.chosen] == ["Lyman, Ukraine", "Bakhmut, Ukraine"]
    assert hands.chosen[0].town == hands.chosen[1].town


def test_enter_takes_no_namesake_until_one_is_marked(hands):
    hands.type("Warsaw", enter=True)
    assert not hands.chosen
    assert "Several places" in hands.search.remarks.text()
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Return):
        hands.press(key)
    assert "Indiana" in hands.chosen[0].town


def test_a_double_click_on_a_town_does_not_choose_a_station(hands):
    hands.type("Warsaw")
    hands.click(1, twice=True)
    assert len(hands.chosen) == 1


def test_an_impossible_position_is_explained(hands):
    hands.type("37T CR 01454 41196", enter=True)
    assert not hands.chosen
    assert "not on the grid" in hands.search.remarks.text()
