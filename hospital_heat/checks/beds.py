"""Checks of the beds: that they fit, and what a patient in each feels."""

import math
from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..layout.beds import AISLE_M, OVER_BED_M, WORKING_M, Bed, is_surgery, most_beds, working_space
from ..layout.placing import HeaterPosition
from ..layout.walls import Box, Surfaces
from ..project.fittings import BED_HEIGHT_M
from ..project.limits import Limits
from ..sizing.comfort import bed_temperatures, set_point_rise
from ..sizing.design import Design
from ..sizing.finding import Finding, names, rounded_celsius
from ..sizing.results import ModuleDesign

COLD_K = 6.0
WARM_K, HOT_K = 3.0, 6.0
ARM_M = 0.7
"""How far a patient reaches from the mattress. Like the limits above, it is assumed."""


def bed_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    given = module.module
    if not given.bed_count:
        if given.holds_patients:
            text = Message(
                "This room is for patients but has no beds, so heaters may be placed where beds "
                "will stand, and no bed temperature is checked. Enter the beds, or mark "
                "keep-clear zones as beds."
            )
            yield Finding("no-beds", "warning", text, ("modules", module.index, "beds"))
        return
    yield from _fit(module)
    if not module.is_short:  # otherwise the air itself is too cold, which is an error already
        yield from _temperatures(module, design.project.limits)
    yield from _reach(module, design.project.limits.touch_c)


def _path(module: ModuleDesign, bed: Bed) -> tuple[str | int, ...]:
    own = ("beds",) if bed.zone is None else ("keep_clear", bed.zone, "x_m")
    return ("modules", module.index, *own)


def _fit(module: ModuleDesign) -> Iterator[Finding]:
    given, surfaces, plan = module.module, module.layout.surfaces, module.layout.beds
    faults = [
        (bed, fault)
        for bed in plan.beds
        if surfaces and bed.zone is not None and (fault := _fault(module, surfaces, bed))
    ]
    if faults:
        text = Message(
            "Move these beds: {faults}. With automatic placing, at most {most} beds fit.",
            faults=names(tuple(fault for _, fault in faults)),
            most=most_beds(given),
        )
        yield Finding("beds-misplaced", "error", text, _path(module, faults[0][0]))
    if plan.left_over:
        values = {"room": given.bed_count - plan.left_over, "count": given.bed_count}
        if surfaces is None:
            text = Message(
                "The floor area is enough for only {room} of {count} beds. Use fewer beds, or a "
                "larger shelter.",
                **values,
            )
        else:
            text = Message(
                "Only {room} of {count} beds fit, with an assumed aisle of {aisle} and working "
                "space of {working}. Use fewer beds, or a larger shelter.",
                aisle=u.METRE(AISLE_M),
                working=u.METRE(WORKING_M),
                **values,
            )
        yield Finding("beds-do-not-fit", "error", text, ("modules", module.index, "beds"))


def _fault(module: ModuleDesign, surfaces: Surfaces, bed: Bed) -> Message | None:
    given, plan, box = module.module, module.layout.beds, bed.box
    length, width = given.footprint
    if not Box(0.0, length, 0.0, width).contains(box):
        return Message("{bed} extends beyond the wall", bed=bed.title)
    if any(map(box.overlaps, surfaces.lower_than(OVER_BED_M))):
        return Message(
            "{bed} has less than {least} of headroom", bed=bed.title, least=u.METRE(OVER_BED_M)
        )
    for other in plan.beds[: bed.number - 1]:
        if other.box.overlaps(box):
            return Message("{bed} overlaps {other}", bed=bed.title, other=other.title)
    if any(map(box.overlaps, surfaces.doorways)):
        return Message("{bed} blocks a door", bed=bed.title)
    if is_surgery(given):
        return None
    middle = Box.around(length / 2, width / 2, length, AISLE_M)
    if not plan.aisles and (box.overlaps(middle) or width < AISLE_M):
        return Message("{bed} blocks the aisle of {aisle}", bed=bed.title, aisle=u.METRE(AISLE_M))
    if not plan.aisles and not any(other.box.overlaps(middle) for other in plan.beds):
        return Message("{bed} has no aisle with enough headroom", bed=bed.title)
    if not working_space(given, box, [other.box for other in plan.beds]):
        return Message(
            "{bed} has less than {working} of working space",
            bed=bed.title,
            working=u.METRE(WORKING_M),
        )
    return None


def _temperatures(module: ModuleDesign, limits: Limits) -> Iterator[Finding]:
    felt = sorted(bed_temperatures(module), key=lambda each: each.operative_c)
    indoor, wanted = module.module.indoor_c, module.module.wanted_bed_c
    if module.thermostat_c > indoor + 1e-6:
        text = Message(
            "Set the thermostat to {thermostat}, not {indoor}: cold surfaces make the beds feel "
            "cooler than the air. The heaters are sized for this.",
            thermostat=u.CELSIUS(module.thermostat_c),
            indoor=u.CELSIUS(indoor),
        )
        yield Finding("thermostat-raised", "note", text, ("modules", module.index, "indoor_c"))
    if cold := [each for each in felt if each.operative_c < wanted - limits.bed_below_k - 0.01]:
        coldest = cold[0].operative_c
        text = Message(
            "{bed} feels like {felt}, and at least {least} is required. Beds that are too cold: "
            "{count}. Add insulation, move heaters closer, or raise the set point by about "
            "{rise}.",
            bed=cold[0].bed.title,
            felt=u.CELSIUS(coldest),
            least=u.CELSIUS(wanted - limits.bed_below_k),
            count=len(cold),
            rise=u.KELVIN(set_point_rise(module, coldest, wanted - limits.bed_below_k), 2),
        )
        level = "error" if coldest < wanted - COLD_K else "warning"
        yield Finding("bed-too-cold", level, text, ("modules", module.index, "envelope"))
    if felt and (warmest := felt[-1]).operative_c > indoor + WARM_K:
        text = Message(
            "{bed} feels like {felt}, and the set point is {indoor}. Lower the set point, move "
            "the bed away from the heaters, or add insulation so that fewer are needed.",
            bed=warmest.bed.title,
            felt=u.CELSIUS(warmest.operative_c),
            indoor=u.CELSIUS(indoor),
        )
        level = "warning" if warmest.operative_c > indoor + HOT_K else "note"
        yield Finding("bed-too-warm", level, text, _path(module, warmest.bed))


def _within_reach(bed: Box, position: HeaterPosition) -> bool:
    plan = position.plan
    along = max(0.0, plan.left - bed.right, bed.left - plan.right)
    across = max(0.0, plan.bottom - bed.top, bed.bottom - plan.top)
    up = max(0.0, position.bottom_m - BED_HEIGHT_M, BED_HEIGHT_M - position.top_m)
    return math.hypot(along, across, up) < ARM_M


def _reach(module: ModuleDesign, limit_c: float) -> Iterator[Finding]:
    for index, group in enumerate(module.heaters):
        face = group.hottest_c
        if group.group.guard or face is None or face <= limit_c:
            continue
        near = tuple(
            bed.title
            for bed in module.layout.beds.beds
            if any(_within_reach(bed.box, position) for position in group.positions)
        )
        if near:
            text = Message(
                "An unguarded surface at {face} is within reach (an assumed {reach}) of: {beds}. "
                "A patient who cannot move away can be burnt. Fit guards.",
                face=rounded_celsius(face, limit_c),
                reach=u.METRE(ARM_M),
                beds=names(near),
            )
            path = ("modules", module.index, "heaters", index, "guard")
            yield Finding("bed-near-heater", "warning", text, path)
