"""A module as the heat balance sees it: surfaces, air change and gains."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..language import N_
from ..layout.site import SharedWall
from ..layout.walls import placed_openings
from ..physics import air, envelope
from ..physics.constants import ZERO_CELSIUS
from ..physics.envelope import Backing, Outside
from ..project.module import Module
from ..project.site import Climate

SURFACE_NAMES = {
    "wall": N_("Walls"),
    "curved": N_("Curved walls"),
    "roof": N_("Roof"),
    "floor": N_("Floor"),
    "window": N_("Windows"),
    "door": N_("Doors"),
    "shared": N_("Shared walls"),
}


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
    indoor: float
    outdoor: float
    pressure: float
    conductance: float
    """Of the air change at the set point, or of the whole specific loss, in W/K."""
    gains: float
    to_neighbours: float
    """Through shared walls to modules that are kept colder."""
    wall: Backing
    floor: Backing

    def air_loss(self, temperature: float) -> float:
        """Air changes count volumes of indoor air, whose density falls as it warms."""
        thinning = self.indoor / temperature if self.surfaces else 1.0
        return self.conductance * thinning * (temperature - self.outdoor)

    def hand_rows(self) -> list[HandRow]:
        rows = []
        for surface in self.surfaces:
            if surface.backing:
                inside = {"roof": envelope.ROOF_FILM, "floor": envelope.FLOOR_FILM}
                films = inside.get(surface.kind, envelope.WALL_FILM)
                films += 0.0 if surface.kind == "floor" else envelope.OUTSIDE_FILM
                resistance = surface.backing.resistance + films
                difference = self.indoor - surface.backing.far_temperature
                loss = surface.area * difference / resistance
                rows.append(HandRow(surface, resistance, difference, loss))
        return rows

    def hand_load(self) -> float:
        """The EN 12831 style sum with fixed films, net of gains."""
        fabric = sum(row.loss for row in self.hand_rows())
        return max(0.0, fabric + self.air_loss(self.indoor) + self.to_neighbours - self.gains)


def room_of(
    module: Module, climate: Climate, joins: Sequence[SharedWall] = (), detailed: bool = False
) -> Room:
    """With `detailed`, a typed specific loss is set aside for the full balance."""
    indoor, outdoor = module.indoor_c + ZERO_CELSIUS, climate.outdoor_c + ZERO_CELSIUS
    pressure, factor = air.pressure_at(climate.altitude_m), module.measured_loss_factor or 1.0
    wall = Backing(module.envelope_resistance, Outside.of(outdoor, climate.wind_m_s, 0.0))
    floor = Backing(module.floor_resistance, climate.ground_at(climate.outdoor_c) + ZERO_CELSIUS)
    surfaces: list[Surface] = []
    to_neighbours = 0.0
    if module.specific_loss_w_m3k is not None and not detailed:
        conductance = module.specific_loss_w_m3k * module.enclosed_m3
    else:
        exchange = module.air_changes_per_h / 3600 * module.enclosed_m3
        conductance = exchange * air.density(indoor, pressure) * air.SPECIFIC_HEAT
        surfaces = _surfaces(module, climate, joins, floor)
        to_neighbours = factor * sum(_loss_through(join, module) for join in joins)
    scaled = tuple(s._replace(area=s.area * factor) for s in surfaces if s.area > 1e-9)
    gains = module.total_gains_w
    return Room(
        scaled, indoor, outdoor, pressure, conductance * factor, gains, to_neighbours, wall, floor
    )


def _loss_through(join: SharedWall, module: Module) -> float:
    # A warmer neighbour earns no credit: it may be switched off.
    colder_by = max(0.0, module.indoor_c - join.other.indoor_c)
    walls = module.envelope_resistance + join.other.envelope_resistance
    return join.area * colder_by / (walls + 2 * envelope.WALL_FILM)


def _surfaces(
    module: Module, climate: Climate, joins: Sequence[SharedWall], floor: Backing
) -> list[Surface]:
    def outer(kind: str, area: float, facing: float, resistance: float, host: str = "") -> Surface:
        outside = Outside.of(climate.outdoor_c + ZERO_CELSIUS, climate.wind_m_s, facing)
        return Surface(kind, area, facing, Backing(resistance, outside), host)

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
        hidden = sum(join.hides(opening, middle) for join in joins)
        exposed = max(0.0, opening.width_m * opening.height_m - hidden)
        key = (opening.kind, opening.resistance_m2k_w)
        openings[key] = openings.get(key, 0.0) + exposed
    shared = sum(join.area for join in joins)
    upright = max(0.0, upright - shared)
    solid = max(0.0, 1 - sum(openings.values()) / (upright + curved)) if upright + curved else 0.0

    fabric = module.envelope_resistance
    return [
        outer("wall", upright * solid, 0.0, fabric, "wall"),
        outer("curved", curved * solid, curve, fabric, "wall"),
        outer("roof", roof, slope, fabric),
        Surface("floor", length * width, -1.0, floor, "floor"),
        *(outer(kind, area, 0.0, resistance) for (kind, resistance), area in openings.items()),
        Surface("shared", shared, 0.0, None),
    ]
