"""The site plan: modules, plant and hoses."""

import math
import textwrap
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Circle

from ... import units as u
from ...language import _
from ...layout.doors import drawn_doors
from ...layout.ducts import duct_of
from ...layout.plant import FUEL_STORE, GENERATOR, SOURCE
from ...problems import KeyPath
from ...sizing.crossings import all_plant
from ...sizing.cut_list import outdoor_pairs
from ...sizing.design import Design
from .sheet import Sheet, shortened

_MOST_NAMED = 12
_LEAST_NAMED_INCHES = 3.0
_MARKERS: dict[KeyPath, str] = {SOURCE: "o", GENERATOR: "D", FUEL_STORE: "^"}


def _plant(sheet: Sheet, axes: Axes, design: Design) -> None:
    """Named in a legend, since they stand too close together for labels."""
    palette, marks = sheet.palette, {}
    for plant in all_plant(design):
        marker = _MARKERS.get(plant.path, "p")
        color = palette.text if plant.path in (GENERATOR, FUEL_STORE) else palette.heat
        name = str(plant.name) if plant.path in _MARKERS else _("Air heater and duct")
        if duct := duct_of(plant, design.site.footprints):
            axes.plot(*zip(*duct, strict=True), color=palette.muted, lw=3.5, solid_capstyle="butt")
        if clear := plant.stand_off.module_m:
            axes.add_patch(Circle(plant.point, clear, fill=False, ec=palette.muted, ls=":", lw=0.8))
            name = _("{name},\n{distance} clear").format(name=name, distance=u.METRE(clear))
        [marks[name]] = axes.plot(
            *plant.point, marker, color=color, mec=palette.paper, ms=9, zorder=5, label=name
        )
    if marks:
        sheet.figure.legend(handles=list(marks.values()), loc="outside right center")


def _hoses(sheet: Sheet, axes: Axes, design: Design, named: bool) -> None:
    """A shared main is drawn thick."""
    palette, pairs = sheet.palette, outdoor_pairs(design)
    routes = [design.site.segments[pair.main.segment].points for pair in pairs]
    widths = [1.0 if pair.module else 2.6 for pair in pairs]
    axes.add_collection(LineCollection(routes, colors=palette.heat, linewidths=widths, zorder=3))
    badge = {"boxstyle": "round,pad=0.12", "fc": palette.paper, "lw": 0}
    for pair, route in zip(pairs, routes, strict=True) if named else ():
        if legs := list(pairwise(route)):
            (x0, y0), (x1, y1) = max(legs, key=lambda leg: math.dist(*leg))
            text = f"{pair.name} ⌀{u.BORE.bare(pair.main.size.bore_mm)}"
            at = ((x0 + x1) / 2, (y0 + y1) / 2)
            sheet.label(axes, at, text, size="x-small", bbox=badge, zorder=4.5)


def site_plan(sheet: Sheet, design: Design) -> None:
    axes, palette, site = sheet.drawing(), sheet.palette, design.site
    axes.add_collection(
        PolyCollection(
            [footprint.corners for footprint in site.footprints],
            facecolors=palette.wash,
            edgecolors=palette.text,
            linestyles=["-" if footprint.placed else "--" for footprint in site.footprints],
            linewidths=1,
        )
    )
    few = len(design.modules) <= _MOST_NAMED
    named = few and sheet.figure.get_size_inches()[1] >= _LEAST_NAMED_INCHES
    for footprint, module in zip(site.footprints, design.modules, strict=True):
        name = textwrap.wrap(shortened(module.name, 20), 10) if named else []
        text = "\n".join([str(module.index + 1), *name])
        size = "small" if len(design.modules) <= 100 else 4
        sheet.label(axes, (footprint.x, footprint.y), text, size=size, zorder=4)
    _hoses(sheet, axes, design, named)
    fed = [site.footprints[module.index].corners[0] for module in design.modules if module.branch]
    axes.plot(
        [x for x, _y in fed],
        [y for _x, y in fed],
        "s",
        color=palette.text,
        ms=4 if few else 2,
        zorder=4,
    )
    doors = [door for footprint in site.footprints for door in drawn_doors(footprint)]
    axes.add_collection(LineCollection(doors, colors=palette.cold, linewidths=2.5, zorder=3))
    _plant(sheet, axes, design)

    corners = (corner for f in site.footprints for corner in f.corners)
    xs, ys = zip(*(plant.point for plant in all_plant(design)), *corners, strict=True)
    west, east, south, north = min(xs), max(xs), min(ys), max(ys)
    gap = 0.06 * max(east - west, north - south)
    sheet.dimension(axes, (west, south - gap), (east, south - gap), u.METRE(east - west))
    sheet.dimension(axes, (east + gap, south), (east + gap, north), u.METRE(north - south), 1)
    sheet.label(
        axes, (west - gap, north), "↑\n" + _("North"), va="top", size="small", color=palette.muted
    )
    axes.update_datalim([(west - 1.5 * gap, south - 1.6 * gap), (east + 1.6 * gap, north)])
