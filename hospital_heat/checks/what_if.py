"""A module under other conditions than its design's: the count then, and whether that many fit."""

from collections.abc import Hashable
from dataclasses import replace

from ..balance.room import Room
from ..language import Message
from ..layout.beds import AISLE_M
from ..layout.placing import Layout, room_on_walls
from ..project.module import Module
from ..sizing.design import Design
from ..sizing.finding import HeaterCount
from ..sizing.module_model import Demand, ModuleModel
from ..sizing.placement import FloorPlan, layout_of
from ..sizing.results import ModuleDesign

LEAST_MARGIN_SHARE = 0.5


def demand_if(module: ModuleDesign, changed: ModuleModel) -> Demand:
    """With its hoses and channels as they are, so that sizing it anew may differ by a heater."""
    demand = changed.demand(module.demand.balance)
    has_panels = any(group.film for group in module.heaters)
    if has_panels and demand.wanted and 0 < module.heater_count < demand.wanted:
        return changed.with_count_times(demand.wanted / module.heater_count).demand(demand.balance)
    return demand


def demand_once(module: ModuleDesign, question: Hashable, changed: ModuleModel) -> Demand:
    """For what most modules are asked. `question` must say all in which `changed` differs."""
    answers = module.model.what_ifs
    if question not in answers:
        answers[question] = demand_if(module, changed)
    return answers[question]


def demand_in(module: ModuleDesign, room: Room) -> Demand:
    return demand_if(module, replace(module.model, room=room))


def level_if(module: ModuleDesign, other: Demand) -> str:
    """A warning where the installed heaters would miss the set point or lose most of the margin."""
    if other.needed is None:
        return "warning"
    with_half_margin = other.needed * (1 + LEAST_MARGIN_SHARE * module.margin)
    worse = other.needed > (module.heaters_needed or 0.0) * (1 + 1e-4)
    return "warning" if worse and module.heater_count < with_half_margin else "note"


def blocks_aisle(module: Module, layout: Layout) -> bool:
    width = module.footprint[1]
    return layout.aisle_m(width) < min(AISLE_M, width) - 1e-3


def fits(design: Design, module: ModuleDesign, total: int) -> bool:
    """Whether this many find a place clear of beds and aisle. The sized group takes the change."""
    groups = [group.group for group in module.heaters]
    counts = [group.count for group in module.heaters]
    if not groups:
        return not total
    room = None if groups[1:] else room_on_walls(module.layout, groups[0], module.heaters[0].heater)
    if room is not None:
        return total <= room
    sized = next((at for at, group in enumerate(groups) if group.fixed_count is None), 0)
    counts[sized] = max(0, counts[sized] + total - sum(counts))
    groups[sized] = groups[sized].model_copy(update={"positions": ()})
    given = module.module.model_copy(update={"heaters": tuple(groups)})
    heaters = tuple(group.heater for group in module.heaters)
    plan = FloorPlan.of(given, heaters, design.site.shared_walls[module.index])
    layout = layout_of(plan, tuple(counts))
    return not any(layout.left_over) and not blocks_aisle(given, layout)


def quoted_count(design: Design, *wants: tuple[ModuleDesign, int | None]) -> int | Message:
    """The sum of these modules' counts, for a finding. It says so if they do not fit."""
    counts = [count for _module, count in wants if count is not None]
    if len(counts) < len(wants):
        return Message("more heaters than can be calculated")
    if all(fits(design, module, count or 0) for module, count in wants):
        return HeaterCount(sum(counts))
    return Message("{count} (more than will fit)", count=HeaterCount(sum(counts)))
