"""Warm-up, outage and season."""

from functools import partial

from .... import units as u
from ....language import _
from ....studies.season import Season
from ...figures import over_time as figures
from ...wording.over_time import season_basis, time_facts
from ...wording.summary import duration
from ..blocks import Story, figure, heading, pairs, side_by_side, table, text
from ..context import Report


def chapter(report: Report) -> Story:
    runs_over_time, width = report.runs_over_time, report.width
    start = (
        partial(figures.warm_up, runs_over_time=runs_over_time),
        _("Cold start: everything begins at the outdoor temperature."),
    )
    stop = (
        partial(figures.outage, runs_over_time=runs_over_time),
        _("Outage: from the design point, source and pump stop.")
        if report.design.has_loop
        else _("Outage: from the design point, all heaters stop."),
    )
    story = [
        *heading(_("Over time"), 0, 280),
        pairs(time_facts(runs_over_time), width),
        side_by_side(start, stop, width, 150),
    ]
    if len(report.design.modules) > 1:
        rows = [
            [
                warm.module.name,
                duration(warm.hours_to_set_point),
                duration(cool.hours_to_limit),
                duration(cool.hours_to_zero),
            ]
            for warm, cool in zip(
                runs_over_time.cold_start.modules, runs_over_time.outage.modules, strict=True
            )
        ]
        down = _("Outage: down to {limit}")
        head = (
            _("Module"),
            _("Warm-up from cold"),
            down.format(limit=u.CELSIUS(runs_over_time.outage.limit_c)),
            down.format(limit=u.CELSIUS(0)),
        )
        story.append(table(head, rows, (31, 23, 23, 23), width, (1, 2, 3)))
    caveat = _("Times rest on the assumed heat capacities in the inputs.")
    # The days of an estimated season are made up, so only their sum is given.
    if isinstance(runs_over_time.season, Season) and not runs_over_time.season.estimated:
        return [
            *story,
            figure(
                partial(figures.season, runs_over_time=runs_over_time),
                f"{season_basis(runs_over_time)} {caveat}",
                width,
                140,
            ),
        ]
    return [*story, text(f"{season_basis(runs_over_time)} {caveat}", "small")]
