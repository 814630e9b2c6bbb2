"""Warm liquid displacing cold, viscous liquid in a string at a fixed pressure. In °C."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

PLUGGED_SHARE = 0.5
"""A string that settles under this share of its target flow is plugged. Assumed."""
CLEAR_SHARE = 0.9
"""Of the flow that it settles at."""
_STEPS_PER_FILL = 40
_MOST_STEPS = 20_000

Floats = NDArray[np.float64]
Viscosities = tuple[Sequence[float], Sequence[float]]
"""Temperatures, and the logarithm of the viscosity at each."""


class Cell(NamedTuple):
    """A short length of a string. Its losses are at the target flow."""

    capacity: float
    conductance: float
    """To the room."""
    viscous_pa: float
    """For each Pa·s. It grows as the flow."""
    inertial_pa: float
    """It grows as the flow's square."""


class ColdString(NamedTuple):
    cells: Sequence[Cell]
    rate: float
    """The target flow times the specific heat."""
    pressure_pa: float
    inlet_c: float
    room_c: float


class Clearing(NamedTuple):
    flow_share: float
    """Of the target: the lowest at which the string is steady, and so where it ends from cold."""
    hours: float | None
    """Until it has nearly that flow. None if it stays plugged."""


class _Strings(NamedTuple):
    """A column for each string, and in the first three a row for each cell."""

    capacity: Floats
    conductance: Floats
    viscous_pa: Floats
    inertial_pa: Floats
    rate: Floats
    pressure_pa: Floats
    inlet_c: Floats
    room_c: Floats

    @classmethod
    def of(cls, strings: Sequence[ColdString]) -> "_Strings":
        cells = np.zeros((len(Cell._fields), max(len(s.cells) for s in strings), len(strings)))
        for at, string in enumerate(strings):  # an empty cell passes its liquid on as it is
            cells[:, : len(string.cells), at] = np.transpose(string.cells)
        rate, pressure, inlet, room = np.transpose([string[1:] for string in strings])
        return cls(cells[0], cells[1], cells[2], cells[3].sum(axis=0), rate, pressure, inlet, room)

    def only(self, chosen: NDArray[np.bool_]) -> "_Strings":
        return _Strings(*(values[..., chosen] for values in self))

    def flow_share(self, liquid: Floats, table: Viscosities) -> Floats:
        linear = (np.exp(np.interp(liquid, *table)) * self.viscous_pa).sum(axis=0)
        root = np.sqrt(linear**2 + 4 * self.inertial_pa * self.pressure_pa)
        return np.asarray(2 * self.pressure_pa / (linear + root))

    def after(self, liquid: Floats, share: Floats, seconds: Floats | float) -> Floats:
        """One implicit step. A cell ends at its `own` part, plus `passed` of the cell before it."""
        rate, stored = share * self.rate, self.capacity / seconds
        whole = stored + rate + self.conductance
        own, passed = (stored * liquid + self.conductance * self.room_c) / whole, rate / whole
        own[0] += passed[0] * self.inlet_c
        reach = 1
        while reach < len(own):  # each round takes in twice as many of the cells upstream
            own[reach:] += passed[reach:] * own[:-reach]
            passed[reach:] = passed[reach:] * passed[:-reach]
            reach *= 2
        return own


def clearings(strings: Sequence[ColdString], table: Viscosities, start_c: float) -> list[Clearing]:
    """Of strings that each begin full of liquid at `start_c`."""
    if not strings:
        return []
    left = _Strings.of(strings)
    liquid = np.full_like(left.capacity, start_c)
    # More flow is warmer and less viscous, so iteration from below finds the lowest steady state.
    settled = left.flow_share(np.minimum(liquid, left.room_c), table)
    for _ in range(_MOST_STEPS):
        before, settled = settled, left.flow_share(left.after(liquid, settled, np.inf), table)
        if np.all(abs(settled / before - 1) < 1e-5):
            break
    found = [Clearing(share, None) for share in settled.tolist()]
    numbers, seconds = np.arange(len(strings)), np.zeros(len(strings))
    for _ in range(_MOST_STEPS):
        share, aim = left.flow_share(liquid, table), settled[numbers]
        cold = (aim >= PLUGGED_SHARE) & (share < CLEAR_SHARE * aim)
        if not cold.all():
            for at in numbers[~cold & (aim >= PLUGGED_SHARE)]:
                found[at] = found[at]._replace(hours=float(seconds[at]) / 3600)
            left, liquid, share, numbers = (
                left.only(cold),
                liquid[:, cold],
                share[cold],
                numbers[cold],
            )
        if not numbers.size:
            break
        fill_s = left.capacity.sum(axis=0) / (share * left.rate + left.conductance.sum(axis=0))
        liquid = left.after(liquid, share, fill_s / _STEPS_PER_FILL)
        seconds[numbers] += fill_s / _STEPS_PER_FILL
    for at, reached in zip(numbers, share.tolist(), strict=True):
        found[at] = Clearing(reached, None)
    return found
