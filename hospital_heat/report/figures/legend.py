"""A figure's legend. It stands beside what is drawn, and so hides nothing."""

from collections.abc import Sequence

from ...layout.walls import Box
from ..fonts import REGULAR
from ..lettering.fitting import cut_to
from .boxes import extent
from .labels import Label
from .marks import Key, Mark, Shape

# In ems.
_SAMPLE, _AFTER_SAMPLE, _BETWEEN, _BETWEEN_ROWS = 2.0, 0.5, 1.3, 0.35
_Entry = tuple[Key, Label]


def _lead(key: Key) -> float:
    return (_SAMPLE if key.pen else _SAMPLE * 0.7) + _AFTER_SAMPLE


def _width(row: Sequence[_Entry]) -> float:
    widths = (label.width + label.size * (_lead(key) + _BETWEEN) for key, label in row)
    return sum(widths) - _BETWEEN * row[0][1].size


def _entry_marks(key: Key, label: Label, left: float, y: float) -> list[Mark]:
    end = left + (_lead(key) - _AFTER_SAMPLE) * label.size
    marks: list[Mark] = [Shape([[(left, y), (end, y)]], key.pen, closed=False)] if key.pen else []
    marks += [key.marker.at([((left + end) / 2, y)])] if key.marker else []
    return [*marks, *label.at(end + _AFTER_SAMPLE * label.size, y)]


def legend_marks(
    keys: Sequence[Key], side: str, room: Box, size: float, colour: str
) -> tuple[list[Mark], Box]:
    """At the top, the bottom or the right of the room; and what is left of that."""
    width, rows = extent(room)[0], list[list[_Entry]]()
    for key in keys:
        widest = width / size * (0.45 if side == "right" else 1) - _lead(key)
        name = "\n".join(cut_to(line, REGULAR, widest) for line in key.name.split("\n"))
        entry = key, Label(name, size, colour, across="left")
        if rows and side != "right" and _width([*rows[-1], entry]) <= width:
            rows[-1].append(entry)
        else:
            rows.append([entry])
    heights = [max(label.height for _key, label in row) + _BETWEEN_ROWS * size for row in rows]
    widest, height = max(map(_width, rows)), sum(heights)
    top, rest = {
        "top": (room.top, room._replace(top=room.top - height)),
        "bottom": (room.bottom + height, room._replace(bottom=room.bottom + height)),
        "right": (room.middle[1] + height / 2, room._replace(right=room.right - widest - size)),
    }[side]
    marks = []
    for row, height in zip(rows, heights, strict=True):
        left = room.right - widest if side == "right" else room.middle[0] - _width(row) / 2
        for entry in row:
            marks += _entry_marks(*entry, left, top - height / 2)
            left += _width([entry]) + _BETWEEN * size
        top -= height
    return marks, rest
