from pathlib import Path

import pytest
from projects import forget_sizings, found, unpiped
from pytest import approx

from hospital_heat.balance import steady as balance
from hospital_heat.language import Locale, speaking
from hospital_heat.project.fields import specs, table_at
from hospital_heat.project.model import Project

ROOT = Path(__file__).parents[2]
WELDED = {"channel_pitch_mm": 12, "passes": 11}


def one(table, key, raising, quiet, **rest):
    """Two designs that differ in one value."""
    return [rest | {table: rest.get(table, {}) | {key: value}} for value in (raising, quiet)]


def at(*xs):
    return [{"surface": "left", "x_m": x, "y_m": 1.4} for x in xs]


def zone(x):
    return [{"x_m": x, "y_m": 1}]


def windows(*middles):
    return [{"along_m": middle} for middle in middles]


HOT_FILM, COOL = {"film_limit_c": 120}, {"return_c": 38}
ROUGH, MEASURED = {"roughness_factor": 1.28}, {"measured_roughness_factor": 1.28}
LEAN, RICH = {"mass_fraction": 0.45}, {"mass_fraction": 0.6}
FREE, AMPLE = {"mount": "free", "count": 8}, {"count": 26}
WINDOW, THICK = {"openings": [{}]}, {"envelope_m2k_w": 1.3}
ON_FLOOR = [{"surface": "floor", "x_m": 3, "y_m": y} for y in (1, 2, 3, 4)]
ACROSS = {"mount": "free", "positions": ON_FLOOR}
BARE_FLOOR = {"floor_m2k_w": 0.05}
CAST = {"cast_area_mm2": 37, "cast_perimeter_mm": 24}
TABLE = {"height_m": 0.5, "roughness_table": [[3e3, 1], [2e4, 1.2]]}
NEIGHBOURS = {"module": {"y_m": 0}, "more_modules": [{"x_m": 10}]}
WATER = {"fluid": "water", "mass_fraction": None, "supply_c": 30}
ICY = {"coolant": WATER | {"return_c": 1}, "panel": {"kind": "rated"}, "module": {"indoor_c": 5}}
ICY |= {"group": {"count": 20}, "loop": {"hose_cooling_k": 50}}
# Each code and level, a design that raises it, and a neighbour that does not.
CASES = [
    ("too-few-heaters", "error", *one("group", "count", 18, 21)),
    ("too-few-heaters", "error", {"coolant": {"supply_c": 16, "return_c": 15}}, {}),
    ("too-few-heaters", "error", *one("module", "heaters", [], [{}], module={"use": "ward"})),
    ("unheated", "note", *one("module", "heaters", [], [{}])),
    ("unheated", "warning", *one("module", "use", "pharmacy", "general", module={"heaters": []})),
    ("margin-short", "warning", *one("group", "count", 21, 24)),
    ("margin-uneven", "note", *one("module", "heaters", [FREE, {}], [{"count": 8}, {}])),
    ("no-heat-needed", "note", *one("module", "gains_w", 6000, 5000)),
    ("heaters-do-not-fit", "error", *one("module", "envelope_m2k_w", 0.005, 0.7)),
    ("heaters-do-not-fit", "error", *one("group", "positions", at(0.8), at(1))),
    ("heaters-do-not-fit", "error", *one("group", "positions", at(3), at(1), module=WINDOW)),
    ("no-aisle", "warning", *one("group", "count", 16, 15, group={"mount": "free"})),
    ("no-aisle", "error", *one("module", "use", "ward", "staff", group=ACROSS)),
    ("heaters-overlap", "error", *one("group", "positions", at(1, 2.7), at(1, 2.8))),
    ("modules-overlap", "error", *one("module", "x_m", 4, 3, **NEIGHBOURS)),
    ("openings-overlap", "warning", *one("module", "openings", windows(2, 2.5), windows(2, 2.7))),
    ("zone-outside", "warning", *one("module", "keep_clear", zone(8), zone(6))),
    ("boiling", "error", *one("coolant", "supply_c", 95.1, 94.9, panel=HOT_FILM)),
    ("boiling", "error", *one("climate", "altitude_m", 1600, 1400, coolant={"supply_c": 90})),
    ("freezing", "error", *one("climate", "outdoor_c", -26, -25.5, coolant=LEAN)),
    ("freezing", "warning", *one("climate", "outdoor_c", -23, -22.5, coolant=LEAN)),
    ("frozen", "error", *one("module", "hose_m", 500, 0, **ICY)),
    ("film-temperature", "error", *one("coolant", "supply_c", 70.5, 70)),
    ("thermostat-close", "warning", *one("coolant", "supply_c", 69, 68)),
    ("weld-load", "error", *one("panel", "channel_pitch_mm", 23, 21, panel={"passes": 5})),
    ("weld-load", "error", *one("module", "elevation_m", -6, -1, panel=WELDED)),
    ("channel-limits", "warning", *one("panel", "passes", 25, 12, panel={"channel_pitch_mm": 8})),
    ("channel-limits", "warning", *one("panel", "passes", 5, 12, panel={"channel_pitch_mm": 8})),
    ("channel-limits", "warning", *one("panel", "channel_pitch_mm", 7.5, 8.5)),
    ("source-too-small", "error", *one("source", "units", 4, 5)),
    ("source-margin-short", "warning", *one("source", "units", 5, 6)),
    ("relief-opens", "error", *one("loop", "relief_kpa", 20, 50)),
    ("relief-too-high", "error", *one("loop", "relief_kpa", 120, 90)),
    ("relief-margin", "warning", *one("loop", "relief_kpa", 42, 60)),
    ("fill-too-low", "error", *one("loop", "fill_kpa", 10, 25)),
    ("hose-limits", "warning", *one("coolant", "return_c", 64.5, 55, module={"length_m": 20})),
    ("hose-cooling", "warning", *one("loop", "insulation_mm", 0, 19, module={"hose_m": 60})),
    ("cold-start", "warning", *one("climate", "outdoor_c", -40, -10, coolant=RICH)),
    ("research-method", "warning", *one("coolant", "method", "surface_forces", "mikheev")),
    ("return-too-cold", "error", *one("coolant", "return_c", 18, 35)),
    ("hot-surface", "warning", *one("coolant", "supply_c", 47, 44, coolant=COOL)),
    ("hot-surface", "note", *one("group", "guard", True, False)),
    ("hot-surface", "error", *one("group", "guard", False, True, group={"mount": "floor"})),
    ("ground-assumed", "warning", *one("climate", "ground_c", None, 0, module=BARE_FLOOR)),
    ("ground-assumed", "note", *one("climate", "outdoor_c", -2, 1, climate={"ground_c": None})),
    ("untested-value", "warning", {"panel": MEASURED}, {"panel": ROUGH}),
    ("cold-surfaces", "warning", *one("module", "envelope_m2k_w", 0.18, 1.3)),
    ("condensation", "warning", *one("module", "openings", [{}], [], module=THICK)),
    ("implausible-load", "error", *one("module", "specific_loss_w_m3k", 1.2, 1.4)),
    ("implausible-load", "warning", *one("module", "specific_loss_w_m3k", 1.4, 1.6)),
    ("roughness-unmeasured", "note", *one("panel", "roughness_factor", 1.01, 1, group=AMPLE)),
    ("roughness-unmeasured", "warning", {"panel": ROUGH}, {"panel": MEASURED}),
    ("needs-frame", "note", {"panel": {"channel_aspect": 0.95}}, {"panel": CAST}),
    ("needs-frame", "warning", *one("module", "margin", 0.15, 0.5, panel={"channel_aspect": 0.5})),
    ("tilt-range", "note", *one("group", "tilt_deg", [0, 20], 10)),
    ("tilt-range", "warning", *one("group", "tilt_deg", [0, 90], [0, 20])),
    ("out-of-range", "note", *one("group", "gap_mm", 10, 50, panel={"height_m": 0.5})),
    ("out-of-range", "note", *one("panel", "height_m", 0.9, 0.5)),
    ("out-of-range", "note", *one("panel", "air_speed_m_s", 1, 0.5, panel=TABLE)),
    ("left-out", "warning", *one("climate", "outdoor_c", None, -24)),
    ("left-out", "warning", *one("climate", "ground_c", None, 0, climate={"outdoor_c": 25})),
    ("left-out", "warning", *one("module", "envelope_m2k_w", None, 0.7)),
    ("left-out", "warning", *one("panel", "output_w", None, 500, panel={"kind": "rated"})),
    ("unused-input", "note", *one("group", "mount", "free", "wall", group={"foil": True})),
]  # fmt: skip


@pytest.mark.parametrize(("code", "level", "raising", "quiet"), CASES, ids=[c[0] for c in CASES])
def test_a_finding_is_raised_and_not_raised(code, level, raising, quiet):
    design = unpiped(**raising)
    findings = [finding for finding in found(design, code) if finding.level == level]
    assert findings
    assert level != "error" or not design.holds
    assert level not in [finding.level for finding in found(unpiped(**quiet), code)]
    for finding in findings:
        assert finding.path[-1] in specs(table_at(Project, finding.path[:-1]))
        with speaking(Locale(units="us")):
            assert "°C" not in finding.message and "{" not in finding.message


def test_a_solver_that_is_cut_short_says_so(monkeypatch):
    assert not found(unpiped(), "not-converged")
    monkeypatch.setattr(balance, "MOST_ROUNDS", 1)
    monkeypatch.setattr(balance, "_RELAXED_ROUNDS", 1)
    forget_sizings()
    design = unpiped(panel={"kind": "rated"})
    forget_sizings()
    assert "not-converged" in [finding.code for finding in design.checked] and not design.converged


def test_frozen_liquid_is_an_error_by_its_own_name():
    [frozen] = (case[2] for case in CASES if case[0] == "frozen")
    design = unpiped(**frozen)
    errors = [finding.code for finding in design.checked if finding.level == "error"]
    assert design.converged and "frozen" in errors and "not-converged" not in errors


def advice(design, code):
    return found(design, code)[0].text.values


def test_the_advised_count_holds_with_its_margin():
    wanted = advice(unpiped(group={"count": 10}), "too-few-heaters")["remedy"].values["wanted"]
    design = unpiped(group={"count": wanted})
    assert design.holds and not found(design, "margin-short")
    assert wanted <= unpiped().heater_count + 1  # a smaller flow arrives cooler


def test_the_advised_supply_is_safe_to_touch_with_the_advised_count():
    snug = {"panel": WELDED, "module": THICK | {"floor_m2k_w": 0.7}, "climate": {"outdoor_c": -10}}
    values = advice(unpiped(**snug), "hot-surface")["cooler"].values
    cooler = {"supply_c": values["supply"].value, "return_c": values["back"].value}
    design = unpiped(**snug, coolant=cooler)
    assert not found(design, "hot-surface")
    assert 41 < design.modules[0].heaters[0].hottest_c <= 43
    assert design.heater_count <= values["count"] <= design.heater_count + 2


def test_the_advised_glycol_share_is_the_least_that_will_do():
    design = unpiped(coolant={"fluid": "water", "mass_fraction": None})
    share = design.loop.needed_fraction
    assert f"{100 * share:.0f}" in found(design, "freezing")[0].message
    assert not found(unpiped(coolant={"mass_fraction": share}), "freezing")
    assert found(unpiped(coolant={"mass_fraction": share - 0.01}), "freezing")


@pytest.mark.parametrize(
    ("code", "given", "otherwise"),
    [
        ("roughness-unmeasured", {"panel": WELDED | ROUGH}, {"panel": WELDED}),
        (
            "tilt-range",
            {"panel": WELDED, "group": {"tilt_deg": [0, 90]}},
            {"panel": WELDED, "group": {"tilt_deg": 90}},
        ),
    ],
)
def test_a_count_for_the_worse_case_is_what_sizing_that_case_gives(code, given, otherwise):
    worse = unpiped(**otherwise)
    count, _, remark = str(advice(unpiped(**given), code)["count"]).partition(" heaters")
    # The finding keeps the flows as they are, where sizing anew would change them.
    assert abs(int(count) - worse.heater_count) <= 1
    assert bool(remark) == bool(found(worse, "heaters-do-not-fit"))


def test_the_pull_on_battens_is_that_of_the_lowest_module():
    flat = {"panel": WELDED | {"channel_aspect": 0.5}}
    design = unpiped([{"elevation_m": -2}], **flat)
    values = advice(design, "needs-frame")
    assert values["pressure"].value == approx(design.loop.pressures.at(-1.9))
    assert values["pull"].value == approx(420 * values["pressure"].value / 30, rel=0.005)
    assert values["count"] > design.modules[0].heater_count


def test_findings_name_what_overlaps_and_put_errors_first():
    design = unpiped([{"name": "Theatre"}], module={"x_m": 0, "y_m": 0})
    assert design.findings[0].message.startswith("Ward and Theatre overlap")
    [finding] = found(unpiped(group={"positions": at(1, 5, 2)}), "heaters-overlap")
    assert "1 and 3" in finding.message


def test_modules_that_are_alike_share_one_finding():
    [finding] = found(unpiped([{"name": "B"}, {"name": "C"}]), "hot-surface")
    assert finding.subjects == ("Ward", "B", "C")
