"""Heaters counted by type, against the stock, and the insulation that they count on."""

import math
from typing import NamedTuple

from ...language import _
from ...project.provenance import written_by
from ...sizing.design import Design
from ...sizing.finding import names
from ...sizing.packing.heaters import SPARE_SHARE
from ...sizing.stock import StockLine, stock_line


class SupplyLine(NamedTuple):
    stock: StockLine
    kind: str
    working: int
    """To install, without the air heaters on standby."""

    @property
    def standby(self) -> int:
        """Spare air heaters stand ready beside their modules, so the stock must cover them."""
        return self.stock.need - self.working

    @property
    def spares(self) -> int:
        return (
            self.standby if self.kind in ("air", "stove") else math.ceil(SPARE_SHARE * self.working)
        )


def to_bring(design: Design) -> list[SupplyLine]:
    """The types that are installed, and those that stay in stock."""
    lines = []
    for name, heater in design.project.heaters.items():
        working = sum(group.count for group in design.groups_of(name))
        if working or heater.stock:
            lines.append(SupplyLine(stock_line(design, name), heater.kind, working))
    return lines


def with_standby(detail: str, count: int) -> str:
    words = _("{detail}; on standby: {count}") if count else "{detail}"
    return words.format(detail=detail, count=count)


def added_insulation(design: Design) -> str:
    """The liners and floors that a proposal chose, which the user may not own. Empty if none."""
    project, where = design.project, dict[str, list[object]]()
    for each in design.modules if project.proposed and not project.locked else ():
        module, liner = each.module, each.module.added_liner
        fabrics = (
            ("envelope", _("Walls and roof: {fabric}."), module.envelope_name),
            ("liner", _("Added inside: {fabric}."), liner and _(liner.label)),
            ("floor", _("Floor: {fabric}."), module.floor_name),
        )
        if added := " ".join(
            words.format(fabric=fabric)
            for key, words, fabric in fabrics
            if fabric and written_by(project, module, key) == "proposed"
        ):
            where.setdefault(added, []).append(each.title)
    lists = " ".join(
        _("{subject}: {text}").format(subject=names(tuple(titles)), text=added)
        for added, titles in where.items()
    )
    return lists and _("Bring added insulation. {lists}").format(lists=lists)
