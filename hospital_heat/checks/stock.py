"""Whether the heaters that are owned are enough."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.off_loop import standby_air_heater
from ..sizing.stock import Share, StockLine, stock_of

_NOTICEABLE_K = 0.05


def stock_findings(design: Design) -> Iterator[Finding]:
    stock = stock_of(design)
    for line in stock.lines:
        if not line.short:
            yield from _standby(design, line)
            continue
        cut = [share for share in stock.shares if share.of(line.type)[0] < share.of(line.type)[1]]
        cold = [share for share in cut if _under(share) > _NOTICEABLE_K]
        outcome = Message("On the stock alone the rooms hold, but not with their margins.")
        if cold:
            coldest = max(cold, key=_under)
            outcome = Message(
                'On the stock alone "{name}" reaches {air}. Rooms under their set point: {count}.',
                name=coldest.module.title,
                air=u.CELSIUS(coldest.air_c),
                count=len(cold),
            )
        text = Message(
            "You have {have} and need {need}. Get {short} more. {outcome}",
            have=line.have,
            need=line.need,
            short=line.short,
            outcome=outcome,
        )
        yield Finding("stock-short", "warning", text, ("heaters", line.type, "stock"), (line.type,))


def _standby(design: Design, line: StockLine) -> Iterator[Finding]:
    groups = (standby_air_heater(design.project.source, module) for module in design.modules)
    standby = sum(group is not None and group.type == line.type for group in groups)
    if (short := line.need + standby - line.have) > 0:
        text = Message(
            "You have {have} and need {need}. Get {short} more. {outcome}",
            have=line.have,
            need=line.need + standby,
            short=short,
            outcome=Message("On the stock alone the rooms hold, but not every one has a standby."),
        )
        yield Finding("stock-short", "warning", text, ("heaters", line.type, "stock"), (line.type,))


def _under(share: Share) -> float:
    return share.module.module.indoor_c - share.air_c
