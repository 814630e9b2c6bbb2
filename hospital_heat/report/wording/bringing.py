"""Heaters counted by type, against the stock."""

from typing import NamedTuple

from ...language import _
from ...sizing.design import Design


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


def to_bring(design: Design) -> list[Brought]:
    """The types that are installed, without their spares, and those that stay in stock."""
    lines = (
        Brought(name, heater.kind, sum(g.count for g in design.groups_of(name)), heater.stock)
        for name, heater in design.project.heaters.items()
    )
    return [line for line in lines if line.need or line.have]
