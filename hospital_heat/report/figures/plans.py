"""Drawings to install from: a module's plan and walls."""

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Polygon

from ... import units as u
from ...language import _
from ...layout.piping.drawing import traced
from ...layout.walls import MIRRORED_WALLS, Box, Surfaces
from ...project.fittings import WALLS
from ...sizing.results import ModuleDesign
from .boxes import corners, middle
from .comfort import comfort_under_plan
from .hoses import draw_hoses, hose_legend
from .sheet import Sheet, shortened

_MOST_NUMBERED = 120


def _obstacles(sheet: Sheet, axes: Axes, surfaces: Surfaces, surface: str) -> None:
    palette = sheet.palette
    for obstacle in surfaces.obstacles[surface]:
        box, solid = obstacle.box, obstacle.kind in ("door", "window")
        if obstacle.kind == "shared":
            continue
        fill = palette.paper if solid else palette.faint if obstacle.kind == "zone" else "none"
        axes.add_patch(
            Polygon(
                corners(box),
                fc=fill,
                ec=palette.text if solid else palette.muted,
                lw=0.6,
                ls="-" if solid else "--",
            )
        )
        if surface == "floor" and obstacle.kind == "zone" and isinstance(obstacle.name, str):
            upright = 90 if box.top - box.bottom > box.right - box.left else 0
            sheet.label(
                axes,
                middle(box),
                shortened(obstacle.name, 14),
                size="small",
                color=palette.muted,
                rotation=upright,
            )


def module_plan(sheet: Sheet, module: ModuleDesign) -> None:
    surfaces, palette = module.layout.surfaces, sheet.palette
    if surfaces is None:
        sheet.say(_("A shape given by its areas has no drawing."))
        return
    axes, (length, width) = sheet.drawing(), module.module.footprint
    axes.add_patch(
        Polygon(corners(Box(0, length, 0, width)), fc=palette.wash, ec=palette.text, lw=1.6)
    )
    _obstacles(sheet, axes, surfaces, "floor")
    comfort_under_plan(sheet, axes, module)
    for wall in WALLS:
        for obstacle in surfaces.obstacles[wall]:
            if obstacle.kind in ("door", "window", "shared"):
                ends = [
                    surfaces.on_plan(wall, x, 0) for x in (obstacle.box.left, obstacle.box.right)
                ]
                color = {"door": palette.paper, "window": palette.cold, "shared": palette.muted}[
                    obstacle.kind
                ]
                shared = obstacle.kind == "shared"
                axes.plot(
                    *zip(*ends, strict=True),
                    color=color,
                    lw=5 if shared else 3,
                    solid_capstyle="butt",
                    zorder=1.5 if shared else 2,
                )
    positions = [position for group in module.heaters for position in group.positions]
    axes.add_collection(
        PolyCollection(
            [corners(s.plan) for s in positions],
            facecolors=[(palette.heat, 0.22)],
            edgecolors=palette.muted,
            linewidths=0.4,
            zorder=3,
        )
    )
    for position in positions if len(positions) <= _MOST_NUMBERED else ():
        if position.surface == "floor":
            badge = {
                "boxstyle": "round,pad=0.15",
                "fc": palette.paper,
                "ec": palette.heat,
                "lw": 0.6,
            }
            sheet.label(
                axes, middle(position.plan), position.number, size="small", bbox=badge, zorder=4
            )

    gap = 0.075 * max(length, width)
    for wall, name in WALLS.items():
        at = surfaces.on_plan(wall, surfaces.length(wall) / 2, -0.45 * gap)
        sheet.label(
            axes,
            at,
            _(name),
            size="small",
            color=palette.muted,
            rotation=90 if wall in ("front", "back") else 0,
        )
    if branch := module.branch:
        draw_hoses(sheet, axes, traced(module.layout, branch.piping, "floor"))
        hose_legend(sheet, branch)
    sheet.dimension(axes, (0, -1.1 * gap), (length, -1.1 * gap), u.METRE(length))
    sheet.dimension(axes, (length + 1.1 * gap, 0), (length + 1.1 * gap, width), u.METRE(width), 1)
    axes.update_datalim([(-gap, -1.6 * gap), (length + 1.6 * gap, width + 0.6 * gap)])


def elevations(sheet: Sheet, module: ModuleDesign) -> None:
    """The four walls from inside, to one scale. A sloping or curved side is laid flat."""
    surfaces, palette = module.layout.surfaces, sheet.palette
    if surfaces is None:
        sheet.say(_("A shape given by its areas has no drawing."))
        return
    lengths = [surfaces.length("left"), surfaces.length("front")]
    grid = sheet.figure.subplots(2, 2, width_ratios=lengths)
    top = max(y for wall in WALLS for _x, y in surfaces.outline(wall))
    positions = [position for group in module.heaters for position in group.positions]
    for wall, axes in zip(("left", "front", "right", "back"), grid.flat, strict=True):
        length = surfaces.length(wall)
        axes.set_axis_off()
        axes.set(aspect="equal", anchor="S", ylim=(-0.16 * top, 1.02 * top))
        limits = (-0.03 * length, 1.03 * length)
        axes.set_xlim(limits[::-1] if wall in MIRRORED_WALLS else limits)
        axes.add_patch(
            Polygon(surfaces.outline(wall), fc=palette.wash, ec=palette.text, lw=1.2, clip_on=False)
        )
        _obstacles(sheet, axes, surfaces, wall)
        here = [position for position in positions if position.surface == wall]
        axes.add_collection(
            PolyCollection(
                [corners(s.box) for s in here],
                facecolors=[(palette.heat, 0.22)],
                edgecolors=palette.muted,
                linewidths=0.4,
            )
        )
        if module.branch:
            draw_hoses(sheet, axes, traced(module.layout, module.branch.piping, wall))
        for position in here if len(positions) <= _MOST_NUMBERED else ():
            sheet.label(
                axes,
                middle(position.box),
                position.number,
                weight="bold",
                size="small",
            )
        shared = any(shared_wall.wall == wall for shared_wall in surfaces.shared_walls)
        name = _("{wall}, shared").format(wall=_(WALLS[wall])) if shared else _(WALLS[wall])
        sheet.dimension(axes, (0, -0.07 * top), (length, -0.07 * top), f"{name}: {u.METRE(length)}")
        sheet.label(axes, (0, -0.07 * top), "0", (0, -8), size="small", color=palette.muted)
