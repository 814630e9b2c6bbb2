"""The longer words of the translations still fit a small laptop."""

import re
from pathlib import Path

import pytest
from driver import ONE_TENT
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea

from hospital_heat.language import _
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.ui.pages.layout import LayoutPage
from hospital_heat.ui.pages.proposals import ProposalsPage
from hospital_heat.ui.pages.shelters import SheltersPage
from hospital_heat.ui.shell import next_step


@pytest.fixture(params=["uk", "ru", "fr"])
def reader(user, request):
    old = user.window.start
    user.menu(f"language-{request.param}")
    user.until(lambda: user.window.start is not old and user.window.navigation.isVisible())
    return user


def test_the_module_table_and_the_site_plan_tell_the_shelters_apart(reader):
    reader.menu("example-hospital")
    reader.settle()
    rows = reader.window.show_page(SheltersPage).table
    reader.qtbot.wait(50)  # for the layout
    model, advance = rows.model(), rows.fontMetrics().horizontalAdvance
    for place in range(model.columnCount()):
        texts = model.headerData(place, Qt.Orientation.Horizontal).splitlines()
        texts += [model.index(at, place).data() for at in range(model.rowCount())]
        assert max(map(advance, texts)) + 8 <= rows.columnWidth(place), texts
    page = reader.window.show_page(LayoutPage)
    page.tabs.setCurrentIndex(1)
    page.site.grab()
    assert len({it.text for it in page.site.labels if it.piece.key[:1] == ("modules",)}) == 7


def test_the_proposals_show_their_verdicts_without_scrolling(reader):
    reader.open(ONE_TENT | {"proposals": dict.fromkeys(Freedoms.model_fields, False)})
    reader.settle()
    found = reader.window.show_page(ProposalsPage).found
    reader.until(found.isVisible)
    reader.qtbot.wait(50)
    assert found.table.rowCount() and not found.table.horizontalScrollBar().maximum()


def test_every_next_step_and_the_simple_view_fit(reader):
    button, steps = reader.window.results.export, Path(next_step.__file__).read_text("utf-8")
    assert button.property("leads")
    for words in re.findall(r'_\("(.+?)"\)', steps):
        button.setText(_(words))
        assert button.sizeHint().width() <= button.width(), button.text()
    reader.window.show_screen("shelter")
    reader.qtbot.wait(50)
    assert not reader.find("inputs").findChild(QScrollArea).horizontalScrollBar().maximum()
