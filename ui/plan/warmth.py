"""The map of operative temperature on a module's floor, and its legend."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from hospital_heat import units as u
from hospital_heat.checks.beds import COLD_K, WARM_K
from hospital_heat.language import _
from hospital_heat.layout.walls import Box
from hospital_heat.physics.solid_angle import Floats
from hospital_heat.sizing.comfort import ComfortMap

from ..widgets import theme

_STRONGEST = 0.62
"""Of the full ink, so that text and heaters still stand out."""


def _image(excess_k: Floats) -> QImage:
    """Blue below the set point and orange above it, on a scale that never changes."""
    palette = theme.palette()
    cold, even, warm = (
        np.array([c.red(), c.green(), c.blue()])
        for c in map(QColor, (palette.cold, palette.wash, palette.heat))
    )
    share = _STRONGEST * np.clip(excess_k / COLD_K, -1, 1)[..., None]
    pixels = (even + np.abs(share) * (np.where(share < 0, cold, warm) - even)).astype(np.uint8)
    rows, columns = excess_k.shape
    return QImage(pixels.tobytes(), columns, rows, 3 * columns, QImage.Format.Format_RGB888).copy()


def paint_map(painter: QPainter, felt: ComfortMap, indoor_c: float) -> None:
    """The painter works in metres."""
    box: Box = felt.box
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    area = QRectF(box.left, box.bottom, box.right - box.left, box.top - box.bottom)
    painter.drawImage(area, _image(felt.operative_c - indoor_c))


def paint_legend(painter: QPainter, indoor_c: float) -> None:
    """In the top left corner, which the unfolded walls leave empty."""
    line = painter.fontMetrics().height()
    bar = QRectF(line, 1.7 * line, 7.5 * line, 0.7 * line)
    painter.fillRect(
        bar.adjusted(-0.8 * line, -1.4 * line, line, 1.2 * line), theme.palette().paper
    )
    painter.drawImage(bar, _image(np.linspace(-COLD_K, COLD_K, 49)[None]))
    painter.setPen(QColor(theme.palette().text))
    title = _("Feels like, {unit}").format(unit=u.CELSIUS.label)
    painter.drawText(QRectF(line, 0.5 * line, 20 * line, line), title)
    for excess in (-COLD_K, -WARM_K, 0.0, WARM_K, COLD_K):
        x = bar.center().x() + excess / COLD_K * bar.width() / 2
        painter.drawLine(int(x), int(bar.bottom()) - 3, int(x), int(bar.bottom()) + 1)
        text = u.number(u.CELSIUS.shown(indoor_c + excess), decimals=0)
        painter.drawText(
            QRectF(x - line, bar.bottom() + 1, 2 * line, line), Qt.AlignmentFlag.AlignCenter, text
        )
