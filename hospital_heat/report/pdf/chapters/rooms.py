"""Each room's probability, warm-up and outage in one table."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from .... import units as u
from ....language import _
from ....sizing.results import ModuleDesign
from ...parts import PARTS
from ...wording import chance
from ...wording.summary import duration
from ..blocks import Story, heading, table, text
from ..context import Report
from .fitting import unbroken

_MOST_ROOMS = 12


def _table(report: Report, modules: Sequence[ModuleDesign]) -> Flowable:
    runs, risk = report.runs_over_time, report.risk
    down = _("Without heat: time to {limit}")
    head = [
        *chance.module_head(),
        _("Warm-up from cold"),
        down.format(limit=u.CELSIUS(runs.outage.limit_c)),
        down.format(limit=u.CELSIUS(0)),
    ]
    chances, rows = chance.module_rows(report.design, risk), []
    for module in modules:
        name, set_point, *sampled = chances[module.index]
        warm, cool = runs.cold_start.modules[module.index], runs.outage.modules[module.index]
        times = map(duration, (warm.hours_to_set_point, cool.hours_to_limit, cool.hours_to_zero))
        rows.append([name, set_point, *(sampled if risk.converged else "—" * len(sampled)), *times])
    shares = unbroken(head, rows, (24, *[13] * (len(head) - 1)), report.width)
    return table(head, rows, shares, report.width, range(1, len(head)), title=_("Rooms"))


def weakest_rooms(report: Report) -> Story:
    """All of them, where they are few."""
    modules = report.design.modules
    if len(modules) == 1:
        return []
    story = heading(_("Rooms"), 0)
    if len(modules) > _MOST_ROOMS:
        chances = [each.chance for each in report.risk.modules]
        weakest = sorted(modules, key=lambda it: (it.module.is_unheated, chances[it.index]))
        modules = tuple(sorted(weakest[:_MOST_ROOMS], key=lambda module: module.index))
        words = _('These have the lowest probability. The part "{part}" has every room.')
        story.append(text(words.format(part=_(PARTS["calculation"]))))
    return [*story, _table(report, modules)]


def every_room(report: Report) -> Story:
    modules = report.design.modules
    return [*heading(_("Rooms"), 0), _table(report, modules)] if len(modules) > _MOST_ROOMS else []
