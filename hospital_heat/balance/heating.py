"""A module's heaters, and the way in which the liquid reaches them. Temperatures are in kelvin."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ..physics.values import Values, maximum, minimum
from .heaters import Emitter, HeaterOutput
from .room import Room


class Delivery(NamedTuple):
    liquids: tuple[Values, ...]
    """The mean temperature in the heaters of each group."""
    following: Values = 1.0
    """The share of a change in the supply that reaches them."""


class Circuit(Protocol):
    def deliver(
        self, supply: Values, room: Room, air: Values, outputs: Sequence[HeaterOutput]
    ) -> Delivery:
        """`outputs` holds what one heater of each group draws, as a line in its liquid."""


@dataclass(frozen=True)
class FixedCooling:
    """Strings whose flow is whatever makes the liquid cool by `drop`."""

    drop: float
    series: tuple[int, ...]
    kept: float = 1.0
    """The share of the supply's excess over the outdoors that is left at the module."""

    def deliver(
        self, supply: Values, room: Room, air: Values, outputs: Sequence[HeaterOutput]
    ) -> Delivery:
        liquids, supply = [], room.outdoor + self.kept * (supply - room.outdoor)
        for series, output in zip(self.series, outputs, strict=True):
            # The first heaters cool the liquid most, so their mean lies under the mid-point.
            steepness = output.drawn_per_liquid / maximum(1e-9, abs(output.drawn))
            sag = minimum(0.25, 0.075 * self.drop * steepness) * (1 - series**-2)
            liquids.append(supply - self.drop * (0.5 + sag))
        return Delivery(tuple(liquids), self.kept)


class Heating(NamedTuple):
    emitters: tuple[Emitter, ...]
    """One for each group."""
    circuit: Circuit
    supply: Values


NO_HEATING = Heating((), FixedCooling(0.0, ()), 0.0)
