"""The cables from the supply to each consumer, for the packing list and the crew's diagram."""

import math
from typing import NamedTuple

from .design import Design
from .off_loop import OffLoop, fan_w
from .results import ModuleDesign

SOCKET_W = 1000.0
"""A load under this needs no board of its own."""


class Circuit(NamedTuple):
    module: ModuleDesign | None
    """None for the heat source and the pump."""
    watts: float
    """With everything on."""
    cable_m: int
    has_board: bool
    """Of its own. A single large load is served by the main board."""


def power_circuits(design: Design) -> list[Circuit]:
    source, site = design.loop.source, design.site
    loads: list[tuple[ModuleDesign | None, tuple[float, float], float]] = [
        (module, site.footprints[module.index].corners[0], watts)
        for module in design.modules
        if (watts := OffLoop.installed([module]).electric_w + fan_w(source.given, module))
    ]
    if source.units:
        loads.insert(0, (None, site.source, source.electric_w - sum(each[2] for each in loads)))
    (x0, y0), slack = site.plant[1].point, 1 + design.project.loop.hose_slack
    several_large = sum(each[2] > SOCKET_W for each in loads) > 1
    return [
        Circuit(
            module,
            watts,
            math.ceil(slack * (abs(x - x0) + abs(y - y0))),
            several_large and watts > SOCKET_W,
        )
        for module, (x, y), watts in loads
    ]
