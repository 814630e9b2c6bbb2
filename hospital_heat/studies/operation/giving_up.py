"""Which rooms to give up when there is not heat enough for all."""

from ...project.criticality import most_critical_first
from ...sizing.design import Design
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
