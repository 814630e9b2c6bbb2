"""The short report, the signer's four pages, and pages that are not nearly empty."""

import io

import pytest
from projects import tent
from pypdf import PdfReader
from reportlab.platypus import PageBreak, Spacer

from hospital_heat import size
from hospital_heat.project.storage import example
from hospital_heat.report.pdf.blocks import table
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.report.pdf.pagination import LEAST_FILL, even_out, height_of
from hospital_heat.sizing.locking import locked


def pages_of(design, **options):
    pdf = PdfReader(io.BytesIO(report_bytes(design, ReportOptions(**options))))
    return [" ".join(page.extract_text().split()) for page in pdf.pages]


def test_the_signer_has_four_pages_for_forty_modules_and_nothing_is_lost():
    others = [
        {"name": f"{n} recovery ward", "length_m": 5 + n % 13 / 2, "hose_m": 10} for n in range(39)
    ]
    design = tent(others, group={"count": 2, "guard": False})
    pages = pages_of(design, part="short", added=("calculation",), paper="letter")
    assert 2 <= sum(f"of {len(pages)} For the signer" in page for page in pages) <= 4
    assert len(design.findings) > 13
    words = " ".join(pages)
    for finding in design.findings:
        assert " ".join(str(finding.text).split())[:40] in words
        assert "-" not in finding.code or finding.code not in words


def test_a_built_hospital_has_no_shopping_list():
    words = " ".join(pages_of(size(locked(size(example("ward")))), part="short"))
    assert "Site plan" in words and "Packing list" not in words


@pytest.mark.parametrize("rows", range(48, 70, 3))
def test_a_run_never_ends_on_a_few_lines(rows):
    story = [Spacer(0, 20), table(["Head"], [[n] for n in range(rows)], [1], 500)]
    even_out(story, 500, 700)
    breaks = [at for at, each in enumerate(story) if isinstance(each, PageBreak)]
    last = sum(height_of(each, 500) for each in story[breaks[-1] + 1 if breaks else 0 :])
    assert last <= 700 or last - 700 >= LEAST_FILL * 700
    assert last >= LEAST_FILL * 700
