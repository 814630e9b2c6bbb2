"""Where a plan's texts go: in or beside their pieces, clear of hoses and of one another."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetrics, QPolygonF

_SAMPLE_PX, _CLEAR_PX = 3.0, 2.0
_MOST_SAMPLES = 400
"""Of one straight piece, which may run far outside a zoomed view."""
_SHARES = (0.0, 0.33, -0.33, 0.67, -0.67, 1.0, -1.0)
_STEPS = (0.0, 0.75, -0.75, 1.25, -1.25, 2.0, -2.0)
_COST_OF_OVERLAP = 50


def fitted(lines: Sequence[str], metrics: QFontMetrics, width: int, most: int) -> list[str]:
    """Wrapped if that takes at most `most` lines, so that "Ward 2" keeps its number."""
    wrapped: list[str] = []
    for first, *words in (line.split(" ") for line in lines):
        wrapped.append(first)
        for word in words:
            if metrics.horizontalAdvance(f"{wrapped[-1]} {word}") < width:
                wrapped[-1] += f" {word}"
            else:
                wrapped.append(word)
    return [_shortened(it, metrics, width) for it in (wrapped if len(wrapped) <= most else lines)]


def _shortened(line: str, metrics: QFontMetrics, width: int) -> str:
    """A temperature loses its unit before it loses a digit."""
    figure, _space, unit = line.rpartition("\xa0")
    if unit.startswith("°") and metrics.horizontalAdvance(line) >= width:
        line = figure
    return metrics.elidedText(line, Qt.TextElideMode.ElideRight, width)


def _centred(size: QSizeF, box: QRectF) -> QRectF:
    place = QRectF(QPointF(), size)
    place.moveCenter(box.center())
    return place


class LabelPlacer:
    """All in pixels. Labels that are placed first get the better places."""

    def __init__(self, hoses: Sequence[QPolygonF]) -> None:
        legs = [np.empty((0, 2))]
        for hose in hoses:
            for start, end in pairwise((point.x(), point.y()) for point in hose.toList()):
                length = abs(end[0] - start[0]) + abs(end[1] - start[1])
                legs.append(
                    np.linspace(start, end, min(2 + int(length / _SAMPLE_PX), _MOST_SAMPLES))
                )
        self._xs, self._ys = np.concatenate(legs).T
        self.placed: list[QRectF] = []

    def pin(self, size: QSizeF, box: QRectF) -> QRectF:
        """In the middle of `box`, whatever lies there."""
        self.placed.append(_centred(size, box))
        return self.placed[-1]

    def place(self, size: QSizeF, box: QRectF, inside: bool) -> tuple[QRectF, bool]:
        """The nearest place that covers least, and whether it is clear.

        It lies within `box`, or else round its middle.
        """
        middle = _centred(size, box)
        best, least = middle, self._cost(middle, self.placed)
        if least:
            if inside:
                spare_x = max(0.0, (box.width() - size.width()) / 2 - 1)
                spare_y = max(0.0, (box.height() - size.height()) / 2 - 1)
                moves = {(x * spare_x, y * spare_y) for x in _SHARES for y in _SHARES}
            else:
                moves = {(x * size.width(), y * size.height()) for x in _STEPS[:3] for y in _STEPS}
            reach = middle.adjusted(
                -size.width(), -2 * size.height(), size.width(), 2 * size.height()
            )
            near = [other for other in self.placed if other.intersects(reach.united(box))]
            nearest_first = sorted(moves, key=lambda move: (move[0] ** 2 + move[1] ** 2, move))
            for move in nearest_first:
                if (cost := self._cost(place := middle.translated(*move), near)) < least:
                    best, least = place, cost
                if not least:
                    break
        self.placed.append(best)
        return best, not least

    def _cost(self, place: QRectF, others: Sequence[QRectF]) -> int:
        middle = place.center()
        across = np.abs(self._xs - middle.x()) < place.width() / 2 + _CLEAR_PX
        covered = np.abs(self._ys[across] - middle.y()) < place.height() / 2 + _CLEAR_PX
        return int(covered.sum()) + _COST_OF_OVERLAP * sum(map(place.intersects, others))
