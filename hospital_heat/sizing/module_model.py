"""One module with its heaters and its supply: how many heaters it takes."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import Emitter, FilmPanel, RatedHeater, SupplyConditions
from ..balance.room import Room
from ..balance.solver import Balance, convective_load, floating, holding
from ..physics.air import air_at
from ..project.fittings import Group
from ..project.heater import Heater
from ..project.model import Project
from ..project.module import Module


@dataclass(frozen=True)
class Demand:
    needed: float | None
    """The fractional count that holds the set point; None if no count does."""
    wanted: int | None
    """With the margin."""
    counts: tuple[int, ...]
    """What is installed in each group."""
    balance: Balance
    """At the design point."""

    @property
    def working(self) -> tuple[float, ...]:
        """The heaters of each group that are at work at the design point."""
        return tuple(map(min, self.balance.counts, self.counts))


@dataclass(frozen=True)
class ModuleModel:
    module: Module
    room: Room
    feed: SupplyConditions
    emitters: tuple[Emitter, ...]
    load: float
    """Of a convective heater; negative where the room needs none."""

    def demand(self) -> Demand:
        fixed = [group.fixed_count for group in self.module.heaters]
        base = [count or 0 for count in fixed]
        balance = self._holding(base, [float(count is None) for count in fixed])
        if balance is None:
            return Demand(None, None, tuple(base), floating(self.room, self.emitters, base))
        needed = sum(balance.counts)
        wanted = math.ceil(needed * (1 + self.module.margin) - 1e-6)
        wanted = max(wanted, 1) if needed > 0 else 0
        extra = max(0, wanted - sum(base))
        counts = tuple(extra if count is None else count for count in fixed)
        return Demand(needed, wanted, counts, balance)

    def _holding(self, base: Sequence[int], sized: Sequence[float]) -> Balance | None:
        room, emitters, nothing = self.room, self.emitters, [0.0] * len(base)
        if self.load <= 0:
            return convective_load(room, emitters)[1]
        if not any(base):
            direction = sized if any(sized) else [1.0] * len(base)
            return holding(room, emitters, nothing, direction) if base else None
        if any(sized) and floating(room, emitters, base).air < room.indoor:
            return holding(room, emitters, base, sized)
        return holding(room, emitters, nothing, base)

    def with_films(self, change: Callable[[FilmPanel], FilmPanel]) -> "ModuleModel":
        emitters = tuple(change(e) if isinstance(e, FilmPanel) else e for e in self.emitters)
        return replace(self, emitters=emitters)

    def fed(self, feed: SupplyConditions) -> "ModuleModel":
        return replace(
            self, feed=feed, emitters=tuple(replace(e, feed=feed) for e in self.emitters)
        )


def air_reynolds(heater: Heater, room: Room) -> float:
    viscosity = air_at(room.indoor, room.pressure).kinematic_viscosity
    return heater.air_speed_m_s * heater.height_m / viscosity


def roughness_of(heater: Heater, room: Room) -> float:
    """C_K. Past the ends of the user's table the nearest row is used, and a check says so."""
    if heater.roughness_table:
        reynolds, factors = zip(*heater.roughness_table, strict=True)
        return float(np.interp(air_reynolds(heater, room), reynolds, factors))
    return heater.measured_roughness_factor or heater.roughness_factor


def emitter_of(
    project: Project,
    group: Group,
    room: Room,
    feed: SupplyConditions,
    builds: Mapping[str, ChannelGeometry],
    cosine: float,
) -> Emitter:
    name = project.type_name(group)
    heater = project.heaters[name]
    if not heater.is_film:
        return RatedHeater(
            heater.output_w, heater.radiant_share, heater.rated_excess_k, feed, group.series
        )
    backing = (
        None if group.on_partition else {"wall": room.wall, "floor": room.floor}.get(group.mount)
    )
    roughness = roughness_of(heater, room)
    return FilmPanel(heater, group, builds[name], feed, room.pressure, cosine, roughness, backing)
