"""The hoses of one module, and what is asked of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...language import Message
from ...project.fittings import Group

Point3 = tuple[float, float, float]
"""From the front, from the right side, and above the floor."""


class StringConstraints(NamedTuple):
    """How one group is to be strung."""

    series: int | None = None
    """Heaters in a string. If None, the strings are few and no longer than `longest`."""
    longest: int = 8
    follow: str | None = None
    """rows, columns, or None for whichever takes less hose."""
    opposite_ends: bool = False
    """Of the inlet and outlet, as with an odd number of passes."""

    @classmethod
    def of(cls, group: Group, longest: int, passes: int | None) -> "StringConstraints":
        """A heater that is no panel has no `passes`, and its ports are at opposite ends."""
        follow = None if group.strings_follow == "auto" else group.strings_follow
        return cls(group.series, longest, follow, passes is None or passes % 2 == 1)


class HoseRun(NamedTuple):
    """One piece of hose, with a clamp at each end."""

    role: str
    """supply-main, return-main, supply-tail, return-tail or link."""
    points: tuple[Point3, ...]
    """In the order of flow. There are none if the length is an estimate."""
    length_m: float
    """Without slack."""
    lane: int = 0
    """Its place among the hoses that are drawn side by side."""


@dataclass(slots=True, unsafe_hash=True)
class RunStep:
    run: int
    """An index of `Piping.runs`."""


@dataclass(slots=True, unsafe_hash=True)
class HeaterStep:
    number: int
    inlet_end: str = "near"
    """near or far: the end at the lower or the higher x of its surface (y, if it is turned)."""


class String(NamedTuple):
    """Heaters that the liquid passes one after another."""

    number: int
    group: int
    heaters: tuple[HeaterStep, ...]
    path: tuple[RunStep | HeaterStep, ...]
    """The whole way from the supply manifold to the return manifold, mains included."""
    unrouted: Message | None = None
    """Why it has no route. Its hoses are then estimated, and go straight to the manifold."""


@dataclass(frozen=True)
class Piping:
    kind: str
    """manifold or ring."""
    runs: tuple[HoseRun, ...]
    strings: tuple[String, ...]
    manifold: Point3 = (0.0, 0.0, 0.0)
    vents: tuple[Point3, ...] = ()
    drains: tuple[Point3, ...] = ()
    """The first is at the manifold."""

    def runs_at(self, places: Sequence[Point3]) -> list[int]:
        """The run that each vent or drain sits in. Hoses side by side have one each."""

        def off(place: Point3, run: int) -> float:
            points = self.runs[run].points
            return round(min((math.dist(place, point) for point in points), default=1e9), 2)

        found: list[tuple[Point3, int]] = []
        for place in places:
            ranks = ((off(place, at), (place, at) in found, at) for at in range(len(self.runs)))
            found.append((place, min(ranks)[2]))
        return [at for _, at in found]

    @property
    def cut_in(self) -> int:
        """The vents and drains that stand on a tee in a hose."""
        return len(self.vents) + len(self.drains[1:])

    @property
    def joints(self) -> int:
        return 2 * (len(self.runs) + self.cut_in)

    @property
    def tees(self) -> int:
        """Each piece of a main has one at its end that is away from the manifold."""
        return sum(run.role.endswith("main") for run in self.runs)

    @property
    def length_m(self) -> float:
        return sum(run.length_m for run in self.runs)
