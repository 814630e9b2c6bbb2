"""The one-line diagram of the heating's power: supplies, main board, and a cable to each load."""

from collections.abc import Sequence

from ... import units as u
from ...language import _
from ...layout.walls import Box
from ...sizing import headline
from ...sizing.design import Design
from ...sizing.off_loop import fan_w
from ...sizing.power_circuits import Circuit
from ..fonts import REGULAR
from ..lettering.fitting import elided
from .labels import SMALL, Badge
from .marks import DASHED, Marker, Pen, cross
from .sheet import Sheet, shortened

SUPPLY_ROWS = 2.6
"""Above the first circuit, on the diagram's first page."""
_BUS_X, _LOAD_X = 0.06, 0.56


def _supplies(design: Design) -> list[str]:
    """The usual one, and then its standby."""
    source = design.loop.source
    generator = _("Generator, {rating}").format(rating=headline.generator(design))
    usual = {"grid": _("Grid"), "hospital": _("Hospital's generator")}.get(source.power, generator)
    if not source.power_backed_up:
        return [usual]
    standby = generator if source.spare_generators else _("Hospital's generator")
    if source.power == "hospital" and not source.spare_generators:
        standby = _("Hospital's second generator")
    return [usual, _("Standby: {supply}").format(supply=standby)]


def _consumers(design: Design, circuit: Circuit) -> tuple[str, str]:
    """Its name, and what draws the power."""
    if (module := circuit.module) is None:
        return _("Heat source"), _("Source units, pump and controls")
    loads = [
        f"{group.count} × {shortened(group.type, 24)}"
        for group in module.heaters
        if group.count and group.electric_w
    ]
    loads += [_("Ventilation fan")] if fan_w(design.project.source, module) else []
    return shortened(module.name, 60), ", ".join(loads)


def power_diagram(
    sheet: Sheet, design: Design, circuits: Sequence[Circuit], is_first: bool
) -> None:
    """y counts the circuits downward. Only the first page shows the supplies."""
    top = -0.5 - SUPPLY_ROWS * is_first
    axes, palette = sheet.diagram(Box(0, 1, len(circuits) - 0.5, top)), sheet.palette
    line = Pen(palette.text, 1)

    def block(x: float, y: float, text: str, dashed: bool = False) -> None:
        frame = Badge(palette.wash, Pen(palette.text, 0.8, DASHED if dashed else ()), 0.35)
        axes.label((x, y), text, layer=5, across="left", badge=frame)

    def mark(x: float, y: float, symbol: str) -> None:
        axes.plot([(x, y)], marker=Marker(symbol, 8, palette.paper, line), layer=4)

    if is_first:
        usual, *standby = _supplies(design)
        block(0.02, -2.6, usual)
        axes.plot([(_BUS_X, -2.6), (_BUS_X, -1)], line)
        if standby:
            block(_LOAD_X, -1.8, standby[0], dashed=True)
            axes.plot([(_BUS_X, -1.8), (_LOAD_X, -1.8)], Pen(palette.text, 1, DASHED))
            mark(_BUS_X, -1.8, "diamond")
            axes.label((0.09, -1.8), _("Changeover switch"), (0, 2), across="left", up="bottom")
        mark(_BUS_X, -1, "square")
        main = _("Main board, with residual-current device and earth rod: {power}")
        axes.label((0.09, -1), main.format(power=headline.greatest_power(design)), across="left")
    axes.plot([(_BUS_X, -1), (_BUS_X, len(circuits) - 1)], Pen(palette.text, 2.5))
    room_em = (1 - _LOAD_X) * sheet.width / (SMALL * sheet.points) - 2
    for row, circuit in enumerate(circuits):
        axes.plot([(_BUS_X, row), (_LOAD_X, row)], line)
        axes.plot([(0.1, row)], marker=cross(palette.text, 6), layer=4)
        cable = _("{length} of cable, {power}").format(
            length=u.METRE(circuit.cable_m), power=u.ELECTRIC_WATT(circuit.watts, 2)
        )
        axes.label((0.13, row), cable, (0, 2), across="left", up="bottom")
        if circuit.has_board:
            mark(_LOAD_X - 0.04, row, "square")
        lines = (elided(each, REGULAR, room_em) for each in _consumers(design, circuit))
        block(_LOAD_X, row, "\n".join(lines))
