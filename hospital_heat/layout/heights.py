"""How low and how high a group's heaters hang, which sets the loop's pressures."""

import math
from collections.abc import Sequence

from ..project.fittings import Group
from ..project.heater import Heater
from ..project.module import Module
from .placing import USABLE_SHARE, HeaterPosition
from .walls import CLEARANCE_M, EDGE_M, REACH_M


def heater_heights(
    module: Module, group: Group, heater: Heater, count: int, positions: Sequence[HeaterPosition]
) -> tuple[float, float]:
    """The lowest and the highest edge above the pump.

    Without a drawing, a crew may hang rows as high as it reaches, and higher if the count needs it.
    """
    if positions:
        low, high = (
            min(position.bottom_m for position in positions),
            max(position.top_m for position in positions),
        )
    elif group.mount == "floor":
        low = high = 0.0
    else:
        perimeter, row = 2 * sum(module.footprint), heater.height_m + CLEARANCE_M
        rows = 1
        if group.mount == "wall":
            needed = math.ceil(count * heater.length_m / (USABLE_SHARE * perimeter))
            fitting = int(module.gross_wall_m2 / perimeter / row)
            rows = max(1, int((REACH_M - EDGE_M) / row), min(needed, fitting))
        low, high = 0.0, EDGE_M + rows * row - CLEARANCE_M
    return module.floor_level_m + low, module.floor_level_m + high
