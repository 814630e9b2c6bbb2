"""Each module's heaters, for page 1 and for the logistician."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from .... import units as u
from ....language import _
from ....sizing.comfort import bed_temperatures
from ....sizing.design import Design
from ....sizing.off_loop import standby_air_heater
from ....sizing.results import HeaterDesign, ModuleDesign
from ...figures.sheet import shortened
from ...wording.counts import KIND_TITLES, counts_by_kind, kinds_in_use
from ...wording.structure import setting_phrase, settling_sentence
from ...wording.summary import (
    can_reach,
    group_phrase,
    group_remarks,
    output_of,
)
from ..blocks import (
    Story,
    bold,
    in_columns,
    joined,
    quiet,
    table,
    text,
)
from ..context import Report, title_of
from .fitting import unbroken

_MOST_ROWS, _MOST_LETTERS, _MOST_LISTED = 10, 400, 48


def module_table(report: Report) -> Flowable:
    design, rows = report.design, list[list[object]]()
    kinds = kinds_in_use(design.modules)
    felt = [_bed_temperature_range(alike[0]) for alike in design.alike]
    beds = int(any(felt))

    def counted(modules: Sequence[ModuleDesign]) -> list[object]:
        counts = {kind: str(count) for kind, count in counts_by_kind(modules).items() if count}
        if standby := sum(bool(standby_air_heater(design.project.source, m)) for m in modules):
            counts["air"] += f"\u00a0+\u00a0{standby}"
        return [bold(counts[kind]) if kind in counts else "—" for kind in kinds]

    for alike, feels in zip(design.alike, felt, strict=True):
        module, name = alike[0], title_of(alike, None)
        each = quiet(_("each of {count}").format(count=len(alike)))
        lines = [_group_line(design, module, group) for group in module.heaters]
        about = f"{_fabric(module)} {settling_sentence(design, module)}".strip()
        rows.append(
            [
                joined(name, each, between="\n") if len(alike) > 1 else name,
                *counted([module]),
                "",
                joined(*lines, quiet(about), between="\n"),
                _thermostat(module),
                can_reach(module),
                *[feels or "—"] * beds,
            ]
        )
    if several := len(design.modules) > 1:
        rows.append([bold(_("Total")), *counted(design.modules), *[""] * (4 + beds)])
    head = (
        _("Module"),
        *(_(KIND_TITLES[kind]) for kind in kinds),
        "",
        _("Output of each"),
        _("Thermostat"),
        _("Can reach"),
        *[_("Beds feel like")] * beds,
    )
    usual = (19, *[9.5] * len(kinds), 1.5, 46, 13, 11.5, *[14.5] * beds)
    shares = unbroken(head, [("", *row[1:]) for row in rows], usual, report.width)
    numeric = (*range(1, len(kinds) + 1), *range(len(kinds) + 3, len(head)))
    return table(head, rows, shares, report.width, numeric, total=several)


def _thermostat(module: ModuleDesign) -> object:
    """With the set point under it, where it is raised to keep the beds warm."""
    if module.module.is_unheated:
        return "—"
    setting, set_point = u.CELSIUS(module.thermostat_c), u.CELSIUS(module.module.indoor_c)
    if str(setting) == str(set_point):
        return setting
    words = _("raised from {set_point}").format(set_point=set_point)
    return joined(bold(setting), quiet(words), between="\n")


def _group_line(design: Design, module: ModuleDesign, group: HeaterDesign) -> str:
    output = f"{group.count} × {output_of(group)}"
    line = _("{subject}: {text}").format(subject=output, text=shortened(group_phrase(group), 50))
    return ", ".join((line, *group_remarks(design, module, group)))


def _bed_temperature_range(module: ModuleDesign) -> str:
    """From the coldest to the warmest."""
    if not (felt := [bed.operative_c for bed in bed_temperatures(module)]):
        return ""
    low, high = u.CELSIUS.bare(min(felt)), u.CELSIUS(max(felt))
    return str(high) if low == u.CELSIUS.bare(high.value) else f"{low}…{high}"


def _fabric(module: ModuleDesign) -> str:
    given = module.module
    if not module.model.room.surfaces:
        return _("From an entered specific loss")
    envelope = given.envelope_m2k_w or given.layers
    floor = given.floor_m2k_w or given.floor_layers
    builds = _("Walls: {walls}. Floor: {floor}.").format(
        walls=u.RESISTANCE(given.envelope_resistance) if envelope else given.envelope_name,
        floor=u.RESISTANCE(given.floor_resistance) if floor else given.floor_name,
    )
    if given.added_liner:
        builds += " " + _("Added inside: {fabric}.").format(fabric=_(given.added_liner.label))
    return f"{setting_phrase(given)} {builds}".strip()


def is_listed_in_full(design: Design) -> bool:
    letters = sum(len(str(title_of(alike, None))) for alike in design.alike)
    return len(design.alike) <= _MOST_ROWS and (letters <= _MOST_LETTERS or not design.modules[1:])


def heaters_in_brief(report: Report) -> Story:
    design = report.design
    if is_listed_in_full(design):
        return [module_table(report)]
    story: Story = []
    if len(design.modules) <= _MOST_LISTED:
        kinds = kinds_in_use(design.modules)
        rows = [
            (shortened(module.name, 18), bold(" / ".join(str(counts[kind]) for kind in kinds)))
            for module in design.modules
            for counts in [counts_by_kind([module])]
        ]
        shares = ((19, 1.5 + 4 * len(kinds), 2) * 4)[:-1]
        story.append(text(" / ".join(_(KIND_TITLES[kind]) for kind in kinds), "small"))
        story.append(table(None, in_columns(rows, 4), shares, report.width, (1, 4, 7, 10)))
    outputs = [
        group.output_w for module in design.modules for group in module.heaters if group.count
    ] or [0.0]
    words = _(
        'Each heater gives {low} to {high}. The table "Heaters by module" lists every module.'
    )
    return [*story, text(words.format(low=u.WATT(min(outputs)), high=u.WATT(max(outputs))))]
