"""A module's hoses on its plan and its walls. They are told apart without colour."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from ...language import _
from ...layout.piping.drawing import Tracing
from ...sizing.branch import Branch
from ...sizing.cut_list import feed_name, string_name
from .sheet import Sheet


def line_style(sheet: Sheet, carries: str) -> dict[str, Any]:
    palette = sheet.palette
    color, dashes, width = {
        "supply": (palette.heat, "-", 1.3),
        "return": (palette.cold, (0, (3, 1.3)), 1.1),
        "link": (palette.text, "-", 0.5),
    }[carries]
    return {"color": color, "linestyle": dashes, "linewidth": width}


def _mark_style(sheet: Sheet, kind: str) -> dict[str, Any]:
    palette = sheet.palette
    marker, fill, size = {
        "vent": ("^", palette.paper, 5.5),
        "drain": ("v", palette.text, 5),
        "tee": ("o", palette.text, 2.5),
        "feed": ("s", palette.text, 7),
    }[kind]
    return {"marker": marker, "mfc": fill, "mec": palette.text, "mew": 0.7, "ms": size, "ls": ""}


def draw_hoses(sheet: Sheet, axes: Axes, tracing: Tracing) -> None:
    for carries in ("link", "return", "supply"):
        if lines := [line for kind, line in tracing.lines if kind == carries]:
            style = line_style(sheet, carries)
            axes.add_collection(LineCollection(lines, zorder=3.5, **style), autolim=False)
    for kind, point in tracing.marks:
        axes.plot(*point, zorder=5, clip_on=False, **_mark_style(sheet, kind))
    badge = {"boxstyle": "round,pad=0.18", "fc": sheet.palette.text, "lw": 0}
    for number, point in tracing.strings:
        style = {"size": "x-small", "weight": "bold", "color": sheet.palette.paper}
        sheet.label(axes, point, string_name(number), bbox=badge, zorder=6, **style)


def hose_legend(sheet: Sheet, branch: Branch) -> None:
    piping = branch.piping
    lines = {"supply": _("Supply"), "return": _("Return"), "link": _("Link")}
    marks = (
        ("feed", feed_name(branch), True),
        ("tee", _("Tee"), piping.tees),
        ("vent", _("Vent"), piping.vents),
        ("drain", _("Drain"), piping.drains[1:]),
    )
    handles = [
        Line2D([], [], label=name, **line_style(sheet, kind)) for kind, name in lines.items()
    ]
    handles += (
        Line2D([], [], label=str(name), **_mark_style(sheet, kind))
        for kind, name, there in marks
        if there
    )
    sheet.figure.legend(
        handles=handles, loc="outside lower center", ncols=7, columnspacing=1, handletextpad=0.4
    )
