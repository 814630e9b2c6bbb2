"""A module's hoses on its plan and its walls. They are told apart without colour."""

from ...language import _
from ...layout.piping.drawing import Tracing
from ...sizing.branch import Branch
from ...sizing.cut_list import feed_name, string_name
from ..colours import Palette
from .drawing import Viewport
from .labels import TINY, Badge
from .marks import Key, Marker, Pen, Point


def hose_pen(palette: Palette, carries: str) -> Pen:
    return {
        "supply": Pen(palette.heat, 1.3),
        "return": Pen(palette.cold, 1.1, (3, 1.3)),
        "link": Pen(palette.text, 0.5),
    }[carries]


def _marker(palette: Palette, kind: str) -> Marker:
    symbol, size, fill = {
        "vent": ("up", 5.5, palette.paper),
        "drain": ("down", 5, palette.text),
        "tee": ("circle", 2.5, palette.text),
        "feed": ("square", 7, palette.text),
    }[kind]
    return Marker(symbol, size, fill, Pen(palette.text, 0.7))


def draw_hoses(axes: Viewport, tracing: Tracing) -> None:
    palette = axes.palette
    for carries in ("link", "return", "supply"):
        lines = [line for kind, line in tracing.lines if kind == carries]
        axes.lines(lines, hose_pen(palette, carries), layer=3.5)
    for kind, point in tracing.marks:
        axes.plot([point], marker=_marker(palette, kind), layer=5)
    for number, point in tracing.strings:
        string_badge(axes, number, point)


def string_badge(axes: Viewport, number: int, point: Point, offset: Point = (0, 0)) -> None:
    colour, badge = axes.palette.paper, Badge(axes.palette.text)
    name = string_name(number)
    axes.label(point, name, offset, TINY, colour, 6, avoids_overlap=True, bold=True, badge=badge)


def hose_keys(palette: Palette, branch: Branch) -> list[Key]:
    piping = branch.piping
    lines = {"supply": _("Supply"), "return": _("Return"), "link": _("Link")}
    marks = (
        ("feed", feed_name(branch), True),
        ("tee", _("Tee"), piping.tees),
        ("vent", _("Vent"), piping.vents),
        ("drain", _("Drain"), piping.drains[1:]),
    )
    return [
        *(Key(name, hose_pen(palette, kind)) for kind, name in lines.items()),
        *(Key(str(name), marker=_marker(palette, kind)) for kind, name, there in marks if there),
    ]
