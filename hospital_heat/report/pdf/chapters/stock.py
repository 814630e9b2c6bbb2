"""What is owned, what is needed, and how a short stock is shared out."""

from ....language import _
from ....sizing.design import Design
from ....sizing.stock import stock_of
from ...wording.stock import share_head, share_rows, sharing_note, stock_rows
from ..blocks import Story, heading, table, text


def stock_section(design: Design, width: float) -> Story:
    """Empty where no stock is entered."""
    if not (rows := stock_rows(design)):
        return []
    head = _("Heater type"), _("Have"), _("Need"), _("Short")
    story = [*heading(_("Stock")), table(head, rows, (40, 20, 20, 20), width, (1, 2, 3))]
    if shares := share_rows(stock_of(design)):
        story += [
            *heading(_("With only the heaters in stock")),
            table(share_head(), shares, (30, 30, 20, 20), width, (1, 2, 3)),
            text(sharing_note(), "small"),
        ]
    return story
