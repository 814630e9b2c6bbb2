"""The heat sources that a search may choose, and what each adds for a watt of heat or power."""

import math
from functools import reduce
from typing import NamedTuple

from ..checks.resources import MOST_BOILERS
from ..checks.site import stand_off_findings
from ..layout.streets import lies_in, streets
from ..project.catalogue import SOURCES
from ..project.editing import Data, put
from ..project.plant import Source
from ..sizing.design import Design
from ..sizing.source import PlantLoad, SourceDesign, source_design
from .goals import Vector, of_fuel, of_plant, vector
from .space import Space
from .tables import without

_OF_A_UNIT = {
    *(key for preset in SOURCES for key in preset.values),
    *("units", "condensing", "load_h", "buffer_l_kw"),
}
_STEP_W = 1000.0


class Slopes(NamedTuple):
    """What the plant adds to the figures for each watt that the rooms ask of it."""

    heat: Vector
    installed_heat: Vector
    power: Vector
    peak_power: Vector
    free_heat_w: float
    """From the hospital's generator; `heat` counts only beyond it."""
    most_heat_w: float
    """Of as many units as a crew would build with."""


class Plants:
    def __init__(self, space: Space, present: Design) -> None:
        self.project, self.may_change = space.project, space.may.source
        given: Data = space.data.get("source", {})
        self.tables = [given]
        """The present one first."""
        if self.may_change:
            given = without(_moved_clear(given, present), "units")
            self.tables = [given, *_others(given, self.project.source)]
        self._sources = [Source.model_validate(table) for table in self.tables]

    def table(self, at: int, standby: bool) -> Data:
        return self.tables[at] | ({"spare": True} if standby else {})

    def design(self, at: int, load: PlantLoad, peak: PlantLoad) -> SourceDesign:
        return source_design(self._sources[at], self.project.climate.altitude_m, load, peak)

    def suitable(self, peak: PlantLoad) -> list[int]:
        """Neither so small that it takes too many units, nor far larger than one unit need be."""
        plants = [self.design(at, peak, peak) for at in range(len(self.tables))]
        fewest = max(MOST_BOILERS, min(plant.units for plant in plants))
        single = min((p.unit_heat_w for p in plants if p.units == 1), default=math.inf)
        return [
            at
            for at, plant in enumerate(plants)
            if plant.units <= fewest and (not at or plant.unit_heat_w <= 4 * single)
        ]

    def like(self, at: int) -> list[int]:
        """Those that differ from it only in the size of a unit."""
        kinds = [(source.kind, source.recovers) for source in self._sources]
        return [other for other, kind in enumerate(kinds) if kind == kinds[at]]

    def figures(self, at: int, load: PlantLoad, peak: PlantLoad) -> Vector:
        plant = self.design(at, load, peak)
        fuel = of_fuel(self.project, plant.fuel_l_day, plant.wood_kg_day)
        resources = self.project.resources
        rig_h = (plant.units + plant.spare_units) * resources.minutes.source / 60 / resources.crew
        return (
            of_plant(plant.mass_kg) + fuel + vector(electric_kw=plant.electric_w / 1e3, rig_h=rig_h)
        )

    def slopes(self, at: int, load: PlantLoad, peak: PlantLoad) -> Slopes:
        """About the plant for these loads."""
        project, plant = self.project, self.design(at, load, peak)
        given, engines = plant.given, plant.generators + plant.spare_generators
        # Past all that the generator's jacket can give, so that the source itself is at work.
        base = PlantLoad(peak.loop_w + 2 * plant.jacket_w + _STEP_W, load.electric_w + _STEP_W)

        def fuel_for(more: PlantLoad) -> Vector:
            before, after = plant.consumption(base), plant.consumption(more)
            litres = float(after.fuel_l_day - before.fuel_l_day)
            return of_fuel(project, litres, float(after.wood_kg_day - before.wood_kg_day)) / _STEP_W

        peak_power = vector(electric_kw=1e-3)
        if plant.generator_kva > given.smallest_generator_kva:
            idling = of_fuel(project, 24 * plant.idle_l_h * plant.generators, 0.0)
            peak_power += (of_plant(engines * plant.generator_kg) + idling) / plant.electric_w
        units_kg = plant.mass_kg - engines * plant.generator_kg - plant.exchanger_kg
        own_power = given.electricity_share / given.efficiency
        largest_w = max(self.design(other, load, peak).unit_heat_w for other in self.like(at))
        return Slopes(
            heat=fuel_for(base._replace(loop_w=base.loop_w + _STEP_W)),
            installed_heat=of_plant(units_kg / max(1.0, plant.capacity_w)) + own_power * peak_power,
            power=fuel_for(base._replace(electric_w=base.electric_w + _STEP_W)),
            peak_power=peak_power,
            free_heat_w=float(plant.consumption(base).recovered_w),
            most_heat_w=(given.units or MOST_BOILERS) * largest_w,
        )


def _others(given: Data, source: Source) -> list[Data]:
    """Wood only where the user burns it, and electric boilers only on the grid."""
    kinds = (
        {"diesel"}
        | ({source.kind} & {"wood"})
        | ({"electric"} if source.power == "grid" else set())
    )
    shared = without(given, *_OF_A_UNIT)
    units = [given, *({**p.values, **shared} for p in SOURCES if p.values["kind"] in kinds)]
    if source.hospital_kw and source.applies("generator_heat") and not source.recovers:
        units += [each | {"generator_heat": True} for each in units]
    by_values = {Source.model_validate(each).model_dump_json(): each for each in units[::-1]}
    return [each for each in units[1:] if any(each is kept for kept in by_values.values())]


def _moved_clear(table: Data, present: Design) -> Data:
    """Plant in the street, or too near a module, is left for the program to place."""
    placed = [plant for plant in present.site.plant if plant.placed]
    roads = streets(present.site.footprints)
    paths = [finding.path[:-1] for finding in stand_off_findings(present, placed)]
    paths += [each.path for each in placed if any(lies_in(each.point, road) for road in roads)]
    keys = [(*path[1:], key) for path in paths for key in ("x_m", "y_m")]
    moved: Data = reduce(lambda data, path: put(data, path, None), keys, table)
    return moved
