"""The share of a panel's view that other panels fill, against an independent ray trace."""

import pytest
from projects import found, tent
from pytest import approx
from ray_trace import LAYOUTS, plates_of, traced_share

from hospital_heat.report.exports.design_json import as_json


def shares_of(module):
    return tuple(group.view_share for group in module.heaters)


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


def test_a_face_radiates_through_two_resistances_in_series():
    module = tent(group={"mount": "free", "view_share": 0.3}).modules[0]
    group, walls = module.heaters[0], module.mean_radiant_c + 273.15
    flux = 5.67e-8 * ((group.surface_c + 273.15) ** 4 - walls**4) / (0.08 / 0.92 + 1 / 0.7)
    assert group.emission.radiant == approx(2 * group.emission.faces.area * flux, rel=2e-3)


def test_a_typed_share_under_the_layouts_is_optimistic():
    design = tent()
    own = as_json(design)["modules"][0]["heaters"][0]["view_share"]
    none, more = (tent(group={"view_share": share}) for share in (0, own + 0.05))
    needed = [each.modules[0].heaters_needed for each in (none, design, more)]
    assert needed[0] < needed[1] < needed[2]
    assert [finding.path[-1] for finding in found(none, "optimistic-input")] == ["view_share"]
    assert not found(more, "optimistic-input") and not found(design, "optimistic-input")
