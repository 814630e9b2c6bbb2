"""A figure in the window. It is drawn off the GUI thread, and is pale while it is out of date."""

from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import (
    QAction,
    QColor,
    QImage,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from hospital_heat.files import write_atomically
from hospital_heat.language import _
from hospital_heat.report.colours import Palette

from ..state.jobs import Job, Jobs
from ..widgets import dialogs, theme
from ..widgets.icons import icon

if TYPE_CHECKING:
    from hospital_heat.report.figures.chart import Chart, Reading
    from hospital_heat.report.figures.sheet import Draw

_PIXELS_A_POINT = 96 / 72
_RESIZE_PAUSE_MS = 80
# Widgets are laid out and painted first: beside a busy worker that takes several times as long.
_PAINT_PAUSE_MS = 40
STALE_OPACITY = 0.3
_FORMATS = {".png": "PNG", ".svg": "SVG", ".pdf": "PDF"}


class Rendered(NamedTuple):
    image: QImage
    frame: QRectF
    """Of the first axes, in shares of the image from its top left."""
    x_range: tuple[float, float]
    charts: "list[Chart]"
    size: tuple[float, float]
    """Of the sheet, in points."""


def _render(draw: "Draw", size: tuple[int, int], ratio: float, palette: Palette) -> Rendered:
    from hospital_heat.report.figures.sheet import drawn

    from .image import image_of

    width, height = (side / _PIXELS_A_POINT for side in size)
    sheet = drawn(draw, width, height, palette, points=9.5)
    image = image_of(sheet, _PIXELS_A_POINT * ratio)
    if not sheet.charts:
        return Rendered(image, QRectF(0, 0, 1, 1), (0.0, 1.0), [], (width, height))
    left, right, bottom, top = sheet.charts[0].frame
    frame = QRectF(left / width, 1 - top / height, (right - left) / width, (top - bottom) / height)
    return Rendered(image, frame, sheet.charts[0].shown[:2], sheet.charts, (width, height))


class FigureView(QWidget):
    clicked = Signal(object)
    """The value of a chart's point."""

    def __init__(self, jobs: Jobs, name: str, least_height: int = 170) -> None:
        super().__init__(accessibleName=name)
        self.jobs, self.fresh = jobs, False
        self.rendered: Rendered | None = None
        self._draw: Draw | None = None
        self._later = QTimer(self, singleShot=True)
        self._later.timeout.connect(self._start)
        self.reading: Reading | None = None
        """Under the mouse."""
        self.save_action = QAction(_("Save the figure…"), self, enabled=False)
        self.save_action.setIcon(icon("download", theme.palette().muted))
        self.save_action.triggered.connect(self._save)
        self.addAction(self.save_action)
        self.save_button = QToolButton(self)
        self.save_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.save_button.hide()
        self.save_button.setDefaultAction(self.save_action)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setMouseTracking(True)
        self.setMinimumSize(280, least_height)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def show_figure(self, draw: "Draw | None") -> None:
        """`draw` runs on another thread. None says that what is shown is out of date."""
        self.jobs.cancel(self)
        self._draw, self.fresh, self.reading = draw, False, None
        self.save_action.setEnabled(False)
        self._later.start(_PAINT_PAUSE_MS)
        self.update()

    def x_at(self, point: QPointF) -> float | None:
        """The first axes' x under a point of the widget."""
        if self.rendered is None:
            return None
        frame, (low, high) = self.rendered.frame, self.rendered.x_range
        return low + (high - low) * (point.x() / self.width() - frame.left()) / frame.width()

    def position_of(self, value: object) -> QPointF:
        """Where the point with this value lies in the widget."""
        for chart in self.rendered.charts if self.rendered else ():
            for series, positions in zip(chart.series, chart.positions, strict=True):
                if series.value == value:
                    return self._in_widget(*positions[0])
        raise LookupError(value)

    def _in_widget(self, x: float, y: float) -> QPointF:
        width, height = self.rendered.size if self.rendered else (1, 1)
        return QPointF(x / width * self.width(), (1 - y / height) * self.height())

    def _reading_at(self, point: QPointF) -> "Reading | None":
        if not (self.rendered and self.fresh):
            return None
        width, height = self.rendered.size
        x, y = point.x() / self.width() * width, (1 - point.y() / self.height()) * height
        return next(filter(None, (chart.reading_at(x, y) for chart in self.rendered.charts)), None)

    def _save(self) -> None:
        draw, rendered, name = self._draw, self.rendered, self.accessibleName()
        path = dialogs.file_to_write(self, _("Save the figure"), name, _FORMATS)
        if not (path and draw and rendered):
            return

        def write(_job: Job) -> None:
            from .saving import figure_bytes

            write_atomically(path, figure_bytes(draw, *rendered.size, path.suffix.lower(), name))

        self.jobs.start(
            "export", path, write, lambda _none: None, lambda error: dialogs.tell(self, error)
        )

    def _start(self) -> None:
        if (draw := self._draw) and self.isVisible():
            size, ratio, palette = (
                (self.width(), self.height()),
                self.devicePixelRatioF(),
                theme.palette(),
            )
            self.jobs.start(
                "figures", self, lambda _job: _render(draw, size, ratio, palette), self._arrived
            )

    def _arrived(self, rendered: Rendered) -> None:
        self.rendered, self.fresh = rendered, True
        self.reading = None
        self.save_action.setEnabled(True)
        self.update()

    def event(self, event: QEvent) -> bool:
        kinds = QEvent.Type
        if event.type() in (kinds.Enter, kinds.Leave, kinds.FocusIn, kinds.FocusOut):
            self.save_button.adjustSize()
            self.save_button.move(self.rect().bottomRight() - self.save_button.rect().bottomRight())
            self.save_button.setVisible(event.type() in (kinds.Enter, kinds.FocusIn))
            self.reading = None
            self.update()
        return super().event(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.reading = self._reading_at(event.position())
        clickable = self.reading is not None and self.reading.value is not None
        shapes = Qt.CursorShape
        self.setCursor(shapes.PointingHandCursor if clickable else shapes.ArrowCursor)
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        reading = self._reading_at(event.position())
        if reading and reading.value is not None and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(reading.value)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.save_button.hide()  # it is placed again when the mouse comes back
        self._later.start(_RESIZE_PAUSE_MS if self.rendered else 0)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.fresh:
            self._later.start(0)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.rendered:
            with QPainter(self) as painter:
                painter.setOpacity(1.0 if self.fresh else STALE_OPACITY)
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                painter.drawImage(self.rect(), self.rendered.image)
                if self.reading:
                    self._paint_reading(painter, self.reading)

    def _paint_reading(self, painter: QPainter, reading: "Reading") -> None:
        """A ring on the point, and its text on the side that has more room."""
        palette, point = theme.palette(), self._in_widget(*reading.position)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor(palette.text))
        painter.drawEllipse(point, 6, 6)
        flags = Qt.TextFlag.TextWordWrap
        room = QRectF(0, 0, self.width() - 16, self.height())
        box = painter.boundingRect(room, flags, reading.text).adjusted(0, 0, 12, 8)
        left = point.x() - box.width() - 10 if 2 * point.x() > self.width() else point.x() + 10
        top = point.y() - box.height() - 10 if 2 * point.y() > self.height() else point.y() + 10
        box.moveTo(
            max(1, min(left, self.width() - box.width() - 1)),
            max(1, min(top, self.height() - box.height() - 1)),
        )
        painter.setBrush(QColor(palette.wash))
        painter.drawRoundedRect(box, 3, 3)
        painter.drawText(box.adjusted(6, 4, 0, 0), flags, reading.text)
