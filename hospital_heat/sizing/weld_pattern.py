"""The welds of a panel on the flat film, in millimetres from its lower left corner."""

import math
from dataclasses import dataclass
from itertools import pairwise

from ..balance.economizer import WELD_M, Economizer
from ..layout.piping.model import HeaterStep, RunStep
from ..layout.walls import Box
from .design import Design, PanelType

HANGER_SPACING_MM, HANGER_INSET_MM = 500.0, 50.0
"""Both assumed."""


@dataclass(frozen=True)
class WeldPattern:
    length: float
    height: float
    """Of the flat film, which is more than that of the filled panel."""
    filled_height: float
    pitch: float
    weld: float
    header: float
    """The strip at each end in which the liquid turns, with all its lanes."""
    lanes: int
    lane: float
    """The width of one lane, which sets the load on the welds."""
    spot: tuple[float, float]
    """The length and width of the welds that separate the lanes."""
    hem: float
    """Above and below the channels; welded shut."""
    welds: tuple[Box, ...]
    passes: tuple[float, ...]
    """The middle height of each pass, from the inlet up."""
    inlet: tuple[float, float]
    outlet: tuple[float, float]

    @property
    def ports(self) -> tuple[tuple[float, float], ...]:
        """None where the channels are open at both ends."""
        return (self.inlet, self.outlet) if self.passes else ()

    @property
    def hanging_points(self) -> tuple[float, ...]:
        """Along the top edge."""
        inset = min(HANGER_INSET_MM, self.length / 4)
        span = self.length - 2 * inset
        gaps = math.ceil(span / HANGER_SPACING_MM - 1e-9)
        return tuple(inset + span * at / gaps for at in range(gaps + 1))


def is_hung(design: Design, panel: PanelType) -> bool:
    return any(each.count and each.group.mount != "floor" for each in design.groups_of(panel.name))


def port_bores_mm(design: Design, panel: PanelType) -> list[int]:
    """Of the hoses that end at a panel of this type."""
    bores = set[int]()
    for module in design.modules:
        if not (branch := module.branch):
            continue
        own = {n for group in module.heaters if group.type == panel.name for n in group.numbers}
        for string in branch.piping.strings:
            for pair in pairwise(string.path):
                if any(isinstance(it, HeaterStep) and it.number in own for it in pair):
                    runs = (it.run for it in pair if isinstance(it, RunStep))
                    bores.update(branch.pipework.hoses[run].bore_mm for run in runs)
    return sorted(bores)


def economizer_pattern(unit: Economizer) -> WeldPattern:
    """Of one section: straight welds from end to end."""
    length, height, weld = 1e3 * unit.length_m, 1e3 * unit.flat_width_m, 1e3 * WELD_M
    bottoms = (line * (unit.pitch_mm + weld) for line in range(unit.channels + 1))
    return WeldPattern(
        length, height, 1e3 * unit.face_m[0], unit.pitch_mm, weld,
        header=0.0, lanes=0, lane=0.0, spot=(0.0, 0.0), hem=weld,
        welds=tuple(Box(0, length, bottom, bottom + weld) for bottom in bottoms),
        passes=(), inlet=(0.0, height / 2), outlet=(length, height / 2),
    )  # fmt: skip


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
    spot = gap.spot_length_mm, gap.spot_width_mm
    for lane in range(1, gap.lanes):  # rows of spots, in line with the welds between channels
        inset = edge + lane * (gap.width_mm + spot[0]) - spot[0] / 2
        for line in range(build.count + 1):
            middle = hem + line * step - weld / 2
            bottom, top = max(0.0, middle - spot[1] / 2), min(height, middle + spot[1] / 2)
            welds += [
                Box(x - spot[0] / 2, x + spot[0] / 2, bottom, top) for x in (inset, length - inset)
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
        gap.lanes,
        gap.width_mm,
        spot,
        hem,
        tuple(welds),
        middles,
        (near, hem + pitch / 2),
        (far if build.passes % 2 else near, height - hem - pitch / 2),
    )
