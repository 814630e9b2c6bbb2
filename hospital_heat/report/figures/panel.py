"""Figures of a panel: its channels, its output, its welds and the choice of its pitch."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Polygon
from matplotlib.ticker import LogLocator, NullFormatter

from ... import units as u
from ...balance.channel_geometry import ChannelGeometry
from ...balance.heaters import HeaterOutput
from ...language import _
from ...project.site import FLUIDS, METHODS
from ...sizing.design import Design, PanelType
from ...sizing.results import HeaterDesign, ModuleDesign
from ...sizing.weld_pattern import weld_pattern
from ...studies import sweeps
from .boxes import corners
from .sheet import Sheet, titled


def channel_section(sheet: Sheet, build: ChannelGeometry) -> None:
    axes, palette, channel = sheet.drawing(), sheet.palette, build.channel
    half, thick, weld = 1e3 * channel.half_width, 1e3 * channel.half_thickness, 1e3 * build.weld
    step, gap = 2 * half + weld, 0.35 * half + 0.1 * weld
    axes.plot(
        (-1.5 * step, 1.5 * step), (0, 0), color=palette.text, lw=3, solid_capstyle="butt", zorder=1
    )
    for centre in (-step, 0, step):
        outline = [(centre + 1e3 * x, 1e3 * y) for x, y in channel.outline()]
        axes.add_patch(Polygon(outline, fc=palette.paper, lw=0, zorder=2))
        axes.add_patch(Polygon(outline, fc=(palette.heat, 0.3), ec=palette.text, lw=1.5, zorder=3))
    sheet.dimension(axes, (-half, -thick - gap), (half, -thick - gap), u.MILLIMETRE(2 * half))
    sheet.dimension(axes, (half, thick + gap), (half + weld, thick + gap), u.MILLIMETRE(weld), 1)
    right = 1.5 * step + gap
    sheet.dimension(axes, (right, -thick), (right, thick), u.MILLIMETRE(2 * thick), 1)
    text = _("Pitch {pitch} when flat; channels: {count}; passes: {passes}")
    axes.set_title(
        text.format(pitch=u.MILLIMETRE(1e3 * channel.pitch), count=build.count, passes=build.passes)
    )
    axes.update_datalim([(right + 2 * gap, thick + 3 * gap), (0, -thick - 3 * gap)])


def _output_curves(
    sheet: Sheet, axes: Axes, xs: Sequence[float], emissions: Sequence[HeaterOutput]
) -> None:
    palette, shown = sheet.palette, u.WATT.shown
    axes.plot(xs, [shown(e.output) for e in emissions], color=palette.heat, label=_("Output"))
    axes.plot(
        xs,
        [shown(e.radiant) for e in emissions],
        color=palette.text,
        ls="--",
        lw=1,
        label=_("Radiation"),
    )
    axes.plot(
        xs,
        [shown(e.convective) for e in emissions],
        color=palette.cold,
        ls=":",
        label=_("Convection"),
    )
    axes.set_ylim(bottom=min(0.0, *(shown(e.radiant) for e in emissions)))


def output(sheet: Sheet, module: ModuleDesign, group: HeaterDesign) -> None:
    """Against tilt and supply temperature, in the room as it is at the design point."""
    if group.film is None:
        sheet.say(_("A rated heater gives {output}.").format(output=u.WATT(group.output_w)))
        return
    tilts, supplies = (
        sweeps.output_against_tilt(module, group),
        sweeps.output_against_supply(module, group),
    )
    left, right = sheet.pair() if tilts else (None, sheet.figure.subplots())
    label, here = titled(_("Output"), u.WATT), u.WATT.shown(group.output_w)
    if left:
        sheet.chart(titled(_("Tilt from the vertical"), u.DEGREE), label, left)
        _output_curves(sheet, left, [tilt for tilt, _e in tilts], [e for _tilt, e in tilts])
        left.plot(
            [math.degrees(math.acos(group.film.cosine))],
            [here],
            "o",
            color=sheet.palette.heat,
            clip_on=False,
        )
        left.set_xticks(range(0, 91, 30))
    sheet.chart(titled(_("Supply temperature"), u.CELSIUS), label, right)
    _output_curves(
        sheet, right, [u.CELSIUS.shown(t) for t, _e in supplies], [e for _t, e in supplies]
    )
    right.plot([u.CELSIUS.shown(group.feed.supply_c)], [here], "o", color=sheet.palette.heat)
    sheet.figure.legend(*right.get_legend_handles_labels(), loc="outside upper center", ncols=3)


def pitch_choice(sheet: Sheet, panel: PanelType) -> None:
    palette, limits, search = sheet.palette, panel.search.limits, panel.search
    chosen = search.judge(panel.build)
    candidates = sorted(
        [*search.against_pitch(panel.build), chosen], key=lambda c: c.build.channel.pitch
    )
    pitches = [u.MILLIMETRE.shown(1e3 * c.build.channel.pitch) for c in candidates]
    masses = [u.KILOGRAM_PER_KILOWATT.shown(1e3 * c.kg_per_watt) for c in candidates]
    losses = [u.KILOPASCAL.shown(c.pressure_loss_pa / 1e3) for c in candidates]
    labels = (
        titled(_("Filled mass"), u.KILOGRAM_PER_KILOWATT),
        titled(_("Pressure loss"), u.KILOPASCAL),
    )
    first, second = sheet.pair()
    for axes, values, label in zip((first, second), (masses, losses), labels, strict=True):
        sheet.chart(titled(_("Channel pitch"), u.MILLIMETRE), label, axes)
        points = list(zip(pitches, values, candidates, strict=True))
        for broken, marker, color, name in (
            (False, "o", palette.cold, _("Within the limits")),
            (True, "x", palette.muted, _("Breaks a limit")),
        ):
            some = [(x, y) for x, y, c in points if bool(c.broken) == broken]
            axes.plot(
                [x for x, _y in some],
                [y for _x, y in some],
                marker,
                color=color,
                ms=3.5,
                label=name,
            )
        x, y = next((x, y) for x, y, c in points if c is chosen)
        axes.plot([x], [y], "D", color=palette.heat, ms=7, label=_("Chosen"))
        for name, pitch, style in (
            (_("Smallest diameter"), panel.build.channel.pitch * chosen.strain["diameter"], ":"),
            (_("Allowed peel"), panel.build.channel.pitch / chosen.strain["peel"], "-."),
        ):
            if pitches[0] <= (at := u.MILLIMETRE.shown(1e3 * pitch)) <= pitches[-1]:
                axes.axvline(at, color=palette.text, lw=0.8, ls=style, label=name)
    limit = u.KILOPASCAL.shown(limits.panel_loss_kpa)
    second.axhline(limit, color=palette.text, lw=0.8, ls="--", label=_("Highest loss"))
    second.set_ylim(0, 1.6 * max(limit, u.KILOPASCAL.shown(chosen.pressure_loss_pa / 1e3)))
    first.set_ylim(bottom=0)
    sheet.figure.legend(
        *second.get_legend_handles_labels(),
        loc="outside upper center",
        ncols=3 if sheet.is_wide else 2,
    )


def welds(sheet: Sheet, design: Design, panel: PanelType) -> None:
    axes, palette, pattern = sheet.drawing(), sheet.palette, weld_pattern(design, panel)
    length, height, mm = pattern.length, pattern.height, u.MILLIMETRE
    axes.add_collection(
        PolyCollection(
            [corners(box) for box in pattern.welds], facecolors=palette.muted, linewidths=0
        )
    )
    every = 1 + len(pattern.passes) // 16
    for number, middle in list(enumerate(pattern.passes))[:: every if every % 2 else every + 1]:
        backward = number % 2
        axes.plot(
            [length * (0.55 if backward else 0.45)],
            [middle],
            "<" if backward else ">",
            color=palette.heat,
            mec=palette.paper,
            ms=8,
        )
    for point, name in ((pattern.inlet, _("In")), (pattern.outlet, _("Out, vent"))):
        axes.plot(*point, "o", color=palette.heat, mec=palette.paper, ms=7)
        side = 1 if point[0] > length / 2 else -1
        sheet.label(
            axes,
            point,
            name,
            (-4 * side, 11 if point is pattern.outlet else -11),
            ha="right" if side > 0 else "left",
            weight="bold",
        )
    gap = 0.035 * max(length, height)
    sheet.dimension(axes, (0, -2 * gap), (length, -2 * gap), mm(length))
    flat = _("{height} flat").format(height=mm(height))
    sheet.dimension(axes, (-gap, 0), (-gap, height), flat)
    axes.update_datalim([(-2 * gap, -3 * gap), (length + gap, height + gap)])


def turn_gap(sheet: Sheet, design: Design, panel: PanelType) -> None:
    """The welds of the inlet's corner, large enough to measure."""
    axes, palette, pattern = sheet.drawing(), sheet.palette, weld_pattern(design, panel)
    mm, step, (x, _y) = u.MILLIMETRE, pattern.pitch + pattern.weld, pattern.inlet
    edge = x - pattern.lane / 2
    right = min(pattern.length, edge + pattern.header + 4 * step)
    top = min(pattern.height, pattern.hem + 3.5 * step)
    shown = [
        corners(box._replace(right=min(box.right, right), top=min(box.top, top)))
        for box in pattern.welds
        if box.left < right and box.bottom < top
    ]
    axes.add_collection(PolyCollection(shown, facecolors=palette.muted, linewidths=0))
    axes.plot(*pattern.inlet, "o", color=palette.heat, mec=palette.paper, ms=7)
    gap = 0.08 * top
    sheet.dimension(axes, (edge, -gap), (edge + pattern.header, -gap), mm(pattern.header))
    sheet.dimension(
        axes,
        (right + gap, pattern.hem),
        (right + gap, pattern.hem + pattern.pitch),
        mm(pattern.pitch),
        1,
    )
    if pattern.lanes > 1:
        sheet.dimension(
            axes, (edge, top + gap), (edge + pattern.lane, top + gap), mm(pattern.lane), 1
        )
        last = edge + pattern.header - pattern.lane
        sheet.dimension(
            axes, (last - pattern.spot[0], top + gap), (last, top + gap), mm(pattern.spot[0]), 1
        )
    axes.update_datalim([(0, -3 * gap), (right + 3 * gap, top + 3 * gap)])


def liquid_methods(sheet: Sheet, design: Design) -> None:
    """The three liquid-side methods in the panel's own channel."""
    if not design.panels:
        sheet.say(_("There is no film panel, so no channel to compare the methods in."))
        return
    use, palette = design.panels[0].search.fastest, sheet.palette
    speed = (
        use.film.build.speed(use.flow, use.feed.liquid)
        or design.project.limits.channel_speed_m_s
        or 0.1
    )
    first, second = sheet.pair()
    titles = (
        _("Both at {speed}").format(speed=u.METRE_PER_SECOND(speed, 2)),
        _("Both at the glycol's Re"),
    )
    styles = dict(zip(METHODS, ("-", "--", ":"), strict=True))
    for axes, title in zip((first, second), titles, strict=True):
        axes.set_yscale("log")
        sheet.chart(
            titled(_("Temperature"), u.CELSIUS), titled("α", u.COEFFICIENT), axes
        ).set_title(title)
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_minor_formatter(NullFormatter())
    for curves in sweeps.methods_against_temperature(design.project, use.film, speed):
        water = curves.fluid == "water"
        style: dict[str, Any] = {
            "color": palette.cold if water else palette.heat,
            "lw": 0.9 if water else 2,
            "ls": styles[curves.method],
        }
        for axes, curve in ((first, curves.at_equal_speed), (second, curves.at_equal_reynolds)):
            xs, ys = (
                [u.CELSIUS.shown(t) for t, _a in curve],
                [u.COEFFICIENT.shown(a) for _t, a in curve],
            )
            axes.plot(
                xs,
                ys,
                **style,
                label=_(FLUIDS[curves.fluid]) if curves.method == "standard" else None,
            )
    for method, line in styles.items():
        first.plot([], [], color=palette.text, lw=1, ls=line, label=_(METHODS[method]))
    sheet.figure.legend(
        *first.get_legend_handles_labels(),
        loc="outside upper center",
        ncols=3 if sheet.is_wide else 2,
    )
