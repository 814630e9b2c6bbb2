"""For the crew's electrician: the one-line diagram."""

from functools import partial

from ....language import _
from ....sizing.power_circuits import power_circuits
from ...figures.power import SUPPLY_ROWS, power_diagram
from ..blocks import Story, figure, heading
from ..context import Report

_ROW_PT, _ROWS_ON_A_PAGE = 28, 20


def chapter(report: Report) -> Story:
    design = report.design
    if not design.loop.source.electric_w:
        return []
    circuits, story = power_circuits(design), Story()
    caption = _(
        "Crosses are circuit breakers, and squares are distribution boards. Each power is with "
        "everything on. Have an electrician size the cables and breakers for the local voltage "
        "and for the motors' starting current, and test the earthing before use."
    )
    for first in range(0, len(circuits), _ROWS_ON_A_PAGE):
        shown = circuits[first : first + _ROWS_ON_A_PAGE]
        height = _ROW_PT * (len(shown) + SUPPLY_ROWS * (not first))
        draw = partial(power_diagram, design=design, circuits=shown, is_first=not first)
        words = caption if shown[-1] is circuits[-1] else _("The diagram continues below.")
        story += [] if first else heading(_("Power supply"), 0, height + 70)
        story.append(figure(draw, words, report.width, height))
    return story
