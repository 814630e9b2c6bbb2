"""Figures of a panel: its channels, its output, its welds and the choice of its pitch."""

import math
from collections.abc import Sequence

from ... import units as u
from ...balance.channel_geometry import ChannelGeometry
from ...balance.heaters import HeaterOutput
from ...language import _
from ...project.site import FLUIDS, METHODS
from ...sizing.design import Design, PanelType
from ...sizing.results import HeaterDesign, ModuleDesign
from ...sizing.weld_pattern import is_hung, weld_pattern
from ...studies import sweeps
from .boxes import corners
from .chart import Chart
from .marks import DASH_DOTTED, DASHED, DOTTED, Key, Marker, Pen, cross
from .sheet import WHOLE, Sheet, titled


def channel_section(sheet: Sheet, build: ChannelGeometry) -> None:
    axes, palette, channel = sheet.drawing(), sheet.palette, build.channel
    half, thick, weld = 1e3 * channel.half_width, 1e3 * channel.half_thickness, 1e3 * build.weld
    step, gap = 2 * half + weld, 0.35 * half + 0.1 * weld
    axes.plot([(-1.5 * step, 0), (1.5 * step, 0)], Pen(palette.text, 3), layer=0)
    lenses = [[(at + 1e3 * x, 1e3 * y) for x, y in channel.outline()] for at in (-step, 0, step)]
    axes.areas(lenses, palette.paper)
    axes.areas(lenses, palette.heat, Pen(palette.text), opacity=0.3)
    axes.dimension((-half, -thick - gap), (half, -thick - gap), u.MILLIMETRE(2 * half))
    axes.dimension((half, thick + gap), (half + weld, thick + gap), u.MILLIMETRE(weld), 1)
    right = 1.5 * step + gap
    axes.dimension((right, -thick), (right, thick), u.MILLIMETRE(2 * thick), 1)
    text = _("Pitch {pitch} when flat; channels: {count}; passes: {passes}")
    pitch = u.MILLIMETRE(1e3 * channel.pitch)
    sheet.heading(text.format(pitch=pitch, count=build.count, passes=build.passes))


def _output_curves(
    chart: Chart, outputs: Sequence[tuple[float, HeaterOutput]], here: tuple[float, float]
) -> None:
    palette, shown = chart.palette, u.WATT.shown
    for part, pen, name in (
        ("output", Pen(palette.heat), _("Output")),
        ("radiant", Pen(palette.text, 1, DASHED), _("Radiation")),
        ("convective", Pen(palette.cold, dashes=DOTTED), _("Convection")),
    ):
        chart.plot([(x, shown(getattr(each, part))) for x, each in outputs], pen, name=name)
    chart.plot([(here[0], shown(here[1]))], marker=Marker("circle", 7, palette.heat))
    chart.y.low = min(0.0, *(shown(each.radiant) for _x, each in outputs))


def output(sheet: Sheet, module: ModuleDesign, group: HeaterDesign) -> None:
    """Against tilt and supply temperature, in the room as it is at the design point."""
    if group.film is None:
        sheet.say(_("A rated heater gives {output}.").format(output=u.WATT(group.output_w)))
        return
    title, (first, second) = titled(_("Output"), u.WATT), sheet.halves()
    if tilts := sweeps.output_against_tilt(module, group):
        chart = sheet.chart(titled(_("Tilt from the vertical"), u.DEGREE), title, first)
        _output_curves(chart, tilts, (math.degrees(math.acos(group.film.cosine)), group.output_w))
        chart.x.ticks = {tilt: str(tilt) for tilt in range(0, 91, 30)}
        chart.include((0, 0), (90, 0))
    cell = second if tilts else WHOLE
    chart = sheet.chart(titled(_("Supply temperature"), u.CELSIUS), title, cell)
    supplies = [(u.CELSIUS.shown(t), e) for t, e in sweeps.output_against_supply(module, group)]
    _output_curves(chart, supplies, (u.CELSIUS.shown(group.feed.supply_c), group.output_w))
    sheet.legend(chart.keys)


def pitch_choice(sheet: Sheet, panel: PanelType) -> None:
    palette, limits, search = sheet.palette, panel.search.limits, panel.search
    chosen = search.judge(panel.build)
    candidates = sorted(
        [*search.against_pitch(panel.build), chosen], key=lambda c: c.build.channel.pitch
    )
    pitches = [u.MILLIMETRE.shown(1e3 * c.build.channel.pitch) for c in candidates]
    masses = [u.KILOGRAM_PER_KILOWATT.shown(1e3 * c.kg_per_watt) for c in candidates]
    losses = [u.KILOPASCAL.shown(c.pressure_loss_pa / 1e3) for c in candidates]
    titles = (
        titled(_("Filled mass"), u.KILOGRAM_PER_KILOWATT),
        titled(_("Pressure loss"), u.KILOPASCAL),
    )
    for cell, values, title in zip(sheet.halves(), (masses, losses), titles, strict=True):
        chart = sheet.chart(titled(_("Channel pitch"), u.MILLIMETRE), title, cell)
        chart.y.low, points = 0, list(zip(pitches, values, candidates, strict=True))
        for broken, marker, name in (
            (False, Marker("circle", 4.5, palette.cold), _("Within the limits")),
            (True, cross(palette.muted, 3.5), _("Outside a limit")),
        ):
            chart.plot(
                [(x, y) for x, y, c in points if bool(c.broken) == broken], None, marker, name
            )
        diamond = Marker("diamond", 8, palette.heat)
        chart.plot([(x, y) for x, y, c in points if c is chosen], None, diamond, _("Selected"))
        own = panel.build.channel.pitch
        for name, pitch, dashes in (
            (_("Smallest diameter"), own * chosen.strain["diameter"], DOTTED),
            (_("Allowed peel load"), own / chosen.strain["peel"], DASH_DOTTED),
        ):
            if pitches[0] <= (at := u.MILLIMETRE.shown(1e3 * pitch)) <= pitches[-1]:
                chart.rule(chart.x, at, Pen(palette.text, 0.8, dashes), name)
    limit = u.KILOPASCAL.shown(limits.panel_loss_kpa)
    chart.rule(chart.y, limit, Pen(palette.text, 0.8, DASHED), _("Pressure loss limit"))
    chart.y.high = 1.6 * max(limit, u.KILOPASCAL.shown(chosen.pressure_loss_pa / 1e3))
    sheet.legend(chart.keys)


def _on_film(sheet: Sheet, symbol: str) -> Marker:
    return Marker(symbol, 8, sheet.palette.heat, Pen(sheet.palette.paper, 1))


def welds(sheet: Sheet, design: Design, panel: PanelType) -> None:
    axes, palette, pattern = sheet.drawing(), sheet.palette, weld_pattern(design, panel)
    length, height, mm = pattern.length, pattern.height, u.MILLIMETRE
    axes.areas([corners(box) for box in pattern.welds], palette.muted)
    every = 1 + len(pattern.passes) // 16
    for number, middle in list(enumerate(pattern.passes))[:: every if every % 2 else every + 1]:
        share, symbol = (0.55, "left") if number % 2 else (0.45, "right")
        axes.plot([(share * length, middle)], marker=_on_film(sheet, symbol))
    for point, name in ((pattern.inlet, _("Inlet")), (pattern.outlet, _("Outlet and vent"))):
        axes.plot([point], marker=_on_film(sheet, "circle"))
        side = 1 if point[0] > length / 2 else -1
        offset = (0, 22) if point is pattern.outlet else (-22 * side, -11)
        axes.label(point, name, offset, 1, bold=True, across="right" if side > 0 else "left")
    gap = 0.035 * max(length, height)
    if is_hung(design, panel):
        ring = Marker("circle", 6, palette.paper, Pen(palette.text, 1))
        for xs, edge, out in (
            (pattern.hanging_points, height, 0.7 * gap),
            ((pattern.hanging_points[0], pattern.hanging_points[-1]), 0.0, -0.7 * gap),
        ):
            axes.lines([[(x, edge), (x, edge + out)] for x in xs], Pen(palette.text, 2))
            axes.plot([(x, edge + out) for x in xs], marker=ring, layer=3)
    axes.dimension((0, -2 * gap), (length, -2 * gap), mm(length))
    axes.dimension((-gap, 0), (-gap, height), _("{height} flat").format(height=mm(height)))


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
    axes.areas(shown, palette.muted)
    axes.plot([pattern.inlet], marker=_on_film(sheet, "circle"))
    gap = 0.08 * top
    axes.dimension((edge, -gap), (edge + pattern.header, -gap), mm(pattern.header))
    first_channel = [(right + gap, y) for y in (pattern.hem, pattern.hem + pattern.pitch)]
    axes.dimension(first_channel[0], first_channel[1], mm(pattern.pitch), 1)
    if pattern.lanes > 1:
        axes.dimension((edge, top + gap), (edge + pattern.lane, top + gap), mm(pattern.lane), 1)
        last, spot = edge + pattern.header - pattern.lane, pattern.spot[0]
        axes.dimension((last - spot, top + gap), (last, top + gap), mm(spot), 1)


def liquid_methods(sheet: Sheet, design: Design) -> None:
    """The three liquid-side methods in the panel's own channel."""
    if not design.panels:
        sheet.say(_("The methods can be compared only in a design with film panels."))
        return
    use, palette = design.panels[0].search.fastest, sheet.palette
    speed = (
        use.film.build.speed(use.flow, use.feed.liquid)
        or design.project.limits.channel_speed_m_s
        or 0.1
    )
    first, second = (
        sheet.chart(titled(_("Temperature"), u.CELSIUS), titled("α", u.COEFFICIENT), cell)
        for cell in sheet.halves()
    )
    first.title = _("Both at {speed}").format(speed=u.METRE_PER_SECOND(speed, 2))
    second.title = _("Both at the glycol's Re")
    first.y.logarithmic = second.y.logarithmic = True
    dashes = dict(zip(METHODS, ((), DASHED, DOTTED), strict=True))
    for curves in sweeps.methods_against_temperature(design.project, use.film, speed):
        colour, width = (palette.cold, 0.9) if curves.fluid == "water" else (palette.heat, 2)
        name = _(FLUIDS[curves.fluid]) if curves.method == "standard" else ""
        for chart, curve in ((first, curves.at_equal_speed), (second, curves.at_equal_reynolds)):
            points = [(u.CELSIUS.shown(t), u.COEFFICIENT.shown(alpha)) for t, alpha in curve]
            chart.plot(points, Pen(colour, width, dashes[curves.method]), name=name)
    methods = (Key(_(METHODS[key]), Pen(palette.text, 1, each)) for key, each in dashes.items())
    sheet.legend([*first.keys, *methods])
