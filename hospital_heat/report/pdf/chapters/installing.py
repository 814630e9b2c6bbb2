"""For the crew: the site, the loop, and each kind of module."""

from functools import partial

from .... import units as u
from ....language import _
from ....sizing.crossings import all_plant
from ....sizing.cut_list import (
    built_alike,
    outdoor_pairs,
    pair_name,
)
from ...figures.sheet import titled
from ...figures.site import site_plan
from ..blocks import Story, figure, heading, table
from ..context import Report
from . import loop, power
from .module_sheet import module_sheet, size_cells, size_head


def chapter(report: Report) -> Story:
    """What the whole site needs comes first, and then a sheet to hand out for each module."""
    story = [
        *_site(report, 290 if len(report.design.modules) > 1 else 190),
        *_outdoor_hoses(report),
        *loop.chapter(report),
        *power.chapter(report),
    ]
    for alike in built_alike(report.design):
        report.tick()
        story += module_sheet(report, alike)
    return story


def short_chapter(report: Report) -> Story:
    return _site(report, 400)


def _site(report: Report, height: float) -> Story:
    design, site, title = report.design, report.design.site, _("Site plan")

    def place(x: float, y: float) -> list[str]:
        return [u.METRE.bare(x, 4), u.METRE.bare(y, 4)]

    rows: list[list[object]] = [
        [
            module.index + 1,
            module.name,
            *place(footprint.x, footprint.y),
            u.DEGREE(module.module.turn_deg),
            ", ".join(str(wall.other_index + 1) for wall in site.shared_walls[module.index]),
        ]
        for module, footprint in zip(design.modules, site.footprints, strict=True)
    ]
    rows += (["", plant.name, *place(*plant.point), "", ""] for plant in all_plant(design))
    joined_to = _("Joined to") if any(site.shared_walls) else ""
    head = (
        "№",
        "",
        titled(_("East"), u.METRE),
        titled(_("North"), u.METRE),
        _("Rotation"),
        joined_to,
    )
    caption = _(
        "Thick marks are doors. Keep modules out of the dotted circles. Dashed modules "
        "were placed automatically. East and north are measured to a module's centre."
    )
    if design.has_loop:
        caption += " " + _(
            "Lines are pairs of hoses with their bores, thick where modules share them. "
            "They enter at the squares."
        )
    return [
        *heading(title, 0, height + 90),
        figure(partial(site_plan, design=design), caption, report.width, height),
        table(head, rows, (5, 43, 13, 13, 12, 14), report.width, range(2, 6), title=title),
    ]


def _outdoor_hoses(report: Report) -> Story:
    def tee(number: int) -> str:
        return _("Tee at the end of {pair}").format(pair=pair_name(number))

    rows = [
        [
            pair.name,
            tee(pair.fed_by) if pair.fed_by else _("Source"),
            pair.module.name if pair.module else _("Tee"),
            *size_cells(pair.main.size),
        ]
        for pair in outdoor_pairs(report.design)
    ]
    head, title = ("№", _("From"), _("To"), *size_head()), _("Outdoor hoses: cut two of each")
    shares = (7, 28, 28, 12, 12, 13)
    listed = table(head, rows, shares, report.width, range(3, 6), title=title)
    return [*heading(title), listed] if rows else []
