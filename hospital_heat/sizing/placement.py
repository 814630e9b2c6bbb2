"""Where a count of heaters hangs, and how its hoses run. Neither depends on the weather.

Modules that differ only in name and place share these results.
"""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from ..layout.piping.indoors import route_piping
from ..layout.piping.model import Piping, StringConstraints
from ..layout.placing import Layout, lay_out
from ..layout.site import SharedWall
from ..layout.view_shares import view_shares
from ..project.heater import Heater
from ..project.module import Module

_CACHED = 256


@dataclass(frozen=True)
class FloorPlan:
    """Compared by `key` alone, which encodes the rest but for the module's name and place."""

    key: str
    module: Module = field(compare=False)
    heaters: tuple[Heater, ...] = field(compare=False)
    shared_walls: tuple[SharedWall, ...] = field(compare=False)


def layout_of(plan: FloorPlan, installed: tuple[int, ...]) -> Layout:
    layout = _shared_layout(plan, installed)
    if layout.surfaces is None or layout.surfaces.module is plan.module:
        return layout
    return replace(layout, surfaces=replace(layout.surfaces, module=plan.module))


@lru_cache(maxsize=_CACHED)
def _shared_layout(plan: FloorPlan, installed: tuple[int, ...]) -> Layout:
    bare = _shared_layout(plan, (0,) * len(installed)) if any(installed) else None
    return lay_out(plan.module, plan.heaters, installed, plan.shared_walls, bare)


@lru_cache(maxsize=_CACHED)
def view_shares_of(plan: FloorPlan, installed: tuple[int, ...]) -> tuple[float, ...]:
    return view_shares(plan.module, plan.heaters, installed, _shared_layout(plan, installed))


@lru_cache(maxsize=_CACHED)
def piping_of(
    plan: FloorPlan, installed: tuple[int, ...], constraints: tuple[StringConstraints | None, ...]
) -> Piping:
    kind = None if plan.module.piping == "auto" else plan.module.piping
    return route_piping(plan.module, _shared_layout(plan, installed), constraints, kind)
