"""An unexpected error is logged and explained, and the open project is kept."""

import platform
import sys
import threading
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QUrl, Signal, qVersion
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox

from hospital_heat.files import MEGABYTE, user_folder
from hospital_heat.language import _
from hospital_heat.version import VERSION

if TYPE_CHECKING:
    from .window import MainWindow

MOST_DIALOGS = 3
"""Later errors go to the log and the status bar, so that the user can always reach Save."""


def log_file() -> Path:
    return user_folder() / "errors.log"


def _entry(error: BaseException) -> str:
    return (
        f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %z}, Hospital Heat {VERSION}, "
        f"Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}\n"
        f"{''.join(traceback.format_exception(error))}\n"
    )


def _append(entry: str) -> bool:
    file = log_file()
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        if file.exists() and file.stat().st_size > MEGABYTE:
            file.replace(file.with_suffix(".old.log"))
        with file.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(entry)
    except OSError:
        return False
    return True


class CrashHandler(QObject):
    _caught = Signal(str, bool)

    def __init__(self) -> None:
        super().__init__()
        self.window: MainWindow | None = None
        """None until the program has started."""
        self._seen: set[object] = set()
        self._lock = threading.RLock()
        self._dialogs = 0
        self._explaining = False
        # Queued, so that the dialog opens on the GUI thread and never inside a paint event.
        self._caught.connect(self._respond, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = lambda _kind, error, _trace: self.report(error)
        threading.excepthook = lambda failure: self.report(failure.exc_value)
        sys.unraisablehook = lambda failure: self.report(failure.exc_value)

    def report(self, error: BaseException | None) -> None:
        """From any thread. An error that comes again from the same line is logged only once."""
        if error is None or isinstance(error, SystemExit):
            return
        places = [
            (f.f_code.co_filename, line) for f, line in traceback.walk_tb(error.__traceback__)
        ]
        identity = (type(error), *places[-1:])
        with self._lock:
            entry = "" if identity in self._seen else _entry(error)
            self._seen.add(identity)
            logged = bool(entry) and _append(entry)
        if sys.stderr:  # a program started from the Start menu has none
            with suppress(OSError):
                sys.stderr.write(entry)
        self._caught.emit(entry, logged)

    def _respond(self, entry: str, logged: bool) -> None:
        if self.window:
            self.window.statusBar().showMessage(_("An unexpected error occurred."))
        if not entry:
            return
        if self.window:
            try:
                self.window.file_actions.autosave.flush()
            except Exception as error:  # noqa: BLE001 - the user must still be told
                self.report(error)
        if not self._explaining and self._dialogs < MOST_DIALOGS:
            self._dialogs += 1
            self._explaining = True
            try:
                self._explain(entry, logged)
            finally:
                self._explaining = False

    def _explain(self, entry: str, logged: bool) -> None:
        state = (
            _("Your project is still open. Save it, then restart Hospital Heat.")
            if self.window
            else _("Hospital Heat cannot start. Installing it again may help.")
        )
        advice = (
            _("Please send this file to whoever gave you the program: {file}")
            if logged
            else _("The log {file} cannot be written. Please copy the details and send them.")
        )
        box = QMessageBox(QMessageBox.Icon.Critical, "Hospital Heat", "", parent=self.window)
        box.setObjectName("crash")
        box.setTextFormat(Qt.TextFormat.PlainText)
        advice = advice.format(file=f"\n{log_file()}" if logged else log_file())
        box.setText("\n\n".join((_("An unexpected error occurred."), state, advice)))
        box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        box.setDetailedText(entry)
        close = box.addButton(_("Close"), QMessageBox.ButtonRole.RejectRole)
        box.setDefaultButton(close)
        box.setEscapeButton(close)
        if logged:
            box.addButton(_("Open the folder"), QMessageBox.ButtonRole.ActionRole)
        box.exec()
        if box.buttonRole(box.clickedButton()) == QMessageBox.ButtonRole.ActionRole:
            QDesktopServices.openUrl(QUrl.fromLocalFile(log_file().parent))
        box.deleteLater()
