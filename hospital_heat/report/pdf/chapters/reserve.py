"""How much colder it may get."""

from functools import partial

from ....language import _
from ...figures.room import count_against_outdoor
from ...wording.counts import kinds_in_use
from ...wording.reserve import reserve_text
from ..blocks import Story, figure, heading, text
from ..context import Report


def chapter(report: Report, charts: bool) -> Story:
    design, found = report.design, report.reserve
    caveat = _("These limits make no allowance for uncertainty.")
    words = text(f"{reserve_text(design, found)} {caveat}")
    # The chart is of one count, which says nothing of air heaters, or of a mixture of kinds.
    if not charts or kinds_in_use(design.modules) not in (["film"], ["rated"]):
        return [*heading(_("Reserve"), 0, 80), words]
    chart = partial(count_against_outdoor, design=design, reserve=found)
    caption = _("With the same panels and the same ground temperature.")
    return [*heading(_("Reserve"), 0, 200), words, figure(chart, caption, report.width, 130)]
