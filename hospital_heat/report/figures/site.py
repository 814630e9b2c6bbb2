"""The site plan: modules, plant and hoses."""

import textwrap

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Circle

from ... import units as u
from ...language import _
from ...layout.doors import drawn_doors
from ...layout.plant import FUEL_STORE, GENERATOR, SOURCE
from ...problems import KeyPath
from ...sizing.design import Design
from .sheet import Sheet, shortened

_MOST_NAMED = 12
_LEAST_NAMED_INCHES = 3.0
_MARKERS: dict[KeyPath, str] = {SOURCE: "o", GENERATOR: "D", FUEL_STORE: "^"}


def _plant(sheet: Sheet, axes: Axes, design: Design) -> None:
    """Named in a legend, since they stand too close together for labels."""
    palette, marks = sheet.palette, []
    for plant in design.plant:
        marker, color = _MARKERS[plant.path], palette.heat if plant.path == SOURCE else palette.text
        name = str(plant.name)
        if clear := plant.stand_off.module_m:
            axes.add_patch(Circle(plant.point, clear, fill=False, ec=palette.muted, ls=":", lw=0.8))
            name = _("{name},\n{distance} clear").format(name=name, distance=u.METRE(clear))
        marks += axes.plot(
            *plant.point, marker, color=color, mec=palette.paper, ms=9, zorder=5, label=name
        )
    if marks:
        sheet.figure.legend(handles=marks, loc="outside right center")


def site_plan(sheet: Sheet, design: Design) -> None:
    axes, palette, site = sheet.drawing(), sheet.palette, design.site
    routes = [
        run.route
        for run, m in zip(site.runs, design.modules, strict=True)
        if run.route and m.branch
    ]
    axes.add_collection(LineCollection(routes, colors=palette.heat, linewidths=1, zorder=3))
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
    axes.plot(
        *zip(*(f.corners[0] for f in site.footprints), strict=True),
        "s",
        color=palette.text,
        ms=4 if few else 2,
        zorder=4,
    )
    doors = [door for footprint in site.footprints for door in drawn_doors(footprint)]
    axes.add_collection(LineCollection(doors, colors=palette.cold, linewidths=2.5, zorder=3))
    _plant(sheet, axes, design)

    corners = (corner for f in site.footprints for corner in f.corners)
    xs, ys = zip(*(plant.point for plant in design.plant), *corners, strict=True)
    west, east, south, north = min(xs), max(xs), min(ys), max(ys)
    gap = 0.06 * max(east - west, north - south)
    sheet.dimension(axes, (west, south - gap), (east, south - gap), u.METRE(east - west))
    sheet.dimension(axes, (east + gap, south), (east + gap, north), u.METRE(north - south), 1)
    sheet.label(
        axes, (west - gap, north), "↑\n" + _("North"), va="top", size="small", color=palette.muted
    )
    axes.update_datalim([(west - 1.5 * gap, south - 1.6 * gap), (east + 1.6 * gap, north)])
