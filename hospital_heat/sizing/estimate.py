"""A module's first estimate, without hoses or layout. Channels and mains are chosen from it."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..balance.heaters import FilmPanel
from ..balance.heating import FixedCooling
from ..balance.steady import convective_load
from ..layout.piping.estimate import string_counts
from ..layout.piping.model import StringConstraints
from ..physics.convection import mean_cosine
from .channels import PanelDuty, first_build, longest_string
from .module_case import Builds, Counts, ModuleCase, Mounting, model_of
from .module_model import Demand, ModuleModel
from .nights import Nights
from .probability import to_probability

CACHED_MODULES = 1024
_HEAT_WITH_HOSES = 1.1
"""A heater's output with its share of the hoses, over its own. Used only to plan flows."""
_FIRST_FLOW_KG_S = 0.01
_PLANNING_NIGHTS = 128


@dataclass(frozen=True)
class Estimate:
    case: ModuleCase
    model: ModuleModel
    demand: Demand

    @property
    def builds(self) -> Builds:
        return tuple(e.build if isinstance(e, FilmPanel) else None for e in self.model.emitters)

    def heater_flow(self, group: int) -> float:
        drawn = float(self.demand.balance.emissions[group].drawn)
        return self.model.feed.flow(_HEAT_WITH_HOSES * drawn)

    def flow(self, counts: Counts) -> float:
        """Through the module, with these heaters."""
        on_loop = (at for at, heater in enumerate(self.case.heaters) if heater.on_loop)
        return sum(counts[at] * self.heater_flow(at) for at in on_loop)

    def string_constraints(self, builds: Builds) -> tuple[StringConstraints | None, ...]:
        """Of each group; None for one that is off the loop."""
        case, found = self.case, list[StringConstraints | None]()
        for at, (group, heater) in enumerate(zip(case.module.heaters, case.heaters, strict=True)):
            if not heater.on_loop:
                found.append(None)
                continue
            build, liquid = builds[at], self.model.feed.liquid
            longest = group.series or longest_string(
                heater, group, build, self.heater_flow(at), liquid, case.project.limits
            )
            found.append(StringConstraints.of(group, longest, build.passes if build else None))
        return tuple(found)

    def string_flows(self, group: int, builds: Builds, least: float = 0.0) -> list[float]:
        """Of the group's shortest string and of its longest."""
        counts = self.demand.counts
        strings = string_counts(counts, self.string_constraints(builds))[group]
        series = max(1, counts[group]) / max(1, strings)
        least = 0.0 if self.case.module.heaters[group].series else least
        lengths = (math.floor(series), math.ceil(series))
        return [max(least, length * self.heater_flow(group)) for length in lengths]

    def duties(self, group: int, builds: Builds, least_flow: float) -> list[PanelDuty]:
        film, output = self.model.emitters[group], self.demand.balance.emissions[group]
        assert isinstance(film, FilmPanel)
        flows = self.string_flows(group, builds, least_flow)
        return [PanelDuty(film, output, self.model.feed, flow) for flow in flows]

    def string_loss_pa(self, builds: Builds) -> float:
        """Of the heaters in its longest string."""
        losses, limits = [0.0], self.case.project.limits
        for at, (heater, build) in enumerate(zip(self.case.heaters, builds, strict=True)):
            if heater.on_loop and self.demand.counts[at] and (own := self.heater_flow(at)):
                flow, each = self.string_flows(at, builds)[-1], 1e3 * heater.pressure_loss_kpa
                if build:
                    each = build.losses(flow, self.model.feed.liquid, limits.turn_heads).total
                losses.append(flow / own * each)
        return max(losses)


@lru_cache(maxsize=CACHED_MODULES)
def estimate(case: ModuleCase) -> Estimate:
    load, unheated = convective_load(case.room)
    mountings = [
        Mounting(first_build(heater) if heater.is_film else None, mean_cosine(group.tilt_deg), 0.0)
        for heater, group in zip(case.heaters, case.module.heaters, strict=True)
    ]
    flows, circuit = [_FIRST_FLOW_KG_S] * len(mountings), FixedCooling(case.project.coolant.drop_k)
    model = model_of(case, case.room, float(load), mountings, flows, circuit, case.feed(1.0))
    nights = Nights(case.project, _PLANNING_NIGHTS, case.tested)
    model, demand, _ = to_probability(nights, model, model.demand(unheated), case.counts_with(0))
    return Estimate(case, model, demand)
