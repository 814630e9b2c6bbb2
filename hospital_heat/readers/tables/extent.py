"""Where a table ends: a row of totals, or another table below it, is not its data."""

import math
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...language import Message
from .cells import kind_of
from .headings import TIME
from .rows import Row, cell_at

_SUMMARY = re.compile(
    r"[\W_]*(?:(?:grand |sub.?|sous.)?tota(?:ls?|ux)|sum|somme|summe|gesamt|ensemble|[Σ∑]"
    r"|mean|average|avg|median|moyenne|mittel(?:wert)?|(?:min|max)(?:imum)?|st(?:an)?d\w*.? ?dev\w*"
    r"|(?:общий )?итог[ои]?|всего|сумм?а|разом|[ву]сього|підсумок|загалом|среднее|середнє)"
    r"(?:[\s:.]+(?:[^\W\d]{2,}|(?:for|of|des?|по) .*|\(.*))?[\W_]*",
    re.IGNORECASE,
)
_MOST_NOTES = 3


def is_sum(row: Sequence[float], above: Sequence[Sequence[float]]) -> bool:
    """Whether each number in the row is the sum of its column. NaN is an empty cell.

    >>> is_sum([math.nan, 12], [[8, 6], [8, 6]]), is_sum([8, 12], [[8, 6], [8, 6]])
    (True, False)
    """
    sums = [math.fsum(v for v in each if not math.isnan(v)) for each in zip(*above, strict=True)]
    pairs = [pair for pair in zip(row, sums, strict=False) if not math.isnan(pair[0])]
    return len(above) > 1 and bool(pairs) and all(math.isclose(*p, rel_tol=1e-3) for p in pairs)


def totals_note(line: int) -> Message:
    return Message("Line {line} holds totals or averages, and is left out.", line=line)


def _texts(cells: Sequence[str]) -> list[str]:
    return [text for cell in cells if (text := " ".join(cell.casefold().split()))]


@dataclass(frozen=True)
class Extent:
    headings: Sequence[Sequence[str]]
    value_places: Sequence[int]
    """The columns that hold numbers or times."""
    key: int
    """The one of them that every row fills."""
    row_names: Collection[str] = ()
    """Labels that are known to name a row of data, even if one is "Total"."""
    typed: bool = False
    """Whether a row of data may be all words. Only an empty row then parts two tables."""

    @cached_property
    def _names(self) -> list[list[str]]:
        return [_texts(cells) for cells in self.headings]

    def data_rows(self, rows: Iterable[Row], notes: list[Message]) -> Iterator[Row]:
        """Of the rows under the headings. `notes` is told what is left out.

        The table goes on where its headings are repeated, as in files joined end to end.
        """

        def tell(note: Message) -> None:
            if sum(each.template == note.template for each in notes) < _MOST_NOTES:
                notes.append(note)

        inside, after_gap, last_line, spacing = True, False, 0, 1
        for line, cells in rows:
            if not "".join(cells).strip():
                continue
            step, last_line = line - last_line if last_line else 1, line
            after_gap |= step > spacing
            if cells[0][:1].isdigit() or cell_at(cells, self.key)[:1].isdigit():
                after_gap, spacing = False, 2 if step == 2 else 1  # a file may be double-spaced
            elif (texts := _texts(cells)) in self._names:
                if texts == self._names[0]:
                    inside = True
                    tell(Message("Line {line} repeats the headings, and is skipped.", line=line))
                continue
            elif inside and self._is_heading(cells, after_gap):
                inside = False
                tell(Message("Another table starts at line {line}, and is left out.", line=line))
            if inside and not cells[0][:1].isdigit() and self._is_summary(cells):
                tell(totals_note(line))
            elif inside:
                yield line, cells

    def _is_summary(self, cells: Sequence[str]) -> bool:
        label = next(cell for cell in cells if cell.strip())
        timed = kind_of(cell_at(cells, self.key).strip()) in ("stamp", "date", "clock")
        return bool(_SUMMARY.fullmatch(label[:80])) and not timed and label not in self.row_names

    def _is_heading(self, cells: Sequence[str], after_gap: bool) -> bool:
        """As against a note that has a separator in it."""
        texts = _texts(cells)
        if (
            len(set(texts)) < min([2, *map(len, self._names[:1])])
            or any(kind_of(text) != "text" or (self.typed and text[0].isdigit()) for text in texts)
            or not any(cell_at(cells, place).strip() for place in self.value_places)
        ):
            return False
        if self.typed or (after_gap and not texts[0].startswith("#")):
            return after_gap
        key_name = re.split(r"[(\[,]", cell_at(cells, self.key))[0]
        return (bool(TIME.search(key_name)) and len(key_name.split()) <= 2) or any(
            each[:1] == texts[:1] or len(each) == len(set(texts)) > 2 for each in self._names
        )
