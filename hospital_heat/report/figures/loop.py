"""The loop as a diagram, with temperatures, flows and bores."""

from ... import units as u
from ...language import _
from ...sizing.design import Design
from ..wording.summary import heaters_phrase
from .sheet import Sheet, shortened

MOST_BRANCHES = 8
_SOURCE_X, _PUMP_X, _SUPPLY_X, _RETURN_X, _MODULE_X = 0.09, 0.22, 0.33, 0.36, 0.76


def loop_diagram(sheet: Sheet, design: Design) -> None:
    fed = [(module, module.branch) for module in design.modules if module.branch]
    if not fed:
        sheet.say(_("No module draws heat, so nothing flows."))
        return
    palette, loop, axes = sheet.palette, design.loop, sheet.figure.subplots()
    rows = max(2, min(MOST_BRANCHES, int(sheet.figure.get_size_inches()[1] / 0.72) - 1))
    shown = fed[:rows]
    axes.set_axis_off()
    spare = (rows - max(2, len(shown))) / 2  # above and below, so that rows keep their height
    axes.set(xlim=(0, 1), ylim=(spare - rows + 0.35, spare + 1.25))

    def pipe(xs: tuple[float, ...], ys: tuple[float, ...], supply: bool) -> None:
        axes.plot(
            xs,
            ys,
            color=palette.heat if supply else palette.cold,
            ls="-" if supply else (0, (4, 1.5)),
            lw=1.4,
        )

    def block(x: float, y: float, text: str, align: str = "center") -> None:
        frame = {"boxstyle": "round,pad=0.45", "fc": palette.wash, "ec": palette.text, "lw": 0.8}
        sheet.label(
            axes, (x, y), text, ha=align, size="small", bbox=frame, linespacing=1.3, zorder=5
        )

    def note(x: float, y: float, text: object, above: bool, align: str = "center") -> None:
        offset, side = ((0, 3), "bottom") if above else ((0, -4), "top")
        sheet.label(axes, (x, y), text, offset, va=side, ha=align, size="small")

    last, half = 1 - len(shown), 0.11
    pipe((_SOURCE_X, _SOURCE_X, _SUPPLY_X, _SUPPLY_X), (0, 0.62, 0.62, last + half), True)
    pipe((_SOURCE_X, _SOURCE_X, _RETURN_X), (0, -0.62, -0.62), False)
    pipe((_RETURN_X, _RETURN_X), (-half, min(-0.62, last - half)), False)
    block(_SOURCE_X, 0, _("Source") + f"\n{u.KILOWATT(loop.source_w / 1e3)}")
    note(_SOURCE_X, 0.62, u.CELSIUS(design.project.coolant.supply_c), True)
    note(_SOURCE_X, -0.62, u.CELSIUS(loop.return_c or 0.0), False)
    axes.plot([_PUMP_X], [0.75], "v", color=palette.paper, mec=palette.text, ms=8)
    axes.plot((_PUMP_X, _PUMP_X), (0.62, 0.72), color=palette.text, lw=0.8, zorder=1)
    relief = _("Relief valve {pressure}; high limit {limit}")
    text = relief.format(
        pressure=u.KILOPASCAL(loop.pressures.relief), limit=u.CELSIUS(loop.high_limit_c)
    )
    sheet.label(axes, (_PUMP_X, 0.8), text, (8, 2), ha="left", size="small")
    axes.plot([_PUMP_X], [-0.62], "o", color=palette.paper, mec=palette.text, ms=14, zorder=4)
    axes.plot([_PUMP_X], [-0.62], "<", color=palette.text, ms=7, zorder=5)
    pump = f"{_('Pump')}\n{u.LITRE_PER_MINUTE(loop.flow_l_min)}\n{u.KILOPASCAL(loop.pump_head_kpa)}"
    sheet.label(axes, (_PUMP_X, -0.62), pump, (0, -11), va="top", size="small")
    axes.plot((0.29, 0.29), (-0.62, -0.3), color=palette.text, lw=0.8)
    axes.plot([0.29], [-0.3], "s", color=palette.paper, mec=palette.text, ms=9)
    sheet.label(axes, (0.29, -0.3), _("Tank"), (4, 8), va="bottom", ha="right", size="small")

    for row, (module, branch) in enumerate(shown):
        pipe((_SUPPLY_X, _MODULE_X), (half - row,) * 2, True)
        pipe((_RETURN_X, _MODULE_X), (-half - row,) * 2, False)
        hose = f"⌀ {u.BORE(branch.bore_mm)}, {u.METRE(branch.run.length_m)}"
        note(_RETURN_X + 0.015, half - row, hose, True, "left")
        note(_RETURN_X + 0.015, -half - row, u.KILOGRAM_PER_SECOND(branch.flow_kg_s), False, "left")
        note(_MODULE_X - 0.025, half - row, u.CELSIUS(branch.supply_c), True, "right")
        note(_MODULE_X - 0.025, -half - row, u.CELSIUS(branch.return_c), False, "right")
        lines = (
            shortened(module.name, 16),
            heaters_phrase(module.heater_count),
            u.KILOWATT(branch.drawn_w / 1e3),
        )
        block(_MODULE_X, -row, "\n".join(map(str, lines)), "left")
    if len(fed) > len(shown):
        more = _("More branches like these: {count}").format(count=len(fed) - len(shown))
        sheet.label(
            axes, (_RETURN_X, last - 0.6), more, ha="left", size="small", color=palette.muted
        )
