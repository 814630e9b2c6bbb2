"""Starts the window: hospital-heat-gui [PROJECT]."""

import argparse
import signal
import sys
from collections.abc import Sequence
from importlib import resources
from pathlib import Path
from typing import TYPE_CHECKING

from hospital_heat.collector import loading
from hospital_heat.language import _, set_default_locale
from hospital_heat.version import VERSION

from .shell.system_libraries import what_qt_lacks

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication, QMainWindow

_LONGEST_PAINT_MS = 200


def application() -> "QApplication":
    from PySide6.QtGui import QIcon
    from PySide6.QtWidgets import QApplication

    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(sys.argv[:1])
    app.setApplicationName("Hospital Heat")
    app.setApplicationVersion(VERSION)
    app.setDesktopFileName("hospital-heat")
    app.setWindowIcon(QIcon(str(resources.files("hospital_heat.resources") / "icon.svg")))
    return app


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="hospital-heat-gui", description=_("Size the heating of a field hospital.")
    )
    parser.add_argument(
        "project", metavar="PROJECT", nargs="?", type=Path, help=_("a project file")
    )
    parser.add_argument("--version", action="version", version=f"Hospital Heat {VERSION}")
    project = parser.parse_args(arguments).project
    if advice := what_qt_lacks():
        print(advice, file=sys.stderr)
        return 1
    return _run(project)


def _early_start_screen(chosen: list[tuple[str, object]]) -> "QMainWindow":
    """It shows while the calculation is imported. A click on it is kept in `chosen`."""
    from PySide6.QtCore import QDeadlineTimer
    from PySide6.QtWidgets import QMainWindow

    from .shell.start import WINDOW_SIZE, StartScreen
    from .state import settings
    from .widgets import theme

    set_default_locale(settings.window_locale())
    early = QMainWindow()
    early.setWindowTitle("Hospital Heat")
    theme.apply(early)
    early.setCentralWidget(screen := StartScreen())
    early.menuBar().addMenu(_("&File")).setEnabled(False)  # so that nothing moves afterwards
    early.statusBar().setSizeGripEnabled(False)
    screen.chosen.connect(lambda *choice: chosen.append(choice))
    early.resize(early.screen().availableSize().boundedTo(WINDOW_SIZE))
    early.show()
    app, deadline = application(), QDeadlineTimer(_LONGEST_PAINT_MS)
    while not (early.windowHandle().isExposed() or deadline.hasExpired()):
        app.processEvents()
    app.processEvents()
    return early


def _run(project: Path | None) -> int:
    from PySide6.QtCore import QTimer

    from .shell.crash import CrashHandler

    app, crashes = application(), CrashHandler()
    crashes.install()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C in a terminal is no error to report
    chosen: list[tuple[str, object]] = [("open", project.absolute())] if project else []
    try:
        with loading():
            early = None if project else _early_start_screen(chosen)

            from .shell.gil import tune_gil_and_gc
            from .shell.window import MainWindow

            window = crashes.window = MainWindow()
    except Exception as error:  # noqa: BLE001 - without a terminal, only a dialog can say why
        crashes.report(error)
        app.processEvents()
        return 1
    if early:
        app.processEvents()  # what was clicked meanwhile
        if not early.isVisible():
            window.close()
            return 0
        window.setGeometry(early.geometry())
        window.setWindowState(early.windowState())
    window.show()
    tune_gil_and_gc(window.session)

    def begin() -> None:
        if early:
            early.close()
        if chosen:
            window.start_with(*chosen[0])
        window.file_actions.offer_recovery()

    QTimer.singleShot(0, window, begin)
    return app.exec()
