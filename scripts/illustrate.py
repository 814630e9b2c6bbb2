"""python -m scripts.illustrate: the manual's screenshots and its sample report."""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtGui import QCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLineEdit, QPushButton

from hospital_heat import write_report
from hospital_heat.project.storage import example
from ui.app import application
from ui.pages.layout import LayoutPage
from ui.pages.shelters import SheltersPage
from ui.shell.file_actions import example_document
from ui.shell.window import MainWindow
from ui.state import settings

DOCS = Path(__file__).resolve().parent.parent / "docs"
TYPED = {
    "rooms-0-count": "20",
    "rooms-1-count": "1",
    "kit-1-count": "8",
    "kit-1-output_kw": "20",
    "resources-payload_kg": "6000",
}
CHOSEN = {"rooms-0-shelter": "Frame tent, 42", "rooms-1-shelter": "Container, expandable on both"}


def settle(window: MainWindow) -> None:
    """For longer than the pause after which the studies start."""
    quiet_rounds, loop = 0, QEventLoop()
    while quiet_rounds < 15:
        QTimer.singleShot(100, loop.quit)
        loop.exec()
        idle = window.session.jobs.idle and not window.session.busy
        quiet_rounds = quiet_rounds + 1 if idle else 0


def photograph(window: MainWindow, name: str) -> None:
    if focused := window.focusWidget():
        focused.clearFocus()
    settle(window)
    window.grab().save(str(DOCS / "images" / f"{name}.png"))


def find_place(window: MainWindow, town: str) -> None:
    box = next(each for each in window.findChildren(QLineEdit, "place-search") if each.isVisible())
    QTest.keyClicks(box, town)
    settle(window)
    QTest.keyClick(box, Qt.Key.Key_Return)


def fill_in_the_brief(window: MainWindow) -> None:
    find_place(window, "Kramatorsk")
    for name, text in CHOSEN.items():
        combo = window.findChild(QComboBox, f"brief-{name}")
        assert combo
        combo.setCurrentIndex(combo.findText(text, Qt.MatchFlag.MatchStartsWith))
        combo.activated.emit(combo.currentIndex())
    for name, text in TYPED.items():
        box = window.findChild(QLineEdit, f"brief-{name}")
        assert box
        QTest.keyClicks(box, text)


def main() -> None:
    application()
    settings.remember("language", "en")
    settings.remember("theme", "light")
    window = MainWindow()
    window.show()
    QCursor.setPos(window.mapToGlobal(QPoint(600, 5)))  # off the figures, which react to it
    window.start_with("shelter")
    find_place(window, "Lviv")
    photograph(window, "one-shelter")

    window.session.open(example_document("ward"))
    window.show_page(LayoutPage)
    photograph(window, "layout")

    window.session.open(example_document("hospital"))
    window.show_page(SheltersPage)
    photograph(window, "modules")

    window.start_with("hospital")
    fill_in_the_brief(window)
    photograph(window, "brief")
    plan = window.findChild(QPushButton, "plan")
    assert plan
    plan.click()
    photograph(window, "proposals")

    window.session.open(example_document("ward"))  # nothing unsaved is left to ask about
    window.close()
    write_report(example("ward"), DOCS / "sample-report.pdf")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["HOSPITAL_HEAT_HOME"] = home
        main()
