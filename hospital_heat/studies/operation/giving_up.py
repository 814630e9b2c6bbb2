"""Which rooms to shut off when heat is short, and where to take their patients."""

import math

from ...layout.beds import is_surgery
from ...project.criticality import most_critical_first
from ...sizing.design import Design
from ...sizing.off_loop import air_heaters, stoves
from ...sizing.results import ModuleDesign
from .running import Running


def giving_up_order(design: Design) -> list[ModuleDesign]:
    """The heated modules, the least critical first."""
    order = reversed(most_critical_first(design.project.modules))
    return [design.modules[at] for at in order if any(design.modules[at].fitting_counts)]


def rooms_to_give_up(wanted: Running, capacity_w: float) -> tuple[ModuleDesign, ...]:
    """The branches to shut until the source covers the rest. The most critical stays open."""
    lacking_w, shut = wanted.source_w - capacity_w, []
    for module in [each for each in giving_up_order(wanted.design) if each.branch][:-1]:
        if lacking_w <= 0:
            break
        lacking_w -= wanted.draws[module.index].heat_w
        shut.append(module)
    return tuple(shut)


def warm_places(design: Design) -> list[ModuleDesign]:
    """Where to go after a carbon monoxide alarm: one room, and another if the alarm is in that.

    The best has no burner of its own, shares no wall, and is farthest from the plant.
    """
    site = design.site

    def drawbacks(module: ModuleDesign) -> tuple[bool, bool, bool, float]:
        corners = site.footprints[module.index].corners
        away = min(math.dist(corner, plant.point) for corner in corners for plant in site.plant[:2])
        burns = bool(air_heaters(module) or stoves(module))
        return burns, is_surgery(module.module), bool(site.shared_walls[module.index]), -away

    rooms = sorted(giving_up_order(design), key=drawbacks)
    joined = {wall.other_index for first in rooms[:1] for wall in site.shared_walls[first.index]}
    apart = [room for room in rooms[1:] if room.index not in joined]
    return [rooms[0], apart[0]] if apart else []
