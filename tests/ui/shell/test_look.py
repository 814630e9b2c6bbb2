"""What every screen must keep to, and the parts of the results panel."""

import re
from pathlib import Path

import pytest
from driver import LEFT, ONE_TENT
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractScrollArea, QTabWidget

from hospital_heat.report.wording.finding_titles import TITLES

ROOT = Path(__file__).parents[3]
TENT = ONE_TENT["modules"][0]


def scrolls(area):
    return area.isVisible() and (
        area.verticalScrollBar().maximum() or area.horizontalScrollBar().maximum()
    )


def assert_fits(user, where):
    user.qtbot.wait(30)
    assert not scrolls(user.window.centralWidget()), where
    for area in filter(scrolls, user.window.findChildren(QAbstractScrollArea)):
        assert not any(map(scrolls, area.findChildren(QAbstractScrollArea))), where


def test_no_screen_has_nested_scroll_bars_on_a_small_laptop(user):
    for name in ("start", "hospital", "shelter"):
        user.window.show_screen(name)
        assert_fits(user, name)
    user.menu("example-hospital")
    user.settle()
    for kind in user.window.PAGES:
        page = user.window.show_page(kind)
        assert_fits(user, kind)
        for tabs in page.findChildren(QTabWidget):
            for at in range(tabs.count()):
                tabs.setCurrentIndex(at)
                assert_fits(user, (kind, tabs.tabText(at)))


def test_details_lie_one_level_down_under_design(user):
    pages = user.window.navigation

    def listed():
        return [pages.item(at).text() for at in range(pages.count()) if not pages.isRowHidden(at)]

    assert listed() == ["Site", "Shelters", "Design", "Layout", "Report", "Operate"]
    user.until(user.shown().reserve.text)
    user.page("Design")
    assert listed()[3:7] == ["Compare", "Plant", "Over time", "Field tests"]


def test_every_code_of_a_finding_has_a_short_title():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "hospital_heat").rglob("*.py"))
    assert set(TITLES) == set(re.findall(r'Finding\(\s*"([a-z0-9-]+)"', source))
    assert max(map(len, TITLES.values())) <= 50


def test_a_finding_opens_by_keyboard_and_stays_open_after_an_edit(user):
    user.verdict()
    user.menu("findings")
    row = user.window.focusWidget()
    title = row.title.text()
    assert row is user.finding_rows()[0] and not row.text.isVisible()
    user.qtbot.keyClick(row, Qt.Key.Key_Space)
    assert row.text.isVisible() and row.text.text() == user.session.reported.findings[0].message
    user.session.edit([(("name",), "Renamed")])
    assert not row.isEnabled()
    user.verdict()
    assert [each.title.text() for each in user.finding_rows() if each.is_open] == [title]


def test_a_built_hospital_shows_nothing_to_obtain(user):
    assert user.window.results.bring.isVisible()
    user.page("Operate").as_built.toggle.click()
    user.until(lambda: user.session.current and user.session.current.project.locked)
    assert not user.window.results.bring.isVisible()


def test_an_edit_in_a_form_applies_to_every_selected_shelter_but_a_name_does_not(user):
    window = {"openings": [{"kind": "window"}]}
    user.open(ONE_TENT | {"modules": [TENT, TENT | {"name": "B"}, TENT | {"name": "C"} | window]})
    page = user.page("Shelters")
    user.cell(2, "name")
    user.cell(0, "name", Qt.KeyboardModifier.ControlModifier)
    assert page.chosen.text() == "Editing 2 shelters"
    user.choose(("modules", 0, "envelope"), "Thin liner")
    user.type(("modules", 0, "name"), "A")
    user.type(("modules", 0, "openings", 0, "width_m"), 1.1)
    modules = user.session.data["modules"]
    assert [each["envelope"] for each in modules] == ["liner", "thick-liner", "liner"]
    assert [each["name"] for each in modules] == ["A", "B", "C"]
    assert [each["openings"][0].get("width_m") for each in modules] == [1.1, None, None]
    user.page("Layout")
    assert not user.session.also_selected


def test_an_air_heaters_fuel_and_default_name_follow_its_output(user):
    user.open()
    user.page("Heaters")
    user.pick("types", "Indirect air heater, 15 kW")
    user.click("use-type")
    user.type(("heaters", "Indirect air heater, 15 kW", "output_w"), 20_000)
    (group,) = user.settle().modules[0].heaters
    assert (group.type, group.heater.output_w) == ("Air heater, 20 kW", 20_000)
    assert group.heater.full_fuel_l_h == pytest.approx(1.8 * 20 / 15)
    user.menu("undo")
    assert user.settle().modules[0].heaters[0].type == "Indirect air heater, 15 kW"


def test_the_site_plan_shows_doors_and_the_street_and_keeps_its_view(user):
    facing = [TENT | {"x_m": 0, "y_m": 9 * side, "turn_deg": 90 * side} for side in (1, -1)]
    user.open(ONE_TENT | {"modules": facing})
    user.settle()
    page = user.page("Layout")
    page.tabs.setCurrentIndex(1)
    site = page.site
    doors = [piece.middle for piece in site.pieces if piece.fill == "cold"]
    assert len(doors) == 2 and all(abs(y) < 9 - 7 / 2 for _x, y in doors)
    assert [piece.middle[1] for piece in site.pieces if piece.text == "Street"] == [0]
    before = site.transform()
    assert user.drag(site, ("modules", 0), (6, 10)).project.modules[0].x_m == 6
    assert site.transform() == before
    user.qtbot.mouseClick(user.find("fit"), LEFT)
    assert site.transform() != before


@pytest.mark.parametrize("tab", [0, 1])
def test_no_hose_runs_through_a_label(user, tab):
    user.menu("example-hospital")
    user.settle()
    page = user.page("Layout")
    page.tabs.setCurrentIndex(tab)
    canvas = (page.plan, page.site)[tab]
    canvas.grab()
    along = [
        canvas.pixel(start) + (canvas.pixel(end) - canvas.pixel(start)) * (step / 200)
        for piece in canvas.pieces
        if piece.is_hose
        for start, end in zip(piece.points, piece.points[1:], strict=False)
        for step in range(201)
    ]
    bare = [each for each in canvas.labels if not each.on_badge or tab]
    assert along and len(bare) > 5
    assert [each.text for each in bare if any(map(each.box.contains, along))] == []
