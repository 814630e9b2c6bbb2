"""The crew's one-line diagram and the workshop's fittings, against the packing list."""

import io
import re
from itertools import pairwise

from pypdf import PdfReader
from pytest import approx

from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.sizing.packing import packing_list
from hospital_heat.sizing.power_circuits import power_circuits
from hospital_heat.sizing.weld_pattern import weld_pattern
from tests.operation import sized


def words(design, part):
    pdf = PdfReader(io.BytesIO(report_bytes(design, ReportOptions(part=part))))
    return " ".join(" ".join(page.extract_text() for page in pdf.pages).split())


def test_the_diagram_has_the_cable_that_is_packed_and_all_the_power():
    design = sized("ward")
    crew, packed = words(design, "crew"), {it.code: it for it in packing_list(design).items}
    lengths = [int(metres) for metres in re.findall(r"(\d+) m of cable", crew)]
    assert len(lengths) == 2 and sum(lengths) == packed["outdoor-cable"].quantity
    assert ("Changeover switch" in crew) == ("changeover-switch" in packed)
    assert sum(it.watts for it in power_circuits(design)) == approx(design.greatest_electric_w)


def test_the_workshop_gets_ports_for_the_hoses_and_evenly_spaced_hanging_points():
    design = sized("ward")
    sheet, pattern = words(design, "workshop"), weld_pattern(design, design.panels[0])
    link = next(it for it in design.modules[0].branch.pipework.hoses if it.role == "link")
    assert re.search(rf"Hose bores?: [^.]*{link.bore_mm} mm", sheet)
    assert "Inlet port" in sheet and "Outlet port" in sheet and "Hanging points" in sheet
    points = pattern.hanging_points
    assert (points[0], points[-1]) == approx((50, pattern.length - 50))
    assert all(250 < b - a <= 500 for a, b in pairwise(points))
