"""How long rooms stay above the outage limit after a failure. Temperatures are in kelvin."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...balance.march import Curve, Moment, Plant, march
from ...balance.newton import Balance, Control
from ...balance.steady import convective_load
from ...balance.time_step import TransientRoom
from ...physics.constants import ZERO_CELSIUS
from ...project.timing import HORIZON_H
from ...sizing import heat_capacity
from ...sizing.cooling_down import cooling_down
from ...sizing.results import ModuleDesign
from .installed import Installed
from .running import Running

_CLEAR_K = 3.0
"""The ground cools with a room, so one that settles closer to the limit may still cross it."""


class Times(NamedTuple):
    hours: tuple[float | None, ...]
    """For each room; None if it stays above the limit for 72 hours."""
    converged: bool = True


def _standing_at(each: Installed, steady: Balance) -> ModuleDesign:
    """The module as if this weather and this state were its design point."""
    module = each.module
    model = replace(module.model, room=each.room, load=float(convective_load(each.room, steady)[0]))
    return replace(
        module, model=model, reached=steady, demand=module.demand._replace(balance=steady)
    )


def _until_limit(moments: Iterator[Moment], starts: Sequence[Balance], limit: float) -> Times:
    hours, airs, converged = [0.0], [[start.air for start in starts]], True
    for moment in moments:
        hours.append(moment.hours)
        airs.append([response.air for response in moment.responses])
        converged &= moment.converged
        if max(airs[-1]) <= limit:
            break
    curves = (Curve(tuple(hours), values) for values in zip(*airs, strict=True))
    return Times(tuple(curve.first_at(limit, rising=False) for curve in curves), converged)


def _limit(each: Installed) -> float:
    return each.project.over_time.outage_limit_c + ZERO_CELSIUS


def with_no_heat(each: Installed, start: Balance) -> Times:
    """The outage study's own run, from this state."""
    moments = cooling_down(each.project, _standing_at(each, start), HORIZON_H)
    return _until_limit(moments, [start], _limit(each))


def _transient(each: Installed, start: Balance, supply: float) -> TransientRoom:
    stores = heat_capacity.capacities(each.project, _standing_at(each, start))
    control = Control([0.0] * len(each.counts), each.counts)
    return TransientRoom(each.room, each.heating(supply), control, start, stores, len(each.members))


def _marched(rooms: Sequence[TransientRoom], plant: Plant, limit: float) -> Times:
    states = [room.steady_state() for room in rooms]
    moments = march(rooms, states, plant, plant.design, HORIZON_H)
    return _until_limit(moments, [room.steady for room in rooms], limit)


def with_fewer_heaters(left: Installed, start: Balance, end: Balance, supply: float) -> Times:
    """The supply is held. The heaters that are lost give nothing from the first moment."""
    if min(start.air, end.air) > _limit(left) + _CLEAR_K:
        return Times((None,))
    plant = Plant(0.0, 0.0, math.inf, supply, float(left.room.open_air))
    return _marched([_transient(left, start, supply)], plant, _limit(left))


def with_less_source(before: Running, after: Running, units: int, source_w: float) -> Times:
    """The pump runs on, so the rooms share what is left and the heat stored in the liquid."""
    project, sets, limit = before.design.project, before.sets, _limit(before.sets[0])
    if min(balance.air for balance in after.balances) > limit + _CLEAR_K:
        return Times((None,) * len(sets))
    pairs = list(zip(sets, before.balances, strict=True))
    capacity = heat_capacity.plant_capacity(project, units) + sum(
        heat_capacity.branch_capacity(project, member, member.fitting_counts)
        for each in sets
        for member in each.members
    )
    outdoor = sets[0].room.open_air
    excess = max(1.0, before.supply - outdoor)
    indoors_w = sum(len(each.members) * start.from_loop.value for each, start in pairs)
    plant = Plant(
        capacity * float(1 - before.cooling / 2 / excess),  # the liquid stores heat at its mean
        float(max(0.0, before.source_w - indoors_w) / excess),
        source_w,
        float(before.supply),
        float(outdoor),
    )
    return _marched(
        [_transient(each, start, float(before.supply)) for each, start in pairs], plant, limit
    )
