"""Drawings to install from: a module's plan and walls."""

from collections.abc import Sequence

from ... import units as u
from ...language import _
from ...layout.piping.drawing import traced
from ...layout.piping.model import Piping
from ...layout.placing import HeaterPosition
from ...layout.walls import MIRRORED_WALLS, Box, Surfaces
from ...project.fittings import WALLS
from ...sizing.results import ModuleDesign
from ..colours import blended
from .boxes import corners
from .comfort import comfort_under_plan
from .drawing import Viewport
from .hoses import draw_hoses, hose_keys, string_badge
from .labels import Badge
from .marks import DASHED, Key, Pen, cross
from .sheet import Sheet, shortened

_MOST_NUMBERED = 120
_HEATER_OPACITY = 0.22


def _obstacles(axes: Viewport, surfaces: Surfaces, surface: str) -> None:
    palette = axes.palette
    for obstacle in surfaces.obstacles[surface]:
        box, solid = obstacle.box, obstacle.kind in ("door", "window")
        if obstacle.kind == "shared":
            continue
        fill = palette.paper if solid else palette.faint if obstacle.kind == "zone" else None
        pen = Pen(palette.text, 0.6) if solid else Pen(palette.muted, 0.6, DASHED)
        axes.areas([corners(box)], fill, pen)
        if surface == "floor" and obstacle.kind == "zone" and isinstance(obstacle.name, str):
            upright = box.top - box.bottom > box.right - box.left
            name = shortened(obstacle.name, 14)
            axes.label(box.middle, name, colour=palette.muted, upright=upright)


def _heaters(
    axes: Viewport, module: ModuleDesign, places: Sequence[tuple[HeaterPosition, Box]], layer: float
) -> list[Key]:
    """One that is out of service is left pale, and crossed out."""
    palette, out = axes.palette, module.module.out_of_service
    working = [corners(box) for position, box in places if position.number not in out]
    axes.areas(working, palette.heat, Pen(palette.muted, 0.4), _HEATER_OPACITY, layer)
    idle = [box for position, box in places if position.number in out]
    axes.areas(list(map(corners, idle)), None, Pen(palette.error, 0.7, DASHED), layer=layer)
    marker = cross(palette.error, 7)._replace(pen=Pen(palette.error, 1.4))
    axes.plot([box.middle for box in idle], marker=marker, layer=5.5)
    return [Key(_("Out of service"), marker=marker)] if idle else []


def _openings_on_plan(axes: Viewport, surfaces: Surfaces) -> None:
    palette = axes.palette
    pens = {
        "door": Pen(palette.paper, 3),
        "window": Pen(palette.cold, 3),
        "shared": Pen(palette.muted, 5),
    }
    for wall in WALLS:
        for obstacle in surfaces.obstacles[wall]:
            if pen := pens.get(obstacle.kind):
                ends = [surfaces.on_plan(wall, x, 0) for x in obstacle.box[:2]]
                axes.plot(ends, pen, layer=1.5 if obstacle.kind == "shared" else 2)


def _hoses_on_plan(axes: Viewport, module: ModuleDesign, piping: Piping) -> None:
    """A string that starts on a wall has its number outside that wall, clear of the beds."""
    tracing, (length, width) = traced(module.layout, piping, "floor"), module.module.footprint
    draw_hoses(axes, tracing._replace(strings=[]))
    surface_of = {p.number: p.surface for group in module.layout.positions for p in group}
    starts = {each.number: each.heaters[0].number for each in piping.strings if each.heaters}
    away = axes.points
    for number, (x, y) in tracing.strings:
        point, offset = {
            "front": ((0.0, y), (-1.2 * away, 0.0)),
            "back": ((length, y), (1.2 * away, 0.0)),
            "right": ((x, 0.0), (0.0, -away)),
            "left": ((x, width), (0.0, away)),
            "floor": ((x, y), (0.0, 0.0)),
        }[surface_of[starts[number]]]
        string_badge(axes, number, point, offset)


def module_plan(sheet: Sheet, module: ModuleDesign) -> None:
    surfaces, palette = module.layout.surfaces, sheet.palette
    if surfaces is None:
        sheet.say(_("A shape given by its areas has no drawing."))
        return
    axes, (length, width) = sheet.drawing(), module.module.footprint
    floor = corners(Box(0, length, 0, width))
    axes.areas([floor], palette.wash)
    axes.areas([floor], None, Pen(palette.text, 1.6), layer=1.4)
    _obstacles(axes, surfaces, "floor")
    comfort_under_plan(axes, module)
    _openings_on_plan(axes, surfaces)
    positions = [position for group in module.heaters for position in group.positions]
    keys = _heaters(axes, module, [(position, position.plan) for position in positions], layer=3)
    badge = Badge(palette.paper, Pen(palette.heat, 0.6))
    for position in positions if len(positions) <= _MOST_NUMBERED else ():
        if position.surface == "floor":
            axes.label(
                position.plan.middle, position.number, layer=4, avoids_overlap=True, badge=badge
            )

    gap = 0.075 * max(length, width)
    for wall, name in WALLS.items():
        at = surfaces.on_plan(wall, surfaces.length(wall) / 2, -0.45 * gap)
        axes.label(at, _(name), colour=palette.muted, upright=wall in ("front", "back"))
    if branch := module.branch:
        _hoses_on_plan(axes, module, branch.piping)
        keys[:0] = hose_keys(palette, branch)
    sheet.legend(keys, "bottom")
    axes.dimension((0, -1.1 * gap), (length, -1.1 * gap), u.METRE(length))
    axes.dimension((length + 1.1 * gap, 0), (length + 1.1 * gap, width), u.METRE(width), 1)


def elevations(sheet: Sheet, module: ModuleDesign) -> None:
    """The four walls from inside, to one scale. A sloping or curved side is laid flat."""
    surfaces, palette = module.layout.surfaces, sheet.palette
    if surfaces is None:
        sheet.say(_("A shape given by its areas has no drawing."))
        return
    cut = surfaces.length("left") / (surfaces.length("left") + surfaces.length("front"))
    cut = min(max(cut, 0.25), 0.75)
    cells = {
        "left": Box(0, cut, 0.5, 1),
        "front": Box(cut, 1, 0.5, 1),
        "right": Box(0, cut, 0, 0.5),
        "back": Box(cut, 1, 0, 0.5),
    }
    top = max(y for wall in WALLS for _x, y in surfaces.outline(wall))
    positions = [position for group in module.heaters for position in group.positions]
    keys, face = [], blended(palette.wash, palette.heat, _HEATER_OPACITY)
    for wall, cell in cells.items():
        axes, length = sheet.drawing(cell), surfaces.length(wall)
        axes.mirrored = wall in MIRRORED_WALLS
        axes.include((0, top))
        axes.areas([surfaces.outline(wall)], palette.wash, Pen(palette.text, 1.2))
        _obstacles(axes, surfaces, wall)
        here = [position for position in positions if position.surface == wall]
        keys += _heaters(axes, module, [(position, position.box) for position in here], layer=1)
        for position in here if len(positions) <= _MOST_NUMBERED else ():
            is_crossed = position.number in module.module.out_of_service
            badge = None if is_crossed else Badge(face, padding=0.02)
            offset = (0.9 * sheet.points + 3 if is_crossed else 0, 0)
            axes.label(
                position.box.middle, position.number, offset, layer=4, bold=True, badge=badge
            )
        if module.branch:
            draw_hoses(axes, traced(module.layout, module.branch.piping, wall))
        shared = any(shared_wall.wall == wall for shared_wall in surfaces.shared_walls)
        name = _("{wall}, shared").format(wall=_(WALLS[wall])) if shared else _(WALLS[wall])
        axes.dimension((0, -0.07 * top), (length, -0.07 * top), f"{name}: {u.METRE(length)}")
        axes.label((0, -0.07 * top), "0", (0, -8), colour=palette.muted, avoids_overlap=True)
    sheet.legend(keys, "bottom")
