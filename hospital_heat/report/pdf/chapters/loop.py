"""The loop: its diagram, its branches, its settings and how to start it."""

from functools import partial

from .... import units as u
from ....checks.liquid import glycol_advice
from ....language import _
from ...figures.loop import MOST_BRANCHES, loop_diagram
from ...figures.sheet import titled
from ...wording.loop import loop_facts
from ..blocks import Story, figure, heading, pairs, table, text
from ..context import Report


def chapter(report: Report) -> Story:
    design, width = report.design, report.width
    fed = [(module, module.branch) for module in design.modules if module.branch]
    if not fed:
        return [*heading(_("Loop"), 0), text(_("No module draws heat, so nothing flows."))]
    height = 52 * (max(2, min(len(fed), MOST_BRANCHES)) + 1) + 6
    caption = _(
        "Solid lines are supply and dashed lines return. Each module has a pair of manifolds, a "
        "balancing valve, and a three-way valve whose bypass keeps its hoses flowing."
    )
    kpa = u.KILOPASCAL
    head = (
        _("Module"),
        titled(_("Hose"), u.METRE),
        titled(_("Bore"), u.BORE),
        titled(_("Flow"), u.KILOGRAM_PER_SECOND),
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
            u.BORE.bare(branch.bore_mm),
            u.KILOGRAM_PER_SECOND.bare(branch.flow_kg_s),
            u.CELSIUS.bare(branch.supply_c),
            u.WATT.bare(branch.hose_loss_w),
            u.WATT.bare(branch.bare_loss_w),
            kpa.bare(branch.loss_pa / 1e3),
            kpa.bare(round(design.loop.balancing_pa(branch) / 1e3, 2)),
        ]
        for module, branch in fed
    ]
    return [
        *heading(_("Loop"), 0, height + 80),
        figure(partial(loop_diagram, design=design), caption, width, height),
        table(head, rows, (19, 9, 10, 10, 10, 10, 11, 8, 14), width, range(1, 9)),
        *_strings(report),
        *heading(_("Settings and figures")),
        pairs(loop_facts(design), width),
        text(glycol_advice(design), "small"),
        *heading(_("Putting it to work")),
        text("\n".join(f"{number}. {step}" for number, step in enumerate(_steps(report), 1))),
    ]


def _strings(report: Report) -> Story:
    rows = [
        [
            module.name,
            string.number,
            string.series,
            u.LITRE_PER_MINUTE.bare(string.flow_l_min),
            u.KILOPASCAL.bare(string.loss_pa / 1e3),
            u.KILOPASCAL.bare(round(string.balancing_pa / 1e3, 2)),
        ]
        for module in report.design.modules
        for string in (module.branch.strings if module.branch else ())
    ]
    head = (
        _("Module"),
        _("String"),
        _("Heaters"),
        titled(_("Flow"), u.LITRE_PER_MINUTE),
        titled("Δp", u.KILOPASCAL),
        titled(_("Balancing"), u.KILOPASCAL),
    )
    return [
        *heading(_("From manifold to heaters")),
        table(head, rows, (19, 10, 10, 12, 8, 14), report.width, range(1, 6)),
    ]


def _steps(report: Report) -> list[str]:
    loop, coolant = report.design.loop, report.design.project.coolant
    uphill = report.design.tank_module
    slow = report.runs_over_time.cold_start.delay_h
    return [
        _(
            "Hang the heaters with their outlets uppermost, and "
            "connect each string to its manifolds."
        ),
        _("Join the open tank to the pump's inlet, with its level {height} above the pump.").format(
            height=u.METRE(loop.tank_height_m, 2)
        )
        + (" " + _("Stand it beside {name}.").format(name=uphill.name) if uphill else "")
        + " "
        + _("Wire its low-level cut-out to stop source and pump."),
        _(
            "Fit the relief valve at the source's outlet, with no valve before it. Let it "
            "discharge downward into the open catch can, never up to the tank. "
            "Set it to {pressure} and the high-limit thermostat to {limit}."
        ).format(pressure=u.KILOPASCAL(loop.pressures.relief), limit=u.CELSIUS(loop.high_limit_c)),
        _(
            "Mix the liquid, check that it freezes at {freezes}, fill "
            "from below and vent every heater."
        ).format(freezes=u.CELSIUS(loop.freezing_c))
        + (" " + _("Warm it first: cold, it barely flows.") if slow else ""),
        _("Fit flues and exhausts, and test the carbon monoxide alarm in every module."),
        _("Start the pump, then the source. Set the supply to {supply}.").format(
            supply=u.CELSIUS(coolant.supply_c)
        ),
        _(
            "With all heaters on, throttle the valves until each string cools the liquid by {drop}."
        ).format(drop=u.KELVIN(coolant.drop_k)),
    ]
