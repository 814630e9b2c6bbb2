"""Unsaved work is copied to the user's folder, and found there after a crash."""

import json
import secrets
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from hospital_heat.files import user_folder, write_atomically
from hospital_heat.problems import InputError

from ..state.document import Document
from ..state.session import Session

DELAY_MS = 700


def _folder() -> Path:
    return user_folder() / "autosave"


def _lock(file: Path) -> QLockFile | None:
    """A copy belongs to whoever holds its lock. The lock of a dead process can be taken."""
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


@dataclass(frozen=True)
class Recovery:
    document: Document
    when: datetime
    file: Path

    def discard(self) -> None:
        with suppress(OSError):
            self.file.unlink()


def orphans() -> Iterator[Recovery]:
    """Copies whose program is no longer running. One that cannot be read is left where it is."""
    for file in sorted(_folder().glob("*.json")):
        if lock := _lock(file):
            try:
                content = json.loads(file.read_bytes())
                path = Path(content["path"]) if content["path"] else None
                document = Document.recovered(content["data"], content["original"], path)
                when = datetime.fromtimestamp(file.stat().st_mtime)
            except (OSError, ValueError, KeyError, TypeError, AttributeError):
                continue
            else:
                yield Recovery(document, when, file)
            finally:
                lock.unlock()


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session, self.file = session, _folder() / f"{secrets.token_hex(8)}.json"
        self._held: QLockFile | None = None
        self._soon = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._soon.timeout.connect(self.update)
        session.edited.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._soon.isActive():  # continuous typing must not postpone it indefinitely
            self._soon.start()

    def update(self) -> None:
        """Write the copy if there is unsaved work, and remove it if there is none."""
        document, file = self.session.document, self.file
        content = {
            "path": str(document.path or ""),
            "original": document.on_disk,
            "data": document.data,
        }
        modified = document.modified
        if modified and not self._held:
            with suppress(OSError):  # the write below reports it
                file.parent.mkdir(parents=True, exist_ok=True)
            self._held = _lock(file)

        def work(_job: object) -> None:
            if modified:
                write_atomically(file, json.dumps(content, default=str).encode(), folder=True)
            else:
                self._remove()

        def refused(error: InputError) -> None:
            self.failed.emit(str(error))

        self.session.jobs.start("files", "autosave", work, lambda _result: None, refused)

    def flush(self) -> None:
        self._soon.stop()
        self.update()
        self.session.jobs.finish_lane("files")

    def close(self) -> None:
        """After the session's jobs have ended, and the user has saved or given up the work."""
        self._soon.stop()
        self._remove()
        if self._held:
            self._held.unlock()

    def _remove(self) -> None:
        with suppress(OSError):
            self.file.unlink()
