"""How much colder it may get."""

from functools import partial

from ....language import _
from ...figures.room import count_against_outdoor
from ...wording.reserve import reserve_text
from ..blocks import Story, figure, heading, text
from ..context import Report


def chapter(report: Report) -> Story:
    design, found = report.design, report.reserve
    return [
        *heading(_("Reserve"), 0, 260),
        text(reserve_text(design, found)),
        figure(
            partial(count_against_outdoor, design=design, reserve=found),
            _("With the same panels, on the same ground."),
            report.width,
            170,
        ),
    ]
