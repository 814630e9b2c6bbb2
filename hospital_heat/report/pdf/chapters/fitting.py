"""Fitting a page's worth to one page, and a table's columns to words in any language."""

import math
from collections.abc import Callable, Iterable, Sequence

from reportlab.platypus import Flowable

from ...lettering.shaping import width_of
from ..blocks import STYLES, Markup
from ..ruled_table import PADDING

_STEP_PERCENT = 4
_WIDEST_WORD = 0.3
"""Of a table's width. A longer word would starve the other columns."""


class ScaleToFit(Flowable):
    """As large as its room allows. What is scaled down is built wider, so it keeps its margins."""

    def __init__(
        self, build: Callable[[float], Flowable], width: float, height: float, largest_percent: int
    ) -> None:
        super().__init__()
        for percent in range(largest_percent, 0, -_STEP_PERCENT):
            self.scale = percent / 100
            self.body = build(width / self.scale)
            self.width = width
            self.height = self.scale * self.body.wrap(width / self.scale, math.inf)[1]
            if self.height <= height:
                break

    def draw(self) -> None:
        self.canv.scale(self.scale, self.scale)
        self.body.drawOn(self.canv, 0, 0)


def longest_word(cells: Iterable[object], style: str) -> float:
    """In points. Marked-up text is left to its column's share."""
    font, size = STYLES[style].fontName, STYLES[style].fontSize
    words = {word for it in cells if not isinstance(it, Markup) for word in str(it).split(" ")}
    return max((size * width_of(word, font) for word in words), default=0.0)


def widened(shares: Sequence[float], needs: Sequence[float], width: float) -> list[float]:
    """Columns that need more than their share take it from those with room to spare.

    >>> widened([1, 1, 2], [40, 10, 20], 100)
    [40.0, 20.0, 40.0]
    """
    widths = (width * share / sum(shares) for share in shares)
    spares = [max(0.0, each - need) for each, need in zip(widths, needs, strict=True)]
    kept = max(0.0, width - sum(needs)) / (sum(spares) or 1.0)
    return [need + kept * spare for need, spare in zip(needs, spares, strict=True)]


def unbroken(
    head: Sequence[object], rows: Sequence[Sequence[object]], shares: Sequence[float], width: float
) -> list[float]:
    """Shares at which no word or number breaks, but for an overlong name, which wraps."""
    needs = [
        max(longest_word([title], "head"), longest_word(cells, "cell")) + 3 * PADDING + 0.5
        for title, *cells in zip(head, *rows, strict=True)
    ]
    limits = (width * max(_WIDEST_WORD, share / sum(shares)) for share in shares)
    return widened(shares, list(map(min, needs, limits)), width)
