from itertools import pairwise

import numpy as np
import pytest
from projects import tent
from scipy.ndimage import label

from hospital_heat import size
from hospital_heat.layout.walls import Box
from hospital_heat.project.storage import example
from hospital_heat.report.exports.files import export_bytes
from hospital_heat.sizing.weld_pattern import weld_pattern


def regions(pattern, plugs=()):
    """How many open regions the welds leave, and whether one holds both inlet and outlet."""
    boxes = [Box(*np.round(box, 6)) for box in (*pattern.welds, *plugs)]
    xs, ys = (np.unique([box[at : at + 2] for box in boxes]) for at in (0, 2))
    is_open = np.ones((len(xs) - 1, len(ys) - 1), bool)
    for box in boxes:
        is_open[slice(*np.searchsorted(xs, box[:2])), slice(*np.searchsorted(ys, box[2:]))] = False
    labels, count = label(is_open)
    inlet, outlet = (
        labels[np.searchsorted(xs, x) - 1, np.searchsorted(ys, y) - 1]
        for x, y in (pattern.inlet, pattern.outlet)
    )
    return count, bool(inlet) and inlet == outlet


@pytest.mark.parametrize(
    "panel",
    [
        {},
        {"passes": 1},
        {"passes": 2},
        {"channel_pitch_mm": 12, "channel_aspect": 0.5, "passes": 33},
        {"length_m": 0.1, "weld_mm": 20, "passes": 3},
    ],
)
def test_the_welds_leave_one_serpentine_from_inlet_to_outlet(panel):
    design = tent(panel=panel)
    pattern, build = weld_pattern(design, design.panels[0]), design.panels[0].build
    assert regions(pattern) == (1, True)

    # No pass has a way round it: a plug across any one of them parts inlet from outlet.
    middle, band = pattern.length / 2, build.side_by_side * (pattern.pitch + pattern.weld)
    assert len(pattern.passes) == build.passes
    for height in pattern.passes:
        assert regions(pattern, [Box.around(middle, height, 1, band)]) == (2, False)

    lines = sorted((w.bottom, w.top) for w in pattern.welds if w.left < middle < w.right)
    gaps = np.array(lines)[1:, 0] - np.array(lines)[:-1, 1]
    assert gaps == pytest.approx([1e3 * build.channel.pitch] * build.count)
    narrowing = build.count * (pattern.pitch - 2e3 * build.channel.half_width)
    assert pattern.height - narrowing == pytest.approx(550)
    assert pattern.hem >= pattern.weld / 2


def test_the_gap_for_the_turn_holds_until_the_relief_valve_opens():
    design = tent(panel={"passes": 2}, loop={"relief_kpa": 70})
    lowest = min(position.bottom_m for position in design.modules[0].heaters[0].positions)
    pressure = 70 - design.loop.pressures.per_metre * lowest
    assert design.proof_pressure_kpa(design.panels[0]) == pytest.approx(pressure)
    radius = weld_pattern(design, design.panels[0]).lane / 1e3 / np.pi
    assert pressure * radius <= 0.25


@pytest.mark.parametrize("name", ["ward", "hospital"])
def test_each_drawn_lane_and_spot_holds_the_printed_proof_pressure(name):
    """Measured on the drawn welds. Film of flat width w swells to a width of 2w/π."""
    design = size(example(name))
    pattern, proof = (
        weld_pattern(design, design.panels[0]),
        design.proof_pressure_kpa(design.panels[0]),
    )
    height = pattern.hem + pattern.pitch + pattern.weld / 2
    row = sorted(
        w for w in pattern.welds if w.bottom < height < w.top and w.left < pattern.length / 2
    )
    lanes = [after.left - before.right for before, after in pairwise(row)]
    assert pattern.lanes > 1 and lanes == pytest.approx([pattern.lane] * pattern.lanes)
    assert row[-1].left - row[0].right == pytest.approx(pattern.header)
    printed = design.peel_kn_m(design.panels[0])
    assert proof * max(lanes) / 1e3 / np.pi <= printed + 1e-9 <= 0.25 + 1e-9

    length, width = row[1].right - row[1].left, row[1].top - row[1].bottom
    opening, lane = 2 / np.pi * (pattern.pitch + pattern.weld - width), 2 / np.pi * pattern.lane
    held_mm2 = (opening + width) * (lane + length) - width * length
    assert proof * held_mm2 / (2 * (length + width)) / 1e3 <= printed + 1e-9
    for suffix in (".svg", ".dxf"):
        words = f"{pattern.lanes} lanes of at most {pattern.lane:g} mm"
        assert words in export_bytes(design, suffix).decode()
