import math

import pytest

from hospital_heat.physics import duct_flow, hose
from hospital_heat.physics.coolant import Liquid

OIL = Liquid(density=1000, specific_heat=3500, conductivity=0.4, viscosity=0.02)


def test_laminar_loss_in_a_pipe_is_hagen_and_poiseuilles():
    expected = 128 * 0.02 * 5 * 1e-5 / (math.pi * 0.01**4)
    assert hose.pressure_loss(OIL, 0.01, 0.01, 5) == pytest.approx(expected)


def test_a_thin_lens_tends_to_its_exact_friction():
    assert duct_flow.laminar_constants(0.05)[0] == pytest.approx(560 / 9, rel=1e-3)
    assert duct_flow.laminar_constants(0.5) == (63.88, 3.460)


@pytest.mark.parametrize("reynolds", [4e3, 2e4, 1e5])
def test_turbulent_friction_is_near_blasiuss(reynolds):
    assert duct_flow.darcy_friction(reynolds) == pytest.approx(0.3164 / reynolds**0.25, rel=0.03)


def test_turbulent_heat_transfer_is_gnielinskis():
    eighth = (0.79 * math.log(2e4) - 1.64) ** -2 / 8
    expected = eighth * 19_000 * 5 / (1 + 12.7 * math.sqrt(eighth) * (5 ** (2 / 3) - 1))
    assert duct_flow.nusselt_standard(2e4, 5) == pytest.approx(expected, rel=0.015)


@pytest.mark.parametrize("edge", [2300, 4000])
def test_the_standard_method_has_no_jump(edge):
    for law in (duct_flow.darcy_friction, lambda re: duct_flow.nusselt_standard(re, 12, 0.5)):
        assert law(edge - 0.01) == pytest.approx(law(edge + 0.01), rel=1e-3)


def test_mikheevs_jumps_as_printed():
    jump = duct_flow.nusselt_mikheev(10_001, 5) / duct_flow.nusselt_mikheev(10_000, 5)
    assert jump == pytest.approx(2.6, abs=0.03)


def test_no_flow_loses_no_pressure():
    assert hose.pressure_loss(OIL, 0, 0.01, 5, [hose.BEND]) == 0
    assert duct_flow.friction_loss(OIL, 0, 0.01, 5) == 0


def test_a_bare_hose_in_wind():
    # Hilpert's cylinder, Nu = 0.193·Re^0.618·Pr^⅓, in air at 0 °C, with the skin at 25 °C.
    convective = 0.193 * (4 * 0.031 / 13.4e-6) ** 0.618 * 0.71 ** (1 / 3) * 0.0243 / 0.031
    radiant = 0.9 * 5.67e-8 * (298**2 + 249**2) * (298 + 249)
    resistance = math.log(31 / 25) / (2 * math.pi * 0.25)
    resistance += 1 / (math.pi * 0.031 * (convective + radiant))
    ours = hose.shell(0.025, 0.003, 0, 0.04, 338, 249, 4, 101_325).conductance
    assert ours == pytest.approx(1 / resistance, rel=0.05)  # two correlations of one flow


def test_a_bare_hose_indoors_gives_half_a_watt_a_metre_and_kelvin():
    shell = hose.shell(0.010, 0.003, 0, 0.04, 335.15, 294.15, 0, 101_325)
    assert 0.50 <= round(shell.conductance, 2) <= 0.57
