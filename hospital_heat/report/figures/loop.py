"""The loop as a diagram: source units, pump, shared mains and branches, one to a row."""

from collections import Counter
from dataclasses import dataclass

from ... import units as u
from ...language import _
from ...layout.walls import Box
from ...sizing.cut_list import OutdoorPair, flow_l_min
from ...sizing.design import Design
from ..fonts import REGULAR
from ..lettering.fitting import elided
from ..wording.counts import count_phrase
from ..wording.loop import UNITS_IN_A_ROW, FittingRow, diagram_rows, full_return_c, target_flow
from .drawing import Viewport
from .hoses import hose_pen
from .labels import SMALL, Badge
from .marks import DASHED, Marker, Pen
from .sheet import Sheet, shortened

_HALF = 0.13
"""Of the height between a supply and its return, in rows."""
_BELOW = 0.15
"""Spare under the last row, for its figures."""
_LEFT, _APART, _MODULE_X, _WIDEST_STEP, _ALL_STEPS = 0.03, 0.018, 0.74, 0.06, 0.2


@dataclass(frozen=True)
class _Diagram:
    """x runs from 0 to 1, and y counts the rows downward."""

    axes: Viewport
    design: Design
    name_em: float
    """The room in a module's box."""

    def header(self, x: float, top: int, bottom: int, half_at_top: float) -> None:
        """An upright pair, from one row to another."""
        for carries, at, side in (("supply", x + _APART, -1), ("return", x, 1)):
            ys = (top + side * half_at_top, bottom + side * _HALF)
            self.axes.plot([(at, y) for y in ys], hose_pen(self.axes.palette, carries))

    def along(self, x: float, ends: tuple[float, float], row: int) -> None:
        """A level pair, teed off the header at `x`."""
        lines = (("supply", x + _APART, row - _HALF), ("return", x, row + _HALF))
        for (carries, start, y), end in zip(lines, ends, strict=True):
            pen = hose_pen(self.axes.palette, carries)
            self.axes.plot([(start, y), (end, y)], pen)
            self.axes.plot([(start, y)], marker=Marker("circle", 3.5, pen.colour))

    def note(self, x: float, y: float, text: object, side: int, align: str = "left") -> None:
        up = "bottom" if side > 0 else "top"
        self.axes.label((x, y - side * _HALF), text, (0, 1.5 * side), across=align, up=up)

    def block(self, x: float, y: float, text: str, align: str, dashed: bool = False) -> None:
        palette = self.axes.palette
        frame = Badge(palette.wash, Pen(palette.text, 0.8, DASHED if dashed else ()), 0.35)
        self.axes.label((x, y), text, layer=5, across=align, badge=frame)

    def mark(self, x: float, y: float, symbol: str, size: float, filled: bool = False) -> None:
        palette = self.axes.palette
        fill = palette.text if filled else palette.paper
        self.axes.plot([(x, y)], marker=Marker(symbol, size, fill, Pen(palette.text, 1)), layer=4)

    def units(self, row: int, boxes: list[range]) -> None:
        source, step = self.design.loop.source, 0.88 / UNITS_IN_A_ROW
        xs = [0.12 + step * (at + 0.4) for at in range(len(boxes))]
        for carries, x, y in (
            ("supply", _LEFT + _APART, row - 0.38),
            ("return", _LEFT, row + 0.38),
        ):
            lines = [[(x, y), (xs[-1], y)], *([(at, y), (at, row)] for at in xs)]
            self.axes.lines(lines, hose_pen(self.axes.palette, carries))
        for x, numbers in zip(xs, boxes, strict=True):
            name = _("Standby")
            if numbers:
                shown = f"{numbers[0]}–{numbers[-1]}" if numbers[1:] else numbers[0]
                name = _("Unit {number}").format(number=shown)
            heat = u.KILOWATT(source.unit_heat_w / 1e3)
            self.block(x, row, f"{name}\n{heat}", "centre", dashed=not numbers)

    def fittings(self, row: int, fitted: FittingRow) -> None:
        """A mixing valve bridges supply and return. The rest are teed off one of them."""
        pen, count = Pen(self.axes.palette.text, 0.8), len(fitted.fittings)
        for at, (on, text) in enumerate(fitted.fittings):
            y = row + 0.45 * (at - (count - 1) / 2)
            if on == "both":
                self.axes.plot([(_LEFT, y), (_LEFT + _APART, y)], pen)
                self.mark(_LEFT + _APART / 2, y, "diamond", 5.5, filled=True)
            else:
                self.axes.plot([(_LEFT + _APART * (on == "supply"), y), (0.085, y)], pen)
                self.mark(0.085, y, "square", 7, filled=True)
            self.axes.label((0.065 if on == "both" else 0.105, y), text, across="left")

    def pump(self, row: int) -> None:
        """The tank joins the return before the pump, and the relief valve the supply."""
        design, loop, palette = self.design, self.design.loop, self.axes.palette
        relief = _("Supply {supply}; relief valve {pressure}; high limit {limit}").format(
            supply=u.CELSIUS(design.project.coolant.supply_c),
            pressure=u.KILOPASCAL(loop.pressures.relief),
            limit=u.CELSIUS(loop.high_limit_c),
        )
        pump = _("Pump: {flow} at {head}").format(
            flow=u.LITRE_PER_MINUTE(loop.flow_l_min), head=u.KILOPASCAL(loop.pump_head_kpa)
        )
        tank = _("Open tank; return {temperature}").format(
            temperature=u.CELSIUS(full_return_c(design))
        )
        for y, start, symbol, text in (
            (row - 0.33, _LEFT + _APART, "diamond", relief),
            (row, None, "", pump),
            (row + 0.33, _LEFT, "square", tank),
        ):
            if start:
                self.axes.plot([(start, y), (0.085, y)], Pen(palette.text, 0.8))
                self.mark(0.085, y, symbol, 5.5)
            self.axes.label((0.105 if start else 0.065, y), text, across="left")
        self.mark(_LEFT, row, "circle", 12)
        self.mark(_LEFT, row, "up", 6, filled=True)

    def pair(self, row: int, pair: OutdoorPair, x: float) -> None:
        size, flow = pair.main.size, target_flow(flow_l_min(self.design, pair.main.flow_kg_s))
        hose = f"{pair.name}: ⌀ {u.BORE(size.bore_mm)}, {u.METRE(size.length_m)}"
        if not (pair.module and (branch := pair.module.branch)):
            text = _("{hose}; shared, {flow}").format(hose=hose, flow=flow)
            self.axes.label((x + 0.11, row), text, across="left")
            return
        self.note(x + 0.035, row, hose, 1)
        self.note(x + 0.035, row, flow, -1)
        self.note(_MODULE_X - 0.02, row, u.CELSIUS(branch.supply_c), 1, "right")
        self.note(_MODULE_X - 0.02, row, u.CELSIUS(branch.full_return_c), -1, "right")
        fed = Counter[str]()
        for group in pair.module.heaters:
            fed[group.heater.kind] += group.count if group.heater.on_loop else 0
        counts = ", ".join(count_phrase(kind, count) for kind, count in fed.items() if count)
        lines = (
            elided(each, REGULAR, self.name_em)
            for each in (shortened(pair.module.name, 40), counts)
        )
        self.block(_MODULE_X, row, "\n".join(lines), "left")


def loop_diagram(sheet: Sheet, design: Design, shown: range | None = None) -> None:
    """`shown` is one of `diagram_pages`. Lines run off its edges to the other rows."""
    if not (rows := diagram_rows(design)):
        sheet.say(_("No module takes heat from the loop, so there is no flow."))
        return
    shown = shown or range(len(rows))
    axes = sheet.diagram(
        Box(0, 1, shown.stop - 0.5 + _BELOW * (shown.stop == len(rows)), shown.start - 0.5)
    )
    name_em = (1 - _MODULE_X) * sheet.width / (SMALL * sheet.points) - 1
    diagram, pump_row = _Diagram(axes, design, name_em), rows.index(None)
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
        elif isinstance(row, FittingRow):
            if at in shown:
                diagram.fittings(at, row)
        elif at in shown and row:
            diagram.units(at, row)
        elif at in shown:
            diagram.pump(at)
