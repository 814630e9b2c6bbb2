import numpy as np
import pytest
from pytest import approx

from hospital_heat.calibration.readings import guessed_columns, stored_log, stored_points
from hospital_heat.problems import InputError
from hospital_heat.readers.logs.logger import parse_log

TIME = np.arange(0.0, 20_000)


def test_a_short_log_is_kept_as_it_is():
    columns = {"inside_c": np.array([3, 5.5, 7]), "power_w": np.array([900, 0, 1200.0])}
    kept = stored_log(np.array([0, 10, 30.0]), columns)
    assert (kept["elapsed_s"], kept["inside_c"]) == ([0, 10, 30], [3, 5.5, 7])
    assert kept["power_w"] == [900, 0, 1200] and kept["thinned_from"] is None


def test_a_long_log_is_thinned_without_its_spikes():
    inside = 60 - TIME / 500
    inside[::97] = 250
    kept = stored_log(TIME, {"inside_c": inside})
    assert (len(kept["inside_c"]), kept["thinned_from"]) == (500, 20_000)
    assert kept["inside_c"] == approx(60 - np.array(kept["elapsed_s"]) / 500, abs=0.005)


@pytest.mark.parametrize("every", [1, 100])
def test_a_thermostats_cycles_keep_their_energy(every):
    inside = np.where(TIME % every == 0, 18, np.nan)
    power = np.where(TIME % 100 < 30, 2000.0, 0)
    kept = stored_log(TIME, {"inside_c": inside, "power_w": power})
    assert np.mean(kept["power_w"]) == approx(600, rel=0.01)


def test_probes_that_take_turns_are_brought_to_the_same_times():
    inside, outside = (np.where(TIME[:9] % 2 == turn, TIME[:9], np.nan) for turn in (0, 1))
    kept = stored_log(TIME[:9], {"inside_c": inside, "outside_c": outside}, to_s=5)
    assert kept["elapsed_s"] == kept["inside_c"] == kept["outside_c"] == [2, 4]


def test_the_warmest_column_is_taken_for_the_liquid_and_the_coldest_for_the_air():
    log = parse_log(b"t (s),T1,T2,T3\n0,18,57,60\n10,18,55,58\n20,18,53,56\n")
    guesses = guessed_columns(log, ["inside_c", "outside_c", "wall_c"])
    assert guesses == {"inside_c": 2, "outside_c": 0, "wall_c": 1}


def test_refusals():
    with pytest.raises(InputError, match="no readings together"):
        stored_log(TIME, {"inside_c": TIME}, from_s=30_000)
    with pytest.raises(InputError, match="a power of -5"):
        stored_log(TIME, {"inside_c": TIME, "power_w": 0 * TIME - 5})
    with pytest.raises(InputError, match="500 points"):
        stored_points(TIME[1:502], TIME[1:502])
