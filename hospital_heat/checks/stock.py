"""Whether the heaters that are owned are enough."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.stock import Share, stock_of, to_install

_NOTICEABLE_K = 0.05


def stock_findings(design: Design) -> Iterator[Finding]:
    yield from _unknown_welds(design)
    stock = stock_of(design)
    for line in stock.lines:
        if not line.short:
            continue
        cut = [share for share in stock.shares if share.of(line.type)[0] < share.of(line.type)[1]]
        cold = [share for share in cut if _shortfall_k(share) > _NOTICEABLE_K]
        outcome = Message(
            "With only the heaters in stock, the rooms reach their set points, but with less "
            "reserve than the design."
        )
        if not cut:
            outcome = Message(
                "With only the heaters in stock, the rooms reach their set points, but some have "
                "no standby."
            )
        elif cold:
            coldest = max(cold, key=_shortfall_k)
            outcome = Message(
                'With only the heaters in stock, "{name}" reaches {air}. Rooms below their set '
                "point: {count}.",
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


def _unknown_welds(design: Design) -> Iterator[Finding]:
    """Panels on a shelf cannot take the channels that were sized for them."""
    for panel in design.panels:
        heater = design.project.heaters[panel.name]
        known = heater.given_channel is not None and heater.passes is not None
        if heater.stock and not known and to_install(design, panel.name):
            text = Message(
                "Enter the channel pitch and passes of the panels in stock, because output and "
                "pressures depend on them. The design assumes a pitch of {pitch} and passes: "
                "{passes}.",
                pitch=u.MILLIMETRE(panel.build.pitch_mm),
                passes=panel.build.passes,
            )
            path = ("heaters", panel.name, "passes" if heater.given_channel else "channel_pitch_mm")
            yield Finding("stock-welds", "warning", text, path, (panel.name,))


def _shortfall_k(share: Share) -> float:
    return share.module.thermostat_c - share.air_c
