"""Uncertainties entered too low, which overstates the probability and lowers the counts."""

from collections.abc import Iterator

from ..language import Joined, Message
from ..project.fields import specs
from ..project.uncertainty import Uncertainty
from ..sizing.design import Design
from ..sizing.finding import Finding

LEAST_SHARE = 0.5
"""Of its default. Assumed."""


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
            "These uncertainties are under half their defaults, so the probability is too high: "
            "{fields}. Leave them empty. A field test brings its own uncertainty.",
            fields=Joined(tuple(Message(specs(Uncertainty)[key].label) for key in keys)),
        )
        yield Finding("optimistic-input", "warning", text, ("uncertainty", keys[0]))
