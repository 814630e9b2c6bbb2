"""The share of a panel's view that other panels fill, against an independent ray trace."""

import pytest
from projects import tent
from pytest import approx
from ray_trace import plates_of, traced_share

from hospital_heat.layout.view_shares import view_shares

LAYOUTS = {
    "walls": [{"count": 20}],
    "free rows": [{"mount": "free", "count": 15}],
    "all three": [{"count": 9}, {"mount": "free", "count": 5}, {"mount": "floor", "count": 4}],
}


def shares_of(module):
    heaters = [group.heater for group in module.heaters]
    return view_shares(module.module, heaters, module.demand.counts, module.layout)


@pytest.mark.parametrize("name", LAYOUTS)
def test_against_a_ray_trace(name):
    module = tent(module={"heaters": LAYOUTS[name]}).modules[0]
    traced = [traced_share(plates_of(module), at) for at in range(len(module.heaters))]
    assert min(traced) > 0.05
    assert shares_of(module) == approx(traced, abs=0.008)  # the trace itself is within 0.005


def test_without_a_drawing_it_is_the_share_of_all_inside_area():
    drawn = dict.fromkeys(("length_m", "width_m", "eave_m", "ridge_m"))
    custom = {"shape": "custom", **drawn, "heaters": [{"count": 10}, {"mount": "free", "count": 5}]}
    panel, shell = 1.8 * 0.55, 35 + 51 + 38
    expected = (10 + 2 * 5) * panel / (shell + 2 * 5 * panel)
    assert shares_of(tent(module=custom).modules[0]) == approx((expected, expected))


def test_wall_panels_keep_out_from_behind_free_ones():
    module = tent(module={"heaters": [{"count": 6}, {"mount": "free", "count": 6}]}).modules[0]
    on_walls, free = module.layout.positions
    assert {each.y_m for each in free} >= {0.35, 4.65}
    behind = [each for each in on_walls if each.surface in ("left", "right")]
    assert behind and all(each.bottom_m >= free[0].top_m for each in behind)
