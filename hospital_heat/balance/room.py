"""A module as the heat balance sees it: surfaces, air change and gains."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..language import N_
from ..layout.site import SharedWall, Site
from ..layout.walls import placed_openings
from ..physics import air, envelope
from ..physics.constants import ZERO_CELSIUS
from ..physics.envelope import Backing, Outside
from ..physics.values import Values
from ..project.model import Project
from ..project.module import Module
from ..project.site import Climate
from .neighbours import Neighbour, conductance_of
from .ventilation import AirFlows, OutdoorAir

SURFACE_NAMES = {
    "wall": N_("Walls"),
    "curved": N_("Curved walls"),
    "roof": N_("Roof"),
    "floor": N_("Floor"),
    "window": N_("Windows"),
    "door": N_("Doors"),
    "shared": N_("Shared walls"),
}
_HOSTS = {"wall": 0.0, "floor": -1.0}


class Conditions(NamedTuple):
    """The weather of one case, or of many."""

    outdoor: Values
    wind: Values
    ground: Values
    clear_sky: bool = True

    @classmethod
    def of(cls, climate: Climate, outdoor_c: Values | None = None) -> "Conditions":
        """The site's, or the site's with other outdoor temperatures."""
        outdoor_c = climate.outdoor_c if outdoor_c is None else outdoor_c
        ground_c = climate.ground_at(outdoor_c)
        return cls(
            outdoor_c + ZERO_CELSIUS,
            climate.wind_m_s,
            ground_c + ZERO_CELSIUS,
            climate.sky == "clear",
        )

    def behind(self, facing: float) -> Outside | Values:
        """What an outer face with this slope looks onto; the ground, for the floor's."""
        if facing == -1:
            return self.ground
        sky = envelope.clear_sky(self.outdoor) if self.clear_sky else self.outdoor
        return Outside.of(self.outdoor, self.wind, sky, facing)


class Surface(NamedTuple):
    kind: str
    area: float
    facing: float
    """Of the outer face: 1 for a flat roof, −1 for the floor."""
    backing: Backing | None
    """None for a wall shared with another module, which passes no heat outdoors."""
    host: str = ""
    """The mounting whose panels cover part of it."""


class HandRow(NamedTuple):
    surface: Surface
    resistance: float
    """With the fixed films."""
    difference: float
    loss: float


@dataclass(frozen=True)
class Room:
    """Temperatures are in kelvin. A room with a typed specific loss has no surfaces."""

    surfaces: tuple[Surface, ...]
    conditions: Conditions
    indoor: Values
    pressure: float
    air_speed: Values | None
    """None for still air."""
    outdoor_air: OutdoorAir
    loss_factor: float
    specific_loss: Values | None
    """In W/K, where one was typed. It stands for every loss."""
    gains: Values
    neighbours: tuple[Neighbour, ...]
    backings: dict[str, Backing]
    """What lies behind a panel, by its mounting."""

    @property
    def outdoor(self) -> Values:
        return self.conditions.outdoor

    def under(self, conditions: Conditions, insulation: Values = 1.0) -> "Room":
        """The same room in other weather, with its resistances scaled by `insulation`."""
        facings = {*_HOSTS.values(), *[surface.facing for surface in self.surfaces]}
        behind = {facing: conditions.behind(facing) for facing in facings}

        def moved(backing: Backing, facing: float) -> Backing:
            return Backing(backing.resistance * insulation, behind[facing])

        surfaces = [
            Surface(kind, area, facing, backing and moved(backing, facing), host)
            for kind, area, facing, backing, host in self.surfaces
        ]
        backings = {host: moved(self.backings[host], facing) for host, facing in _HOSTS.items()}
        return replace(self, surfaces=tuple(surfaces), conditions=conditions, backings=backings)

    def air_flows(self, temperature: Values) -> AirFlows:
        return self.outdoor_air.flows(
            temperature, self.outdoor, self.conditions.wind, self.pressure
        )

    def air_conductance(self, temperature: Values) -> Values:
        """Of the outdoor air, which is counted in volumes of indoor air."""
        if self.specific_loss is not None:
            return self.specific_loss
        heat_capacity = air.density(temperature, self.pressure) * air.SPECIFIC_HEAT
        return self.loss_factor * self.air_flows(temperature).total * heat_capacity

    def air_loss(self, temperature: Values) -> Values:
        return self.air_conductance(temperature) * (temperature - self.outdoor)

    def to_neighbours(self, temperature: Values) -> Values:
        return sum(n.conductance * n.excess(temperature, self.outdoor) for n in self.neighbours)

    def hand_rows(self) -> list[HandRow]:
        rows = []
        for surface in self.surfaces:
            if surface.backing:
                inside = {"roof": envelope.ROOF_FILM, "floor": envelope.FLOOR_FILM}
                films = inside.get(surface.kind, envelope.WALL_FILM)
                films += 0.0 if surface.kind == "floor" else envelope.OUTSIDE_FILM
                resistance = float(surface.backing.resistance) + films
                difference = float(self.indoor - surface.backing.far_temperature)
                loss = surface.area * difference / resistance
                rows.append(HandRow(surface, resistance, difference, loss))
        return rows

    def hand_load(self) -> float:
        """The EN 12831 style sum with fixed films, net of gains."""
        fabric = sum(row.loss for row in self.hand_rows())
        others = self.air_loss(self.indoor) + self.to_neighbours(self.indoor) - self.gains
        return max(0.0, float(fabric + others))


def room_of(
    project: Project, site: Site, index: int, floating: Mapping[int, float] | None = None
) -> Room:
    """`floating` has the air temperature of the unheated modules, where that is known."""
    module, shared_walls = project.modules[index], site.shared_walls[index]
    room = lone_room(module, project.climate, shared_walls, project.air_speed(module))
    indoor, outdoor, neighbours = float(room.indoor), float(room.outdoor), []
    for shared_wall in shared_walls if room.surfaces else ():
        other = shared_wall.other.indoor_c + ZERO_CELSIUS
        if shared_wall.other.is_unheated:
            other = (floating or {}).get(shared_wall.other_index, outdoor)
        own = outdoor if module.is_unheated else indoor
        densities = (air.density(own, room.pressure), air.density(other, room.pressure))
        conductance = room.loss_factor * conductance_of(shared_wall, module, densities)
        if not shared_wall.other.is_unheated:
            neighbours.append(Neighbour(conductance, other, module.is_unheated))
        elif not module.is_unheated:
            share = max(0.0, indoor - other) / max(1.0, indoor - outdoor)
            neighbours.append(Neighbour(share * conductance, None))
    return replace(room, neighbours=tuple(neighbours))


def lone_room(
    module: Module,
    climate: Climate,
    shared_walls: Sequence[SharedWall] = (),
    air_speed: Values | None = None,
) -> Room:
    """With no heat through its shared walls."""
    conditions, factor = Conditions.of(climate), module.measured_loss_factor or 1.0
    resistances = {"wall": module.envelope_resistance, "floor": module.floor_resistance}
    typed = module.specific_loss_w_m3k
    surfaces = _surfaces(module, conditions, shared_walls) if typed is None else []
    return Room(
        surfaces=tuple(s._replace(area=s.area * factor) for s in surfaces if s.area > 1e-9),
        conditions=conditions,
        indoor=module.indoor_c + ZERO_CELSIUS,
        pressure=air.pressure_at(climate.altitude_m),
        air_speed=air_speed,
        outdoor_air=OutdoorAir.of(module, shared_walls),
        loss_factor=factor,
        specific_loss=typed and typed * module.enclosed_m3 * factor,
        gains=module.total_gains_w,
        neighbours=(),
        backings={
            host: Backing(resistances[host], conditions.behind(facing))
            for host, facing in _HOSTS.items()
        },
    )


def _surfaces(
    module: Module, conditions: Conditions, shared_walls: Sequence[SharedWall]
) -> list[Surface]:
    def outer(kind: str, area: float, facing: float, resistance: float, host: str = "") -> Surface:
        return Surface(kind, area, facing, Backing(resistance, conditions.behind(facing)), host)

    length, width = module.footprint
    upright, curved, curve = module.gross_wall_m2, 0.0, 0.0
    roof, slope = module.roof_m2, module.floor_area_m2 / module.roof_area_m2
    if section := module.section:
        slope = section.roof.facing
        if module.shape == "arch":
            curved, curve = section.side.width * length, section.side.facing
            upright -= curved

    openings: dict[tuple[str, float], float] = {}
    for opening, middle in placed_openings(module):
        hidden = sum(shared_wall.hides(opening, middle) for shared_wall in shared_walls)
        exposed = max(0.0, opening.width_m * opening.height_m - hidden)
        key = (opening.kind, opening.resistance_m2k_w)
        openings[key] = openings.get(key, 0.0) + exposed
    shared = sum(shared_wall.area for shared_wall in shared_walls)
    upright = max(0.0, upright - shared)
    solid = max(0.0, 1 - sum(openings.values()) / (upright + curved)) if upright + curved else 0.0

    fabric = module.envelope_resistance
    return [
        outer("wall", upright * solid, 0.0, fabric, "wall"),
        outer("curved", curved * solid, curve, fabric, "wall"),
        outer("roof", roof, slope, fabric),
        outer("floor", length * width, -1.0, module.floor_resistance, "floor"),
        *(outer(kind, area, 0.0, resistance) for (kind, resistance), area in openings.items()),
        Surface("shared", shared, 0.0, None),
    ]
