"""For the workshop: each panel's welds and channels, and why they are so."""

import math
from functools import partial

from .... import units as u
from ....language import Joined, _
from ....sizing.design import PanelType
from ....sizing.hung_load import mounted_kg
from ....sizing.packing.heaters import SPARE_SHARE
from ....sizing.weld_pattern import WeldPattern, is_hung, port_bores_mm, weld_pattern
from ...figures import panel as figures
from ...wording.summary import why_chosen
from ..blocks import Story, bold, figure, heading, pairs, side_by_side, table, text
from ..context import Report
from .economizer import workshop_sheets


def chapter(report: Report) -> Story:
    panels = [flowable for panel in report.design.panels for flowable in _panel(report, panel)]
    return [*panels, *workshop_sheets(report)]


def _turn_gap(pattern: WeldPattern) -> list[tuple[object, object]]:
    mm = u.MILLIMETRE
    if pattern.lanes == 1:
        return [(_("Gap for the turn"), mm(pattern.lane))]
    return [
        (_("Gap for the turn, in all"), mm(pattern.header)),
        (_("Lanes × their width"), f"{pattern.lanes} × {mm(pattern.lane)}"),
        (_("Spot welds between lanes"), f"{mm.bare(pattern.spot[0])} × {mm(pattern.spot[1])}"),
    ]


def _fittings(report: Report, panel: PanelType, pattern: WeldPattern) -> Story:
    design, mm = report.design, u.MILLIMETRE

    def place(point: tuple[float, float]) -> str:
        return f"x {mm(round(point[0]), 4)}, y {mm(round(point[1]), 4)}"

    port = _("Welded PVC flange with a hose tail, for the proof pressure at {temperature}.")
    port = port.format(temperature=u.CELSIUS(design.loop.high_limit_c))
    if bores := port_bores_mm(design, panel):
        hoses = (
            _("Hose bore: {bores}.")
            if len(bores) == 1
            else _("Hose bores: {bores}; see the crew's lists.")
        )
        port += " " + hoses.format(bores=Joined(tuple(map(u.BORE, bores))))
    rows = [
        (_("Inlet port"), place(pattern.inlet), port),
        (_("Outlet port"), place(pattern.outlet), _("The same, with a hand vent at its top.")),
    ]
    if is_hung(design, panel):
        xs = pattern.hanging_points
        mass = max(
            mounted_kg(design.project, each) for each in design.groups_of(panel.name) if each.count
        )
        tabs = _(
            "Tabs with eyelets, welded to the top edge and never across a channel. Filled and "
            "fitted, the panel weighs {mass}; test that any two tabs carry it. "
            "The spacing is assumed."
        )
        along = Joined(tuple(mm.bare(round(x), 4) for x in xs))
        rows += [
            (_("Hanging points"), f"x {along} {mm.label}", tabs.format(mass=u.KILOGRAM(mass, 2))),
            (
                _("Tie points"),
                _("Under the first and the last"),
                _("The same tabs, on the bottom edge."),
            ),
        ]
    note = _(
        "x and y are from the lower left corner of the flat film. If a flange does not fit at its "
        "point, move it within the same pass and the gap for the turn, and test that panel first."
    )
    head = (_("Fitting"), _("Position"), _("Specification"))
    return [table(head, rows, (15, 28, 57), report.width), text(note, "small")]


def _panel(report: Report, panel: PanelType) -> Story:
    design, width, build, mm = report.design, report.width, panel.build, u.MILLIMETRE
    pattern, pressure = weld_pattern(design, panel), design.proof_pressure_kpa(panel)
    tension = max(s.film_tension(pressure) for s in (build.channel, design.turn_gap(panel).tube))
    count = sum(group.count for group in design.groups_of(panel.name))
    spares = math.ceil(SPARE_SHARE * count)
    to_make = _("Panels to make, with the spares"), f"{count} + {spares} = {count + spares}"
    if owned := min(design.project.heaters[panel.name].stock or 0, count + spares):
        left = f"{count} + {spares} − {owned} = {count + spares - owned}"
        to_make = _("Panels to make, with spares, less the stock"), left
    facts: list[tuple[object, object]] = [
        (to_make[0], bold(to_make[1])),
        (_("Cut two films"), f"{mm.bare(pattern.length)} × {mm(pattern.height)}"),
        (_("Height when filled"), mm(pattern.filled_height)),
        (_("Film thickness"), mm(1e3 * build.film)),
        (_("Channel pitch"), mm(pattern.pitch)),
        (_("Weld width"), mm(pattern.weld)),
        (_("Hem, top and bottom"), mm(pattern.hem)),
        (_("Passes × channels"), f"{build.passes} × {build.side_by_side}"),
        *_turn_gap(pattern),
        (_("Fill"), u.LITRE(1e3 * build.fill)),
        (_("Proof pressure, hot"), u.KILOPASCAL(pressure)),
        (_("Peel load at the worst weld"), u.KILONEWTON_PER_METRE(design.peel_kn_m(panel))),
        (_("Peel load along a channel"), u.KILONEWTON_PER_METRE(build.channel.peel(pressure))),
        (_("Tension in the film"), u.KILONEWTON_PER_METRE(tension)),
    ]
    caption = _(
        "Welds on the flat film, which narrows as it fills. Export the "
        "SVG or DXF to cut at full scale."
    )
    warning = (
        _("The gap for the turn swells into a tube. A wider gap puts more peel load on its welds.")
        if pattern.lanes == 1
        else _(
            "Each lane of the gap swells into a tube, and a wider lane puts more peel load "
            "on its welds. Do not omit a spot weld or make one smaller: without them the "
            "gap bursts."
        )
    )
    corner = (
        partial(figures.turn_gap, design=design, panel=panel),
        _("The corner by the inlet. The other end is its mirror image."),
    )
    section = (partial(figures.channel_section, build=build), _("Three channels when filled."))
    return [
        *heading(_("Weld pattern: {name}").format(name=panel.name), 0, 420),
        figure(partial(figures.welds, design=design, panel=panel), caption, width, 160),
        pairs(facts, width),
        *_fittings(report, panel, pattern),
        side_by_side(corner, section, width, 90),
        text(f"{warning} {_('Test every panel at the proof pressure, hot.')}"),
        figure(
            partial(figures.pitch_choice, panel=panel),
            f"{_('The best number of passes at each pitch.')} {why_chosen(panel)}",
            width,
            125,
        ),
    ]
