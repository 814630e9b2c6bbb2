"""The warning about a theatre's air leads to the field that mends it."""

from driver import ONE_TENT
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication


def test_a_click_and_a_tick_mend_a_theatres_air(user, qtbot):
    theatre = ONE_TENT["modules"][0] | {"use": "operating-room", "beds": 1}
    user.open(ONE_TENT | {"modules": [theatre]})
    user.settle()
    user.click_finding("unfiltered")
    qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Space)
    user.settle()
    design = user.session.current
    assert design.project.modules[0].filtered_air
    assert "theatre-air" not in {finding.code for finding in design.findings}
