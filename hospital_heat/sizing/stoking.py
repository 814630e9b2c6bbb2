"""How often the wood fires must be fed."""

from .design import Design
from .off_loop import stoves
from .results import ModuleDesign

LONGEST_FIRE = 3.0
"""Assumed: however little heat is wanted, a load lasts at most this many times its shortest."""


def _lasts_h(load_h: float, share_of_full: float) -> float:
    return load_h / min(1.0, max(share_of_full, 1 / LONGEST_FIRE))


def boiler_stoking_h(design: Design) -> float | None:
    """At the design point. None where no wood boiler burns."""
    source = design.loop.source
    heat_w = design.loop.source_w - source.recovered_w
    if source.given.fuel != "wood" or heat_w <= 0 or not source.units:
        return None
    return _lasts_h(source.given.load_h, heat_w / source.capacity_w)


def stove_stoking_h(module: ModuleDesign) -> float | None:
    """Of the stove that needs it most often, at the design point. None where there is none."""
    hours = (_lasts_h(group.heater.load_h, group.working / group.count) for group in stoves(module))
    return min(hours, default=None)


def stoking_h(design: Design) -> float | None:
    """The shortest of them all."""
    hours = (boiler_stoking_h(design), *map(stove_stoking_h, design.modules))
    return min((each for each in hours if each is not None), default=None)
