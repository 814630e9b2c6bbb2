"""Designs that look sound by their arithmetic, and what must be said of them."""

import io
import json
import re
from pathlib import Path

import pytest
from projects import codes, found, tent
from pypdf import PdfReader
from pytest import approx

from hospital_heat import load, size
from hospital_heat.cli import main
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.report.wording.summary import as_text

CASES = Path(__file__).parents[1] / "cases" / "verdict"
MODULE, GROUP = ("modules", 0), ("modules", 0, "heaters", 0)
LAW = {"c": 1.0, "n": 0.25, "lowest_ra": 1e4, "highest_ra": 1e10}


def case(name, *changes):
    return size(parse(edit(data_of(load(CASES / f"{name}.toml")), changes)))


def levels(design, code):
    return [finding.level for finding in found(design, code)]


def page_one(design):
    page = PdfReader(io.BytesIO(report_bytes(design, ReportOptions()))).pages[0]
    return " ".join(page.extract_text().split())


def test_liquid_colder_than_the_room_heats_nothing():
    design = case("liquid-colder-than-room")
    assert design.verdict == "fails" and levels(design, "too-few-heaters") == ["error"]


def test_a_radiator_follows_its_liquid_from_a_rating_at_50_k():
    design = case("radiators-at-45")
    typed = case("radiators-at-45", (("heaters", "r", "rated_excess_k"), 50))
    assert design.heater_count == typed.heater_count > 4
    # At most 40 °C over 21 °C; the hoses take a little of that.
    assert 0.92 < design.modules[0].heaters[0].output_w / (2000 * (19 / 50) ** 1.3) < 1


def test_hot_radiators_get_the_burn_check():
    design = case("radiators-at-90-in-nursery")
    assert design.modules[0].heaters[0].hottest_c == approx(90, abs=1)
    assert "warning" in levels(design, "hot-surface")
    guarded = case("radiators-at-90-in-nursery", ((*GROUP, "guard"), True))
    assert levels(guarded, "hot-surface") == ["note"]


@pytest.mark.parametrize(("casing", "said"), [(None, ["warning"]), (80, ["warning"]), (40, [])])
def test_an_electric_heater_is_safe_only_by_its_casing(casing, said):
    design = case("electric-only", (("heaters", "e", "casing_c"), casing))
    assert levels(design, "hot-surface") == said


def test_hot_panels_underfoot_fail_a_nursery_and_do_not_take_its_aisle():
    design = case("floor-panels-in-nursery")
    assert "error" in levels(design, "hot-surface")
    assert design.modules[0].layout.aisle_m(5) >= 1.2


def test_a_typed_loss_fails_where_the_full_balance_is_far_short():
    design = case("typed-loss-too-low")
    [finding] = found(design, "implausible-load")
    balanced = ((*MODULE, "specific_loss_w_m3k"), None), ((*GROUP, "count"), design.heater_count)
    reached = (
        case("typed-loss-too-low", *balanced, (("loop", "hose_credit"), 0)).modules[0].reached_air_c
    )
    assert finding.level == "error"
    assert finding.text.values["reached"].value == approx(reached, abs=0.5)


def test_the_papers_example_gives_eight_and_fails():
    for design in (case("paper-as-released"), size(example("paper"))):
        assert (design.heater_count, design.verdict) == (8, "fails")


def test_a_typed_loss_does_not_excuse_cold_liquid():
    cold = (("coolant",), {"supply_c": 15, "return_c": 10})
    assert "too-few-heaters" in codes(case("paper-as-released", cold))


def test_a_measured_factor_with_no_test_gives_the_count_without_it():
    [finding] = found(case("measured-without-test"), "untested-value")
    without = case("measured-without-test", ((*MODULE, "measured_loss_factor"), None))
    assert finding.level == "warning" and finding.text.values["count"] == without.heater_count


@pytest.mark.parametrize(
    "values",
    [
        {"measured_roughness_factor": 2},
        {"measured_face_law": LAW},
        {"measured_slit_law": LAW},
        {"cast_area_mm2": 37, "cast_perimeter_mm": 24},
    ],
)
def test_every_measured_value_needs_its_test(values):
    [finding] = found(tent(panel=values), "untested-value")
    assert finding.path[-1] in values and finding.text.values["count"] == tent().heater_count


def test_electric_heaters_alone_give_their_heat_and_no_loop():
    design = case("electric-only")
    heat = f"{design.load_w / 1e3:.1f}"  # they are purely convective
    for words in (page_one(design), as_text(design)):
        assert heat in words and "Electric heaters only" in words
        assert not any(word in words for word in ("Pump", "boiler", "Relief", "point: 0 kW"))


def test_page_one_lists_every_condition():
    design = tent(module={"envelope_m2k_w": 0.5, "openings": [{}]}, climate={"outdoor_c": None})
    warnings = [finding for finding in design.findings if finding.level == "warning"]
    page = page_one(design)
    assert design.verdict == "conditional" and len(warnings) > 2
    assert "Meets the requirements, with" in page
    assert all(" ".join(finding.message.split())[:60] in page for finding in warnings)


@pytest.mark.parametrize(
    ("name", "verdict", "status"),
    [("measured-without-test", "conditional", 0), ("typed-loss-too-low", "fails", 1)],
)
def test_the_json_gives_the_verdict_beside_holds(name, verdict, status, capsys):
    assert main(["size", str(CASES / f"{name}.toml"), "--json"]) == status
    data = json.loads(capsys.readouterr().out)
    assert (data["verdict"], data["holds"]) == (verdict, not status)


def test_frozen_ground_is_told_with_the_count_that_choosing_it_gives():
    thin = {"module": {"floor_m2k_w": 0.05}, "panel": {"channel_pitch_mm": 12, "passes": 11}}
    [finding] = found(tent(climate={"ground_c": None}, **thin), "ground-assumed")
    frozen = tent(climate={"ground_c": None, "ground": "frozen-ground"}, **thin)
    assert finding.level == "warning" and not found(frozen, "ground-assumed")
    assert int(str(finding.text.values["count"]).split()[0]) == approx(frozen.heater_count, abs=1)


def test_a_count_that_does_not_fit_is_never_advised():
    design = tent(module={"envelope_m2k_w": 0.005}, group={"count": 10})
    for code in ("too-few-heaters", "hot-surface"):
        message = found(design, code)[0].message
        assert "more than will fit" in message and not re.search(r"needs? \d+ heaters\.", message)


def test_modules_whose_counts_differ_each_get_their_own_error():
    design = tent([{"name": "B", "length_m": 8, "heaters": [{"count": 12}]}], group={"count": 10})
    ward, other = (finding.message for finding in found(design, "too-few-heaters"))
    assert ward.startswith("Ward: ") and " 10 " in ward
    assert other.startswith("B: ") and " 12 " in other


def test_an_idle_value_is_named_by_its_label():
    [finding] = found(tent(group={"mount": "free", "foil": True}), "unused-input")
    assert "Foil backing (Ward)" in finding.message and "[0]" not in finding.message


def test_a_door_in_a_shared_wall_loses_heat_to_the_colder_room():
    walled_up = ((("modules", at, "openings"), None) for at in (0, 1))
    with_door, without = (
        case("door-in-shared-wall", *c).modules[0].load_w for c in ((), walled_up)
    )
    # 5.55 m² at 21 K: through two films of door, less through the two walls that they replace.
    assert with_door - without == approx(5.55 * 21 * (1 / 0.27 - 1 / 2.86), rel=0.01)


def test_an_unheated_airlock_floats_and_shelters_its_neighbour():
    design, alone = case("unheated-airlock"), case("unheated-airlock", (("modules", 1), None))
    ward, airlock = design.modules
    assert design.holds and levels(design, "unheated") == ["note"]
    assert -20.8 < airlock.reached_air_c < 0 and airlock.load_w == 0
    assert ward.load_w < alone.load_w
    given = ward.heat_flows()["neighbours"]
    assert given == approx(12 * (21 - airlock.reached_air_c) / 2.86, rel=0.01)


def test_a_better_liner_needs_fewer_heaters_and_leaves_the_theatre_alone():
    before = case("count-jumps")
    after = case(
        "count-jumps", *((("modules", at, "envelope"), "insulated-liner") for at in range(3))
    )
    assert after.heater_count < before.heater_count
    assert abs(after.modules[3].heater_count - before.modules[3].heater_count) <= 1


def test_only_heaters_that_fit_are_counted_in_what_the_air_can_reach():
    thin = ((*MODULE, "envelope"), "single-skin")
    module = case("boiler-inside", thin).modules[0]
    fitting = len(module.heaters[0].positions)
    assert fitting < module.heater_count
    assert module.reached_air_c == approx(module.model.reached([fitting]).air - 273.15, abs=0.01)
