import ordinary_cases
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QCheckBox, QLabel, QRadioButton

from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.storage import to_text
from hospital_heat.ui.state.document import Document


def open_tent(user, *ticks):
    data = ordinary_cases.tables("6x4", "single-skin", "ward", -5)
    data["proposals"] = {key: key in ticks for key in Freedoms.model_fields}
    user.session.open(Document.from_text(to_text(data)))
    user.settle()
    return user.page("Proposals")


def searched(user, page):
    user.until(lambda: page.table.isVisible() and page.table.isEnabled())


def tick(user, name, kind):
    box = user.find(name, kind)
    user.qtbot.mouseClick(box, Qt.MouseButton.LeftButton, pos=QPoint(8, box.height() // 2))


def test_one_click_applies_a_proposal_and_undo_takes_it_back(user):
    page = open_tent(user, "liner", "foil", "air_heaters")
    before = user.session.data
    searched(user, page)
    assert user.find("verdict-present", QLabel).text() == "Does not work"
    tick(user, "show-air-heaters", QRadioButton)
    assert "No panels, hoses or liquid." in user.find("changes", QLabel).text()
    promised = [figure.text() for figure in page.table.lines["quickest"].figures]
    user.click("apply-quickest")
    assert not page.table.isEnabled()
    assert user.settle().holds
    searched(user, page)
    assert [figure.text() for figure in page.table.lines["present"].figures][1:] == promised[1:]
    user.menu("undo")
    assert user.session.data == before


def test_the_obstacle_goes_once_a_tick_allows_a_way_out(user):
    page = open_tent(user, "foil")
    searched(user, page)
    assert "the air reaches only" in user.find("obstacles", QLabel).text()
    tick(user, "may-liner", QCheckBox)
    assert user.settle().project.proposals.liner
    searched(user, page)
    assert not page.obstacles.isVisible()
    assert user.find("apply-lightest").isEnabled()


def test_the_search_can_be_cancelled_and_leaves_the_reserve(user):
    page = user.page("Proposals")
    user.until(page.reserve.isEnabled)
    user.click("cancel")
    user.session.jobs.finish_lane("long")
    user.qtbot.wait(20)
    assert not page.table.isVisible()
    assert "holds down to" in page.reserve.text()
    assert "winds" in page.reserve.text()
    user.click("again")
    searched(user, page)
