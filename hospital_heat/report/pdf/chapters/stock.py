"""What is owned, what is needed, and how a short stock is shared out."""

from ....language import _
from ....sizing.design import Design
from ....sizing.stock import stock_of
from ...wording.bringing import to_bring
from ...wording.stock import share_head, share_rows, sharing_note
from ..blocks import Story, heading, table, text


def stock_section(design: Design, width: float) -> Story:
    """Empty where no stock is entered."""
    stock = stock_of(design)
    if not stock.lines:
        return []
    head = _("Heater type"), _("Have"), _("Need"), _("Short")
    rows: list[tuple[object, ...]] = [(*line, line.short) for line in stock.lines]
    rows += [
        (line.type, "—", line.with_standby, _("to be ordered"))
        for line in to_bring(design)
        if line.have is None
    ]
    story = [*heading(_("Stock")), table(head, rows, (40, 20, 20, 20), width, (1, 2, 3))]
    if shares := share_rows(stock):
        story += [
            *heading(_("On the stock alone")),
            table(share_head(), shares, (30, 30, 20, 20), width, (1, 2, 3)),
            text(sharing_note(), "small"),
        ]
    return story
