import pytest
from CoolProp.CoolProp import HAPropsSI, PropsSI

from hospital_heat.physics import air, coolant

GLYCOLS = {"propylene-glycol": "MPG", "ethylene-glycol": "MEG"}


@pytest.mark.parametrize("kelvin", [223, 273, 320, 360])
@pytest.mark.parametrize("pressure", [50e3, 101_325])
def test_air(kelvin, pressure):
    density, viscosity, conductivity, prandtl = (
        PropsSI(name, "T", kelvin, "P", pressure, "Air") for name in ("D", "V", "L", "Prandtl")
    )
    ours = air.air_at(kelvin, pressure)
    assert air.density(kelvin, pressure) == pytest.approx(density, rel=0.003)
    assert ours.kinematic_viscosity == pytest.approx(viscosity / density, rel=0.01)
    assert ours.conductivity == pytest.approx(conductivity, rel=0.02)
    assert ours.prandtl == pytest.approx(prandtl, rel=0.02)


@pytest.mark.parametrize(("celsius", "humidity"), [(18, 0.4), (22, 0.6), (35, 0.9)])
def test_dew_point(celsius, humidity):
    theirs = HAPropsSI("D", "T", celsius + 273.15, "R", humidity, "P", 101_325)
    assert air.dew_point(celsius + 273.15, humidity) == pytest.approx(theirs, abs=0.1)


@pytest.mark.parametrize("altitude", [-400, 0, 1500, 3000, 6000])
def test_boiling(altitude):
    pressure = air.pressure_at(altitude)
    assert pressure == pytest.approx(101_325 * (1 - 2.25577e-5 * altitude) ** 5.25588, rel=0.001)
    theirs = PropsSI("T", "P", pressure, "Q", 0, "Water") - 273.15
    assert coolant.boiling_point(pressure) == pytest.approx(theirs, abs=0.1)


def properties(name, celsius):
    return [PropsSI(key, "T", celsius + 273.15, "P", 2e5, name) for key in "DCLV"]


@pytest.mark.parametrize("celsius", [1, 20, 65, 99])
def test_water(celsius):
    ours = coolant.liquid_at("water", 0, celsius)
    assert list(ours) == pytest.approx(properties("Water", celsius), rel=0.02)


@pytest.mark.parametrize("glycol", GLYCOLS)
@pytest.mark.parametrize("share", [0.3, 0.45, 0.6])
def test_glycol(glycol, share):
    name = f"INCOMP::{GLYCOLS[glycol]}[{share}]"
    freezes = PropsSI("T_freeze", "T", 300, "P", 1e5, name) - 273.15
    assert coolant.freezing_point(glycol, share) == pytest.approx(freezes, abs=0.1)
    for celsius in (freezes + 1, 20, 65, 99):
        ours = coolant.liquid_at(glycol, share, celsius)
        assert list(ours) == pytest.approx(properties(name, celsius), rel=0.01)


@pytest.mark.parametrize(
    "arguments",
    [
        ("water", 0, -1),
        ("water", 0, 101),
        ("propylene-glycol", 0.45, -30),
        ("ethylene-glycol", 0.7, 20),
    ],
)
def test_a_state_without_data_is_refused_and_not_clamped(arguments):
    with pytest.raises(ValueError, match=r"not liquid|no data"):
        coolant.liquid_at(*arguments)


def test_the_least_share_that_stays_liquid():
    share = coolant.fraction_to_stay_liquid("propylene-glycol", -27)
    freezes = [
        PropsSI("T_freeze", "T", 300, "P", 1e5, f"INCOMP::MPG[{x}]") - 273.15
        for x in (share, share - 0.01)
    ]
    assert freezes[0] <= -27 < freezes[1]
    assert coolant.fraction_to_stay_liquid("propylene-glycol", -55) is None
