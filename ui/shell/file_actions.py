"""Open, save and recover, and the question that guards unsaved work."""

from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QWidget

from hospital_heat.language import _
from hospital_heat.problems import InputError
from hospital_heat.project.storage import example_text

from ..state import settings
from ..state.document import Document, title_of
from ..state.session import Session
from ..widgets import dialogs
from .autosave import Autosave, orphans


def example_document(name: str) -> Document:
    return Document.from_text(example_text(name))


class FileActions(QObject):
    said = Signal(str)
    saved = Signal()
    """The document's file has changed, or whether it is all in that file."""

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self.session, self.window = session, window
        self.autosave = Autosave(session, self)
        self.autosave.failed.connect(self._autosave_failed)
        window.installEventFilter(self)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.WindowActivate:
            QTimer.singleShot(0, self, self._offer_reload)
        return False

    def _offer_reload(self) -> None:
        """When the user comes back to the window. With unsaved work, Save asks instead."""
        document = self.session.document
        if QApplication.activeModalWidget() or not self.window.isVisible() or document.modified:
            return
        if not document.changed_on_disk(document.path):
            return
        question = _("{name} was changed outside this window. Reload it?").format(name=self.title)
        answers = {"reload": _("Reload"), "keep": _("Keep this version")}
        document.saved = None  # what the window shows is now in no file
        if dialogs.ask(self.window, question, answers) == "reload":
            self._reload()
        self.saved.emit()
        self.autosave.update()

    def _reload(self) -> None:
        path, weather = self.session.document.path, self.session.weather
        assert path
        try:
            self.session.open(Document.open(path))
            self.session.use_weather(weather)
        except InputError as error:
            dialogs.tell(self.window, error)

    def _autosave_failed(self, reason: str) -> None:
        self.said.emit(_("Autosave failed. {reason}").format(reason=reason))

    @property
    def title(self) -> str:
        return title_of(self.session.document)

    def may_discard(self) -> bool:
        if not self.session.document.modified:
            return True
        question = _("Save the changes to {name}?").format(name=self.title)
        answers = {"save": _("Save"), "discard": _("Discard"), "cancel": _("Cancel")}
        answer = dialogs.ask(self.window, question, answers)
        return answer == "discard" or (answer == "save" and self.save())

    def open_example(self, name: str) -> None:
        if self.may_discard():
            self.session.open(example_document(name))

    def open(self, path: Path | None = None) -> None:
        path = path or dialogs.file_to_open(
            self.window, _("Open a project"), f"{_('Projects and reports')} (*.toml *.pdf)"
        )
        if path is None:
            return
        try:
            Document.open(path)
            # Read again after the question, whose answer may be to save into this very file.
            if self.may_discard():
                self.session.open(Document.open(path))
                settings.add_recent(path)
        except InputError as error:
            dialogs.tell(self.window, error)

    def save(self) -> bool:
        path = self.session.document.path
        return self._save_to(path) if path else self.save_as()

    def save_as(self) -> bool:
        path = dialogs.file_to_write(
            self.window, _("Save the project"), self.title, {".toml": _("Projects")}
        )
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        self.autosave.flush()  # so that a crash while saving loses nothing
        if self.session.document.changed_on_disk(path):
            question = _(
                "{name} was changed outside this window. Replacing it loses those changes."
            ).format(name=self.title)
            answers = {"copy": _("Save as…"), "replace": _("Replace"), "cancel": _("Cancel")}
            if (answer := dialogs.ask(self.window, question, answers)) != "replace":
                return answer == "copy" and self.save_as()
        try:
            self.session.document.save(path)
        except InputError as error:
            dialogs.tell(self.window, error)
            return False
        self.autosave.flush()
        settings.add_recent(path)
        self.said.emit(_("Wrote {file}").format(file=path))
        self.saved.emit()
        return True

    def offer_recovery(self) -> None:
        for orphan in orphans():
            question = _(
                "Hospital Heat stopped with unsaved changes to {name}, from {time}. Recover them?"
            )
            answer = dialogs.ask(
                self.window,
                question.format(
                    name=title_of(orphan.document), time=f"{orphan.when:%Y-%m-%d %H:%M}"
                ),
                {
                    "recover": _("Recover"),
                    "discard": _("Discard"),
                    "later": _("Ask again next time"),
                },
            )
            if answer == "recover":
                self.session.open(orphan.document)
                self.autosave.flush()
            if answer == "discard" or (answer == "recover" and self.autosave.file.exists()):
                orphan.discard()
            if answer == "recover":
                return
