"""Heaters counted by type, against the stock."""

import math
from typing import NamedTuple

from ...language import _
from ...sizing.design import Design
from ...sizing.off_loop import standby_air_heater
from ...sizing.packing.heaters import SPARE_SHARE


class Brought(NamedTuple):
    type: str
    kind: str
    need: int
    """To install."""
    spares: int
    have: int | None

    @property
    def standby(self) -> int:
        """Spare air heaters stand ready beside their modules, so the stock must cover them."""
        return self.spares if self.kind == "air" else 0

    @property
    def short(self) -> int:
        return 0 if self.have is None else max(0, self.need + self.standby - self.have)

    @property
    def stock(self) -> str:
        if self.have is None:
            return ""
        words = _("have {have}, short {short}") if self.short else _("have {have}")
        return words.format(have=self.have, short=self.short)


def to_bring(design: Design) -> list[Brought]:
    """The types that are installed, and those that stay in stock."""
    standby = [standby_air_heater(design.project.source, module) for module in design.modules]
    lines = []
    for name, heater in design.project.heaters.items():
        need = sum(group.count for group in design.groups_of(name))
        spares = math.ceil(SPARE_SHARE * need)
        if heater.kind == "air":
            spares = sum(group.type == name for group in standby if group)
        if need or heater.stock:
            lines.append(Brought(name, heater.kind, need, spares, heater.stock))
    return lines
