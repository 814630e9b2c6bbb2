from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from projects import codes, found, usual_projects
from pytest import approx

from hospital_heat import InputError, load, save, size
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.locking import unlocked
from hospital_heat.project.model import parse
from hospital_heat.project.storage import example
from hospital_heat.sizing.locking import locked

GROUP = ("modules", 0, "heaters", 0)


def edited(project, *changes):
    return size(parse(edit(data_of(project), changes)))


def hardware(design):
    loop = design.loop
    return (
        [
            (g.count, g.numbers, [p[:4] for p in g.positions])
            for m in design.modules
            for g in m.heaters
        ],
        [(panel.build, design.turn_gap(panel)) for panel in design.panels],
        [(replace(hose.size, shell=None), hose.modules) for hose in design.hoses],
        (loop.source.units, loop.pressures.fill, loop.pressures.relief),
        [f"{each:.5g}" for each in (loop.pump_head_kpa, loop.flow_kg_s, loop.fill_l)],
    )


@pytest.fixture(scope="module")
def ward():
    return locked(size(example("ward")))


@pytest.mark.parametrize("name", ["ward", "hospital", "paper"])
def test_locking_changes_no_figure_and_survives_saving(name, tmp_path):
    design = size(example(name))
    save(locked(design), tmp_path / "built.toml")
    built = size(load(tmp_path / "built.toml"))
    assert built.project.locked and hardware(design) == hardware(built)
    assert codes(built) == codes(design)
    assert built.loop.source_w == approx(design.loop.source_w, rel=1e-3)
    assert data_of(locked(built)) == data_of(built.project)


@pytest.mark.parametrize("name", ["ward", "hospital"])
def test_unlocking_gives_back_the_project(name):
    project = example(name)
    back = unlocked(locked(size(project)))
    assert not back.locked and hardware(size(back)) == hardware(size(project))
    assert edited(back, (("climate", "outdoor_c"), -5)).heater_count < size(project).heater_count


@settings(max_examples=20)
@given(usual_projects())
def test_no_weather_or_supply_changes_locked_hardware(data):
    design = size(parse(data | {"format": 2}))
    assume(not found(design, "heaters-do-not-fit") and design.heater_count and design.converged)
    other = (
        (("climate", "outdoor_c"), 12),
        (("coolant",), {"supply_c": 40, "return_c": 38, "mass_fraction": 0.6}),
    )
    built = edited(locked(design), *other)
    assert hardware(design) == hardware(built) and not found(built, "not-connected")


def test_a_cold_night_asks_what_the_hardware_does(ward):
    cold = edited(ward, (("climate", "outdoor_c"), -55))
    assert cold.heater_count == size(ward).heater_count
    assert cold.modules[0].reached_air_c < 21 and found(cold, "too-few-heaters")


def test_a_heater_out_of_service_is_as_one_taken_away_and_the_rest_keep_their_numbers(ward):
    whole = size(ward).modules[0]
    number = whole.heaters[0].numbers[2]
    marked = edited(ward, (("modules", 0, "out_of_service"), [number]))
    removed = edited(ward, ((*GROUP, "positions", 2), None))
    assert removed.modules[0].heaters[0].numbers == tuple(
        n for n in whole.heaters[0].numbers if n != number
    )
    assert marked.modules[0].heaters[0].numbers == whole.heaters[0].numbers
    assert number not in marked.modules[0].branch.heaters and found(marked, "out-of-service")
    assert marked.heater_count == removed.heater_count == whole.heater_count - 1
    assert marked.modules[0].reached_air_c == approx(removed.modules[0].reached_air_c)
    assert marked.modules[0].reached_air_c < whole.reached_air_c


def test_every_heater_can_be_out_of_service(ward):
    numbers = [n for group in size(ward).modules[0].heaters for n in group.numbers]
    design = edited(ward, (("modules", 0, "out_of_service"), numbers))
    assert design.heater_count == 0 and not design.holds


def test_a_heater_added_or_moved_is_not_reached_by_the_hoses(ward):
    positions = data_of(ward)["modules"][0]["heaters"][0]["positions"]
    gone, last = positions[0], len(positions) - 1
    again = {key: value for key, value in gone.items() if key != "number"}
    added = edited(ward, ((*GROUP, "positions", 0), None), ((*GROUP, "positions", last), again))
    assert added.modules[0].heaters[0].numbers[-1] == size(ward).heater_count + 1
    assert found(added, "not-connected") and added.heater_count == size(ward).heater_count - 1
    swapped = edited(
        ward,
        ((*GROUP, "positions", 0, "number"), positions[last]["number"]),
        ((*GROUP, "positions", last, "number"), gone["number"]),
    )
    assert found(swapped, "not-connected")


def test_a_module_added_since_is_said_not_to_be_built(ward):
    module = data_of(example("ward"))["modules"][0]
    assert found(edited(ward, (("modules", 1), module)), "not-built")


def test_an_edited_return_is_said_not_to_change_the_built_flows(ward):
    path = ("coolant", "return_c")
    design = edited(ward, (path, 45))
    assert design.loop.flow_kg_s == approx(size(ward).loop.flow_kg_s)
    for each in (design, size(locked(design))):
        (finding,) = found(each, "not-built")
        assert (finding.level, finding.path) == ("warning", path)
        assert "45" in str(finding.message)
    assert not found(size(unlocked(design.project)), "not-built")


def test_a_cooler_supply_may_be_typed_with_the_return_that_it_gives(ward):
    assert not found(edited(ward, (("coolant", "supply_c"), 62)), "not-built")
    supply = (("coolant", "supply_c"), 55)
    reached = edited(ward, supply, (("coolant", "return_c"), 40)).loop.return_c
    assert not found(
        edited(ward, supply, (("coolant", "return_c"), round(reached, 1))), "not-built"
    )


def test_edited_sleeves_are_said_not_to_be_the_built_ones(ward):
    path, fitted = ("loop", "indoor_insulation_mm"), ward.modules[0].built.hoses[0].sleeve_mm
    for typed in (0, fitted + 7):
        assert [f.path for f in found(edited(ward, (path, typed)), "not-built")] == [path]
    assert not found(edited(ward, (path, fitted)), "not-built")
    assert not found(size(locked(edited(example("ward"), (path, 7.5)))), "not-built")


@pytest.mark.parametrize(
    ("key", "value"),
    [(("piping",), "ring"), (("heaters", 0, "series"), 5), (("heaters", 0, "series"), 12)],
)
def test_edited_piping_is_said_not_to_be_what_was_built(ward, key, value):
    change = (("modules", 0, *key), value)
    assert [finding.path for finding in found(edited(ward, change), "not-built")] == [change[0]]
    assert not found(size(locked(edited(example("ward"), change))), "not-built")


def test_heaters_without_a_place_cannot_be_locked():
    with pytest.raises(InputError, match="no position"):
        locked(edited(example("ward"), (("modules", 0, "envelope"), "single-skin")))


@pytest.mark.parametrize(
    "change",
    [
        (("modules", 0, "built", "hoses", 0), None),
        (("modules", 0, "built", "strings", 0, "heaters"), [1]),
        (("built", "mains"), None),
        (("built",), None),
    ],
)
def test_hoses_that_do_not_join_up_are_refused(ward, change):
    with pytest.raises(InputError, match="no longer connect"):
        edited(ward, change)


def test_numbers_mean_nothing_before_the_lock():
    with pytest.raises(InputError, match="Lock it first"):
        edited(example("ward"), (("modules", 0, "out_of_service"), [1]))
