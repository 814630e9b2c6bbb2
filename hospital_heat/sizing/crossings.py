"""Where outdoor hoses cross a path, because a detour would be too long."""

from ..layout.crossings import door_fronts, under_plant
from ..layout.footprint import Point
from ..layout.grounds import crossed
from ..layout.plant import SOURCE
from ..layout.stand_off import Plant
from ..layout.streets import lane_of, lies_in, streets
from .design import Design
from .results import ModuleDesign


def all_plant(design: Design) -> tuple[Plant, ...]:
    """With the air heaters."""
    return (*design.plant, *design.air_heater_plant)


def laid_routes(design: Design) -> list[tuple[Point, ...]]:
    branches = (module.branch for module in design.modules if module.branch)
    used = {main.segment for branch in branches for main in branch.connection.mains}
    return [design.site.segments[at].points for at in sorted(used)]


def doors_crossed(design: Design) -> list[ModuleDesign]:
    """A module is listed once for each of its doors that needs a hose ramp."""
    owners = {
        patch: module
        for module, footprint in zip(design.modules, design.site.footprints, strict=True)
        for patch in door_fronts(footprint)
    }
    return [owners[patch] for patch in crossed(owners, laid_routes(design))]


def lane_crossings(design: Design) -> int:
    """The pairs of hoses that run into the middle of a street, where vehicles drive."""
    lanes = list(map(lane_of, streets(design.site.footprints)))
    return sum(len(crossed(lanes, [route])) for route in laid_routes(design)) if lanes else 0


def plant_in_street(design: Design) -> list[Plant]:
    roads = streets(design.site.footprints)
    return [plant for plant in design.plant if any(lies_in(plant.point, each) for each in roads)]


def plant_crossed(design: Design) -> list[Plant]:
    owners = {under_plant(p.point): p for p in all_plant(design) if p.path != SOURCE}
    return [owners[patch] for patch in crossed(owners, laid_routes(design))]
