"""A plan to scale, whose pieces can be chosen, dragged, and moved by keyboard."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QPolygonF,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from hospital_heat.report.colours import Palette

from ..figures.view import STALE_OPACITY
from ..widgets import theme
from .labels import LabelPlacer, fitted

Point = tuple[float, float]
Key = tuple[str | int, ...]
_ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
_DRAG_START_PX = 4
_REACH_PX = 5
_MARGIN_PX = 26


@dataclass(frozen=True)
class Piece:
    """Lengths are in metres, with y upward. Colours are the names of inks."""

    points: Sequence[Point]
    fill: str = ""
    line: str = "text"
    text: str = ""
    text_color: str = "text"
    key: Key = ()
    """Empty for what cannot be chosen."""
    dashed: bool = False
    closed: bool = True
    width: float = 1.2
    """Of its line, in pixels."""
    is_hose: bool = False
    """Texts keep clear of it."""
    is_tag: bool = False
    """Its text names the hose that it lies on, so it stays there."""

    @property
    def middle(self) -> Point:
        xs, ys = zip(*self.points, strict=True)
        return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


class _Picture(NamedTuple):
    pieces: Sequence[Piece]
    look: tuple[object, ...]
    """All else that it depends on."""
    picture: QPixmap


class Label(NamedTuple):
    piece: Piece
    text: str
    box: QRectF
    """In pixels."""
    upright: bool
    on_badge: bool


class Canvas(QWidget):
    """Subclasses say where a piece would land (`landing`) and put it there (`move_piece`)."""

    chose = Signal()
    STEP_M = 0.05
    ROOM_M = 0.0
    """Around all pieces, to move them into."""

    def __init__(self, name: str) -> None:
        super().__init__(accessibleName=name)
        self.pieces: list[Piece] = []
        self.chosen: Key = ()
        self.fresh = False
        self._view: QRectF | None = None
        self._press: tuple[QPointF, Piece | None, QRectF] | None = None
        self._ghost: Sequence[Point] = ()
        self.labels: list[Label] = []
        """As they were last painted."""
        self._kept: _Picture | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._whole = QRectF(0, 0, 1, 1)
        self.setMinimumSize(300, 240)

    def landing(self, key: Key, middle: Point, snap: bool) -> Sequence[Point]:
        """The outline that the piece would have, were it dropped with its middle there."""
        raise NotImplementedError

    def move_piece(self, key: Key, middle: Point, snap: bool) -> None:
        raise NotImplementedError

    def nudge(self, key: Key, by: Point) -> None:
        raise NotImplementedError

    def dragging(self, key: Key, middle: Point, snap: bool) -> None:
        """The piece is held there, and not yet dropped."""

    def drag_undone(self) -> None:
        """The drag ended, and changed nothing."""

    def painted_pieces(self) -> Sequence[Piece]:
        return self.pieces

    def paint_ground(self, painter: QPainter) -> None:
        """Over the first piece and under the rest, in metres. It changes only with the pieces."""

    def show_pieces(self, pieces: list[Piece]) -> None:
        self.pieces, self.fresh, self._ghost = pieces, True, ()
        self._whole = QRectF(0, 0, 1, 1)
        if points := [point for piece in pieces for point in piece.points]:
            xs, ys = zip(*points, strict=True)
            self._whole = QRectF(QPointF(min(xs), min(ys)), QPointF(max(xs), max(ys)))
        self.update()

    def mark_stale(self) -> None:
        self.fresh = False
        self.update()

    def choose(self, key: Key) -> None:
        self.chosen = key
        self.chose.emit()
        self.update()

    def fit(self) -> None:
        self._view = None
        self.update()

    def hold_view(self) -> None:
        """So that the plan does not jump when a piece has moved."""
        self._view = self.view()

    def view(self) -> QRectF:
        room = self.ROOM_M
        return self._view or self._whole.adjusted(-room, -room, room, room)

    def transform(self) -> QTransform:
        view, room = (
            self.view(),
            self.rect().adjusted(_MARGIN_PX, _MARGIN_PX, -_MARGIN_PX, -_MARGIN_PX),
        )
        scale = min(room.width() / view.width(), room.height() / view.height())
        moved = QTransform().translate(self.width() / 2, self.height() / 2).scale(scale, -scale)
        return moved.translate(-view.center().x(), -view.center().y())

    def pixel(self, point: Point) -> QPointF:
        return self.transform().map(QPointF(*point))

    def _piece_at(self, pixel: QPointF) -> Piece | None:
        transform, reach = self.transform(), QPointF(_REACH_PX, _REACH_PX)
        shapes = [(p, _polygon(p.points, transform)) for p in reversed(self.pieces) if p.key]
        shapes.sort(key=lambda pair: pair[0].key != self.chosen)  # it may lie under another
        inside = (p for p, shape in shapes if shape.containsPoint(pixel, Qt.FillRule.OddEvenFill))
        near = QPolygonF(QRectF(pixel - reach, pixel + reach))
        return next(inside, None) or next(
            (p for p, shape in shapes if shape.intersects(near)), None
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = theme.palette()
        with QPainter(self) as painter:
            painter.setOpacity(1.0 if self.fresh else 2 * STALE_OPACITY)
            painter.drawPixmap(0, 0, self._picture(palette))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for piece in self.painted_pieces() if self.chosen else ():
                if piece.key == self.chosen:
                    self._highlight(painter, piece, palette)
            painter.setOpacity(1.0)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(QColor(palette.cold if self.hasFocus() else palette.faint))
            painter.drawRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5))

    def _highlight(self, painter: QPainter, piece: Piece, palette: Palette) -> None:
        shape = _polygon(self._ghost or piece.points, self.transform())
        painter.setPen(_pen("cold", 3, False, palette))
        painter.drawPolygon(shape)
        for each in () if self._ghost else self.labels:
            if each.piece is piece:  # on a thin piece, the outline would strike it out
                _write(painter, each, palette)

    def _picture(self, palette: Palette) -> QPixmap:
        """It is kept, so that choosing or dragging a piece costs only its outline."""
        pieces, ratio, transform = self.painted_pieces(), self.devicePixelRatioF(), self.transform()
        look = self.size(), ratio, transform, palette, self.font()
        if self._kept and self._kept.pieces is pieces and self._kept.look == look:
            return self._kept.picture
        picture = QPixmap(self.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(QColor(palette.paper))
        with QPainter(picture) as painter:
            painter.setFont(self.font())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            shapes = [(piece, _polygon(piece.points, transform)) for piece in pieces]
            for piece, shape in shapes:
                _paint(painter, piece, shape, palette)
                if piece is pieces[0]:
                    painter.save()
                    painter.setTransform(transform, True)
                    self.paint_ground(painter)
                    painter.restore()
            placer = LabelPlacer([shape for piece, shape in shapes if piece.is_hose])
            self.labels = [
                _label(piece, shape.boundingRect(), painter.fontMetrics(), placer)
                for piece, shape in sorted(shapes, key=lambda pair: not pair[0].is_tag)
                if piece.text
            ]
            for each in self.labels:
                _write(painter, each, palette)
        self._kept = _Picture(pieces, look, picture)
        return picture

    def mousePressEvent(self, event: QMouseEvent) -> None:
        piece = (
            self._piece_at(event.position())
            if event.button() == Qt.MouseButton.LeftButton
            else None
        )
        self._press = (event.position(), piece, self.view())
        if piece:
            self.choose(piece.key)

    def _shift(self, event: QMouseEvent) -> Point | None:
        """How far the drag has gone, in metres; None while it is still a click."""
        if self._press is None:
            return None
        moved, scale = event.position() - self._press[0], self.transform().m11()
        if moved.manhattanLength() < _DRAG_START_PX and not self._ghost:
            return None
        return moved.x() / scale, -moved.y() / scale

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._press and (shift := self._shift(event)):
            _start, piece, view = self._press
            if piece is None:
                self._view = view.translated(-shift[0], -shift[1])
            elif self.fresh:
                held = (piece.key, _plus(piece.middle, shift), _snaps(event))
                self._ghost = self.landing(*held)
                self.dragging(*held)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        shift, piece = self._shift(event), self._press[1] if self._press else None
        self._press = None
        if piece and shift and self.fresh and piece in self.pieces:
            self.hold_view()
            self.move_piece(piece.key, _plus(piece.middle, shift), _snaps(event))
        if self.fresh:  # otherwise the outline stays until the new design arrives
            self._ghost = ()
            self.drag_undone()
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        view, factor = self.view(), 0.85 ** (event.angleDelta().y() / 120)
        about = self.transform().inverted()[0].map(event.position())
        if 0.5 < view.width() * factor < 20_000:
            self._view = QRectF(about + (view.topLeft() - about) * factor, view.size() * factor)
            self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, keys = Qt.Key(event.key()), [piece.key for piece in self.pieces if piece.key]
        if key in _ARROWS and self.chosen:
            step = self.STEP_M * (
                10 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
            )
            self.hold_view()
            self.nudge(self.chosen, (step * _ARROWS[key][0], step * _ARROWS[key][1]))
        elif key in (Qt.Key.Key_Space, Qt.Key.Key_PageDown, Qt.Key.Key_PageUp) and keys:
            at = keys.index(self.chosen) if self.chosen in keys else -1
            self.choose(keys[(at + (-1 if key == Qt.Key.Key_PageUp else 1)) % len(keys)])
        elif key == Qt.Key.Key_Home:
            self.fit()
        elif key == Qt.Key.Key_Escape:
            self._press, self._ghost = None, ()
            self.drag_undone()
            self.update()
        else:
            super().keyPressEvent(event)


def _plus(point: Point, shift: Point) -> Point:
    return point[0] + shift[0], point[1] + shift[1]


def _snaps(event: QMouseEvent) -> bool:
    return not event.modifiers() & Qt.KeyboardModifier.ControlModifier


def _polygon(points: Sequence[Point], transform: QTransform) -> QPolygonF:
    return transform.map(QPolygonF([QPointF(*point) for point in points]))


@cache
def _color(name: str, palette: Palette) -> QColor:
    if name == "heater":  # pale, so that hoses show on it
        heat, paper = QColor(palette.heat), QColor(palette.paper)
        channels = (QColor.red, QColor.green, QColor.blue)
        return QColor(*((of(heat) + 2 * of(paper)) // 3 for of in channels))
    return QColor(getattr(palette, name)) if name else QColor(Qt.GlobalColor.transparent)


@cache
def _pen(name: str, width: float, dashed: bool, palette: Palette) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(_color(name, palette), width, style)


def _paint(painter: QPainter, piece: Piece, shape: QPolygonF, palette: Palette) -> None:
    painter.setPen(_pen(piece.line, piece.width, piece.dashed, palette))
    if piece.closed:
        painter.setBrush(_color(piece.fill, palette))
        painter.drawPolygon(shape)
    else:
        painter.drawPolyline(shape)


def _label(piece: Piece, box: QRectF, metrics: QFontMetrics, placer: LabelPlacer) -> Label:
    """Upright along a tall piece, and cut short to fit a closed one."""
    lines = piece.text.split("\n")
    widest = max(map(metrics.horizontalAdvance, lines))
    upright = box.height() > 1.5 * box.width() and widest > box.width() - 8
    room = int(max(box.height() if upright else box.width(), 2.2 * metrics.height()))
    if piece.closed:
        most = max(1, int((box.width() if upright else box.height()) / metrics.height()))
        if widest >= room:
            lines, widest = fitted(lines, metrics, room, most), room
        lines = lines[:most]
    too_thin = piece.closed and min(box.width(), box.height()) < metrics.height()
    on_badge = too_thin or bool(piece.fill and not piece.closed)
    size = QSizeF(widest + 6 * on_badge, len(lines) * metrics.height() - 4 * (not on_badge))
    if piece.is_tag:
        return Label(piece, piece.text, placer.pin(size, box), upright=False, on_badge=True)
    place, is_clear = placer.place(size.transposed() if upright else size, box, inside=piece.closed)
    hides_hose = bool(piece.fill) and not is_clear  # where there is no clear place
    return Label(piece, "\n".join(lines), place, upright, on_badge or hides_hose)


def _write(painter: QPainter, label: Label, palette: Palette) -> None:
    painter.save()
    if label.on_badge:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(_color(label.piece.fill, palette))
        painter.drawRoundedRect(label.box, 4, 4)
    painter.translate(label.box.center())
    painter.rotate(-90 if label.upright else 0)
    painter.setPen(_color(label.piece.text_color, palette))
    painter.drawText(QRectF(-500, -200, 1000, 400), Qt.AlignmentFlag.AlignCenter, label.text)
    painter.restore()


def snapped(value: float, grid: float, magnets: Sequence[float] = (), reach: float = 0.0) -> float:
    """The nearest magnet within `reach`, or else the nearest line of the grid.

    >>> snapped(1.23, 0.05), snapped(1.23, 0.05, [1.275], 0.08)
    (1.25, 1.275)
    """
    nearest = min(magnets, key=lambda magnet: abs(magnet - value), default=None)
    if nearest is not None and abs(nearest - value) <= reach:
        return round(nearest, 3)
    return round(round(value / grid) * grid, 3)
