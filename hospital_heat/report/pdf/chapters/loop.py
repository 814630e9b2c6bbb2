"""The loop: its diagram, how to start it, and its branches."""

from functools import partial

from .... import units as u
from ....checks.liquid import glycol_advice
from ....language import _
from ....sizing.cut_list import flow_l_min
from ...figures.loop import loop_diagram
from ...figures.sheet import titled
from ...wording.crew import loop_steps
from ...wording.loop import diagram_pages, target_flow
from ...wording.over_time import cold_strings_sentence
from ..blocks import Story, bold, figure, heading, joined, table, text
from ..context import Report

_ROW_POINTS = 38


def chapter(report: Report) -> Story:
    design, width = report.design, report.width
    fed = [module for module in design.modules if module.branch]
    if not fed:
        return []
    caption = _(
        "Solid lines are supply and dashed lines return. Each module has a balancing valve, and a "
        "three-way valve whose bypass keeps its hoses flowing."
    )
    pages = diagram_pages(design)
    diagrams = [
        figure(
            partial(loop_diagram, design=design, shown=rows),
            caption if rows is pages[-1] else _("The diagram goes on below."),
            width,
            _ROW_POINTS * len(rows),
        )
        for rows in pages
    ]
    start = report.runs_over_time.cold_start
    steps = enumerate(loop_steps(design, bool(start.delay_h)), 1)
    title, advice = _("Putting it to work"), (glycol_advice(design), cold_strings_sentence(start))
    rows = [(bold(f"{number}."), step, "☐") for number, step in steps]
    return [
        *heading(_("Loop"), 0, _ROW_POINTS * len(pages[0]) + 70),
        *diagrams,
        *heading(title),
        table(None, rows, (4, 93, 3), width, title=title),
        text(joined(*filter(None, advice)), "small"),
        *(_branches(report) if len(fed) > 1 else ()),
    ]


def _branches(report: Report) -> Story:
    design, kpa, title = report.design, u.KILOPASCAL, _("Branches")
    head = (
        _("Module"),
        titled(_("Target flow"), u.LITRE_PER_MINUTE),
        titled(_("Pressure loss"), kpa),
        titled(_("Balancing"), kpa),
        "",
    )
    rows = [
        [
            module.name,
            u.LITRE_PER_MINUTE.bare(target_flow(flow_l_min(design, branch.flow_kg_s)).value),
            kpa.bare(branch.loss_pa / 1e3),
            kpa.bare(round(design.loop.balancing_pa(branch) / 1e3, 2)),
            "☐",
        ]
        for module in design.modules
        if (branch := module.branch)
    ]
    listed = table(head, rows, (34, 21, 21, 21, 3), report.width, (1, 2, 3), title=title)
    return [*heading(title), listed]
