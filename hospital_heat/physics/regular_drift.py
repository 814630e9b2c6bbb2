"""The cooling rate along a stretch in air, where it falls with θ and the air itself may drift."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from .regular_regime import LocalRate
from .straight_line import Floats

PARTS = 6
_MOST_INDEPENDENT = 50
"""Residuals are autocorrelated, so a fast logger must not shrink the scatter to nothing."""


@dataclass(frozen=True)
class DriftingRate:
    parts: tuple[LocalRate, ...]
    """At the middles of equal times, from hot to cool."""
    scatter: float
    """About half the 95 % interval of the heat given over the stretch, as a share of it."""


def drifting_rate(time_s: Floats, body_c: Floats, ambient_c: Floats) -> DriftingRate:
    """m = −(dT/dt)/θ, from smooth curves. Air that warms lowers θ, but takes no heat by that.

    It needs five different times, and a θ above zero.

    >>> time_s = np.arange(0.0, 3600, 60)
    >>> rate = drifting_rate(time_s, 18 + 50 * np.exp(-4e-4 * time_s), np.full(60, 18.0))
    >>> {round(part.rate_per_s, 9) for part in rate.parts}
    {0.0004}
    """
    excess_k = body_c - ambient_c
    degree = 3 if len(np.unique(time_s)) > 2 * PARTS else 2
    # Noise is uniform in θ, so a reading's weight in ln θ is θ.
    logs = Polynomial.fit(time_s, np.log(excess_k), degree, w=excess_k)
    warming = Polynomial.fit(time_s, ambient_c, degree).deriv()
    middles = time_s[0] + (np.arange(PARTS) + 0.5) * np.ptp(time_s) / PARTS
    excesses = np.exp(logs(middles))
    rates = -logs.deriv()(middles) - warming(middles) / excesses
    smooth = np.exp(logs(time_s))
    misfit = math.sqrt(float(np.sum((excess_k - smooth) ** 2)) / (len(time_s) - degree - 1))
    at_both_ends = misfit * (degree + 1) * math.sqrt(2 / min(len(time_s), _MOST_INDEPENDENT))
    parts = tuple(map(LocalRate, excesses.tolist(), rates.tolist()))
    return DriftingRate(parts, 2 * at_both_ends / float(np.ptp(smooth)))
