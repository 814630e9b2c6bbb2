"""A field's value as the text in its box, and back. Text that is no value is kept as it is."""

import re

from hospital_heat import units as u
from hospital_heat.project.kinds import Kind, Number, Pairs, Text, Tilt

_DIGITS = 10
_CONVERTED_DIGITS = 5


def to_text(kind: Kind, value: object) -> str:
    """
    >>> to_text(Tilt(), [0, 90]), to_text(Number(u.METRE, 0, 9), 1.80), to_text(Tilt(), "flat")
    ('0–90', '1.8', 'flat')
    """
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e15:
        unit = kind.unit if isinstance(kind, Number) else u.PLAIN
        return u.number(unit.shown(value), _CONVERTED_DIGITS if unit.converts else _DIGITS)
    if isinstance(value, list | tuple) and isinstance(kind, Tilt):
        return "–".join(to_text(kind, angle) for angle in value)
    if isinstance(value, list | tuple) and isinstance(kind, Pairs):
        rows = (row if isinstance(row, list | tuple) else [row] for row in value)
        return "; ".join(": ".join(to_text(Text(), cell) for cell in row) for row in rows)
    return str(value)


def _number(text: str) -> float | None:
    if u.doubtful_comma(text):
        return None
    value = u.typed_number(text)
    return int(value) if value is not None and abs(value) < 1e15 and value.is_integer() else value


def from_text(kind: Kind, text: str) -> object:
    """None for an empty box, which means the default.

    >>> from_text(Tilt(), "0-90"), from_text(Number(u.METRE, 0, 9), "2,5"), from_text(Tilt(), "x")
    ([0, 90], 2.5, 'x')
    """
    if isinstance(kind, Text) or not text.strip():
        return text if text.strip() else None
    if isinstance(kind, Pairs):
        rows = [[_number(cell) for cell in row.split(":")] for row in text.strip(" ;").split(";")]
        return text if any(None in row for row in rows) else rows
    if (value := _number(text)) is not None:
        return kind.unit.stored(value) if isinstance(kind, Number) else value
    if isinstance(kind, Tilt):
        ends = [_number(end) for end in re.split(r"\s*(?:[-–;]|\.\.|,\s)\s*", text.strip(" []°"))]
        return text if None in ends or len(ends) != 2 else ends
    return text
