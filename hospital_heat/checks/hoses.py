"""Checks of the hoses, and of the flow in each string."""

from collections.abc import Iterator
from dataclasses import replace

from .. import units as u
from ..language import Message
from ..sizing.branch import Branch
from ..sizing.crossings import doors_crossed, plant_crossed
from ..sizing.design import Design
from ..sizing.finding import Finding, names, rounded_celsius
from ..sizing.hoses import carries, sleeved
from ..sizing.results import ModuleDesign


def hose_findings(design: Design) -> Iterator[Finding]:
    for module in design.modules:
        if branch := module.branch:
            own = (
                *_limits(design, branch),
                *_strings(design, module, branch),
                *_burns(design, branch),
            )
            yield from (replace(finding, subjects=(module.title,)) for finding in own)
    yield from _in_the_way(design)


def _in_the_way(design: Design) -> Iterator[Finding]:
    if modules := doors_crossed(design):
        text = Message(
            "Outdoor hoses pass in front of the door, so a hose ramp is packed. To avoid this, "
            "move the source or rotate the module."
        )
        subjects = tuple({module.index: module.title for module in modules}.values())
        yield Finding("hose-ramp", "note", text, ("source", "y_m"), subjects)
    for plant in plant_crossed(design):
        text = Message("Outdoor hoses are drawn through this equipment. Lay them around it.")
        yield Finding("hose-through-plant", "note", text, ("source", "y_m"), (plant.name,))


def _limits(design: Design, branch: Branch) -> Iterator[Finding]:
    project = design.project
    liquid = project.coolant.mean_liquid
    hoses = {(main.size.bore_mm, main.flow_kg_s) for main in branch.connection.mains}
    hoses |= {(hose.size.bore_mm, hose.flow_kg_s) for hose in branch.hoses}
    fullest = dict(sorted(hoses)).items()
    if not all(carries(bore, 0.9 * flow, liquid, project.loop) for bore, flow in fullest):
        text = Message(
            "Even the largest hose exceeds the limit on speed or pressure loss. Increase the "
            "difference between supply and return temperatures, or split the module."
        )
        yield Finding("hose-limits", "warning", text, ("coolant", "return_c"))
    if branch.bypass_kg_s > 1e-6 * branch.flow_kg_s:
        text = Message(
            "The outdoor hoses lose so much heat that a bypass is needed to keep the supply "
            "warm. Insulate them better, or shorten them."
        )
        yield Finding("hose-cooling", "warning", text, ("loop", "insulation_mm"))
    if not branch.run.routed:
        text = Message(
            "Other modules block the route of the outdoor hoses. Move or rotate this module."
        )
        yield Finding("no-route", "error", text, ("modules", branch.index, "x_m"))


def _strings(design: Design, module: ModuleDesign, branch: Branch) -> Iterator[Finding]:
    here, least = ("modules", module.index, "heaters"), design.project.limits.string_flow_l_min
    # Heaters with no place are an error already.
    lost = [s for s in branch.piping.strings if s.unrouted and not module.layout.left_over[s.group]]
    if lost:
        text = Message(
            "No route was found for string {strings}. {reason} Move its heaters.",
            strings=names(tuple(string.number for string in lost)),
            reason=lost[0].unrouted,
        )
        yield Finding("no-route", "error", text, (*here, lost[0].group, "positions"))
    if starved := [string for string in branch.strings if string.flow_l_min < least]:
        text = Message(
            "The flow in string {strings} is only {flow}, and a valve cannot be set below "
            "{least}. Use longer strings, or raise the return temperature.",
            strings=names(tuple(string.number for string in starved)),
            flow=u.LITRE_PER_MINUTE(min(string.flow_l_min for string in starved), 2),
            least=u.LITRE_PER_MINUTE(least),
        )
        yield Finding("string-starved", "warning", text, (*here, starved[0].group, "series"))


def _burns(design: Design, branch: Branch) -> Iterator[Finding]:
    project, room = design.project, branch.model.room
    hottest = max(branch.hoses, key=lambda hose: hose.skin_c if hose.size.length_m else -273.0)
    if not hottest.size.length_m or hottest.skin_c <= project.limits.touch_c:
        return
    sleeve, _ = sleeved(project, None, hottest.size.bore_mm, float(room.indoor), room.pressure)
    text = Message(
        "Indoor hoses reach {skin}, and the limit for touching is {limit}. Guard them, or fit "
        "sleeves {sleeve} thick.",
        skin=rounded_celsius(hottest.skin_c, project.limits.touch_c),
        limit=u.CELSIUS(project.limits.touch_c),
        sleeve=u.MILLIMETRE(sleeve),
    )
    yield Finding("hot-hose", "warning", text, ("loop", "indoor_insulation_mm"))
