"""Storing a test's readings in a project, and loading them as arrays."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .. import units as u
from ..language import Joined, Message
from ..physics import polygon
from ..physics.regular_regime import RegularRegime
from ..physics.straight_line import Floats
from ..problems import InputError
from ..project.editing import Data
from ..project.field_tests import MAX_STORED, POWER, FieldTest
from .cooling import Cooling, fit_cooling
from .offer import required

if TYPE_CHECKING:
    from ..readers.logs.logger import Log

_LOGGED = ("inside_c", "outside_c", "wall_c", "power_w")


def guessed_columns(log: "Log", keys: Sequence[str]) -> dict[str, int]:
    """For each key, the place of its likeliest channel or power: the warmest is the inside."""
    means = {
        place: float(np.nanmean(channel.celsius))
        for place, channel in enumerate(log.channels)
        if channel.unit and not channel.doubtful
    }
    order = sorted(means, key=lambda place: -means[place])
    guesses = {"inside_c": order[0]} if order else {}
    if len(order) > 1:
        guesses["outside_c"] = order[-1]
    if len(order) == 3:
        guesses["wall_c"] = order[1]
    if log.powers:
        guesses["power_w"] = 0
    return {key: place for key, place in guesses.items() if key in keys}


def stored_log(
    elapsed_s: Floats,
    columns: Mapping[str, Floats],
    from_s: float = 0.0,
    to_s: float = math.inf,
) -> Data:
    """A test's keys for these columns, which are named by key; None for a key to remove.

    Each column is read at the times of `inside_c`. Past MAX_STORED readings, a run of neighbours
    becomes one: its median, which no spike moves, or for a power its mean, which keeps the energy.
    """
    read = {key: np.isfinite(values) for key, values in columns.items()}
    first = max(from_s, *(elapsed_s[mask][0] for mask in read.values()))
    last = min(to_s, *(elapsed_s[mask][-1] for mask in read.values()))
    time_s = elapsed_s[read["inside_c"] & (elapsed_s >= first) & (elapsed_s <= last)]
    if len(time_s) < 2:
        raise InputError(Message("The chosen columns have no readings together in that time."))
    edges = np.linspace(0, len(time_s), min(MAX_STORED, len(time_s)) + 1).round().astype(int)

    def thinned(values: Floats) -> list[float]:
        return [round(float(np.median(values[start:end])), 3) for start, end in pairwise(edges)]

    kept: Data = dict.fromkeys(_LOGGED) | {"elapsed_s": thinned(time_s)}
    for key, values in columns.items():
        own = elapsed_s[read[key]], values[read[key]]
        if key == "power_w":
            kept[key] = _mean_power(np.array(kept["elapsed_s"]), *own).round(3).tolist()
        else:
            kept[key] = thinned(np.interp(time_s, *own))
    for watts in kept["power_w"] or ():
        if not POWER.low <= watts <= POWER.high:
            message = Message(
                "The log has a power of {power}. Use {allowed}.",
                power=u.WATT(watts),
                allowed=POWER.allowed(),
            )
            raise InputError(message)
    return kept | {"thinned_from": len(time_s) if len(time_s) > MAX_STORED else None}


def _mean_power(kept_s: Floats, time_s: Floats, power_w: Floats) -> Floats:
    """Each reading counts for the nearest kept time, so a thermostat's cycles are not missed."""
    reach = np.diff(kept_s) / 2
    bounds = np.concatenate(([kept_s[0] - reach[0]], kept_s[:-1] + reach, [kept_s[-1] + reach[-1]]))
    places = np.searchsorted(time_s, bounds)
    between = np.interp(kept_s, time_s, power_w)
    return np.array(
        [
            power_w[start:end].mean() if end > start else alone
            for (start, end), alone in zip(pairwise(places), between, strict=True)
        ]
    )


def stored_outline(points_mm: Floats) -> Data:
    """Past MAX_STORED points, the outline is walked in that many equal steps from one tip."""
    points, count = polygon.levelled(points_mm), len(points_mm)
    if count > MAX_STORED:
        points = np.roll(points, -int(points[:, 0].argmin()), axis=0)
        closed = np.vstack((points, points[:1]))
        along = np.concatenate(([0], np.hypot(*np.diff(closed, axis=0).T).cumsum()))
        steps = np.linspace(0, along[-1], MAX_STORED, endpoint=False)
        points = np.column_stack([np.interp(steps, along, axis) for axis in closed.T])
    x, y = points.round(4).T.tolist()
    thinned_from = count if count > MAX_STORED else None
    return {"outline_x_mm": x, "outline_y_mm": y, "thinned_from": thinned_from}


def stored_points(rayleigh: Floats, nusselt: Floats) -> Data:
    """Points are never thinned, since that would hide their scatter."""
    if len(rayleigh) > MAX_STORED:
        raise InputError(
            Message("The file has more than the limit of {limit} points.", limit=MAX_STORED)
        )
    return {
        key: [float(f"{value:.6g}") for value in values]
        for key, values in (("rayleigh", rayleigh), ("nusselt", nusselt))
    }


def columns_of(test: FieldTest, *keys: str) -> list[Floats]:
    columns = [np.array(getattr(test, key), float) for key in keys]
    if len({len(column) for column in columns}) > 1:
        raise InputError(
            Message("These lists must have the same length: {keys}.", keys=Joined(keys))
        )
    return columns


@dataclass(frozen=True, eq=False)
class Readings:
    """A test's log. What was typed stands in for what was logged."""

    time_s: Floats
    inside_c: Floats
    outside_c: Floats
    wall_c: Floats | None
    power_w: Floats | None
    notes: tuple[Message, ...]

    @classmethod
    def of(cls, test: FieldTest) -> "Readings":
        if not test.inside_c:
            raise InputError(Message("Import the log."))
        keys = [key for key in _LOGGED if getattr(test, key)]
        time_s, *columns = columns_of(test, "elapsed_s", *keys)
        if (np.diff(time_s) < 0).any():
            raise InputError(Message("The readings must be in order of time."))
        logged = dict(zip(keys, columns, strict=True))
        typed = {}
        if test.ambient_c is not None or not test.outside_c:
            typed["outside_c"] = np.full(len(time_s), required(test, "ambient_c"))
        if test.heater_w is not None:
            off_s = math.inf if test.heat_off_min is None else 60 * test.heat_off_min
            typed["power_w"] = np.where(time_s <= off_s, test.heater_w, 0.0)
        notes = []
        if typed.keys() & logged.keys():
            notes.append(Message("An entered value is used in place of a logged column."))
        if test.heat_off_min is not None and test.heater_w is None:
            notes.append(Message("The time of switching off is used only if the power is entered."))
        both = logged | typed
        inside, outside = both["inside_c"], both["outside_c"]
        return cls(time_s, inside, outside, both.get("wall_c"), both.get("power_w"), tuple(notes))

    def cooling(
        self, test: FieldTest, ambient_c: Floats | None = None, hot_share: float = 0.0
    ) -> Cooling:
        start_s, end_s = (None if at is None else 60 * at for at in (test.start_min, test.end_min))
        ambient_c = self.outside_c if ambient_c is None else ambient_c
        return fit_cooling(
            self.time_s, self.inside_c, ambient_c, start_s, end_s, test.ambient_error_k, hot_share
        )

    @property
    def excess_k(self) -> Floats:
        return self.inside_c - self.outside_c

    def between(self, start_s: float, end_s: float) -> "Readings":
        return self._only((self.time_s >= start_s) & (self.time_s <= end_s))

    def used_in_fit(self, fit: RegularRegime) -> "Readings":
        """The readings behind a fit: its stretch, less spikes."""
        return self._only(np.isin(self.time_s, fit.times_s) & (self.excess_k > 0))

    def _only(self, kept: NDArray[np.bool_]) -> "Readings":
        wall, power = (None if it is None else it[kept] for it in (self.wall_c, self.power_w))
        return Readings(
            self.time_s[kept], self.inside_c[kept], self.outside_c[kept], wall, power, ()
        )
