"""The site plan: modules, plant and hoses."""

import textwrap

from matplotlib.collections import LineCollection, PolyCollection

from ... import units as u
from ...language import _
from ...sizing.design import Design
from .sheet import Sheet, shortened

_MOST_NAMED = 12


def site_plan(sheet: Sheet, design: Design) -> None:
    axes, ink, site = sheet.drawing(), sheet.ink, design.site
    routes = [
        run.route
        for run, m in zip(site.runs, design.modules, strict=True)
        if run.route and m.branch
    ]
    axes.add_collection(LineCollection(routes, colors=ink.heat, linewidths=1, zorder=3))
    axes.add_collection(
        PolyCollection(
            [footprint.corners for footprint in site.footprints],
            facecolors=ink.wash,
            edgecolors=ink.text,
            linestyles=["-" if footprint.placed else "--" for footprint in site.footprints],
            linewidths=1,
        )
    )
    few = len(design.modules) <= _MOST_NAMED
    for footprint, module in zip(site.footprints, design.modules, strict=True):
        name = textwrap.wrap(shortened(module.name, 20), 10) if few else []
        text = "\n".join([str(module.index + 1), *name])
        size = "small" if len(design.modules) <= 100 else 4
        sheet.label(axes, (footprint.x, footprint.y), text, size=size, zorder=4)
    axes.plot(
        *zip(*(f.corners[0] for f in site.footprints), strict=True),
        "s",
        color=ink.text,
        ms=4 if few else 2,
        zorder=4,
    )
    axes.plot(*site.source, "o", color=ink.heat, mec=ink.paper, ms=11, zorder=5)
    backing = {"boxstyle": "square,pad=0.1", "fc": ink.paper, "lw": 0}
    sheet.label(axes, site.source, _("Heat source"), (0, -13), size="small", bbox=backing, zorder=5)

    xs, ys = zip(
        site.source, *(corner for f in site.footprints for corner in f.corners), strict=True
    )
    west, east, south, north = min(xs), max(xs), min(ys), max(ys)
    gap = 0.06 * max(east - west, north - south)
    sheet.dimension(axes, (west, south - gap), (east, south - gap), u.METRE(east - west))
    sheet.dimension(axes, (east + gap, south), (east + gap, north), u.METRE(north - south), 1)
    sheet.label(
        axes, (west - gap, north), "↑\n" + _("North"), va="top", size="small", color=ink.muted
    )
    axes.update_datalim([(west - 1.5 * gap, south - 1.6 * gap), (east + 1.6 * gap, north)])
