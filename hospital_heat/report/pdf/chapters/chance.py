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
        *heading(_("Main sources of uncertainty"), 0, 180),
        *map(text, words.advice_sentences(risk)),
    ]
    if drivers := words.driver_rows(design, risk):
        story.append(table(words.driver_head(), drivers, (30, 44, 26), width, (2,)))
    return [*story, text(words.method_note(risk), "small")]
