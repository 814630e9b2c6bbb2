"""Counting pages before they are set, and avoiding a last page that is nearly empty."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from reportlab.platypus import CondPageBreak, Flowable, PageBreak

from .paragraph import Paragraph
from .ruled_table import RuledTable

LEAST_FILL = 0.3
"""Of a page's height."""
_LEAST_SCALE = 0.87
_LOST_AT_A_SPLIT_PT = 70
"""A repeated title and head, and the rows that are kept together."""


def height_of(flowable: Flowable, width: float) -> float:
    if isinstance(flowable, CondPageBreak):
        return 0.0
    spaces = flowable.getSpaceBefore() + flowable.getSpaceAfter()
    return flowable.wrap(width, math.inf)[1] + spaces


def most_pages(story: Iterable[Flowable], width: float, height: float) -> int:
    """An upper estimate, for a story that begins a page and has no page break."""
    pages, room = 1, height
    for flowable in story:
        need = height_of(flowable, width)
        if isinstance(flowable, RuledTable | Paragraph):
            while need > room:
                pages, need, room = pages + 1, need - room + _LOST_AT_A_SPLIT_PT, height
        elif (flowable.height if isinstance(flowable, CondPageBreak) else need) > room:
            pages, room = pages + 1, height
        room -= need
    return pages


class _Stack(Flowable):
    """Flowables one under another on one page, scaled down if they are too tall for it."""

    def __init__(self, story: Sequence[Flowable], width: float, height: float) -> None:
        super().__init__()
        self.story = [each for each in story if not isinstance(each, CondPageBreak)]
        self.natural = sum(height_of(each, width) for each in self.story)
        self.natural -= self.story[0].getSpaceBefore()
        self.width, self.height = width, min(height - 1, self.natural)

    def draw(self) -> None:
        scale, y = self.height / self.natural, self.natural + self.story[0].getSpaceBefore()
        self.canv.scale(scale, scale)
        for flowable in self.story:
            y -= height_of(flowable, self.width)
            flowable.drawOn(self.canv, 0, y + flowable.getSpaceAfter())


def _run(story: Iterable[Flowable], height: float) -> Iterator[Flowable]:
    """Up to the next page break, or the next chapter that asks for a page of its own."""

    def goes_on(flowable: Flowable) -> bool:
        whole_page = isinstance(flowable, CondPageBreak) and flowable.height >= height - 1
        return not (whole_page or isinstance(flowable, PageBreak))

    return takewhile(goes_on, story)


def even_out(story: list[Flowable], width: float, height: float) -> None:
    """At the top of a page: a run that would spill a few lines is scaled, or broken earlier."""
    run, heights = [], []
    for flowable in _run(story, height):
        run.append(flowable)
        heights.append(height_of(flowable, width))
        if sum(heights) > (1 + LEAST_FILL) * height:
            return
    if (total := sum(heights)) < (1 - LEAST_FILL) * height or len(run) < 2:
        return
    if total * _LEAST_SCALE <= height:
        story[: len(run)] = [_Stack(run, width, height)]
        return
    room = total - LEAST_FILL * height
    at = next(at for at in range(len(run)) if sum(heights[: at + 1]) > room)
    room -= sum(heights[:at])
    parts = run[at].split(width, room) if isinstance(run[at], RuledTable) else []
    if len(parts) > 1:
        breaks = [] if isinstance(parts[1], PageBreak) else [PageBreak()]
        story[at : at + 1] = [parts[0], *breaks, *parts[1:]]
        return
    # A heading and its opening lines go with what they head.
    while at and isinstance(run[at - 1], Paragraph | CondPageBreak):
        at -= 1
    if LEAST_FILL * height < sum(heights[:at]) and sum(heights[at:]) < height:
        story.insert(at, PageBreak())
