"""Heat exchange at the faces of a shelter. Temperatures are in kelvin.

`facing` is the upward part of a face's normal: 1 for a floor, 0 for a wall, −1 for a ceiling.
"""

import math
from dataclasses import dataclass

from .constants import STEFAN_BOLTZMANN

EMISSIVITY = 0.9
RADIATION = EMISSIVITY * STEFAN_BOLTZMANN

# Fixed film resistances of the hand method, in m²·K/W.
WALL_FILM = 0.13
ROOF_FILM = 0.10
FLOOR_FILM = 0.17
OUTSIDE_FILM = 0.04


def walton(excess: float, facing: float) -> float:
    """Natural convection coefficient of a face that is `excess` warmer than the air.

    >>> round(walton(8, 0), 2), round(walton(8, 1), 2), round(walton(8, -1), 2)
    (2.62, 3.04, 1.52)
    """
    if excess * facing > 0:
        return math.cbrt(abs(excess)) * 9.482 / (7.238 - abs(facing))
    return math.cbrt(abs(excess)) * 1.81 / (1.382 + abs(facing))


def doe2(natural: float, wind: float) -> float:
    """Outside convection coefficient of a face that is three quarters windward.

    >>> doe2(2.0, wind=0.0)
    2.0
    """
    windward = math.hypot(natural, 3.26 * wind**0.89)
    leeward = math.hypot(natural, 3.55 * wind**0.617)
    return natural + 1.11 * (0.75 * windward + 0.25 * leeward - natural)


def clear_sky(outdoor: float) -> float:
    """Radiant temperature of a clear sky over saturated air."""
    return outdoor * math.pow(0.787 + 0.764 * math.log(outdoor / 273), 0.25)


def sky_share(facing: float) -> float:
    return math.pow((1 + facing) / 2, 1.5)


def parallel_plates(first: float, second: float) -> float:
    """Effective emissivity between two large parallel plates.

    >>> round(parallel_plates(0.9, 0.9), 3)
    0.818
    """
    return 1 / (1 / first + 1 / second - 1)


@dataclass(frozen=True)
class Outside:
    """An outer face's surroundings: the air, and the sky and ground that it radiates to."""

    air: float
    wind: float
    facing: float
    radiant_fourth: float

    @classmethod
    def of(cls, air: float, wind: float, facing: float) -> "Outside":
        share = sky_share(facing)
        return cls(air, wind, facing, share * clear_sky(air) ** 4 + (1 - share) * air**4)

    def alpha(self, face: float) -> float:
        return doe2(walton(face - self.air, self.facing), self.wind)

    def loss(self, face: float) -> tuple[float, float]:
        """The flux that leaves the face, and its slope with the face's temperature."""
        excess = face - self.air
        natural = walton(excess, self.facing)
        alpha = doe2(natural, self.wind)
        flux = alpha * excess + RADIATION * (face**4 - self.radiant_fourth)
        rise = natural**2 / (3 * alpha) if alpha else 0.0
        return flux, alpha + rise + 4 * RADIATION * face**3


@dataclass(frozen=True)
class Backing:
    """A resistance, and behind it the outdoors or something at a fixed temperature."""

    resistance: float
    behind: Outside | float

    @property
    def far_temperature(self) -> float:
        return self.behind.air if isinstance(self.behind, Outside) else self.behind

    def conduction(self, inner: float, outer: float) -> tuple[float, float]:
        """The flux from the inner face and its slope, linearised about a guess of the outer."""
        if not isinstance(self.behind, Outside):
            return (inner - self.behind) / self.resistance, 1 / self.resistance
        flux, slope = self.behind.loss(outer)
        damping = 1 + slope * self.resistance
        return (flux + slope * (inner - outer)) / damping, slope / damping
