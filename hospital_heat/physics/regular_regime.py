"""The cooling rate m of the regular thermal regime, in which ln θ falls linearly in time.

Tkachenko, Rezydent and Denesiak (2018), eqs. 2 and 3; θ is the excess over the surroundings.
"""

import math
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise

import numpy as np

from .regular_stretch import (
    LEAST_EXCESS_K,
    LEAST_READINGS,
    SETTLED,
    Curve,
    irregular_end,
    irregular_start,
    longest_fall,
    without_spikes,
)
from .straight_line import Floats, block_means, fit_line, student

# The limits below are assumed.
LEAST_FALL = 0.1
"""The share of θ that must be lost within the stretch."""
LEAST_CHANGE_K = 1.0
MOST_SCATTER = 0.2
"""The largest uncertainty from scatter, as a share of the rate."""
MOST_BEND = 3.0
"""The largest ratio between the rates of the stretch's two halves."""
AMBIENT_ERROR_K = 0.5
_INDEPENDENT_BLOCKS = 12


class Unfit(Enum):
    """Why a curve gives no rate."""

    FEW_READINGS = auto()
    FLAT = auto()
    RISING = auto()
    NEAR_AMBIENT = auto()
    SMALL_FALL = auto()
    SCATTERED = auto()
    BENT = auto()


@dataclass(frozen=True)
class LocalRate:
    excess_k: float
    rate_per_s: float


@dataclass(frozen=True)
class RegularRegime:
    rate_per_s: float
    scatter_per_s: float
    """Half the 95 % interval from the readings' departure from the line."""
    stretch_effect_per_s: float
    """How far the rate moves if the first quarter of the stretch is left out; 0.5 % at least."""
    ambient_effect_per_s: float
    """How far the rate moves if θ is off by the stated error throughout."""
    start_s: float
    end_s: float
    start_excess_k: float
    """On the fitted line, as is `end_excess_k`."""
    times_s: Floats = field(compare=False, repr=False)
    """Of the readings that were used."""
    spikes: int
    local_rates: tuple[LocalRate, ...]
    """Over parts of the stretch, from hot to cool; in air, m falls with θ."""

    @property
    def readings(self) -> int:
        return len(self.times_s)

    @property
    def uncertainty_per_s(self) -> float:
        return math.hypot(self.scatter_per_s, self.stretch_effect_per_s, self.ambient_effect_per_s)

    @property
    def end_excess_k(self) -> float:
        return self.start_excess_k * math.exp(-self.rate_per_s * (self.end_s - self.start_s))

    @property
    def mean_excess_k(self) -> float:
        """The θ in the middle of the stretch, to which the rate belongs."""
        return math.sqrt(self.start_excess_k * self.end_excess_k)

    def excess_at(self, time_s: Floats) -> Floats:
        return self.start_excess_k * np.exp(-self.rate_per_s * (time_s - self.start_s))


def regular_regime(
    time_s: Floats,
    excess_k: Floats,
    start_s: float | None = None,
    end_s: float | None = None,
    ambient_error_k: float = AMBIENT_ERROR_K,
    hot_share: float = 0.0,
) -> RegularRegime | Unfit:
    """Fit ln θ by least squares. An end of the stretch that is not given is found.

    Time must not fall; NaN marks a missing reading. The stretch ends where θ falls under 5 K.
    The start is judged by the readings above `hot_share` of the first θ.

    >>> time_s = np.arange(0.0, 3600, 60)
    >>> round(regular_regime(time_s, 50 * np.exp(-4e-4 * time_s)).rate_per_s, 9)
    0.0004
    """
    kept = np.isfinite(excess_k)
    kept &= time_s >= (-math.inf if start_s is None else start_s)
    kept &= time_s <= (math.inf if end_s is None else end_s)
    if len(np.unique(time_s[kept])) < LEAST_READINGS:
        return Unfit.FEW_READINGS
    curve, spike_times = without_spikes(time_s[kept], excess_k[kept])
    if reason := _why_no_fall(curve):
        return reason
    first, last = longest_fall(curve)
    if end_s is not None:
        last = int(np.flatnonzero(curve.smooth_k >= LEAST_EXCESS_K)[-1])
    curve = curve.part(0 if start_s is not None else first, last + 1)
    if end_s is None:
        curve = curve.part(0, irregular_end(curve))
    if start_s is None:
        hot = int((curve.smooth_k >= hot_share * curve.smooth_k.max(initial=0)).sum())
        curve = curve.part(irregular_start(curve.part(0, hot)), len(curve.time_s))
    if len(np.unique(curve.time_s)) < LEAST_READINGS:
        small = not len(curve.time_s) or curve.smooth_k[-1] > (1 - LEAST_FALL) * curve.smooth_k[0]
        return Unfit.SMALL_FALL if small else Unfit.FEW_READINGS
    spikes = int(((spike_times >= curve.time_s[0]) & (spike_times <= curve.time_s[-1])).sum())
    return _fit(curve.time_s, curve.excess_k, spikes, ambient_error_k)


def _why_no_fall(curve: Curve) -> Unfit | None:
    smooth = curve.smooth_k
    least_change = max(LEAST_CHANGE_K, curve.wander_k)
    if (np.maximum.accumulate(smooth) - smooth).max() < least_change:
        return Unfit.RISING if smooth[-1] - smooth[0] >= least_change else Unfit.FLAT
    return Unfit.NEAR_AMBIENT if smooth.max() * (1 - LEAST_FALL) < LEAST_EXCESS_K else None


def _fit(time_s: Floats, excess_k: Floats, spikes: int, error_k: float) -> RegularRegime | Unfit:
    logs = np.log(excess_k)
    line = fit_line(time_s, logs)
    rate = -line.slope
    if rate * (time_s[-1] - time_s[0]) < -math.log(1 - LEAST_FALL):
        return Unfit.SMALL_FALL
    # Residuals are autocorrelated, so a fast logger must not shrink the interval to nothing.
    blocks = block_means(time_s, logs, _INDEPENDENT_BLOCKS)
    scatter = max(
        fit_line(*blocks).slope_error * student(len(blocks[0]) - 2),
        line.slope_error * student(len(logs) - 2),
    )
    halves = [part.rate_per_s for part in _local_rates(time_s, logs, 2)]
    if max(halves, default=0) > MOST_BEND * min(halves, default=0):
        return Unfit.BENT if line.slope_error < MOST_SCATTER * rate else Unfit.SCATTERED
    if scatter > MOST_SCATTER * rate:
        return Unfit.SCATTERED
    later = fit_line(time_s[len(logs) // 4 :], logs[len(logs) // 4 :])
    return RegularRegime(
        rate_per_s=rate,
        scatter_per_s=scatter,
        stretch_effect_per_s=max(abs(later.slope + rate), SETTLED * rate),
        ambient_effect_per_s=abs(fit_line(time_s, error_k / excess_k).slope),
        start_s=float(time_s[0]),
        end_s=float(time_s[-1]),
        start_excess_k=math.exp(line.at(float(time_s[0]))),
        times_s=time_s,
        spikes=spikes,
        local_rates=_local_rates(time_s, logs, min(6, max(2, len(logs) // LEAST_READINGS))),
    )


def _local_rates(time_s: Floats, logs: Floats, count: int) -> tuple[LocalRate, ...]:
    edges = np.linspace(0, len(logs) - 1, count + 1).astype(int)
    parts = [
        slice(first, last + 1) for first, last in pairwise(edges) if time_s[last] > time_s[first]
    ]
    return tuple(
        LocalRate(math.exp(logs[part].mean()), -fit_line(time_s[part], logs[part]).slope)
        for part in parts
    )


@dataclass(frozen=True)
class FreeDecay:
    rate_per_s: float
    asymptote: float


def free_decay(time_s: Floats, temperature: Floats) -> FreeDecay | None:
    """Fit A + B·exp(−m·t), which needs no ambient temperature; None where the curve has no bend.

    In air m falls with θ, which puts A above the room and overstates m: it is a cross-check only.

    >>> time_s = np.arange(0.0, 3600, 60)
    >>> round(free_decay(time_s, 18 + 50 * np.exp(-4e-4 * time_s)).asymptote, 3)
    18.0
    """
    from scipy.optimize import minimize_scalar

    time_s, temperature = block_means(time_s - time_s[0], temperature, 500)

    def misfit(log_rate: float) -> float:
        return fit_line(np.exp(-math.exp(log_rate) * time_s), temperature).residual

    grid = np.log(np.geomspace(0.05, 20, 40) / time_s[-1])
    best = int(np.argmin([misfit(log_rate) for log_rate in grid]))
    if best in (0, len(grid) - 1):
        return None
    bounds = (grid[best - 1], grid[best + 1])
    rate = math.exp(minimize_scalar(misfit, bounds=bounds, options={"xatol": 1e-8}).x)
    return FreeDecay(rate, fit_line(np.exp(-rate * time_s), temperature).intercept)
