"""python -m scripts.illustrate: the manual's screenshots and its sample report."""

import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer

from hospital_heat import write_report
from hospital_heat.project.storage import example
from ui import settings
from ui.app import application
from ui.pages.layout import LayoutPage
from ui.pages.modules import ModulesPage
from ui.shell.file_actions import example_document
from ui.shell.window import MainWindow

DOCS = Path(__file__).resolve().parent.parent / "docs"


def photograph(window: MainWindow, name: str) -> None:
    quiet_rounds, loop = 0, QEventLoop()
    while quiet_rounds < 5:
        QTimer.singleShot(100, loop.quit)
        loop.exec()
        idle = window.session.jobs.idle and not window.session.busy
        quiet_rounds = quiet_rounds + 1 if idle else 0
    (DOCS / "images").mkdir(exist_ok=True)
    window.grab().save(str(DOCS / "images" / f"{name}.png"))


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
    window.show_page(LayoutPage).tabs.setCurrentIndex(1)
    photograph(window, "site-plan")
    window.close()
    write_report(example("ward"), DOCS / "sample-report.pdf")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["HOSPITAL_HEAT_HOME"] = home
        main()
