from io import BytesIO

import pytest
from pypdf import PdfReader
from reportlab.platypus import SimpleDocTemplate

from hospital_heat.report.pdf import blocks
from hospital_heat.report.pdf.contents import Contents, Part


def pages_of(story):
    file = BytesIO()
    SimpleDocTemplate(file).build(story)
    return [page.extract_text() for page in PdfReader(file).pages]


def test_a_table_that_runs_over_repeats_its_title_and_head():
    blocks.register_fonts()
    rows = [(f"row {number}.",) for number in range(120)]
    first, *others = pages_of([blocks.table(("Hose",), rows, (1,), 300, title="Ward <b>")])
    assert "continued" not in first
    assert len(others) == 2
    assert all(page.startswith("Ward <b>, continued\nHose\nrow") for page in others)
    assert all("".join([first, *others]).count(row) == 1 for (row,) in rows)


@pytest.mark.parametrize("count", range(42, 52))
def test_no_single_row_is_carried_over(count):
    blocks.register_fonts()
    rows = [(f"row {number}",) for number in range(count)]
    assert pages_of([blocks.table(None, rows, (1,), 300)])[-1].count("row") > 1


def test_a_row_that_no_page_holds_runs_on():
    blocks.register_fonts()
    pages = pages_of([blocks.table(("Head",), [("short",), ("word " * 3000,)], (1,), 300)])
    assert "".join(pages).count("word") == 3000


def test_a_number_is_never_broken_over_two_lines():
    blocks.register_fonts()
    rows = [("Everything", blocks.bold("1234567"))]
    assert "1234567" in pages_of([blocks.table(None, rows, (20, 1), 300, (1,))])[0]


def test_contents_that_are_cut_short_say_so():
    blocks.register_fonts()
    sheets = [blocks.heading(f"Tent {number}", 0)[1] for number in range(1, 21)]
    contents = Contents(500)
    contents.list_parts([Part("Crew", sheets)])
    assert contents.columns[1][-1].title == "Tent 14 and 6 more"
