"""The energy balance of a room's surfaces and of its air. Temperatures are in kelvin.

The design point, a step in time, the hours of a year and every sweep solve these equations and
those of `heaters`. Each quantity is a float for one case, or an array for many.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ..physics.constants import STEFAN_BOLTZMANN
from ..physics.envelope import EMISSIVITY, Flux, inside_convection
from ..physics.values import Values
from .room import Room, Surface


@dataclass(slots=True)
class FaceBalance:
    """Of a square metre of an inside face. Slopes are with its temperature."""

    gain: Values
    """Zero once the face is in balance."""
    stiffness: Values
    """How fast the gain falls as the face warms."""
    alpha: Values
    convected: Values
    convected_slope: Values
    conducted: Values
    conducted_slope: Values
    black_slope: Values


def radiance(areas: Sequence[Values], faces: Sequence[Values], whole_area: Values) -> Values:
    """σ·T_mr⁴, where T_mr⁴ is the mean of T⁴ over the area that panels leave uncovered."""
    fourths = 0.0
    for at, face in enumerate(faces):
        square = face * face
        fourths = fourths + areas[at] * square * square
    return STEFAN_BOLTZMANN * fourths / whole_area


def absorbed(radiance: Values, from_heaters: Values, whole_area: Values) -> Values:
    """By each square metre: its share of the room's radiation, and of the heaters'."""
    return EMISSIVITY * radiance + from_heaters / whole_area


def face_balance(
    room: Room, surface: Surface, face: Values, air: Values, absorbed: Values, outward: Flux
) -> FaceBalance:
    """absorbed = emitted + convected + conducted. In a step of time, the last is partly stored."""
    excess, (conducted, conducted_slope) = face - air, outward
    alpha, slope = inside_convection(excess, -surface.facing, room.air_speed)
    convected, per_kelvin = alpha * excess, STEFAN_BOLTZMANN * face * face * face
    gain = absorbed - EMISSIVITY * per_kelvin * face - convected - conducted
    black_slope = 4.0 * per_kelvin
    stiffness = EMISSIVITY * black_slope + slope + conducted_slope
    return FaceBalance(
        gain, stiffness, alpha, convected, slope, conducted, conducted_slope, black_slope
    )


def air_needs(room: Room, air: Values) -> tuple[Values, Values]:
    """heaters and hoses + faces − stored = outdoor air + neighbours − people and equipment.

    Returns the right side, and roughly how it grows as the air warms.
    """
    conductance = room.air_conductance(air)
    needed = conductance * (air - room.outdoor) + room.to_neighbours(air) - room.gains
    return needed, conductance + sum(neighbour.conductance for neighbour in room.neighbours)
