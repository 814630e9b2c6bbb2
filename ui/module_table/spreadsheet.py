"""Rows of modules to and from a spreadsheet, by way of the clipboard."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, count

from hospital_heat import units as u
from hospital_heat.language import Joined, Message, _
from hospital_heat.problems import InputError
from hospital_heat.project.editing import Data
from hospital_heat.project.fields import Refusal, not_allowed, quoted, specs
from hospital_heat.project.kinds import Number, choice_key
from hospital_heat.project.model import MOST_MODULES
from hospital_heat.project.module import Module
from hospital_heat.readers.tables.extent import Extent, is_sum, totals_note
from hospital_heat.readers.tables.rows import cell_at
from hospital_heat.typed_units import converted, split_amount

from ..forms import entry
from ..forms.new_modules import floor_m2, like_the_others, unused_name
from .columns import AREA, COLUMNS, Column, Row, spellings

MOST_CHARACTERS = 1_000_000
_MOST_TITLE_ROWS = 5
_FORMULA = r"(?='*\s*[=+\-@])"
# What people write in place of a column's own title, as `choice_key` spells it.
_SYNONYMS = {
    "name": "module|shelter|tent|room|nom|tente|abri|désignation|модуль|намет|палатка|назва(ние)?"
    "|на[ий]мен[оу]ван(ие|ня)|приміщення|помещение",
    "use": "purpose|usage|fonction|призначення|назначение",
    "length_m": "longueur|довжина|длина",
    "width_m": "largeur|ширина",
    AREA: "area|surface|superficie|площа(дь)?",
    "beds": "(number-of-|no.?-of-)beds|(nombre-de-)?lits|ліжка|(кількість-)?ліжок|койки|кровати"
    "|(количество-|кол-во-|число-)?коек",
    "indoor_c": "indoor|setpoint|temp([eé]rature)?|consigne|температура",
}
_AREA, _LENGTH = (next(c for c in COLUMNS if c.key == key) for key in (AREA, "length_m"))
_RESULTS = [column for column in COLUMNS if not column.kind]
_ROUNDING = 0.02
Cell = tuple[Column, str]


def to_clipboard(rows: Iterable[Sequence[str]]) -> str:
    """An apostrophe keeps a spreadsheet from taking text for a formula.

    >>> to_clipboard([["=A1", "-2", "Ward"]]).split()
    ["'=A1", '-2', 'Ward']
    """

    def escape_formula(text: str) -> str:
        is_formula = re.match(_FORMULA, text) and u.typed_number(text) is None
        return f"'{text}" if is_formula else text

    written = io.StringIO()
    csv.writer(written, "excel-tab", lineterminator="\n").writerows(
        map(escape_formula, r) for r in rows
    )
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


def _column_titled(text: str) -> Column | None:
    wanted = choice_key(text.rstrip(":*"))
    for column in COLUMNS:
        label = specs(Module)[column.key].label if column.kind else column.title
        if wanted in spellings(column.title) | spellings(label) or re.fullmatch(
            _SYNONYMS.get(column.key, column.key), wanted
        ):
            return column
    return None


def _column_for_heading(text: str) -> tuple[Column, str] | None:
    """The column with this heading, and any unit that it states: "Length (ft)", length_m."""
    found = re.fullmatch(r"(.*?)\s*(?:[,(\[]\s*(.*?)[)\]]?)?", " ".join(text[:200].split()))
    assert found
    title, unit = found[1], found[2] or ""
    if column := _column_titled(title):
        return column, "" if unit == column.unit else unit
    for gap in re.finditer(r"[ _/](?:(?:in|en|[ву]) )?", title):
        column, suffix = _column_titled(title[: gap.start()]), title[gap.end() :].replace("_", " ")
        own = entry.unit_of(column.kind) if column and column.kind else None
        if column and own and converted(1, suffix, own) is not None:
            return column, unit or suffix
    return None


def _number(cell: str) -> float:
    value = u.typed_number(split_amount(cell)[0])
    return math.nan if value is None else value


def _refuse_unknown_headings(lines: Sequence[Sequence[str]]) -> None:
    """Words over columns of numbers would overwrite a module, and its columns may be any."""
    if len(lines) < 2 or not all(math.isnan(_number(cell)) for cell in lines[0]):
        return
    over_numbers = [a for a, b in zip(*lines[:2], strict=False) if a and not math.isnan(_number(b))]
    if len(over_numbers) > 1:
        raise InputError(
            Message(
                "These headings are not known: {names}. Use {known}, or paste the rows alone.",
                names=Joined(tuple(map(quoted, filter(None, lines[0][:8])))),
                known=Joined(tuple(Message(column.title) for column in COLUMNS if column.kind)),
            )
        )


def _heading_row(rows: Sequence[Sequence[str]]) -> int | None:
    for at, cells in enumerate(rows[: min(_MOST_TITLE_ROWS, len(rows) - 1)]):
        known = sum(_column_for_heading(cell) is not None for cell in cells)
        if known >= 2 or (known and at == 0 and not any(map(u.typed_number, cells))):
            return at
    return None


@dataclass
class BulkEdit:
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
        first_line = 1
        if (at := _heading_row(lines)) is None:
            _refuse_unknown_headings(lines)
        else:
            titles, head = lines[at], list(map(_column_for_heading, lines[at]))
            self._left_out(cell for line in lines[:at] for cell in line)
            lines, first_line = lines[at + 1 :], at + 2
        if len(head) > 1 and any(line[1:] for line in lines):
            lines = self._data_rows(lines, first_line, titles, head)
        self._refuse_duplicate_columns(head)
        self._left_out(
            cell_at(titles, place) or cell
            for line in lines
            for place, cell in enumerate(line)
            if cell and (place >= len(head) or head[place] is None)
        )
        keys = [each and each[0].key for each in head]
        targets: Iterable[int] = count(top)
        if titles and "name" in keys and top < len(self.modules):
            targets = self._by_name(cell_at(line, keys.index("name")) for line in lines)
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
        if 0 < len(results) < len(_RESULTS):  # with all the columns, it is a copy of this table
            names = Joined(tuple(Message(column.title) for column in results))
            self.remarks.append(
                Message("These columns are calculated, and were not pasted: {names}.", names=names)
            )

    def _data_rows(
        self,
        lines: list[list[str]],
        first_line: int,
        titles: list[str],
        head: Sequence[tuple[Column, str] | None],
    ) -> list[list[str]]:
        """Less empty rows, totals and any other table below."""
        columns = {place: each[0] for place, each in enumerate(head) if each}
        places = [place for place, column in columns.items() if isinstance(column.kind, Number)]
        names = {str(module.get("name", "")) for module in self.modules}
        extent = Extent(
            [titles] if titles else [], places, min(places, default=0), names, typed=True
        )
        rows = list(extent.data_rows(enumerate(lines, first_line), self.remarks))
        numbers = [[_number(cell_at(cells, place)) for place in places] for _line, cells in rows]
        name_at = next((place for place, column in columns.items() if column.key == "name"), None)
        unnamed = rows and name_at is not None and not cell_at(rows[-1][1], name_at)
        if unnamed and is_sum(numbers[-1], numbers[:-1]):
            self.remarks.append(totals_note(rows.pop()[0]))
        return [cells for _line, cells in rows]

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
            self._remark(
                at, _AREA, area, Message("It differs from length times width, and was left out.")
            )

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
    def _refuse_duplicate_columns(head: Sequence[tuple[Column, str] | None]) -> None:
        columns = [each[0] for each in head if each]
        if twice := next((c for c in columns if c.kind and columns.count(c) > 1), None):
            raise InputError(
                Message("Two columns give {name}. Paste only one.", name=_(twice.title))
            )

    def _left_out(self, texts: Iterable[str]) -> None:
        if found := list(dict.fromkeys(filter(None, texts))):
            listed = Joined(tuple(chain(map(quoted, found[:6]), ["…"] * bool(found[6:]))))
            self.remarks.append(
                Message("These columns are unknown, and were left out: {names}.", names=listed)
            )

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


def _with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if unit and u.typed_number(text) is not None else text
