"""Heat exchange at the faces of a shelter. Temperatures are in kelvin.

`facing` is the upward part of a face's normal: 1 for a floor, 0 for a wall, −1 for a ceiling.
"""

from dataclasses import dataclass

from .constants import STEFAN_BOLTZMANN
from .values import Values, absolute, cbrt, log, maximum, where

EMISSIVITY = 0.9
RADIATION = EMISSIVITY * STEFAN_BOLTZMANN

# Fixed film resistances of the hand method, in m²·K/W.
WALL_FILM = 0.13
ROOF_FILM = 0.10
FLOOR_FILM = 0.17
OUTSIDE_FILM = 0.04
_LEAST_SLOPE = 0.1

Flux = tuple[Values, Values]
"""Heat that leaves a face in W/m², and its slope with the face's temperature."""


def walton(excess: Values, facing: float) -> Values:
    """Natural convection coefficient of a face that is `excess` warmer than the air.

    >>> round(walton(8, 0), 2), round(walton(8, 1), 2), round(walton(8, -1), 2)
    (2.62, 3.04, 1.52)
    """
    level = abs(facing)
    factor: Values = 1.81 / (1.382 + level)
    if facing:  # buoyancy helps where a warm face looks up, or a cold one down
        factor = where(excess * facing > 0.0, 9.482 / (7.238 - level), factor)
    return factor * cbrt(absolute(excess))


def inside_convection(
    excess: Values, facing: float, air_speed: Values | None
) -> tuple[Values, Values]:
    """Walton's coefficient blended with ISO 15099's forced one, and the slope of its flux.

    >>> round(inside_convection(8.0, 0, 0.2)[0], 2)
    5.05
    """
    natural = walton(excess, facing)
    if air_speed is None:
        return natural, maximum(_LEAST_SLOPE, 4 / 3 * natural)
    cube, forced = natural * natural * natural, 4.0 + 4.0 * air_speed
    alpha = cbrt(cube + forced * forced * forced)
    return alpha, alpha + cube / (3.0 * alpha * alpha)


def clear_sky(outdoor: Values) -> Values:
    """Radiant temperature of a clear sky over saturated air."""
    return outdoor * (0.787 + 0.764 * log(outdoor / 273)) ** 0.25


def parallel_plates(first: float, second: float) -> float:
    """Effective emissivity between two large parallel plates.

    >>> round(parallel_plates(0.9, 0.9), 3)
    0.818
    """
    return 1 / (1 / first + 1 / second - 1)


@dataclass(slots=True)
class Outside:
    """An outer face's surroundings: the air, and the sky and ground that it radiates to."""

    air: Values
    facing: float
    radiant_fourth: Values
    windward_squared: Values
    leeward_squared: Values
    """Of the forced coefficients of DOE-2."""

    @classmethod
    def of(cls, air: Values, wind: Values, sky: Values, facing: float) -> "Outside":
        share = ((1 + facing) / 2) ** 1.5
        radiant_fourth = share * (sky**2) ** 2 + (1 - share) * (air**2) ** 2
        return cls(air, facing, radiant_fourth, (3.26 * wind**0.89) ** 2, (3.55 * wind**0.617) ** 2)

    def alpha(self, natural: Values) -> Values:
        """DOE-2's convection coefficient of a face that is three quarters windward.

        >>> Outside.of(250.0, 0.0, 250.0, 0).alpha(natural=2.0)
        2.0
        """
        square = natural * natural
        windward = (square + self.windward_squared) ** 0.5
        leeward = (square + self.leeward_squared) ** 0.5
        return natural + 1.11 * (0.75 * windward + 0.25 * leeward - natural)

    def loss(self, face: Values) -> Flux:
        excess, cube = face - self.air, face * face * face
        natural = walton(excess, self.facing)
        alpha = self.alpha(natural)
        flux = alpha * excess + RADIATION * (cube * face - self.radiant_fourth)
        return flux, alpha + natural * natural / (3.0 * alpha + 1e-9) + 4.0 * RADIATION * cube


@dataclass(slots=True)
class Backing:
    """A resistance, and behind it the outdoors or something at a fixed temperature."""

    resistance: Values
    behind: Outside | Values

    @property
    def far_temperature(self) -> Values:
        return self.behind.air if isinstance(self.behind, Outside) else self.behind

    def conduction(self, inner: Values, outer: Values) -> Flux:
        """From the inner face, linearised about a guess of the outer."""
        if not isinstance(self.behind, Outside):
            return (inner - self.behind) / self.resistance, 1.0 / self.resistance
        flux, slope = self.behind.loss(outer)
        damping = 1.0 + slope * self.resistance
        return (flux + slope * (inner - outer)) / damping, slope / damping

    def outer_face(self, inner: Values, flux: Values) -> Values:
        return inner - self.resistance * flux
