"""A finding shared by several modules is listed once, with a range where values differ."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..language import Joined, Message, _
from ..units import PLAIN, Amount
from .finding import Finding, HeaterCount

_NAMING = ("number", "one", "other")
"""Placeholders whose number names a thing, so that a range of them would mean nothing."""


@dataclass(frozen=True)
class Span:
    """
    >>> str(Span(PLAIN(31), PLAIN(40)))
    '31 to 40'
    """

    low: Amount
    high: Amount | HeaterCount

    def __str__(self) -> str:
        if str(self.low) == str(self.high):
            return str(self.high)
        low = self.low.unit.bare(self.low.value, self.low.digits)
        return _("{low} to {high}").format(low=low, high=self.high)


def merged(findings: Iterable[Finding]) -> list[Finding]:
    """Findings about different fields, heater types or plant stay apart."""
    sets: dict[object, list[Finding]] = {}
    for finding in findings:
        words = _wording(finding.text) if finding.subjects else repr(finding.text)
        field = finding.path[2:] if finding.path[:1] == ("modules",) else finding.path
        about = field if finding.subjects else None
        sets.setdefault((finding.code, finding.level, about, words), []).append(finding)
    return [
        replace(
            alike[0],
            text=_spanning([finding.text for finding in alike]),
            subjects=tuple(dict.fromkeys(name for finding in alike for name in finding.subjects)),
        )
        for similar in sets.values()
        for alike in _mergeable_groups(similar)
    ]


def _mergeable_groups(similar: list[Finding]) -> list[list[Finding]]:
    """Someone must act on an error or a warning, so only one measured figure may be a range."""
    figures = [tuple(_figures(finding.text)) for finding in similar]
    differing = [column for column in zip(*figures, strict=True) if len(set(map(str, column))) > 1]
    if similar[0].level == "note" or (
        len(differing) < 2 and not any(isinstance(column[0], int) for column in differing)
    ):
        return [similar]
    same: dict[tuple[str, ...], list[Finding]] = {}
    for finding, own in zip(similar, figures, strict=True):
        same.setdefault(tuple(map(str, own)), []).append(finding)
    return list(same.values())


def _figures(value: object) -> Iterator[int | Amount]:
    if isinstance(value, Message | Joined):
        for part in value.parts if isinstance(value, Joined) else value.values.values():
            yield from _figures(part)
    elif isinstance(value, int | Amount):
        yield value


def _wording(value: object) -> object:
    """All of a message but its figures."""
    if isinstance(value, Message):
        parts = (v if key in _NAMING else _wording(v) for key, v in value.values.items())
        return value.template, tuple(map(repr, parts))
    if isinstance(value, Joined):
        return tuple(map(_wording, value.parts))
    if isinstance(value, Amount):
        return value.unit.label
    return None if isinstance(value, int) else str(value)


def _spanning(values: Sequence[Any]) -> Any:
    first = values[0]
    if all(value == first for value in values):
        return first
    if isinstance(first, Message):
        spans = {key: _spanning([value.values[key] for value in values]) for key in first.values}
        return Message(first.template, **spans)
    if isinstance(first, Joined):
        columns = zip(*(value.parts for value in values), strict=True)
        return replace(first, parts=tuple(map(_spanning, columns)))
    if isinstance(first, HeaterCount):
        return Span(PLAIN(min(values), 9), max(values))
    if isinstance(first, int):
        return Span(PLAIN(min(values), 9), PLAIN(max(values), 9))
    if isinstance(first, Amount):
        ordered = sorted(values, key=lambda amount: amount.value)
        return Span(ordered[0], ordered[-1])
    return first
