"""What ducts, casing, pump and tank lose, against sums that are done another way."""

import math

import ht
import pytest
from air_projects import air_tent
from projects import tent
from pytest import approx

from hospital_heat.sizing.packing import packing_list


def lost(**blower):
    group = air_tent(blower={"duct_loss": None} | blower).modules[0].heaters[0]
    return 1 - group.output_w / group.drawn_w


@pytest.mark.parametrize(("output", "length", "insulation"), [(2e3, 6, 25), (15e3, 4, 0.001)])
def test_the_air_is_followed_round_in_small_steps(output, length, insulation):
    """From a room 42 K over the outdoors, through a heater that warms it by 55 K."""
    wall = ht.cylindrical_heat_transfer(1, 0, 25, 25, 0.1, [insulation / 1e3], [0.04])
    rate, steps, excess = output / 55, 2000, 42.0
    for rise in (55, 0):
        for _ in range(steps):
            excess -= wall["Q"] * excess * length / steps / rate
        excess += rise
    delivered = rate * (0.97 * excess - 42)
    ducts = {"duct_m": length, "duct_mm": 100, "duct_insulation_mm": insulation, "duct_leak": 0.03}
    assert lost(output_w=output, fuel_l_h=2, **ducts) == approx(1 - delivered / output, rel=1e-3)


def test_a_longer_wider_or_barer_duct_loses_more():
    usual = lost()
    assert min(lost(duct_m=6), lost(duct_mm=200), lost(duct_insulation_mm=10)) > usual
    assert lost(duct_m=3.5) == usual  # the stand-off from a door, and the casing


def test_a_typed_loss_is_taken_as_it_is():
    assert lost(duct_loss=0.08, duct_m=20) == approx(0.08)


def test_ducts_that_lose_everything_fail_the_design():
    design = air_tent(blower={"duct_loss": None, "duct_m": 100, "duct_insulation_mm": 0})
    assert design.verdict == "fails" and design.modules[0].heaters_needed is None


def test_the_packed_duct_has_the_length_that_is_counted():
    design = air_tent(blower={"duct_m": 20, "output_w": 40e3, "fuel_l_h": 5})
    [duct] = [item for item in packing_list(design).items if str(item.name) == "Air duct"]
    assert (design.heater_count, duct.quantity) == (1, 2 * (20 + 2))


def test_the_source_covers_its_casing_pump_and_tank():
    tight, usual, typed = (tent(loop={"plant_loss_w_k": k}).loop for k in (0, None, 10))
    assert typed.source_w - tight.source_w == approx(10 * (65 + 24))
    assert typed.installed_w - tight.installed_w == approx(10 * (65 + 24))
    casing = 0.25 * math.cbrt(tight.installed_w / 1e3) ** 2
    by_hand = (casing / (0.025 / 0.04 + 0.04) + 0.5 / (0.019 / 0.04 + 0.04)) * (65 + 24)
    assert usual.source_w - tight.source_w == approx(by_hand)
