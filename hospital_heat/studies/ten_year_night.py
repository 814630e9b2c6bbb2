"""What each room reaches in the ten-year cold, with the design's wind and sky."""

from dataclasses import dataclass

import numpy as np

from ..balance.room import Conditions
from ..physics.constants import ZERO_CELSIUS
from ..progress import Progress
from ..project.ten_year_cold import TenYearCold, ten_year_cold
from ..sizing.design import Design
from ..sizing.nights import SampledModule
from .short_source import FlatOut, within_capacity


@dataclass(frozen=True)
class TenYearNight:
    cold: TenYearCold
    air_c: tuple[float, ...]
    """Of each module in steady state: every installed heater on, as far as the source allows."""
    converged: bool


def ten_year_night(design: Design) -> TenYearNight | None:
    """None where the climate gives no ten-year cold."""
    climate = design.project.climate
    if (cold := ten_year_cold(climate)) is None:
        return None
    weather = Conditions.of(climate, np.array([cold.outdoor_c]))
    all_on = []
    for module in design.modules:
        room, heating = module.model.room.under(weather), module.model.heating
        all_on.append(FlatOut.of([module], SampledModule(room, heating, 1.0, None)))
    airs, converged = within_capacity(design, all_on, Progress(None))
    return TenYearNight(cold, tuple(air.item() - ZERO_CELSIUS for air in airs), converged)
