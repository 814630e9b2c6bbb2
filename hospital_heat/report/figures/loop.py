"""The loop as a diagram: source units, pump, shared mains and branches, one to a row."""

from dataclasses import dataclass

from matplotlib.axes import Axes

from ... import units as u
from ...language import _
from ...sizing.cut_list import OutdoorPair, flow_l_min
from ...sizing.design import Design
from ..wording.loop import UNITS_IN_A_ROW, diagram_rows, target_flow
from ..wording.summary import heaters_phrase
from .hoses import line_style
from .sheet import Sheet, shortened

_HALF = 0.13
"""Of the height between a supply and its return, in rows."""
_LEFT, _APART, _MODULE_X, _WIDEST_STEP, _ALL_STEPS = 0.03, 0.018, 0.74, 0.06, 0.2


@dataclass(frozen=True)
class _Diagram:
    """x runs from 0 to 1, and y counts the rows downward."""

    sheet: Sheet
    axes: Axes
    design: Design

    def header(self, x: float, top: int, bottom: int, half_at_top: float) -> None:
        """An upright pair, from one row to another."""
        for carries, at, side in (("supply", x + _APART, -1), ("return", x, 1)):
            ys = (top + side * half_at_top, bottom + side * _HALF)
            self.axes.plot((at, at), ys, **line_style(self.sheet, carries))

    def along(self, x: float, ends: tuple[float, float], row: int) -> None:
        """A level pair, teed off the header at `x`."""
        lines = (("supply", x + _APART, row - _HALF), ("return", x, row + _HALF))
        for (carries, start, y), end in zip(lines, ends, strict=True):
            style = line_style(self.sheet, carries)
            self.axes.plot((start, end), (y, y), marker="o", markevery=[0], ms=2.5, **style)

    def note(self, x: float, y: float, text: object, side: int, align: str = "left") -> None:
        place = {"va": "bottom" if side > 0 else "top", "ha": align}
        self.sheet.label(
            self.axes, (x, y - side * _HALF), text, (0, 2.5 * side), size="small", **place
        )

    def block(self, x: float, y: float, text: str, align: str, dashed: bool = False) -> None:
        palette = self.sheet.palette
        frame = {"boxstyle": "round,pad=0.4", "fc": palette.wash, "ec": palette.text, "lw": 0.8}
        frame["ls"] = "--" if dashed else "-"
        self.sheet.label(self.axes, (x, y), text, ha=align, size="small", bbox=frame, zorder=5)

    def mark(self, x: float, y: float, marker: str, size: float, filled: bool = False) -> None:
        palette = self.sheet.palette
        fill = palette.text if filled else palette.paper
        self.axes.plot(x, y, marker, color=fill, mec=palette.text, ms=size, zorder=4)

    def units(self, row: int, boxes: list[range]) -> None:
        source, step = self.design.loop.source, 0.88 / UNITS_IN_A_ROW
        xs = [0.12 + step * (at + 0.4) for at in range(len(boxes))]
        for carries, x, y in (
            ("supply", _LEFT + _APART, row - 0.38),
            ("return", _LEFT, row + 0.38),
        ):
            style = line_style(self.sheet, carries)
            self.axes.plot((x, xs[-1]), (y, y), **style)
            for at in xs:
                self.axes.plot((at, at), (y, row), **style)
        for x, numbers in zip(xs, boxes, strict=True):
            name = _("Standby")
            if numbers:
                shown = f"{numbers[0]}–{numbers[-1]}" if numbers[1:] else numbers[0]
                name = _("Unit {number}").format(number=shown)
            heat = u.KILOWATT(source.unit_heat_w / 1e3)
            self.block(x, row, f"{name}\n{heat}", "center", dashed=not numbers)

    def pump(self, row: int) -> None:
        """The tank joins the return before the pump, and the relief valve the supply."""
        design, loop, palette = self.design, self.design.loop, self.sheet.palette
        relief = _("Supply {supply}; relief valve {pressure}; high limit {limit}").format(
            supply=u.CELSIUS(design.project.coolant.supply_c),
            pressure=u.KILOPASCAL(loop.pressures.relief),
            limit=u.CELSIUS(loop.high_limit_c),
        )
        pump = _("Pump: {flow} at {head}").format(
            flow=u.LITRE_PER_MINUTE(loop.flow_l_min), head=u.KILOPASCAL(loop.pump_head_kpa)
        )
        tank = _("Open tank; return {temperature}").format(
            temperature=u.CELSIUS(loop.return_c or 0)
        )
        for y, start, marker, text in (
            (row - 0.33, _LEFT + _APART, "D", relief),
            (row, None, "", pump),
            (row + 0.33, _LEFT, "s", tank),
        ):
            if start:
                self.axes.plot((start, 0.085), (y, y), color=palette.text, lw=0.8)
                self.mark(0.085, y, marker, 5.5)
            self.sheet.label(
                self.axes, (0.105 if start else 0.065, y), text, ha="left", size="small"
            )
        self.mark(_LEFT, row, "o", 12)
        self.mark(_LEFT, row, "^", 6, filled=True)

    def pair(self, row: int, pair: OutdoorPair, x: float) -> None:
        size, flow = pair.main.size, target_flow(flow_l_min(self.design, pair.main.flow_kg_s))
        hose = f"{pair.name}: ⌀ {u.BORE(size.bore_mm)}, {u.METRE(size.length_m)}"
        if not (pair.module and (branch := pair.module.branch)):
            text = _("{hose}; shared, {flow}").format(hose=hose, flow=flow)
            self.sheet.label(self.axes, (x + 0.11, row), text, ha="left", size="small")
            return
        self.note(x + 0.035, row, hose, 1)
        self.note(x + 0.035, row, flow, -1)
        self.note(_MODULE_X - 0.02, row, u.CELSIUS(branch.supply_c), 1, "right")
        self.note(_MODULE_X - 0.02, row, u.CELSIUS(branch.return_c), -1, "right")
        heat = f"{heaters_phrase(pair.module.heater_count)}, {u.KILOWATT(branch.drawn_w / 1e3)}"
        self.block(_MODULE_X, row, f"{shortened(pair.module.name, 18)}\n{heat}", "left")


def loop_diagram(sheet: Sheet, design: Design, shown: range | None = None) -> None:
    """`shown` is one of `diagram_pages`. Lines run off its edges to the other rows."""
    if not (rows := diagram_rows(design)):
        sheet.say(_("No module draws heat, so nothing flows."))
        return
    shown, axes = shown or range(len(rows)), sheet.figure.add_axes((0, 0, 1, 1))
    sheet.figure.set_layout_engine("none")
    axes.set_axis_off()
    axes.set(xlim=(0, 1), ylim=(shown.stop - 0.5, shown.start - 0.5))
    diagram, pump_row = _Diagram(sheet, axes, design), rows.index(None)
    deepest = max(row.depth for row in rows if isinstance(row, OutdoorPair))
    step = min(_WIDEST_STEP, _ALL_STEPS / max(1, deepest))
    last_teed = {row.fed_by: at for at, row in enumerate(rows) if isinstance(row, OutdoorPair)}
    for at, row in enumerate(rows):
        if isinstance(row, OutdoorPair):
            x, top = _LEFT + step * row.depth, pump_row + row.fed_by if row.fed_by else 0
            ends = (_MODULE_X, _MODULE_X) if row.module else (x + step + _APART, x + step)
            if last_teed[row.fed_by] == at:
                diagram.header(x, top, at, _HALF if row.fed_by else 0.38)
            if at in shown:
                diagram.along(x, ends, at)
                diagram.pair(at, row, x)
        elif at in shown and row:
            diagram.units(at, row)
        elif at in shown:
            diagram.pump(at)
