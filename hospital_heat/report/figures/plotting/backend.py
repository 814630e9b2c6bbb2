"""A matplotlib backend whose output is marks.

The PDF and the window paint those, so a chart has the report's embedded fonts and its shaping of
Arabic, Hebrew and Devanagari, and stays a vector drawing on the page.
"""

from typing import Any

import numpy as np
from matplotlib.backend_bases import FigureCanvasBase, GraphicsContextBase, RendererBase
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from ....layout.walls import Box
from ...fonts import REGULAR
from ...lettering.shaping import width_of
from ..marks import Lettering, Mark, Marker, Outline, Pen, Shape

_ASCENT, _DESCENT = 0.76, 0.24
"""Of DejaVu Sans, in ems."""
_CURVE_ZOOM = 8
"""Curves are flattened to within about a unit, so they are enlarged for it."""
_SYMBOLS = {
    "circle": "o", "square": "s", "diamond": "D", "pentagon": "p", "up": "^", "down": "v",
    "left": "<", "right": ">", "cross": "x", "upright": "|", "level": "_",
}  # fmt: skip


def line_style(pen: Pen | None, marker: Marker | None = None) -> dict[str, Any]:
    """The keywords of a `Line2D`."""
    style: dict[str, Any] = {"linestyle": "none"}
    if pen:
        dashes = (0, pen.dashes) if pen.dashes else "solid"
        style = {"color": pen.colour, "linewidth": pen.width, "linestyle": dashes}
    if marker:
        edge = marker.pen or Pen("none", 0)
        style |= {"marker": _SYMBOLS[marker.symbol], "markersize": marker.size}
        style |= {"markerfacecolor": marker.fill or "none"}
        style |= {"markeredgecolor": edge.colour, "markeredgewidth": edge.width}
    return style


def _polygons(path: Path, transform: Transform) -> list[Any]:
    enlarged = transform + Affine2D().scale(_CURVE_ZOOM)
    flat = path.cleaned(enlarged, remove_nans=True)
    return [np.divide(part, _CURVE_ZOOM) for part in flat.to_polygons(closed_only=False)]


class MarkRenderer(RendererBase):
    def __init__(self, width: float, height: float) -> None:
        super().__init__()
        self.size = width, height
        self.marks: list[Mark] = []

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.size

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: object
    ) -> tuple[float, float, float]:
        size = prop.get_size_in_points()
        return size * width_of(s, REGULAR), size * (_ASCENT + _DESCENT), size * _DESCENT

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: object = False,
        mtext: object = None,
    ) -> None:
        size, colour = prop.get_size_in_points(), to_hex(gc.get_rgb())
        self.marks.append(Lettering(float(x), float(y), s, REGULAR, size, colour, angle == 90))

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        self._add(gc, [part.tolist() for part in _polygons(path, transform)], rgbFace)

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        symbol, centres = _polygons(marker_path, marker_trans), trans.transform(path.vertices)
        centres = centres[np.isfinite(centres).all(axis=1)]
        self._add(gc, [(part + centre).tolist() for centre in centres for part in symbol], rgbFace)

    def _add(self, gc: GraphicsContextBase, outlines: list[Outline], face: Any) -> None:
        pen, width, opacity = None, gc.get_linewidth(), 0.0 if face is None else face[3]
        if width and gc.get_rgb()[3]:
            dashes = np.divide(gc.get_dashes()[1] or (), width).round(3).tolist()
            pen = Pen(to_hex(gc.get_rgb()), width, tuple(dashes))
        if (outlines := [each for each in outlines if len(each) > 1]) and (pen or opacity):
            closed = all(each[0] == each[-1] for each in outlines)
            clip = gc.get_clip_rectangle()
            box = None if clip is None else Box(clip.x0, clip.x1, clip.y0, clip.y1).grown(1)
            fill = to_hex(face) if opacity else None
            self.marks.append(Shape(outlines, pen, fill, closed, opacity or 1.0, box))


class MarkCanvas(FigureCanvasBase):
    """A transparent figure at 72 dots an inch, so that its pixels are the sheet's points."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__(Figure((width / 72, height / 72), dpi=72, frameon=False))
        self.renderer = MarkRenderer(width, height)

    def get_renderer(self) -> MarkRenderer:
        return self.renderer

    def marks(self) -> list[Mark]:
        self.figure.draw(self.renderer)
        return self.renderer.marks
