"""Page 1, which stands alone for whoever packs the truck."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import compress

from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable, Spacer, Table

from .... import units as u
from ....language import _, ngettext
from ....project.site import FLUIDS
from ....sizing import headline
from ....sizing.design import Design
from ....sizing.finding import Finding
from ....sizing.packing import packing_list
from ....studies.season import Season
from ...colours import PRINT, VERDICT_SIGNS
from ...figures import plans
from ...figures.sheet import shortened
from ...figures.site import site_plan
from ...wording.beds import map_caption
from ...wording.bringing import added_insulation, to_bring, with_standby
from ...wording.chance import front_sentences, percent
from ...wording.counts import KIND_TITLES, counts_by_kind
from ...wording.fuels import (
    fuels_phrase,
    fuels_used,
    power_fact,
    recovered_facts,
    season_fuels,
    wood_facts,
)
from ...wording.loop import full_return_c
from ...wording.manifest import dry_mass, everything, filled_mass, fuel_for_the_stay
from ...wording.over_time import warm_up_time
from ...wording.summary import (
    duration,
    pump_phrase,
    source_phrase,
    verdict,
)
from ...wording.ten_year import ten_year_text
from ..blocks import (
    BARE,
    FigureFlowable,
    Story,
    bold,
    grid,
    in_columns,
    joined,
    quiet,
    table,
    text,
    tinted,
    unprinted_heading,
)
from ..context import Report
from ..pagination import height_of
from .findings import findings_table, most_telling
from .fitting import ScaleToFit, longest_word, widened
from .heater_table import heaters_in_brief

_SIGNATURE_HEIGHT = 62
_LEAST_PICTURE, _LARGEST_PICTURE = 170, 270
_MOST_ON_A_COVER = 5


def page_one(report: Report) -> tuple[Story, list[Finding]]:
    """With the findings that it shows."""
    room = report.height - _SIGNATURE_HEIGHT - 1
    for most in (12, 8, 5, 3):
        shown = _findings_shown(report.design, most)
        body = _body(report, shown)
        if (spare := room - sum(height_of(flowable, report.width) for flowable in body)) >= 0:
            break
    if spare > _LEAST_PICTURE:
        body += _picture(report, min(spare - 30, _LARGEST_PICTURE))
    if spare < 0:
        body = [ScaleToFit(partial(_at_width, report, shown), report.width, room, 96)]
    page = grid(
        [[body], [_signatures(report)]],
        [report.width],
        [room, _SIGNATURE_HEIGHT],
        style=BARE,
    )
    return [unprinted_heading(_("Summary")), page], shown


def _at_width(report: Report, findings: Sequence[Finding], width: float) -> Table:
    return grid([[_body(replace(report, width=width), findings)]], [width], style=BARE)


def cover(report: Report) -> Story:
    """The cover of a part that is issued separately, without page 1."""
    grave = [finding for finding in report.design.findings if finding.level != "note"]
    story: Story = [text(report.name, "title"), _verdict(report)]
    if grave:
        story.append(findings_table(grave[:_MOST_ON_A_COVER], report.width))
    if (left := len(grave) - _MOST_ON_A_COVER) > 0:
        words = _("More errors and warnings in the part for the signer: {count}.")
        story.append(text(bold(words.format(count=left)), "cell"))
    return story


def _body(report: Report, findings: Sequence[Finding]) -> Story:
    project = report.design.project
    climate = project.climate
    source = climate.place.strip()
    if source and climate.basis == "station":
        source = _("Weather station {name}").format(name=source)
    site = _("Outdoors {outdoor}, wind {wind}, altitude {altitude}").format(
        outdoor=u.CELSIUS(climate.outdoor_c),
        wind=u.METRE_PER_SECOND(climate.wind_m_s),
        altitude=u.METRE(climate.altitude_m),
    )
    if climate.national_c == climate.outdoor_c:
        source = _("National design value")
    elif climate.national_c is not None:
        national = _("National design value: {value}").format(value=u.CELSIUS(climate.national_c))
        site += " · " + national.replace(" ", "\xa0")
    place = " · ".join(filter(None, (climate.town.strip(), source)))
    return [
        text(report.name, "title"),
        text((" · " if source == place else "\n").join(filter(None, (place, site)))),
        _verdict(report),
        _key_figures(report),
        *_warnings(report, findings),
        text(_("Heaters"), "section"),
        *heaters_in_brief(report),
        *([text(bold(added))] if (added := added_insulation(report.design)) else []),
        text(_("Loop and source") if report.design.has_loop else _("Source and power"), "section"),
        _plant(report),
        text(_("Reliability of the result"), "section"),
        _verdict_basis(report),
    ]


def _verdict(report: Report) -> Table:
    design = report.design
    holds, color = design.holds, PRINT.of_verdict(design.verdict)
    words = f"{VERDICT_SIGNS[design.verdict]}  {verdict(design)}"
    # A failure is white on dark, so that it stands out in black and white too.
    cell = text(tinted(words, color if holds else PRINT.paper), "figure")
    return grid(
        [[cell]],
        [report.width],
        spaceBefore=3,
        spaceAfter=5,
        style=[
            ("BOX", (0, 0), (-1, -1), 1.2, HexColor(color)),
            ("BACKGROUND", (0, 0), (-1, -1), HexColor(PRINT.paper if holds else color)),
            *((side, (0, 0), (-1, -1), 7) for side in ("TOPPADDING", "BOTTOMPADDING")),
            ("LEFTPADDING", (0, 0), (-1, -1), 10),
        ],
    )


def _findings_shown(design: Design, most: int) -> list[Finding]:
    grave = [finding for finding in design.findings if finding.level != "note"]
    if len(design.findings) <= min(4, most):  # so few that the notes fit too
        return list(design.findings)
    if design.verdict == "conditional":  # whoever signs must see every kind of warning
        most = max(most, len({finding.code for finding in grave}))
    return most_telling(grave, most)


def _warnings(report: Report, shown: Sequence[Finding]) -> Story:
    story: Story = [findings_table(shown, report.width)] if shown else []
    if left := sum(f.level != "note" and f not in shown for f in report.design.findings):
        words = _("More errors and warnings follow from page 2: {count}.")
        story.append(text(bold(words.format(count=left))))
    return story


def _verdict_basis(report: Report) -> Flowable:
    """How far the verdict can be trusted, and what it is a verdict on."""
    design = report.design
    chance, *more = front_sentences(design, report.risk)
    measured = (
        _("The method has not been checked against a measured tent, but a field test corrects it.")
        if any(module.measured_loss_factor for module in design.project.modules)
        else _("These figures are calculated. No tent was measured.")
    )
    lock = (
        _("The design is locked as built.")
        if design.project.locked
        else _("The design is not locked as built.")
    )
    ten_year = ten_year_text(design, report.studies.ten_year())
    lines = (joined(bold(chance), *more), ten_year, joined(measured, lock))
    return table(None, [(line,) for line in lines], (1,), report.width)


def _fuels_a_day(design: Design) -> list[tuple[object, str]]:
    diesel = u.LITRE(headline.fuel_a_day(design).value)
    used = fuels_used(design)
    if not any(used[1:]):
        return [(diesel, _("Fuel a day"))]
    grid = u.ELECTRIC_KILOWATT_HOUR(headline.grid_rate(design.grid_kwh_day).value)
    figures = (
        (diesel, _("Diesel a day")),
        (u.KILOGRAM(headline.wood_rate(design.wood_kg_day).value), _("Wood a day")),
        (grid, _("Grid electricity a day")),
    )
    return list(compress(figures, used))


def _probability(report: Report) -> list[tuple[object, str]]:
    if not (report.risk.converged and report.risk.weakest):
        return []
    label = (
        _("Probability in the weakest room")
        if len(report.design.modules) > 1
        else _("Probability of reaching the set point")
    )
    return [(percent(report.risk.room_chance), label)]


def _key_figures(report: Report) -> Table:
    design, outage = report.design, report.runs_over_time.outage
    counts = counts_by_kind(design.modules)
    standby = {"air": sum(line.standby for line in to_bring(design))}
    counted = [
        (count + standby.get(kind, 0), with_standby(_(KIND_TITLES[kind]), standby.get(kind, 0)))
        for kind, count in counts.items()
        if count
    ]
    figures: list[tuple[object, str]] = [
        *(counted or [(0, _("Heaters"))]),
        (headline.heat(design), _("Heat at the design point")),
        *_fuels_a_day(design),
        *_probability(report),
        (warm_up_time(report.runs_over_time.cold_start), _("Warm-up from cold")),
        (
            duration(outage.hours_to_limit),
            _("Time to {limit} if the heat stops").format(limit=u.CELSIUS(outage.limit_c)),
        ),
    ]
    cells = [
        [text(value, "figure") for value, _label in figures],
        [text(label, "small") for _value, label in figures],
    ]
    needs = [
        max(
            longest_word([str(value).replace(" ", u.NO_BREAK_SPACE)], "figure"),
            longest_word([label], "small"),
        )
        + 13
        for value, label in figures
    ]
    return grid(
        cells,
        widened([1] * len(figures), needs, report.width),
        spaceBefore=3,
        spaceAfter=7,
        style=[
            ("BACKGROUND", (0, 0), (-1, -1), HexColor(PRINT.wash)),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LINEAFTER", (0, 0), (-2, -1), 3, HexColor(PRINT.paper)),
            ("TOPPADDING", (0, 0), (-1, 0), 7),
            ("BOTTOMPADDING", (0, 0), (-1, 0), 0),
            ("TOPPADDING", (0, 1), (-1, 1), 1),
            ("BOTTOMPADDING", (0, 1), (-1, 1), 6),
        ],
    )


def _plant(report: Report) -> Flowable:
    design, loop, coolant = report.design, report.design.loop, report.design.project.coolant
    packing = packing_list(design)
    liquid = _(FLUIDS[coolant.fluid]) + (
        f" {u.PERCENT(100 * coolant.glycol_share)}" if coolant.glycol_share else ""
    )
    rows: list[tuple[object, object]] = [(_("Heat source"), source_phrase(design))]
    if design.has_loop and loop.flow_kg_s:
        rows += [
            (_("Liquid"), f"{liquid}, {u.LITRE(loop.fill_l)}"),
            (
                _("Supply / return"),
                f"{u.CELSIUS(coolant.supply_c)} / {u.CELSIUS(full_return_c(design))}",
            ),
            (_("Pump"), pump_phrase(design)),
            (_("Relief valve"), u.KILOPASCAL(loop.pressures.relief)),
            (_("High-limit thermostat"), u.CELSIUS(loop.high_limit_c)),
        ]
    if design.greatest_electric_w:
        rows.append(power_fact(design))
    rows += [*recovered_facts(design), *wood_facts(design)]
    if packing.liquids:
        rows.append((_("Mass, dry / filled"), f"{dry_mass(packing)} / {filled_mass(packing)}"))
    else:
        rows.append((_("Dry mass"), dry_mass(packing)))
    load = everything(packing)
    rows.append((load.detail, f"{load.mass}, {load.volume}"))
    rigging = _("{hours}, crew of {crew}")
    hours, crew = u.HOUR(packing.rig_h, 2), design.project.resources.crew
    rows.append((_("Time to rig"), rigging.format(hours=hours, crew=crew)))
    if isinstance(season := report.runs_over_time.season, Season):
        stay, days = fuel_for_the_stay(design, report.runs_over_time), len(season.days)
        fuels = fuels_phrase(season_fuels(design, season))
        words = ngettext("{fuel} in {count} day", "{fuel} in {count} days", days)
        rows.append((stay.name, words.format(fuel=fuels, count=days)))
    return table(None, in_columns(rows, 2), (19, 38, 2, 21, 21), report.width)


def _picture(report: Report, height: float) -> Story:
    design = report.design
    if len(design.modules) > 1:
        draw, caption = partial(site_plan, design=design), ""
    elif design.modules[0].layout.surfaces:
        draw = partial(plans.module_plan, module=design.modules[0])
        caption = _("Plan.") + map_caption(design.modules[0])
    else:
        return []
    return [Spacer(1, 8), FigureFlowable(draw, report.width, height), text(caption, "small")]


def _signatures(report: Report) -> Table:
    project = report.design.project
    roles = ((_("Prepared by"), project.prepared_by), (_("Checked by"), project.checked_by))
    names = [
        text(joined(quiet(role), shortened(name, 40), between="\n"), "cell") for role, name in roles
    ]
    under = text(_("Signature and date"), "small")
    widths = [report.width * share for share in (0.47, 0.06, 0.47)]
    return grid(
        [[names[0], Spacer(1, 1), names[1]], [under, "", under]],
        widths,
        [46, 14],
        style=[
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LEFTPADDING", (0, 0), (-1, -1), 0),
            *(
                ("LINEBELOW", (column, 0), (column, 0), 0.7, HexColor(PRINT.text))
                for column in (0, 2)
            ),
        ],
    )
