import pytest
from projects import codes, found
from wards import example_data, ward

from hospital_heat import size
from hospital_heat.project.model import parse
from hospital_heat.sizing.packing import packing_list

CODES = {
    "hose-limits",
    "hose-cooling",
    "no-route",
    "string-starved",
    "hot-hose",
    "hose-ramp",
    "hose-through-plant",
}


def test_the_ward_has_none():
    assert not CODES & set(codes(ward()))


@pytest.mark.parametrize(
    ("code", "changes", "words"),
    [
        (
            "hose-limits",
            {"loop": {"hose_speed_m_s": 0.1}, "coolant": {"return_c": 66}},
            "largest hose",
        ),
        ("hose-cooling", {"loop": {"insulation_mm": 0}, "module": {"hose_m": 200}}, "bypass"),
        ("string-starved", {"group": {"series": 1}, "coolant": {"return_c": 40}}, "string 1 to "),
        ("hot-hose", {"loop": {"indoor_insulation_mm": 0}}, "sleeves 6"),
    ],
)
def test_a_fault_in_the_hoses_is_a_warning_that_names_its_module(code, changes, words):
    [finding] = found(ward(**changes), code)
    assert finding.level == "warning" and finding.message.startswith("Ward: ")
    assert words in finding.message


def test_a_string_between_doors_that_reach_the_roof_is_named():
    doors = [{"kind": "door", "wall": wall, "height_m": 2.4} for wall in ("front", "back")]
    box = {"shape": "box", "eave_m": 2.4, "ridge_m": None, "openings": doors}
    design = ward(module=box, group={"series": 2, "count": 24})
    [finding] = found(design, "no-route")
    module = design.modules[0]
    left = {p.number for p in module.heaters[0].positions if p.surface == "left"}
    first = min(s.number for s in module.branch.piping.strings if s.unrouted)
    assert all(
        s.unrouted for s in module.branch.piping.strings if left & {h.number for h in s.heaters}
    )
    assert f"string {first}" in finding.message and not design.holds


def test_a_module_that_is_walled_in_has_no_route():
    data = example_data(source={"x_m": -20, "y_m": 0}, module={"hose_m": None})
    data["modules"] = [
        data["modules"][0] | {"name": f"Tent {at}", "x_m": 7 * (at % 3), "y_m": 5 * (at // 3)}
        for at in range(9)
    ]
    [finding] = found(size(parse(data)), "no-route")
    assert finding.message.startswith("Tent 4: ") and finding.level == "error"


def test_a_hose_before_a_door_gets_a_ramp():
    """The boiler stands on the doorstep, so no way leads round."""
    at = {"x_m": 0, "y_m": 0, "hose_m": None}
    design = ward(module=at, source={"kind": "electric", "x_m": -4.5, "y_m": 0})
    assert "Ward" in found(design, "hose-ramp")[0].message
    assert [i.quantity for i in packing_list(design).items if str(i.name) == "Hose ramp"] == [1]


def test_a_hose_under_the_generator_is_noted():
    plant = {"x_m": -3.5, "y_m": -12, "generator": {"x_m": -3.5, "y_m": -11.8}}
    design = ward(module={"x_m": 0, "y_m": 0}, source=plant)
    assert found(design, "hose-through-plant")[0].message.startswith("Generator: ")
