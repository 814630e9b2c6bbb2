"""For the logistician: power, fuel and the manifest."""

from ....language import _
from ....sizing.packing import packing_list
from ...figures.sheet import titled
from ...wording.manifest import Line, manifest, power_and_fuel
from ..blocks import Story, bold, heading, joined, table, text
from ..context import Report
from .fitting import unbroken
from .heater_table import is_listed_in_full, module_table
from .stock import stock_section


def chapter(report: Report) -> Story:
    story = [
        *_power_and_fuel(report),
        *stock_section(report.design, report.width),
        *_manifest(report),
    ]
    if not is_listed_in_full(report.design):
        story += [*heading(_("Heaters by module"), 0), module_table(report)]
    return story


def _power_and_fuel(report: Report) -> Story:
    needs = power_and_fuel(report.design, report.runs_over_time)
    if not (rows := [(need.name, bold(need.amount), "", need.basis) for need in needs]):
        return []
    return [
        *heading(_("Power and fuel"), 0),
        table(None, rows, (24, 13, 2, 61), report.width, (1,)),
    ]


def _row(line: Line) -> list[object]:
    mass, volume = (
        amount.unit.bare(amount.value, amount.digits) for amount in (line.mass, line.volume)
    )
    if line.quantity is None:
        return ["", bold(line.name), line.detail, "", bold(mass), bold(volume)]
    detail = line.detail
    if line.dangerous:
        mark = bold("◆\u00a0" + _("Dangerous goods: {mark}").format(mark=line.dangerous))
        detail = joined(detail, mark, between="\n")
    return ["☐", line.name, detail, line.quantity, mass, volume]


def _manifest(report: Report) -> Story:
    lines = list(manifest(packing_list(report.design)))
    head = (
        "",
        _("Item"),
        _("Specification"),
        _("Quantity"),
        titled(_("Mass"), lines[-1].mass.unit),
        titled(_("Packed"), lines[-1].volume.unit),
    )
    caveat = _(
        "Packed volumes are assumed, and so are masses, spares and safety stock where the inputs "
        "do not give them. Have the carrier confirm the dangerous goods."
    )
    rows, title = list(map(_row, lines)), _("Manifest")
    shares = unbroken(head, rows, (3, 22.5, 53, 8.5, 6, 7), report.width)
    listed = table(head, rows, shares, report.width, (3, 4, 5), True, title)
    return [*heading(title, 0), text(caveat, "small"), listed]
