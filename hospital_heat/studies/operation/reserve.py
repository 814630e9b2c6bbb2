"""The supply and the heat that keep the required probability in some weather. In kelvin."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...balance.steady import supply_for_set_point
from ...physics.values import FloatArray, Values
from ...sizing.design import Design
from ...sizing.nights import Nights
from ...sizing.probability import wanted_chance
from .installed import installed_in

NIGHTS = 256
SAMPLING_ALLOWANCE = 0.01
"""Added to the required probability, since these are fewer nights than the design's."""
_IDLE_K = 0.5
"""A supply this close to the room's air gives no heat."""


class Reserve(NamedTuple):
    supply: Values
    """0 where the loop may stay off."""
    rooms_w: Values
    """What all rooms together take from the loop."""


def with_reserve(
    design: Design, outdoor_c: Values, wind_m_s: Values, highest: float, tick: Callable[[], object]
) -> Reserve:
    """The design's uncertainties are sampled around this weather, with and without wind."""
    outdoor, wind = np.broadcast_arrays(outdoor_c, wind_m_s)
    pairs = np.stack([np.stack([outdoor, wind], -1), np.stack([outdoor, 0.0 * wind], -1)])
    weathers, back = np.unique(pairs.reshape(-1, 2), axis=0, return_inverse=True)
    around = weathers[:, :1], weathers[:, 1:]  # a row for each weather, a column for each night
    chance = min(1.0, wanted_chance(design.project) + SAMPLING_ALLOWANCE)

    def percentile(values: Values) -> FloatArray:
        nights = np.broadcast_to(values, (len(weathers), NIGHTS))
        return np.asarray(np.quantile(nights, chance, axis=1, method="inverted_cdf"))

    supply = np.zeros(len(weathers))
    rooms_w: Values = 0.0
    for each in installed_in(design, *around):
        if not any(each.on_loop):
            continue
        tick()
        nights = Nights(design.project, NIGHTS, design.tested, around)
        room, heating, loss, start = nights.of_module(each.module.model, each.module.demand.balance)
        heating = heating._replace(circuit=each.heating(highest).circuit, supply=highest)
        needed, balance = supply_for_set_point(
            room, heating, [n / loss for n in each.counts], start
        )
        own = percentile(needed) if balance.converged else np.full(len(weathers), highest)
        supply = np.maximum(supply, np.where(own > room.indoor + _IDLE_K, own, 0.0))
        rooms_w = rooms_w + len(each.members) * np.maximum(0.0, loss * balance.from_loop.value)
    found = (each[back].reshape(pairs.shape[:-1]).max(0) for each in (supply, percentile(rooms_w)))
    return Reserve(*(each if each.ndim else float(each) for each in found))
