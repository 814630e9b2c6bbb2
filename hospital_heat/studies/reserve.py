"""A design's reserve and remedies together. It takes some thirty sizings, so it can be stopped."""

from collections.abc import Callable
from dataclasses import dataclass

from ..sizing.design import Design
from .remedies import Remedy, remedies
from .sweeps import Coldest, Curve, coldest_held, count_against_outdoor


@dataclass(frozen=True)
class Reserve:
    remedies: tuple[Remedy, ...]
    counts: Curve
    coldest: Coldest | None


def reserve_of(design: Design, tick: Callable[[], object] = lambda: None) -> Reserve:
    """`tick` is called between the parts, and may raise."""
    found = remedies(design)
    tick()
    counts = count_against_outdoor(design)
    tick()
    return Reserve(found, counts, coldest_held(design))
