"""Uncertainties entered too low, which overstates the probability and lowers the counts."""

import math
from collections.abc import Iterator
from dataclasses import replace

from .. import units as u
from ..language import Joined, Message
from ..project.fields import specs
from ..project.uncertainty import Uncertainty
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.probability import wanted_chance

LEAST_SHARE = 0.5
"""Of its default. Assumed."""
LEAST_UNCONFIRMED_CHANCE = 0.8
"""Assumed."""


def uncertainty_findings(design: Design) -> Iterator[Finding]:
    """A field test needs no typed value, since its own uncertainty replaces the default."""
    given, defaults = design.project.uncertainty, Uncertainty()
    keys = [
        key
        for key in specs(Uncertainty)
        if key != "wanted_chance" and getattr(given, key) < LEAST_SHARE * getattr(defaults, key)
    ]
    if keys:
        text = Message(
            "These uncertainties are less than half their defaults, so the probability is "
            "overstated: {fields}. Clear them. An applied field test sets its own uncertainty.",
            fields=Joined(tuple(Message(specs(Uncertainty)[key].label) for key in keys)),
        )
        yield Finding("optimistic-input", "warning", text, ("uncertainty", keys[0]))
    else:
        yield from _passes_only_as_typed(design)


def _passes_only_as_typed(design: Design) -> Iterator[Finding]:
    """Several values may each be plausible, and together leave far too little reserve."""
    project, defaults = design.project, Uncertainty()
    lowered = {
        key: getattr(defaults, key)
        for key in specs(Uncertainty)
        if getattr(project.uncertainty, key) < getattr(defaults, key)
    }
    if not lowered or any(room.with_source < wanted_chance(project) for room in design.chances):
        return
    strict = project.model_copy(
        update={"uncertainty": project.uncertainty.model_copy(update=lowered)}
    )
    modules = tuple(replace(module, night_needs=None) for module in design.modules)
    chance = min(r.with_source for r in replace(design, project=strict, modules=modules).chances)
    if chance < LEAST_UNCONFIRMED_CHANCE:
        text = Message(
            "With the default uncertainties, the probability of reaching the set point is only "
            "{chance}. The design passes because you lowered: {fields}. Confirm that this is safe, "
            "or clear those fields.",
            chance=u.PERCENT(math.floor(100 * chance)),
            fields=Joined(tuple(Message(specs(Uncertainty)[key].label) for key in lowered)),
        )
        yield Finding("relaxed-limit", "warning", text, ("uncertainty", next(iter(lowered))))
