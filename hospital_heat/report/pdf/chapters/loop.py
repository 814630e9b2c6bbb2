"""The loop: its diagram, its branches, its settings and how to start it."""

from functools import partial

from .... import units as u
from ....checks.liquid import glycol_advice
from ....language import _
from ....sizing.cut_list import flow_l_min
from ...figures.loop import loop_diagram
from ...figures.sheet import titled
from ...wording.crew import loop_steps
from ...wording.loop import diagram_pages, loop_facts, target_flow
from ...wording.over_time import cold_strings_sentence
from ..blocks import Story, figure, heading, pairs, table, text
from ..context import Report

_ROW_POINTS = 42


def chapter(report: Report) -> Story:
    design, width = report.design, report.width
    fed = [(module, module.branch) for module in design.modules if module.branch]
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
    kpa = u.KILOPASCAL
    head = (
        _("Module"),
        titled(_("Hose"), u.METRE),
        titled(_("Target flow"), u.LITRE_PER_MINUTE),
        titled(_("Supply"), u.CELSIUS),
        titled(_("Hose loss"), u.WATT),
        titled(_("If bare"), u.WATT),
        titled("Δp", kpa),
        titled(_("Balancing"), kpa),
    )
    rows = [
        [
            module.name,
            u.METRE.bare(branch.run.length_m),
            u.LITRE_PER_MINUTE.bare(target_flow(flow_l_min(design, branch.flow_kg_s)).value),
            u.CELSIUS.bare(branch.supply_c),
            u.WATT.bare(branch.hose_loss_w),
            u.WATT.bare(branch.bare_loss_w),
            kpa.bare(branch.loss_pa / 1e3),
            kpa.bare(round(design.loop.balancing_pa(branch) / 1e3, 2)),
        ]
        for module, branch in fed
    ]
    return [
        *heading(_("Loop"), 0, _ROW_POINTS * len(pages[0]) + 80),
        *diagrams,
        *heading(_("Branches")),
        table(head, rows, (22, 9, 12, 10, 11, 11, 9, 14), width, range(1, 8), title=_("Branches")),
        *heading(_("Settings and figures")),
        pairs(loop_facts(design), width),
        text(glycol_advice(design), "small"),
        *heading(_("Putting it to work")),
        text("\n".join(f"{number}. {step}" for number, step in steps)),
        text(cold_strings_sentence(start)),
    ]
