"""The logistician's part as rows of a spreadsheet, with each figure as the report prints it."""

from ... import units as u
from ...language import _
from ...sizing.packing import packing_list
from ...studies.cache import Studies
from ..wording.logistics import limit_rows, load_line, not_counted
from ..wording.manifest import Line, manifest, power_and_fuel
from ..wording.stock import stock_rows

Cell = str | float | None


def one_line(text: object) -> str:
    """Without the control characters that XML forbids."""
    return " ".join("".join(c if c.isprintable() else " " for c in str(text)).split())


def _printed(amount: u.Amount) -> float | None:
    return u.typed_number(amount.unit.bare(amount.value, amount.digits))


def _row(line: Line) -> list[Cell]:
    quantity, item = line.quantity, line.item
    return [
        one_line(line.name),
        one_line(line.detail),
        _printed(quantity) if quantity else None,
        quantity.unit.label if quantity else None,
        _printed(line.mass),
        _printed(line.volume),
        str(line.dangerous) or None,
        _printed(item.unit(item.have)) if item else None,
        _printed(item.unit(item.to_obtain)) if item else None,
        line.price,
        item.cost if item else None,
        one_line(item.code) if item else None,
    ]


def manifest_rows(studies: Studies) -> list[list[Cell]]:
    """A row with no quantity is a heading or a total."""
    design = studies.reported()
    head: list[Cell] = [
        _("Item"),
        _("Specification"),
        _("Quantity"),
        _("Unit"),
        f"{_('Mass')}, {u.KILOGRAM.label}",
        f"{_('Assumed packed volume')}, {u.CUBIC_METRE.label}",
        _("Dangerous goods"),
        _("Have"),
        _("To obtain"),
        _("Price"),
        _("Cost"),
        _("Item code"),
    ]
    packing = packing_list(design)
    rows = [head, *map(_row, manifest(packing))]
    rows += [[], [_("Load to transport"), one_line(load_line(packing))], [None, not_counted()]]
    rows += [
        [name, f"{need} / {limit}: {left}"]
        for name, need, limit, left in limit_rows(design, packing)
    ]
    if needs := list(power_and_fuel(design, studies.over_time())):
        rows += [[], [_("Power and fuel")]]
        rows += [[it.name, it.basis, _printed(it.amount), it.amount.unit.label] for it in needs]
    if stock := stock_rows(design):
        rows += [[], [_("Stock"), None, _("Have"), _("Need"), _("Short")]]
        rows += [[one_line(name), None, *counts] for name, *counts in stock]
    if not design.holds:
        rows += [[], [_("This design does not meet the requirements. See its report.")]]
    return [[*row, *[None] * (len(head) - len(row))] for row in rows]
