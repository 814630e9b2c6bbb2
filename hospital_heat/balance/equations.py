"""The energy balance of a room's surfaces and of its air. Temperatures are in kelvin.

The design point, a step in time, the hours of a year and every sweep solve these equations and
those of `heaters`. Each quantity is a float for one case, or an array for many.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..physics.constants import STEFAN_BOLTZMANN
from ..physics.envelope import EMISSIVITY, Flux, walton
from ..physics.values import Values, maximum
from .room import Room, Surface

_LEAST_SLOPE = 0.1


class FaceBalance(NamedTuple):
    """Of a square metre of an inside face."""

    gain: Values
    """Zero once the face is in balance."""
    alpha: Values
    convected: Flux
    conducted: Flux
    black_slope: Values

    @property
    def stiffness(self) -> Values:
        """How fast the gain falls as the face warms."""
        return EMISSIVITY * self.black_slope + self.convected.slope + self.conducted.slope


def radiance(areas: Sequence[Values], faces: Sequence[Values]) -> Values:
    """σ·T_mr⁴, where T_mr⁴ is the mean of T⁴ over the area that panels leave uncovered."""
    fourths = sum(area * (face * face) ** 2 for area, face in zip(areas, faces, strict=True))
    return STEFAN_BOLTZMANN * fourths / sum(areas)


def absorbed(radiance: Values, from_heaters: Values, whole_area: Values) -> Values:
    """By each square metre: its share of the room's radiation, and of the heaters'."""
    return EMISSIVITY * radiance + from_heaters / whole_area


def face_balance(
    surface: Surface, face: Values, air: Values, absorbed: Values, conducted: Flux
) -> FaceBalance:
    """absorbed = emitted + convected + conducted. In a step of time, the last is partly stored."""
    alpha = walton(face - air, -surface.facing)
    black = STEFAN_BOLTZMANN * (face * face) ** 2
    convected = Flux(alpha * (face - air), maximum(_LEAST_SLOPE, 4 / 3 * alpha))
    gain = absorbed - EMISSIVITY * black - convected.value - conducted.value
    return FaceBalance(gain, alpha, convected, conducted, 4 * black / face)


def air_gain(
    room: Room, air: Values, from_heaters: Values, from_faces: Values, stored: Values
) -> Values:
    """heaters + faces + people and equipment = outdoor air + neighbours + stored."""
    gained = from_heaters + from_faces + room.gains
    return gained - room.air_loss(air) - room.to_neighbours(air) - stored
