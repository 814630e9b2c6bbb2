"""Cross-sections of shelters. A side is followed from the floor up, by distance along the skin."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple


class SkinPoint(NamedTuple):
    inset: float
    """Inward from the floor's edge."""
    height: float
    tilt_deg: float
    """From the vertical; negative where the skin leans outward."""


class Band(NamedTuple):
    """A strip of the skin, both sides together."""

    width: float
    facing: float
    """The mean cosine of its slope."""


@dataclass(frozen=True)
class Gable:
    """Upright walls and a pitched roof; a box when ridge and eave are level."""

    width: float
    eave: float
    ridge: float

    @cached_property
    def _rafter(self) -> float:
        return math.hypot(self.width / 2, self.ridge - self.eave)

    @property
    def area(self) -> float:
        return self.width * (self.eave + self.ridge) / 2

    @property
    def side_length(self) -> float:
        return self.eave + self._rafter

    @property
    def side(self) -> Band:
        return Band(2 * self.eave, 0.0)

    @property
    def roof(self) -> Band:
        return Band(2 * self._rafter, self.width / 2 / self._rafter)

    def skin_at(self, distance: float) -> SkinPoint:
        if distance <= self.eave:
            return SkinPoint(0.0, distance, 0.0)
        share, rise = (distance - self.eave) / self._rafter, self.ridge - self.eave
        tilt = math.degrees(math.atan2(self.width / 2, rise))
        return SkinPoint(share * self.width / 2, self.eave + share * rise, tilt)

    def distance_at(self, height: float) -> float:
        if height <= self.eave:
            return height
        if height >= self.ridge:
            return self.side_length
        return self.eave + self._rafter * (height - self.eave) / (self.ridge - self.eave)

    def height_at(self, across: float) -> float:
        return self.ridge - (self.ridge - self.eave) * abs(2 * across / self.width - 1)

    def outline(self) -> list[tuple[float, float]]:
        width, eave = self.width, self.eave
        return [(0, 0), (0, eave), (width / 2, self.ridge), (width, eave), (width, 0)]


@dataclass(frozen=True)
class Arch:
    """A circular segment. Its skin counts as wall where it is steeper than 45°."""

    width: float
    ridge: float
    eave = 0.0

    @cached_property
    def radius(self) -> float:
        return (self.width**2 / 4 + self.ridge**2) / (2 * self.ridge)

    @cached_property
    def _foot(self) -> float:
        """The angle at the centre between crown and foot, which is also the slope at the foot."""
        return 2 * math.atan2(self.ridge, self.width / 2)

    @property
    def area(self) -> float:
        return self.radius**2 * (self._foot - math.sin(2 * self._foot) / 2)

    @property
    def side_length(self) -> float:
        return self.radius * self._foot

    def _band(self, low: float, high: float) -> Band:
        if high <= low:
            return Band(0.0, 0.0)
        return Band(2 * self.radius * (high - low), (math.sin(high) - math.sin(low)) / (high - low))

    @property
    def side(self) -> Band:
        return self._band(math.pi / 4, self._foot)

    @property
    def roof(self) -> Band:
        return self._band(0.0, min(math.pi / 4, self._foot))

    def skin_at(self, distance: float) -> SkinPoint:
        angle = self._foot - distance / self.radius
        inset = self.width / 2 - self.radius * math.sin(angle)
        height = self.ridge - self.radius * (1 - math.cos(angle))
        return SkinPoint(inset, height, 90 - math.degrees(angle))

    def distance_at(self, height: float) -> float:
        cosine = 1 - max(0.0, self.ridge - height) / self.radius
        return self.radius * (self._foot - math.acos(max(-1.0, cosine)))

    def height_at(self, across: float) -> float:
        offset = across - self.width / 2
        return self.ridge - self.radius + math.sqrt(max(0.0, self.radius**2 - offset**2))

    def outline(self) -> list[tuple[float, float]]:
        points = (self.skin_at(self.side_length * step / 24) for step in range(49))
        return [(point.inset, point.height) for point in points]


Section = Gable | Arch
TUBE_FLOOR = 0.8
"""A tube's floor is assumed to be this share of its diameter wide. So is the headroom, then."""


@lru_cache(maxsize=64)
def section_of(shape: str, width: float, eave: float, ridge: float) -> Section | None:
    """Of a gable, a box, an arch or a tube, whose width is its diameter. Others have none.

    >>> round(section_of("tube", 2.5, 0, 0).radius, 6)
    1.25
    """
    if shape == "tube":
        return Arch(TUBE_FLOOR * width, TUBE_FLOOR * width)
    if shape == "arch":
        return Arch(width, ridge)
    return Gable(width, eave, eave if shape == "box" else ridge) if shape != "custom" else None
