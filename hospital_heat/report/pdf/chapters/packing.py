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
            weight = "" if item.mass_kg is None else u.KILOGRAM(item.mass_kg)
            rows.append(["☐", item.name, item.detail, item.unit(item.quantity), weight])
        if label and items:
            rows.append(["", bold(label), "", "", bold(u.KILOGRAM(mass))])
    head = ("", _("Item"), _("Specification"), _("Quantity"), _("Mass"))
    story = [
        *heading(_("Packing list"), 0),
        text(
            _(
                "Masses rest on the assumed figures in the inputs. Small parts are weighed with "
                "their manifold or pump. Shelters, ties, generator, fuel and spare heaters are not."
            ),
            "small",
        ),
        table(head, rows, (3, 29, 44, 13, 11), report.width, (3, 4)),
    ]
    if not is_listed_in_full(report.design):
        story += [*heading(_("Heaters by module")), module_table(report)]
    return story
