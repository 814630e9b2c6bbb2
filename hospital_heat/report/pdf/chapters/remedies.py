"""What would help, and how much colder it may get."""

from functools import partial

from ....language import _
from ...figures.room import count_against_outdoor
from ...wording.reserve import coldest_text, remedy_head, remedy_row
from ..blocks import Story, figure, heading, table, text
from ..context import Report


def chapter(report: Report) -> Story:
    design, found = report.design, report.reserve
    story = [
        *heading(_("Reserve and remedies"), 0, 260),
        text(coldest_text(design, found.coldest)),
        figure(
            partial(count_against_outdoor, design=design, reserve=found),
            _("With the same panels, on the same ground."),
            report.width,
            170,
        ),
    ]
    if found.remedies:
        story += [
            *heading(_("What would help")),
            table(
                remedy_head(),
                map(remedy_row, found.remedies),
                (49, 17, 17, 17),
                report.width,
                (1, 2, 3),
            ),
            text(_("Each change is tried alone. A minus is a saving."), "small"),
        ]
    return story
