"""Closed shapes in a DXF drawing, whether drawn as one curve or as loose lines and arcs."""

import io
import logging
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from ...language import Message
from ...physics import polygon
from ...physics.straight_line import Floats
from ...problems import InputError
from ...units import PLAIN
from ..ambiguity import Ambiguity
from ..tables.number_pairs import too_many_points

BINARY_MARK = b"AutoCAD Binary DXF"
_UNITS = {1: "in", 4: "mm", 5: "cm", 6: "m"}
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
_CHORD_ERROR = 5e-5
"""How far a chord may lie off its curve, as a share of the curve's size."""
_VERTICES_PER_POINT = 40
"""All shapes together may have this many vertices for each point allowed in the outline."""
_MOST_FIT_POINTS = 500
_GAP = 0.01
"""Ends nearer than this share of a shape's size are joined."""

# Without a handler, Python would print ezdxf's remarks on each repair to standard error.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def read_drawing(content: bytes, shape: str | None, most: int) -> tuple[Floats, str | None]:
    """The points of the closed shape, and the drawing's unit if it states one."""
    try:
        curves, unit = _curves(content, most)
    except InputError:
        raise
    except Exception as error:  # ezdxf passes on whatever a damaged value causes
        raise InputError(Message("The DXF file is damaged. Export it again.")) from error
    loops = sorted(_loops(curves), key=polygon.area, reverse=True)
    if not loops:
        raise InputError(Message("The drawing has no closed outline. Join its ends."))
    numbered = {str(number): loop for number, loop in enumerate(loops, 1)}
    chosen = numbered.get(shape or "") if shape or len(loops) > 1 else loops[0]
    if chosen is None:
        labels = {number: _size(loop) for number, loop in numbered.items()}
        raise Ambiguity(Message("Which closed shape is the channel?"), "shape", labels)
    if len(chosen) > most:
        raise too_many_points(most)
    return chosen, unit


def _size(loop: Floats) -> Message:
    width, height = np.ptp(loop, axis=0).tolist()
    return Message("{width} wide, {height} high", width=PLAIN(width), height=PLAIN(height))


class _Tracer:
    """Turns entities into chains of vertices. A block is traced once, however often it is used."""

    def __init__(self, most: int) -> None:
        self.most = most
        self.curves_left, self.vertices_left = 2 * most, _VERTICES_PER_POINT * most
        self.blocks: dict[str, list[Floats]] = {}

    def _counted(self, curve: Floats) -> Floats:
        self.curves_left -= 1
        self.vertices_left -= len(curve)
        if min(self.curves_left, self.vertices_left) < 0:
            raise too_many_points(self.most)
        if not (np.abs(curve) < 1e12).all():
            raise ValueError(curve)
        return curve

    def trace(self, entities: Iterable[Any]) -> Iterator[Floats]:
        for entity in entities:
            if entity.dxftype() == "INSERT":
                yield from map(self._counted, self._inserted(entity))
            elif entity.dxftype() in _CURVES:
                yield from map(self._counted, self._flattened(entity))

    def _inserted(self, insert: Any) -> Iterator[Floats]:
        name, dxf = insert.dxf.name.lower(), insert.dxf
        if name not in self.blocks:
            self.blocks[name] = list(self.trace(insert.block()))
        if not self.blocks[name]:
            return
        if dxf.row_count * dxf.column_count > self.most:
            raise too_many_points(self.most)
        matrix = np.array(list(insert.matrix44())).reshape(4, 4)
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            shift = insert.ocs().to_wcs(each.dxf.insert - dxf.insert).xyz
            yield from (
                curve @ matrix[:3, :3] + matrix[3, :3] + shift for curve in self.blocks[name]
            )

    def _flattened(self, entity: Any) -> Iterator[Floats]:
        from ezdxf import path

        if entity.dxftype() == "SPLINE":
            # Fitting a curve through points takes far more than linear time.
            fitted = 0 if entity.control_point_count() else entity.fit_point_count()
            if fitted > _MOST_FIT_POINTS:
                raise too_many_points(_MOST_FIT_POINTS)
            if entity.control_point_count() > self.most:
                raise too_many_points(self.most)
            self.vertices_left -= fitted**2 // 10 + entity.control_point_count() * entity.dxf.degree
        elif entity.dxftype() == "POLYLINE" and not (
            entity.is_2d_polyline or entity.is_3d_polyline
        ):
            return  # a mesh
        elif entity.dxftype().endswith("POLYLINE") and len(entity) > 2 * self.most:
            raise too_many_points(self.most)
        if not len(curve := path.make_path(entity, segments=4)):
            return
        corners = self._counted(np.array([vertex.xyz for vertex in curve.control_vertices()]))
        self.curves_left += 1
        # Chords finer than the coordinates' precision would be halved without end.
        if (size := np.ptp(corners, axis=0).max()) > 1e-9 * np.abs(corners).max():
            vertices = curve.flattening(size * _CHORD_ERROR, segments=2)
            yield np.array([vertex.xyz for vertex in islice(vertices, self.vertices_left + 1)])


def _curves(content: bytes, most: int) -> tuple[list[Floats], str | None]:
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    if content.startswith(BINARY_MARK):
        drawing = Drawing.load(binary_tags_loader(content))
    else:
        drawing, _ = recover.read(io.BytesIO(content))
    curves = [curve[:, :2] for curve in _Tracer(most).trace(drawing.modelspace())]
    if len(curves) > most:
        raise too_many_points(most)
    # A file with no header gets a default one from ezdxf, whose unit nobody chose.
    return curves, _UNITS.get(drawing.units) if b"$INSUNITS" in content else None


def _is_closed(chain: Floats) -> bool:
    gap = np.hypot(*(chain[0] - chain[-1]))
    return len(chain) > 3 and bool(gap <= _GAP * np.ptp(chain, axis=0).max())


def _loops(curves: list[Floats]) -> list[Floats]:
    loops = [curve[:-1] for curve in curves if _is_closed(curve)]
    loose = [curve for curve in curves if not _is_closed(curve)]
    ends = np.array([(curve[0], curve[-1]) for curve in loose]).reshape(-1, 2) @ (1, 1j)
    for first, curve in enumerate(loose):
        if np.isinf(ends[2 * first]):
            continue
        ends[2 * first : 2 * first + 2] = np.inf  # used up
        chain, count, corners = [curve], len(curve), curve
        while True:
            corners = np.array([corners.min(axis=0), corners.max(axis=0)])
            reach = _GAP * (corners[1] - corners[0]).max()
            tip = complex(*chain[-1][-1])
            gaps = np.abs(ends - tip)
            nearest, end = divmod(int(gaps.argmin()), 2)
            gap = gaps[2 * nearest + end]
            if count > 3 and abs(tip - complex(*curve[0])) <= min(reach, gap):
                loops.append(np.vstack(chain)[:-1])
                break
            if gap > reach:
                break
            chain.append(loose[nearest][:: -1 if end else 1][1:])
            count, corners = count + len(chain[-1]), np.vstack([corners, chain[-1]])
            ends[2 * nearest : 2 * nearest + 2] = np.inf
    return loops
