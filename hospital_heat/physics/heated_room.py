"""A room's loss coefficient H and time constant τ, from its air temperature under a known power.

The air follows the outdoors with the lag τ, and the power by P/H in two parts: one with that
lag, as the contents warm, and a quick one, since air alone holds little heat.
"""

import math
from dataclasses import dataclass

import numpy as np

from .straight_line import Floats, block_means, student

LEAST_SWING_K = 2.0
"""Air that moves by less is taken as steady, and shows no time constant; assumed."""
_QUICK_SHARES = (0, 1 / 5, 1 / 10, 1 / 20, 1 / 40)
"""The quick part's lags that are tried, as shares of τ; 0 is none."""
_WORTH_A_QUICK_PART = 0.8
"""It must cut the misfit to this share. Otherwise it may mimic τ while τ fits the noise."""
_RESOLUTION_K = 0.01
_INDEPENDENT_BLOCKS = 12


@dataclass(frozen=True, eq=False)
class HeatedRoom:
    loss_w_k: float
    scatter: float
    """Half the 95 % interval of the loss, as a share of it."""
    time_constant_s: float | None
    fitted_c: Floats


def lagged(time_s: Floats, drive: Floats, lag_s: float) -> Floats:
    """y in lag·y′ = drive − y, starting at the drive, which is linear between readings.

    >>> lagged(np.array([0.0, 1e-9, 60]), np.array([0.0, 1, 1]), 60).round(3).tolist()
    [0.0, 0.0, 0.632]
    """
    steps = np.maximum(np.diff(time_s) / lag_s, 1e-12)
    pushes = np.diff(drive) * np.expm1(-steps) / steps
    behind = [0.0]
    for kept, push in zip(np.exp(-steps).tolist(), pushes.tolist(), strict=True):
        behind.append(kept * behind[-1] + push)
    return np.array(drive + behind, float)


def fit_heated_room(
    time_s: Floats, inside_c: Floats, unheated_c: Floats, power_w: Floats
) -> HeatedRoom | None:
    """`unheated_c` is where the air would settle without heat. None if the readings fix no H."""
    from scipy.optimize import minimize_scalar

    time_s = time_s - time_s[0]
    if np.ptp(block_means(time_s, inside_c, 2 * _INDEPENDENT_BLOCKS)[1]) < LEAST_SWING_K:
        return _steady(time_s, inside_c, unheated_c, power_w)

    def solved(log_lag: float, quick_share: float) -> tuple[Floats, Floats, Floats]:
        """Given the lags, the rest is linear: the terms, their weights and the fitted air."""
        lag = math.exp(log_lag)
        slow, base = lagged(time_s, power_w, lag), lagged(time_s, unheated_c, lag)
        terms = np.column_stack((slow, np.exp(-time_s / lag)))
        if quick_lag := quick_share * lag:
            quick = lagged(time_s, power_w, quick_lag)
            terms = np.column_stack((terms, quick - slow, np.exp(-time_s / quick_lag)))
        weights = np.linalg.lstsq(terms, inside_c - base)[0]
        return terms, weights, base + terms @ weights

    def misfit(log_lag: float, quick_share: float) -> float:
        return float(np.mean((solved(log_lag, quick_share)[2] - inside_c) ** 2))

    grid = np.log(np.geomspace(0.005, 3, 25) * time_s[-1])
    trials = []
    for share in _QUICK_SHARES:
        best = int(np.argmin([misfit(log_lag, share) for log_lag in grid]))
        if 0 < best < len(grid) - 1:
            found = minimize_scalar(misfit, bounds=(grid[best - 1], grid[best + 1]), args=(share,))
            score = (found.fun + _RESOLUTION_K**2) / (_WORTH_A_QUICK_PART if share else 1)
            trials.append((float(score), float(found.x), share))
    if not trials:
        return None
    _, log_lag, share = min(trials)
    terms, weights, fitted = solved(log_lag, share)
    if weights[0] <= 0:
        return None
    per_log_lag = (solved(log_lag + 0.01, share)[0] - terms) @ weights / 0.01
    error = _first_weight_error(time_s, np.column_stack((terms, per_log_lag)), inside_c - fitted)
    return HeatedRoom(float(1 / weights[0]), float(error / weights[0]), math.exp(log_lag), fitted)


def _steady(
    time_s: Floats, inside_c: Floats, unheated_c: Floats, power_w: Floats
) -> HeatedRoom | None:
    power, excess = float(power_w.mean()), float((inside_c - unheated_c).mean())
    if excess <= 0:
        return None
    misses = inside_c - unheated_c - power_w * excess / power
    error = _first_weight_error(time_s, np.ones((len(time_s), 1)), misses)
    return HeatedRoom(power / excess, error / excess, None, np.full(len(time_s), inside_c.mean()))


def _first_weight_error(time_s: Floats, terms: Floats, misses: Floats) -> float:
    # Residuals are autocorrelated, so a fast logger must not shrink the interval to nothing.
    blocks = block_means(time_s, misses, _INDEPENDENT_BLOCKS)[1]
    spread = math.sqrt(float(np.mean(blocks**2)) * len(time_s) / len(blocks))
    sensitivity = float(np.linalg.norm(np.linalg.pinv(terms)[0]))
    return student(max(1, len(blocks) - terms.shape[1])) * spread * sensitivity
