"""The heat balance of a module's hoses and heaters, as a network. Temperatures are in kelvin.

Every piece draws k·(T − T_supply) + s, where T is the liquid along it. So the liquid cools
exponentially in each, and all temperatures are linear in the air and in each group's s.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..physics.values import Values
from .heaters import HeaterOutput
from .heating import Delivery, at_module
from .room import Room

HOSE = -1


class Piece(NamedTuple):
    """A hose, or one heater of a group."""

    group: int
    conductance: float = 0.0
    """Of a hose, to the room's air."""


class Passage(NamedTuple):
    """The liquid in one piece. Temperatures are counted from the supply."""

    inlet: float
    outlet: float
    heat: float


@dataclass(frozen=True)
class Topology:
    paths: tuple[tuple[int, ...], ...]
    """For each string, its pieces from manifold to manifold. Mains stand in several."""
    size: int

    @cached_property
    def strings_in(self) -> tuple[tuple[int, ...], ...]:
        found: list[list[int]] = [[] for _ in range(self.size)]
        for string, path in enumerate(self.paths):
            for piece in path:
                found[piece].append(string)
        return tuple(map(tuple, found))

    @cached_property
    def order(self) -> tuple[int, ...]:
        """Each piece comes after all that feed it: no path reaches it with more left to go."""
        left = [0] * self.size
        for path in self.paths:
            for to_go, piece in enumerate(reversed(path)):
                left[piece] = max(left[piece], to_go)
        return tuple(sorted(range(self.size), key=left.__getitem__, reverse=True))

    def flows(self, of_strings: Sequence[float]) -> list[float]:
        """Mass is kept: a piece carries the strings that pass through it."""
        return [sum(of_strings[string] for string in strings) for strings in self.strings_in]


def draw_at_supply(output: HeaterOutput, slope: float, supply: Values) -> Values:
    """A group's s."""
    return output.drawn + slope * (supply - output.liquid)


@dataclass(frozen=True)
class Network:
    topology: Topology
    pieces: Sequence[Piece]
    rates: Sequence[float]
    """Flow times specific heat of each string, in W/K."""
    slopes: Sequence[float]
    """The k of each group's heaters."""

    def solve(self, air: float, draws: Sequence[float]) -> list[Passage]:
        """For `air` counted from the supply, and each group's s."""
        topology, rates = self.topology, self.rates
        arriving = [0.0] * len(rates)
        passages = [Passage(0.0, 0.0, 0.0)] * len(self.pieces)
        for at in topology.order:
            (group, conductance), strings = self.pieces[at], topology.strings_in[at]
            rate = mixed = 0.0
            for string in strings:
                rate, mixed = rate + rates[string], mixed + rates[string] * arriving[string]
            k, s = (
                (conductance, -conductance * air)
                if group == HOSE
                else (self.slopes[group], draws[group])
            )
            inlet, units = mixed / rate, k / rate
            heat = (k * inlet + s) * (-math.expm1(-units) / units if units else 1.0)
            passages[at] = Passage(inlet, outlet := inlet - heat / rate, heat)
            for string in strings:
                arriving[string] = outlet
        return passages

    def circuit(self, kept: float, credit: float, idle_sags: Sequence[float]) -> "NetworkCircuit":
        """A group with no heater in the network gets liquid `idle_sags` K/W under the supply."""
        groups = range(len(self.slopes))
        counts = [sum(piece.group == group for piece in self.pieces) for group in groups]
        liquids, hoses = [], []
        for cause in (HOSE, *groups):  # the air first, then each group's s
            draws = [float(group == cause) for group in groups]
            heats = [0.0] * (len(counts) + 1)
            for piece, passage in zip(self.pieces, self.solve(cause == HOSE, draws), strict=True):
                heats[piece.group] += passage.heat
            hoses.append(heats[HOSE] / sum(counts))
            liquids.append(
                [
                    (heats[g] / counts[g] - draws[g]) / self.slopes[g]
                    if counts[g]
                    else -idle_sags[g] * draws[g]
                    for g in groups
                ]
            )
        return NetworkCircuit(self.slopes, tuple(zip(*liquids, strict=True)), hoses, kept, credit)


@dataclass(frozen=True)
class NetworkCircuit:
    """A network's answer to the air and to each group's s, which serves any number of cases."""

    slopes: Sequence[float]
    liquids: Sequence[Sequence[float]]
    """For each group, its heaters' mean liquid for each unit of those causes."""
    hoses: Sequence[float]
    """Likewise the heat of all hoses, shared out over the heaters."""
    kept: float
    credit: float

    def deliver(
        self, supply: Values, room: Room, air: Values, outputs: Sequence[HeaterOutput]
    ) -> Delivery:
        supply, pairs = at_module(supply, room, self.kept), zip(outputs, self.slopes, strict=True)
        causes = [air - supply, *(draw_at_supply(output, k, supply) for output, k in pairs)]

        def answer(weights: Sequence[float]) -> Values:
            return sum(weight * cause for weight, cause in zip(weights, causes, strict=True))

        liquids = tuple(supply + answer(weights) for weights in self.liquids)
        return Delivery(liquids, self.kept, answer(self.hoses), -self.hoses[0], self.credit)
