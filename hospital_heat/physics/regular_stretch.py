"""Where in a logged curve the regular regime lies: after filling and settling, before handling."""

import math
from dataclasses import dataclass

import numpy as np

from .straight_line import Floats, block_means, fit_line, student

LEAST_EXCESS_K = 5.0
"""Tkachenko, Rezydent and Denesiak (2018) end a test here, where the error grows large."""
# The limits below are assumed.
LEAST_READINGS = 5
_REHEATING_K = 2.0
SETTLED = 0.005
"""The start is regular once a later one changes the rate by less than this share."""
_LEAST_DRIFT = 0.05
"""An exponent n of m ∝ θⁿ below this is taken for the tail of the irregular start."""
_SUDDEN = 2.0
"""A last drop this many times as fast as the curve before it is not cooling."""
_CONFIDENCE = 0.997
_SEARCH_POINTS = 240


@dataclass(frozen=True, eq=False)
class Curve:
    time_s: Floats
    excess_k: Floats
    smooth_k: Floats
    noise_k: float

    @property
    def wander_k(self) -> float:
        """How far noise alone may carry the smoothed curve from its top to its bottom."""
        return 5 * self.noise_k

    def part(self, first: int, stop: int) -> "Curve":
        """The readings from `first` to before `stop` that have a logarithm."""
        kept = first + np.flatnonzero(self.excess_k[first:stop] > 0)
        return Curve(self.time_s[kept], self.excess_k[kept], self.smooth_k[kept], self.noise_k)


def without_spikes(time_s: Floats, excess_k: Floats) -> tuple[Curve, Floats]:
    """The curve without its isolated outliers, and the times of those."""
    from scipy.ndimage import median_filter

    # A running median leaves a steadily falling curve exactly as it is.
    width = min(31, max(5, len(excess_k) // 100 | 1))
    smooth = median_filter(excess_k, width, mode="nearest")
    # Third differences cancel the curve; 1.4826 turns a median deviation into a standard one.
    noise = 1.4826 * float(np.median(np.abs(np.diff(excess_k, 3)))) / math.sqrt(20)
    noise = min(noise, 4 * float(np.std(excess_k - smooth)))
    step = np.abs(np.gradient(smooth))
    spike = np.abs(excess_k - smooth) > np.maximum(max(_REHEATING_K, 6 * noise), 3 * step)
    kept = ~spike
    smooth = median_filter(excess_k[kept], width, mode="nearest")
    return Curve(time_s[kept], excess_k[kept], smooth, noise), time_s[spike]


def longest_fall(curve: Curve) -> tuple[int, int]:
    """The first and last reading of the unbroken fall in which ln θ drops most."""
    smooth = np.maximum(curve.smooth_k, LEAST_EXCESS_K - 1e-9).tolist()
    reheating = max(_REHEATING_K, curve.wander_k)
    best, top, bottom = (0, 0), 0, 0
    for index, value in enumerate(smooth):
        if value >= smooth[top] or value > smooth[bottom] + reheating:
            top = bottom = index
        elif value < smooth[bottom]:
            bottom = index
            if smooth[top] * smooth[best[1]] > smooth[best[0]] * value:
                best = top, bottom
    fall = curve.smooth_k[best[0] : best[1] + 1]
    # Time spent level at either end is no part of the fall.
    level = min(3 * curve.noise_k, 0.05 * (fall[0] - fall[-1]))
    last = int(np.argmax(fall <= fall[-1] + level)) if fall[-1] >= LEAST_EXCESS_K else len(fall) - 2
    first = int(np.flatnonzero(fall[: max(last, 0) + 1] >= fall[0] - level)[-1])
    return best[0] + first, best[0] + last


def irregular_end(curve: Curve) -> int:
    """The reading at which a last sudden drop begins, as when the probe is pulled out."""
    count = len(curve.time_s)
    if count < 2 * LEAST_READINGS:
        return count
    from scipy.stats import siegelslopes

    later = np.unique(np.linspace(count // 2, count - 1, _SEARCH_POINTS).astype(int))
    time_s, logs = curve.time_s[count // 2 :], np.log(curve.excess_k[count // 2 :])
    if time_s[0] == time_s[-1]:
        return count
    slope, intercept = siegelslopes(np.log(curve.excess_k[later]), curve.time_s[later])
    residuals = logs - (intercept + slope * time_s)
    on_line = residuals > -max(0.05, 6 * float(np.median(np.abs(residuals))))
    last = int(np.flatnonzero(on_line)[-1])
    sudden = logs[-1] - logs[last] < _SUDDEN * slope * (time_s[-1] - time_s[last])
    return count // 2 + last + 1 if sudden else count


def irregular_start(curve: Curve) -> int:
    """The earliest start whose rate agrees with that of every later one, up to half the fall.

    Rates agree within their scatter, beyond the drift with θ that the last half shows.
    """
    if len(np.unique(curve.time_s)) <= LEAST_READINGS:
        return 0
    time_s, logs = block_means(curve.time_s, np.log(curve.excess_k), _SEARCH_POINTS)
    halfway = int(np.flatnonzero(logs >= (logs.max() + logs[-1]) / 2)[-1])
    latest = min(halfway, int(np.searchsorted(time_s, np.unique(time_s)[-LEAST_READINGS:][0])))
    if time_s[latest] == time_s[-1]:
        return 0
    lines = [fit_line(time_s[first:], logs[first:]) for first in range(latest + 1)]
    rates = np.array([-line.slope for line in lines])
    # Noise is uniform in θ, so it grows in ln θ as the body cools.
    noise = _noise_k(time_s[latest // 2 :], logs[latest // 2 :]) / np.exp(logs)
    allowance = student(max(1, len(logs) - latest // 2 - 2), _CONFIDENCE)
    weights = np.array([_slope_weights(time_s, first) for first in range(latest + 1)])
    levels = np.array([logs[first:].mean() for first in range(latest + 1)])
    # With radiation, the exponent at the hot end is up to twice that at the cool end.
    exponent = 2 * _drift_exponent(time_s[latest:], logs[latest:])
    for first in range(latest + 1):
        later = slice(first, None)
        excess = rates[first] - rates[later]
        drift = exponent * (levels[first] - levels[later]) * rates[later]
        unexplained = excess - excess.clip(np.minimum(drift, 0), np.maximum(drift, 0))
        errors = np.linalg.norm((weights[later] - weights[first]) * noise, axis=1)
        if (np.abs(unexplained) <= allowance * errors + SETTLED * np.abs(rates[later])).all():
            break
    # Noise hides the tail of an irregular start; waiting as long again lets it die away.
    return int(np.searchsorted(curve.time_s, time_s[min(2 * first, latest)])) if first else 0


def _slope_weights(time_s: Floats, first: int) -> Floats:
    """What each reading adds to the slope of a line that is fitted from `first` on."""
    centred: Floats = time_s - time_s[first:].mean()
    centred[:first] = 0
    return centred / float(centred @ centred)


def _noise_k(time_s: Floats, logs: Floats) -> float:
    """The scatter of θ about a straight line in ln θ."""
    line = fit_line(time_s, logs)
    residuals = (logs - line.intercept - line.slope * time_s) * np.exp(logs)
    return math.sqrt(float(residuals @ residuals) / max(1, len(logs) - 2))


def _drift_exponent(time_s: Floats, logs: Floats) -> float:
    """n in m ∝ θⁿ, from the curvature of ln θ; 0 where it is small or lost in the noise."""
    if len(np.unique(time_s)) < LEAST_READINGS:
        return 0.0
    centred = (time_s - time_s.mean()) / np.ptp(time_s)
    (bend, slope, _), covariance = np.polyfit(centred, logs, 2, w=np.exp(logs), cov=True)
    if abs(bend) <= max(3 * math.sqrt(abs(covariance[0, 0])), _LEAST_DRIFT * slope**2 / 2):
        return 0.0
    return float(np.clip(2 * bend / max(slope**2, 1e-12), -1, 1))
