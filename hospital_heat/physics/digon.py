"""The lens-shaped channel between two welded films, after Gumen, Mileikovskyi and Dziubenko."""

import math
from dataclasses import dataclass
from functools import cached_property

ROUNDEST = 1 + 1e-9
"""A circle's roundness, with room for rounding."""


def relative_perimeter(aspect: float) -> float:
    """χ/R, eq. 7. The arc's half-angle is 2·atan(r̄), which needs no guard at r̄ = 1.

    >>> round(relative_perimeter(0.5), 6)
    4.636476
    """
    return 4 * (1 + aspect**2) * math.atan(aspect) / aspect


def relative_area(aspect: float) -> float:
    """A/R², eq. 8, as two circular segments.

    >>> round(relative_area(0.5), 6)
    1.397798
    """
    angle = 4 * math.atan(aspect)
    # The series avoids the cancellation in θ − sin θ for a thin lens.
    segment = angle**3 / 6 * (1 - angle**2 / 20) if angle < 0.01 else angle - math.sin(angle)
    return ((1 + aspect**2) / (2 * aspect)) ** 2 * segment


def roundness(area: float, perimeter: float) -> float:
    """4πA/χ²: 1 for a circle, and less for any other shape."""
    return 4 * math.pi * area / perimeter**2


def approximate_aspect(shape_roundness: float) -> float:
    """Eq. 11, within 1.03 %."""
    correction = 0.0725 * shape_roundness**1.73 * (1 - shape_roundness**44.4)
    return float(1 - (1 - shape_roundness) ** 0.4746 - correction)


@dataclass(frozen=True)
class Digon:
    """A channel's section. Lengths may be in any one unit; loads need SI."""

    pitch: float
    """The flat film between two welds. Film does not stretch, so this is half the perimeter."""
    aspect: float

    @classmethod
    def from_cast(cls, area: float, perimeter: float) -> "Digon":
        """The digon of this area and perimeter: eq. 10, solved in a bracket around eq. 11."""
        target = roundness(area, perimeter)
        if not 0 < target <= ROUNDEST:
            raise ValueError("no shape holds that area in that perimeter")
        guess = approximate_aspect(min(1.0, target))
        low, high = 0.9 * guess, min(1.0, 1.1 * guess)
        for _ in range(50):
            middle = (low + high) / 2
            if roundness(relative_area(middle), relative_perimeter(middle)) < target:
                low = middle
            else:
                high = middle
        return cls(perimeter / 2, high)

    @cached_property
    def half_width(self) -> float:
        return 2 * self.pitch / relative_perimeter(self.aspect)

    @property
    def half_thickness(self) -> float:
        return self.aspect * self.half_width

    @cached_property
    def area(self) -> float:
        return relative_area(self.aspect) * self.half_width**2

    @cached_property
    def hydraulic_diameter(self) -> float:
        return 2 * self.area / self.pitch

    @property
    def arc_radius(self) -> float:
        return self.half_width * (1 + self.aspect**2) / (2 * self.aspect)

    def film_tension(self, pressure: float) -> float:
        """Per metre of channel, as are the two loads below."""
        return pressure * self.arc_radius

    def peel(self, pressure: float) -> float:
        return pressure * self.half_width

    def pull(self, pressure: float) -> float:
        """The force across the panel that keeps the channel from swelling to a circle."""
        return 2 * pressure * (self.arc_radius - self.half_thickness)

    def count_in(self, height: float, weld: float, passes: int = 1) -> int:
        """How many filled channels fit in `height`, rounded down to a multiple of `passes`."""
        return int(height / (2 * self.half_width + weld) + 1e-9) // passes * passes

    def outline(self, points: int = 40) -> list[tuple[float, float]]:
        half_angle, radius = 2 * math.atan(self.aspect), self.arc_radius
        angles = (half_angle * (2 * step / points - 1) for step in range(points + 1))
        centre = self.half_thickness - radius
        upper = [(radius * math.sin(angle), centre + radius * math.cos(angle)) for angle in angles]
        return upper + [(-x, -y) for x, y in upper]
