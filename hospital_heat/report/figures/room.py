"""Figures of a module's room: its section, and where its heat goes."""

from typing import TYPE_CHECKING

from ... import units as u
from ...balance.room import SURFACE_NAMES
from ...language import N_, _
from ...layout.walls import END_WALLS, Box, Surfaces
from ...physics.constants import ZERO_CELSIUS
from ...sizing.design import Design
from ...sizing.results import ModuleDesign
from ..fonts import REGULAR
from ..lettering.fitting import elided
from .boxes import corners
from .drawing import Viewport
from .marks import DASHED, DOTTED, Marker, Pen
from .sheet import Sheet, titled

if TYPE_CHECKING:
    from ...studies.reserve import Reserve

FLOW_NAMES = SURFACE_NAMES | {
    "air": N_("Air change"),
    "ventilation": N_("Ventilation"),
    "leaks": N_("Leaks"),
    "traffic": N_("Door traffic"),
    "hoses": N_("Hoses along the walls"),
    "ducts": N_("Ducts"),
    "specific": N_("Specific loss"),
    "neighbours": N_("To colder neighbours"),
    "backs": N_("Behind the panels"),
}


def _heaters_in_section(axes: Viewport, module: ModuleDesign, surfaces: Surfaces) -> None:
    seen, palette = set(), axes.palette
    for group in module.heaters:
        for position in group.positions:
            across = (position.plan.bottom + position.plan.top) / 2
            key = (position.surface, round(across, 2), round(position.bottom_m, 2))
            is_idle = position.number in module.module.out_of_service
            if key in seen or position.surface == "back" or is_idle:
                continue
            seen.add(key)
            if position.surface in END_WALLS or (position.turned and group.group.mount != "floor"):
                face = Box(*position.plan[2:], position.bottom_m, position.top_m)
                axes.areas([corners(face)], palette.heat, opacity=0.25)
                continue
            xs, ys = [across, across], [position.bottom_m + 0.03, position.top_m - 0.03]
            if group.group.mount == "floor":
                xs, ys = [position.plan.bottom, position.plan.top], [0.06, 0.06]
            elif position.surface != "floor":
                off_skin = 0.02 * surfaces.section.width
                insets = (surfaces.skin_at(position.surface, y).inset for y in position.box[2:])
                xs = [surfaces.on_plan(position.surface, 0, each + off_skin)[1] for each in insets]
            axes.plot(zip(xs, ys, strict=True), Pen(palette.heat, 3.5))


def _surroundings(axes: Viewport, module: ModuleDesign, box: Box) -> float:
    """The ground, or the earth round the module. Returns the height at which the air begins."""
    given, palette, margin = module.module, axes.palette, -box.bottom
    if not given.is_under_ground:
        ends = box.left + 5 / 3 * margin, box.right - 5 / 3 * margin
        axes.plot([(x, 0) for x in ends], Pen(palette.text, 1))
        return box.top
    # A deep cover is drawn short, so that the room stays large.
    level = min(given.floor_depth_m, box.top + 1.5 * margin)
    axes.areas([corners(box._replace(top=level))], palette.faint)
    axes.plot([(box.left, level), (box.right, level)], Pen(palette.text, 1))
    if given.setting == "buried":
        middle = box.middle[0]
        axes.dimension((middle, box.top), (middle, level), "")
        axes.label((middle, (box.top + level) / 2), u.METRE(given.cover_m), (5, 0), across="left")
    soil = u.CELSIUS(module.model.room.conditions.soil - ZERO_CELSIUS)
    corner = box.left, box.bottom
    axes.label(corner, soil, (3, 2), colour=palette.cold, bold=True, across="left", up="bottom")
    return max(level, box.top)


def section(sheet: Sheet, module: ModuleDesign) -> None:
    """Seen from inside, facing the front wall."""
    shape, surfaces, palette = module.module.section, module.layout.surfaces, sheet.palette
    if shape is None or surfaces is None:
        sheet.say(_("A shape given by its areas has no drawing."))
        return
    axes, width = sheet.drawing(), shape.width
    gap = 0.07 * max(width, shape.ridge)
    across = [x for x, _ in shape.outline()]
    left, right = min(across), max(across)
    top = _surroundings(axes, module, Box(left - 6 * gap, right + 6 * gap, -3 * gap, shape.ridge))
    axes.areas([shape.outline()], palette.wash, Pen(palette.text, 1.6))
    axes.plot([(0, 0), (width, 0)], Pen(palette.text, 1))
    openings = [each for each in surfaces.obstacles["front"] if each.kind in ("door", "window")]
    axes.areas([corners(each.box) for each in openings], palette.paper, Pen(palette.muted, 0.7))
    _heaters_in_section(axes, module, surfaces)

    clear = max([0.6 * shape.ridge, *(each.box.top for each in openings if each.kind == "door")])
    indoor = u.CELSIUS(module.thermostat_c)
    axes.label((width / 2, 0.6 * clear + 0.4 * shape.ridge), indoor, size=1, bold=True)
    outdoor = u.CELSIUS(module.model.room.conditions.temperature("upstairs") - ZERO_CELSIUS)
    axes.label((left, top), outdoor, (0, 2), 1, palette.cold, bold=True, across="left", up="bottom")
    axes.dimension((0, -gap), (width, -gap), u.METRE(width))
    axes.dimension((right + gap, 0), (right + gap, shape.ridge), u.METRE(shape.ridge), 1)
    if 0 < shape.eave < shape.ridge:
        axes.dimension((-gap, 0), (-gap, shape.eave), u.METRE(shape.eave))


def heat_flows(sheet: Sheet, module: ModuleDesign) -> None:
    """Bars, largest first."""
    flows = sorted(module.heat_flows().items(), key=lambda item: -item[1])
    if not flows:
        sheet.say(_("No heat flows."))
        return
    chart, palette = sheet.chart("", ""), sheet.palette
    total = sum(watts for _kind, watts in flows if watts > 0)
    for kind, watts in flows:
        name = elided(_(FLOW_NAMES[kind]), REGULAR, 0.45 * sheet.width / sheet.points)
        share = f"  {u.PERCENT(round(100 * watts / total))}" if watts > 0 else ""
        colour = palette.heat if kind == "backs" else palette.cold
        chart.bar(name, watts, colour, f"{u.WATT(watts)}{share}")


def count_against_outdoor(sheet: Sheet, design: Design, reserve: "Reserve") -> None:
    curve, coldest, installed = reserve.counts, reserve.coldest, design.heater_count
    if not curve:
        sheet.say(_("No number of heaters reaches the set point."))
        return
    palette, shown = sheet.palette, u.CELSIUS.shown
    chart = sheet.chart(titled(_("Outdoor temperature"), u.CELSIUS), _("Heaters"))
    chart.y.low, chart.y.whole = 0, True
    wanted = [(shown(outdoor), count) for outdoor, count in curve]
    dot = Marker("circle", 4.5, palette.heat)
    chart.plot(wanted, Pen(palette.heat), dot, _("Needed, with the margin"))
    chart.rule(chart.y, installed, Pen(palette.text, 0.9, DASHED), _("Installed"))
    outdoor = shown(design.project.climate.outdoor_c)
    chart.rule(chart.x, outdoor, Pen(palette.muted, 0.9, DOTTED), _("Design temperature"))
    if coldest and coldest.outdoor_c >= min(curve)[0] - 10:
        held, diamond = (shown(coldest.outdoor_c), installed), Marker("diamond", 7, palette.cold)
        chart.plot([held], marker=diamond, name=_("Lowest outdoor temperature covered"))
    sheet.legend(chart.keys)
