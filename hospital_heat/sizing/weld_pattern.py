"""The welds of a panel on the flat film, in millimetres from its lower left corner."""

from dataclasses import dataclass

from ..layout.walls import Box
from .design import Design, PanelType


@dataclass(frozen=True)
class WeldPattern:
    length: float
    height: float
    """Of the flat film, which is more than that of the filled panel."""
    filled_height: float
    pitch: float
    weld: float
    header: float
    """The unwelded strip at each end, in which the liquid turns."""
    hem: float
    """Above and below the channels; welded shut."""
    welds: tuple[Box, ...]
    passes: tuple[float, ...]
    """The middle height of each pass, from the inlet up."""
    inlet: tuple[float, float]
    outlet: tuple[float, float]


def weld_pattern(design: Design, panel: PanelType) -> WeldPattern:
    """The liquid enters low on the left and winds upward, so that it carries air to the outlet."""
    build, gap = panel.build, design.turn_gap(panel)
    header = gap.span_mm
    length, height = 1e3 * build.length, 1e3 * build.flat_height
    pitch, weld, abreast = 1e3 * build.channel.pitch, 1e3 * build.weld, build.side_by_side
    edge, step = min(weld, length / 8), pitch + weld
    hem = (height - build.count * step + weld) / 2

    welds = [
        Box(0, length, 0, hem),
        Box(0, length, height - hem, height),
        Box(0, edge, hem, height - hem),
        Box(length - edge, length, hem, height - hem),
    ]
    for line in range(1, build.count):
        left, right = edge + header, length - edge - header
        finished, within = divmod(line, abreast)
        if not within:  # between two passes: closed at the end where the lower one began
            left, right = (edge, right) if finished % 2 else (left, length - edge)
        welds.append(Box(left, right, hem + line * step - weld, hem + line * step))
    for lane in range(1, gap.lanes):  # staggered rows of spots, a channel's pitch apart
        inset = edge + lane * (gap.width_mm + weld) - weld
        for line in range(build.count):
            middle = hem + line * step + (pitch / 2 if (gap.lanes - lane) % 2 else pitch + weld / 2)
            bottom, top = middle - weld / 2, min(middle + weld / 2, height - hem)
            welds += [
                Box(x, x + weld, bottom, top)
                for x in (inset, length - inset - weld)
                if top > bottom
            ]
    middles = tuple(hem + ((n + 0.5) * abreast * step) - weld / 2 for n in range(build.passes))
    near, far = edge + gap.width_mm / 2, length - edge - gap.width_mm / 2
    return WeldPattern(
        length,
        height,
        1e3 * build.height,
        pitch,
        weld,
        header,
        hem,
        tuple(welds),
        middles,
        (near, hem + pitch / 2),
        (far if build.passes % 2 else near, height - hem - pitch / 2),
    )
