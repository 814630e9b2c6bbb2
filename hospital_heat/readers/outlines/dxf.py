"""Closed shapes in a DXF drawing, whether drawn as one curve or as loose lines and arcs."""

import io
import logging
from itertools import islice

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


def _curves(content: bytes, most: int) -> tuple[list[Floats], str | None]:
    from ezdxf import disassemble, path, recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    if content.startswith(BINARY_MARK):
        drawing = Drawing.load(binary_tags_loader(content))
    else:
        drawing, _ = recover.read(io.BytesIO(content))
    entities = list(islice(disassemble.recursive_decompose(drawing.modelspace()), most + 1))
    if len(entities) > most:
        raise too_many_points(most)
    curves = []
    for entity in entities:
        if entity.dxftype() in _CURVES and len(curve := path.make_path(entity, segments=4)):
            corners = np.array([vertex.xyz for vertex in curve.control_vertices()])
            if not (np.abs(corners) < 1e12).all():
                raise ValueError(corners)
            # Chords finer than the coordinates' precision would be halved without end.
            if (size := np.ptp(corners, axis=0).max()) > 1e-9 * np.abs(corners).max():
                vertices = curve.flattening(size * _CHORD_ERROR, segments=2)
                curves.append(np.array([(vertex.x, vertex.y) for vertex in vertices]))
    # A file with no header gets a default one from ezdxf, whose unit nobody chose.
    return curves, _UNITS.get(drawing.units) if b"$INSUNITS" in content else None


def _is_closed(chain: Floats) -> bool:
    gap = np.hypot(*(chain[0] - chain[-1]))
    return len(chain) > 3 and bool(gap <= _GAP * np.ptp(chain, axis=0).max())


def _loops(curves: list[Floats]) -> list[Floats]:
    loops = [curve[:-1] for curve in curves if _is_closed(curve)]
    loose = [curve for curve in curves if not _is_closed(curve)]
    ends = np.array([(curve[0], curve[-1]) for curve in loose]).reshape(-1, 2, 2)
    for first, chain in enumerate(loose):
        if np.isinf(ends[first]).all():
            continue
        ends[first] = np.inf  # used up
        while True:
            gaps = np.linalg.norm(ends - chain[-1], axis=2)
            nearest, end = np.unravel_index(gaps.argmin(), gaps.shape)
            if _is_closed(chain) and np.hypot(*(chain[0] - chain[-1])) <= gaps.min():
                loops.append(chain[:-1])
                break
            if gaps.min() > _GAP * np.ptp(chain, axis=0).max():
                break
            chain = np.vstack([chain, loose[nearest][:: -1 if end else 1][1:]])
            ends[nearest] = np.inf
    return loops
