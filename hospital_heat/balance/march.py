"""Modules and their loop, stepped through time by the second-order backward difference."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..physics.constants import ZERO_CELSIUS
from ..progress import SILENT, Progress
from .newton import LARGEST_STEP_K
from .steady import ROUGH_K
from .time_step import Response, TransientRoom

LONGEST_STEP_S = 7200.0
_MOST_ROUNDS = 25
_NUDGE_K = 0.01
_LEAST_CAPACITY = 1.0

Vector = NDArray[np.float64]


class Stepping(NamedTuple):
    """Steps grow, since temperatures change fastest just after the heat is switched on or off."""

    first_s: float
    growth: float
    last_step_k: float
    """As in `solve`. On long steps the truncation error exceeds that of one Newton iteration."""


FINE, COARSE = Stepping(4.0, 1.1, ROUGH_K), Stepping(200.0, 1.4, 8.0)


@dataclass(frozen=True)
class Plant:
    """The loop's liquid, taken as well mixed. The source holds it at `design` if it can."""

    capacity: float
    hose_conductance: float
    source_w: float
    design: float
    outdoor: float


class Moment(NamedTuple):
    hours: float
    liquid: float
    source_w: float
    responses: Sequence[Response]
    states: Sequence[Sequence[float]]
    converged: bool


@dataclass(frozen=True)
class Curve:
    hours: tuple[float, ...]
    values: tuple[float, ...]

    @classmethod
    def in_celsius(cls, hours: Sequence[float], kelvins: Sequence[float]) -> "Curve":
        return cls(tuple(hours), tuple(kelvin - ZERO_CELSIUS for kelvin in kelvins))

    def first_at(self, level: float, rising: bool) -> float | None:
        """When it first reaches or passes `level`.

        >>> Curve((0, 1, 3), (20, 16, 8)).first_at(12, rising=False)
        2.0
        """
        beyond = [(value - level) * (1 if rising else -1) for value in self.values]
        if beyond[0] >= 0:
            return 0.0
        for (start, before), (end, after) in pairwise(zip(self.hours, beyond, strict=True)):
            if after >= 0:
                return start + (end - start) * before / (before - after)
        return None


def _step_ends(hours: float, stepping: Stepping) -> list[float]:
    ends, step = [stepping.first_s], stepping.first_s
    while ends[-1] < 3600 * hours:
        step = min(step * stepping.growth, LONGEST_STEP_S)
        ends.append(ends[-1] + step)
    return [end / ends[-1] * 3600 * hours for end in ends]


def _balance_liquid(
    rooms: Sequence[TransientRoom], plant: Plant, liquid: float, past: float, rate: float
) -> tuple[float, float]:
    """How much warmer than the guess the liquid ends, and what the source gives.

    source = heaters + hoses + stored. The liquid is the only thing that joins the modules.
    """
    storing = rate * max(_LEAST_CAPACITY, plant.capacity)

    def taken(warmer: float) -> float:
        heat = plant.hose_conductance * (liquid + warmer - plant.outdoor)
        for room in rooms:
            heat += room.copies * float(room.newton.from_loop.after(room.newton.step(warmer)))
        return heat + storing * (liquid + warmer - past)

    wanted = taken(plant.design - liquid) if plant.source_w else 0.0
    if plant.source_w and 0 <= wanted <= plant.source_w:
        return plant.design - liquid, wanted
    given, warmer = min(plant.source_w, max(0.0, wanted)), 0.0
    for _ in range(3):
        now = taken(warmer)
        if abs(given - now) < _NUDGE_K**2 * storing:
            break
        warmer += (given - now) / max(storing, (taken(warmer + _NUDGE_K) - now) / _NUDGE_K)
    return max(-LARGEST_STEP_K, min(warmer, LARGEST_STEP_K)), given


def _end_of_step(
    rooms: Sequence[TransientRoom],
    plant: Plant,
    hours: float,
    liquid: float,
    past: float,
    rate: float,
    last_step_k: float,
) -> Moment:
    for _ in range(_MOST_ROUNDS):
        for room in rooms:
            room.newton.linearise()
        warmer, given = _balance_liquid(rooms, plant, liquid, past, rate)
        liquid, responses, moved = liquid + warmer, [], 0.0
        for room in rooms:
            step = room.newton.step(warmer)
            responses.append(room.respond(step))
            moved = max(moved, float(room.newton.move(step)))
            room.set_supply(liquid - plant.design)
        if moved < last_step_k:
            break
    states = [room.state() for room in rooms]
    return Moment(hours, liquid, given, responses, states, moved < last_step_k)


def march(
    rooms: Sequence[TransientRoom],
    states: Sequence[Sequence[float]],
    plant: Plant,
    liquid: float,
    hours: float,
    progress: Progress = SILENT,
    stepping: Stepping = FINE,
) -> Iterator[Moment]:
    """The end of each step, from these states of the modules and this liquid temperature."""

    def joined(states: Sequence[Sequence[float]], liquid: float) -> Vector:
        return np.array([*chain.from_iterable(states), liquid])

    spans = [slice(*ends) for ends in pairwise(accumulate(map(len, states), initial=0))]
    state = older = joined(states, liquid)
    ends = _step_ends(hours, stepping)
    last = math.inf  # which makes the first step one of first order
    for index, (start, end) in enumerate(pairwise([0.0, *ends])):
        progress(index / len(ends))
        ratio, change = (end - start) / last, state - older
        rate = (1 + 2 * ratio) / (1 + ratio) / (end - start)
        past = (state + ratio**2 / (1 + 2 * ratio) * change).tolist()
        guess = (state + ratio * change).tolist()
        liquid = min(guess[-1], plant.design) if plant.source_w else guess[-1]
        for room, span in zip(rooms, spans, strict=True):
            room.begin(guess[span], past[span], rate, liquid - plant.design)
        moment = _end_of_step(
            rooms, plant, end / 3600, liquid, past[-1], rate, stepping.last_step_k
        )
        older, state, last = state, joined(moment.states, moment.liquid), end - start
        yield moment
