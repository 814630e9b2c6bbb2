"""For the logistician: power, fuel and the packing list."""

from collections.abc import Callable, Iterable

from .... import units as u
from ....language import _
from ....sizing.packing import Item, PackingList, packing_list
from ...figures.sheet import titled
from ...wording.logistics import limit_rows, load_line, money, not_counted, task_rows
from ...wording.manifest import Line, manifest, power_and_fuel
from ..blocks import Story, bold, heading, in_columns, joined, table, text
from ..context import Report
from .fitting import unbroken
from .heater_table import is_listed_in_full, module_table
from .stock import stock_section


def chapter(report: Report) -> Story:
    packing = packing_list(report.design)
    story = [
        *_load(report, packing),
        *_power_and_fuel(report),
        *stock_section(report.design, report.width),
        *_manifest(report, packing),
        *_rigging(report, packing),
    ]
    return [*story, *_heaters_by_module(report)]


def short_chapter(report: Report) -> Story:
    """What to obtain, unless the hospital is built already."""
    if report.design.project.locked:
        return _heaters_by_module(report)
    packing = packing_list(report.design)
    return [
        *_load(report, packing),
        *_manifest(report, packing),
        *_heaters_by_module(report),
    ]


def _heaters_by_module(report: Report) -> Story:
    if is_listed_in_full(report.design):
        return []
    return [*heading(_("Heaters by module"), 0), module_table(report)]


def _load(report: Report, packing: PackingList) -> Story:
    story = [
        *heading(_("Load to transport"), 0),
        text(load_line(packing)),
        text(not_counted(), "small"),
    ]
    if rows := list(limit_rows(report.design, packing)):
        head = ("", _("Need"), _("Your limit"), "")
        story.append(table(head, rows, (34, 20, 20, 26), report.width, (1, 2, 3)))
    return story


def _rigging(report: Report, packing: PackingList) -> Story:
    head = (_("Task"), _("Count"), _("Minutes each"), _("Hours"))
    whole = bold(u.number(sum(packing.task_hours.values()), decimals=1))
    rows = in_columns([*task_rows(packing), (bold(_("Total")), "", "", whole)], 2)
    shares = unbroken((*head, "", *head), rows, (31, 6, 7, 6, 1, 31, 6, 7, 6), report.width)
    basis = _(
        "The minutes are assumed unless you entered them. The crew shares the work "
        "evenly and does not rest. Pitching the shelters and warming them up are not "
        "included."
    )
    return [
        *heading(_("Hours to rig"), 0, 160),
        text(f"{_('The hours are person-hours.')} {basis}", "small"),
        table((*head, "", *head), rows, shares, report.width, (1, 2, 3, 6, 7, 8)),
    ]


def _power_and_fuel(report: Report) -> Story:
    needs = power_and_fuel(report.design, report.runs_over_time)
    if not (rows := [(need.name, bold(need.amount), "", need.basis) for need in needs]):
        return []
    return [
        *heading(_("Power and fuel"), 0),
        table(None, rows, (24, 13, 2, 61), report.width, (1,)),
    ]


def _row(line: Line, extra: Iterable[Callable[[Item], str]]) -> list[object]:
    more = [cell(line.item) if line.item else "" for cell in extra]
    mass, volume = (
        amount.unit.bare(amount.value, amount.digits) for amount in (line.mass, line.volume)
    )
    if line.quantity is None:
        return ["", bold(line.name), line.detail, "", *more, bold(mass), bold(volume)]
    detail = line.detail
    if line.dangerous:
        mark = bold("◆\u00a0" + _("Dangerous goods: {mark}").format(mark=line.dangerous))
        detail = joined(detail, mark, between="\n")
    return ["☐", line.name, detail, line.quantity, *more, mass, volume]


def _manifest(report: Report, packing: PackingList) -> Story:
    """Have, to obtain and cost get columns only where the user has entered any."""
    lines = list(manifest(packing))
    extra: dict[str, Callable[[Item], str]] = {}
    if any(item.have for item in packing.items):
        extra[_("Have")] = lambda item: item.unit.bare(item.have)
        extra[_("To obtain")] = lambda item: item.unit.bare(item.to_obtain)
    if packing.cost is not None:
        extra[_("Cost")] = lambda item: "" if item.cost is None else money(packing, item.cost)
    head = (
        "",
        _("Item"),
        _("Specification"),
        _("Need") if extra else _("Quantity"),
        *extra,
        titled(_("Mass"), lines[-1].mass.unit),
        titled(_("Packed"), lines[-1].volume.unit),
    )
    caveat = _(
        "Packed volumes are assumed, and so are masses, spares and safety stock where the inputs "
        "do not give them. Have the carrier confirm the dangerous goods."
    )
    rows, title = [_row(line, extra.values()) for line in lines], _("Packing list")
    widths = (3, 22.5, 53 - 7 * len(extra), 8.5, *[7] * len(extra), 6, 7)
    shares = unbroken(head, rows, widths, report.width)
    listed = table(head, rows, shares, report.width, tuple(range(3, len(head))), True, title)
    return [*heading(title, 0), text(caveat, "small"), listed]
