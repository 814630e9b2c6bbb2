"""The packing list."""

from .... import units as u
from ....language import _
from ....sizing.packing import packing_list
from ..blocks import Story, bold, heading, table, text
from ..context import Report
from .front import is_listed_in_full, module_table


def chapter(report: Report) -> Story:
    packing = packing_list(report.design)
    rows: list[list[object]] = []
    for items, label, mass in (
        (packing.hardware, _("Dry mass"), packing.dry_kg),
        (packing.liquids, _("Filled mass"), packing.filled_kg),
        (packing.supplies, "", 0.0),
    ):
        for item in items:
            quantity, weight = item.unit(item.quantity), u.KILOGRAM(item.mass_kg)
            rows.append(["☐", item.name, item.specification, quantity, weight])
        if label and items:
            rows.append(["", bold(label), "", "", bold(u.KILOGRAM(mass))])
    head = ("", _("Item"), _("Specification"), _("Quantity"), _("Mass"))
    story = [
        *heading(_("Packing list"), 0),
        text(
            _(
                "Masses, spares and safety stock are assumed, where the inputs do not give them. "
                "The filled mass is everything but the shelters and the fuel, and packs into "
                "about {volume}. Have the carrier confirm the dangerous-goods marks."
            ).format(volume=u.CUBIC_METRE(packing.packed_m3, 2)),
            "small",
        ),
        table(head, rows, (3, 29, 44, 13, 11), report.width, (3, 4)),
    ]
    if not is_listed_in_full(report.design):
        story += [*heading(_("Heaters by module")), module_table(report)]
    return story
