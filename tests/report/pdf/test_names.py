import io
import os
import shutil
import subprocess
import tomllib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from projects import tent_data
from pypdf import PdfReader
from PySide6.QtCore import QBuffer, QSize
from PySide6.QtGui import QImage
from PySide6.QtPdf import QPdfDocument
from reportlab.platypus import PageBreak, SimpleDocTemplate
from rigs import law_test

from hospital_heat import load, size
from hospital_heat.cli import main
from hospital_heat.project.model import parse
from hospital_heat.project.storage import to_text
from hospital_heat.report.lettering.users_text import printable
from hospital_heat.report.pdf import blocks
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.report.pdf.furniture import BOTTOM, SIDE, TOP

CASES = Path(__file__).parents[2] / "cases" / "names"
AWKWARD = "W <&{\n\t\0\x1b\u0301\u064e\u094d\u200d\u202e\u2068\u2069😀🏥病سאकक्ሆ﷽ﷺ1("
TEXTS = st.text(st.sampled_from(AWKWARD) | st.characters(codec="utf-8"), min_size=1, max_size=12)
FULL_TEXTS = TEXTS.filter(str.strip).map(lambda text: (text * 200)[:200])


def opened(content):
    file, pdf = QBuffer(), QPdfDocument()
    file.setData(content)
    file.open(QBuffer.OpenModeFlag.ReadOnly)
    pdf.load(file)
    file.setParent(pdf)
    return pdf


def pages_with_ink_in_the_margins(content):
    pdf, found = opened(content), []
    for number in range(pdf.pageCount()):
        image = pdf.render(number, QSize(595, 842)).convertToFormat(QImage.Format.Format_RGBA8888)
        ink = np.frombuffer(image.constBits(), np.uint8).reshape(842, 595, 4)[..., 3] > 60
        side, top, foot = int(SIDE) - 4, int(TOP), 842 - int(BOTTOM)
        margins = ink[:, :side], ink[:, -side:], ink[top - 9 : top - 5], ink[foot + 4 : foot + 7]
        found += [number + 1] * any(margin.any() for margin in margins)
    return found


def named_throughout(text):
    other = text[:-1] + "2"
    bed = {"kind": "bed", "name": text, "x_m": 3, "y_m": 2.5, "length_m": 2, "width_m": 1}
    zone = {"name": other, "x_m": 5.5, "y_m": 2.5, "length_m": 1, "width_m": 1}
    data = tent_data(
        [{"name": other, "length_m": 8}],
        climate={"place": text},
        module={"name": text, "keep_clear": [bed, zone], "envelope_m2k_w": None}
        | {"layers": [{"name": text, "thickness_mm": 30, "conductivity_w_mk": 0.04}]},
        group={"type": text},
    )
    test = law_test(0.26, 0.25) | {"name": text, "file": text, "heater": text}
    texts = dict.fromkeys(("name", "prepared_by", "checked_by"), text) | {"notes": text * 10}
    return data | texts | {"heaters": {text: data["heaters"]["panel"]}, "tests": [test]}


@settings(max_examples=int(os.environ.get("HOSPITAL_HEAT_REPORTS", "3")))
@given(FULL_TEXTS)
@example("W" * 200)
@example("病" * 200)
@example("a\n" * 100)
@example("ﷺ" * 200)
def test_no_text_crashes_or_overflows_the_report(qapp, text):
    design = size(parse(named_throughout(text)))
    content = report_bytes(design, ReportOptions())
    assert not pages_with_ink_in_the_margins(content)
    pdf = PdfReader(io.BytesIO(content))
    assert "Checked by" in pdf.pages[0].extract_text()
    assert parse(tomllib.loads(pdf.attachments["project.toml"][0].decode())) == design.project


@given(FULL_TEXTS, st.floats(45, 300))
def test_no_line_is_wider_than_its_column(text, width):
    paragraph = blocks.text(blocks.joined(blocks.bold(text), blocks.quiet(text[:9])), "cell")
    paragraph.wrap(width, 0)
    assert max(line.width for line in paragraph.lines) <= width + 1e-6
    assert len(printable(text)) < 3 * len(text)


@pytest.mark.parametrize("case", ["arabic-names", "long-amharic-name"])
def test_a_name_can_be_read_back_from_page_and_bookmark(qapp, case):
    design = size(load(CASES / f"{case}.toml"))
    content, name = report_bytes(design, ReportOptions()), design.modules[0].name
    assert not pages_with_ink_in_the_margins(content)
    page = opened(content).getAllText(0).text()
    assert "[U+" not in page and all(word in page for word in name.split()[:5])
    outline = PdfReader(io.BytesIO(content)).outline
    assert name in [it.title for part in outline[1::2] for it in flattened(part)]


NAMES = (
    *("السلام", "مستشفى الأمل الميداني", "عبد الله", "مُسْتَشْفَى", "بیمارستان صحرایی"),
    *("בית חולים שדה", "चिकित्सा शिविर", "क्षेत्रीय अस्पताल", "हिन्दी वार्ड", "कीर्ति"),
)


def pages_by_pdftotext(content):
    if not shutil.which("pdftotext"):
        pytest.skip("poppler is not installed")
    run = subprocess.run(["pdftotext", "-", "-"], input=content, capture_output=True, check=True)
    return run.stdout.decode().split("\f")[:-1]


def pages_by_pypdf(content):
    return [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]


def pages_by_qt(content):
    pdf = opened(content)
    return [pdf.getAllText(number).text() for number in range(pdf.pageCount())]


@pytest.mark.parametrize("pages_of", [pages_by_pdftotext, pages_by_pypdf, pages_by_qt])
@pytest.mark.parametrize("line", ["{}", "Ward {}: 12 panels"])
def test_a_name_copies_as_typed(qapp, pages_of, line):
    file = io.BytesIO()
    story = [each for name in NAMES for each in (blocks.text(line.format(name)), PageBreak())]
    SimpleDocTemplate(file).build(story)
    for name, page in zip(NAMES, pages_of(file.getvalue()), strict=True):
        assert name in page


@pytest.mark.parametrize("name", ["مستشفى الأمل", "चिकित्सा शिविर"])
def test_a_name_is_drawn_where_its_text_lies(qapp, name):
    file = io.BytesIO()
    SimpleDocTemplate(file, pagesize=(595, 842)).build([blocks.text(name, "title")])
    pdf = opened(file.getvalue())
    image = pdf.render(0, QSize(595, 842)).convertToFormat(QImage.Format.Format_RGBA8888)
    ink = np.frombuffer(image.constBits(), np.uint8).reshape(842, 595, 4)[..., 3] > 60
    columns, box = np.flatnonzero(ink.any(axis=0)), pdf.getAllText(0).boundingRectangle()
    assert (columns[0], columns[-1]) == pytest.approx((box.left(), box.right()), abs=4)


def test_an_overlong_name_leaves_the_manifests_other_columns_whole():
    design = size(load(CASES / "long-name.toml"))
    words = " ".join(pages_by_pypdf(report_bytes(design, ReportOptions(part="logistician"))))
    assert "Quantity" in words and "Ventilation" in words


def flattened(items):
    for item in items:
        yield from flattened(item) if isinstance(item, list) else [item]


@pytest.mark.parametrize(("name", "warned"), [("病房", True), ("جناح", False)])
def test_the_command_warns_of_a_script_that_it_cannot_print(tmp_path, capsys, name, warned):
    project, pdf = tmp_path / "tent.toml", tmp_path / "tent.pdf"
    project.write_text(to_text(tent_data(module={"name": name})), "utf-8")
    assert main(["report", str(project), "-o", str(pdf), "--part", "workshop"]) == 0
    assert ("modules[0].name: The report cannot print 病" in capsys.readouterr().err) == warned
