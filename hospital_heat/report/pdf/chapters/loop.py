"""The loop: its diagram, and how to start it."""

from functools import partial

from ....language import _
from ...figures.loop import loop_diagram
from ...wording.crew import loop_steps
from ...wording.loop import diagram_pages
from ...wording.over_time import cold_strings_sentence
from ..blocks import Story, bold, figure, heading, table
from ..context import Report

_ROW_POINTS, _STEPS_POINTS = 38, 250


def chapter(report: Report) -> Story:
    design, width = report.design, report.width
    if not any(module.branch for module in design.modules):
        return []
    caption = _(
        "Solid lines are supply and dashed lines return. Each module has a balancing valve, and a "
        "three-way valve whose bypass keeps its hoses flowing."
    )
    pages = diagram_pages(design)
    diagrams = [
        figure(
            partial(loop_diagram, design=design, shown=rows),
            caption if rows is pages[-1] else _("The diagram continues below."),
            width,
            _ROW_POINTS * len(rows),
        )
        for rows in pages
    ]
    start = report.runs_over_time.cold_start
    steps = loop_steps(design, bool(start.delay_h))
    if any(string.hours is None for string in start.strings):
        steps.insert(-1, cold_strings_sentence(start))
    title = _("Commissioning")
    rows = [(bold(f"{number}."), step, "☐") for number, step in enumerate(steps, 1)]
    return [
        *heading(_("Loop"), 0, min(_ROW_POINTS * len(pages[0]) + _STEPS_POINTS, report.height - 1)),
        *diagrams,
        *heading(title),
        table(None, rows, (4, 93, 3), width, title=title),
    ]
