"""One sheet to hang by the plant: what to set, what to read, and what to do when it goes wrong."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from reportlab.lib.colors import black
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, PageBreak, Spacer

from .... import units as u
from ....language import _
from ....sizing.design import Design
from ....studies.operation.curve import HeatingCurve, OperatingPoint, curve_of
from ...figures.sheet import shortened, titled
from ...fonts import BOLD, REGULAR
from ...lettering.shaping import width_of
from ...wording import operation as words
from ...wording.fuels import daily_fuels
from ...wording.operating_card import Steps, emergencies, readings, routines
from ...wording.summary import verdict
from ..blocks import Story, bold, grid, heading, safe
from ..context import Report
from ..paragraph import Paragraph
from .fitting import ScaleToFit

TEXT_PT = 9.5
_HEADING_PT = 42.0
"""What the chapter's heading takes of the page."""
_GAP = 14.0
_LARGEST_PERCENT = 120


def _style(size: float, font: str = REGULAR, **more: Any) -> ParagraphStyle:
    """Pure black, for a poor printer and a dim light."""
    more |= {"bulletFontName": BOLD, "bulletFontSize": size, "textColor": black}
    return ParagraphStyle("", fontName=font, fontSize=size, leading=1.2 * size, **more)


_TEXT, _STEP = _style(TEXT_PT), _style(TEXT_PT, leftIndent=12, spaceBefore=1)
_TITLE = _style(11.5, BOLD, spaceAfter=1)
_FIGURE, _CELL = _style(12, BOLD, alignment=TA_CENTER), _style(TEXT_PT, alignment=TA_CENTER)


def _line(content: object, style: ParagraphStyle = _TEXT, bullet: str | None = None) -> Paragraph:
    return Paragraph(safe(content), style, bulletText=bullet)


def _width(content: object, style: ParagraphStyle) -> float:
    return style.fontSize * width_of(str(content), style.fontName)


def _padded(sides: float, above: float) -> list[Any]:
    pads = {"LEFT": sides, "RIGHT": sides, "TOP": above, "BOTTOM": above}
    return [(f"{side}PADDING", (0, 0), (-1, -1), pad) for side, pad in pads.items()]


def _setting(design: Design, point: OperatingPoint) -> tuple[str, ...]:
    """And under it, where that is not enough, the air that is reached."""
    if point.supply_c is not None:
        shown = u.CELSIUS.bare(words.setting_c(design, point.supply_c))
    elif design.has_loop or not point.heater_duty:
        shown = "—"
    else:
        shown = u.PERCENT.bare(words.duty(point.heater_duty).value)
    if not (short := point.short_rooms):
        return (shown,)
    return shown, f"▼{math.floor(u.CELSIUS.shown(min(room.air_c for room in short)))}"


def _curve_table(design: Design, curve: HeatingCurve, width: float) -> Flowable:
    points = curve.at_design_wind
    outdoors = (_line(u.CELSIUS.bare(point.outdoor_c), _FIGURE) for point in points)
    rows: list[list[object]] = [[_line(bold(titled(_("Outdoors"), u.CELSIUS))), *outdoors]]
    settings = {
        words.wind_name(wind): tuple(_setting(design, point) for point in line)
        for wind, line in curve.by_wind.items()
    }
    if len(set(settings.values())) == 1:
        strongest = u.METRE_PER_SECOND(max(curve.by_wind), 2)
        settings = {_("Wind up to {wind}").format(wind=strongest): settings.popitem()[1]}
    for name, line in settings.items():
        cells = ([*map(_line, texts, (_FIGURE, _CELL))] for texts in line)
        rows.append([_line(name), *cells])
    readouts = {
        titled(fuel[0][0], fuel[0][1].unit): [amount for _name, amount in fuel]
        for fuel in zip(*(daily_fuels(design, point) for point in points), strict=True)
    }
    if design.has_loop:
        back = [None if p.return_c is None else words.return_reading(design, p) for p in points]
        readouts = {titled(_("Return"), u.CELSIUS): back, **readouts}
    for title, amounts in readouts.items():
        cells_shown = (_line(a.unit.bare(a.value) if a else "—", _CELL) for a in amounts)
        rows.append([_line(title), *cells_shown])
    if design.loop.source.units > 1:
        rows.append([_line(_("Units to run")), *(_line(p.units_running, _CELL) for p in points)])
    rules = [
        *_padded(2, 2),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("INNERGRID", (0, 0), (-1, -1), 0.4, black),
        ("BOX", (0, 0), (-1, -1), 1.2, black),
        *(("LINEBELOW", (0, at), (-1, at), 1.2, black) for at in (0, len(settings))),
    ]
    first = 0.21 * width
    return grid(rows, [first, *[(width - first) / len(points)] * len(points)], style=rules)


def _curve_notes(design: Design, curve: HeatingCurve) -> str:
    points = [point for line in curve.by_wind.values() for point in line]
    wind = u.METRE_PER_SECOND(curve.design_wind_m_s)
    notes = [
        _("Leave each thermostat as it is set."),
        _("Fuel is for a wind of {wind}.").format(wind=wind),
    ]
    if design.has_loop:
        notes = [
            _("If a room is cold, raise the supply, but never above {highest}.").format(
                highest=words.highest_setting(design)
            ),
            _("Return and fuel are for a wind of {wind}.").format(wind=wind),
            words.lead_heater_note(design),
        ]
    if design.has_loop and design.project.source.needs_warm_return:
        notes.insert(0, _("Set it at the mixing valve."))
    if design.has_loop and any(point.supply_c is None for point in points):
        notes.append(_("— The loop can be stopped if it cannot freeze."))
    if any(point.short_rooms for point in points):
        notes.append(_("▼ Not enough heat: a room falls to this temperature."))
    if not all(point.converged for point in points):
        notes.insert(0, _("This table did not converge. Do not rely on it."))
    return " ".join(filter(None, notes))


def _readings(design: Design, width: float) -> Story:
    if not (facts := readings(design)):
        return []
    cells = [
        [_line(value, _FIGURE) for _name, value in facts],
        [_line(name, _CELL) for name, _value in facts],
    ]
    # Neither a figure nor a word may break.
    needs = [
        max(_width(value, _FIGURE), *(_width(word, _CELL) for word in name.split(" "))) + 12
        for name, value in facts
    ]
    rules = [*_padded(1, 0), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    return [
        Spacer(0, 6),
        _line(_("Normal readings when warm, and limits"), _TITLE),
        grid(cells, [width * need / sum(needs) for need in needs], style=rules),
    ]


def _steps(steps: Steps) -> Story:
    story: Story = [_line(steps.title, _TITLE)]
    if steps.lead:
        story.append(_line(bold(steps.lead)))
    for number, line in enumerate(steps.lines, 1):
        story.append(_line(line, _STEP, str(number) if steps.numbered else "☐"))
    return story


def _two_columns(sections: Sequence[Steps], width: float) -> Flowable:
    """In their order, parted where the columns come out most even."""
    half = (width - _GAP) / 2
    rules = [*_padded(0, 4), ("LINEABOVE", (0, 0), (-1, -1), 1.2, black)]
    blocks = [grid([[_steps(steps)]], [half], style=rules) for steps in sections]
    heights = [block.wrap(half, math.inf)[1] for block in blocks]
    cut = min(range(1, len(blocks) + 1), key=lambda at: max(sum(heights[:at]), sum(heights[at:])))
    style = [*_padded(0, 0), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    return grid([[blocks[:cut], "", blocks[cut:]]], [half, _GAP, half], style=style)


def _body(report: Report, curve: HeatingCurve, steps: Sequence[Steps], width: float) -> Flowable:
    design = report.design
    title = (
        titled(_("Set the supply to"), u.CELSIUS)
        if design.has_loop
        else titled(_("Share of the time that the heaters run"), u.PERCENT)
    )
    about = [shortened(design.project.name, 60), "" if design.holds else verdict(design)]
    story = [
        _line(bold(" · ".join(filter(None, about)))),
        Spacer(0, 4),
        _line(title, _TITLE),
        Spacer(0, 2),
        _curve_table(design, curve, width),
        Spacer(0, 3),
        _line(_curve_notes(design, curve)),
        *_readings(design, width),
        Spacer(0, 8),
        _two_columns(steps, width),
    ]
    return grid([[story]], [width], style=_padded(0, 0))


def chapter(report: Report) -> Story:
    if not report.design.heater_count:
        return []
    curve = curve_of(report.studies, u.CELSIUS.converts, report.listen)
    design = report.design
    urgent, routine = emergencies(design, report.runs_over_time.outage), routines(design)

    def fitted(build: Callable[[float], Flowable]) -> ScaleToFit:
        return ScaleToFit(build, report.width, report.height - _HEADING_PT, _LARGEST_PERCENT)

    title = heading(_("Operating card"), 0, report.height - 1)
    # It is read from a distance, so it takes the back of the sheet rather than smaller type.
    if (card := fitted(partial(_body, report, curve, [*urgent, *routine]))).scale >= 1:
        return [*title, card]
    return [
        *title,
        fitted(partial(_body, report, curve, routine)),
        PageBreak(),
        *heading(_("In an emergency"), 0),
        fitted(partial(_two_columns, urgent)),
    ]
