"""Where a count of heaters hangs, and how its hoses run. Neither depends on the weather.

Modules that differ only in what `_NOT_DRAWN` lists share these results.
"""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np

from ..layout.interior import Views, views_from
from ..layout.piping.indoors import route_piping
from ..layout.piping.model import Piping, StringConstraints
from ..layout.placing import Layout, lay_out
from ..layout.site import SharedWall
from ..layout.view_shares import view_shares
from ..project.heater import Heater
from ..project.module import PLACE_KEYS, Module

_CACHED = 512
_NOT_DRAWN: dict[str, Any] = {
    **dict.fromkeys(
        ("envelope", "envelope_m2k_w", "roof_m2k_w", "liner", "floor", "floor_m2k_w"), True
    ),
    **dict.fromkeys(("name", "heat_recovery", "margin", "piping", *PLACE_KEYS), True),
    "heaters": {"__all__": {"type", "foil", "guard", "series", "strings_follow"}},
}
"""The keys of a module that move no bed and no heater."""


@dataclass(frozen=True)
class FloorPlan:
    """Compared by `key` alone, which encodes what is drawn."""

    key: str
    module: Module = field(compare=False)
    heaters: tuple[Heater, ...] = field(compare=False)
    shared_walls: tuple[SharedWall, ...] = field(compare=False)

    @classmethod
    def of(
        cls, module: Module, heaters: tuple[Heater, ...], shared_walls: tuple[SharedWall, ...]
    ) -> "FloorPlan":
        drawn = module.model_dump_json(exclude=_NOT_DRAWN, exclude_unset=True)
        sizes = [(h.kind, h.length_m, h.height_m, h.clearance_m) for h in heaters]
        return cls(repr((drawn, sizes, shared_walls)), module, heaters, shared_walls)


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
def bed_views_of(plan: FloorPlan, installed: tuple[int, ...]) -> Views:
    layout = _shared_layout(plan, installed)
    assert layout.surfaces
    middles = np.array([bed.box.middle for bed in layout.beds.beds])
    return views_from(middles, layout.surfaces, layout.positions)


@lru_cache(maxsize=_CACHED)
def piping_of(
    plan: FloorPlan,
    installed: tuple[int, ...],
    constraints: tuple[StringConstraints | None, ...],
    kind: str,
) -> Piping:
    layout = _shared_layout(plan, installed)
    return route_piping(plan.module, layout, constraints, None if kind == "auto" else kind)
