"""A module as the heat balance sees it: surfaces, air change and gains."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..language import N_
from ..layout.site import SharedWall, Site
from ..layout.walls import placed_openings
from ..physics import air, envelope
from ..physics.constants import ZERO_CELSIUS
from ..physics.envelope import Backing
from ..physics.values import Values
from ..project.model import Project
from ..project.module import Module
from ..project.shelter import UNDER_GROUND
from ..project.site import Climate
from ..project.timing import OverTime
from .conditions import Conditions as Conditions
from .conditions import Setting
from .construction import Construction, Constructions
from .neighbours import Neighbour, conductance_of
from .ventilation import AirFlows, OutdoorAir

SURFACE_NAMES = {
    "wall": N_("Walls"),
    "curved": N_("Curved walls"),
    "sunk": N_("Walls below ground"),
    "roof": N_("Roof"),
    "floor": N_("Floor"),
    "window": N_("Windows"),
    "door": N_("Doors"),
    "shared": N_("Shared walls"),
}
_HOSTS = {"wall": "wall", "curved": "wall", "sunk": "wall", "floor": "floor"}


class Surface(NamedTuple):
    kind: str
    area: float
    facing: float
    """Of the outer face: 1 for a flat roof, −1 for the floor."""
    backing: Backing | None
    """None for a wall shared with another module, which passes no heat outdoors."""
    construction: Construction
    host: str = ""
    """The mounting whose panels cover part of it."""

    @classmethod
    def of(
        cls, kind: str, area: float, facing: float, built: Construction, conditions: Conditions
    ) -> "Surface":
        path = built.design
        backing = path and path.backing(conditions, facing, path.resistance)
        return cls(kind, area, facing, backing, built, _HOSTS.get(kind, ""))

    def under(self, conditions: Conditions, insulation: Values) -> "Surface":
        if self.backing is None or (path := self.construction.design) is None:
            return self
        scale = insulation if path.exponent == 1 else insulation**path.exponent
        backing = path.backing(conditions, self.facing, self.backing.resistance * scale)
        return self._replace(backing=backing)

    def settled(self, conditions: Conditions, over_a_season: bool) -> "Surface":
        built = self.construction.once_settled(over_a_season)
        return Surface.of(self.kind, self.area, self.facing, built, conditions)


class HandRow(NamedTuple):
    surface: Surface
    resistance: float
    """With the fixed films."""
    difference: float
    loss: float


@dataclass(frozen=True)
class Room:
    """Temperatures are in kelvin. A room with an entered specific loss has no surfaces."""

    surfaces: tuple[Surface, ...]
    conditions: Conditions
    indoor: Values
    pressure: float
    air_speed: Values | None
    """None for still air."""
    outdoor_air: OutdoorAir
    loss_factor: float
    specific_loss: Values | None
    """In W/K, where one was entered. It stands for every loss."""
    gains: Values
    neighbours: tuple[Neighbour, ...]
    hosts: dict[str, Surface]
    """What lies behind a panel, by its mounting."""
    setting: Setting

    @cached_property
    def backings(self) -> dict[str, Backing]:
        return {host: each.backing for host, each in self.hosts.items() if each.backing}

    @property
    def is_warming(self) -> bool:
        """Whether the design point finds masonry or earth still taking up heat."""
        return any(surface.construction.rises for surface in self.surfaces)

    @property
    def outdoor(self) -> Values:
        """The air that surrounds and ventilates the module."""
        return self.conditions.outdoor

    @property
    def open_air(self) -> Values:
        """The air around the outdoor hoses."""
        return self.conditions.temperature("yard")

    @property
    def cold_air(self) -> Values:
        """Before the heat is switched on."""
        return self.conditions.soil if self.setting.kind in UNDER_GROUND else self.outdoor

    def under(self, conditions: Conditions, insulation: Values = 1.0) -> "Room":
        """The same room in other weather, with its resistances scaled by `insulation`."""
        conditions = self.setting.local(conditions)
        surfaces = tuple(each.under(conditions, insulation) for each in self.surfaces)
        hosts = {host: each.under(conditions, insulation) for host, each in self.hosts.items()}
        return replace(self, surfaces=surfaces, conditions=conditions, hosts=hosts)

    def settled(self, over_a_season: bool = False) -> "Room":
        """Once masonry and earth are warm. Over a season, so is the ground under a tent."""
        weather = self.conditions
        surfaces = tuple(each.settled(weather, over_a_season) for each in self.surfaces)
        hosts = {host: each.settled(weather, over_a_season) for host, each in self.hosts.items()}
        return replace(self, surfaces=surfaces, hosts=hosts)

    def air_flows(self, temperature: Values) -> AirFlows:
        return self.outdoor_air.flows(
            temperature, self.outdoor, self.conditions.wind, self.pressure
        )

    def heated_flows(self, temperature: Values) -> AirFlows:
        """Less the share that heat recovery makes up for."""
        return self.outdoor_air.to_be_heated(self.air_flows(temperature), temperature, self.outdoor)

    def air_conductance(self, temperature: Values) -> Values:
        """Of the outdoor air, which is counted in volumes of indoor air."""
        if self.specific_loss is not None:
            return self.specific_loss
        heat_capacity = air.density(temperature, self.pressure) * air.SPECIFIC_HEAT
        return self.loss_factor * self.heated_flows(temperature).total * heat_capacity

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
                if isinstance(surface.backing.behind, envelope.Outside):
                    films += envelope.OUTSIDE_FILM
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
    room = lone_room(
        module, project.climate, shared_walls, project.air_speed(module), project.over_time
    )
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
    over_time: OverTime | None = None,
) -> Room:
    """With no heat through its shared walls."""
    setting = Setting.of(module)
    factor = (module.measured_loss_factor or 1.0) * module.height_factor
    conditions, indoor = setting.local(Conditions.of(climate)), module.indoor_c + ZERO_CELSIUS
    built = Constructions(module, over_time or OverTime(), conditions, indoor)
    is_raised = climate.floor_is_raised and not module.is_under_ground
    every = _surfaces(built, shared_walls, is_raised)
    by_kind = {surface.kind: surface for surface in every}
    typed = module.specific_loss_w_m3k
    surfaces = every if typed is None else []
    return Room(
        surfaces=tuple(s._replace(area=s.area * factor) for s in surfaces if s.area > 1e-9),
        conditions=conditions,
        indoor=indoor,
        pressure=air.pressure_at(climate.altitude_m),
        air_speed=air_speed,
        outdoor_air=OutdoorAir.of(module, shared_walls),
        loss_factor=factor,
        specific_loss=typed and typed * module.enclosed_m3 * factor,
        gains=module.total_gains_w,
        neighbours=(),
        hosts={"wall": by_kind.get("sunk", by_kind["wall"]), "floor": by_kind["floor"]},
        setting=setting,
    )


def _surfaces(
    built: Constructions, shared_walls: Sequence[SharedWall], is_raised: bool
) -> list[Surface]:
    module = built.module
    length, width = module.footprint
    upright, curved, curve = module.gross_wall_m2, 0.0, 0.0
    roof, slope = module.roof_m2, module.floor_area_m2 / module.roof_area_m2
    if section := module.section:
        slope = section.roof.facing
        if module.shape in ("arch", "tube"):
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

    sunk = module.sunk_share
    wall, lower = built.sunk_wall() if sunk == 1 else built.wall(), sunk % 1
    parts = [
        ("wall", upright * solid * (1 - lower), 0.0, wall),
        ("curved", curved * solid * (1 - lower), curve, wall),
        *([("sunk", (upright + curved) * solid * lower, 0.0, built.sunk_wall())] if lower else []),
        ("roof", roof, slope, built.roof()),
        ("floor", length * width, -1.0, built.raised_floor() if is_raised else built.floor()),
        *((kind, area, 0.0, built.opening(own)) for (kind, own), area in openings.items()),
        *([("shared", shared, 0.0, built.shared_wall())] if shared else []),
    ]
    return [Surface.of(*part, built.conditions) for part in parts]
