"""Heaters counted by type and by kind. Panels and air heaters are never one count."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ...language import _, ngettext
from ...sizing.design import Design
from ...sizing.results import HeaterDesign


class Brought(NamedTuple):
    type: str
    kind: str
    need: int
    have: int | None

    @property
    def short(self) -> int:
        return 0 if self.have is None else max(0, self.need - self.have)

    @property
    def stock(self) -> str:
        if self.have is None:
            return ""
        words = _("have {have}, short {short}") if self.short else _("have {have}")
        return words.format(have=self.have, short=self.short)


def kind_phrase(kind: str, count: int) -> str:
    if kind == "film":
        words = ngettext("{count} panel", "{count} panels", count)
    elif kind == "air":
        words = ngettext("{count} air heater", "{count} air heaters", count)
    else:
        words = ngettext("{count} heater", "{count} heaters", count)
    return words.format(count=count)


def counts_by_kind(groups: Iterable[HeaterDesign]) -> str:
    """Such as "12 panels, 1 air heater"."""
    counts = Counter[str]()
    for group in groups:
        counts[group.heater.kind] += group.count
    return ", ".join(kind_phrase(kind, count) for kind, count in counts.items() if count) or "—"


def to_bring(design: Design) -> list[Brought]:
    """The types that are installed, without their spares, and those that stay in stock."""
    lines = (
        Brought(name, heater.kind, sum(g.count for g in design.groups_of(name)), heater.stock)
        for name, heater in design.project.heaters.items()
    )
    return [line for line in lines if line.need or line.have]
