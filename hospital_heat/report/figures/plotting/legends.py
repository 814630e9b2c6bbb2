"""The legend of a chart or a drawing."""

from functools import lru_cache
from typing import Any

from matplotlib.lines import Line2D
from matplotlib.transforms import IdentityTransform

from ....layout.walls import Box
from ...colours import Palette
from ...fonts import REGULAR
from ...lettering.fitting import elided
from ...lettering.shaping import width_of
from ..boxes import extent
from ..marks import Key, Mark
from . import styled
from .backend import MarkCanvas, line_style

_HANDLE_EM = 3.8
"""An entry's sample, and the space on either side of it."""
_PLACES: dict[str, Any] = {"top": "upper center", "bottom": "lower center", "right": "center right"}


def _columns(widths: list[float], room: float) -> int:
    """The most that fit. matplotlib fills each column in turn, and makes the first ones longer."""
    for count in range(len(widths), 1, -1):
        depth, longer = divmod(len(widths), count)
        starts = [at * depth + min(at, longer) for at in range(count + 1)]
        if sum(max(widths[starts[at] : starts[at + 1]]) for at in range(count)) <= room:
            return count
    return 1


@lru_cache(64)  # the plans of most modules have the same legend
def legend_marks(
    keys: tuple[Key, ...], side: str, room: Box, palette: Palette, size: float
) -> tuple[list[Mark], Box]:
    """At the top, the bottom or the right of the room; and what is left of that."""
    room_em = extent(room)[0] / size * (0.45 if side == "right" else 1)
    names = [
        [elided(line, REGULAR, room_em - _HANDLE_EM) for line in key.name.split("\n")]
        for key in keys
    ]
    widths = [_HANDLE_EM + max(width_of(line, REGULAR) for line in name) for name in names]
    with styled(palette, size):
        canvas = MarkCanvas(room.right, room.top)
        legend = canvas.figure.legend(
            [Line2D([], [], **line_style(key.pen, key.marker)) for key in keys],
            ["\n".join(name) for name in names],
            loc=_PLACES[side],
            ncols=1 if side == "right" else _columns(widths, room_em),
            bbox_to_anchor=(room.left, room.bottom, *extent(room)),
            bbox_transform=IdentityTransform(),
        )
        marks, box = canvas.marks(), legend.get_window_extent()
    return marks, {
        "top": room._replace(top=box.y0),
        "bottom": room._replace(bottom=box.y1),
        "right": room._replace(right=box.x0 - size),
    }[side]
