"""Scrambled Sobol points: the very ones of `scipy.stats.qmc.Sobol`, from its own table.

Importing scipy.stats takes longer than sampling a hospital does.
"""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

_BITS = 30
_SEED = 1
_PLACES = np.arange(_BITS - 1, -1, -1)
Integers = NDArray[np.int64]


@cache
def _table() -> tuple[Integers, Integers]:
    """Each dimension's primitive polynomial, and its first direction numbers."""
    scipy = find_spec("scipy")
    assert scipy and scipy.origin
    with np.load(Path(scipy.origin).parent / "stats" / "_sobol_direction_numbers.npz") as table:
        return table["poly"], table["vinit"]


def _directions(dimension: int) -> Integers:
    polynomial, first = (column[dimension].tolist() for column in _table())
    degree = polynomial.bit_length() - 1
    numbers = first[:degree] if degree else [1] * _BITS
    while len(numbers) < _BITS:
        number = numbers[-degree]
        for back in range(1, degree + 1):
            number ^= (polynomial >> (degree - back) & 1) * numbers[-back] << back
        numbers.append(number)
    return np.array(numbers) << _PLACES


@lru_cache(maxsize=16)
def _scrambling(width: int) -> tuple[NDArray[np.uint8], NDArray[np.uint8]]:
    """Each dimension's shift and its matrix, as random bits."""
    random = np.random.default_rng(_SEED)
    shifts, matrices = (
        random.integers(2, size=size, dtype=np.uint32).astype(np.uint8)
        for size in ((width, _BITS), (width, _BITS, _BITS))
    )
    return shifts, matrices


def uniform(samples: int, width: int, dimension: int) -> NDArray[np.float64]:
    """One coordinate of the first points in a space of `width` dimensions."""
    shifts, matrices = _scrambling(width)
    matrix = np.tril(matrices[dimension], -1) + np.eye(_BITS, dtype=np.int64)
    bits = _directions(dimension)[:, None] >> _PLACES & 1
    points = np.array([shifts[dimension] @ (1 << _PLACES[::-1])])
    for direction in (bits @ matrix.T % 2 @ (1 << _PLACES))[: (samples - 1).bit_length()]:
        points = np.r_[points, points[::-1] ^ direction]  # in the order of the Gray code
    return np.asarray(points[:samples] / 2**_BITS)


@lru_cache(maxsize=256)
def normal(samples: int, width: int, dimension: int) -> NDArray[np.float64]:
    """The same as standard normal numbers."""
    shares = uniform(samples, width, dimension) + 2.0**-31  # off 0, which has no quantile
    return np.array(list(map(NormalDist().inv_cdf, shares.tolist())))
