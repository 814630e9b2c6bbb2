import io
import math
import os
import re
import tomllib
from functools import cache

import pytest
from hypothesis import assume, given, settings
from projects import any_projects, tent, tent_data
from pypdf import PdfReader

from hospital_heat import InputError, load, size, write_report
from hospital_heat.cli import main
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example, example_text
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.version import VERSION


def read(design, **options):
    return PdfReader(io.BytesIO(report_bytes(design, ReportOptions(**options))))


def words(*pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


@cache
def ward():
    design = size(example("ward"))
    return design, read(design)


def test_page_one_stands_alone():
    design, pdf = ward()
    page, group = words(pdf.pages[0]), design.modules[0].heaters[0]
    for expected in (
        "Ward tent",
        "Meets the requirements",
        f"{group.count} × {group.output_w:.0f} W",
        "diesel boiler",
        "Warm-up from cold",
        "if the heat stops",
        "Fuel a day",
        "Prepared by",
        "Checked by",
        f"Hospital Heat {VERSION}",
    ):
        assert expected in page
    assert re.search(r"\d{4}-\d\d-\d\d", page)


def test_the_ward_report_holds_what_is_needed_to_order_and_assemble():
    whole = words(*ward()[1].pages)
    for expected in (
        "Relief valve Set to",
        "High-limit thermostat Set to",
        "Outdoor hose Bore",
        "Open expansion tank",
        "Propylene glycol",
        "Filled mass",
        "Cut two films",
        "Commissioning",
        "0.92 assumed",
        "not with a measured tent",
        "air is assumed to be well mixed",
        "Churchill–Chu",
    ):
        assert expected in whole


def test_pages_are_numbered_and_bookmarks_lead_to_their_chapters():
    pdf = ward()[1]
    for number, page in enumerate(pdf.pages, 1):
        assert f"Page {number} of {len(pdf.pages)}" in words(page)

    def marks(items):
        for item in items:
            yield from marks(item) if isinstance(item, list) else [item]

    chapters = [mark for mark in marks(pdf.outline) if mark.title != "Summary"]
    assert len(chapters) >= 25
    for chapter in chapters:
        assert chapter.title in words(pdf.pages[pdf.get_destination_page_number(chapter)])


def test_fonts_are_embedded_and_figures_are_vectors():
    for page in ward()[1].pages:
        assert not page.images
        for font in page["/Resources"]["/Font"].values():
            assert "/FontFile2" in font.get_object()["/FontDescriptor"]


def test_the_attached_project_is_the_project():
    design, pdf = ward()
    assert parse(tomllib.loads(pdf.attachments["project.toml"][0].decode())) == design.project


@pytest.mark.parametrize(
    "pattern",
    [
        r"Reynolds number Re = [^=]+= ([^=]+) = ([\d.]+)",
        r"Convection Qc = [^=]+= ([^=]+) = ([\d.]+) W",
        r"outdoor air Qv = [^=]+= ([^=]+) = ([\d.]+) W",
        r"Pressure loss Δp = [^=]+= ([^=]+) = ([\d.]+) Pa",
        r"Heat from the back Qb = [^=]+= ([^=]+) = ([\d.]+) W",
        r"Supply at the manifold ts = [^=]+= ([^=]+) = ([\d.]+) °C",
        r"Fuel 24 · [^=]+= ([^=]+) = ([\d.]+) L/day",
    ],
)
def test_a_colleague_gets_the_printed_result_from_the_printed_numbers(pattern):
    numbers, result = re.search(pattern, words(*ward()[1].pages)).groups()
    by_hand = eval(numbers.replace("·", "*").replace("−", "-"), {"exp": math.exp})
    assert by_hand == pytest.approx(float(result), rel=0.01)  # numbers are printed to 4 figures


def test_a_failed_design_says_so_on_page_one_however_much_is_wrong():
    others = [{"name": f"Tent {n}", "length_m": 5 + n / 4} for n in range(11)]
    pdf = read(
        tent(others, group={"count": 2}, coolant={"fluid": "water", "mass_fraction": None}),
        paper="letter",
    )
    page = words(pdf.pages[0])
    for expected in (
        "Does not meet",
        "reaches only",
        "freezes at 0",
        "Tent 0 to Tent 10",
        "Tent 10",
        "Checked by",
    ):
        assert expected in page
    assert (pdf.pages[0].mediabox.width, pdf.pages[0].mediabox.height) == (612, 792)


def test_users_text_stays_text():
    name = "<b>Палата</b> α & $x^$ {0}"
    data = tent_data([{"name": "病房"}], module={"name": name}) | {
        "name": name,
        "notes": "<img src='x'/>",
    }
    pdf = read(size(parse(data)))
    assert words(pdf.pages[0]).count(name) >= 2
    assert "<img src='x'/>" in words(*pdf.pages)
    assert "[U+75C5][U+623F]" in words(pdf.pages[0])  # the font has no Chinese


def test_forty_identical_modules_are_shown_once():
    pdf = read(tent([{"name": f"Ward {n}"} for n in range(2, 41)], module={"hose_m": 10}))
    assert "each of 40" in words(pdf.pages[0])
    assert words(*pdf.pages).count("Hand method, with fixed surface resistances") == 1
    assert len(pdf.pages) < len(ward()[1].pages) + 8


@settings(max_examples=int(os.environ.get("HOSPITAL_HEAT_REPORTS", "6")))
@given(any_projects())
def test_any_allowed_project_has_a_report(data):
    try:
        design = size(parse(data))
    except InputError:
        assume(False)
    page = words(read(design, units="us").pages[0])
    assert design.holds or "Does not meet" in page


def test_the_command_writes_the_report_and_its_status_tells_the_verdict(tmp_path, capsys):
    project, pdf = tmp_path / "paper.toml", tmp_path / "out.pdf"
    project.write_text(example_text("paper") + "count = 3\n", "utf-8")
    assert main(["report", str(project), "-o", str(pdf)]) == 1
    assert "too-few-heaters" in capsys.readouterr().out
    assert "a shelter of this size" in words(PdfReader(pdf).pages[0])
    assert main(["report", str(project), "-o", str(project)]) == 2
    assert load(project).modules[0].heaters[0].count == 3


def test_a_bad_option_names_what_is_allowed(tmp_path):
    with pytest.raises(InputError, match=r"language.*\"de\".*en, uk, ru, fr"):
        write_report(example("paper"), tmp_path / "out.pdf", language="de")


def test_page_one_adds_the_delay_of_liquid_that_barely_flows():
    design = tent(climate={"outdoor_c": -38}, coolant={"mass_fraction": 0.6})
    pdf = read(design)
    warm, cold = re.search(r"([\d.]+)–([\d.]+) h", words(pdf.pages[0])).groups()
    assert float(cold) - float(warm) == pytest.approx(design.loop.cold_start.minutes / 60, abs=0.6)
    assert "Warm it first" in words(*pdf.pages)
