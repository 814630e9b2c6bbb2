"""The heat path through each surface: during the first days, and in steady state.

Masonry and earth enter the steady balance with the resistance that they offer at the end of the
wanted warm-up time, under a constant flux. Heaters of that output then warm the room in that time.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..physics import ground
from ..physics.envelope import OUTSIDE_FILM, WALL_FILM, Backing
from ..physics.heavy_fabric import earth, sliced, temperature_rises
from ..physics.slab import Ply
from ..physics.values import Values
from ..project.module import Module
from ..project.timing import OverTime
from .builds import floor_plies, is_heavy, light_ply, roof_plies, wall_plies
from .conditions import Conditions

DEEP_COVER_M = 1.0
"""Under this much earth or more, the settled loss goes to the deep soil."""
_SETTLED_WITHIN = 1.01
_NO_LOSS = Ply(1e3, 0.0)
_STRETCH = 1.4


class HeatPath(NamedTuple):
    resistance: float
    far: str
    """What lies behind, as `Conditions.temperature` names it."""
    exposed: bool = False
    """The outer face meets air and sky, so the resistance is without its film."""
    exponent: float = 1.0
    """Were all resistances k times as large, this one would be k to this power times as large."""

    def backing(self, conditions: Conditions, facing: float, resistance: Values) -> Backing:
        if self.exposed:
            return Backing(resistance, conditions.outside(self.far, facing))
        return Backing(resistance, conditions.temperature(self.far))


@dataclass(frozen=True)
class Construction:
    """A path is None where no heat passes, as through a light wall to another module."""

    plies: tuple[Ply, ...]
    """Its own, without any earth."""
    design: HeatPath | None
    settled: HeatPath | None
    seasonal: HeatPath | None = None
    """Where it differs from the settled path."""
    slices: tuple[Ply, ...] = ()
    """Of heavy fabric and the earth behind it."""
    start: str = "outdoor"
    """The temperature that it has before the heat is switched on."""
    rises: tuple[float, ...] = ()
    """Of its nodes at the design point, for 1 W/m². Empty where the design is for it settled."""

    def once_settled(self, over_a_season: bool) -> "Construction":
        path = self.seasonal if over_a_season and self.seasonal else self.settled
        return replace(self, design=path, rises=())


def _light(plies: tuple[Ply, ...], far: str, exposed: bool = True) -> Construction:
    path = HeatPath(sum(ply.resistance for ply in plies), far, exposed)
    return Construction(plies, path, path)


@dataclass(frozen=True)
class Constructions:
    """Those of one module. `conditions` are the design's, as the module meets them."""

    module: Module
    over_time: OverTime
    conditions: Conditions
    indoor: float

    def wall(self) -> Construction:
        """Above ground."""
        return self._in_air(wall_plies(self.module), "outdoor")

    def sunk_wall(self) -> Construction:
        module = self.module
        resistance = self._round_tube() or ground.wall_resistance(
            module.envelope_resistance, module.floor_resistance, module.floor_depth_m, self._lambda
        )
        return self._on_earth(wall_plies(module), resistance)

    def roof(self) -> Construction:
        module, plies = self.module, roof_plies(self.module)
        if module.setting != "buried":
            return self._in_air(plies, "upstairs" if module.setting == "basement" else "outdoor")
        if resistance := self._round_tube():
            return self._on_earth(plies, resistance)
        cover = Ply(module.cover_m / self._lambda, module.cover_m * self._earth_capacity)
        slices = (*sliced((*plies, cover)), Ply(OUTSIDE_FILM, 0.0))
        far = "soil" if self._is_deep else "outdoor"
        return self._heavy(plies, slices, HeatPath(_resistance(slices), far), far)

    def floor(self) -> Construction:
        module, plies = self.module, floor_plies(self.module)
        length, width = module.footprint
        resistance = self._round_tube() or ground.floor_resistance(
            module.floor_resistance, length * width, 2 * (length + width), module.floor_depth_m,
            self._lambda,
        )  # fmt: skip
        if module.is_under_ground or module.existing or is_heavy(plies):
            return self._on_earth(plies, resistance)
        # Thawing ground stays at 0 °C, so a tent's floor has no earth behind it at first.
        seasonal = HeatPath(module.floor_resistance + resistance, "ground")
        return replace(_light(plies, "ground", exposed=False), seasonal=seasonal)

    def raised_floor(self) -> Construction:
        plies = floor_plies(self.module)
        light = _light(plies, "ground", exposed=False)
        if not is_heavy(plies):
            return light
        return self._heavy(plies, sliced(plies), light.settled, "ground")

    def opening(self, resistance: float) -> Construction:
        walls = wall_plies(self.module)
        held = light_ply(resistance).capacity if is_heavy(walls) else sum(p.capacity for p in walls)
        return _light((Ply(resistance, held),), "outdoor")

    def shared_wall(self) -> Construction:
        """It passes no heat outdoors, but a heavy one must be warmed."""
        plies = wall_plies(self.module)
        if not is_heavy(plies):
            return Construction(plies, None, None)
        start = "soil" if self.module.is_under_ground else "outdoor"
        return self._heavy(plies, sliced(plies), None, start)

    @property
    def _lambda(self) -> float:
        return self.over_time.ground_conductivity_w_mk

    @property
    def _earth_capacity(self) -> float:
        return 1e3 * self.over_time.ground_capacity_kj_m3k

    @property
    def _is_deep(self) -> bool:
        return self.module.setting == "buried" and self.module.cover_m >= DEEP_COVER_M

    def _round_tube(self) -> float | None:
        module, radius = self.module, self.module.width_m / 2
        if (module.setting, module.shape) != ("buried", "tube"):
            return None
        return ground.tube_resistance(radius, module.cover_m + radius, self._lambda)

    def _in_air(self, plies: tuple[Ply, ...], far: str) -> Construction:
        light = _light(plies, far)
        if not is_heavy(plies):
            return light
        # A basement's ceiling is no warmer than the basement, however warm the room above.
        start = min(far, "soil", key=self._temperature) if far == "upstairs" else far
        return self._heavy(plies, sliced(plies), light.settled, start)

    def _on_earth(self, plies: tuple[Ply, ...], resistance: float) -> Construction:
        slices = (*sliced(plies), *earth(resistance, self._lambda, self._earth_capacity))
        settled = HeatPath(_resistance(slices), "soil" if self._is_deep else "shallow")
        start = "soil" if self.module.is_under_ground else "shallow"
        return self._heavy(plies, slices, settled, start)

    def _heavy(
        self, plies: tuple[Ply, ...], slices: tuple[Ply, ...], settled: HeatPath | None, start: str
    ) -> Construction:
        """Designed for the end of the warm-up; or for the settled state, if that takes more."""
        film: tuple[Ply, ...] = (_NO_LOSS,) if settled is None else ()
        if settled and settled.exposed:
            is_calm = settled.far == "upstairs" or self.module.setting != "outdoors"
            film = (Ply(WALL_FILM if is_calm else OUTSIDE_FILM, 0.0),)
        seconds = 3600 * self.over_time.warm_up_h
        rises = temperature_rises(slices + film, seconds)
        # Resistances k times as large act as k times those of a time k times as short.
        earlier = temperature_rises(slices + film, seconds / _STRETCH)[0]
        exponent = 1 - math.log(rises[0] / earlier) / math.log(_STRETCH)
        first_days = HeatPath(rises[0], start, exponent=exponent)
        if settled:
            lasting = self._flux(_resistance(slices + film), settled.far)
            if self._flux(rises[0], start) <= _SETTLED_WITHIN * lasting:
                return Construction(plies, settled, settled, slices=slices, start=start)
        return Construction(plies, first_days, settled, slices=slices, start=start, rises=rises)

    def _temperature(self, of: str) -> float:
        return float(self.conditions.temperature(of))

    def _flux(self, resistance: float, far: str) -> float:
        return (self.indoor - self._temperature(far)) / (WALL_FILM + resistance)


def _resistance(plies: tuple[Ply, ...]) -> float:
    return sum(ply.resistance for ply in plies)
