import time
from threading import Event

import ordinary_cases
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QCheckBox, QLabel

from hospital_heat.project.freedoms import Freedoms
from hospital_heat.ui.pages import proposals

LEFT = Qt.MouseButton.LeftButton


def open_tent(user, *ticks):
    data = ordinary_cases.tables("6x4", "single-skin", "ward", -5, file_format=3)
    data["proposals"] = {key: key in ticks for key in Freedoms.model_fields}
    user.open(data | {"coolant": {"supply_c": 67, "return_c": 57}})
    user.settle()
    return user.page("Design")


def searched(user, page):
    page.tabs.setCurrentIndex(0)
    user.until(lambda: page.found.isVisible() and page.found.isEnabled())
    return page.found


def row_of(table, goal):
    return next(at for at, row in enumerate(table.rows) if goal in row.goals)


def test_a_row_is_applied_and_undo_takes_it_back(user):
    page = open_tent(user, "liner", "guards", "source", "air_heaters")
    before, found = user.session.data, searched(user, page)
    table = found.table
    assert table.texts()[0][0].startswith("Recommended") and "least mass" in found.reason.text()
    assert table.texts()[-1][-1] == "Does not meet the requirements" and found.pair.isVisible()
    assert "No panels, hoses or liquid." in user.find("changes", QLabel).text()
    user.qtbot.wait(50)  # for the layout
    assert table.horizontalHeader().length() == table.viewport().width()
    table.setFixedWidth(400)
    assert table.columnWidth(0) > 100
    at = row_of(table, "panels")
    user.qtbot.mouseClick(
        table.viewport(), LEFT, pos=table.visualItemRect(table.item(at, 0)).center()
    )
    assert "On the walls" in user.find("changes", QLabel).text()
    promised = table.texts()[at]
    user.click("apply")
    assert not found.isEnabled()
    assert user.settle().has_loop
    searched(user, page)
    assert table.texts()[row_of(table, "present")][2:] == promised[2:]
    user.menu("undo")
    assert user.session.data == before


def test_a_click_in_the_chart_applies_that_design(user):
    page = open_tent(user, "liner", "air_heaters")
    found = searched(user, page)
    option = found.table.rows[row_of(found.table, "least-fuel")].option
    user.until(lambda: found.chart.rendered and user.session.jobs.idle)
    user.qtbot.mouseClick(found.chart, LEFT, pos=found.chart.position_of(option).toPoint())
    assert user.settle().fuel_l_day == option.fuel_l_day


def test_a_typed_limit_that_nothing_keeps_is_named(user):
    page = open_tent(user, "liner", "air_heaters")
    page.tabs.setCurrentIndex(1)
    user.type(("resources", "fuel_l_day"), "2")
    user.settle()
    found = searched(user, page)
    assert page.heading.text() == "No design is within your limits"
    assert "Diesel a day" in found.obstacles.text()
    assert found.table.texts()[0][0].startswith("Nearest design") and not found.limits.isVisible()


def test_limits_that_are_kept_are_listed_with_what_the_design_takes(user):
    page = open_tent(user, "liner", "air_heaters")
    assert not searched(user, page).limits.isVisible()
    page.tabs.setCurrentIndex(1)
    user.type(("resources", "payload_kg"), "5 t")
    user.settle()
    found = searched(user, page)
    load = round(found.table.rows[0].option.packed_kg)
    shown = " ".join(found.limits.text().split())
    assert shown == f"It is within your limits. Payload: {load} kg ≤ 5000 kg."


@pytest.fixture
def held_search(user, monkeypatch):
    """The page, with its search held half way, and the event that lets it go on."""
    release, starts, whole = Event(), [], proposals.proposals_of

    def held(studies, listener):
        starts.append(studies)
        while not release.is_set() and listener(0.5):
            time.sleep(0.01)
        return whole(studies, listener)

    monkeypatch.setattr(proposals, "proposals_of", held)
    page = open_tent(user, "air_heaters")
    user.until(lambda: page.run.bar.value() == 50)
    return page, release, starts


def test_a_search_goes_on_behind_another_page(user, held_search):
    page, release, starts = held_search
    user.page("Shelters")
    release.set()
    user.until(lambda: "search" not in user.session.jobs.busy_lanes)
    user.page("Design")
    assert page.found.isVisible() and page.found.isEnabled() and len(starts) == 1


@pytest.mark.parametrize("reason", ["edit", "start screen"])
def test_a_search_behind_another_page_stops_once_it_is_of_no_use(user, held_search, reason):
    user.page("Shelters")
    assert "search" in user.session.jobs.busy_lanes
    if reason == "edit":
        user.type(("modules", 0, "length_m"), 8)
    else:
        user.click("home")
    assert "search" not in user.session.jobs.busy_lanes


def test_the_obstacle_goes_once_a_tick_allows_a_way_out(user):
    page = open_tent(user, "foil")
    assert "reaches only" in searched(user, page).obstacles.text()
    page.tabs.setCurrentIndex(1)
    box = user.find("may-liner", QCheckBox)
    user.qtbot.mouseClick(box, LEFT, pos=QPoint(8, box.height() // 2))
    assert user.settle().project.proposals.liner
    assert not searched(user, page).obstacles.isVisible()
    assert user.find("apply").isEnabled()


def test_the_search_can_be_cancelled_and_run_again(user):
    page = user.page("Design")
    user.click("cancel")
    user.session.jobs.finish_lane("search")
    user.qtbot.wait(20)
    assert not page.found.isVisible()
    user.click("again")
    user.until(page.run.cancel.isVisible)


def test_what_is_owned_and_prices_are_typed_into_the_packing_list(user):
    user.click("to-packing")
    table = user.find("packing")

    def type_into(name, column, text):
        user.until(lambda: table.rowCount() and table.isEnabled())
        table.setCurrentCell([cells[0] for cells in table.texts()].index(name), column)
        table.editItem(table.currentItem())
        editor = table.indexWidget(table.currentIndex())
        user.qtbot.keyClicks(editor, text)
        user.qtbot.keyClick(editor, Qt.Key.Key_Return)
        user.qtbot.wait(10)
        return user.settle().project

    assert type_into("Panel", 3, "5").heaters["panel"].stock == 5
    assert type_into("Pump", 5, "250,5").resources.items[0].price == 250.5
    user.until(lambda: "Cost of what is to be obtained: 250" in user.find("load", QLabel).text())
    assert len(type_into("Fill pump", 5, "-3").resources.items) == 1
