"""A finding about a design, and its severity."""

from collections.abc import Iterable
from dataclasses import dataclass

from .. import units as u
from ..language import N_, Joined, Message, ngettext
from ..problems import KeyPath

LEVELS = {"error": N_("Error"), "warning": N_("Warning"), "note": N_("Note")}
_SHORTEST_RUN = 4
_ROUNDED_BEYOND_K = 2.0


@dataclass(frozen=True)
class Finding:
    code: str
    level: str
    text: Message
    path: KeyPath
    """The field to change."""
    subjects: tuple[Message | str, ...] = ()
    """The modules or heater types that it concerns."""

    @property
    def message(self) -> str:
        if not self.subjects:
            return str(self.text)
        return str(Message("{subject}: {text}", subject=names(self.subjects), text=self.text))


class HeaterCount(int):
    """A number of heaters, written with its noun in the reader's language.

    >>> f"{HeaterCount(1)}, {HeaterCount(22)}"
    '1 heater, 22 heaters'
    """

    def __str__(self) -> str:
        return ngettext("{count} heater", "{count} heaters", self).format(count=int(self))


def rounded_celsius(value_c: float, limit_c: float) -> u.Amount:
    """In whole degrees, unless rounding could hide its difference from the limit.

    >>> [str(rounded_celsius(value_c, 43)).split()[0] for value_c in (63.4, 43.4)]
    ['63', '43.4']
    """
    return (u.CELSIUS if abs(value_c - limit_c) < _ROUNDED_BEYOND_K else u.WHOLE_CELSIUS)(value_c)


def names(subjects: tuple[object, ...], most: int | None = None) -> Joined | Message:
    """All of them, with numbered runs shortened to ranges. Only a title may be cut to `most`.

    >>> str(names((1, 2, 3, 4, 7, *(f"Ward {n}" for n in range(9, 2, -1)))))
    '1 to 4, 7, Ward 9 to Ward 3'
    """
    parts: list[tuple[object, int]] = []
    for run in _numbered_runs(subjects):
        span = Message("{low} to {high}", low=run[0], high=run[-1])
        parts += [(span, len(run))] if len(run) >= _SHORTEST_RUN else [(it, 1) for it in run]
    if most is None or len(parts) <= most:
        return Joined(tuple(part for part, _count in parts))
    first = Joined(tuple(part for part, _count in parts[: most - 1]))
    others = sum(count for _part, count in parts[most - 1 :])
    return Message("{names} and {count} more", names=first, count=others)


def _numbered_runs(subjects: Iterable[object]) -> list[list[object]]:
    """Neighbours that differ only in a last number, which rises or falls by one."""
    runs: list[list[object]] = []
    stem, last, steps = "", 0, set[int]()
    for subject in subjects:
        name = str(subject)
        own_stem = name.rstrip("0123456789")
        digits = name[len(own_stem) :]
        number = int(digits) if 0 < len(digits) < 10 else None
        if number is not None and own_stem == stem and number - last in steps:
            runs[-1].append(subject)
            steps = {number - last}
        else:
            runs.append([subject])
            steps = set() if number is None else {-1, 1}
        stem, last = own_stem, number or 0
    return runs


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: list(LEVELS).index(finding.level)))
