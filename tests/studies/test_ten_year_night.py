import io
from importlib import resources

import pytest
from pypdf import PdfReader

from hospital_heat import load, size
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.report.exports.design_json import as_json
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.report.wording.ten_year import ten_year_text
from hospital_heat.studies.ten_year_night import ten_year_night


def example(name="ward", *changes):
    data = data_of(load(resources.files("hospital_heat.resources") / "examples" / f"{name}.toml"))
    for path, value in changes:
        data = put(data, path, value)
    return size(parse(data))


def night_at(cold_c, *changes):
    return ten_year_night(example("ward", (("climate", "ten_year_c"), cold_c), *changes))


AMPLE = (("source", "unit_input_kw"), 100)


def test_at_the_design_temperature_it_is_the_designs_own_figure():
    reached_c = example("ward", AMPLE).modules[0].reached_air_c
    assert night_at(-20.8, AMPLE).air_c[0] == pytest.approx(reached_c, abs=0.1)


def test_a_room_follows_the_cold_by_less_than_a_kelvin_for_each():
    mild, cold, coldest = (night_at(cold_c, AMPLE).air_c[0] for cold_c in (-25, -35, -90))
    assert 2 < mild - cold < 10
    assert coldest < cold


def test_a_small_source_limits_the_room():
    small = (("source", "unit_input_kw"), 3), (("source", "units"), 1)
    assert night_at(-30, *small).air_c[0] < night_at(-30, AMPLE).air_c[0] - 10


@pytest.mark.parametrize("name", ["air-heated", "hospital"])
def test_the_json_and_the_sentence_give_each_room_and_the_coldest(name):
    design = example(name)
    data = as_json(design)
    for module in data["modules"]:
        assert data["ten_year_c"] < module["ten_year_air_c"] < module["reached_air_c"]
    if len(design.modules) > 1:
        coldest = min(data["modules"], key=lambda module: module["ten_year_air_c"])
        words = ten_year_text(design, ten_year_night(design))
        assert f'the coldest room, "{coldest["name"]}"' in words


def test_page_1_gives_the_cold_the_room_and_the_national_value():
    design = example("ward", (("climate", "national_c"), -23))
    content = report_bytes(design, ReportOptions(part="signer"))
    page = " ".join(PdfReader(io.BytesIO(content)).pages[0].extract_text().split())
    assert "Ten-year cold: about -26.8 °C" in page
    assert f"reaches {ten_year_night(design).air_c[0]:.3g} °C" in page
    assert "National design value: -23 °C" in page


def test_a_military_category_gives_none_and_says_so():
    design = example("ward", (("climate",), {"outdoor_c": -32, "basis": "military"}))
    assert as_json(design)["modules"][0]["ten_year_air_c"] is None
    assert "not estimated" in ten_year_text(design, ten_year_night(design))
