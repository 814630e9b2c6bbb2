"""A design's reserve: the cold and wind that it covers, and its count in other weather."""

from collections.abc import Callable
from dataclasses import dataclass

from ..sizing.design import Design
from .sweeps import (
    Coldest,
    Curve,
    StrongestWind,
    coldest_held,
    count_against_outdoor,
    strongest_wind_held,
)


@dataclass(frozen=True)
class Reserve:
    counts: Curve
    coldest: Coldest | None
    wind: StrongestWind | None


def reserve_of(design: Design, tick: Callable[[], object] = lambda: None) -> Reserve:
    """`tick` is called between the parts, and may raise."""
    counts = count_against_outdoor(design)
    tick()
    coldest = coldest_held(design)
    tick()
    return Reserve(counts, coldest, strongest_wind_held(design))
