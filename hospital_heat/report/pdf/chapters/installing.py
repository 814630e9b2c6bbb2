"""Sheets to install from: the site, and each kind of module."""

from collections.abc import Sequence
from functools import partial

from reportlab.platypus import PageBreak

from .... import units as u
from ....language import _
from ....project.fittings import SURFACES
from ....sizing.results import ModuleDesign
from ...figures import plans, room
from ...figures.sheet import titled
from ...figures.site import site_plan
from ...wording.beds import beds_sentence, map_caption
from ...wording.summary import group_phrase
from ..blocks import Story, figure, heading, in_columns, side_by_side, table, text
from ..context import Report, title_of


def chapter(report: Report) -> Story:
    design = report.design
    story = [PageBreak(), *heading(_("Installation"), 0)]
    story += _site(report)
    for alike in design.alike:
        story += _module(report, alike)
    return story


def _site(report: Report) -> Story:
    design, site = report.design, report.design.site
    rows = []
    for module, footprint, run in zip(design.modules, site.footprints, site.runs, strict=True):
        place = (
            u.METRE.bare(footprint.x, 4),
            u.METRE.bare(footprint.y, 4),
            u.DEGREE(module.module.turn_deg),
        )
        joined = ", ".join(
            str(shared_wall.other_index + 1) for shared_wall in site.shared_walls[module.index]
        )
        hose = u.METRE.bare(run.length_m) if module.branch else "—"
        rows.append(
            [
                module.index + 1,
                module.name,
                *place,
                joined,
                hose,
                module.heater_count,
            ]
        )
    head = (
        "№",
        _("Module"),
        titled(_("East"), u.METRE),
        titled(_("North"), u.METRE),
        _("Turn"),
        _("Joined to"),
        titled(_("Hose"), u.METRE),
        _("Heaters"),
    )
    caption = _(
        "Squares are manifolds, thick marks doors, and lines hose pairs. No module may reach into "
        "a dotted circle. Dashed modules have no place yet. "
        "East and north are to a module's middle."
    )
    for plant in design.plant:
        east, north = (u.METRE(metres, 4) for metres in plant.point)
        words = _("{name}: {east} east, {north} north.")
        caption += " " + words.format(name=plant.name, east=east, north=north)
    return [
        *heading(_("Site plan")),
        figure(partial(site_plan, design=design), caption, report.width, 380),
        table(head, rows, (5, 27, 11, 11, 10, 13, 11, 12), report.width, range(2, 8)),
    ]


def _module(report: Report, alike: Sequence[ModuleDesign]) -> Story:
    module, width = alike[0], report.width
    groups = [
        f"{group.count} × {group_phrase(group)}"
        + (
            f" (№ {group.positions[0].number}–{group.positions[-1].number})"
            if group.positions
            else ""
        )
        + "".join(f", {words}" for words in _mounting(module, index))
        for index, group in enumerate(module.heaters)
    ]
    drawn = module.layout.surfaces is not None
    story = [*heading(title_of(alike, 6), room=480 if drawn else 80), text("\n".join(groups))]
    if not drawn:
        return [*story, text(_("A shape given by its areas has no drawing."), "small")]
    plan = (partial(plans.module_plan, module=module), _("Plan.") + map_caption(module))
    section = (partial(room.section, module=module), _("Section, facing the front wall."))
    story.append(side_by_side(plan, section, width, 190))
    if beds := beds_sentence(module):
        story.append(text(beds))
    positions = [position for group in module.heaters for position in group.positions]
    if any(position.surface != "floor" for position in positions):
        caption = _("The walls from inside. Distances along a wall start at its 0.")
        story.append(figure(partial(plans.elevations, module=module), caption, width, 235))
    if positions:
        tails = _tails(module)
        rows = [
            [
                position.number,
                _(SURFACES[position.surface]) + (" ↻" if position.turned else ""),
                _place(position.x_m),
                _place(position.y_m),
                u.DEGREE(round(position.tilt_deg)),
                tails.get(position.number, "—"),
            ]
            for position in positions
        ]
        places = (titled("x", u.METRE), titled("y", u.METRE))
        head = ["№", _("Surface"), *places, _("Tilt"), _("String")]
        shares = (5, 17, 7, 7, 9, 10)
        story += [
            text(
                _(
                    "x and y are to a heater's middle: on a wall, along it and up its skin; on the "
                    "floor, from the front and from the right wall. ↻ runs across the module."
                ),
                "small",
            ),
            table(
                [*head, "", *head],
                in_columns(rows, 2),
                (*shares, 5, *shares),
                width,
                (2, 3, 4, 5, 9, 10, 11, 12),
            ),
        ]
    return story


def _tails(module: ModuleDesign) -> dict[int, str]:
    """Each heater's string, by the heater's number."""
    strings = module.branch.strings if module.branch else ()
    return {number: str(string.number) for string in strings for number in string.numbers}


def _place(metres: float) -> str:
    return u.number(u.METRE.shown(metres), decimals=2)


def _mounting(module: ModuleDesign, index: int) -> list[str]:
    result = module.heaters[index]
    group, words = result.group, []
    if result.film and group.mount != "free":
        words.append(_("gap behind {gap}").format(gap=u.MILLIMETRE(group.gap_mm)))
        words += [_("foil backing")] if group.foil else []
    if group.mount == "free" and result.positions:
        low = u.METRE(result.positions[0].bottom_m)
        words.append(_("lower edge {height} above the floor").format(height=low))
    words += [_("against a partition")] if group.on_partition else []
    words += [_("guarded")] if group.guard else []
    if over := module.layout.left_over[index]:
        words.append(_("NO ROOM for {count}").format(count=over))
    return words
