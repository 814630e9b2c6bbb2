"""What each sampled night requires of a room's heaters, and of the source."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..balance.newton import Balance
from ..balance.steady import holds_set_point
from ..physics.constants import ZERO_CELSIUS
from ..project.model import Project
from .module_model import Demand, ModuleModel
from .nights import Floats, Nights, for_chance

LEAST_CHANCE = 0.5
"""Whatever probability is required, a design that fails on most nights gets a warning."""


class NightNeeds(NamedTuple):
    """Each array has an entry for every night."""

    heaters: Floats
    """The fractional count that reaches the set point; infinite where none does."""
    held: Floats
    """1 where the heaters that fit are enough, given an unlimited source; else 0."""
    loop_w: Floats
    """What they then take from the loop, with the indoor hoses."""
    converged: bool


class RoomChance(NamedTuple):
    """Shares of the nights on which a room reaches its set point."""

    heaters_alone: float
    with_source: float
    """Every room on the loop counts as failed on a night when the source is too small."""
    converged: bool


def wanted_chance(project: Project) -> float:
    return max(LEAST_CHANCE, project.uncertainty.wanted_chance)


def night_needs(
    nights: Nights,
    model: ModuleModel,
    fitting: Sequence[int],
    design_point: Balance,
    most: float = math.inf,
) -> NightNeeds:
    """Give it `nights` of its own, so that no other module affects its draws.

    The sized group grows beside the fixed ones. With none, all grow in proportion.
    A night that needs over `most` of those counts as needing infinitely many.
    """
    if model.module.is_unheated:
        nothing = np.zeros(nights.samples)
        return NightNeeds(nothing, nothing + 1.0, nothing, True)
    sized = model.sized_groups
    base = [0 if one or not any(sized) else n for one, n in zip(sized, fitting, strict=True)]
    added: Sequence[float] = sized if any(sized) else fitting if any(fitting) else [1] * len(base)
    sampled = nights.of_module(model, design_point)
    balance = sampled.at_set_point(base, added, most / max(1, sum(added)))
    heaters = np.where(holds_set_point(balance), sum(base) + balance.duty * sum(added), np.inf)
    on_loop = [at for at, emitter in enumerate(model.emitters) if emitter.on_loop]
    at_work = sum(base[at] + balance.duty * added[at] for at in on_loop)
    flat_out = np.minimum(1.0, sum(fitting[at] for at in on_loop) / np.maximum(1e-9, at_work))
    loop_w = np.maximum(0.0, flat_out * balance.from_loop.value * sampled.loss)
    held = 1.0 * (heaters <= sum(fitting))
    return NightNeeds(heaters, held, loop_w + 0.0 * held, balance.converged)


def to_probability(
    nights: Nights, model: ModuleModel, demand: Demand, fitting: Sequence[int]
) -> tuple[ModuleModel, Demand, NightNeeds | None]:
    """With no entered margin, the wanted count is a percentile of what the nights need.

    Where no count reaches that probability, it is the design point's, and a finding says so.
    """
    if model.module.margin is not None or demand.needed is None or model.module.is_unheated:
        return model, demand, None
    # The few worst nights are the slowest to solve, and a percentile seldom lies among them.
    for most in (max(2 * demand.needed, sum(fitting)) + 1, math.inf):
        needs = night_needs(nights, model, fitting, demand.balance, most)
        if math.isfinite(count := for_chance(needs.heaters, wanted_chance(nights.project))):
            break
    count = max(count, demand.needed) if math.isfinite(count) else demand.needed
    model = replace(model, margin=count / demand.needed - 1 if demand.needed else 0.0)
    return model, model.demand_for(count, demand.needed, demand.balance), needs


def source_load(project: Project, needs: Sequence[NightNeeds], outdoors_w: float) -> Floats:
    """`outdoors_w` is the loss at the design point. It follows the liquid's excess over the air."""
    liquid_c = project.coolant.mean_c
    excess = liquid_c + ZERO_CELSIUS - Nights(project, len(needs[0].held)).weather().outdoor
    lost = outdoors_w * excess / max(1.0, liquid_c - project.climate.outdoor_c)
    return np.asarray(lost + sum(each.loop_w for each in needs))


def capacity_for(load: Floats, rooms: Sequence[NightNeeds], chance: float) -> float:
    """The smallest source that keeps this probability in every room that reaches it."""
    needed = (for_chance(np.where(room.held, load, np.inf), chance) for room in rooms)
    return max(filter(math.isfinite, needed), default=0.0)


def room_chance(needs: NightNeeds, source_covers: Floats | float) -> RoomChance:
    held = needs.held
    return RoomChance(float(held.mean()), float((held * source_covers).mean()), needs.converged)
