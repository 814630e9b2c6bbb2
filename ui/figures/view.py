"""A figure in the window. It is drawn off the GUI thread, and is pale while it is out of date."""

from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from hospital_heat.report.colours import Palette

from ..state.jobs import Jobs
from ..widgets import theme

if TYPE_CHECKING:
    from hospital_heat.report.figures.sheet import Draw

_PIXELS_A_POINT = 96 / 72
_RESIZE_PAUSE_MS = 80
# Widgets are laid out and painted first: beside a busy worker that takes several times as long.
_PAINT_PAUSE_MS = 40
STALE_OPACITY = 0.3


class Rendered(NamedTuple):
    image: QImage
    frame: QRectF
    """Of the first axes, in shares of the image from its top left."""
    x_range: tuple[float, float]


def _render(draw: "Draw", size: tuple[int, int], ratio: float, palette: Palette) -> Rendered:
    from hospital_heat.report.figures.chart import Chart
    from hospital_heat.report.figures.sheet import drawn

    from .image import image_of

    width, height = (side / _PIXELS_A_POINT for side in size)
    sheet = drawn(draw, width, height, palette, points=9.5)
    image = image_of(sheet, _PIXELS_A_POINT * ratio)
    if not (sheet.axes and isinstance(chart := sheet.axes[0], Chart)):
        return Rendered(image, QRectF(0, 0, 1, 1), (0.0, 1.0))
    left, right, bottom, top = chart.frame
    frame = QRectF(left / width, 1 - top / height, (right - left) / width, (top - bottom) / height)
    return Rendered(image, frame, chart.shown[:2])


class FigureView(QWidget):
    def __init__(self, jobs: Jobs, name: str, least_height: int = 170) -> None:
        super().__init__(accessibleName=name)
        self.jobs, self.fresh = jobs, False
        self.rendered: Rendered | None = None
        self._draw: Draw | None = None
        self._later = QTimer(self, singleShot=True)
        self._later.timeout.connect(self._start)
        self.setMinimumSize(280, least_height)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def show_figure(self, draw: "Draw | None") -> None:
        """`draw` runs on another thread. None says that what is shown is out of date."""
        self.jobs.cancel(self)
        self._draw, self.fresh = draw, False
        self._later.start(_PAINT_PAUSE_MS)
        self.update()

    def x_at(self, point: QPointF) -> float | None:
        """The first axes' x under a point of the widget."""
        if self.rendered is None:
            return None
        frame, (low, high) = self.rendered.frame, self.rendered.x_range
        return low + (high - low) * (point.x() / self.width() - frame.left()) / frame.width()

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
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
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
