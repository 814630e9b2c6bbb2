"""Checks of the plant: site, liquid, panels' builds, pressures, source and hoses."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding
from .hoses import hose_findings
from .liquid import liquid_findings
from .panel_build import THERMOSTAT_MARGIN_K as THERMOSTAT_MARGIN_K
from .panel_build import build_findings
from .pressures import pressure_findings
from .resources import resource_findings
from .site import site_findings


def loop_findings(design: Design) -> Iterator[Finding]:
    yield from site_findings(design)
    yield from resource_findings(design)
    if not any(g.heater.on_loop for module in design.modules for g in module.heaters):
        return
    yield from liquid_findings(design)
    for panel in design.panels:
        yield from build_findings(design, panel)
    if design.loop.flow_kg_s:
        yield from _source(design)
        yield from pressure_findings(design)
        yield from hose_findings(design)


def _source(design: Design) -> Iterator[Finding]:
    loop, path = design.loop, ("source", "units")
    has, units = u.KILOWATT(loop.source.capacity_w / 1e3), loop.source.units_for(loop.installed_w)
    if loop.source.capacity_w < loop.source_w * (1 - 1e-9):
        text = Message(
            "The source gives {has}, but the heaters and hoses need {takes}. Increase the number "
            "of working units to {units}.",
            has=has,
            takes=u.KILOWATT(loop.source_w / 1e3),
            units=units,
        )
        yield Finding("source-too-small", "error", text, path)
    elif loop.source.units < units:
        text = Message(
            "The source gives {has}, which covers the design point but not the {takes} needed "
            "with every heater on. Increase the number of working units to {units}.",
            has=has,
            takes=u.KILOWATT(loop.installed_w / 1e3),
            units=units,
        )
        yield Finding("source-margin-short", "warning", text, path)
