"""A logged cooling curve's rate, or in words why it has none."""

from dataclasses import dataclass

import numpy as np

from ..language import Message
from ..physics import regular_regime as regime
from ..physics.regular_regime import FreeDecay, RegularRegime, Unfit
from ..physics.regular_stretch import LEAST_EXCESS_K, LEAST_READINGS
from ..physics.straight_line import Floats
from ..problems import InputError
from ..units import CELSIUS, KELVIN, PER_SECOND, PERCENT

NOTABLE_DRIFT = 0.2
"""A rate that changes by more than this share along the stretch is pointed out; assumed."""
NOTABLE_MISMATCH = 0.5
"""So is a fit with a free ambient temperature whose rate differs by this share; assumed."""


class UnfitCurve(InputError):
    def __init__(self, reason: Unfit, message: Message) -> None:
        super().__init__(message)
        self.reason = reason


@dataclass(frozen=True)
class Cooling:
    samples: int
    """All readings, inside the stretch or not."""
    fit: RegularRegime
    free: FreeDecay | None
    """A + B·exp(−m·t) over the stretch, in °C: a cross-check on the ambient."""
    ambient_notes: tuple[Message, ...]
    """Signs of a wrong ambient temperature."""
    stretch_notes: tuple[Message, ...]
    """What was left out."""

    @property
    def notes(self) -> tuple[Message, ...]:
        return self.ambient_notes + self.stretch_notes


def fit_cooling(
    elapsed_s: Floats,
    body_c: Floats,
    ambient_c: float | Floats,
    start_s: float | None = None,
    end_s: float | None = None,
    ambient_error_k: float = regime.AMBIENT_ERROR_K,
    hot_share: float = 0.0,
) -> Cooling:
    """`ambient_c` may be a second logged column. NaN marks a missing reading.

    Raises `UnfitCurve`, an InputError, for a curve that gives no rate.
    """
    if start_s is not None and end_s is not None and start_s >= end_s:
        raise InputError(Message("The fitted interval must end after it starts."))
    excess_k = body_c - ambient_c
    read = np.isfinite(excess_k)
    fit = regime.regular_regime(elapsed_s, excess_k, start_s, end_s, ambient_error_k, hot_share)
    if isinstance(fit, Unfit):
        raise UnfitCurve(fit, _refusal(fit))
    inside = read & (elapsed_s >= fit.start_s) & (elapsed_s <= fit.end_s)
    free = regime.free_decay(elapsed_s[inside], body_c[inside])
    notes = []
    hot, cool = fit.local_rates[0], fit.local_rates[-1]
    if abs(hot.rate_per_s - cool.rate_per_s) > NOTABLE_DRIFT * fit.rate_per_s:
        notes.append(
            Message(
                "The cooling rate changes from {first} at {hot} above ambient to {last} at "
                "{cool}. Some fall is normal in air, but check the ambient temperature too.",
                first=PER_SECOND(hot.rate_per_s),
                hot=KELVIN(hot.excess_k),
                last=PER_SECOND(cool.rate_per_s),
                cool=KELVIN(cool.excess_k),
            )
        )
    if free and abs(free.rate_per_s - fit.rate_per_s) > NOTABLE_MISMATCH * fit.rate_per_s:
        notes.append(
            Message(
                "If the ambient temperature is fitted too, the result is {ambient} and {rate}.",
                ambient=CELSIUS(free.asymptote),
                rate=PER_SECOND(free.rate_per_s),
            )
        )
    ambient_notes, notes = tuple(notes), []
    if fit.spikes:
        notes.append(Message("Outliers left out: {count}.", count=fit.spikes))
    if end_s is not None and (read & (elapsed_s > fit.end_s) & (elapsed_s <= end_s)).any():
        notes.append(
            Message(
                "The fitted interval ends early, where the temperature is less than {least} "
                "above ambient.",
                least=KELVIN(LEAST_EXCESS_K),
            )
        )
    return Cooling(int(np.isfinite(body_c).sum()), fit, free, ambient_notes, tuple(notes))


def _refusal(reason: Unfit) -> Message:
    return {
        Unfit.FEW_READINGS: Message(
            "The curve is too short. It needs {count} falling readings that are at least {least} "
            "above ambient. Log for longer, or more often.",
            count=LEAST_READINGS,
            least=KELVIN(LEAST_EXCESS_K),
        ),
        Unfit.FLAT: Message(
            "The curve is flat: it falls by less than {least}, or by less than its noise. Check "
            "the column, and log for longer with the heat off.",
            least=KELVIN(regime.LEAST_CHANGE_K),
        ),
        Unfit.RISING: Message(
            "The curve is rising, not cooling. Check the column, and log with the heat off."
        ),
        Unfit.NEAR_AMBIENT: Message(
            "The curve is too close to the ambient temperature, or below it. Only readings over "
            "{least} above ambient are used. Check the ambient temperature, or start hotter.",
            least=KELVIN(LEAST_EXCESS_K),
        ),
        Unfit.SMALL_FALL: Message(
            "The curve is too short: its difference from ambient falls by less than {least}. Log "
            "for longer.",
            least=PERCENT(100 * regime.LEAST_FALL),
        ),
        Unfit.SCATTERED: Message(
            "The readings scatter too much: the rate is uncertain by more than {most}. "
            "Shield the probe from draughts, or log for longer.",
            most=PERCENT(100 * regime.MOST_SCATTER),
        ),
        Unfit.BENT: Message(
            "The curve has no interval with a steady cooling rate: the rate changes by a factor "
            "of more than {factor}. Check the ambient temperature, or choose the interval "
            "yourself.",
            factor=round(regime.MOST_BEND),
        ),
    }[reason]
