"""Checks of the liquid, the channels, the pressures and the source."""

import math
from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..physics import air, coolant
from ..project.site import FLUIDS
from ..sizing.branch import carries
from ..sizing.design import Design, PanelType
from ..sizing.finding import Finding, names
from ..sizing.loop import FREEZING_MARGIN_K, glycol_for
from ..sizing.source import units_for

BOILING_MARGIN_K = 5.0
THERMOSTAT_MARGIN_K = 2.0


def loop_findings(design: Design) -> Iterator[Finding]:
    for first, second in design.site.overlaps:
        one, other = design.modules[first].title, design.modules[second].title
        text = Message(
            "{one} and {other} overlap on the site plan. Move one.", one=one, other=other
        )
        yield Finding("modules-overlap", "error", text, ("modules", second, "x_m"))
    if not any(g.heater.on_loop for module in design.modules for g in module.heaters):
        return
    yield from _boiling(design)
    yield from _freezing(design)
    for panel in design.panels:
        yield from _film_temperature(design, panel)
        yield from _weld_load(design, panel)
        yield from _channel_limits(design, panel)
    if design.loop.flow_kg_s:
        yield from _source(design)
        yield from _pressures(design)
        yield from _hoses(design)
        yield from _cold_start(design)
        yield from _method(design)


def _boiling(design: Design) -> Iterator[Finding]:
    supply = design.project.coolant.supply_c
    boils = coolant.boiling_point(air.pressure_at(design.project.climate.altitude_m))
    if supply > boils - BOILING_MARGIN_K:
        text = Message(
            "Water boils at {boils} here, and the supply is {supply}. Keep it under {most}.",
            boils=u.CELSIUS(boils),
            supply=u.CELSIUS(supply),
            most=u.CELSIUS(boils - BOILING_MARGIN_K),
        )
        yield Finding("boiling", "error", text, ("coolant", "supply_c"))


def glycol_advice(design: Design) -> Message:
    share = design.loop.needed_fraction
    if share is None:
        return Message(
            "Even the richest mixture with data, 60 %, is not safe here: never let it stop."
        )
    return Message(
        "{glycol} at {share} by mass or more would do.",
        glycol=Message(FLUIDS[glycol_for(design.project)]),
        share=u.PERCENT(100 * share),
    )


def _freezing(design: Design) -> Iterator[Finding]:
    freezes, outdoor = design.loop.freezing_c, design.project.climate.outdoor_c
    path = ("coolant", "fluid" if design.project.coolant.fluid == "water" else "mass_fraction")
    if freezes > outdoor - FREEZING_MARGIN_K:
        text = Message(
            "The liquid freezes at {freezes}, and it is {outdoor} outdoors. {advice}",
            freezes=u.CELSIUS(freezes),
            outdoor=u.CELSIUS(outdoor),
            advice=glycol_advice(design),
        )
        yield Finding("freezing", "error" if freezes > outdoor else "warning", text, path)
    frozen = [m for m in design.modules if m.branch and m.branch.coldest_c < freezes]
    if frozen:
        text = Message(
            "The liquid would fall below its freezing point of {freezes} while running. "
            "Raise the return temperature, insulate the hoses or add glycol.",
            freezes=u.CELSIUS(freezes),
        )
        yield Finding("frozen", "error", text, path, tuple(module.title for module in frozen))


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
            "The high-limit thermostat at {limit} may trip at a supply of {supply}. "
            "A supply of {lower} leaves it room.",
            supply=u.CELSIUS(supply),
            limit=u.CELSIUS(limit),
            lower=u.CELSIUS(limit - THERMOSTAT_MARGIN_K),
        )
        yield Finding("thermostat-close", "note", text, path, (panel.name,))


def _weld_load(design: Design, panel: PanelType) -> Iterator[Finding]:
    pressure, allowed = design.weld_pressure_kpa(panel), panel.search.heater.peel_kn_m
    peel = panel.build.channel.peel(pressure)
    if peel > allowed * (1 + 1e-9):
        text = Message(
            "At {pressure} the lowest panel's welds carry {peel}; {allowed} is allowed. "
            "Use a pitch under {pitch}, or lower the pressure.",
            pressure=u.KILOPASCAL(pressure),
            peel=u.KILONEWTON_PER_METRE(peel),
            allowed=u.KILONEWTON_PER_METRE(allowed),
            pitch=u.MILLIMETRE(1e3 * panel.build.channel.pitch * allowed / peel),
        )
        path = ("heaters", panel.name, "channel_pitch_mm")
        yield Finding("weld-load", "error", text, path, (panel.name,))


def _channel_limits(design: Design, panel: PanelType) -> Iterator[Finding]:
    limits, broken = design.project.limits, []
    channels = [g.channel for g in design.groups_of(panel.name) if g.count and g.channel]
    if not channels:
        return
    if (loss := max(c.pressure_loss_pa for c in channels) / 1e3) > limits.panel_loss_kpa:
        text = Message(
            "A panel loses {loss}; the limit is {limit}. Use fewer passes or a wider pitch.",
            loss=u.KILOPASCAL(loss),
            limit=u.KILOPASCAL(limits.panel_loss_kpa),
        )
        broken.append(("passes", text))
    speed = min((c.speed_m_s for c in channels if c.flow_kg_s), default=math.inf)
    if speed < limits.channel_speed_m_s:
        text = Message(
            "The liquid moves at {speed}; it needs {limit} to carry air out. "
            "Use more passes, strings, or less cooling from supply to return.",
            speed=u.METRE_PER_SECOND(speed),
            limit=u.METRE_PER_SECOND(limits.channel_speed_m_s),
        )
        broken.append(("passes", text))
    if (diameter := channels[0].hydraulic_diameter_mm) < limits.channel_diameter_mm * (1 - 1e-9):
        text = Message(
            "Channels of {diameter} may block; the limit is {limit}. Use a wider pitch.",
            diameter=u.MILLIMETRE(diameter),
            limit=u.MILLIMETRE(limits.channel_diameter_mm),
        )
        broken.append(("channel_pitch_mm", text))
    for key, text in broken:
        yield Finding(
            "channel-limits", "warning", text, ("heaters", panel.name, key), (panel.name,)
        )


def _source(design: Design) -> Iterator[Finding]:
    loop, path = design.loop, ("source", "units")
    has, units = (
        u.KILOWATT(loop.source.capacity_w / 1e3),
        units_for(design.project.source, loop.installed_w),
    )
    if loop.source.capacity_w < loop.source_w * (1 - 1e-9):
        text = Message(
            "The source gives {has}, but heaters and hoses take {takes}. "
            "Raise its units to {units}.",
            has=has,
            takes=u.KILOWATT(loop.source_w / 1e3),
            units=units,
        )
        yield Finding("source-too-small", "error", text, path)
    elif loop.source.units < units:
        text = Message(
            "The source's {has} covers the design point, but not the {takes} of all installed "
            "heaters. Raise its units to {units} to keep the margin.",
            has=has,
            takes=u.KILOWATT(loop.installed_w / 1e3),
            units=units,
        )
        yield Finding("source-margin-short", "warning", text, path)


def _pressures(design: Design) -> Iterator[Finding]:
    pressures, kpa = design.loop.pressures, u.KILOPASCAL
    if pressures.running > pressures.relief:
        text = Message(
            "The loop runs at {running}, so the relief valve at {relief} would stay open. "
            "Lower the pump's head or the fill pressure.",
            running=kpa(pressures.running),
            relief=kpa(pressures.relief),
        )
        yield Finding("relief-opens", "error", text, ("loop", "relief_kpa"))
    if pressures.relief > pressures.allowed and design.project.loop.relief_kpa:
        text = Message(
            "The relief valve at {relief} does not protect welds and hoses that hold {allowed}. "
            "Set it lower.",
            relief=kpa(pressures.relief),
            allowed=kpa(pressures.allowed),
        )
        level = "error" if pressures.at(0.0) > pressures.allowed else "warning"
        yield Finding("relief-too-high", level, text, ("loop", "relief_kpa"))
    if pressures.fill < pressures.least_fill:
        text = Message(
            "At a fill pressure of {fill} the highest heaters may be sucked flat. "
            "Use {least} or more.",
            fill=kpa(pressures.fill),
            least=kpa(pressures.least_fill),
        )
        yield Finding("fill-too-low", "warning", text, ("loop", "fill_kpa"))


def _hoses(design: Design) -> Iterator[Finding]:
    loop, strained, bypassed = design.project.loop, [], []
    for module in design.modules:
        if branch := module.branch:
            hoses = [
                (branch.bore_mm, branch.flow_kg_s),
                *((s.bore_mm, s.flow_kg_s) for s in branch.strings),
            ]
            liquid = design.project.coolant.liquid(design.project.coolant.mean_c)
            if not all(carries(bore, flow * 0.95, liquid, loop) for bore, flow in hoses):
                strained.append(module.title)
            if branch.bypass_kg_s > 0:
                bypassed.append(module.title)
    if strained:
        text = Message(
            "Even the widest hose is past its limit of speed or loss. "
            "Let the liquid cool more from supply to return, or split the module."
        )
        yield Finding("hose-limits", "warning", text, ("coolant", "return_c"), tuple(strained))
    if bypassed:
        text = Message(
            "The hoses to {modules} lose so much that a bypass must keep extra liquid moving. "
            "Insulate or shorten them.",
            modules=names(tuple(bypassed)),
        )
        yield Finding("hose-cooling", "warning", text, ("loop", "insulation_mm"))


def _cold_start(design: Design) -> Iterator[Finding]:
    start, least = design.loop.cold_start, design.project.limits.cold_start_share
    if start and start.flow_share < least:
        text = Message(
            "At {outdoor} the liquid is {times} times thicker, and the pump moves {share} of the "
            "design flow; the limit is {least}. Fill with warm liquid, or keep the loop running.",
            outdoor=u.CELSIUS(design.project.climate.outdoor_c),
            times=u.PLAIN(start.viscosity_ratio, 2),
            share=u.PERCENT(100 * start.flow_share, 2),
            least=u.PERCENT(100 * least),
        )
        yield Finding("cold-start", "warning", text, ("coolant", "fluid"))


def _method(design: Design) -> Iterator[Finding]:
    if design.project.coolant.method == "surface_forces" and design.panels:
        text = Message(
            "The surface-force method is a research method, and its dimensions are in doubt. "
            "Sign a design made with the standard one."
        )
        yield Finding("research-method", "warning", text, ("coolant", "method"))
