"""How strongly a row of wall heaters shines on the beds, to choose which rows to fill first."""

import math
from collections.abc import Sequence

from .beds import PATIENT_HEIGHT_M, Bed
from .rows import Gap, room_in
from .walls import CLEARANCE_M, END_WALLS, Surfaces

FAR = 0.15
"""The exposure to a heater 2.6 m straight ahead. Less does not count against a row. Assumed."""


def exposure(surfaces: Surfaces, gaps: Sequence[Gap], beds: Sequence[Bed]) -> float:
    """For each heater that the gaps hold, in the bed that sees most of them.

    It is the solid angle of a unit of heater, with each gap taken as an upright, narrow strip.
    """
    seen, middles = [0.0] * len(beds), [bed.box.middle for bed in beds]
    for gap in gaps:
        skin, along = surfaces.skin_at(gap.surface, gap.y), int(gap.surface in END_WALLS)
        inset, up = max(0.0, skin.inset) + CLEARANCE_M, skin.height - PATIENT_HEIGHT_M
        left, right, room = gap.left, gap.right, gap.room
        face = surfaces.on_plan(gap.surface, left, inset)[1 - along]
        for at, middle in enumerate(middles):
            out = max(CLEARANCE_M, abs(middle[1 - along] - face))
            away = out * out + up * up
            first, last = left - middle[along], right - middle[along]
            sines = last / math.sqrt(away + last**2) - first / math.sqrt(away + first**2)
            seen[at] += room * out / away * abs(sines) / (right - left)
    return max(seen) / room_in(gaps)
