"""Paints a figure's marks into an image. Any thread may do so."""

from functools import lru_cache

import uharfbuzz
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QImage,
    QPaintDevice,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QTransform,
)

from hospital_heat.report.figures.marks import Lettering, Shape
from hospital_heat.report.figures.sheet import Sheet
from hospital_heat.report.fonts import harfbuzz_font
from hospital_heat.report.lettering.shaping import shaped


@lru_cache(2048)
def _glyph(font: str, number: int) -> QPainterPath:
    """In ems. From the report's own fonts, so that a name looks here as it will in print."""
    path, face = QPainterPath(), harfbuzz_font(font)
    strokes = uharfbuzz.DrawFuncs()
    strokes.set_move_to_func(lambda x, y, _data: path.moveTo(x, y))
    strokes.set_line_to_func(lambda x, y, _data: path.lineTo(x, y))
    strokes.set_quadratic_to_func(lambda a, b, x, y, _data: path.quadTo(a, b, x, y))
    strokes.set_close_path_func(lambda _data: path.closeSubpath())
    face.draw_glyph(number, strokes, None)
    return QTransform.fromScale(1 / face.face.upem, 1 / face.face.upem).map(path)


@lru_cache(1024)
def _line(text: str, font: str) -> QPainterPath:
    path, x = QPainterPath(), 0.0
    path.setFillRule(Qt.FillRule.WindingFill)
    for glyph in shaped(text, font):
        path.addPath(
            _glyph(glyph.font, glyph.number).translated(x + glyph.x_offset, glyph.y_offset)
        )
        x += glyph.advance
    return path


def _paint_lettering(painter: QPainter, lettering: Lettering, scale: float) -> None:
    # On whole pixels, where it is sharpest.
    painter.translate(round(lettering.x * scale) / scale, round(lettering.y * scale) / scale)
    painter.rotate(90 if lettering.upright else 0)
    painter.scale(lettering.size, lettering.size)
    painter.fillPath(_line(lettering.text, lettering.font), QColor(lettering.colour))


def _paint_shape(painter: QPainter, shape: Shape) -> None:
    if box := shape.clip:
        painter.setClipRect(QRectF(QPointF(box.left, box.bottom), QPointF(box.right, box.top)))
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for outline in shape.outlines:
        path.addPolygon(QPolygonF([QPointF(x, y) for x, y in outline]))
        if shape.closed:
            path.closeSubpath()
    if shape.fill:
        fill = QColor(shape.fill)
        fill.setAlphaF(shape.opacity)
        painter.fillPath(path, fill)
    if shape.pen:
        pen = QPen(QColor(shape.pen.colour), shape.pen.width)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        if shape.pen.dashes:
            pen.setDashPattern(shape.pen.dashes)
        painter.strokePath(path, pen)


def image_of(sheet: Sheet, scale: float) -> QImage:
    """`scale` is in pixels a point."""
    size = round(sheet.width * scale), round(sheet.height * scale)
    image = QImage(*size, QImage.Format.Format_RGB32)
    image.fill(QColor(sheet.palette.paper))
    paint(sheet, image, scale)
    return image


def paint(sheet: Sheet, device: QPaintDevice, scale: float) -> None:
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(0, device.height())
        painter.scale(scale, -scale)
        painter.fillRect(QRectF(0, 0, sheet.width, sheet.height), QColor(sheet.palette.paper))
        for mark in sheet.marks:
            painter.save()
            if isinstance(mark, Lettering):
                _paint_lettering(painter, mark, scale)
            else:
                _paint_shape(painter, mark)
            painter.restore()
