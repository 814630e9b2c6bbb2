"""The report's ruled table. Each row is measured once, however many pages the table runs over."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from reportlab.platypus import Flowable, PageBreak

from ..colours import PRINT
from .operators import OperatorFlowable, rule, text_writer, write

PADDING, _ABOVE = 3, 1.9
_FULL_PAGE_PT = 500
TOP, MIDDLE, BOTTOM = 0.0, 0.5, 1.0


class Row(NamedTuple):
    cells: Sequence[Flowable | None]
    height: float
    sink: float
    """The share of its spare height that lies above a cell."""


def measured(cells: Sequence[Flowable | None], widths: Sequence[float], sink: float = TOP) -> Row:
    sized = zip(cells, widths, strict=True)
    heights = [cell.wrap(width - 2 * PADDING, 0)[1] for cell, width in sized if cell]
    return Row(cells, max(heights, default=8) + 2 * _ABOVE, sink)


@dataclass(eq=False)
class RuledTable(Flowable):
    head: Sequence[Row]
    """One row or none. It is repeated on every page."""
    rows: Sequence[Row]
    widths: Sequence[float]
    has_total: bool
    continued: Callable[[], Flowable] | None
    """What stands over it on later pages."""

    def __post_init__(self) -> None:
        super().__init__()
        self.width, self.spaceAfter = sum(self.widths), 7
        self.height = sum(row.height for row in (*self.head, *self.rows))

    def split(self, _width: float, height: float) -> list[Flowable]:
        room, count = height - sum(row.height for row in self.head), 0
        while count < len(self.rows) and self.rows[count].height <= room:
            room, count = room - self.rows[count].height, count + 1
        if count == len(self.rows):
            return [self] if room >= 0 else []
        # No single row is carried over to the next page, or left at the foot of this one.
        if count == len(self.rows) - 1 > 2:
            count -= 1
        first, rest = list(self.rows[:count]), list(self.rows[count:])
        if min(len(first), len(rest)) < 2 and height < _FULL_PAGE_PT:
            return []
        if not first:
            upper, lower = self._split_row(rest[0], room)
            first, rest = [upper], [lower, *rest[1:]]
        between = [PageBreak(), self.continued()] if self.continued else []
        return [replace(self, rows=first, has_total=False), *between, replace(self, rows=rest)]

    def _split_row(self, row: Row, room: float) -> tuple[Row, Row]:
        """A row that no page holds."""
        pairs = []
        for cell, width in zip(row.cells, self.widths, strict=True):
            parts = cell.split(width - 2 * PADDING, room - 2 * _ABOVE) if cell else []
            pairs.append(parts if len(parts) == 2 else [cell, None])
        upper, lower = (measured(cells, self.widths) for cells in zip(*pairs, strict=True))
        return upper, lower

    def draw(self) -> None:
        writer, operators, top = text_writer(self.canv), [], self.height
        rows = [*self.head, *self.rows]
        ruled = {len(self.head), len(rows) - 1 if self.has_total else 0}
        for number, row in enumerate(rows, 1):
            left = float(PADDING)
            for cell, width in zip(row.cells, self.widths, strict=True):
                if cell:
                    y = top - _ABOVE - row.sink * (row.height - 2 * _ABOVE - cell.height)
                    if isinstance(cell, OperatorFlowable):
                        operators.append(cell.operators(writer, left, y))
                    else:  # in the order of reading, for whoever copies the text
                        write(self.canv, operators)
                        operators.clear()
                        cell.drawOn(self.canv, left, y - cell.height)
                left += width
            top -= row.height
            pen = (0.7, PRINT.text) if number in ruled else (0.3, PRINT.faint)
            operators.append(rule(0, self.width, top, *pen))
        write(self.canv, operators)
