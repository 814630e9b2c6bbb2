"""The report's parts, one for each reader, and which of them a design has."""

from ..language import N_, Message
from ..sizing.design import Design

PARTS = {
    "signer": N_("For the signer"),
    "logistician": N_("For the logistician"),
    "crew": N_("For the crew"),
    "workshop": N_("For the workshop"),
    "card": N_("For the operator"),
    "calculation": N_("Inputs and calculation"),
}
SHORT = "short"
"""In place of a part: the signer's pages, the list of what to obtain, and the site plan."""


def why_absent(design: Design, part: str | None) -> Message | None:
    """None if the design's report has this part."""
    if part == "workshop" and not (design.panels or design.has_economizer):
        return Message("This design has no panels to weld, so there is no part for the workshop.")
    if part == "card" and not design.heater_count:
        return Message("This design has no heaters to operate, so there is no operating card.")
    return None
