"""A field's value in words, for the report's tables."""

from typing import Any

from ... import units as u
from ...language import _
from ...project.fields import Spec
from ...project.kinds import Choice, Flag, Number, Pairs, Share, ShareOrFilm, Tilt

TYPED_DIGITS = 6


def value_text(spec: Spec, value: Any) -> str:
    kind = spec.kind
    if value is None:
        return _(spec.empty)
    if isinstance(kind, ShareOrFilm) and value == kind.word:
        return _("Film economizer")
    if isinstance(kind, Share):
        return str(u.PERCENT(100 * value, TYPED_DIGITS))
    if isinstance(kind, Number):
        return str(kind.unit(value, 4 if kind.unit.converts else TYPED_DIGITS))
    if isinstance(kind, Choice):
        return _(kind.labels[value])
    if isinstance(kind, Flag):
        return _("yes") if value else _("no")
    if isinstance(kind, Tilt):
        return "–".join(
            str(u.DEGREE(angle)) for angle in (value if isinstance(value, tuple) else (value,))
        )
    if isinstance(kind, Pairs):
        return "; ".join(
            f"{u.number(x, TYPED_DIGITS)}: {u.number(y, TYPED_DIGITS)}" for x, y in value
        )
    return ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)
