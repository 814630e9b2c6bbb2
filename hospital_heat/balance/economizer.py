"""A film economizer: a counterflow exchanger of welded films between exhaust and outdoor air.

Gumen, Mileikovskyi and Dziubenko describe the device, but give no performance. Outdoor air flows
in the digonal channels of each section. Exhaust air flows the other way between the sections,
which are spaced to leave it the same area, and is assumed to see the same channel.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..physics import air, duct_flow
from ..physics.digon import Digon
from ..project.module import Module
from .channel_geometry import PVC_CONDUCTIVITY

# All assumed.
WANTED_EFFECTIVENESS, MOST_LOSS_PA = 0.6, 150.0
ASPECT, FILM_M, WELD_M = 0.5, 0.2e-3, 3e-3
PITCHES_MM = (10, 12, 15, 20, 25, 30)
"""Narrower gaps would hold their condensate."""
LENGTHS_M = (1.5, 1.2, 1.0, 0.8, 0.6)
END_HEADS = 3.0
"""Velocity heads lost at the two ends together."""
MEAN_K, PRESSURE_PA = 283.15, 101_325.0
"""The air for which it is rated. Thinner air, at the same volume, recovers a larger share."""


@dataclass(frozen=True)
class Economizer:
    flow_m3_s: float
    """Of each stream."""
    pitch_mm: float
    length_m: float
    channels: int
    """In one section, which is two films."""
    sections: int

    @property
    def channel(self) -> Digon:
        return Digon(self.pitch_mm / 1e3, ASPECT)

    @property
    def area_m2(self) -> float:
        """Between the two streams. The welds are not counted."""
        return 2 * self.channel.pitch * self.length_m * self.channels * self.sections

    @property
    def flat_width_m(self) -> float:
        return self.channels * (self.channel.pitch + WELD_M) + WELD_M

    @property
    def film_m2(self) -> float:
        return 2 * self.sections * self.length_m * self.flat_width_m

    @property
    def spacing_m(self) -> float:
        """From the centre of one section to that of the next."""
        return 2 * self.channel.area / (2 * self.channel.half_width + WELD_M)

    @property
    def face_m(self) -> tuple[float, float]:
        """The width and height of the stack."""
        width = self.channels * (2 * self.channel.half_width + WELD_M)
        return width, self.sections * self.spacing_m

    @property
    def speed_m_s(self) -> float:
        return self.flow_m3_s / (self.channel.area * self.channels * self.sections)

    @property
    def reynolds(self) -> float:
        viscosity = float(air.air_at(MEAN_K, PRESSURE_PA).kinematic_viscosity)
        return self.speed_m_s * self.channel.hydraulic_diameter / viscosity

    @property
    def alpha_w_m2k(self) -> float:
        """On either side, for fully developed flow, which is conservative."""
        gas = air.air_at(MEAN_K, PRESSURE_PA)
        nusselt = duct_flow.nusselt_standard(self.reynolds, float(gas.prandtl), ASPECT)
        return nusselt * float(gas.conductivity) / self.channel.hydraulic_diameter

    @property
    def u_w_m2k(self) -> float:
        return 1 / (2 / self.alpha_w_m2k + FILM_M / PVC_CONDUCTIVITY)

    @property
    def capacity_rate_w_k(self) -> float:
        return self.flow_m3_s * air.density(MEAN_K, PRESSURE_PA) * air.SPECIFIC_HEAT

    @property
    def ntu(self) -> float:
        return self.u_w_m2k * self.area_m2 / self.capacity_rate_w_k

    @property
    def effectiveness(self) -> float:
        """Of counterflow with equal capacity rates, and no heat of condensation."""
        return self.ntu / (1 + self.ntu)

    @property
    def pressure_loss_pa(self) -> float:
        """Of one stream."""
        friction = duct_flow.darcy_friction(self.reynolds, ASPECT)
        heads = friction * self.length_m / self.channel.hydraulic_diameter + END_HEADS
        return heads * air.density(MEAN_K, PRESSURE_PA) * self.speed_m_s**2 / 2


def _large_enough(flow_m3_s: float, pitch_mm: float, length_m: float) -> Economizer:
    """With a face that is about square. Laminar flow needs the most area, so size for that."""
    one = Economizer(1e-9, pitch_mm, length_m, 1, 1)
    wanted_ntu = WANTED_EFFECTIVENESS / (1 - WANTED_EFFECTIVENESS)
    count = wanted_ntu / one.ntu * flow_m3_s / one.flow_m3_s
    width, height = one.face_m
    channels = math.ceil(math.sqrt(count * height / width))
    return Economizer(flow_m3_s, pitch_mm, length_m, channels, math.ceil(count / channels))


@lru_cache(maxsize=256)
def size_economizer(flow_m3_s: float) -> Economizer:
    """The finest pitch within the pressure loss takes the least film, and the longest the fewest
    welds. The air speed does not depend on the flow, so one of them is always suitable.

    >>> unit = size_economizer(0.04)
    >>> unit.pitch_mm, unit.length_m, round(unit.effectiveness, 1)
    (10, 1.2, 0.6)
    """
    trials = (_large_enough(flow_m3_s, p, length) for p in PITCHES_MM for length in LENGTHS_M)
    return next(each for each in trials if each.pressure_loss_pa <= MOST_LOSS_PA)


def recovered_air_m3_s(module: Module) -> float:
    """What passes through the module's exchanger; 0 where it has none."""
    if not module.heat_recovery or module.specific_loss_w_m3k is not None:
        return 0.0
    if module.air_changes_per_h is None:
        return module.required_air_m3_s
    return module.air_changes_per_h / 3600 * module.enclosed_m3


def economizer_of(module: Module) -> Economizer | None:
    """As it was built, or else as it is sized."""
    if module.heat_recovery != "film" or not (flow := recovered_air_m3_s(module)):
        return None
    if module.built and (built := module.built.economizer):
        return Economizer(flow, built.pitch_mm, built.length_m, built.channels, built.sections)
    return size_economizer(flow)


def recovery_of(module: Module) -> float:
    """The effectiveness of the module's exchanger, before any frost limit."""
    if isinstance(module.heat_recovery, float) and recovered_air_m3_s(module):
        return module.heat_recovery
    economizer = economizer_of(module)
    return economizer.effectiveness if economizer else 0.0
