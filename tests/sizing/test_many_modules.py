"""The short cuts that many modules allow change no answer."""

import pytest
from projects import found
from pytest import approx

from hospital_heat import size
from hospital_heat.project.model import parse
from hospital_heat.sizing import solve
from hospital_heat.studies.season import season

TENT = {"width_m": 5, "eave_m": 1.9, "ridge_m": 2.9, "envelope_m2k_w": 0.7, "floor_m2k_w": 0.2}


def hospital(uphill_m=0.0, way=1):
    modules = [
        TENT | {"name": f"Tent {n}", "length_m": 6 + n / 2, "hose_m": 10 + 3 * n} for n in range(8)
    ]
    modules[2] |= {"elevation_m": uphill_m}
    climate = {"outdoor_c": -24, "degree_days_k_d": 4000}
    data = {"format": 2, "climate": climate, "source": {"kind": "diesel"}}
    return size(parse(data | {"modules": modules[::way]}))


@pytest.mark.parametrize("uphill_m", [0, 1, -1])
def test_the_modules_that_set_the_pressure_give_the_channels_that_all_would(monkeypatch, uphill_m):
    quick = hospital(uphill_m)
    monkeypatch.setattr(solve, "_setting_the_pressure", list)
    whole = hospital(uphill_m)
    assert quick.panels[0].search.proof > quick.panels[0].search.pressure  # they were narrowed
    assert quick.panels[0].build == whole.panels[0].build
    assert [m.heater_count for m in quick.modules] == [m.heater_count for m in whole.modules]
    assert not found(quick, "not-converged")


def test_the_order_of_the_modules_changes_no_count_and_no_season():
    forth, back = hospital(), hospital(way=-1)
    assert [m.heater_count for m in forth.modules] == [m.heater_count for m in back.modules[::-1]]
    heats = [[each.heat_kwh for each in season(design).modules] for design in (forth, back)]
    assert heats[0] == approx(heats[1][::-1], rel=0.002)
