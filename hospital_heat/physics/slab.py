"""One square metre of wall, roof or floor, cut into slices that store heat. In kelvin."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .envelope import Flux, Outside
from .values import Values

SLICES = 4


class Ply(NamedTuple):
    resistance: float
    capacity: float


Line = tuple[float, float]
"""A node's temperature, as an intercept and a slope with that of the node before it."""


@dataclass(frozen=True)
class Slab:
    """Nodes run from the inner face outward. `links` are the conductances after each."""

    capacities: tuple[float, ...]
    links: tuple[float, ...]
    behind: Outside | float | None
    start: float | None = None
    """Of heavy fabric: its temperature before the heat is switched on."""
    rises: tuple[float, ...] = ()
    """Of its nodes for 1 W/m², where the design point finds them still warming."""

    @classmethod
    def of(cls, plies: Sequence[Ply], behind: Outside | float | None, cuts: int = SLICES) -> "Slab":
        capacities, links = [0.0], []
        for ply in plies:
            for _ in range(cuts):
                capacities[-1] += ply.capacity / cuts / 2
                capacities.append(ply.capacity / cuts / 2)
                links.append(cuts / ply.resistance)
        held = isinstance(behind, int | float)  # a face at a fixed temperature is no node
        return cls(tuple(capacities[:-1] if held else capacities), tuple(links), behind)

    def steady(self, inner: float, flux: float) -> list[float]:
        """The nodes at the design point."""
        if self.rises:
            return [inner - flux * (self.rises[0] - rise) for rise in self.rises]
        nodes = [inner]
        for link in self.links[: len(self.capacities) - 1]:
            nodes.append(nodes[-1] - flux / link)
        return nodes


class SlabStep:
    """A slab in one implicit step of time, which the balance uses as it would a `Backing`.

    Each node stores capacity · rate · (T − past).
    """

    def __init__(self, slab: Slab, past: Sequence[float], rate: float) -> None:
        self.slab, self.past, self.rate = slab, past, rate

    def conduction(self, inner: Values, outer: Values) -> Flux:
        """Eliminates the nodes from the outside in, about a guess of the outermost."""
        behind, links, capacities = self.slab.behind, self.slab.links, self.slab.capacities
        intercept = slope = 0.0
        if isinstance(behind, Outside):
            loss, slope = map(float, behind.loss(outer))
            intercept = loss - slope * float(outer)
        elif behind is not None:
            intercept, slope = -links[-1] * behind, links[-1]
        self._back_substitution: list[Line] = []
        for index in range(len(capacities) - 1, -1, -1):
            storing = self.rate * capacities[index]
            intercept, slope = intercept - storing * self.past[index], slope + storing
            if index:
                whole = links[index - 1] + slope
                passed = links[index - 1] / whole
                self._back_substitution.append((-intercept / whole, passed))
                intercept, slope = passed * intercept, passed * slope
        return intercept + slope * inner, slope

    def outer_face(self, inner: Values, flux: Values) -> float:
        """Also leaves every node's temperature in `nodes`."""
        node = float(inner)
        self.nodes = [node]
        for intercept, slope in reversed(self._back_substitution):
            node = intercept + slope * node
            self.nodes.append(node)
        return node
