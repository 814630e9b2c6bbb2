import math
from dataclasses import replace

import pytest
from projects import found, unpiped, unpiped_data
from pytest import approx
from scipy.optimize import fsolve

from hospital_heat import size
from hospital_heat.physics.air import buoyancy
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example

SIGMA = 5.670374e-8
WELDED = {"channel_pitch_mm": 12, "channel_aspect": 0.5, "passes": 3}
AT_THE_SOURCE = {"hose_m": 0}
RATED = {"kind": "rated", "output_w": 1000, "radiant_share": 0}


def sized(panel=(), coolant=(), **group):
    changes = {"panel": WELDED | dict(panel), "coolant": dict(coolant), "group": group}
    return unpiped(module=AT_THE_SOURCE, **changes).modules[0]


def with_groups(*groups, **heaters):
    data = unpiped_data(module={"heaters": list(groups)})
    return size(parse(data | {"heaters": data["heaters"] | heaters}))


@pytest.mark.parametrize("foil", [False, True])
def test_a_floor_panel_against_its_equations_solved_by_scipy(foil):
    module = sized(mount="floor", foil=foil)
    radiant_k, liquid = module.mean_radiant_c + 273.15, module.model.feed.liquid
    half_width = 0.024 / 4.636476
    diameter = 4 * 1.397798 * half_width / 4.636476
    inner = 33 * 0.012 * 1.8 / (diameter / (3.460 * liquid.conductivity) + 0.0004 / 0.17)
    slit_emissivity = 1 / (1 / (0.1 if foil else 0.92) + 1 / 0.9 - 1)

    # The liquid cools along a curve, by 10 K from 65 °C, toward where it would give nothing.
    excess = module.heaters[0].drawn_w / module.heaters[0].emission.drawn_per_liquid
    liquid_k = 333.15 - 10**2 / (12 * excess)

    def imbalance(temperatures):
        front, back, patch = temperatures
        above, below = buoyancy(front, 291.15, 0.55, 101_325), buoyancy(back, patch, 0.05, 101_325)
        free = 0.135 * above.rayleigh ** (1 / 3) * above.alpha_per_nusselt * (front - 291.15)
        free += 0.92 * SIGMA * (front**4 - radiant_k**4)
        slit = 0.236 * below.rayleigh**0.251 * below.alpha_per_nusselt * (back - patch)
        slit += slit_emissivity * SIGMA * (back**4 - patch**4)
        both = free / (front - (291.15 + radiant_k) / 2) + slit / (back - patch)
        reach = 0.003 * math.sqrt(both / (0.17 * 0.0008))
        area = 33 * 1.8 * (2 * half_width + 0.006 * math.tanh(reach) / reach)
        return (
            inner * (liquid_k - front) - area * free,
            inner * (liquid_k - back) - area * slit,
            area * slit - 0.99 * (patch - 273.15) / 0.2,
        )

    front, back, _ = fsolve(imbalance, (328, 330, 300))
    group = module.heaters[0]
    assert group.surface_c == approx(front - 273.15, abs=0.02)
    assert group.output_w == approx(inner * (liquid_k - front), rel=0.002)
    assert group.drawn_w - group.output_w == approx(inner * (liquid_k - back), rel=0.002)


def test_foil_saves_heat_at_the_back_and_leaves_the_front_alone():
    plain, foiled = (sized(foil=foil).heaters[0] for foil in (False, True))
    # The slit's resistance rises from about 0.11 to 0.3 m²·K/W, before a wall's 0.76.
    ratio = (foiled.drawn_w - foiled.output_w) / (plain.drawn_w - plain.output_w)
    assert ratio == approx((0.11 + 0.76) / (0.3 + 0.76), abs=0.02)
    assert foiled.output_w == approx(plain.output_w, rel=0.03)


def test_against_a_partition_all_heat_is_useful_but_less_than_hanging_free():
    wall, free = sized().heaters[0], sized(mount="free").heaters[0]
    partition = sized(partition=True).heaters[0]
    assert partition.drawn_w == approx(partition.output_w)
    assert wall.output_w < partition.output_w < free.output_w


def test_roughness_adds_a_quarter_to_convection_and_a_tenth_to_output():
    smooth, rough = (
        sized({"roughness_factor": factor}, view_share=0).heaters[0] for factor in (1, 1.28)
    )
    assert rough.emission.convective / smooth.emission.convective == approx(1.26, abs=0.01)
    assert rough.output_w / smooth.output_w == approx(1.09, abs=0.01)
    assert rough.radiant_share == approx(0.6, abs=0.02)


@pytest.mark.parametrize(
    "measured",
    [
        {"measured_roughness_factor": 1.2},
        {"measured_face_law": {"c": 0.6, "n": 0.25, "lowest_ra": 1e6, "highest_ra": 1e10}},
        # 0.5 m/s along 0.55 m of air at 18 °C is Re 18 460, halfway along this table.
        {"roughness_table": [[8460, 1.1], [28_460, 1.3]], "air_speed_m_s": 0.5},
    ],
)
def test_each_way_to_give_roughness_agrees(measured):
    expected = sized({"roughness_factor": 1.2}).heaters_needed
    assert sized(measured).heaters_needed == approx(expected, rel=1e-3)


def test_a_cast_gives_the_same_panel_as_its_pitch_and_aspect():
    area = 1.397798 * (24 / 4.636476) ** 2
    cast = dict.fromkeys(WELDED) | {"cast_area_mm2": area, "cast_perimeter_mm": 24, "passes": 3}
    assert sized(cast).heaters_needed == approx(sized().heaters_needed, rel=1e-5)


def test_a_string_carries_the_flow_of_all_its_panels():
    single, string = (sized(count=18, series=n).heaters[0] for n in (1, 3))
    assert string.channel.flow_kg_s == approx(3 * single.channel.flow_kg_s, rel=0.01)
    assert string.output_w == approx(single.output_w, rel=0.002)


def test_a_string_whose_end_is_as_cold_as_the_room_still_converges():
    design = unpiped(coolant={"supply_c": 60, "return_c": 15}, group={"series": 5})
    assert design.converged and not design.holds


@pytest.mark.parametrize("panel", [{}, RATED | {"rated_excess_k": 10}])
def test_strings_that_warm_the_room_up_to_their_return_still_converge(panel):
    changes = {"coolant": {"supply_c": 45, "return_c": 25}, "group": {"series": 4, "count": 300}}
    design = unpiped(panel=panel, **changes)
    assert design.converged and 18 < design.modules[0].model.reached([300]).air - 273.15 < 45


@pytest.mark.parametrize("method", ["mikheev", "surface_forces"])
def test_the_liquid_side_method_is_used_but_matters_little(method):
    ratio = sized(coolant={"method": method}).heaters_needed / sized().heaters_needed
    assert 0.001 < abs(ratio - 1) < 0.1


def test_a_rated_heater_gives_its_rating_or_follows_its_excess():
    fixed = unpiped(panel=RATED | {"electric": True}, module=AT_THE_SOURCE).modules[0]
    assert fixed.heaters_needed == approx(fixed.load_w / 1000, rel=1e-3)
    water = unpiped(panel=RATED | {"rated_excess_k": 50}, module=AT_THE_SOURCE).modules[0]
    # dT/dx = −c·ΔT^1.3 from 47 to 37 K over the air, integrated.
    assert water.heaters[0].output_w == approx(
        1000 / 50**1.3 * 3 / (37**-0.3 - 47**-0.3), rel=0.002
    )


@pytest.mark.parametrize("margin", [0, 0.15, 1])
def test_the_count_is_the_need_with_its_margin_rounded_up(margin):
    module = unpiped(module={"margin": margin}).modules[0]
    assert module.heater_count == math.ceil(module.heaters_needed * (1 + margin))


def test_a_fixed_count_gives_the_temperature_reached():
    changes = {"module": {"specific_loss_w_m3k": 2}, "group": {"count": 5}}
    reached = unpiped(panel=RATED | {"electric": True}, **changes).modules[0].reached_air_c
    assert reached == approx(-24 + 5000 / (2 * 84), abs=0.01)


def test_the_temperature_reached_is_one_for_which_that_count_is_needed():
    module = sized(count=12)
    as_warm = replace(module.model.room, indoor=module.reached.air)
    assert replace(module.model, room=as_warm).demand().needed == approx(12, rel=1e-3)


def test_a_fixed_convector_beside_sized_panels_acts_as_a_gain():
    mixed = with_groups(
        {"type": "fan", "count": 2}, {"type": "panel"}, fan=RATED | {"electric": True}
    ).modules[0]
    with_gains = unpiped(module={"gains_w": 2000}).modules[0]
    assert mixed.heaters_needed - 2 == approx(with_gains.heaters_needed, rel=0.005)
    assert mixed.heaters[0].count == 2 and mixed.reached_air_c > 18


def test_a_fixed_group_that_suffices_leaves_the_sized_one_empty():
    design = with_groups({"type": "fan", "count": 9}, {"type": "panel"}, fan=RATED)
    assert [group.count for group in design.modules[0].heaters] == [9, 0]


def test_splitting_a_group_changes_nothing():
    same = {"view_share": 0.1}  # two groups are placed otherwise than one
    split = with_groups({"count": 5} | same, same).modules[0]
    assert split.heaters_needed == approx(unpiped(group=same).modules[0].heaters_needed, rel=2e-3)


def test_the_papers_example_gives_eight_heaters_and_a_warning():
    design = size(example("paper"))
    assert design.heater_count == 8
    assert design.load_w == approx(0.28 * 84 * 42)
    assert "5.68" in found(design, "implausible-load")[0].message
