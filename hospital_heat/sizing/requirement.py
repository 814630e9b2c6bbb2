"""What every kind of heating must meet: warm enough beds, with the required probability."""

import math
from functools import cache

from .comfort import has_temperatures, operative_c, set_point_rise
from .module_case import Counts, ModuleCase
from .nights import Nights
from .placement import bed_views_of, layout_of
from .probability import to_probability
from .trial import SharedChoices, Trial, module_design, trial_at

THERMOSTAT_STEP_K = 0.5
"""The resolution to which a crew can set a thermostat."""


def judged_at(case: ModuleCase, shared: SharedChoices, counts: Counts) -> Trial:
    """Its demand is the count that meets the requirement."""
    return with_probability(case, with_warm_beds(case, shared, counts))


def with_warm_beds(case: ModuleCase, shared: SharedChoices, counts: Counts) -> Trial:
    """At the lowest thermostat setting that brings the coldest bed within its limit."""
    limits, module, installed = case.project.limits, case.module, case.installed(counts)
    layout = layout_of(case.floor_plan, installed)
    most = int(limits.thermostat_rise_k / THERMOSTAT_STEP_K)
    least_c = module.wanted_bed_c - limits.bed_below_k

    @cache
    def raised(steps: int) -> Trial:
        return trial_at(case, shared, counts, layout, steps * THERMOSTAT_STEP_K)

    @cache
    def lacking_k(steps: int) -> float:
        """About how much further the air must rise."""
        trial = raised(steps)
        design = module_design(case, shared, trial, trial.demand.balance)
        if design.heaters_needed is None or not has_temperatures(design):
            return 0.0
        coldest = float(operative_c(design, bed_views_of(case.floor_plan, installed)).min())
        return set_point_rise(design, coldest, least_c) if coldest < least_c else 0.0

    if not (most and module.heaters and layout.beds.beds and lacking_k(0)):
        return raised(0)
    steps = min(most, math.ceil(lacking_k(0) / THERMOSTAT_STEP_K))
    while steps < most and lacking_k(steps):
        steps += 1
    while not (lacking_k(steps) or lacking_k(steps - 1)):
        steps -= 1
    return raised(steps)


def with_probability(case: ModuleCase, trial: Trial) -> Trial:
    nights = Nights(case.project, tested=case.tested)
    model, demand, needs = to_probability(nights, trial.model, trial.demand, trial.fitting_counts)
    return trial._replace(model=model, demand=demand, night_needs=needs)
