"""python -m scripts.illustrate: the manual's screenshots and its sample report."""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QLineEdit, QPushButton, QWidget

from hospital_heat import write_report
from hospital_heat.project.storage import example
from ui.app import application
from ui.brief.dialog import BriefDialog
from ui.pages.layout import LayoutPage
from ui.pages.modules import ModulesPage
from ui.shell.file_actions import example_document
from ui.shell.window import MainWindow
from ui.state import settings

DOCS = Path(__file__).resolve().parent.parent / "docs"
TYPED = {"ward": "20", "operating-room": "1", "panels": "60", "air_heaters": "2"}
CHOSEN = {
    "shelter": "Frame tent, 42",
    "envelope": "Thin liner",
    "operating-room-shelter": "Container, expandable on one",
}


def settle(window: MainWindow) -> None:
    """For longer than the pause after which the studies start."""
    quiet_rounds, loop = 0, QEventLoop()
    while quiet_rounds < 15:
        QTimer.singleShot(100, loop.quit)
        loop.exec()
        idle = window.session.jobs.idle and not window.session.busy
        quiet_rounds = quiet_rounds + 1 if idle else 0


def photograph(window: MainWindow, name: str, part: QWidget | None = None) -> None:
    settle(window)
    (part or window).grab().save(str(DOCS / "images" / f"{name}.png"))


def fill_in(window: MainWindow, brief: BriefDialog) -> None:
    QTest.keyClicks(brief.place.query, "Kramatorsk")
    settle(window)
    QTest.keyClick(brief.place.query, Qt.Key.Key_Return)
    for name, text in CHOSEN.items():
        combo = brief.findChild(QComboBox, f"brief-{name}")
        assert combo
        combo.setCurrentIndex(combo.findText(text, Qt.MatchFlag.MatchStartsWith))
        combo.activated.emit(combo.currentIndex())
    for name, text in TYPED.items():
        box = brief.findChild(QLineEdit, f"brief-{name}")
        assert box
        QTest.keyClicks(box, text)


def press(holder: QWidget, name: str) -> None:
    button = holder.findChild(QPushButton, name)
    assert button
    button.click()


def main() -> None:
    application()
    settings.remember("language", "en")
    settings.remember("theme", "light")
    window = MainWindow()
    window.show()
    window.show_page(LayoutPage)
    photograph(window, "layout")

    window.session.open(example_document("hospital"))
    window.show_page(ModulesPage)
    photograph(window, "modules")

    window.file_actions.new()
    brief = window.findChild(BriefDialog)
    assert brief
    fill_in(window, brief)
    photograph(window, "brief", brief)
    press(brief, "lay-out")
    photograph(window, "proposals")

    window.session.open(example_document("ward"))  # nothing unsaved is left to ask about
    window.close()
    write_report(example("ward"), DOCS / "sample-report.pdf")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["HOSPITAL_HEAT_HOME"] = home
        main()
