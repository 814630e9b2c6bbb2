"""The random numbers of the sampled nights: scrambled Sobol points from `scipy.stats.qmc`.

That package takes about a second to import, so `scripts/build_sobol.py` stores its first points.
"""

from functools import cache, lru_cache
from importlib import resources
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from ..physics.values import FloatArray

BLOCK = 7
"""The dimensions that one kind of room takes."""
_SEED, _BITS = 1, 30

Points = NDArray[np.uint32]
"""In units of 2⁻³⁰, with a column for each night."""


@lru_cache(maxsize=8)
def _generated(samples: int, dimensions: int) -> Points:
    from scipy.stats import qmc

    sobol = qmc.Sobol(dimensions, bits=_BITS, rng=np.random.default_rng(_SEED))
    shares = sobol.random_base2((samples - 1).bit_length())[:samples]
    return np.asarray(shares.T * 2**_BITS, dtype=np.uint32)


def generated_row(samples: int, dimension: int) -> Points:
    """The sequence is made wider in doublings, so that a row is the same whatever others follow."""
    row: Points = _generated(samples, BLOCK << (dimension // BLOCK).bit_length())[dimension]
    return row


@cache
def stored_rows() -> Points:
    with (resources.files("hospital_heat.resources") / "sobol.npy").open("rb") as file:
        rows: Points = np.load(file)
    return rows


@lru_cache(maxsize=256)
def normal_row(samples: int, dimension: int) -> FloatArray:
    """One dimension, as standard normal numbers."""
    stored = stored_rows()
    is_stored = dimension < stored.shape[0] and samples <= stored.shape[1]
    row = stored[dimension, :samples] if is_stored else generated_row(samples, dimension)
    shares = (row + 0.5) / 2**_BITS  # off 0, which has no quantile
    return np.fromiter(map(NormalDist().inv_cdf, shares.tolist()), float)
