"""Where owned panels run short, owned air heaters take over whole modules."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...project.criticality import most_critical_first
from .scores import AIR_ALONE, LIGHTEST
from .search import Plan
from .space import Space
from .trials import Trial, Trials


class Mixed(NamedTuple):
    kinds: list[Trials]
    plan: Plan


def _heaters_in(trial: Trial) -> Counter[str]:
    found = Counter[str]()
    for group in trial.sized.module.heaters:
        found[group.type] += group.count
    return found


def with_owned_air_heaters(
    space: Space, kinds: Sequence[Trials], on_panels: Plan, on_air: Plan
) -> Mixed | None:
    """The least critical rooms go first, since blown air raises dust. None if nothing is gained."""
    left = Counter({name: heater.stock or 0 for name, heater in space.project.heaters.items()})
    kind_of = {index: at for at, kind in enumerate(kinds) for index in kind.indices}
    for at in kind_of.values():
        left.subtract(_heaters_in(on_panels[at]))
    moved = set()
    for index in filter(kind_of.__contains__, most_critical_first(space.project.modules)[::-1]):
        panels, air = on_panels[kind_of[index]], on_air[kind_of[index]]
        freed, taken = _heaters_in(panels), _heaters_in(air)
        helps = any(left[name] < 0 for name in freed)
        owned = all(left[name] + freed[name] >= count for name, count in taken.items())
        if helps and owned and air.rank(AIR_ALONE)[:2] <= panels.rank(LIGHTEST)[:2]:
            left.update(freed)
            left.subtract(taken)
            moved.add(index)
    # Those on panels come first, as the plan takes its liquid from its first trial.
    parts = [
        (kind.only(indices), trial)
        for plan, is_moved in ((on_panels, False), (on_air, True))
        for kind, trial in zip(kinds, plan, strict=True)
        if (indices := [index for index in kind.indices if (index in moved) == is_moved])
    ]
    return Mixed([kind for kind, _ in parts], tuple(trial for _, trial in parts)) if moved else None
