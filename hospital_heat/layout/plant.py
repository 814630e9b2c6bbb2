"""Where the heat source, the generator and the fuel store stand."""

from collections.abc import Sequence
from statistics import fmean

from ..language import Message
from ..project.model import Project
from .footprint import Footprint, Point
from .stand_off import Plant, StandOff, clear_place

SOURCE, GENERATOR, FUEL_STORE = ("source",), ("source", "generator"), ("source", "fuel_store")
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
    """The source goes amid the manifolds that it feeds, and each of the others beside the last."""
    given = as_given(project)
    fed = [footprint for footprint in footprints if _is_fed(project, footprint)] or footprints
    near: Point = (fmean(f.corners[0][0] for f in fed), fmean(f.corners[0][1] for f in fed))
    standing, found = [plant for plant in given if plant.placed], []
    for plant in given:
        if not plant.placed:
            stand_off = plant.stand_off
            if plant.kind == "electric" and all(f.module.hose_m != 0 for f in fed):
                stand_off = StandOff(_BESIDE_M)
            point = clear_place(near, plant.kind, stand_off, footprints, standing)
            standing.append(plant._replace(point=point))
        found.append(plant if plant.placed else standing[-1])
        near = found[-1].point
    return tuple(found)


def _is_fed(project: Project, footprint: Footprint) -> bool:
    return any(project.heaters[project.type_name(g)].on_loop for g in footprint.module.heaters)
