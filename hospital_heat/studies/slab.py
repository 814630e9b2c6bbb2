"""One square metre of wall, roof or floor, cut into slices that hold heat. In kelvin."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..physics.envelope import Outside

SLICES = 4


class Ply(NamedTuple):
    resistance: float
    capacity: float


Line = tuple[float, float]
"""An intercept and a slope."""


@dataclass(frozen=True)
class Slab:
    """Nodes run from the inner face outward. `links` are the conductances after each."""

    capacities: tuple[float, ...]
    links: tuple[float, ...]
    behind: Outside | float | None

    @classmethod
    def of(cls, plies: Sequence[Ply], behind: Outside | float) -> "Slab":
        capacities, links = [0.0], []
        for ply in plies:
            for _ in range(SLICES):
                capacities[-1] += ply.capacity / SLICES / 2
                capacities.append(ply.capacity / SLICES / 2)
                links.append(SLICES / ply.resistance)
        held = not isinstance(behind, Outside)  # a face at a fixed temperature is no node
        return cls(tuple(capacities[:-1] if held else capacities), tuple(links), behind)

    def steady(self, inner: float, flux: float) -> list[float]:
        nodes = [inner]
        for link in self.links[: len(self.capacities) - 1]:
            nodes.append(nodes[-1] - flux / link)
        return nodes

    def uptake(self, outer: float, past: Sequence[float], rate: float) -> list[Line]:
        """The flux that each node takes, as a line in its temperature, in one implicit step.

        A node stores capacity · rate · (T − past). `outer` is a guess of the last node.
        """
        intercept = slope = 0.0
        if isinstance(self.behind, Outside):
            loss, slope = self.behind.loss(outer)
            intercept = loss - slope * outer
        elif self.behind is not None:
            intercept, slope = -self.links[-1] * self.behind, self.links[-1]
        lines = []
        for index in range(len(past) - 1, -1, -1):
            storing = rate * self.capacities[index]
            intercept -= storing * past[index]
            slope += storing
            lines.append((intercept, slope))
            if index:
                passed = self.links[index - 1] / (self.links[index - 1] + slope)
                intercept, slope = passed * intercept, passed * slope
        return lines[::-1]

    def nodes(self, inner: float, uptake: Sequence[Line]) -> list[float]:
        nodes = [inner]
        for link, (intercept, slope) in zip(self.links, uptake[1:], strict=False):
            nodes.append((link * nodes[-1] - intercept) / (link + slope))
        return nodes
