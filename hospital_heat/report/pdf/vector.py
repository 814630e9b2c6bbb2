"""Draws a matplotlib figure straight onto a reportlab page.

Lines stay sharp, labels stay text, and all figures share the report's one embedded font.
Images and hatches are not drawn, and no figure uses them.
"""

from typing import Any

import numpy as np
from matplotlib.backend_bases import FigureCanvasBase, GraphicsContextBase, RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Transform
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from ..fonts import BOLD, REGULAR

POINTS_PER_INCH = 72
_NON_ZERO_WINDING = 1


def _font(properties: FontProperties) -> tuple[str, float]:
    return BOLD if properties.get_weight() == "bold" else REGULAR, properties.get_size_in_points()


class _Renderer(RendererBase):
    def __init__(self, page: Canvas, figure: Figure) -> None:
        super().__init__()
        self.page, self.size = page, (figure.bbox.width, figure.bbox.height)

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.size

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        name, size = _font(prop)
        return stringWidth(s, name, size), 0.97 * size, 0.21 * size

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        page = self.page
        page.saveState()
        page.translate(x, y)
        page.rotate(angle)
        page.setFillColorRGB(*gc.get_rgb())
        page.setFont(*_font(prop))
        page.drawString(0, 0, s)
        page.restoreState()

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        page, outline = self.page, self.page.beginPath()
        segments = list(path.iter_segments(transform, curves=False))
        if not segments:
            return
        for points, code in segments:
            if code == Path.MOVETO:
                outline.moveTo(*points)
            elif code == Path.LINETO:
                outline.lineTo(*points)
            elif code == Path.CLOSEPOLY:
                outline.close()
        page.saveState()
        if (clip := gc.get_clip_rectangle()) is not None:
            frame = page.beginPath()
            frame.rect(*clip.bounds)
            page.clipPath(frame, stroke=0)
        if rgbFace is not None:
            page.setFillColorRGB(*rgbFace)
        page.setStrokeColorRGB(*gc.get_rgb())
        page.setLineWidth(gc.get_linewidth())
        page.setLineJoin(1)
        offset, dashes = gc.get_dashes()
        if dashes is not None:
            page.setDash(np.asarray(dashes, float).tolist(), offset)
        stroke, fill = int(gc.get_linewidth() > 0), int(rgbFace is not None)
        page.drawPath(outline, stroke=stroke, fill=fill, fillMode=_NON_ZERO_WINDING)
        page.restoreState()


class _FigureCanvas(FigureCanvasBase):
    """Gives matplotlib's layout the PDF's own measures of text."""

    renderer: _Renderer

    def get_renderer(self) -> _Renderer:
        return self.renderer


def draw_on(page: Canvas, figure: Figure) -> None:
    """The figure must have been made at 72 dots an inch, so that a dot is a point."""
    canvas = _FigureCanvas(figure)
    canvas.renderer = _Renderer(page, figure)
    figure.draw(canvas.renderer)
