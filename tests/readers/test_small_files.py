"""A small file is read or refused with little work, however much it unfolds to."""

import gzip
import io
import zipfile

import ezdxf
import openpyxl
import pytest
from ezdxf import path
from openpyxl.worksheet._reader import WorkSheetParser
from pytest import approx

from hospital_heat.problems import InputError
from hospital_heat.readers.logs.logger import parse_log
from hospital_heat.readers.outlines.outline import parse_outline
from hospital_heat.readers.tables import table, workbook
from hospital_heat.readers.weather.hourly import read_weather

SHEET = "xl/worksheets/sheet1.xml"


def inflated(part, before, filler, count):
    """A sound log's workbook, with the filler repeated in one of its parts."""
    book = openpyxl.Workbook()
    for row in [("time_s", "temp"), *((i, 60 - i) for i in range(5))]:
        book.active.append(row)
    book.save(whole := io.BytesIO())
    result = io.BytesIO()
    with zipfile.ZipFile(whole) as old, zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as new:
        for name in {*old.namelist(), part}:
            text = old.read(name) if name in old.namelist() else before
            new.writestr(
                name, text.replace(before, filler * count + before) if name == part else text
            )
    return result.getvalue()


def calls(monkeypatch, owner, name):
    made, original = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *a, **k: made.append(1) or original(*a, **k))
    return made


@pytest.mark.parametrize(
    ("part", "before", "filler"),
    [
        (SHEET, b"</sheetData>", b"<row><c><v>9</v></c><c><v>50</v></c></row>"),
        (SHEET, b"</sheetData>", b"<row/>"),
        (SHEET, b"</row></sheetData>", b'<c s="0"/>'),
        (SHEET, b"<pageMargins", b"<sheetProtection/>"),
        (SHEET, b"<sheetData>", b" " * 50),
        ("xl/styles.xml", b"</cellXfs>", b"<xf/>"),
        ("xl/workbook.xml", b"</sheets>", b'<sheet name="a" sheetId="1" r:id="rId1"/>'),
    ],
)
def test_an_inflated_workbook_is_refused_early(monkeypatch, part, before, filler):
    monkeypatch.setattr(workbook, "SMALL_FILE_WORK", 20_000)
    rows = calls(monkeypatch, WorkSheetParser, "parse_row")
    assert parse_log(inflated(part, before, filler, 0)).channel().samples == 5
    with pytest.raises(InputError, match="too many cells or formats"):
        parse_log(inflated(part, before, filler, 100_000))
    assert len(rows) < 20_000


def test_a_part_that_is_not_read_costs_nothing():
    content = inflated("xl/calcChain.xml", b"</calcChain>", b"<x/>", 1_000_000)
    assert parse_log(content).channel().samples == 5


def test_a_far_cell_does_not_widen_the_rows():
    content = inflated(SHEET, b"</row>", b'<c r="XFD1" s="0"/>', 1)
    assert {len(cells) for _, cells in workbook.Workbook(content).rows("Sheet")} == {2}


def test_empty_lines_are_not_searched_to_their_end(monkeypatch):
    lines, text_rows = [], table.text_rows
    monkeypatch.setattr(
        table, "text_rows", lambda *a: (lines.append(1) or r for r in text_rows(*a))
    )
    with pytest.raises(InputError, match="No table"):
        parse_log(b"\n" * 1_000_000)
    assert len(lines) < 150_000


def test_short_rows_under_a_wide_heading():
    wide = "s" + ",T" * 200 + "\n" + ("0" + ",50" * 200 + "\n") * 200
    with pytest.raises(InputError, match="mostly empty"):
        parse_log((wide + "1,50\n" * 100_000).encode())


@pytest.mark.parametrize("line", [b"\n", b"x" * 100])
def test_a_dense_archive(tmp_path, line):
    (file := tmp_path / "weather.gz").write_bytes(gzip.compress(line * 200_000))
    with pytest.raises(InputError, match="archive are too large"):
        read_weather(file)


def nested(depth, innermost, **grid):
    document = ezdxf.new(units=4)
    innermost(document.blocks.new("0"))
    for level in range(1, depth + 1):
        block = document.blocks.new(str(level))
        for _ in range(1 if grid else 10):
            block.add_blockref(str(level - 1), (0, 0), grid)
    document.modelspace().add_blockref(str(depth), (0, 0))
    document.modelspace().add_lwpolyline([(0, 0), (4, 0), (0, 3)], close=True)
    document.write(stream := io.StringIO())
    return stream.getvalue().encode()


GRID = {"row_count": 30_000, "column_count": 30_000, "row_spacing": 1, "column_spacing": 1}


@pytest.mark.parametrize("grid", [{}, GRID])
def test_nested_blocks_are_traced_once(monkeypatch, grid):
    traced = calls(monkeypatch, path, "make_path")
    labels = nested(9, lambda block: block.add_text("cast"), **grid)
    assert parse_outline(labels).area_mm2 == approx(6)
    with pytest.raises(InputError, match="5000 points"):
        parse_outline(nested(9, lambda block: block.add_circle((0, 0), 1), **grid))
    assert len(traced) == 2


def test_a_block_inside_itself():
    with pytest.raises(InputError, match="damaged"):
        parse_outline(nested(1, lambda block: block.add_blockref("1", (0, 0))))
