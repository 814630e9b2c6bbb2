import numpy as np
import pytest
from hypothesis import given, settings
from over_time import ELECTRIC, timed_tent
from projects import usual_projects

from hospital_heat import size
from hospital_heat.balance.march import march
from hospital_heat.physics.envelope import Outside
from hospital_heat.physics.slab import Ply, Slab, SlabStep
from hospital_heat.project.model import parse
from hospital_heat.studies.warming import Fitted, Warming

RADIATOR = {"kind": "rated", "output_w": 800, "rated_excess_k": 50}
CASES = {
    "on the wall": {},
    "with its hoses": {"loop": {"tail_m": None}},
    "free, in strings": {"group": {"mount": "free", "series": 2}},
    "on the floor": {"group": {"mount": "floor"}},
    "with a window": {"module": {"openings": [{"kind": "window"}], "gains_w": 500}},
    "radiators": {"panel": RADIATOR},
    "specific loss": {"module": {"specific_loss_w_m3k": 1.5}},
    "too few": {"group": {"count": 7}},
}


def warming_of(design):
    sets = [Fitted([each], each.fitting_counts) for each in design.modules]
    return Warming(design, sets, design.loop.source.units, design.loop.source.capacity_w)


def assert_settles(design):
    warming = warming_of(design)
    *_, last = warming.moments(300)
    assert warming.converged
    outdoor = design.project.climate.outdoor_c + 273.15
    for module, response in zip(design.modules, last.responses, strict=True):
        steady = module.controlled
        drawn = module.branch.drawn_w + module.branch.indoor_loss_w if module.branch else 0.0
        drawn = steady.from_loop.value if module.is_short else drawn
        assert response.from_loop == pytest.approx(drawn, rel=0.005)
        assert response.air - outdoor == pytest.approx(steady.air - outdoor, rel=0.005)
    return last


@pytest.mark.parametrize("case", CASES)
def test_a_long_run_settles_on_the_steady_result(case):
    design = timed_tent(source={"kind": "diesel"}, **CASES[case])
    last = assert_settles(design)
    if not design.modules[0].is_short:
        assert last.source_w == pytest.approx(design.loop.source_w, rel=0.005)


@settings(max_examples=10)
@given(usual_projects())
def test_any_usual_hospital_settles(project):
    assert_settles(size(parse(project | {"source": {"kind": "diesel", "units": 20}})))


def stored_j(warming, moment):
    (shelter,), (state,) = warming.rooms, moment.states
    rise = np.array(state) - warming.plant.outdoor
    stored = shelter.capacities.air * rise[0] + shelter.capacities.contents.capacity * rise[1]
    for surface, slab, span in zip(
        shelter.room.surfaces, shelter.capacities.slabs, shelter.spans, strict=True
    ):
        stored += surface.area * rise[span] @ slab.capacities
    return stored + warming.plant.capacity * (moment.liquid - warming.plant.outdoor)


def lost_w(warming, moment):
    (shelter,), (state,) = warming.rooms, moment.states
    lost = shelter.room.air_loss(state[0])
    for surface, slab, span in zip(
        shelter.room.surfaces, shelter.capacities.slabs, shelter.spans, strict=True
    ):
        outer = state[span][-1]
        if isinstance(slab.behind, Outside):
            lost += surface.area * slab.behind.loss(outer)[0]
        else:
            lost += surface.area * slab.links[-1] * (outer - slab.behind)
    return lost + warming.plant.hose_conductance * (moment.liquid - warming.plant.outdoor)


@pytest.mark.parametrize(
    "tables",
    [
        {"group": {"mount": "free"}},
        {"group": {"mount": "free"}, "source": {"kind": "vortex", "units": 2}},
        {"panel": RADIATOR},
        {"panel": ELECTRIC | {"radiant_share": 0.6}},
    ],
)
def test_energy_is_conserved(tables):
    design = timed_tent(**tables)
    warming, group = warming_of(design), design.modules[0].heaters[0]
    moments = list(warming.moments(24))
    electric = 0 if group.heater.on_loop else group.count * group.drawn_w
    seconds = [3600 * moment.hours for moment in moments]
    given = np.trapezoid([m.source_w + electric * m.responses[0].duty for m in moments], seconds)
    lost = np.trapezoid([lost_w(warming, moment) for moment in moments], seconds)
    stored = stored_j(warming, moments[-1]) - stored_j(warming, moments[0])
    assert stored > 0.2 * given
    assert stored + lost == pytest.approx(given, rel=0.005)


def test_the_source_never_exceeds_its_power():
    design = timed_tent([{"length_m": 10}], source={"kind": "vortex", "units": 3})
    moments = list(warming_of(design).moments(72))
    assert {moment.source_w for moment in moments} == {3 * 2200 * 0.85}


def test_the_design_state_stays_as_it_is():
    warming = warming_of(timed_tent())
    start = warming.rooms[0].steady_state()
    for moment in march(warming.rooms, [start], warming.plant, warming.plant.design, 24):
        assert moment.states[0] == pytest.approx(start, abs=0.1)


def test_a_slab_takes_heat_as_fouriers_series_says():
    slab, nodes, step = Slab.of([Ply(0.2, 12e3)], 0.0), [0.0] * 4, 0.5
    for _ in range(1200):
        stepping = SlabStep(slab, nodes, 1 / step)
        flux, _ = stepping.conduction(1.0, nodes[-1])
        stepping.outer_face(1.0, flux)
        nodes = stepping.nodes
    series = 1 + 2 * sum(np.exp(-((n * np.pi) ** 2) * 600 / (0.2 * 12e3)) for n in range(1, 9))
    # Four slices slow the first mode by 5 %.
    assert flux == pytest.approx(series / 0.2, rel=0.02)
