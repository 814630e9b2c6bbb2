import csv
import io
import math
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pytest
from projects import tent, tent_data
from pypdf import PdfReader

from hospital_heat import InputError, size
from hospital_heat.language import Locale, speaking
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.report.exports.files import export_bytes
from hospital_heat.report.pdf.document import ReportOptions, report_bytes

FORMULA = "=HYPERLINK(A1)"
# 44 round channels of pitch 10 mm, each 20/π mm wide when filled.
FLAT_HEIGHT_MM = 550 + 44 * (10 - 20 / math.pi)
PANEL = {"channel_pitch_mm": 10, "passes": 11}


@pytest.fixture(scope="module")
def formula_named():
    return size(parse(tent_data(group={"type": FORMULA}) | {"heaters": {FORMULA: {}}}))


def test_a_name_like_a_formula_stays_text_in_xlsx(formula_named):
    sheet = openpyxl.load_workbook(io.BytesIO(export_bytes(formula_named, ".xlsx"))).active
    assert (sheet["A2"].value, sheet["A2"].data_type) == (FORMULA, "s")
    assert sheet["C2"].value == formula_named.heater_count


def test_a_name_like_a_formula_stays_text_in_csv_and_the_masses_add_up(formula_named):
    rows = list(csv.reader(io.StringIO(export_bytes(formula_named, ".CSV").decode("utf-8-sig"))))
    assert rows[1][0] == "'" + FORMULA
    total = [row[0] for row in rows].index("Filled mass")
    above = sum(float(row[4]) for row in rows[1:total] if row[2])
    assert above == pytest.approx(float(rows[total][4]), rel=0.005)  # as printed
    assert ("Diesel", "UN 1202, class 3") in [(row[0], row[6]) for row in rows]


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_spreadsheet_has_the_figures_of_the_report(units):
    data = put(data_of(example("ward")), ("heaters", "panel", "stock"), 9)
    design = size(parse(data))
    pdf = PdfReader(
        io.BytesIO(report_bytes(design, ReportOptions(units=units, part="logistician")))
    )
    words = " ".join(" ".join(page.extract_text() for page in pdf.pages).split())
    with speaking(Locale("en", units)):
        rows = list(csv.reader(io.StringIO(export_bytes(design, ".csv").decode("utf-8-sig"))))
    assert {"Total load", "Fuel for the season", "Stock"} <= {row[0] for row in rows}
    for name, _detail, quantity, unit, mass, volume, _goods, have, to_obtain, *_ in rows[1:]:
        counts = (quantity, unit, have, to_obtain)
        figures = (*counts, mass, volume) if volume else (name, quantity, unit, mass)
        assert " ".join(filter(None, figures)).removeprefix("Stock ") in words


def test_the_spreadsheets_stock_lists_the_types_that_must_be_ordered():
    data = tent_data() | {"heaters": {"panel": {}, "owned": {"stock": 5}, "unused": {}}}
    groups = [{"type": "panel", "count": 7}, {"type": "owned", "count": 8}]
    data = put(data, ("modules", 0, "heaters"), groups)
    sheet = openpyxl.load_workbook(io.BytesIO(export_bytes(size(parse(data)), ".xlsx"))).active
    rows = [row[:5] for row in sheet.values]
    below = rows[rows.index(("Stock", None, "Have", "Need", "Short")) + 1 :]
    assert below[:2] == [("owned", None, 5, 8, 3), ("panel", None, "—", 7, "to be ordered")]
    assert "unused" not in [row[0] for row in rows]


def test_the_svg_is_at_full_scale_and_allows_for_the_narrowing():
    root = ElementTree.fromstring(export_bytes(tent(panel=PANEL), ".svg"))
    assert root.get("width") == root.get("viewBox").split()[2] + "mm"
    cut = root.find("*[@id='cut']")[0]
    assert (float(cut.get("width")), float(cut.get("height"))) == pytest.approx(
        (1800, FLAT_HEIGHT_MM), abs=0.01
    )


def test_the_dxf_is_in_millimetres_with_a_weld_between_every_two_channels():
    drawing = ezdxf.read(io.StringIO(export_bytes(tent(panel=PANEL), ".dxf").decode()))
    assert drawing.units == ezdxf.units.MM
    (cut,) = drawing.modelspace().query("*[layer=='CUT']")
    assert max(cut.vertices()) == pytest.approx((1800, FLAT_HEIGHT_MM))
    across = [list(weld.vertices()) for weld in drawing.modelspace().query("*[layer=='WELD']")]
    assert sum(min(weld)[0] < 900 < max(weld)[0] for weld in across) == 43 + 2  # and the two hems


@pytest.mark.parametrize(
    ("suffix", "panel", "words"),
    [(".doc", {}, ".xlsx, .csv, .svg, .dxf"), (".svg", {"kind": "rated"}, "no film panel")],
)
def test_what_cannot_be_exported_is_refused_with_the_reason(suffix, panel, words):
    with pytest.raises(InputError, match=words):
        export_bytes(tent(panel=panel), suffix)
