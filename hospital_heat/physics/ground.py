"""The steady loss through the earth, as a resistance added to the construction's.

Resistances are in m²·K/W, and a build's is face to face. The forms of ISO 13370 were read in
another program's source, not in the standard.
"""

import math

from .envelope import FLOOR_FILM, OUTSIDE_FILM, WALL_FILM


def tube_resistance(radius: float, axis_depth: float, conductivity: float) -> float:
    """Round a long cylinder under a level surface: r·arcosh(z/r)/λ.

    >>> round(tube_resistance(1.25, 4.75, 1.5), 2)
    1.68
    """
    return radius * math.acosh(axis_depth / radius) / conductivity


def equivalent_thickness(build: float, inside_film: float, conductivity: float) -> float:
    """ISO 13370's d: the earth that resists as much as the build and its films."""
    return conductivity * (inside_film + build + OUTSIDE_FILM)


def floor_resistance(
    build: float, area: float, perimeter: float, depth: float, conductivity: float
) -> float:
    """Under a floor that lies `depth` below ground level, by ISO 13370.

    >>> round(floor_resistance(0.1, 60, 32, 2.2, 2.0), 2)
    1.37
    """
    size = 2 * area / perimeter
    thickness = equivalent_thickness(build, FLOOR_FILM, conductivity) + depth / 2
    if thickness < size:
        spread = math.pi * size
        transmittance = 2 * conductivity / (spread + thickness) * math.log(spread / thickness + 1)
    else:
        transmittance = conductivity / (0.457 * size + thickness)
    return 1 / transmittance - FLOOR_FILM - build


def wall_resistance(build: float, floor_build: float, depth: float, conductivity: float) -> float:
    """Behind a wall that reaches from ground level down to `depth`, by ISO 13370.

    >>> round(wall_resistance(0.15, 0.1, 2.2, 2.0), 2)
    0.76
    """
    thickness = equivalent_thickness(build, WALL_FILM, conductivity)
    least = min(thickness, equivalent_thickness(floor_build, FLOOR_FILM, conductivity))
    corner = 1 + 0.5 * least / (least + depth)
    transmittance = 2 * conductivity / (math.pi * depth) * corner * math.log(depth / thickness + 1)
    return 1 / transmittance - WALL_FILM - build
