"""Checks of the site plan: overlaps, stand-offs and the reach of hoses."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from .. import units as u
from ..language import Message
from ..layout.plant import MOST_BESIDE
from ..layout.stand_off import INTAKE_CLEAR_M, Plant, nearest_door, nearest_intake, nearest_module
from ..sizing.crossings import lane_crossings, plant_in_street
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.off_loop import air_heater_units, air_heaters
from .resources import most_air_heaters

LONGEST_CABLE_M = 100.0
_TOLERANCE_M = 0.005


def site_findings(design: Design) -> Iterator[Finding]:
    for first, second in design.site.overlaps:
        one, other = design.modules[first].title, design.modules[second].title
        text = Message(
            "{one} and {other} overlap on the site plan. Move one.", one=one, other=other
        )
        yield Finding("modules-overlap", "error", text, ("modules", second, "x_m"))
    yield from stand_off_findings(design, (*design.plant, *design.air_heater_plant))
    yield from _too_many_air_heaters(design)
    yield from _street(design)
    yield from _reach(design)
    yield from _cable(design)


def _too_many_air_heaters(design: Design) -> Iterator[Finding]:
    for module in design.modules:
        units = air_heater_units(design.project.source, module)
        if len(units) > MOST_BESIDE:
            text = Message(
                "The module needs {count} air heaters, and the site plan has space for only "
                "{most} with their ducts. Choose a larger heater.",
                count=len(units),
                most=MOST_BESIDE,
            )
            path = ("modules", module.index, "heaters", units[-1], "type")
            yield Finding("many-air-heaters", "warning", text, path, (module.title,))
        elif (working := sum(g.count for g in air_heaters(module))) > (
            most := most_air_heaters(module.module)
        ):
            text = Message(
                "The module needs {count} working air heaters, and the practical limit is "
                "{most}. Choose a larger heater.",
                count=working,
                most=most,
            )
            path = ("modules", module.index, "heaters", units[-1], "type")
            yield Finding("many-air-heaters", "note", text, path, (module.title,))


def _street(design: Design) -> Iterator[Finding]:
    for plant in plant_in_street(design):
        text = Message(
            "This equipment is in the street between the doors, in the way of stretchers and "
            "vehicles. Move it to the end of the street, or clear its position."
        )
        yield Finding("plant-in-street", "note", text, (*plant.path, "x_m"), (plant.name,))
    if count := lane_crossings(design):
        text = Message(
            "Outdoor hoses cross the middle of the street, so vehicle ramps are packed: {count}.",
            count=count,
        )
        yield Finding("hose-in-street", "note", text, ("source", "x_m"))


def stand_off_findings(design: Design, plant: Sequence[Plant]) -> Iterator[Finding]:
    """Of any burners, generators and fuel stores."""
    burners = [each for each in plant if each.kind == "burner"]
    for burner in burners:
        yield from _burner(design, burner)
    for store in (each for each in plant if each.kind == "fuel"):
        yield from _fuel_store(design, store, burners)


def _burner(design: Design, burner: Plant) -> Iterator[Finding]:
    footprints, path, least = design.site.footprints, (*burner.path, "x_m"), burner.stand_off
    distance, index = nearest_module(burner.point, footprints)
    door, intake = nearest_door(burner.point, footprints), nearest_intake(burner.point, footprints)
    if distance < least.module_m - _TOLERANCE_M:
        values = {"module": design.modules[index].title, "least": u.METRE(least.module_m)}
        text = Message(
            "The burner is {distance} from {module}, which is a fire and carbon monoxide hazard. "
            "Move it at least {least} away.",
            distance=u.METRE(distance),
            **values,
        )
        if not distance:
            text = Message(
                "The burner is inside {module}, which is a fire and carbon monoxide hazard. Move "
                "it at least {least} away.",
                **values,
            )
        yield Finding("burner-too-close", "error", text, path, (burner.name,))
    elif intake and intake.distance_m < INTAKE_CLEAR_M - _TOLERANCE_M:
        text = Message(
            "The exhaust is {distance} from the air intake at the front of {module}, and the fan "
            "would draw the fumes under ground. Move it at least {least} away (an assumed "
            "distance).",
            distance=u.METRE(intake.distance_m),
            module=design.modules[intake.module].title,
            least=u.METRE(INTAKE_CLEAR_M),
        )
        yield Finding("exhaust-at-intake", "error", text, path, (burner.name,))
    elif door and door.distance_m < least.door_m - _TOLERANCE_M:
        text = Message(
            "The exhaust is {distance} from a door of {module}. Move the unit {least} away, or "
            "extend its exhaust pipe that far.",
            distance=u.METRE(door.distance_m),
            module=design.modules[door.module].title,
            least=u.METRE(least.door_m),
        )
        yield Finding("exhaust-at-door", "warning", text, path, (burner.name,))


def _fuel_store(design: Design, store: Plant, burners: Sequence[Plant]) -> Iterator[Finding]:
    from_module, index = nearest_module(store.point, design.site.footprints)
    neighbours = [(math.dist(store.point, burner.point), burner.name) for burner in burners]
    distance, name = min(
        [(from_module, design.modules[index].title), *neighbours], key=lambda pair: pair[0]
    )
    if distance < store.stand_off.module_m - _TOLERANCE_M:
        text = Message(
            "The fuel store is {distance} from {other}. Move it {least} away, so that a fire "
            "cannot spread.",
            distance=u.METRE(distance),
            other=name,
            least=u.METRE(store.stand_off.module_m),
        )
        grave = distance < design.project.limits.burner_clear_m - _TOLERANCE_M
        level = "error" if grave else "warning"
        yield Finding("fuel-too-close", level, text, (*store.path, "x_m"), (store.name,))


def _cable(design: Design) -> Iterator[Finding]:
    generator = design.site.plant[1]
    if not (generator.placed and design.greatest_electric_w):
        return
    distance, _ = nearest_module(generator.point, design.site.footprints)
    if distance > LONGEST_CABLE_M:
        text = Message(
            "The cable to the nearest module is {distance} long. Beyond an assumed {most}, the "
            "voltage drop may be too large. Shorten the distance, or have an electrician size "
            "the cable.",
            distance=u.METRE(distance),
            most=u.METRE(LONGEST_CABLE_M),
        )
        yield Finding("long-cable", "warning", text, (*generator.path, "x_m"), (generator.name,))


def _reach(design: Design) -> Iterator[Finding]:
    """One finding for each level, for the hose with the largest shortfall."""
    runs, short = design.site.runs, defaultdict(list)
    for module, run in zip(design.modules, runs, strict=True):
        if module.branch and run.length_m < run.drawn_m - 0.05:
            short["error" if _cannot_reach(design, module.index) else "warning"].append(module)
    for level, modules in short.items():
        worst = max((m.index for m in modules), key=lambda i: runs[i].drawn_m - runs[i].length_m)
        text = Message(
            "An entered hose length is shorter than the route on the site plan (at worst "
            "{length} for a route of {way}). Clear the length, or move the module closer to the "
            "source.",
            length=u.METRE(runs[worst].length_m),
            way=u.METRE(runs[worst].drawn_m),
        )
        path, subjects = ("modules", worst, "hose_m"), tuple(module.title for module in modules)
        yield Finding("hose-too-short", level, text, path, subjects)


def _cannot_reach(design: Design, index: int) -> bool:
    """Not even in a straight line, wherever the things without a place are put."""
    site = design.site
    own, length = site.footprints[index], site.runs[index].length_m
    if length < abs(own.module.floor_level_m):
        return True
    if not own.placed:
        return False
    if site.source_placed:
        return length < math.dist(site.source, own.corners[0])
    return any(
        length + run.length_m < math.dist(own.corners[0], other.corners[0])
        for other, run, module in zip(site.footprints, site.runs, design.modules, strict=True)
        if other.placed and module.branch
    )
