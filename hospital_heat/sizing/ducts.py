"""An air heater's ducts: their size, and what they lose."""

import math

from ..balance.room import Room
from ..layout.stand_off import CASING_M
from ..physics.air_duct import DuctPair
from ..project.heater import Heater
from ..project.limits import Limits

BORE_MM_ROOT_KW = 50.0
"""A duct's bore scales with the root of the output, for a constant air speed. Assumed."""


def usual_bore_mm(heater: Heater) -> int:
    return 10 * math.ceil(BORE_MM_ROOT_KW * math.sqrt(heater.output_w / 1e3) / 10)


def ducts_of(heater: Heater, limits: Limits) -> DuctPair:
    """The part that lies outdoors. Left empty, it spans the heater's stand-off."""
    stand_off = max(limits.burner_clear_m, limits.door_clear_m) + CASING_M
    return DuctPair(
        heater.duct_m or stand_off,
        (heater.duct_mm or usual_bore_mm(heater)) / 1e3,
        heater.duct_insulation_mm / 1e3,
        heater.duct_leak,
    )


def duct_loss(heater: Heater, limits: Limits, room: Room, output_w: float) -> float:
    """As a share of its output on site, at the design point."""
    if heater.duct_loss is not None:
        return heater.duct_loss
    return ducts_of(heater, limits).loss_share(output_w, float(room.indoor - room.open_air))
