"""Checks of a film panel's build: its temperature, its welds and its channels."""

import math
from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..project.heater import PITCH
from ..sizing.design import Design, PanelType
from ..sizing.finding import Finding

THERMOSTAT_MARGIN_K = 2.0


def build_findings(design: Design, panel: PanelType) -> Iterator[Finding]:
    yield from _film_temperature(design, panel)
    yield from _weld_load(design, panel)
    yield from _channel_limits(design, panel)


def _film_temperature(design: Design, panel: PanelType) -> Iterator[Finding]:
    supply, limit = design.project.coolant.supply_c, panel.search.heater.film_limit_c
    path = ("coolant", "supply_c")
    if supply > limit:
        text = Message(
            "The supply of {supply} is above the film's limit of {limit}. Lower it.",
            supply=u.CELSIUS(supply),
            limit=u.CELSIUS(limit),
        )
        yield Finding("film-temperature", "error", text, path, (panel.name,))
    elif supply > limit - THERMOSTAT_MARGIN_K and design.loop.flow_kg_s:
        text = Message(
            "The high-limit thermostat, set to {limit}, may trip at a supply of {supply}. Lower "
            "the supply to {lower}.",
            supply=u.CELSIUS(supply),
            limit=u.CELSIUS(limit),
            lower=u.CELSIUS(limit - THERMOSTAT_MARGIN_K),
        )
        yield Finding("thermostat-close", "warning", text, path, (panel.name,))


def _weld_load(design: Design, panel: PanelType) -> Iterator[Finding]:
    """The turn gap is sized to hold if the channels do, so the remedy lies with those."""
    heater, peel, channel = panel.search.heater, design.peel_kn_m(panel), panel.build.channel
    if peel <= heater.peel_kn_m * (1 + 1e-9):
        return
    share = heater.peel_kn_m / peel
    pitch = math.floor(2e3 * channel.pitch * share) / 2
    diameter = pitch * channel.hydraulic_diameter / channel.pitch
    if pitch >= PITCH.low and diameter >= design.project.limits.channel_diameter_mm:
        remedy = Message(
            "Use a pitch of {pitch} or less, or lower the pressure.", pitch=u.MILLIMETRE(pitch)
        )
    else:
        remedy = Message(
            "Channels narrow enough for this pressure would become blocked. Lower the pressure, "
            "or test a stronger weld."
        )
    text = Message(
        "At the proof pressure of {pressure}, the load on the welds is {peel}, and the limit is "
        "{allowed}. {remedy}",
        pressure=u.KILOPASCAL(design.proof_pressure_kpa(panel)),
        peel=u.KILONEWTON_PER_METRE(peel),
        allowed=u.KILONEWTON_PER_METRE(heater.peel_kn_m),
        remedy=remedy,
    )
    path = ("heaters", panel.name, "channel_pitch_mm")
    yield Finding("weld-load", "error", text, path, (panel.name,))


def _channel_limits(design: Design, panel: PanelType) -> Iterator[Finding]:
    limits, broken = design.project.limits, []
    channels = [g.channel for g in design.groups_of(panel.name) if g.count and g.channel]
    if not channels:
        return
    # Where the passes are sized, no other number of them would do better.
    typed = panel.search.heater.passes is not None
    if (loss := max(c.highest_loss_pa for c in channels) / 1e3) > limits.panel_loss_kpa:
        text = Message(
            "The pressure loss in a panel is {loss}, and the limit is {limit}. {remedy}",
            remedy=Message("Use fewer passes or a wider pitch.")
            if typed and panel.build.passes > 1
            else Message("Use shorter strings, or lower the return temperature."),
            loss=u.KILOPASCAL(loss),
            limit=u.KILOPASCAL(limits.panel_loss_kpa),
        )
        broken.append(("passes", text))
    speed = min((c.speed_m_s for c in channels if c.flow_kg_s), default=math.inf)
    if speed < limits.channel_speed_m_s:
        text = Message(
            "The liquid moves at {speed}, and at least {limit} is needed to carry air out. "
            "{remedy}",
            remedy=Message(
                "Use more passes, connect the panels in strings, or raise the return temperature."
            )
            if typed and panel.build.side_by_side > 1
            else Message("Use longer strings, or raise the return temperature."),
            speed=u.METRE_PER_SECOND(speed),
            limit=u.METRE_PER_SECOND(limits.channel_speed_m_s),
        )
        broken.append(("passes", text))
    if (diameter := channels[0].hydraulic_diameter_mm) < limits.channel_diameter_mm * (1 - 1e-9):
        text = Message(
            "Channels of {diameter} may become blocked. The minimum is {limit}. Use a wider pitch.",
            diameter=u.MILLIMETRE(diameter),
            limit=u.MILLIMETRE(limits.channel_diameter_mm),
        )
        broken.append(("channel_pitch_mm", text))
    for key, text in broken:
        yield Finding(
            "channel-limits", "warning", text, ("heaters", panel.name, key), (panel.name,)
        )
