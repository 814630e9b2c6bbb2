import io
from itertools import pairwise

import pytest
from pypdf import PdfReader
from wards import air_heated_ward, hospital, ward

from hospital_heat.report.figures import loop, plans, site
from hospital_heat.report.figures.marks import Lettering
from hospital_heat.report.figures.sheet import drawn
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.report.wording.crew import module_steps
from hospital_heat.report.wording.loop import diagram_pages, target_flow
from hospital_heat.sizing.cut_list import cut_list


def written(draw):
    return [mark.text for mark in drawn(draw, 500, 500).marks if isinstance(mark, Lettering)]


@pytest.mark.parametrize(
    ("flow", "read"), [(0.333, 0.33), (1.27, 1.25), (4.47, 4.5), (12.74, 12.7), (192.7, 193)]
)
def test_a_target_is_rounded_to_what_a_meter_shows(flow, read):
    assert target_flow(flow).value == pytest.approx(read)


def test_the_sheet_has_its_steps_in_order_and_every_hose_and_valve():
    design = ward(module={"piping": "ring"})
    pages = PdfReader(io.BytesIO(report_bytes(design, ReportOptions(part="crew")))).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    steps = ("1. Assembly", "2. Guards", "3. Pressure test", "4. Filling", "5. Balancing")
    assert [text.index(step) for step in steps] == sorted(text.index(step) for step in steps)
    branch = design.modules[0].branch
    for hose in cut_list(branch):
        assert f"{hose.start} {hose.end} {hose.size.length_m:g} {hose.size.bore_mm}" in text
    for string in branch.strings:
        order = " → ".join(map(str, string.numbers))
        assert f"S{string.number} {order} {round(string.flow_l_min, 1):g}" in text


def test_air_heaters_have_their_own_steps_and_drawings_and_none_of_a_loop():
    design = air_heated_ward()
    steps = dict(module_steps(design, design.modules[0]))
    assert list(steps) == ["Air heaters", "Guards", "Before use"]
    assert "ducts" in steps["Air heaters"] and "carbon monoxide" in steps["Before use"]
    assert not {"Manifold", "Valves"} & set(
        written(lambda s: plans.module_plan(s, design.modules[0]))
    )
    assert any("duct" in text for text in written(lambda sheet: site.site_plan(sheet, design)))


def test_every_string_is_numbered_on_the_plan_and_on_the_walls():
    [module] = ward().modules
    names = {f"S{string.number}" for string in module.branch.strings}
    assert names | {"Manifold"} <= set(written(lambda sheet: plans.module_plan(sheet, module)))
    assert names <= set(written(lambda sheet: plans.elevations(sheet, module)))


def test_the_diagram_shows_every_unit_and_branch_once_over_its_pages():
    design = hospital(source={"kind": "vortex", "unit_input_kw": 2.2})
    pages, source = diagram_pages(design), design.loop.source
    texts = [
        t for rows in pages for t in written(lambda s, r=rows: loop.loop_diagram(s, design, r))
    ]
    names = [name for name, under in pairwise(texts) if under.endswith(("kW", "panels"))]
    units = [f"Unit {number + 1}" for number in range(source.units)]
    assert len(pages) > 1 and any("shared" in text for text in texts)
    assert sorted(names) == sorted([*units, "Standby", *(module.name for module in design.modules)])


def test_hundreds_of_units_share_one_box():
    design = ward(source={"kind": "vortex", "unit_input_kw": 0.1})
    texts = written(lambda sheet: loop.loop_diagram(sheet, design))
    assert f"Unit 1–{design.loop.source.units}" in texts
