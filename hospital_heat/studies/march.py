"""Modules and their loop, stepped through time by the second-order backward difference."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..physics.constants import ZERO_CELSIUS
from .progress import SILENT, Progress
from .shelter import Response, Shelter, Vector

FIRST_STEP_S = 4.0
GROWTH = 1.1
LONGEST_STEP_S = 7200.0
TOLERANCE_K = 0.2
_MOST_ROUNDS = 25
_LARGEST_MOVE_K = 30.0
_KELVIN_PER_DUTY = 10.0
_NUDGE_K = 0.01
_LEAST_CAPACITY = 1.0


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
    states: Sequence[Vector]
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


def _step_ends(hours: float) -> list[float]:
    """Steps grow, since all is fastest just after the heat is switched on or off."""
    ends, step = [FIRST_STEP_S], FIRST_STEP_S
    while ends[-1] < 3600 * hours:
        step = min(step * GROWTH, LONGEST_STEP_S)
        ends.append(ends[-1] + step)
    return [end / ends[-1] * 3600 * hours for end in ends]


class _Step:
    """One implicit step. The liquid is the only thing that joins the modules."""

    def __init__(self, shelters: Sequence[Shelter], plant: Plant, thermostat: bool) -> None:
        self.shelters, self.plant, self.thermostat = shelters, plant, thermostat

    def _balance_liquid(self, liquid: float, past: float, rate: float) -> tuple[float, float]:
        """How much warmer than the guess the liquid ends, and what the source gives."""
        plant, storing = self.plant, rate * max(_LEAST_CAPACITY, self.plant.capacity)

        def taken(warmer: float) -> float:
            heaters = sum(
                shelter.copies * shelter.respond(warmer, self.thermostat).from_loop
                for shelter in self.shelters
            )
            hoses = plant.hose_conductance * (liquid + warmer - plant.outdoor)
            return heaters + hoses + storing * (liquid + warmer - past)

        wanted = taken(plant.design - liquid)
        if plant.source_w and 0 <= wanted <= plant.source_w:
            return plant.design - liquid, wanted
        given, warmer = min(plant.source_w, max(0.0, wanted)), 0.0
        for _ in range(3):
            now = taken(warmer)
            slope = max(storing, (taken(warmer + _NUDGE_K) - now) / _NUDGE_K)
            step = (given - now) / slope
            warmer += step
            if abs(step) < _NUDGE_K:
                break
        return warmer, given

    def solve(
        self, hours: float, guess: Vector, past: Vector, rate: float, spans: Sequence[slice]
    ) -> tuple[Vector, Moment]:
        """The last entry of each vector is the liquid."""
        before = past.tolist()
        for _ in range(_MOST_ROUNDS):
            now = guess.tolist()
            for shelter, span in zip(self.shelters, spans, strict=True):
                shelter.linearise(now[span], before[span], rate, now[-1])
            warmer, given = self._balance_liquid(now[-1], before[-1], rate)
            responses = [shelter.respond(warmer, self.thermostat) for shelter in self.shelters]
            pairs = list(zip(self.shelters, responses, strict=True))
            throttled = max(abs(response.duty - shelter.duty) for shelter, response in pairs)
            nodes = [node for shelter, it in pairs for node in shelter.finish(it, warmer)]
            state = np.array([*nodes, now[-1] + warmer])
            moved = float(np.abs(state - guess).max())
            converged = max(moved, _KELVIN_PER_DUTY * throttled) < TOLERANCE_K
            if moved > _LARGEST_MOVE_K:
                state = guess + (state - guess) * _LARGEST_MOVE_K / moved
            guess = state
            if converged:
                break
        states = [guess[span] for span in spans]
        return guess, Moment(hours, float(guess[-1]), given, responses, states, converged)


def march(
    shelters: Sequence[Shelter],
    states: Sequence[Sequence[float]],
    plant: Plant,
    liquid: float,
    hours: float,
    thermostat: bool = True,
    progress: Progress = SILENT,
) -> Iterator[Moment]:
    """The end of each step, from these states of the modules and this liquid temperature."""
    bounds = np.cumsum([0, *map(len, states)]).tolist()
    spans = [slice(start, end) for start, end in pairwise(bounds)]
    state = older = np.array([*(node for nodes in states for node in nodes), liquid])
    step, ends = _Step(shelters, plant, thermostat), _step_ends(hours)
    last = math.inf  # which makes the first step one of first order
    for index, (start, end) in enumerate(pairwise([0.0, *ends])):
        progress(index / len(ends))
        ratio, change = (end - start) / last, state - older
        rate = (1 + 2 * ratio) / (1 + ratio) / (end - start)
        past = state + ratio**2 / (1 + 2 * ratio) * change
        guess = state + ratio * change
        if plant.source_w and state[-1] <= plant.design:
            guess[-1] = min(guess[-1], plant.design)
        older, last = state, end - start
        state, moment = step.solve(end / 3600, guess, past, rate, spans)
        yield moment
