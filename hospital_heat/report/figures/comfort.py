"""The map of operative temperature, drawn under a module's plan."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import contourpy
import numpy as np

from ... import units as u
from ...checks.beds import COLD_K
from ...layout.walls import Box
from ...sizing.comfort import bed_temperatures, comfort_map
from ...sizing.results import ModuleDesign
from ..colours import blended
from .boxes import corners
from .drawing import Viewport
from .labels import SMALL, TINY, Badge
from .marks import Outline, Pen

_MOST_LABELLED = 24
_TINT = 0.35


def comfort_under_plan(axes: Viewport, module: ModuleDesign) -> None:
    """Labelled contours, and each bed with its number and temperature. Colour only adds to them."""
    if not module.layout.beds.beds or (felt := comfort_map(module)) is None:
        return
    from .plotting.charts import round_values

    palette, box, indoor = axes.palette, felt.box, module.module.indoor_c
    xs, ys = [box.left, *felt.x_m, box.right], [box.bottom, *felt.y_m, box.top]
    shown = np.vectorize(u.CELSIUS.shown)(np.pad(felt.operative_c, 1, mode="edge"))
    # Values peak near a heater, where contours would only crowd.
    low, high = np.percentile(shown, (2, 60))
    ticks = round_values(low, max(high, low + 0.5), 4)
    ticks += [2 * ticks[-1] - ticks[-2]] if len(ticks) > 1 else []
    if levels := [tick for tick in ticks if shown.min() < tick < shown.max()]:
        contours: Any = contourpy.contour_generator(
            xs, ys, shown, line_type="Separate", fill_type="OuterOffset"
        )
        neutral = u.CELSIUS.shown(indoor)
        reach = u.CELSIUS.shown(indoor + COLD_K) - neutral
        for lower, upper in pairwise([shown.min() - 1e-9, *levels, shown.max()]):
            warmth = ((lower + upper) / 2 - neutral) / reach
            tint = palette.heat if warmth > 0 else palette.cold
            rings = [
                points[start:end].tolist()
                for points, offsets in zip(*contours.filled(lower, upper), strict=True)
                for start, end in pairwise(offsets)
            ]
            axes.areas(rings, blended(palette.wash, tint, min(1, abs(warmth))), None, _TINT, 1.1)
        lines = {level: [line.tolist() for line in contours.lines(level)] for level in levels}
        _named_contours(axes, module, lines)
    _beds(axes, module)


def _named_contours(
    axes: Viewport, module: ModuleDesign, contours: Mapping[float, Sequence[Outline]]
) -> None:
    """Each is named once, clear of walls, beds and the other labels, or else it is left out."""
    length, width = module.module.footprint
    gap, palette = 0.04 * max(length, width), axes.palette
    floor, taken = Box(0.0, length, 0.0, width), [bed.box for bed in module.layout.beds.beds]
    taken += [position.plan for positions in module.layout.positions for position in positions]
    for level, lines in contours.items():
        points = [point for line in lines for point in line]
        points.sort(key=lambda point: math.dist(point, floor.middle))
        boxes = (Box.around(x, y, 2.8 * gap, 1.1 * gap) for x, y in points)
        clear = (box for box in boxes if floor.contains(box) and not any(map(box.overlaps, taken)))
        if box := next(clear, None):
            taken.append(box)
            axes.lines(lines, Pen(palette.muted, 0.5), layer=1.2)
            text = u.number(level) + "°"
            axes.label(box.middle, text, size=TINY, layer=2.2, badge=Badge(palette.paper))


def _beds(axes: Viewport, module: ModuleDesign) -> None:
    palette, beds = axes.palette, bed_temperatures(module)
    outlines = [corners(each.bed.box) for each in beds]
    axes.areas(outlines, palette.paper, Pen(palette.text, 0.7), layer=2.4)
    for each in beds if len(beds) <= _MOST_LABELLED else ():
        left, right, bottom, top = each.bed.box
        axes.label(
            (each.x_m, each.y_m),
            f"{each.bed.number}: {u.CELSIUS.bare(each.operative_c)}°",
            size=SMALL if max(module.module.footprint) < 9 else TINY,
            layer=3.8,
            upright=top - bottom > right - left,
        )
