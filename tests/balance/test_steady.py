import numpy as np
import pytest
from hypothesis import given
from projects import tent, usual_projects
from pytest import approx

from hospital_heat import size
from hospital_heat.balance.steady import ROUGH_K, convective_load, under_thermostat
from hospital_heat.project.model import parse

GROUPS = [{"mount": "wall"}, {"mount": "free"}, {"mount": "floor"}, {"partition": True}]


@pytest.mark.parametrize("group", GROUPS)
def test_many_cases_in_one_call_are_each_case_alone(group):
    module = tent(group=group, module={"openings": [{"kind": "door"}]}).modules[0]
    model, random = module.model, np.random.default_rng(1)
    cases = random.uniform((220, 0, 250, 0.4), (305, 25, 290, 2.5), (40, 4))

    def solved(outdoor, wind, ground, insulation):
        weather = model.room.conditions._replace(outdoor=outdoor, wind=wind, ground=ground)
        room = model.room.under(weather, insulation)
        balance = under_thermostat(room, model.heating, module.demand.counts)
        assert balance.converged
        return (
            balance.air,
            balance.duty,
            balance.from_loop.value / 1e3,
            convective_load(room)[0] / 1e3,
        )

    together = np.transpose(solved(*cases.T))
    assert (together[:, 1].min(), together[:, 1].max()) == (0, 1)
    assert together == approx(np.array([solved(*case) for case in cases.tolist()]), abs=0.005)


@given(usual_projects())
def test_a_rough_balance_from_any_start_is_within_a_tenth_of_a_kelvin(data):
    module = size(parse(data)).modules[0]
    model, outdoors = module.model, np.linspace(233, 298, 14)
    room = model.room.under(model.room.conditions._replace(outdoor=outdoors))
    case = (room, model.heating, module.fitting_counts)
    exact = under_thermostat(*case, last_step_k=1e-6)
    assert exact.converged
    for start in (None, module.demand.balance, module.reached):
        rough = under_thermostat(*case, start, ROUGH_K)
        assert rough.air == approx(exact.air, abs=0.1)
        assert rough.duty == approx(exact.duty, abs=0.005)
