"""A module's sheet, front and back: its drawings, the steps in order, and the lists."""

from collections.abc import Sequence
from functools import partial
from operator import itemgetter

from reportlab.platypus import PageBreak

from .... import units as u
from ....language import _, current_locale
from ....project.fittings import SURFACES
from ....sizing.branch import Branch
from ....sizing.cut_list import (
    cut_list,
    flow_l_min,
    string_name,
)
from ....sizing.hoses import HoseSize
from ....sizing.results import ModuleDesign
from ...figures import plans
from ...figures.sheet import titled
from ...wording.beds import beds_sentence, map_caption
from ...wording.crew import module_steps
from ...wording.loop import target_flow
from ...wording.summary import group_phrase, group_remarks, number_ranges
from ..blocks import Story, bold, figure, heading, in_columns, joined, table, text
from ..context import Report, title_of
from ..ruled_table import RuledTable
from .fitting import unbroken

_OVER_A_LIST_PT = 54
"""Its title and note."""
_BETWEEN_PT = 16
_MOST_SETTINGS = 4
_PLAN_PT, _LARGEST_DRAWING_PT, _CAPTIONS_PT = 200, 330, 95


def module_sheet(report: Report, alike: Sequence[ModuleDesign]) -> Story:
    module, width, title = alike[0], report.width, title_of(alike, 6)
    lines = [_group_line(report, module, at) for at in range(len(module.heaters))]
    if str(everyone := title_of(alike, None)) != str(title):
        lines.insert(0, _("This sheet is for: {modules}.").format(modules=everyone))
    groups = text("\n".join(lines))
    rows = [
        [bold(f"{number}. {name}"), words, "☐"]
        for number, (name, words) in enumerate(module_steps(report.design, module), 1)
    ]
    shares = (16, 81, 3) if current_locale().language == "en" else (21, 76, 3)
    steps: Story = [table(None, rows, shares, width, title=title)] if rows else []
    lists = _places(module, width, title)
    if module.branch:
        lists += [*_cut_list(module.branch, width, title), *_valves(report, alike, title)]
    if module.layout.surfaces is None:
        undrawn = text(_("A shape given by its areas has no drawing."), "small")
        return [*heading(title, 0), groups, undrawn, *steps, *lists]
    if not (lists or module.layout.beds.beds):  # a plan would show an empty floor
        return [*heading(title, 0, 160), groups, *steps]
    if not lists:  # half a page
        return [*heading(title, 0, 380), groups, *_drawings(module, width, _PLAN_PT), *steps]
    for_drawings = report.height - _CAPTIONS_PT - groups.wrap(width, report.height)[1]
    for_steps = sum(each.wrap(width, report.height)[1] for each in steps)
    # The steps go on the back if they fit there, which leaves the front to the drawings.
    if _has_walls(module) and for_steps + _depth(lists) < report.height:
        steps[:0] = [PageBreak(), *heading(_("{module}: steps").format(module=title), 1)]
        for_steps = 0
    height = (for_drawings - for_steps) / (1 + _has_walls(module))
    drawings = _drawings(module, width, min(max(height, _PLAN_PT), _LARGEST_DRAWING_PT))
    return [PageBreak(), *heading(title, 0), groups, *drawings, *steps, *lists]


def _depth(lists: Story) -> float:
    """About what they take of a page, with a title for the steps."""
    tables = [each for each in lists if isinstance(each, RuledTable)]
    return 30 + sum(_OVER_A_LIST_PT + each.height for each in tables)


def _group_line(report: Report, module: ModuleDesign, index: int) -> str:
    group = module.heaters[index]
    numbers = (
        f" (№ {number_ranges(it.number for it in group.positions)})" if group.positions else ""
    )
    words = (*_mounting(module, index), *group_remarks(report.design, module, group))
    return ", ".join((f"{group.count} × {group_phrase(group)}{numbers}", *words))


def _has_walls(module: ModuleDesign) -> bool:
    return any(place.surface != "floor" for group in module.heaters for place in group.positions)


def _drawings(module: ModuleDesign, width: float, height: float) -> Story:
    caption = f"{_('Plan.')}{map_caption(module)} {beds_sentence(module)}"
    story = [figure(partial(plans.module_plan, module=module), caption, width, height)]
    if _has_walls(module):
        caption = _("The walls from inside. Distances along a wall start at its 0.")
        if module.branch:
            caption += " " + _("A string's number stands by its first inlet.")
        story.append(figure(partial(plans.elevations, module=module), caption, width, height))
    return story


def _two_column_table(
    head: Sequence[object],
    rows: Sequence[Sequence[object]],
    shares: Sequence[float],
    first_number: int,
    width: float,
    title: object,
) -> RuledTable:
    """The columns from `first_number` on are set right. Long words make it one list."""
    half = unbroken(head, rows, shares, (width - _BETWEEN_PT) / 2)
    if 2 * sum(half) + _BETWEEN_PT > width + 0.1:
        return table(head, rows, half, width, range(first_number, len(head)), title=title)
    right = [at + shift for at in range(first_number, len(head)) for shift in (0, len(head) + 1)]
    cells, widths = in_columns(rows, 2), (*half, _BETWEEN_PT, *half)
    return table((*head, "", *head), cells, widths, width, right, title=title)


def _cut_list(branch: Branch, width: float, title: object) -> Story:
    hoses, sizes = cut_list(branch), size_head()
    words = _("A hose leaves a heater (№) at its outlet, and enters the next at its inlet.")
    words += " " + _("Lengths include the slack.")
    if not all(run.points for run in branch.piping.runs):
        words += " " + _(
            "Hoses that are not drawn have entered or estimated lengths: measure, then cut."
        )
    rows = [
        [
            hose.number,
            string_name(hose.string) if hose.string else _("Main"),
            hose.start,
            hose.end,
            *size_cells(hose.size),
        ]
        for hose in hoses
    ]
    head, shares = (
        (_("Hose"), _("String"), _("From"), _("To"), *sizes),
        (28, 30, 43, 43, 40, 30, 39),
    )
    # A bore or a sleeve that all hoses share is said once.
    common = [at for at in (5, 6) if len({row[at] for row in rows}) == 1]
    said = " ".join(f"{head[at]}: {rows[0][at]}." for at in common)
    kept = itemgetter(*(at for at in range(len(head)) if at not in common))
    return [
        *heading(_("{module}: hoses to cut").format(module=title), 1, 90),
        text(joined(bold(said), words), "small"),
        _two_column_table(kept(head), [*map(kept, rows)], kept(shares), 4, width, title),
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
    story = heading(_("{module}: valves to set").format(module=title), 1, 90)
    sets = list(settings.items())
    flow = titled(_("Target flow"), u.LITRE_PER_MINUTE)
    story += [text(flow, "small")] if sets[1:] else []
    for first in range(0, len(sets), _MOST_SETTINGS):
        shown_sets = sets[first : first + _MOST_SETTINGS]
        flows = [{valve[:2]: valve[2] for valve in valves} for valves, _modules in shown_sets]
        rows = [
            [*valve, *(f"{each[valve]}  ☐" if valve in each else "—" for each in flows)]
            for valve in {valve: None for each in flows for valve in each}
        ]
        names = [_numbered(modules) for _valves, modules in shown_sets] if sets[1:] else [flow]
        head = (_("Valve"), _("Heaters, in the order of flow"), *names)
        shares = (18, 34, *[48 / len(names)] * len(names))
        story.append(table(head, rows, shares, report.width, range(2, len(head)), title=title))
    return story


def _places(module: ModuleDesign, width: float, title: object) -> Story:
    story: Story = []
    positions = [position for group in module.heaters for position in group.positions]
    if positions:
        strung, piped = _string_assignments(module), 2 if module.branch else 0
        strung |= dict.fromkeys(module.module.out_of_service, ("✖", _("out of service")))
        rows = [
            [
                position.number,
                _(SURFACES[position.surface]) + (" ↻" if position.turned else ""),
                _place(position.x_m),
                _place(position.y_m),
                u.DEGREE(round(position.tilt_deg)),
                *strung.get(position.number, ("—", "—"))[:piped],
            ]
            for position in positions
        ]
        places = (titled("x", u.METRE), titled("y", u.METRE))
        head = ["№", _("Surface"), *places, _("Tilt"), *(_("String"), _("Inlet at"))[:piped]]
        shares = (6, 17, 8, 8, 8, 11, 14)[: len(head)]
        words = _(
            "x and y are measured to a heater's centre. On a wall, x runs along it and y up"
            " its surface. On the floor, x is from the front wall and y from the right "
            "wall."
        )
        if any(position.turned for position in positions):
            words += " " + _("↻ It runs across the module.")
        story += [
            *heading(_("{module}: heater positions").format(module=title), 1, 90),
            text(words, "small"),
            _two_column_table(head, rows, shares, 2, width, title),
        ]
    return story


def _string_assignments(module: ModuleDesign) -> dict[int, tuple[object, str]]:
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
    if over := module.layout.left_over[index]:
        words.append(_("NO ROOM for {count}").format(count=over))
    return words


def size_head() -> tuple[str, ...]:
    return (
        titled(_("Length"), u.METRE),
        titled(_("Bore"), u.BORE),
        titled(_("Sleeve"), u.MILLIMETRE),
    )


def size_cells(size: HoseSize) -> tuple[str, ...]:
    sleeve = u.MILLIMETRE.bare(size.insulation_mm) if size.insulation_mm else "—"
    return u.number(u.METRE.shown(size.length_m), decimals=1), u.BORE.bare(size.bore_mm), sleeve
