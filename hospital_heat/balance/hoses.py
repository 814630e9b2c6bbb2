"""The heat balance of a module's hoses and heaters, as a network. Temperatures are in kelvin.

Every piece draws k·(T − T_supply) + s, where T is the liquid along it. So the liquid cools
exponentially in each, and all temperatures are linear in the air and in each group's s.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from operator import mul, truediv
from typing import NamedTuple

from ..physics.values import Values, maximum
from .heaters import HeaterOutput
from .heating import Delivery, at_module
from .room import Room

HOSE = -1
_LEAST_DIVISOR = 0.2


class Passages(NamedTuple):
    """The liquid in each piece. Temperatures are counted from the supply."""

    inlets: list[float]
    outlets: list[float]
    heats: list[float]


class Topology:
    def __init__(self, paths: Sequence[Sequence[int]], size: int) -> None:
        """For each string, its pieces from manifold to manifold. A main appears in several."""
        self.paths, self.size = paths, size
        self.strings_in: list[tuple[int, ...]] = [()] * size
        to_go = [0] * size
        for string, path in enumerate(paths):
            for left, piece in enumerate(reversed(path)):
                self.strings_in[piece] += (string,)
                if left > to_go[piece]:
                    to_go[piece] = left
        # Each piece comes after all that feed it: no path reaches it with more left to go.
        self.order = sorted(range(size), key=to_go.__getitem__, reverse=True)

    def flows(self, of_strings: Sequence[float]) -> list[float]:
        """Mass is conserved: a piece carries the flow of the strings that pass through it."""
        flows = [0.0] * self.size
        for string, path in enumerate(self.paths):
            for piece in path:
                flows[piece] += of_strings[string]
        return flows


def draw_at_supply(output: HeaterOutput, slope: float, supply: Values) -> Values:
    """A group's s."""
    return output.drawn + slope * (supply - output.liquid)


class Network:
    """`groups` has each piece's group, or HOSE, and `slopes` its k. That of a hose is to the air.

    `rates` is flow times specific heat of each string, in W/K.
    """

    def __init__(
        self,
        topology: Topology,
        groups: Sequence[int],
        slopes: Sequence[float],
        rates: Sequence[float],
    ) -> None:
        self.topology, self.groups, self.slopes, self.rates = topology, groups, slopes, rates
        self._carried = topology.flows(rates)
        self._effectiveness = [
            -math.expm1(-units) / units if units else 1.0
            for units in map(truediv, slopes, self._carried)
        ]

    def solve(self, air: float, draws: Sequence[float]) -> Passages:
        """For `air` counted from the supply, and each group's s."""
        topology, rates, arriving = self.topology, self.rates, [0.0] * len(self.rates)
        inlets, outlets, heats = [0.0] * topology.size, [0.0] * topology.size, [0.0] * topology.size
        for at in topology.order:
            strings, rate, group = topology.strings_in[at], self._carried[at], self.groups[at]
            inlet = arriving[strings[0]]
            if len(strings) > 1:
                inlet = sum([rates[string] * arriving[string] for string in strings]) / rate
            k = self.slopes[at]
            drawn = k * (inlet - air) if group == HOSE else k * inlet + draws[group]
            heats[at] = heat = drawn * self._effectiveness[at]
            inlets[at], outlets[at] = inlet, inlet - heat / rate
            for string in strings:
                arriving[string] = outlets[at]
        return Passages(inlets, outlets, heats)

    def circuit(
        self,
        slopes: Sequence[float],
        temperature_ratio: float,
        credit: float,
        idle_sags: Sequence[float],
    ) -> "NetworkCircuit":
        """`slopes` has each group's k.

        A group with no heater in the network gets liquid `idle_sags` K/W under the supply, but
        no more than halfway to where it would give nothing.
        """
        groups = range(len(slopes))
        counts = [self.groups.count(group) for group in groups]
        liquids, hoses = [], []
        for cause in (HOSE, *groups):  # the air first, then each group's s
            draws = [float(group == cause) for group in groups]
            heats = [0.0] * (len(counts) + 1)
            for at, heat in enumerate(self.solve(float(cause == HOSE), draws).heats):
                heats[self.groups[at]] += heat
            hoses.append(heats[HOSE] / sum(counts))
            liquids.append(
                [
                    (heats[g] / counts[g] - draws[g]) / slopes[g]
                    if counts[g]
                    else -min(idle_sags[g], 0.5 / slopes[g]) * draws[g]
                    for g in groups
                ]
            )
        return NetworkCircuit(
            slopes, tuple(zip(*liquids, strict=True)), hoses, temperature_ratio, credit
        )


@dataclass(frozen=True)
class NetworkCircuit:
    """A network's linear response to the air and to each group's s, for any number of cases."""

    slopes: Sequence[float]
    liquids: Sequence[Sequence[float]]
    """For each group, its heaters' mean liquid for each unit of those causes."""
    hoses: Sequence[float]
    """Likewise the heat of all hoses, shared out over the heaters."""
    temperature_ratio: Values
    credit: float

    def deliver(
        self, supply: Values, room: Room, air: Values, outputs: Sequence[HeaterOutput]
    ) -> Delivery:
        supply = at_module(supply, room, self.temperature_ratio)
        causes = [air - supply]
        for group, output in enumerate(outputs):
            causes.append(draw_at_supply(output, self.slopes[group], supply))
        liquids = []
        for group, output in enumerate(outputs):
            weights = self.liquids[group]
            warmer = sum(map(mul, weights, causes), supply) - output.liquid
            # Where the heaters' slope is no longer k, their s moves with their liquid.
            divisor = 1.0 - weights[1 + group] * (output.drawn_per_liquid - self.slopes[group])
            liquids.append(output.liquid + warmer / maximum(divisor, _LEAST_DIVISOR))
        hose_heat = sum(map(mul, self.hoses, causes))
        return Delivery(liquids, self.temperature_ratio, hose_heat, -self.hoses[0], self.credit)
