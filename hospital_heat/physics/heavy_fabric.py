"""How masonry and earth take up heat in their first days, for one square metre.

Depth is measured as √(resistance · capacity), in √s: heat reaches about √t of it in a time t.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from .slab import Ply, Slab

_FIRST_SLICE = 7.0
_GROWTH = 0.35
"""A slice is `_FIRST_SLICE` deep, and deeper by this share of all that lies before it."""
_DEEPEST_EARTH = 2000.0
"""Four times as far as heat reaches in 72 hours."""
_LEAST_CAPACITY = 1.0


def _edges(before: float, depth: float) -> list[float]:
    """Of the slices of a ply, as shares of its depth."""
    first = _FIRST_SLICE + _GROWTH * before
    ratio = 1 + _GROWTH * depth / first
    count = math.ceil(math.log(ratio) / math.log(1 + _GROWTH))
    if count < 2:
        return [0.0, 1.0]
    return [(ratio ** (step / count) - 1) / (ratio - 1) for step in range(count + 1)]


def sliced(plies: Iterable[Ply]) -> tuple[Ply, ...]:
    """Thin at the inner face, where the temperature bends most."""
    slices, before = [], 0.0
    for resistance, capacity in plies:
        depth = math.sqrt(resistance * capacity)
        shares = [far - near for near, far in pairwise(_edges(before, depth))]
        slices += [Ply(share * resistance, share * capacity) for share in shares]
        before += depth
    return tuple(slices)


def earth(resistance: float, conductivity: float, capacity: float) -> tuple[Ply, ...]:
    """Slices of earth that settles on this resistance. `capacity` is in J/(m³·K).

    They are the shells round a spherical cavity of radius λ·R. That takes up heat as a half-space
    does at first, and then settles: R(t) = R·(1 − erfcx(√(t/(λ·C))/R)).
    """
    radius, depth = conductivity * resistance, _DEEPEST_EARTH * math.sqrt(conductivity / capacity)
    radii = [1 + share * depth / radius for share in _edges(0.0, _DEEPEST_EARTH)]
    shells = (
        Ply(resistance * (1 / near - 1 / far), capacity * radius * (far**3 - near**3) / 3)
        for near, far in pairwise(radii)
    )
    return (*shells, Ply(resistance / radii[-1], 0.0))


@lru_cache(maxsize=256)
def temperature_rises(slices: Sequence[Ply], seconds: float) -> tuple[float, ...]:
    """Of each node, after 1 W/m² has entered the inner face for so long. The far side is held.

    The first is thus the resistance that the slices offer at that time.

    >>> brick = sliced([Ply(0.51 / 0.78, 0.51 * 1408e3)])
    >>> round(temperature_rises(brick, 12 * 3600)[0], 2)  # 2·√(t/(π·λ·C))
    0.22
    """
    chain = Slab.of(slices, 0.0, cuts=1)
    links = np.array(chain.links)
    conductances = np.diag(links + np.r_[0.0, links[:-1]]) - np.diag(links[:-1], -1)
    scale = np.maximum(chain.capacities, _LEAST_CAPACITY) ** -0.5
    rates, modes = np.linalg.eigh(scale[:, None] * conductances * scale)  # of the lower triangle
    ages = np.maximum(rates * seconds, 1e-12)
    gathered = seconds * -np.expm1(-ages) / ages
    return tuple((scale * (modes @ (gathered * modes[0])) * scale[0]).tolist())
