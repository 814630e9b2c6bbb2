"""Warm-up, outage and season."""

from functools import partial

from ....language import _
from ....studies.season import Season
from ...figures import over_time as figures
from ...wording.over_time import season_basis, time_facts
from ..blocks import Story, figure, heading, pairs, side_by_side, text
from ..context import Report


def chapter(report: Report, charts: bool) -> Story:
    runs_over_time, width = report.runs_over_time, report.width
    start = (
        partial(figures.warm_up, runs_over_time=runs_over_time),
        _("Cold start: everything begins at the outdoor temperature."),
    )
    stop = (
        partial(figures.outage, runs_over_time=runs_over_time),
        _("Outage: the source and the pump stop on the design night.")
        if report.design.has_loop
        else _("Outage: all heaters stop on the design night."),
    )
    caveat = _("The times depend on heat capacities, which are assumed.")
    story = [
        *heading(_("Warm-up, outage and season"), 0, 290 if charts else 150),
        text(f"{season_basis(runs_over_time)} {caveat}", "small"),
        pairs(time_facts(runs_over_time), width),
        *[side_by_side(start, stop, width, 140)] * charts,
    ]
    # The days of an estimated season are made up, so only their sum is given.
    if charts and isinstance(runs_over_time.season, Season) and not runs_over_time.season.estimated:
        draw = partial(figures.season, runs_over_time=runs_over_time)
        story.append(figure(draw, _("The season, day by day."), width, 140))
    return story
