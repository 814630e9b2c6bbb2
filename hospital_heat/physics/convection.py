"""Natural convection from a panel, after Iokova and Kalinichenko (2020), and from textbooks."""

import math

import ht

from .air import Buoyancy
from .ranges import Range
from .values import Values, cbrt, maximum

INCLINED_RANGE = Range("Gr", 1e5, 1e9)
# Fitted on lg Ra 5.216–5.516; over this wider range it is within 1 % of the face-down law.
SLIT_RANGE = Range("Ra", 4e3, 3e6)
FACE_UP_RANGE = Range("Ra", 2e7)
PAPER_AIR_SPEEDS = Range("v", 0.1, 1.0)


def mean_cosine(tilt_deg: float | tuple[float, float]) -> float:
    """cos φ, or its expected value for a tilt that is uniform between two angles.

    This replaces the probability density that is printed in eq. 9.

    >>> round(mean_cosine((0, 90)) * math.pi, 6)
    2.0
    """
    if not isinstance(tilt_deg, tuple):
        return math.cos(math.radians(tilt_deg))
    low, high = map(math.radians, tilt_deg)
    half = (high - low) / 2
    return math.cos(low + half) * (math.sin(half) / half if half else 1.0)


def nusselt_inclined(rayleigh: Values, cosine: Values, roughness: Values = 1.0) -> Values:
    """Nusselt number of a free face tilted φ from the vertical, on the panel's height. Eq. 10.

    >>> nusselt_inclined(1e8, cosine=1.0)
    50.0
    """
    return 0.5 * roughness * (1 + cosine) / 2 * rayleigh**0.25


def nusselt_slit(rayleigh: Values) -> Values:
    """Nusselt number across the gap behind a panel, on the gap's width. Eq. 6.

    Conduction sets the floor of 1.

    >>> round(nusselt_slit(2e5), 2)
    5.05
    """
    return maximum(1.0, 0.236 * rayleigh**0.251)


def nusselt_face_up(rayleigh: Values, roughness: Values = 1.0) -> Values:
    """Mikheev's turbulent law for a flat face turned up; the length cancels.

    >>> round(nusselt_face_up(1e9))
    135
    """
    return 0.135 * roughness * cbrt(rayleigh)


def nusselt_face_up_as_printed(rayleigh: float) -> float:
    """The paper's law for Ra > 8e6. A cross-check only: it gives 35 % more than was measured."""
    return 0.195 * math.pow(rayleigh, 0.33)


def nusselt_face_down(rayleigh: float) -> float:
    """The paper's law for a flat face turned down, Ra 4e3 to 3e6. A cross-check only."""
    return 0.24 * math.pow(rayleigh, 0.25)


def textbook_upright(flow: Buoyancy) -> float:
    """Churchill and Chu's Nusselt number for a smooth vertical plate."""
    return float(ht.Nu_vertical_plate_Churchill(flow.prandtl, flow.grashof))


def textbook_face_up(flow: Buoyancy) -> float:
    """McAdams's Nusselt number for a warm horizontal plate."""
    return float(ht.Nu_horizontal_plate_McAdams(flow.prandtl, flow.grashof))


def textbook_slit(flow: Buoyancy, height_over_gap: float | None) -> float:
    """Nusselt number of an enclosure: upright (Thess), or flat and warm on top (Hollands)."""
    if height_over_gap is None:
        return float(ht.Nu_Nusselt_Rayleigh_Hollands(flow.prandtl, flow.grashof, buoyancy=False))
    upright = ht.Nu_Nusselt_vertical_Thess(flow.prandtl, flow.grashof, H=height_over_gap, L=1)
    return max(1.0, float(upright))
