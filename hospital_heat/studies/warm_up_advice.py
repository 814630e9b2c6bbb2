"""The fewest extra heaters, and then source units, that warm up in the required time."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..progress import Progress
from ..project.fittings import MOST_HEATERS
from ..sizing.design import Design
from ..sizing.results import ModuleDesign
from .warming import Fitted, Warming

AMPLE_SOURCE = 2.0
"""Heaters are counted with a source of this many times their draw, so that it is not the limit."""
_MOST_TIMES = 10
_RESOLUTION = 0.02
_RUNS_EXPECTED = 8


@dataclass(frozen=True)
class Remedy:
    extra_heaters: tuple[int | None, ...]
    """For each set of alike modules; None where no count is enough."""
    units: int | None
    """Of the source, in all."""


def group_to_extend(module: ModuleDesign) -> int:
    """The sized group, or else the largest."""
    groups = module.heaters
    return max(
        range(len(groups)), key=lambda i: (groups[i].group.fixed_count is None, groups[i].count)
    )


def _least(
    start: int, most: int, works: Callable[[int, Progress], bool], progress: Progress
) -> int | None:
    """The least whole number from `start` to `most` thrunnings, to 2 % where it is large."""
    runs = 0

    def tried(number: int) -> bool:
        nonlocal runs
        runs += 1
        share = progress.part(runs - 1, _RUNS_EXPECTED)
        return works(
            number, share if runs <= _RUNS_EXPECTED else replace(progress.part(1, 1), span=0)
        )

    low, high, stride = start - 1, start, max(1, start // 4)
    while not tried(high):
        if high >= most:
            return None
        low, high, stride = high, min(most, high + stride), 2 * stride
    while high - low > max(1, _RESOLUTION * high):
        middle = (low + high) // 2
        low, high = (low, middle) if tried(middle) else (middle, high)
    return high


def _in_time(design: Design, warming: Warming, progress: Progress) -> bool:
    moments = warming.moments(design.project.over_time.warm_up_h, progress)
    return any(None not in warming.hours_to_set_point for _ in moments)


def _with_more_heaters(design: Design, fitted: Fitted, progress: Progress) -> Fitted | None:
    module = fitted.members[0]
    if not module.heaters:
        return None
    at = group_to_extend(module)

    def fitted_with(count: int) -> Fitted:
        return replace(fitted, counts=(*fitted.counts[:at], count, *fitted.counts[at + 1 :]))

    def works(count: int, progress: Progress) -> bool:
        trial = fitted_with(count)
        groups = zip(module.heaters, trial.counts, strict=True)
        drawn = sum(number * group.drawn_w for group, number in groups if group.heater.on_loop)
        hoses = sum(member.branch.hose_loss_w for member in trial.members if member.branch)
        source_w = max(0.0, AMPLE_SOURCE * (drawn * len(trial.members) + hoses))
        return _in_time(
            design, Warming(design, [trial], design.loop.source.units, source_w), progress
        )

    start, emitter = fitted.counts[at], module.heaters[at].emitter
    most = min(MOST_HEATERS, _MOST_TIMES * max(start, _MOST_TIMES))
    if emitter.patch_area and module.model.room.surfaces:
        host = sum(each.area for each in module.model.room.surfaces if each.host == emitter.host)
        most = min(most, math.floor(host / emitter.patch_area))
    count = _least(start, most, works, progress)
    return None if count is None else fitted_with(count)


def find_remedy(
    design: Design, sets: Sequence[Fitted], late: Sequence[bool], progress: Progress
) -> Remedy:
    heaters, source = progress.part(0, 2), progress.part(1, 2)
    better = [
        _with_more_heaters(design, fitted, heaters.part(index, len(sets)))
        if late[index]
        else fitted
        for index, fitted in enumerate(sets)
    ]
    extra = tuple(
        None if new is None else sum(new.counts) - sum(old.counts)
        for old, new in zip(sets, better, strict=True)
    )
    fitted = [each for each in better if each]
    if len(fitted) < len(sets):
        return Remedy(extra, None)

    def works(units: int, progress: Progress) -> bool:
        source_w = units * design.loop.source.unit_heat_w
        return _in_time(design, Warming(design, fitted, units, source_w), progress)

    start = design.loop.source.units
    drawn = sum(
        count * group.drawn_w * len(each.members)
        for each in fitted
        for group, count in zip(each.members[0].heaters, each.counts, strict=True)
        if group.heater.on_loop
    )
    if not drawn:
        return Remedy(extra, start)
    enough = (drawn + design.loop.hose_loss_w) / design.loop.source.unit_heat_w
    most = _MOST_TIMES * max(1, start, math.ceil(enough))
    return Remedy(extra, _least(start, most, works, source))
