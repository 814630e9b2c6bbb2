from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from hospital_heat.calibration.cooling import UnfitCurve, fit_cooling
from hospital_heat.physics.regular_regime import free_decay
from hospital_heat.problems import InputError
from hospital_heat.readers.logs.logger import read_log

VESSELS = Path(__file__).parents[3] / "shared/files/loggers/cooling_vessels.txt"
TIME = np.arange(0.0, 6000, 30)
EXCESS = 50 * np.exp(-5e-4 * TIME)


def test_a_logged_ambient_may_warm_up():
    ambient = 40 - 0.4 * EXCESS
    assert fit_cooling(TIME, ambient + EXCESS, ambient).fit.rate_per_s == approx(5e-4)


def test_a_clean_curve_needs_no_note():
    cooling = fit_cooling(TIME, 18 + EXCESS, 18)
    assert (cooling.samples, cooling.notes) == (200, ())


def test_a_wrong_ambient_is_pointed_out():
    notes = " ".join(map(str, fit_cooling(TIME[:100], 30 + EXCESS[:100], 10).notes))
    assert "rate changes from" in notes and "the result is 30\u00a0°C" in notes


def test_an_end_that_is_moved_is_said():
    assert "ends early" in str(fit_cooling(TIME, 18 + EXCESS, 18, 0, 5900).notes[0])


@pytest.mark.parametrize(
    ("body", "words"),
    [(0 * TIME + 60, "flat"), (70 - EXCESS, "rising"), (18 + EXCESS[:4], "too short")],
)
def test_refusals(body, words):
    with pytest.raises(UnfitCurve, match=words):
        fit_cooling(TIME[: len(body)], body, 18)


def test_ends_in_the_wrong_order():
    with pytest.raises(InputError, match="must end after"):
        fit_cooling(TIME, 18 + EXCESS, 18, 900, 300)


@pytest.mark.skipif(not VESSELS.exists(), reason="needs the real vessels' readings")
@pytest.mark.parametrize(("vessel", "rate"), [("1", 3.1e-4), ("2", 5.7e-4), ("3", 6.2e-4)])
def test_real_vessels(vessel, rate):
    """The rates are those of A + B·exp(−m·t) over all readings, so A stands in for the ambient."""
    log = read_log(VESSELS)
    body = log.channel(vessel).celsius
    read = np.isfinite(body)
    free = free_decay(log.elapsed_s[read], body[read])
    assert free.rate_per_s == approx(rate, abs=0.05e-4)
    cooling = fit_cooling(log.elapsed_s, body, free.asymptote)
    assert cooling.fit.rate_per_s == approx(rate, rel=0.05)
