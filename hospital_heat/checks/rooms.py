"""Checks of a module's room and layout."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from .. import units as u
from ..balance.room import SURFACE_NAMES, Conditions, room_of
from ..balance.steady import convective_load
from ..language import Joined, Message
from ..layout.beds import AISLE_M
from ..layout.walls import Box
from ..physics.air import dew_point
from ..physics.constants import ZERO_CELSIUS
from ..project.fittings import MOST_HEATERS
from ..sizing.design import Design
from ..sizing.finding import Finding, HeaterCount, names
from ..sizing.results import ModuleDesign
from .what_if import (
    LEAST_MARGIN_SHARE,
    blocks_aisle,
    demand_if,
    demand_in,
    demand_once,
    fits,
    level_if,
    quoted_count,
)

COMFORT_K = 3.0
LEAST_PLAUSIBLE_SHARE = 0.5
MOST_SHORT_K = 3.0
UNNOTICED_K = 0.2


def room_findings(design: Design, alike: Sequence[ModuleDesign]) -> Iterator[Finding]:
    module = alike[0]
    if not all(member.converged for member in alike):
        text = Message(
            "The calculation did not converge, so do not use its results. Check for an extreme "
            "input value."
        )
        yield Finding("not-converged", "error", text, ("modules", module.index))
    yield from _count(design, module)
    yield from _fit(module)
    yield from _aisle(module)
    yield from _openings(module)
    if module.model.room.surfaces:
        yield from _surfaces(module)
        yield from _frozen_ground(design, module)
        yield from _overcast(design, module)
    elif not module.module.is_unheated:
        yield from _specific_loss(design, module)


def _use(design: Design, module: ModuleDesign, wanted: int) -> Message:
    wanted = max(wanted, demand_if(module, module.model).wanted or 0)  # with their view share
    if fits(design, module, wanted):
        return Message("The room needs {wanted}.", wanted=HeaterCount(wanted))
    return Message(
        "The room needs {wanted}, which is more than will fit. Add insulation, or use a more "
        "powerful heater.",
        wanted=HeaterCount(wanted),
    )


def _count(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    indoor, reached = u.CELSIUS(module.thermostat_c), u.CELSIUS(module.reached_air_c)
    count, wanted = module.heater_count, module.demand.wanted
    path = ("modules", module.index, "heaters", 0, "count")
    if module.module.is_unheated:
        text = Message("The room is not heated, and its air settles at {reached}.", reached=reached)
        cold = module.module.use != "general" and module.reached_air_c < module.module.indoor_c
        yield Finding("unheated", "warning" if cold else "note", text, path[:3])
    elif not module.heaters and module.is_short:
        text = Message(
            "The room has no heaters, and its air falls to {reached}. Add a heater group.",
            reached=reached,
        )
        yield Finding("too-few-heaters", "error", text, path[:3])
    elif wanted is None:
        text = Message(
            "Even {most} heaters cannot keep the room at {indoor} with liquid at {mean}. The air "
            "reaches {reached}. Raise the supply temperature, or use a more powerful heater.",
            most=MOST_HEATERS,
            indoor=indoor,
            reached=reached,
            mean=u.CELSIUS(module.model.feed.mean_c),
        )
        yield Finding("too-few-heaters", "error", text, ("coolant", "supply_c"))
    elif module.is_short:
        count = sum(module.fitting_counts)
        text = Message(
            "With {count}, the air reaches only {reached}, not {indoor}. {remedy}",
            count=HeaterCount(count),
            reached=reached,
            indoor=indoor,
            remedy=_use(design, module, wanted),
        )
        only_beds = module.module.indoor_c <= module.reached_air_c < module.thermostat_c - 0.02
        yield Finding("too-few-heaters", "warning" if only_beds else "error", text, path)
    elif module.module.margin is not None and count < wanted:
        text = Message(
            "With {count}, the room reaches {indoor}, but without the margin of {margin}. {remedy}",
            count=HeaterCount(count),
            indoor=indoor,
            margin=u.PERCENT(100 * module.margin),
            remedy=_use(design, module, wanted),
        )
        yield Finding("margin-short", "warning", text, path)
    elif module.heaters_needed and module.module.margin and module.reserve < module.margin - 0.005:
        text = Message(
            "The margin of {margin} applies to the number of heaters. The groups differ, so the "
            "margin in output is only {reserve}. Enter a larger margin.",
            margin=u.PERCENT(100 * module.margin),
            reserve=u.PERCENT(100 * module.reserve, 2),
        )
        level = "warning" if module.reserve < LEAST_MARGIN_SHARE * module.margin else "note"
        yield Finding("margin-uneven", level, text, ("modules", module.index, "margin"))
    elif module.heaters_needed == 0:
        text = Message(
            "The room needs no heating: the air stays at {indoor} or above.", indoor=indoor
        )
        yield Finding("no-heat-needed", "note", text, ("climate", "outdoor_c"))


def _fit(module: ModuleDesign) -> Iterator[Finding]:
    for index, (group, over) in enumerate(
        zip(module.heaters, module.layout.left_over, strict=True)
    ):
        path = ("modules", module.index, "heaters", index)
        if over:
            text = Message(
                "Only {room} of {count} heaters fit. Add insulation, use another size of heater, "
                "or add a group with another mounting.",
                room=group.count - over,
                count=group.count,
            )
            yield Finding("heaters-do-not-fit", "error", text, (*path, "mount"))
        clashes = [clash for clash in module.layout.clashes if clash.group == index]
        pairs = tuple(
            Message("{one} and {other}", one=clash.other, other=clash.number)
            for clash in clashes
            if isinstance(clash.other, int)
        )
        if pairs:
            text = Message("Heaters overlap: {pairs}. Move them apart.", pairs=names(pairs))
            yield Finding("heaters-overlap", "error", text, (*path, "positions"))
        misplaced = tuple(
            Message("heater {number} extends beyond the edge", number=clash.number)
            if clash.other is None
            else Message(
                "heater {number} overlaps {obstacle}", number=clash.number, obstacle=clash.other
            )
            for clash in clashes
            if not isinstance(clash.other, int)
        )
        if misplaced:
            text = Message("These must be moved: {heaters}.", heaters=names(misplaced))
            yield Finding("heaters-do-not-fit", "error", text, (*path, "positions"))


def _aisle(module: ModuleDesign) -> Iterator[Finding]:
    given = module.module
    if blocks_aisle(given, module.layout):
        text = Message(
            "The heaters leave an aisle of only {aisle}, and a stretcher needs an assumed "
            "{least}. Mount more of them on the walls, or add insulation so that fewer are "
            "needed.",
            aisle=u.METRE(module.layout.aisle_m(given.footprint[1]), 2),
            least=u.METRE(AISLE_M),
        )
        index = next(
            index
            for index, positions in enumerate(module.layout.positions)
            if any(position.surface == "floor" for position in positions)
        )
        path = ("modules", module.index, "heaters", index, "mount")
        yield Finding("no-aisle", "error" if given.holds_patients else "warning", text, path)


def _openings(module: ModuleDesign) -> Iterator[Finding]:
    surfaces, (length, width) = module.layout.surfaces, module.module.footprint
    if surfaces is None:
        return
    for obstacles in surfaces.obstacles.values():
        boxes = [o.box for o in obstacles if o.kind in ("window", "door")]
        if any(one.overlaps(other) for one, other in combinations(boxes, 2)):
            text = Message("Windows or doors overlap. Enter the position of each along its wall.")
            yield Finding(
                "openings-overlap", "warning", text, ("modules", module.index, "openings")
            )
            break
    for index, zone in enumerate(module.module.keep_clear):
        if not Box(0, length, 0, width).overlaps(
            Box.around(zone.x_m, zone.y_m, zone.length_m, zone.width_m)
        ):
            text = Message("Keep-clear zone {number} lies outside the module.", number=index + 1)
            path = ("modules", module.index, "keep_clear", index, "x_m")
            yield Finding("zone-outside", "warning", text, path)


def _surfaces(module: ModuleDesign) -> Iterator[Finding]:
    given, balance = module.module, module.demand.balance
    if module.heaters_needed is None or given.is_unheated:
        return
    felt = (given.indoor_c + module.mean_radiant_c) / 2
    if felt < given.indoor_c - COMFORT_K and not module.layout.beds.beds:  # beds have their own
        text = Message(
            "The surfaces average {radiant}, so the room feels like {felt}, more than {limit} "
            "below the air temperature. Add insulation.",
            radiant=u.CELSIUS(module.mean_radiant_c),
            felt=u.CELSIUS(felt),
            limit=u.KELVIN(COMFORT_K),
        )
        yield Finding("cold-surfaces", "warning", text, ("modules", module.index, given.lining_key))
    dew = dew_point(float(module.model.room.indoor), given.humidity)
    wet = sorted((face.inner, face.surface.kind) for face in balance.faces if face.inner < dew)
    if wet:
        faces = tuple(
            Joined((Message(SURFACE_NAMES[kind]), u.CELSIUS(inner - ZERO_CELSIUS)), " ")
            for inner, kind in sorted(wet, key=lambda face: face[1])
        )
        text = Message(
            "Water or frost forms on surfaces below the dew point of {dew} ({faces}). Insulate "
            "these surfaces.",
            dew=u.CELSIUS(dew - ZERO_CELSIUS),
            faces=Joined(faces),
        )
        keys = {"floor": "floor", "window": "openings", "door": "openings"}
        key = keys.get(wet[0][1], given.lining_key)
        yield Finding("condensation", "warning", text, ("modules", module.index, key))


def _frozen_ground(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    climate = design.project.climate
    if climate.typed("ground") or climate.typed("ground_c") or climate.outdoor_c >= 0:
        return
    if not module.heaters or module.heaters_needed is None:
        return
    if module.model.room.hosts["floor"].construction.slices:  # it lies on the soil instead
        return
    frozen = climate.model_copy(update={"ground": "frozen-ground"})
    weather = Conditions.of(frozen)
    demand = demand_once(
        module, weather, replace(module.model, room=module.model.room.under(weather))
    )
    text = Message(
        "The ground is assumed to be unfrozen. On frozen ground, at an assumed {ground}, the "
        "room needs {count}, and the design has {design}. Choose what is under the floor.",
        ground=u.CELSIUS(frozen.ground_at(frozen.outdoor_c)),
        count=quoted_count(design, (module, demand.wanted)),
        design=module.heater_count,
    )
    yield Finding("ground-assumed", level_if(module, demand), text, ("climate", "ground"))


def _overcast(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    climate = design.project.climate
    is_sheltered = module.module.setting != "outdoors"
    if climate.sky == "clear" or is_sheltered or not module.heaters_needed:
        return
    clear = Conditions.of(climate.model_copy(update={"sky": "clear"}))
    demand = demand_in(module, module.model.room.under(clear))
    text = Message(
        "The sky is assumed to be overcast, which is certain only under a roof. A clear night "
        "needs {count}, and the design has {design}.",
        count=quoted_count(design, (module, demand.wanted)),
        design=module.heater_count,
    )
    yield Finding("overcast", level_if(module, demand), text, ("climate", "sky"))


def _specific_loss(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    """The installed heaters in the full balance, which a typed specific loss sets aside."""
    project, at = design.project, module.index
    modules = (*project.modules[:at], module.module.in_detail(), *project.modules[at + 1 :])
    room = room_of(project.model_copy(update={"modules": modules}), design.site, at)
    real = replace(module.model, room=room, load=float(convective_load(room)[0]))
    reached = real.reached(module.fitting_counts).air - ZERO_CELSIUS
    short = module.module.indoor_c - reached
    path = ("modules", module.index, "specific_loss_w_m3k")
    if short > UNNOTICED_K or module.load_w < LEAST_PLAUSIBLE_SHARE * real.load:
        text = Message(
            "The entered specific loss gives {typed}, but a shelter of this size and "
            "construction needs {real}. These heaters would keep it at {reached}, and the set "
            "point is {indoor}. Remove the specific loss.",
            typed=u.KILOWATT(module.load_w / 1e3),
            real=u.KILOWATT(real.load / 1e3),
            reached=u.CELSIUS(reached),
            indoor=u.CELSIUS(module.module.indoor_c),
        )
        yield Finding(
            "implausible-load", "error" if short > MOST_SHORT_K else "warning", text, path
        )
    elif module.module.holds_patients or module.module.breathing:
        text = Message(
            "When a specific loss is entered, cold surfaces and condensation are not checked, "
            "and no fan is packed. Remove the specific loss."
        )
        yield Finding("specific-loss", "warning", text, path)
