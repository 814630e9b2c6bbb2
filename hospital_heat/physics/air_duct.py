"""The heat that an air heater's supply and return ducts lose outdoors."""

import math
from typing import NamedTuple

# All three are assumed.
AIR_RISE_K = 55.0
"""Across the heater, which sets the flow."""
INSULATION_W_MK = 0.04
FILM_W_M2K = 25.0
"""Of the fast air inside, and of wind and radiation outside."""


class DuctPair(NamedTuple):
    """Two like ducts. Sizes are in metres."""

    length: float
    bore: float
    insulation: float
    leak: float
    """The share of the supply air that escapes. Outdoor air takes its place in the room."""

    @property
    def conductance(self) -> float:
        """Of one duct in W/(m·K): two films and the insulation in series.

        >>> round(DuctPair(1.0, 0.2, 0.0, 0.0).conductance, 2)
        7.85
        """
        outer = self.bore + 2 * self.insulation
        films = (1 / self.bore + 1 / outer) / FILM_W_M2K
        return math.pi / (films + math.log(outer / self.bore) / (2 * INSULATION_W_MK))

    def temperature_ratio(self, output: float) -> float:
        """The air's excess over the outdoors at the end of one duct, over that at its start."""
        return math.exp(-self.conductance * self.length * AIR_RISE_K / output)

    def loss_share(self, output: float, indoor_excess: float) -> float:
        """Of `output` in W, for a room that is `indoor_excess` warmer than the outdoors.

        The room's air cools on its way out, is heated, and cools again on its way back.
        """
        ratio, excess = self.temperature_ratio(output), max(0.0, indoor_excess)
        delivered = (1 - self.leak) * ratio * (ratio * excess + AIR_RISE_K)
        return min(1.0, 1 - (delivered - excess) / AIR_RISE_K)
