"""Checks of a wood stove in a room."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..layout.stoves import SHIELDED_SHARE, clearance
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.off_loop import stoves
from ..sizing.results import HeaterDesign, ModuleDesign
from ..sizing.stoking import stove_stoking_h

_ROUNDING_M = 1e-3
AIR_M3_KG = 10.0
"""Assumed: what a stove draws for each kilogram of wood."""


def stove_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    if (hours := stove_stoking_h(module)) is None:
        return
    here = ("modules", module.index)
    if module.module.oxygen:
        text = Message(
            "There is a stove in a room where oxygen is used, so a spark can start a severe "
            "fire. Heat the room from the loop or with an air heater."
        )
        yield Finding("stove-with-oxygen", "error", text, (*here, "oxygen"))
    text = Message(
        "A stove needs a fire watch day and night, and stoking every {time}. It has no "
        "thermostat, and fire can destroy a tent in a minute. Do not use oxygen in the room.",
        time=u.HOUR(hours, 2),
    )
    yield Finding("stove-watch", "warning", text, (*here, "heaters"))
    for at, group in enumerate(module.heaters):
        if group.heater.kind == "stove" and group.positions:
            yield from _clearance(module, at, group)
    wood_kw = sum(g.count * g.drawn_w / g.heater.efficiency for g in stoves(module)) / 1e3
    drawn_l_s = wood_kw / design.project.source.wood_kwh_kg * AIR_M3_KG / 3.6
    if module.model.room.surfaces and drawn_l_s > module.outdoor_air_m3_h / 3.6:
        text = Message(
            "At full output the stoves draw about {drawn} of air, and only {air} enters. Smoke "
            "may spill into the room. Increase the outdoor air, or use a smaller stove.",
            drawn=u.LITRE_PER_SECOND(drawn_l_s, 2),
            air=u.LITRE_PER_SECOND(module.outdoor_air_m3_h / 3.6, 2),
        )
        yield Finding("stove-air", "warning", text, (*here, "air_per_person_l_s"))


def _clearance(module: ModuleDesign, at: int, group: HeaterDesign) -> Iterator[Finding]:
    surfaces, heater = module.layout.surfaces, group.heater
    assert surfaces
    fixed = [each.box for each in surfaces.obstacles["floor"]]
    fixed += surfaces.lower_than(heater.height_m)
    placed = [each for positions in module.layout.positions for each in positions]
    least = heater.clearance_m
    for own in group.positions:
        others = [*fixed, *(each.plan for each in placed if each is not own)]
        gap = clearance(*own.plan.middle, heater.length_m, module.module.footprint, others)
        least = min(least, float(gap))
    if least < heater.clearance_m - _ROUNDING_M:
        text = Message(
            "A stove is {gap} from a wall, a bed or another heater. It needs {wanted}, or "
            "{shielded} with heat shields. Remove beds, or move the stove.",
            gap=u.METRE(max(0.0, least), 2),
            wanted=u.METRE(heater.clearance_m),
            shielded=u.METRE(SHIELDED_SHARE * heater.clearance_m),
        )
        level = "error" if least + _ROUNDING_M < SHIELDED_SHARE * heater.clearance_m else "warning"
        yield Finding("stove-clearance", level, text, ("modules", module.index, "heaters", at))
