"""The energy balance of a room's surfaces and of its air. Temperatures are in kelvin.

The design point, a step in time, the hours of a year and every sweep solve these equations and
those of `heaters`. Each quantity is a float for one case, or an array for many.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..physics.constants import STEFAN_BOLTZMANN
from ..physics.envelope import EMISSIVITY, Flux, inside_convection
from ..physics.values import Values
from .room import Room, Surface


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
    room: Room, surface: Surface, face: Values, air: Values, absorbed: Values, conducted: Flux
) -> FaceBalance:
    """absorbed = emitted + convected + conducted. In a step of time, the last is partly stored."""
    alpha, convected = inside_convection(face - air, -surface.facing, room.air_speed)
    black = STEFAN_BOLTZMANN * (face * face) ** 2
    gain = absorbed - EMISSIVITY * black - convected.value - conducted.value
    return FaceBalance(gain, alpha, convected, conducted, 4 * black / face)


def air_balance(
    room: Room, air: Values, from_heaters: Values, from_faces: Values, stored: Values
) -> tuple[Values, Values]:
    """heaters and hoses + faces + people and equipment = outdoor air + neighbours + stored.

    Returns what the air gains on balance, and roughly how its two losses grow as it warms.
    """
    conductance = room.air_conductance(air)
    lost = conductance * (air - room.outdoor) + room.to_neighbours(air) + stored
    slope = conductance + sum(neighbour.conductance for neighbour in room.neighbours)
    return from_heaters + from_faces + room.gains - lost, slope
