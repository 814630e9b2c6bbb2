from io import BytesIO

from projects import tent
from pypdf import PdfReader
from reportlab.platypus import SimpleDocTemplate

from hospital_heat import size
from hospital_heat.project.editing import data_of
from hospital_heat.project.model import parse
from hospital_heat.report.pdf.blocks import register_fonts
from hospital_heat.report.pdf.chapters.stock import stock_section
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.report.wording.chance import percent
from hospital_heat.studies.chance import risk

register_fonts()


def printed(story):
    SimpleDocTemplate(file := BytesIO()).build(story)
    return " ".join(" ".join(page.extract_text() for page in PdfReader(file).pages).split())


def test_the_signer_gets_each_module_and_the_uncertainties():
    design = tent([{"name": "<b>Staff</b>", "margin": 0.5}])
    found = risk(design)
    pdf = PdfReader(BytesIO(report_bytes(design, ReportOptions(part="signer"))))
    words = " ".join(" ".join(page.extract_text() for page in pdf.pages).split())
    assert f"<b>Staff</b> 18 °C {percent(found.modules[1].chance).split()[0]}" in words
    assert "0.7 to 1.4 times the value" in words and "± 2 K" in words


def test_the_stock_has_a_table_only_where_it_is_entered():
    assert stock_section(tent(), 440) == []
    design = tent(panel={"stock": 9})
    words, need = printed(stock_section(design, 440)), design.heater_count
    assert f"panel 9 {need} {need - 9}" in words and f"Ward 9 of {need}" in words


def test_a_type_that_is_not_owned_is_listed_beside_the_stock():
    data = data_of(tent(panel={"stock": 99}).project)
    data["heaters"]["blower"] = {"kind": "air"}
    data["modules"][0]["heaters"] = [{"type": "panel"}, {"type": "blower", "count": 1}]
    assert "blower — 1 to be ordered" in printed(stock_section(size(parse(data)), 440))
