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
    conductance_sum: Values
    """−∂gain/∂T: the sum of its radiant, convective and conductive slopes."""
    alpha: Values
    convected: Values
    convected_slope: Values
    conducted: Values
    conducted_slope: Values
    emissive_slope: Values
    """4σT³."""


def emissive_power(areas: Sequence[Values], faces: Sequence[Values], whole_area: Values) -> Values:
    """σ·T_mr⁴, where T_mr⁴ is the mean of T⁴ over the area that panels leave uncovered."""
    fourths: Values = 0.0
    for at, face in enumerate(faces):
        square = face * face
        fourths = fourths + areas[at] * square * square
    return STEFAN_BOLTZMANN * fourths / whole_area


def absorbed(emissive_power: Values, from_heaters: Values, whole_area: Values) -> Values:
    """By each square metre: its share of the room's radiation, and of the heaters'."""
    return EMISSIVITY * emissive_power + from_heaters / whole_area


def face_balance(
    room: Room, surface: Surface, face: Values, air: Values, absorbed: Values, outward: Flux
) -> FaceBalance:
    """absorbed = emitted + convected + conducted. In a step of time, the last is partly stored."""
    excess, (conducted, conducted_slope) = face - air, outward
    alpha, slope = inside_convection(excess, -surface.facing, room.air_speed)
    convected, per_kelvin = alpha * excess, STEFAN_BOLTZMANN * face * face * face
    gain = absorbed - EMISSIVITY * per_kelvin * face - convected - conducted
    emissive_slope = 4.0 * per_kelvin
    conductance_sum = EMISSIVITY * emissive_slope + slope + conducted_slope
    return FaceBalance(
        gain, conductance_sum, alpha, convected, slope, conducted, conducted_slope, emissive_slope
    )


def air_losses(room: Room, air: Values) -> tuple[Values, Values]:
    """heaters and hoses + faces − stored = outdoor air + neighbours − people and equipment.

    Returns the right side, and roughly how it grows as the air warms.
    """
    conductance = room.air_conductance(air)
    needed = conductance * (air - room.outdoor) + room.to_neighbours(air) - room.gains
    return needed, conductance + sum(neighbour.conductance for neighbour in room.neighbours)
