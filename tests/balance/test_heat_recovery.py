"""Heat recovery in the room's balance, and the film economizer against ht."""

import math

import ht
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

from hospital_heat import size
from hospital_heat.balance.economizer import economizer_of, size_economizer
from hospital_heat.problems import InputError
from hospital_heat.project.editing import data_of, put
from hospital_heat.project.model import parse
from hospital_heat.report.exports.files import export_bytes
from hospital_heat.sizing.locking import locked
from hospital_heat.sizing.packing import packing_list
from hospital_heat.sizing.weld_pattern import economizer_pattern

CONTAINER = {
    "name": "Box", "use": "ward", "shape": "box", "length_m": 5.9, "width_m": 4.3, "eave_m": 2.4,
    "envelope": "sandwich-panel", "floor": "sandwich-panel", "occupants": 8, "beds": 2,
}  # fmt: skip


def container(outdoor_c=-10, **module):
    climate = {"outdoor_c": outdoor_c, "wind_m_s": 4, "altitude_m": 0, "ground_c": 0}
    return size(parse({"format": 3, "climate": climate, "modules": [CONTAINER | module]}))


def codes(design):
    return {finding.code for finding in design.findings}


@pytest.mark.parametrize("flow", [0.005, 0.04, 0.3, 2.0])
def test_the_economizer_matches_hts_counterflow(flow):
    unit = size_economizer(flow)
    density, heat, conductivity, viscosity = (
        PropsSI(key, "T", 283.15, "P", 101_325, "Air") for key in "DCLV"
    )
    # A digon of aspect 0.5 by its two arcs, with Nu = 3.46 and f·Re = 63.9.
    pitch, angle = unit.pitch_mm / 1e3, 4 * math.atan(0.5)
    area = (pitch / angle) ** 2 * (angle - math.sin(angle))
    diameter, count = 2 * area / pitch, unit.channels * unit.sections
    u_value = 1 / (2 * diameter / (3.46 * conductivity) + 0.2e-3 / 0.17)
    rate = flow * density
    found = ht.effectiveness_NTU_method(
        rate, rate, heat, heat, "counterflow", Thi=294, Tci=263,
        UA=u_value * 2 * pitch * unit.length_m * count,
    )  # fmt: skip
    assert unit.effectiveness == approx(found["effectiveness"], rel=0.005)
    assert 0.6 <= unit.effectiveness < 0.63
    speed = flow / (count * area)
    loss = 63.9 / 2 * viscosity * unit.length_m * speed / diameter**2 + 1.5 * density * speed**2
    assert unit.pressure_loss_pa == approx(loss, rel=0.01)
    assert loss <= 150


@pytest.mark.parametrize(
    ("outdoor_c", "typed", "share"), [(-10, 0.5, 0.5), (-23, 0.8, 21 / 44), (5, 0.9, 0.9)]
)
def test_the_share_comes_off_the_required_air_down_to_the_frost_limit(outdoor_c, typed, share):
    design = container(outdoor_c, heat_recovery=typed)
    room = design.modules[0].model.room
    flows = room.air_flows(room.indoor)
    assert flows.ventilation == approx(0.04)
    heated = (1 - share) * 0.04 + flows.leaks + flows.doors
    assert room.air_loss(room.indoor) == approx(heated * 1.2 * 1006 * (21 - outdoor_c), rel=0.003)
    assert ("recovery-frost" in codes(design)) == (share < typed)
    assert design.converged


def test_it_pays_in_a_container_and_not_in_a_worn_tent():
    plain, fitted = container(), container(heat_recovery=0.6)
    assert fitted.load_w < 0.8 * plain.load_w
    assert fitted.loop.fans_w == approx(3 * plain.loop.fans_w)
    assert "recovery-pointless" not in codes(fitted)
    worn = container(heat_recovery=0.6, envelope="liner", leakage_cm2_m2=10)
    assert "recovery-pointless" in codes(worn)


def test_typed_air_changes_get_both_fans_and_a_warning():
    design = container(heat_recovery=0.5, air_changes_per_h=3)
    families = {item.family for item in packing_list(design).items}
    assert {"heat-recovery-unit", "exhaust-fan", "ventilation-fan"} < families
    assert "recovery-typed-air" in codes(design)


def test_a_film_economizer_has_a_weld_pattern_and_says_that_it_is_untested():
    design = container(heat_recovery="Film")
    unit = economizer_of(design.modules[0].module)
    pattern = economizer_pattern(unit)
    gaps = [b.bottom - a.top for a, b in zip(pattern.welds, pattern.welds[1:], strict=False)]
    assert gaps == approx([unit.pitch_mm] * unit.channels)
    assert pattern.welds[-1].top == approx(pattern.height)
    svg = export_bytes(design, ".svg", "Box")
    assert (svg.count(b"<rect"), svg.count(b"<circle")) == (unit.channels + 3, 0)
    assert "economizer-untested" in codes(design)


def test_a_locked_economizer_recovers_less_of_a_larger_flow():
    built = container(heat_recovery="film")
    before = economizer_of(built.modules[0].module)
    crowded = size(parse(put(data_of(locked(built)), ("modules", 0, "occupants"), 10)))
    after = economizer_of(crowded.modules[0].module)
    assert (after.area_m2, after.ntu) == (before.area_m2, approx(0.8 * before.ntu))
    assert "economizer-too-small" in codes(crowded)


@pytest.mark.parametrize("value", [60, "foil", True, -0.1])
def test_a_bad_value_is_refused_with_what_is_allowed(value):
    with pytest.raises(InputError, match=r'heat_recovery.*0\.95.*"film"'):
        container(heat_recovery=value)
