"""A typed view share that is smaller than the layout's own."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..layout.view_shares import view_shares
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign

_ROUNDING = 0.005


def view_share_findings(module: ModuleDesign) -> Iterator[Finding]:
    groups = module.heaters
    if all(group.group.view_share is None for group in groups):
        return
    heaters, counts = [group.heater for group in groups], module.fitting_counts
    for at, share in enumerate(view_shares(module.module, heaters, counts, module.layout)):
        typed = groups[at].group.view_share
        if groups[at].film and counts[at] and typed is not None and typed < share - _ROUNDING:
            text = Message(
                "Other panels fill {share} of a panel's view, but {typed} is entered, so the "
                "output is overstated. Clear the field.",
                share=u.PERCENT(100 * share, 2),
                typed=u.PERCENT(100 * typed, 2),
            )
            path = ("modules", module.index, "heaters", at, "view_share")
            yield Finding("optimistic-input", "warning", text, path)
