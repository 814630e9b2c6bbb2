"""Checks of a module's heat recovery."""

from collections.abc import Iterator
from dataclasses import replace

from .. import units as u
from ..balance.economizer import MOST_LOSS_PA, economizer_of
from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign

WORTHWHILE_SHARE = 0.05
"""Of the load. Assumed: less does not pay for a second fan and an exchanger."""


def saving_w(module: ModuleDesign) -> float:
    """At the design point, against one supply fan, whose pressure holds back some leaks."""
    room = module.model.room
    plain = replace(room, outdoor_air=room.outdoor_air._replace(recovery=0.0))
    return float(plain.air_loss(room.indoor) - room.air_loss(room.indoor))


def recovery_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    room, path = module.model.room, ("modules", module.index, "heat_recovery")
    if not (rated := room.outdoor_air.recovery):
        if module.module.heat_recovery:
            text = Message(
                "Heat recovery has no effect, because the design has no outdoor air for this "
                "module."
            )
            yield Finding("recovery-pointless", "note", text, path)
        return
    if (share := float(room.outdoor_air.recovered_share(room.indoor, room.outdoor))) < rated:
        text = Message(
            "The exhaust air must leave above freezing, or the heat exchanger ices up. At the "
            "design point this limits heat recovery to {share} instead of {rated}. The design "
            "allows for this.",
            share=u.PERCENT(100 * share, 2),
            rated=u.PERCENT(100 * rated, 2),
        )
        yield Finding("recovery-frost", "note", text, path)
    saved = saving_w(module)
    if module.load_w and saved < WORTHWHILE_SHARE * (module.load_w + saved):
        flows = room.air_flows(room.indoor)
        text = Message(
            "The load is {load} with heat recovery, and {plain} without. Leaks and doors let in "
            "{leaks}, and only {fan} passes through the heat exchanger. Seal the shelter, or "
            "remove the heat recovery.",
            load=u.KILOWATT(module.load_w / 1e3),
            plain=u.KILOWATT((module.load_w + saved) / 1e3),
            leaks=u.LITRE_PER_SECOND(1e3 * float(flows.leaks + flows.doors), 2),
            fan=u.LITRE_PER_SECOND(1e3 * float(flows.ventilation), 2),
        )
        yield Finding("recovery-pointless", "warning", text, path)
    if room.outdoor_air.typed:
        text = Message(
            "All of the entered air changes are assumed to pass through the heat exchanger, with "
            "no leaks. Clear the air changes to have leaks calculated."
        )
        yield Finding("recovery-typed-air", "warning", text, (*path[:2], "air_changes_per_h"))
    if film := economizer_of(module.module):
        text = Message(
            "The film economizer's efficiency of {share} is calculated, and no test has been "
            "published. Measure it before patients depend on it, and enter the result.",
            share=u.PERCENT(100 * rated, 2),
        )
        yield Finding("economizer-untested", "warning", text, path)
        if film.pressure_loss_pa > MOST_LOSS_PA:
            text = Message(
                "At this flow the economizer as built has a pressure loss of {loss}, and its "
                "fans are rated for {most}. Unlock the design to size a larger one.",
                loss=u.PASCAL(film.pressure_loss_pa),
                most=u.PASCAL(MOST_LOSS_PA),
            )
            yield Finding("economizer-too-small", "warning", text, path)
