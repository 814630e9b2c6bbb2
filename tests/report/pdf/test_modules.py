"""What the report says of several modules, of mixed heaters and of a hospital that is built."""

import io
import re
from functools import cache

from air_projects import BESIDE_PANELS, air_tent
from pypdf import PdfReader
from pytest import approx

from hospital_heat import size
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.report.exports.design_json import as_json
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.report.wording.loop import full_return_c
from hospital_heat.report.wording.summary import as_text
from hospital_heat.sizing.locking import locked

FREE = {"heaters": [{"type": "panel", "mount": "free"}]}


def pages_of(design, part):
    pdf = PdfReader(io.BytesIO(report_bytes(design, ReportOptions(part=part))))
    return [" ".join(page.extract_text().split()) for page in pdf.pages]


@cache
def mixed():
    design = air_tent(
        BESIDE_PANELS | {"name": "Short", "length_m": 6},
        BESIDE_PANELS | {"name": "Long", "length_m": 9},
        FREE | {"name": "Free", "length_m": 4},
    )
    return design, pages_of(design, "signer") + pages_of(design, "calculation")


def test_panels_and_air_heaters_are_never_added():
    design, pages = mixed()
    short, long, free = (module.heaters[0].count for module in design.modules)
    panels, data = short + long + free, as_json(design)
    assert f"Total {panels} 2" in pages[0] and f"Long {long} 1 {long} ×" in pages[0]
    assert str(panels + 2) not in pages[0].split()
    assert f"Short: {short} panels, 1 air heater\n" in as_text(design)
    counts = [data[f"{kind}_count"] for kind in ("heater", "panel", "air_heater", "rated_heater")]
    assert counts == [panels + 2, panels, 2, 0]
    assert data["modules"][2]["air_heater_count"] == 0


def test_one_module_is_worked_through_and_the_others_add_what_it_lacks():
    design, pages = mixed()
    words = " ".join(pages)
    assert words.count("Hand method") == words.count("Half-width") == 1
    assert re.findall(r"(\w+): further equations", words)[:1] == ["Free"]
    assert "Short: further equations" not in words
    assert words.count("Reynolds number Re =") == 2  # on a wall, and hanging free
    assert "Load " + " ".join(f"{module.load_w:.0f} W" for module in design.modules) in words
    assert "Length 6 m 9 m 4 m" in words


def test_the_return_is_that_of_the_hoses_with_every_heater_on():
    design, pages = mixed()
    ends = [hose for hose in design.hoses if not hose.size.indoors and hose.inlet_c < 60]
    mixed_c = sum(it.flow_kg_s * it.outlet_c for it in ends) / sum(it.flow_kg_s for it in ends)
    assert full_return_c(design) == approx(mixed_c, abs=0.05)
    assert f"65 °C / {round(full_return_c(design), 1):g} °C" in pages[0]


def test_air_heaters_alone_show_no_loop():
    words = " ".join(pages_of(size(example("air-heated")), None))
    assert not re.findall(
        r"(?i)\b(?:loop|liquid|hoses?(?!, sleeve or cable)|glycol|piping|pump(?! and filter))\b",
        words,
    )
    assert "outside, with ducts, and a standby" in words


def test_a_heater_out_of_service_is_named_to_signer_and_crew():
    data = data_of(locked(size(example("ward"))))
    design = size(parse(edit(data, [(("modules", 0, "out_of_service"), [3])])))
    pages = pages_of(design, None)
    words = " ".join(pages)
    assert "out of service: № 3" in pages[0] and "The design is locked as built" in pages[0]
    assert words.count("out of service: № 3") == 2
    assert "Out of service 3 " in words and "✖ out of service" in words
    assert "by_lock" not in words and "As built" not in words


def test_page_one_names_the_town_and_the_station():
    data = edit(data_of(example("air-heated")), [(("climate", "town"), "Краматорськ")])
    page = pages_of(size(parse(data)), "signer")[0]
    assert "Краматорськ · Weather station Kharkiv Intl AP" in page
