"""One module with its heaters and its supply: how many heaters it needs."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import Emitter, FilmPanel, RatedHeater
from ..balance.heating import Circuit, Heating
from ..balance.newton import Balance
from ..balance.room import Room
from ..balance.steady import (
    count_for_set_point,
    free_floating_temperature,
    holds_set_point,
)
from ..physics.air import air_at, altitude_share
from ..physics.constants import ZERO_CELSIUS
from ..physics.values import Values, maximum, minimum, where
from ..project.fittings import MOST_VIEW_SHARE, Group
from ..project.heater import Heater
from ..project.limits import Limits
from ..project.module import Module
from .ducts import duct_loss
from .supply import SupplyConditions


class Demand(NamedTuple):
    needed: float | None
    """The fractional count that reaches the set point; None if no count does."""
    wanted: int | None
    """With the margin."""
    counts: tuple[int, ...]
    """What is installed in each group."""
    balance: Balance
    """At the design point."""
    with_margin: float = 0.0
    """`wanted` before it is rounded up."""

    @property
    def working(self) -> tuple[float, ...]:
        """The heaters of each group that are running at the design point."""
        return tuple(
            min(float(n), most) for n, most in zip(self.balance.counts, self.counts, strict=True)
        )


@dataclass(frozen=True)
class ModuleModel:
    module: Module
    room: Room
    feed: SupplyConditions
    emitters: tuple[Emitter, ...]
    circuit: Circuit
    load: float
    """Of a convective heater; negative where the room needs none."""
    fixed: tuple[int | None, ...]
    """The heaters of each group that are in service; None for the group that is sized."""
    margin: float
    """As entered, or else the one that gives the required probability."""
    what_ifs: dict[Hashable, Demand] = field(
        default_factory=dict, init=False, compare=False, repr=False
    )
    """The checks' answers, which stay with a module that an edit leaves unchanged."""

    @property
    def sized_groups(self) -> list[float]:
        """1 for the group that is sized. Locking changes no figure, so also for one that was."""
        pairs = zip(self.fixed, self.module.heaters, strict=True)
        return [float(count is None or "count" in group.by_lock) for count, group in pairs]

    @property
    def heating(self) -> Heating:
        return Heating(self.emitters, self.circuit, self.feed.coolant.supply_c + ZERO_CELSIUS)

    def reached(self, counts: Sequence[float], start: Balance | None = None) -> Balance:
        return free_floating_temperature(self.room, self.heating, counts, start)

    def demand(self, start: Balance | None = None) -> Demand:
        base = [count or 0 for count in self.fixed]
        if self.module.is_unheated:
            return Demand(0.0, 0, (), self.reached(()))
        balance = self._at_set_point(self.room, start)
        if not holds_set_point(balance):
            return Demand(None, None, tuple(base), self.reached(base))
        needed = float(sum(balance.counts))
        return self.demand_for(needed * (1 + self.margin), needed, balance)

    def demand_for(self, with_margin: float, needed: float, balance: Balance) -> Demand:
        wanted, fixed = int(_whole(with_margin)), sum(filter(None, self.fixed))
        counts = tuple(max(0, wanted - fixed) if count is None else count for count in self.fixed)
        return Demand(needed, wanted, counts, balance, with_margin)

    def wanted_in(self, room: Room, start: Balance | None = None) -> Values:
        """The count with its margin in other weather; infinite where no count is enough."""
        if self.module.is_unheated:
            return 0.0
        balance = self._at_set_point(room, start)
        wanted = _whole(sum(balance.counts) * (1 + self.margin))
        return where(holds_set_point(balance), wanted, math.inf)

    def _at_set_point(self, room: Room, start: Balance | None) -> Balance:
        """The sized group grows beside the fixed ones; if those are too many, they idle."""
        sized = self.sized_groups
        fixed = [0.0 if one else count or 0.0 for one, count in zip(sized, self.fixed, strict=True)]
        base: Sequence[Values] = [0.0] * len(fixed)
        added: Sequence[Values] = fixed if any(fixed) else [1.0] * len(fixed)
        if any(sized):
            short = (
                not any(fixed)
                or free_floating_temperature(room, self.heating, fixed, start).air < room.indoor
            )
            base = [where(short, count, 0.0) for count in fixed]
            added = [where(short, one, count) for one, count in zip(sized, fixed, strict=True)]
        return count_for_set_point(room, self.heating, base, added, start)

    def with_films(self, change: Callable[[FilmPanel], FilmPanel]) -> "ModuleModel":
        emitters = tuple(change(e) if isinstance(e, FilmPanel) else e for e in self.emitters)
        return replace(self, emitters=emitters)

    def with_count_times(self, ratio: Values) -> "ModuleModel":
        """Panels fill one another's view about in step with their count. An entered share stays."""

        def scaled(film: FilmPanel) -> FilmPanel:
            if film.group.view_share is not None:
                return film
            return replace(film, view_share=minimum(MOST_VIEW_SHARE, ratio * film.view_share))

        return self.with_films(scaled)

    def supplied_at(self, supply_c: float) -> "ModuleModel":
        """The same hoses and flows, with the source at another temperature."""
        coolant = self.feed.coolant.model_copy(update={"supply_c": supply_c})
        return replace(self, feed=replace(self.feed, coolant=coolant))


def _whole(heaters: Values) -> Values:
    return maximum(np.ceil(heaters - 1e-6), 1.0 * (heaters > 0))


def air_reynolds(heater: Heater, room: Room) -> float:
    viscosity = air_at(room.indoor, room.pressure).kinematic_viscosity
    return float(heater.air_speed_m_s * heater.height_m / viscosity)


def roughness_of(heater: Heater, room: Room) -> float:
    """C_K. Past the ends of the user's table the nearest row is used, and a check says so."""
    if heater.roughness_table:
        reynolds, factors = zip(*heater.roughness_table, strict=True)
        return float(np.interp(air_reynolds(heater, room), reynolds, factors))
    return heater.measured_roughness_factor or heater.roughness_factor


def emitter_of(
    heater: Heater,
    group: Group,
    room: Room,
    limits: Limits,
    build: ChannelGeometry | None,
    alpha_liquid: float,
    cosine: float,
    view_share: float,
) -> Emitter:
    if heater.kind in ("air", "stove"):
        on_site = heater.output_w * altitude_share(room.pressure, heater.rated_altitude_m)
        if heater.kind == "stove":
            return RatedHeater(on_site, heater.radiant_share)
        return RatedHeater(on_site, 0.0, duct_loss=duct_loss(heater, limits, room, on_site))
    if build is None:
        return RatedHeater(
            heater.output_w, heater.radiant_share, heater.rated_excess_k, heater.on_loop
        )
    roughness = roughness_of(heater, room)
    return FilmPanel(heater, group, build, alpha_liquid, cosine, roughness, view_share)
