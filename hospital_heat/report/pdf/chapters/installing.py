"""Sheets to install from: the site, and each kind of module."""

from collections.abc import Sequence
from functools import partial

from reportlab.platypus import PageBreak

from .... import units as u
from ....language import _
from ....project.fittings import SURFACES
from ....sizing.branch import Branch
from ....sizing.crossings import all_plant
from ....sizing.cut_list import (
    built_alike,
    cut_list,
    flow_l_min,
    outdoor_pairs,
    pair_name,
    string_name,
)
from ....sizing.hoses import HoseSize
from ....sizing.results import ModuleDesign
from ...figures import plans, room
from ...figures.sheet import titled
from ...figures.site import site_plan
from ...wording.beds import beds_sentence, map_caption
from ...wording.crew import module_steps
from ...wording.loop import target_flow
from ...wording.summary import group_phrase
from ..blocks import Picture, Story, bold, figure, grid, heading, in_columns, table, text
from ..context import Report, title_of


def chapter(report: Report) -> Story:
    design = report.design
    story = heading(_("Installation"), 0, 480)
    story += _site(report)
    for alike in built_alike(design):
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
        "Thick marks are doors. No module may reach into a dotted circle. Dashed modules have no "
        "place yet. East and north are to a module's middle."
    )
    if design.has_loop:
        caption += " " + _(
            "Lines are pairs of hoses with their bores, thick where modules share them. "
            "They enter at the squares."
        )
    for plant in all_plant(design):
        east, north = (u.METRE(metres, 4) for metres in plant.point)
        words = _("{name}: {east} east, {north} north.")
        caption += " " + words.format(name=plant.name, east=east, north=north)
    return [
        *heading(_("Site plan")),
        figure(partial(site_plan, design=design), caption, report.width, 290),
        table(head, rows, (5, 27, 11, 11, 10, 13, 11, 12), report.width, range(2, 8)),
        *_outdoor_hoses(report),
    ]


def _size_head() -> tuple[str, ...]:
    return (
        titled(_("Length"), u.METRE),
        titled(_("Bore"), u.BORE),
        titled(_("Sleeve"), u.MILLIMETRE),
    )


def _size_cells(size: HoseSize) -> tuple[str, ...]:
    sleeve = u.MILLIMETRE.bare(size.insulation_mm) if size.insulation_mm else "—"
    return u.number(u.METRE.shown(size.length_m), decimals=1), u.BORE.bare(size.bore_mm), sleeve


def _outdoor_hoses(report: Report) -> Story:
    def tee(number: int) -> str:
        return _("Tee at the end of {pair}").format(pair=pair_name(number))

    rows = [
        [
            pair.name,
            tee(pair.fed_by) if pair.fed_by else _("Source"),
            pair.module.name if pair.module else _("Tee"),
            *_size_cells(pair.main.size),
        ]
        for pair in outdoor_pairs(report.design)
    ]
    head, title = ("№", _("From"), _("To"), *_size_head()), _("Outdoor hoses: cut two of each")
    shares = (7, 28, 28, 12, 12, 13)
    listed = table(head, rows, shares, report.width, range(3, 6), title=title)
    return [*heading(title), listed] if rows else []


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
    title, branch = title_of(alike, 6), module.branch
    steps = [
        [bold(f"{number}. {name}"), words, "☐"]
        for number, (name, words) in enumerate(module_steps(report.design, module), 1)
    ]
    drawn = module.layout.surfaces is not None
    return [
        *([PageBreak()] if drawn and module.heater_count else []),
        *heading(title, room=320 if drawn else 110, listed=True),
        text("\n".join(groups)),
        *(
            _drawings(module, width)
            if drawn
            else [text(_("A shape given by its areas has no drawing."), "small")]
        ),
        *([table(None, steps, (16, 81, 3), width, title=title)] if steps else []),
        *_places(module, width, title),
        *(_cut_list(branch, width, title) if branch else ()),
        *(_valves(report, alike, title) if branch else ()),
    ]


def _drawings(module: ModuleDesign, width: float) -> Story:
    widths = (0.66 * width, 0.34 * width)
    plan = (partial(plans.module_plan, module=module), _("Plan.") + map_caption(module))
    section = (partial(room.section, module=module), _("Section, facing the front wall."))
    cells = [
        [Picture(draw, room_for - 6, 215), text(caption, "small")]
        for (draw, caption), room_for in zip((plan, section), widths, strict=True)
    ]
    style = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)]
    story: Story = [grid([cells], widths, style=style)]
    if beds := beds_sentence(module):
        story.append(text(beds))
    if any(place.surface != "floor" for group in module.heaters for place in group.positions):
        caption = _("The walls from inside. Distances along a wall start at its 0.")
        if module.branch:
            caption += " " + _("A string's number stands by its first inlet.")
        story.append(figure(partial(plans.elevations, module=module), caption, width, 230))
    return story


def _cut_list(branch: Branch, width: float, title: object) -> Story:
    rows = [
        [
            hose.number,
            string_name(hose.string) if hose.string else _("Main"),
            hose.start,
            hose.end,
            *_size_cells(hose.size),
        ]
        for hose in cut_list(branch)
    ]
    head = (_("Hose"), "", _("From"), _("To"), *_size_head())
    shares = (27, 26, 42, 42, 39, 30, 38)
    words = _("A hose leaves a heater (№) at its outlet, and enters the next at its inlet.")
    words += " " + _("Lengths include the slack.")
    if not all(run.points for run in branch.piping.runs):
        words += " " + _(
            "Hoses that are not drawn have typed or estimated lengths: measure, then cut."
        )
    return [
        *heading(_("{module}: hoses to cut").format(module=title), 2, 90),
        text(words, "small"),
        table(
            (*head, "", *head),
            in_columns(rows, 2),
            (*shares, 10, *shares),
            width,
            (4, 5, 6, 12, 13, 14),
            title=title,
        ),
    ]


def _numbered(modules: Sequence[ModuleDesign]) -> object:
    """By name, or by their numbers on the site plan if they are many."""
    many = "№ " + ", ".join(str(module.index + 1) for module in modules)
    return many if len(modules) > 3 else title_of(modules)


def _valves(report: Report, alike: Sequence[ModuleDesign], title: object) -> Story:
    """Alike modules lie at different distances, so their flows may differ."""

    def shown(l_min: float) -> str:
        return u.LITRE_PER_MINUTE.bare(target_flow(l_min).value)

    settings: dict[tuple[tuple[str, str, str], ...], list[ModuleDesign]] = {}
    for module in sorted(alike, key=lambda module: module.index):
        branch = module.branch
        assert branch
        own = [(_("Balancing valve"), _("All"), shown(flow_l_min(report.design, branch.flow_kg_s)))]
        own += (
            (str(string_name(s.number)), " → ".join(map(str, s.numbers)), shown(s.flow_l_min))
            for s in (branch.strings if len(branch.strings) > 1 else ())
        )
        if branch.bypass_kg_s > 1e-9:
            own.append((_("Bypass"), "—", shown(flow_l_min(report.design, branch.bypass_kg_s))))
        settings.setdefault(tuple(own), []).append(module)
    rows = [
        ["" if at else bold(_numbered(modules)), *valve, "☐"]
        for valves, modules in settings.items()
        for at, valve in enumerate(valves)
    ]
    flow = titled(_("Target flow"), u.LITRE_PER_MINUTE)
    head = (_("Module"), _("Valve"), _("Heaters, in the order of flow"), flow, "")
    return [
        *heading(_("{module}: valves to set").format(module=title), 2, 90),
        table(head, rows, (21, 18, 37, 20, 4), report.width, (3,), title=title),
    ]


def _places(module: ModuleDesign, width: float, title: object) -> Story:
    story: Story = []
    positions = [position for group in module.heaters for position in group.positions]
    if positions:
        strung = _strung(module)
        rows = [
            [
                position.number,
                _(SURFACES[position.surface]) + (" ↻" if position.turned else ""),
                _place(position.x_m),
                _place(position.y_m),
                u.DEGREE(round(position.tilt_deg)),
                *strung.get(position.number, ("—", "—")),
            ]
            for position in positions
        ]
        places = (titled("x", u.METRE), titled("y", u.METRE))
        head = ["№", _("Surface"), *places, _("Tilt"), _("String"), _("Inlet at")]
        shares = (6, 16, 9, 9, 8, 11, 13)
        story += [
            *heading(_("{module}: places").format(module=title), 2, 90),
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
                (*shares, 3, *shares),
                width,
                (2, 3, 4, 10, 11, 12),
                title=title,
            ),
        ]
    return story


def _strung(module: ModuleDesign) -> dict[int, tuple[object, str]]:
    """Each heater's string and which way round it hangs, by the heater's number."""
    turned = {p.number for group in module.heaters for p in group.positions if p.turned}
    ends = {"near": _("low {axis}"), "far": _("high {axis}")}
    return {
        step.number: (
            string_name(string.number),
            ends[step.inlet_end].format(axis="y" if step.number in turned else "x"),
        )
        for string in (module.branch.piping.strings if module.branch else ())
        for step in string.heaters
    }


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
