"""A module as the heat balance sees it: surfaces, air change and gains."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..language import N_
from ..layout.site import SharedWall
from ..layout.walls import placed_openings
from ..physics import air, envelope
from ..physics.constants import ZERO_CELSIUS
from ..physics.envelope import Backing, Outside
from ..physics.values import Values, maximum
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
_HOSTS = {"wall": 0.0, "floor": -1.0}


class Conditions(NamedTuple):
    """The weather of one case, or of many."""

    outdoor: Values
    wind: Values
    ground: Values
    clear_sky: bool = True

    @classmethod
    def of(cls, climate: Climate, outdoor_c: Values = None) -> "Conditions":
        """The site's, or the site's with other outdoor temperatures."""
        outdoor_c = climate.outdoor_c if outdoor_c is None else outdoor_c
        ground_c = climate.ground_at(outdoor_c)
        return cls(outdoor_c + ZERO_CELSIUS, climate.wind_m_s, ground_c + ZERO_CELSIUS)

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


class Neighbour(NamedTuple):
    conductance: float
    temperature: Values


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
    conductance: Values
    """Of the air change at the set point, or of the whole specific loss, in W/K."""
    gains: Values
    neighbours: tuple[Neighbour, ...]
    backings: dict[str, Backing]
    """What lies behind a panel, by its mounting."""

    @property
    def outdoor(self) -> Values:
        return self.conditions.outdoor

    def under(self, conditions: Conditions, insulation: Values = 1.0) -> "Room":
        """The same room in other weather, with its resistances scaled by `insulation`."""

        def moved(backing: Backing, facing: float) -> Backing:
            return Backing(backing.resistance * insulation, conditions.behind(facing))

        surfaces = (
            s._replace(backing=s.backing and moved(s.backing, s.facing)) for s in self.surfaces
        )
        backings = {host: moved(self.backings[host], facing) for host, facing in _HOSTS.items()}
        return replace(self, surfaces=tuple(surfaces), conditions=conditions, backings=backings)

    def air_loss(self, temperature: Values) -> Values:
        """Air changes count volumes of indoor air, whose density falls as it warms."""
        thinning = self.indoor / temperature if self.surfaces else 1.0
        return self.conductance * thinning * (temperature - self.outdoor)

    def to_neighbours(self, temperature: Values) -> Values:
        """A warmer neighbour earns no credit: it may be switched off."""
        return sum(
            n.conductance * maximum(0.0, temperature - n.temperature) for n in self.neighbours
        )

    def loss_slope(self, temperature: Values) -> Values:
        """Of the two losses above, roughly."""
        colder = (n.conductance * (temperature > n.temperature) for n in self.neighbours)
        return self.conductance + sum(colder)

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
        others = self.air_loss(self.indoor) + self.to_neighbours(self.indoor) - self.gains
        return max(0.0, float(fabric + others))


def room_of(
    module: Module, climate: Climate, joins: Sequence[SharedWall] = (), detailed: bool = False
) -> Room:
    """With `detailed`, a typed specific loss is set aside for the full balance."""
    indoor, conditions = module.indoor_c + ZERO_CELSIUS, Conditions.of(climate)
    pressure, factor = air.pressure_at(climate.altitude_m), module.measured_loss_factor or 1.0
    resistances = {"wall": module.envelope_resistance, "floor": module.floor_resistance}
    backings = {
        host: Backing(resistances[host], conditions.behind(facing))
        for host, facing in _HOSTS.items()
    }
    surfaces: list[Surface] = []
    neighbours: tuple[Neighbour, ...] = ()
    if module.specific_loss_w_m3k is not None and not detailed:
        conductance = module.specific_loss_w_m3k * module.enclosed_m3
    else:
        exchange = module.air_changes_per_h / 3600 * module.enclosed_m3
        conductance = exchange * air.density(indoor, pressure) * air.SPECIFIC_HEAT
        surfaces = _surfaces(module, conditions, joins)
        neighbours = tuple(
            Neighbour(factor * _conductance_of(join, module), join.other.indoor_c + ZERO_CELSIUS)
            for join in joins
        )
    scaled = tuple(s._replace(area=s.area * factor) for s in surfaces if s.area > 1e-9)
    gains = module.total_gains_w
    return Room(
        scaled, conditions, indoor, pressure, conductance * factor, gains, neighbours, backings
    )


def _conductance_of(join: SharedWall, module: Module) -> float:
    walls = module.envelope_resistance + join.other.envelope_resistance
    return join.area / (walls + 2 * envelope.WALL_FILM)


def _surfaces(module: Module, conditions: Conditions, joins: Sequence[SharedWall]) -> list[Surface]:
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
        outer("floor", length * width, -1.0, module.floor_resistance, "floor"),
        *(outer(kind, area, 0.0, resistance) for (kind, resistance), area in openings.items()),
        Surface("shared", shared, 0.0, None),
    ]
