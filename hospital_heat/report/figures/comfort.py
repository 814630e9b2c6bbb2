"""The map of operative temperature, drawn under a module's plan."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.contour import ContourSet
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from ... import units as u
from ...checks.beds import COLD_K
from ...layout.walls import Box
from ...sizing.comfort import bed_temperatures, comfort_map
from ...sizing.results import ModuleDesign
from .boxes import corners
from .sheet import Sheet

_MOST_LABELLED = 24


def comfort_under_plan(sheet: Sheet, axes: Axes, module: ModuleDesign) -> None:
    """Labelled contours, and each bed with its number and temperature. Colour only adds to them."""
    if not module.layout.beds.beds or (felt := comfort_map(module)) is None:
        return
    palette, box, indoor = sheet.palette, felt.box, module.module.indoor_c
    xs, ys = [box.left, *felt.x_m, box.right], [box.bottom, *felt.y_m, box.top]
    shown = np.vectorize(u.CELSIUS.shown)(np.pad(felt.operative_c, 1, mode="edge"))
    # Hard by a heater the figures soar, and lines there would only crowd.
    low, high = np.percentile(shown, (2, 60))
    ticks = MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(low, max(high, low + 0.5))
    levels = [tick for tick in ticks if shown.min() < tick < shown.max()]
    if levels:
        tints = LinearSegmentedColormap.from_list(
            "felt", [palette.cold, palette.wash, palette.heat]
        )
        axes.contourf(
            xs, ys, shown, [shown.min(), *levels, shown.max()], cmap=tints, alpha=0.35, zorder=1.1,
            vmin=u.CELSIUS.shown(indoor - COLD_K), vmax=u.CELSIUS.shown(indoor + COLD_K),
        )  # fmt: skip
        lines = axes.contour(
            xs, ys, shown, levels, colors=palette.muted, linewidths=0.5, linestyles="-", zorder=1.2
        )
        _name_contours(sheet, axes, module, lines)
    _beds(sheet, axes, module)


def _name_contours(sheet: Sheet, axes: Axes, module: ModuleDesign, lines: ContourSet) -> None:
    """Each once, where it is clear of walls, beds and the other labels.

    A line with no room for its label is left out.
    """
    length, width = module.module.footprint
    gap = 0.04 * max(length, width)
    floor, taken = Box(0.0, length, 0.0, width), [bed.box for bed in module.layout.beds.beds]
    taken += [position.plan for positions in module.layout.positions for position in positions]
    backing = {"boxstyle": "round,pad=0.1", "fc": sheet.palette.paper, "lw": 0}
    paths = list(lines.get_paths())
    for index, (level, path) in enumerate(zip(lines.levels, paths, strict=True)):
        boxes = (Box.around(x, y, 2.8 * gap, 1.1 * gap) for x, y in np.asarray(path.vertices))
        clear = [box for box in boxes if floor.contains(box) and not any(map(box.overlaps, taken))]
        if clear:
            taken.append(box := min(clear, key=lambda box: math.dist(box.middle, floor.middle)))
            text = u.number(level) + "°"
            sheet.label(axes, box.middle, text, size="x-small", bbox=backing, zorder=2.2)
        else:
            paths[index] = Path(np.empty((0, 2)))
    lines.set_paths(paths)


def _beds(sheet: Sheet, axes: Axes, module: ModuleDesign) -> None:
    palette = sheet.palette
    beds = bed_temperatures(module)
    for each in beds:
        left, right, bottom, top = each.bed.box
        axes.add_patch(
            Polygon(corners(each.bed.box), fc=palette.paper, ec=palette.text, lw=0.7, zorder=2.4)
        )
        if len(beds) <= _MOST_LABELLED:
            sheet.label(
                axes,
                (each.x_m, each.y_m),
                f"{each.bed.number}: {u.CELSIUS.bare(each.operative_c)}°",
                size="small" if max(module.module.footprint) < 9 else "x-small",
                rotation=90 if top - bottom > right - left else 0,
                zorder=2.5,
            )
