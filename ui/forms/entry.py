"""A field's value as the text in its box, and back. Text that is no value is kept as it is."""

import re
from collections.abc import Sequence

from hospital_heat import units as u
from hospital_heat.language import Joined, Message, _
from hospital_heat.problems import Problem
from hospital_heat.project.editing import Data, lookup
from hospital_heat.project.fields import Refusal, check_value, not_allowed, quoted, specs, table_at
from hospital_heat.project.kinds import Choice, Kind, Number, Pairs, Share, ShareOrFilm, Text, Tilt
from hospital_heat.project.model import Project
from hospital_heat.typed_units import converted, split_amount

_DIGITS = 10
_CONVERTED_DIGITS = 5


def unit_of(kind: Kind) -> u.Unit | None:
    """What stands beside its box. None if it holds no number."""
    if isinstance(kind, Number):
        return u.PERCENT if isinstance(kind, Share) else kind.unit
    return u.DEGREE if isinstance(kind, Tilt) else None


def allowed(kind: Kind) -> Message:
    """As it is typed in the window, where that differs from the file."""
    if isinstance(kind, Choice):
        return Message(
            "one of {options}", options=Joined(tuple(map(Message, kind.labels.values())))
        )
    if isinstance(kind, Share):
        share = Number(u.PERCENT, 100 * kind.low, 100 * kind.high).allowed()
        if isinstance(kind, ShareOrFilm):
            return Message('{share}; or "{word}"', share=share, word=kind.word)
        return share
    return kind.allowed()


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e15


def to_text(kind: Kind, value: object) -> str:
    """
    >>> to_text(Tilt(), [0, 90]), to_text(Number(u.METRE, 0, 9), 1.80), to_text(Tilt(), "flat")
    ('0–90', '1.8', 'flat')
    """
    if value is None:
        return ""
    if isinstance(value, int | float) and _is_number(value):
        if isinstance(kind, Share):
            sign = " %" if _may_be_a_fraction(100 * value) else ""
            return u.number(100 * value, _DIGITS) + sign
        unit = kind.unit if isinstance(kind, Number) else u.PLAIN
        return u.number(unit.shown(value), _CONVERTED_DIGITS if unit.converts else _DIGITS)
    if isinstance(value, list | tuple) and isinstance(kind, Tilt):
        return "–".join(to_text(kind, angle) for angle in value)
    if isinstance(value, list | tuple) and isinstance(kind, Pairs):
        rows = (row if isinstance(row, list | tuple) else [row] for row in value)
        return "; ".join(": ".join(to_text(Text(), cell) for cell in row) for row in rows)
    return str(value)


def _may_be_a_fraction(percent: float) -> bool:
    return 0 < percent <= 1


def _number(text: str) -> float | None:
    return None if u.doubtful_comma(text) else _tidy(u.typed_number(text))


def _tidy(value: float | None) -> float | None:
    return int(value) if value is not None and _is_number(value) and value % 1 == 0 else value


def _amount(kind: Kind, text: str) -> float | Message | None:
    """In the file's unit; or why it is not taken; or None if it is no number at all."""
    (digits, typed), unit = split_amount(text), unit_of(kind)
    if unit is None or (value := _number(digits)) is None:
        return u.doubtful_comma(digits) if unit else None
    if not typed and isinstance(kind, Share) and _may_be_a_fraction(value):
        return Message(
            "{text} can be read two ways. Type {whole} or {fraction}.",
            text=digits,
            whole=u.PERCENT(100 * value, _DIGITS),
            fraction=u.PERCENT(value, _DIGITS),
        )
    found = converted(value, typed, unit) if typed else unit.stored(value)
    if found is None and unit.si and not re.match(r"[\d–;.-]", typed):
        return Message(
            "{typed} is not a unit for this. Use {unit}, or another unit of that kind.",
            typed=quoted(typed),
            unit=unit.label,
        )
    return _tidy(float(f"{found / 100:.12g}") if found and isinstance(kind, Share) else found)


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
    if isinstance(value := _amount(kind, text), int | float):
        return value
    if isinstance(kind, Tilt):
        parts = re.split(r"\s*(?:[-–;]|\.\.|,\s)\s*", text.replace("°", "").strip(" []"))
        ends = [_number(end) for end in parts]
        return text if None in ends or len(ends) != 2 else ends
    return text


def validation_error(kind: Kind, value: object) -> Message | None:
    """What is wrong with the value by itself, in the window's terms."""
    try:
        check_value(kind, value)
    except Refusal as refusal:
        if isinstance(value, str) and isinstance(why := _amount(kind, value), Message):
            return why
        if isinstance(kind, Share) and isinstance(value, int | float) and _is_number(value):
            return not_allowed(u.PERCENT(100 * value, _DIGITS), allowed(kind))
        if isinstance(kind, Share | Choice):
            return not_allowed(quoted(value), allowed(kind))
        return refusal.problems[0].message
    return None


def reworded(problem: Problem, data: Data) -> Problem:
    """The file's terms give way to the window's: percentages, labels and typed units."""
    path = problem.path
    spec = specs(table_at(Project, path[:-1])).get(str(path[-1])) if path else None
    if spec and spec.kind and (value := lookup(data, path)) is not None:
        return Problem(validation_error(spec.kind, value) or problem.message, path)
    return problem


def located(problem: Problem, data: Data, module_names: Sequence[str]) -> str:
    """With the names that the forms use in place of the file's keys."""
    path, where = problem.path, []
    if path[:1] == ("modules",) and len(path) > 1:
        where.append(module_names[int(path[1])])
    elif path[:1] == ("heaters",) and len(path) > 1:
        where.append(str(path[1]))
    if path and (spec := specs(table_at(Project, path[:-1])).get(str(path[-1]))):
        where.append(_(spec.label))
    words = _("{subject}: {text}") if where else "{text}"
    return words.format(subject=", ".join(where), text=reworded(problem, data).message)
