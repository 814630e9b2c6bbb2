import io
import re
from functools import cache

import pytest
from projects import tent
from pypdf import PdfReader

from hospital_heat import InputError, load, size, write_report
from hospital_heat.cli import main
from hospital_heat.project.storage import example, example_text
from hospital_heat.report.pdf.document import ReportOptions, typeset
from hospital_heat.report.wording.summary import as_text
from hospital_heat.studies.cache import Studies

READERS = {
    "signer": ("For the signer", "Checked by"),
    "logistician": ("For the logistician", "Packing list"),
    "crew": ("For the crew", "Site plan"),
    "workshop": ("For the workshop", "Cut two films"),
    "card": ("For the operator", "Operating card"),
    "calculation": ("Inputs and calculation", "Reynolds number"),
}


@cache
def studies_of(name):
    return Studies(size(example(name)))


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in pdf.pages]


def read(studies, part=None):
    return PdfReader(io.BytesIO(typeset(studies, ReportOptions(part=part))))


@cache
def whole(name):
    pdf = read(studies_of(name))
    return pdf, pages_of(pdf)


def test_the_parts_come_in_order_and_no_page_is_blank():
    pdf, pages = whole("ward")
    parts = [item for item in pdf.outline if not isinstance(item, list)]
    assert [part.title for part in parts] == [title for title, _own in READERS.values()]
    starts = [pdf.get_destination_page_number(part) for part in parts]
    for part, start, end in zip(parts, starts, [*starts[1:], len(pages)], strict=True):
        assert start < end
        assert all(f"of {len(pages)} {part.title}" in page for page in pages[start:end])
    assert min(map(len, pages)) > 200


def test_the_contents_give_the_page_of_each_chapter_and_link_to_it():
    pdf, pages = whole("ward")
    listed = pages[1][pages[1].index("For the signer 1") :]
    linked = {
        pdf.get_page_number(it.get_object()["/Dest"][0].get_object())
        for it in pdf.pages[1]["/Annots"]
    }
    for title in ("Inputs", "Calculation", "Packing list", "Operating card"):
        at = int(re.search(rf"{title} (\d+)", listed)[1]) - 1
        assert title in pdf.pages[at].extract_text().splitlines()
        assert at in linked


@pytest.mark.parametrize("part", READERS)
def test_a_part_alone_names_its_project_and_opens_as_it(part, tmp_path):
    studies, path = studies_of("ward"), tmp_path / "part.pdf"
    path.write_bytes(typeset(studies, ReportOptions(part=part)))
    pages = pages_of(PdfReader(path))
    assert re.search(r"Ward tent · \d{4}-\d\d-\d\d · Hospital Heat \d", pages[0])
    assert "Meets the requirements" in pages[0]
    assert [name for name, (_title, own) in READERS.items() if own in " ".join(pages)] == [part]
    assert load(path) == studies.design.project
    assert part != "card" or len(pages) == 1


def test_a_crew_that_has_only_its_part_learns_that_the_design_fails():
    page = pages_of(read(Studies(tent(group={"count": 2})), "crew"))[0]
    assert "Does not meet" in page and "reaches only" in page


def test_a_part_that_does_not_apply_is_left_out_or_refused(tmp_path, capsys):
    assert "For the workshop" not in " ".join(whole("air-heated")[1])
    project, pdf = tmp_path / "air.toml", tmp_path / "out.pdf"
    project.write_text(example_text("air-heated"), "utf-8")
    assert main(["report", str(project), "-o", str(pdf), "--part", "workshop"]) == 2
    assert "no panels to weld" in capsys.readouterr().err
    assert not pdf.exists()
    assert main(["report", str(project), "-o", str(pdf), "--part", "Card"]) == 0
    assert len(PdfReader(pdf).pages) == 1
    with pytest.raises(InputError, match=r"part.*\"cook\".*signer, logistician"):
        write_report(example("ward"), pdf, part="cook")


@pytest.mark.parametrize("name", ["ward", "air-heated"])
def test_the_signer_gets_one_heat_total_and_learns_how_far_to_trust_it(name):
    page = whole(name)[1][0]
    assert len(re.findall(r"(?<!× )(?<![\d.])[\d.]+ kW(?! each)", page)) == 1
    for expected in (
        "Probability of reaching the set point: ",
        "in ten",
        "No tent was measured",
        "is not locked",
    ):
        assert expected in page


@pytest.mark.parametrize("name", ["ward", "air-heated"])
def test_a_figure_is_the_same_wherever_it_stands(name):
    pages = whole(name)[1]
    everything = " ".join([*pages, as_text(studies_of(name).design)])
    for patterns in (
        (
            r"(\S+) L (?:\S+ ){6,7}(?:Panels|Air heaters; on standby: 1) Heat at",
            r"Fuel a day (\S+) L",
            r"([\d.]+) L/day",
        ),
        (r"(\S+) kW \S+ L ", r"Heat at the design point:?(?: Q[^W]* =)? ([\d.]+) kW"),
        (r"Generator (\S+) kVA", r"Rated at (\S+) kVA", r"= (\S+) kVA"),
        (r"(?:filled|Dry mass) (\S+) kg (?!catalogue)", r"Dry mass (\S+) \d"),
        (r"With shelters and fuel (\S+) kg", r"Total load With shelters and fuel (\S+)"),
        *[(r"dry / filled \S+ kg / (\S+)", r"Filled mass (\S+)")] * (name == "ward"),
        *[(r"Pump:? (\S+) L/min", r"valve All (\S+)", r"add up to (\S+)")] * (name == "ward"),
        *[(r"return 67 °C / (\S+)", r"tank; return (\S+)", r"heater on t0.*?= .*?= (\S+)")]
        * (name == "ward"),
        (r"Set to (\S+) L/s", r"fan, set it to (\S+) L/s"),
        (r"Fuel for the season (\S+) L", r"Season's fuel (\S+) L"),
        (r"Fuel in store (\S+) L", r"class 3 (\S+) L"),
    ):
        found = [re.findall(pattern, everything) for pattern in patterns]
        assert all(found), (patterns, found)
        assert len({figure for figures in found for figure in figures}) == 1, found


@pytest.mark.parametrize(("days", "unit_kw"), [(1, 15), (1, 60), (7, 35)])
def test_with_no_season_the_stay_is_the_days_in_store(days, unit_kw):
    others = [{"name": f"Tent {n}"} for n in range(unit_kw // 10)]
    design = tent(others, source={"kind": "diesel", "unit_input_kw": unit_kw, "fuel_days": days})
    words = " ".join(pages_of(read(Studies(design), "logistician")))
    daily = float(re.search(r"Fuel a day (\S+) L/day", words)[1])
    stay = float(re.search(rf"deployment (\S+) L For the days in store \({days}\)", words)[1])
    assert design.fuel_l_day <= daily < 1.01 * design.fuel_l_day
    assert stay == daily if days == 1 else 0 <= round(stay - days * daily, 6) < 1
    assert f"class 3 {stay:g} L" in words


def test_the_logistician_sees_power_standby_stock_and_dangerous_goods():
    design = tent(panel={"stock": 5}, source={"kind": "diesel", "spare": False})
    words = " ".join(pages_of(read(Studies(design), "logistician")))
    least, greatest = re.findall(r"electric power (\S+) k?W", words)
    assert 0 < float(least) < float(greatest)
    assert "There is no standby" in words
    assert f"panel 5 {design.heater_count} {design.heater_count - 5}" in words
    assert "Dangerous goods: UN 1202, class 3" in words


def test_a_page_in_the_middle_of_a_chapter_says_where_it_is():
    (page,) = (page for page in whole("ward")[1] if "Reynolds number" in page)
    assert "Inputs and calculation · Calculation · Ward" in page
