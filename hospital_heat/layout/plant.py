"""Where the heat source, the generator and the fuel store stand."""

import math
from collections.abc import Sequence
from functools import partial
from statistics import fmean

from ..language import Message
from ..project.model import Project
from .footprint import Footprint, Point
from .stand_off import BETWEEN_M, Plant, StandOff, clear_place, place_beside
from .streets import ends_of, lies_in, streets

SOURCE, GENERATOR, FUEL_STORE = ("source",), ("source", "generator"), ("source", "fuel_store")
MOST_BESIDE = 8
"""Air heaters of one module that get a place. Assumed: more ducts than that are unworkable."""
_NEARBY_M = 15.0
_BESIDE_M = 0.5
"""From a module to an electric source, where the program chooses the place."""


def as_given(project: Project) -> list[Plant]:
    """Source, generator and fuel store. The point of one that has no place means nothing yet."""
    source, burner = project.source, StandOff.of_burner(project.limits)
    heat = ("burner", burner) if source.burns else ("electric", StandOff(0.0))
    fuel = ("fuel", StandOff(project.limits.fuel_clear_m))
    found = []
    for name, path, table, (kind, stand_off) in (
        (Message("Heat source"), SOURCE, source, heat),
        (Message("Generator"), GENERATOR, source.generator, ("burner", burner)),
        (Message("Fuel store"), FUEL_STORE, source.fuel_store, fuel),
    ):
        point = (table.x_m or 0.0, table.y_m or 0.0)
        found.append(Plant(kind, name, path, point, table.x_m is not None, stand_off))
    return found


def place_plant(project: Project, footprints: Sequence[Footprint]) -> tuple[Plant, ...]:
    """The source goes amid the manifolds that it feeds, and each of the others beside the last.

    Where that is in a street, the plant goes to its end, from where one main feeds each row.
    """
    given = as_given(project)
    fed = [footprint for footprint in footprints if _is_fed(project, footprint)] or footprints
    near: Point = (fmean(f.corners[0][0] for f in fed), fmean(f.corners[0][1] for f in fed))
    roads, onward = streets(footprints), (0.0, 0.0)
    if street := next((each for each in roads if lies_in(near, each)), None):
        near = min(ends_of(street), key=partial(math.dist, near))
        onward = (near[0] - street.x) / street.half_x, (near[1] - street.y) / street.half_x
    standing, found = [plant for plant in given if plant.placed], []
    for plant in given:
        if not plant.placed:
            stand_off = plant.stand_off
            if plant.kind == "electric" and all(f.module.hose_m != 0 for f in fed):
                stand_off = StandOff(_BESIDE_M)
            point = clear_place(near, plant.kind, stand_off, footprints, standing, roads)
            standing.append(plant._replace(point=point))
        found.append(plant if plant.placed else standing[-1])
        # The next stands farther out, and so not in the way of the mains.
        near = (
            found[-1].point[0] + 2 * BETWEEN_M * onward[0],
            found[-1].point[1] + 2 * BETWEEN_M * onward[1],
        )
    return tuple(found)


def place_air_heaters(
    project: Project,
    footprints: tuple[Footprint, ...],
    standing: Sequence[Plant],
    groups: Sequence[Sequence[int]],
) -> list[Plant]:
    """Each beside its module. `groups` has, for each module, the group of each of its units."""
    stand_off, found = StandOff.of_burner(project.limits), list(standing)
    roads = tuple(streets(footprints)) if any(groups) else ()
    for index, (footprint, units) in enumerate(zip(footprints, groups, strict=True)):
        middle, title = (footprint.x, footprint.y), project.module_name(index)
        reach = max(footprint.module.footprint) + _NEARBY_M
        for number, group in enumerate(units[:MOST_BESIDE], 1):
            # On a large site, far plant only slows the search.
            near = [p for p in found if p.kind == "fuel" or math.dist(p.point, middle) < reach]
            point = place_beside(footprint, stand_off, footprints, tuple(near), roads)
            if math.dist(point, middle) > reach - BETWEEN_M:
                point = place_beside(footprint, stand_off, footprints, tuple(found), roads)
            name = Message("Air heater of {module}", module=title)
            if len(units) > 1:
                name = Message("Air heater {number} of {module}", number=number, module=title)
            path = ("modules", index, "heaters", group)
            found.append(Plant("burner", name, path, point, False, stand_off))
    return found[len(standing) :]


def store_clear_of(store: Plant, footprints: Sequence[Footprint], others: Sequence[Plant]) -> Plant:
    """The fuel store, moved as little as it takes, unless the user placed it."""
    if store.placed:
        return store
    return store._replace(
        point=clear_place(
            store.point, "fuel", store.stand_off, footprints, others, streets(footprints)
        )
    )


def _is_fed(project: Project, footprint: Footprint) -> bool:
    return any(project.heaters[project.type_name(g)].on_loop for g in footprint.module.heaters)
