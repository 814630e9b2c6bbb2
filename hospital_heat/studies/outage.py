"""How long the rooms stay warm and the liquid stays unfrozen once all heating stops."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..balance.march import Curve
from ..language import Message
from ..physics.constants import ZERO_CELSIUS
from ..progress import Listener, Progress
from ..project.model import Project
from ..project.timing import HORIZON_H
from ..sizing import heat_capacity
from ..sizing.cooling_down import cooling_down
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign
from ..units import CELSIUS, HOUR
from .runs import for_each_module, titles, unsolved

CURVE_OVERRUN = 3.0
"""A curve goes on past its last event by this factor."""


@dataclass(frozen=True)
class ModuleOutage:
    module: ModuleDesign
    hours_to_limit: float | None
    """None if the air stays above it for 72 hours, as for the next."""
    hours_to_zero: float | None
    hours_to_hose_freezing: float | None
    """None if the liquid does not freeze at the outdoor temperature."""
    air_c: Curve


@dataclass(frozen=True)
class Outage:
    """Each time is that of the first heated module to get there."""

    modules: tuple[ModuleOutage, ...]
    limit_c: float
    findings: tuple[Finding, ...]

    @property
    def hours_to_limit(self) -> float | None:
        return _soonest([each.hours_to_limit for each in _heated(self.modules)])

    @property
    def hours_to_zero(self) -> float | None:
        return _soonest([each.hours_to_zero for each in _heated(self.modules)])

    @property
    def hours_to_hose_freezing(self) -> float | None:
        return _soonest([each.hours_to_hose_freezing for each in self.modules])


def _heated(modules: Sequence[ModuleOutage]) -> Sequence[ModuleOutage]:
    """An airlock is cold already. If no module is heated, all are included."""
    return [each for each in modules if not each.module.module.is_unheated] or modules


def _soonest(hours: Sequence[float | None]) -> float | None:
    return min((each for each in hours if each is not None), default=None)


def hours_to_hose_freezing(project: Project, module: ModuleDesign) -> float | None:
    """Until still liquid at the cold end of the return hose begins to freeze."""
    branch, outdoor = module.branch, project.climate.outdoor_c
    freezing = project.coolant.freezing_c
    if not branch or not branch.run.length_m or freezing <= outdoor:
        return None
    per_metre = math.pi * branch.bore_mm**2 / 4e3 * heat_capacity.liquid_j_l_k(project)
    excess = max(1.0, (branch.back_c - outdoor) / (freezing - outdoor))
    return per_metre / branch.conductance_w_mk * math.log(excess) / 3600


def _cooling(project: Project, module: ModuleDesign, progress: Progress) -> tuple[Curve, bool]:
    lowest = min(project.over_time.outage_limit_c, 0.0) + ZERO_CELSIUS
    hours, airs, converged, until = [0.0], [module.controlled.air], True, math.inf
    for moment in cooling_down(project, module, HORIZON_H, progress=progress):
        hours.append(moment.hours)
        airs.append(moment.responses[0].air)
        converged &= moment.converged
        if airs[-1] <= lowest:
            until = min(until, CURVE_OVERRUN * moment.hours)
        if moment.hours >= until:
            break
    return Curve.in_celsius(hours, list(map(float, airs))), converged


def outage(design: Design, listener: Listener | None = None) -> Outage:
    project, progress = design.project, Progress(listener)
    limit, sets = project.over_time.outage_limit_c, design.alike
    runs = [_cooling(project, each[0], progress.part(i, len(sets))) for i, each in enumerate(sets)]
    modules = tuple(
        ModuleOutage(
            module,
            curve.first_at(limit, rising=False),
            curve.first_at(0.0, rising=False),
            hours_to_hose_freezing(project, module),
            curve,
        )
        for module, (curve, _) in for_each_module(design, runs)
    )
    progress(1.0)
    converged = all(converged for _, converged in runs)
    return Outage(modules, limit, (*unsolved(converged), *_findings(design, modules)))


def _findings(design: Design, modules: Sequence[ModuleOutage]) -> Iterator[Finding]:
    limit = design.project.over_time.outage_limit_c
    if cold := [each.module for each in _heated(modules) if each.hours_to_limit == 0]:
        text = Message(
            "The air is at or below {limit} before the heat stops.", limit=CELSIUS(limit)
        )
        yield Finding("below-limit", "warning", text, ("over_time", "outage_limit_c"), titles(cold))
    if design.loop.source_w > design.loop.source.capacity_w:
        text = Message(
            "The source is too small to reach the design temperatures, so the real times are "
            "shorter."
        )
        yield Finding("outage-start", "warning", text, ("source", "units"))
    if (hours := _soonest([each.hours_to_hose_freezing for each in modules])) is not None:
        text = Message(
            "In an outage the liquid begins to freeze in an outdoor hose after {hours}. "
            "Drain the hoses by then, or add glycol.",
            hours=HOUR(hours, 2),
        )
        yield Finding("hose-freezes", "warning", text, ("coolant", "mass_fraction"))
