"""The site plan: modules, plant and hoses."""

import math
from itertools import pairwise

from ... import units as u
from ...language import _
from ...layout.doors import drawn_doors
from ...layout.ducts import duct_of
from ...layout.plant import FUEL_STORE, GENERATOR, SOURCE
from ...problems import KeyPath
from ...sizing.crossings import all_plant
from ...sizing.cut_list import outdoor_pairs
from ...sizing.design import Design
from ..fonts import REGULAR
from ..lettering.fitting import wrapped
from ..lettering.shaping import width_of
from .boxes import bounds, extent
from .drawing import Viewport
from .labels import LEADING, SMALL, TINY, Badge
from .marks import DASHED, DOTTED, Marker, Pen, circle
from .sheet import Sheet, shortened

_MOST_NAMED = 12
_LEAST_NAMED_PT = 216
_LEGEND_EM = 14
_SYMBOLS: dict[KeyPath, str] = {SOURCE: "circle", GENERATOR: "diamond", FUEL_STORE: "up"}


def _plant(axes: Viewport, design: Design) -> None:
    """Named in a legend, since they stand too close together for labels."""
    palette = axes.palette
    for plant in all_plant(design):
        colour = palette.text if plant.path in (GENERATOR, FUEL_STORE) else palette.heat
        name = str(plant.name) if plant.path in _SYMBOLS else _("Air heater and duct")
        if duct := duct_of(plant, design.site.footprints):
            axes.plot(duct, Pen(palette.muted, 3.5))
        if clear := plant.stand_off.module_m:
            axes.areas([circle(plant.point, clear, 60)], None, Pen(palette.muted, 0.8, DOTTED))
            name = _("{name},\n{distance} clear").format(name=name, distance=u.METRE(clear))
        marker = Marker(_SYMBOLS.get(plant.path, "pentagon"), 9, colour, Pen(palette.paper, 1))
        axes.plot([plant.point], marker=marker, name=name, layer=5)


def _hoses(axes: Viewport, design: Design, named: bool) -> None:
    """A shared main is drawn thick."""
    palette = axes.palette
    for pair in outdoor_pairs(design):
        route = design.site.segments[pair.main.segment].points
        axes.plot(route, Pen(palette.heat, 1.0 if pair.module else 2.6), layer=3)
        if named and (legs := list(pairwise(route))):
            middle = bounds(max(legs, key=lambda leg: math.dist(*leg))).middle
            text = f"{pair.name} ⌀{u.BORE.bare(pair.main.size.bore_mm)}"
            badge = Badge(palette.paper)
            axes.label(middle, text, size=TINY, layer=4.5, avoids_overlap=True, badge=badge)


def _dimensions(axes: Viewport, design: Design) -> None:
    """Overall, and clear of the circles round the plant."""
    corners = [corner for footprint in design.site.footprints for corner in footprint.corners]
    west, east, south, north = bounds([*(plant.point for plant in all_plant(design)), *corners])
    _left, right, _bottom, top = axes.drawn.grown(0.05 * max(east - west, north - south))
    axes.dimension((west, top), (east, top), u.METRE(east - west), 1)
    axes.dimension((right, south), (right, north), u.METRE(north - south), 1)
    arrow, colour = "↑\n" + _("North"), axes.palette.muted
    axes.label((right, top), arrow, (0.5 * axes.points, axes.points), colour=colour, across="left")


def _module_label(number: int, name: str, width_em: float, height_em: float) -> tuple[str, float]:
    """With the name, in as large a type as the module holds; or else the number alone."""
    name = shortened(name, 24)
    for size in (SMALL, TINY) if name else ():
        room = width_em / size - 0.4
        lines = [str(number), *wrapped(name, REGULAR, room)]
        is_whole = all(width_of(word, REGULAR) <= room for word in name.split())
        if is_whole and size * LEADING * len(lines) <= height_em + 0.3:
            return "\n".join(lines), size
    return str(number), max(0.4, min(SMALL, width_em / (0.7 * len(str(number)))))


def site_plan(sheet: Sheet, design: Design) -> None:
    axes, palette, site = sheet.drawing(), sheet.palette, design.site
    for placed, dashes in ((True, ()), (False, DASHED)):
        outlines = [each.corners for each in site.footprints if each.placed == placed]
        axes.areas(outlines, palette.wash, Pen(palette.text, 1, dashes))
    few = len(design.modules) <= _MOST_NAMED
    named = few and sheet.height >= _LEAST_NAMED_PT
    _hoses(axes, design, named)
    fed = [site.footprints[module.index].corners[0] for module in design.modules if module.branch]
    axes.plot(fed, marker=Marker("square", 4.5 if few else 2.5, palette.text), layer=4)
    doors = [door for footprint in site.footprints for door in drawn_doors(footprint)]
    axes.lines(doors, Pen(palette.cold, 2.5), layer=3)
    if intakes := [footprint.intake for footprint in site.footprints if footprint.intake]:
        axes.plot(intakes, marker=Marker("diamond", 6, palette.cold), name=_("Air intake"), layer=4)
    _plant(axes, design)
    _dimensions(axes, design)
    sheet.narrow_to(axes, beside=_LEGEND_EM * sheet.points)
    sheet.legend(axes.keys, "right")
    scale = axes.largest_scale(sheet.room)
    for footprint, module in zip(site.footprints, design.modules, strict=True):
        room = [scale * side / sheet.points for side in extent(bounds(footprint.corners))]
        text, size = _module_label(module.index + 1, module.name if named else "", *room)
        axes.label((footprint.x, footprint.y), text, size=size, layer=4)
