"""A test's chart, with the two ends of its stretch to move by mouse or keyboard."""

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen

from hospital_heat.language import _

from ..figures.view import FigureView
from ..state.jobs import Jobs
from ..widgets import theme

Span = tuple[float, float]
_REACH_PX = 14
_STEPS = 100
"""Key presses that cross the whole log; the ends also stay one of them apart."""


class StretchView(FigureView):
    moved = Signal(int, float)
    """Which end, 0 or 1, and its new place in minutes."""
    grabbed = Signal()

    def __init__(self, jobs: Jobs) -> None:
        super().__init__(jobs, _("Chart"), 330)
        self.span: Span | None = None
        self.ends = [0.0, 0.0]
        self._active = 0
        self._pressed_at: float | None = None
        self.setAccessibleDescription(
            _("Drag an end of the interval, or move it with ← and →. Space selects the other end.")
        )

    def show_stretch(self, span: Span | None, ends: Span | None) -> None:
        self.span = span if ends else None
        if self._pressed_at is None:
            self.ends = list(ends or (0.0, 0.0))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus if self.span else Qt.FocusPolicy.TabFocus)
        self.update()

    def handle(self, end: int) -> QPointF:
        """The middle of an end's line, in the widget."""
        if self.rendered is None:
            return QPointF()
        frame, (low, high) = self.rendered.frame, self.rendered.x_range
        share = frame.left() + frame.width() * (self.ends[end] - low) / (high - low)
        return QPointF(share * self.width(), frame.center().y() * self.height())

    def _end_near(self, point: QPointF) -> int | None:
        if self.span is None or self.rendered is None:
            return None
        frame = self.rendered.frame
        distance, end = min((abs(self.handle(end).x() - point.x()), end) for end in (0, 1))
        level = frame.top() <= point.y() / self.height() <= frame.bottom()
        return end if level and distance <= _REACH_PX else None

    def _place(self, minutes: float) -> None:
        if self.span:
            (first, last), (start, end) = self.span, self.ends
            step = (last - first) / _STEPS
            low, high = (start + step, last) if self._active else (first, end - step)
            self.ends[self._active] = min(last, max(first, min(high, max(low, minutes))))
            self.update()

    def _commit(self) -> None:
        self.moved.emit(self._active, round(self.ends[self._active], 2))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        end = self._end_near(event.position())
        if end is not None and event.button() == Qt.MouseButton.LeftButton:
            self._active, self._pressed_at = end, self.ends[end]
            self.reading = None
            self.grabbed.emit()
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            super().mouseMoveEvent(event)
            if self._end_near(event.position()) is not None:
                self.setCursor(Qt.CursorShape.SizeHorCursor)
        elif (minutes := self.x_at(event.position())) is not None:
            self._place(minutes)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        before, self._pressed_at = self._pressed_at, None
        if before not in (None, self.ends[self._active]):
            self._commit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {Qt.Key.Key_Left.value: -1, Qt.Key.Key_Right.value: 1}.get(event.key())
        if self.span and steps:
            self._place(self.ends[self._active] + steps * (self.span[1] - self.span[0]) / _STEPS)
            self._commit()
        elif event.key() == Qt.Key.Key_Space:
            self._active = 1 - self._active
            self.update()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.span is None or self.rendered is None:
            return
        palette, half = theme.palette(), self.rendered.frame.height() * self.height() / 2
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for end in (0, 1):
                middle, active = self.handle(end), self.hasFocus() and end == self._active
                painter.setPen(
                    QPen(QColor(palette.cold if active else palette.text), 2 if active else 1)
                )
                painter.setBrush(QColor(palette.cold if active else palette.paper))
                painter.drawLine(middle - QPointF(0, half), middle + QPointF(0, half))
                painter.drawRoundedRect(QRectF(middle.x() - 4, middle.y() - 11, 8, 22), 3, 3)
