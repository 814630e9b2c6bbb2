"""Sizing a project. Modules share their panels' builds and their outdoor mains.

Those are chosen from the modules' estimates and then frozen, so that each module is sized alone.
The whole loop is verified afterwards.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from ..balance.channel_geometry import ChannelGeometry
from ..balance.room import Room, room_of
from ..balance.steady import free_floating_temperature
from ..layout.site import Site, site_of
from ..project.model import Project
from .branch import Branch
from .count import size_module
from .design import Design
from .estimate import CACHED_MODULES, Estimate, estimate
from .loop import loop_design
from .mains import Connection, connect_site, legs_to, temperature_ratio_after
from .module_case import ModuleCase, module_cases
from .nights import NO_TESTS, MeasuredSpreads
from .panel_builds import least_string_flows, planned_panels, revised_panels
from .requirement import with_probability
from .results import ModuleDesign
from .trial import SharedChoices, Trial, fed_at, flat_out, module_design

MOST_REVISIONS = 3
"""Of the builds. One that still breaks a limit gets a finding."""


def size_unchecked(project: Project, tested: MeasuredSpreads = NO_TESTS) -> Design:
    """The hardware, with no findings."""
    project = _by_ratings_alone(project)
    site = site_of(project)
    cases = module_cases(project, rooms_of(project, site), site.shared_walls, tested)
    estimates = [estimate(case) for case in cases]
    mains = connect_site(project, site, [each.flow(each.demand.counts) for each in estimates])
    least_flows = least_string_flows(estimates)
    panels = planned_panels(project, estimates, mains, least_flows)
    for _ in range(MOST_REVISIONS):
        builds = {panel.name: panel.build for panel in panels}
        modules = _modules(project, site, estimates, mains, builds, least_flows)
        if any(module.night_needs for module in modules):  # the source must cover them all
            modules = tuple(replace(m, night_needs=m.needs_on(project, tested)) for m in modules)
        design = Design(project, site, modules, panels, loop_design(project, modules), tested)
        judged, panels = revised_panels(design)
        if all(panel.build == builds[panel.name] for panel in panels):
            break
    return replace(design, panels=judged)


def _modules(
    project: Project,
    site: Site,
    estimates: Sequence[Estimate],
    planned: Sequence[Connection],
    builds: Mapping[str, ChannelGeometry],
    least_flows: Mapping[str, float],
) -> tuple[ModuleDesign, ...]:
    """Each is sized alone. One that falls short on the real mains gets more, and none fewer."""
    cases = [each.case for each in estimates]
    shared = [
        SharedChoices(
            case.builds_from(builds),
            _least_flows(case, least_flows),
            legs_to(site, at, planned) if any(h.on_loop for h in case.heaters) else (),
        )
        for at, case in enumerate(cases)
    ]
    at_least = [0] * len(cases)
    while True:
        flows = [size_module(*each).flow for each in zip(cases, shared, at_least, strict=True)]
        mains = connect_site(project, site, flows)
        ratios = [way.temperature_ratio for way in mains]
        solved = list(map(_on_the_mains, cases, shared, at_least, ratios))
        before, at_least = at_least, [fewest for fewest, _, _ in solved]
        if at_least == before:
            break
    modules = []
    for at, (_, trial, module) in enumerate(solved):
        branch = trial.pipework and Branch(
            project, at, module.model, module.demand, module.layout, site.runs[at], mains[at],
            trial.pipework,
        )  # fmt: skip
        title, given = project.module_name(at), project.modules[at]
        modules.append(replace(module, index=at, title=title, module=given, branch=branch))
    return tuple(modules)


@lru_cache(maxsize=CACHED_MODULES)
def _on_the_mains(
    case: ModuleCase, shared: SharedChoices, at_least: int, temperature_ratio: float
) -> tuple[int, Trial, ModuleDesign]:
    """With the supply that really reaches it. First comes the count that it then needs at least."""
    trial = planned = size_module(case, shared, at_least)
    assumed = temperature_ratio_after(case.project, shared.legs, trial.flow)
    if trial.pipework and not math.isclose(temperature_ratio, assumed):
        trial = fed_at(case, trial, temperature_ratio)
        if temperature_ratio < assumed:  # else the nights were solved on the safe side
            trial = with_probability(case, trial)
    if None in case.fixed and planned.is_enough and trial.demand.wanted and not trial.is_enough:
        at_least = trial.demand.counts[case.fixed.index(None)]
    return at_least, trial, module_design(case, shared, trial, flat_out(trial))


def _least_flows(case: ModuleCase, by_type: Mapping[str, float]) -> tuple[float, ...]:
    pairs = zip(case.module.heaters, case.types, strict=True)
    return tuple(0.0 if group.series else by_type.get(name, 0.0) for group, name in pairs)


def _by_ratings_alone(project: Project) -> Project:
    """The source paper's method: an entered loss over an entered rating, ignoring the liquid.

    Such a project uses its ratings uncorrected. The full balance still checks its count.
    """
    liquid_given = project.coolant.typed("supply_c") or project.coolant.typed("return_c")
    if liquid_given or any(module.specific_loss_w_m3k is None for module in project.modules):
        return project
    heaters = {name: heater.at_its_rating() for name, heater in project.heaters.items()}
    return project.model_copy(update={"heaters": heaters})


def rooms_of(project: Project, site: Site) -> list[Room]:
    """Unheated modules come first: they float, and their neighbours lose heat to them."""
    floating = {
        index: float(free_floating_temperature(room_of(project, site, index)).air)
        for index, module in enumerate(project.modules)
        if module.is_unheated and site.shared_walls[index]
    }
    return [room_of(project, site, index, floating) for index in range(len(project.modules))]
