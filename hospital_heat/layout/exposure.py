"""The beds' radiant exposure to a row of wall heaters, to choose which rows to fill first."""

import math
from collections.abc import Sequence

from .beds import PATIENT_HEIGHT_M, Bed
from .rows import Gap, capacity_of
from .walls import CLEARANCE_M, END_WALLS, Surfaces

FAR = 0.15
"""The exposure to a heater 2.6 m straight ahead. Less does not count against a row. Assumed."""


def exposure(surfaces: Surfaces, gaps: Sequence[Gap], beds: Sequence[Bed]) -> float:
    """For each heater that the gaps hold, in the bed that sees most of them.

    It is the solid angle of a unit of heater, with each gap taken as an upright, narrow strip.
    """
    solid_angles, middles = [0.0] * len(beds), [bed.box.middle for bed in beds]
    for gap in gaps:
        skin, along = surfaces.skin_at(gap.surface, gap.y), int(gap.surface in END_WALLS)
        inset, up = max(0.0, skin.inset) + CLEARANCE_M, skin.height - PATIENT_HEIGHT_M
        left, right, capacity = gap.left, gap.right, gap.capacity
        face = surfaces.on_plan(gap.surface, left, inset)[1 - along]
        for at, middle in enumerate(middles):
            normal_distance = max(CLEARANCE_M, abs(middle[1 - along] - face))
            distance_squared = normal_distance * normal_distance + up * up
            first, last = left - middle[along], right - middle[along]
            sines = last / math.sqrt(distance_squared + last**2) - first / math.sqrt(
                distance_squared + first**2
            )
            solid_angles[at] += (
                capacity * normal_distance / distance_squared * abs(sines) / (right - left)
            )
    return max(solid_angles) / capacity_of(gaps)
