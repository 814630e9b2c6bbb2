"""Users' text in a DXF drawing, where %%d, ^I and \\U+ would be read as codes."""

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ezdxf.layouts.layout import Modelspace

_BOTTOM_LEFT = 7
_MTEXT_ESCAPES = str.maketrans({"\\": "\\\\{}", "{": "\\{", "}": "\\}", "^": "^ ", "%": "%{}"})


def add_line_of_text(
    space: "Modelspace", line: str, height: float, layer: str, insert: tuple[float, float]
) -> None:
    """Programs disagree on TEXT's escapes, so such a line is MTEXT, where {} breaks a code."""
    placing = {"layer": layer, "insert": insert}
    if re.search(r"%[%<]|[\\^]", line):
        size = {"char_height": height, "attachment_point": _BOTTOM_LEFT}
        space.add_mtext(line.translate(_MTEXT_ESCAPES), dxfattribs=placing | size)
    else:
        space.add_text(line, height=height, dxfattribs=placing)
