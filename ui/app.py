"""Starts the window: hospital-heat-gui [PROJECT]."""

import argparse
import signal
import sys
from collections.abc import Sequence
from importlib import resources
from pathlib import Path
from typing import TYPE_CHECKING

from hospital_heat.language import _
from hospital_heat.startup import loading
from hospital_heat.version import VERSION

from .shell.system_libraries import what_qt_lacks

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication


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


def _run(project: Path | None) -> int:
    from PySide6.QtCore import QTimer

    from .shell.crash import CrashHandler

    app, crashes = application(), CrashHandler()
    crashes.install()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C in a terminal is no error to report
    try:
        with loading():
            from .shell.gil import tune_gil_and_gc
            from .shell.window import MainWindow

            window = crashes.window = MainWindow()
    except Exception as error:  # noqa: BLE001 - without a terminal, only a dialog can say why
        crashes.report(error)
        app.processEvents()
        return 1
    window.show()
    tune_gil_and_gc(window.session)

    def begin() -> None:
        if project:
            window.file_actions.open(project.absolute())
        window.file_actions.offer_recovery()

    QTimer.singleShot(0, window, begin)
    return app.exec()
