"""The probability of reaching the set point, and the main sources of uncertainty."""

from typing import TYPE_CHECKING

from ....language import _
from ....sizing.design import Design
from ...wording import chance as words
from ..blocks import Story, heading, table, text

if TYPE_CHECKING:
    from ....studies.chance import Risk


def chance_chapter(design: Design, risk: "Risk", width: float) -> Story:
    if not risk.converged:  # page 1 says so
        return []
    story = [
        *heading(_("Chance of holding"), 0, 220),
        *map(text, words.advice_sentences(risk)),
    ]
    if len(design.modules) > 1:
        rows = words.module_rows(design, risk)
        story.append(table(words.module_head(), rows, (34, 18, 18, 30), width, (1, 2, 3)))
    if drivers := words.driver_rows(design, risk):
        story += [
            *heading(_("Where the doubt comes from"), 1, 120),
            table(words.driver_head(), drivers, (34, 44, 22), width, (2,)),
        ]
    return [*story, text(words.method_note(risk), "small")]
