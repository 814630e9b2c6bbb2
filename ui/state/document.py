"""The open project as raw tables, bad values and all, with its history and its file."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from pathlib import Path

from hospital_heat.files import check_output, same_file, write_atomically
from hospital_heat.language import _
from hospital_heat.problems import InputError, KeyPath
from hospital_heat.project.editing import Data, lookup, put
from hospital_heat.project.fields import Table, nested, specs
from hospital_heat.project.migrations import FORMAT, migrated
from hospital_heat.project.model import MOST_MODULES, Project, parse
from hospital_heat.project.storage import decoded, read_project, read_text, tables_in, to_text

MOST_UNDONE = 500


def _matches_schema(table: type[Table], values: object) -> bool:
    """Whether every key is known and every table is one. The forms can mark any other fault."""
    if not isinstance(values, dict) or not values.keys() <= specs(table).keys():
        return False
    for key, value in values.items():
        if specs(table)[key].kind is None:
            inner, container = nested(table, key)
            if container and not isinstance(value, list if container is tuple else dict):
                return False
            items = value.values() if container is dict else value if container else [value]
            if not all(_matches_schema(inner, item) for item in items):
                return False
    return True


def _with_default_tables(data: Data) -> Data:
    """The tables that a file may leave out, but that a list in a form must show."""
    implied: list[tuple[KeyPath, object]] = [(("heaters",), {"panel": {}})]
    implied += [(("modules", at, "heaters"), [{}]) for at in range(len(data["modules"]))]
    for path, value in implied:
        if lookup(data, path) is None:
            data = put(data, path, value)
    return data


@dataclass
class Document:
    data: Data
    original: str = ""
    """The text that it was read from, for its comments."""
    path: Path | None = None
    saved: Data | None = None
    """None if there is work in it that is in no file."""
    on_disk: str = ""
    """The text of its file, when this document last read or wrote it."""
    report: Path | None = None
    """The report that it was read from, until it has a file of its own."""
    past: list[Data] = field(default_factory=list)
    future: list[Data] = field(default_factory=list)
    _undo_group: Hashable = None

    @classmethod
    def from_text(cls, text: str, path: Path | None = None) -> "Document":
        """A file with bad values opens, so that they can be mended. A malformed one is refused."""
        data = migrated(tables_in(text, path))
        modules = data.get("modules")
        sound = _matches_schema(Project, data) and 0 < len(modules or ()) <= MOST_MODULES
        if not sound or data.get("format", FORMAT) != FORMAT or data.get("heaters") == {}:
            parse(data, path)
        data = _with_default_tables(data)
        return cls(data, text, path, data, text)

    @classmethod
    def recovered(cls, data: Data, on_disk: str, path: Path | None) -> "Document":
        """From an autosave, which an older release may have written."""
        return cls(_with_default_tables(migrated(data)), on_disk, path, None, on_disk)

    @classmethod
    def open(cls, path: Path) -> "Document":
        """A report opens as a project with no file yet, so that saving never replaces the PDF."""
        text, is_report = read_project(path)
        document = cls.from_text(text, path)
        return replace(document, path=None, report=path) if is_report else document

    @property
    def modified(self) -> bool:
        return self.data is not self.saved and self.data != self.saved

    def change(self, data: Data, streak: Hashable = None) -> bool:
        """Changes of one `streak`, such as the keystrokes in a field, are undone together."""
        if data == self.data:
            return False
        if not self.continues(streak):
            self.past = [*self.past[-MOST_UNDONE:], self.data]
        self.data, self.future, self._undo_group = data, [], streak
        return True

    def continues(self, streak: Hashable) -> bool:
        return streak is not None and streak == self._undo_group

    def end_undo_group(self) -> None:
        self._undo_group = None

    def undo(self) -> bool:
        return self._step_history(self.past, self.future)

    def redo(self) -> bool:
        return self._step_history(self.future, self.past)

    def _step_history(self, source: list[Data], target: list[Data]) -> bool:
        if not source:
            return False
        target.append(self.data)
        self.data, self._undo_group = source.pop(), None
        return True

    def changed_on_disk(self, path: Path | None) -> bool:
        """Whether `path` is this document's file, and someone else has written to it since."""
        if not (path and self.path and same_file(path, self.path)):
            return False
        try:
            return read_text(path) != self.on_disk
        except InputError:
            return True

    def save(self, path: Path) -> None:
        """Raises InputError, and then leaves the file and this document as they were."""
        if not (self.path and same_file(path, self.path)):
            check_output(path, ".toml")
        content = to_text(self.data, self.original, self.past).encode(errors="replace")
        write_atomically(path, content)
        self.on_disk, self.path, self.report = decoded(content, path), path, None
        self.saved, self._undo_group = self.data, None


def title_of(document: Document) -> str:
    if document.path:
        return document.path.stem
    town = str(lookup(document.data, ("climate", "town")) or "").partition(", ")[0]
    return str(document.data.get("name", "")).strip() or town.strip() or _("Untitled")
