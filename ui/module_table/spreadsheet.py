"""Rows of modules to and from a spreadsheet, by way of the clipboard."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, count

from hospital_heat import units as u
from hospital_heat.language import N_, Joined, Message, _
from hospital_heat.problems import InputError
from hospital_heat.project.editing import Data
from hospital_heat.project.fields import Refusal, not_allowed, quoted, specs
from hospital_heat.project.kinds import choice_key
from hospital_heat.project.model import MOST_MODULES
from hospital_heat.project.module import Module

from ..forms import entry
from ..forms.new_modules import floor_m2, like_the_others, unused_name
from .columns import AREA, COLUMNS, Column, Row

MOST_CHARACTERS = 1_000_000
_MOST_TITLE_ROWS = 5
_FORMULA = r"(?='*\s*[=+\-@])"
_OTHER_TITLES = {"name": N_("Module"), AREA: N_("Area"), "indoor_c": N_("Temperature")}
_AREA, _LENGTH = (next(c for c in COLUMNS if c.key == key) for key in (AREA, "length_m"))
_RESULTS = [column for column in COLUMNS if not column.kind]
_ROUNDING = 0.02
Cell = tuple[Column, str]


def to_clipboard(rows: Iterable[Sequence[str]]) -> str:
    """An apostrophe keeps a spreadsheet from taking text for a formula.

    >>> to_clipboard([["=A1", "-2", "Ward"]]).split()
    ["'=A1", '-2', 'Ward']
    """

    def guarded(text: str) -> str:
        is_formula = re.match(_FORMULA, text) and u.typed_number(text) is None
        return f"'{text}" if is_formula else text

    written = io.StringIO()
    csv.writer(written, "excel-tab", lineterminator="\n").writerows(map(guarded, r) for r in rows)
    return written.getvalue()


def from_clipboard(text: str) -> list[list[str]]:
    """Cells are apart by tabs. Under headings, semicolons or commas will do."""
    if len(text) > MOST_CHARACTERS:
        allowed = Message("text of {low} to {high} characters", low=1, high=MOST_CHARACTERS)
        raise InputError(not_allowed(len(text), allowed))
    text = text.lstrip("\ufeff").rstrip("\r\n")

    def split(mark: str) -> list[list[str]]:
        lines = csv.reader(io.StringIO(text, newline=""), delimiter=mark)
        return [
            [re.sub(f"^'{_FORMULA}", "", cell.strip()) for cell in line or [""]] for line in lines
        ]

    try:
        others = () if "\t" in text else map(split, ";,")
        tabled = (
            rows for rows in others if (at := _heading_row(rows)) is not None and rows[at][1:]
        )
        return next(tabled, None) or split("\t")
    except csv.Error:
        raise InputError(Message("The clipboard holds no table.")) from None


def _headed(text: str) -> tuple[Column, str] | None:
    """The column with this heading, and any other unit than its own, as in "Length (ft)"."""
    found = re.fullmatch(r"(.*?)\s*(?:[,(\[]\s*(.*?)[)\]]?)?", " ".join(text[:200].split()))
    assert found
    for column in COLUMNS:
        label = specs(Module)[column.key].label if column.kind else column.title
        titles = (column.title, label, _OTHER_TITLES.get(column.key, label))
        if choice_key(found[1]) in map(choice_key, (column.key, *titles, *map(_, titles))):
            return column, found[2] if found[2] and found[2] != column.unit else ""
    return None


def _heading_row(rows: Sequence[Sequence[str]]) -> int | None:
    for at, cells in enumerate(rows[: min(_MOST_TITLE_ROWS, len(rows) - 1)]):
        known = sum(_headed(cell) is not None for cell in cells)
        if known >= 2 or (known and at == 0 and not any(map(u.typed_number, cells))):
            return at
    return None


@dataclass
class Filling:
    """One edit of many cells. `modules` is the outcome, and `remarks` says what was left out."""

    modules: list[Data]
    remarks: list[Message] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)

    def fill(self, cells: Iterable[tuple[int, Column]], text: str) -> None:
        """The same text in each. Names are numbered, so that they stay apart."""
        names: list[str] = []
        for at, column in cells:
            if column.key == "name" and text.strip():
                names.append(unused_name(text, names) if names else text)
                self._put(at, [(column, names[-1])])
            elif column.kind:
                self._put(at, [(column, text)])

    def paste(self, lines: list[list[str]], top: int, left: int) -> None:
        """From that cell on. Under headings, a row goes to the module of its name, or is new."""
        head: list[tuple[Column, str] | None] = [(column, "") for column in COLUMNS[left:]]
        titles: list[str] = []
        if (at := _heading_row(lines)) is not None:
            titles, head = lines[at], list(map(_headed, lines[at]))
            self._left_out(cell for line in lines[:at] for cell in line)
            lines = lines[at + 1 :]
        if len(head) > 1 and any(line[1:] for line in lines):
            lines = [line for line in lines if any(line)]
        self._refuse_twins(head)
        self._left_out(
            _cell(titles, place) or cell
            for line in lines
            for place, cell in enumerate(line)
            if cell and (place >= len(head) or head[place] is None)
        )
        keys = [each and each[0].key for each in head]
        targets: Iterable[int] = count(top)
        if titles and "name" in keys and top < len(self.modules):
            targets = self._by_name(_cell(line, keys.index("name")) for line in lines)
        pairs = list(zip(lines, targets, strict=False))
        if (total := max((row for _line, row in pairs), default=0) + 1) > MOST_MODULES:
            allowed = Message("at most {most} modules", most=MOST_MODULES)
            raise InputError(not_allowed(total, allowed))
        pattern = like_the_others(self.modules) | {"beds": 0}
        results: dict[Column, None] = {}
        for line, row in pairs:
            if row == len(self.modules):
                self.modules.append(pattern | {"name": ""})
            found = ((each, text) for each, text in zip(head, line, strict=False) if each)
            cells = {column: _with_unit(text, unit) for (column, unit), text in found}
            results |= {column: None for column, text in cells.items() if text and not column.kind}
            self._put_row(row, {column: text for column, text in cells.items() if column.kind})
        if 0 < len(results) < len(_RESULTS):  # with all of them, it is this table come back
            names = Joined(tuple(Message(column.title) for column in results))
            self.remarks.append(Message("Calculated, and so not pasted: {names}.", names=names))

    def _put_row(self, at: int, cells: dict[Column, str]) -> None:
        """A length overrules an area, which is named if it is not just the old one."""
        area, before = cells.pop(_AREA, "") if cells.get(_LENGTH) else "", Row(self.modules[at])
        self._put(at, list(cells.items()))
        assert _AREA.kind
        typed, sizes = entry.from_text(_AREA.kind, area), (before, Row(self.modules[at]))
        fits = isinstance(typed, int | float) and any(
            math.isclose(typed, floor_m2(row.known), rel_tol=_ROUNDING) for row in sizes
        )
        if area and not fits:
            self._remark(at, _AREA, area, Message("It is not length times width, and is left out."))

    def _remark(self, at: int, column: Column, text: str, why: Message) -> None:
        name = self.modules[at].get("name") or Message("Module {number}", number=at + 1)
        where = Joined((name, Message(column.title), quoted(text)))
        self.remarks.append(Message("{subject}: {text}", subject=where, text=why))

    def _by_name(self, names: Iterable[str]) -> Iterator[int]:
        rows: dict[str, list[int]] = {}
        for at, module in enumerate(self.modules):
            name = str(module.get("name", "")).strip() or _("Module {number}").format(number=at + 1)
            rows.setdefault(choice_key(name), []).append(at)
        fresh = count(len(self.modules))
        for name in names:
            same = rows.get(choice_key(name))
            yield same.pop(0) if same else next(fresh)

    @staticmethod
    def _refuse_twins(head: Sequence[tuple[Column, str] | None]) -> None:
        columns = [each[0] for each in head if each]
        if twice := next((c for c in columns if c.kind and columns.count(c) > 1), None):
            raise InputError(
                Message("Two columns give {name}. Paste only one.", name=_(twice.title))
            )

    def _left_out(self, texts: Iterable[str]) -> None:
        if found := list(dict.fromkeys(filter(None, texts))):
            listed = Joined(tuple(chain(map(quoted, found[:6]), ["…"] * bool(found[6:]))))
            self.remarks.append(Message("Left out, having no column here: {names}.", names=listed))

    def _put(self, at: int, cells: Sequence[Cell]) -> None:
        """In the table's order, since use sets a default and width turns an area into a length."""
        row = Row(self.modules[at])
        for column, text in sorted(cells, key=lambda cell: COLUMNS.index(cell[0])):
            try:
                row = row.with_text(column, text)
            except Refusal as refusal:
                self._remark(at, column, text, refusal.problems[0].message)
        self.modules[at] = row.given
        self.rows.append(at)


def _cell(line: Sequence[str], place: int) -> str:
    return line[place] if place < len(line) else ""


def _with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if unit and u.typed_number(text) is not None else text
