"""A module's heaters, and how the liquid reaches them. Temperatures are in kelvin."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ..physics.values import Values
from .heaters import Emitter, HeaterOutput
from .room import Room


@dataclass(slots=True)
class Delivery:
    liquids: Sequence[Values]
    """The mean temperature in the heaters of each group."""
    liquid_per_supply: Values = 1.0
    """The share of a change in the supply that reaches them."""
    hose_heat: Values = 0.0
    """Of the indoor hoses, for each heater on the loop."""
    hose_per_excess: float = 0.0
    hose_credit: float = 0.0
    """The share of it that warms the air."""


class Circuit(Protocol):
    def deliver(
        self, supply: Values, room: Room, air: Values, outputs: Sequence[HeaterOutput]
    ) -> Delivery:
        """`outputs` holds what one heater of each group draws, as a line in its liquid."""


def at_module(supply: Values, room: Room, temperature_ratio: Values) -> Values:
    """`temperature_ratio` is its excess over the outdoor air after the outdoor hoses, to before."""
    return room.open_air + temperature_ratio * (supply - room.open_air)


@dataclass(frozen=True)
class FixedCooling:
    """No hoses: every heater's liquid lies halfway down a given drop."""

    drop: float
    temperature_ratio: Values = 1.0

    def deliver(
        self, supply: Values, room: Room, air: Values, outputs: Sequence[HeaterOutput]
    ) -> Delivery:
        liquid = at_module(supply, room, self.temperature_ratio) - self.drop / 2
        return Delivery((liquid,) * len(outputs), self.temperature_ratio)


class Heating(NamedTuple):
    emitters: tuple[Emitter, ...]
    """One for each group."""
    circuit: Circuit
    supply: Values
    """As it leaves the source."""


NO_HEATING = Heating((), FixedCooling(0.0), 0.0)
