import numpy as np
from pytest import approx

from hospital_heat.physics.heated_room import fit_heated_room, lagged

TIME = np.arange(0.0, 36_000, 120)
COLD, POWER = np.full(len(TIME), -5.0), np.full(len(TIME), 3000.0)


def test_a_lag_follows_a_ramp_as_the_closed_form_says():
    uneven = np.array([0.0, 7, 7, 300, 310, 2000])
    assert lagged(uneven, uneven, 400) == approx(uneven + 400 * np.expm1(-uneven / 400))


def test_one_capacity_that_has_not_settled():
    room = fit_heated_room(TIME, COLD - 20 * np.expm1(-TIME / 15_000), COLD, POWER)
    assert (room.loss_w_k, room.time_constant_s) == approx((150, 15_000), rel=0.01)


def test_the_interval_covers_the_loss_in_noise():
    clean = COLD - 20 * np.expm1(-TIME / 9000)
    noise = np.random.default_rng(0).normal(0, 0.3, (20, len(TIME)))
    rooms = [fit_heated_room(TIME, clean + each, COLD, POWER) for each in noise]
    assert sum(abs(room.loss_w_k / 150 - 1) <= room.scatter < 0.05 for room in rooms) >= 17


def test_steady_air_gives_the_loss_alone():
    room = fit_heated_room(TIME, COLD + 20, COLD, POWER)
    assert (room.loss_w_k, room.time_constant_s) == (approx(150), None)


def test_air_that_is_not_warmed_or_never_bends_gives_nothing():
    assert fit_heated_room(TIME, COLD - 1, COLD, POWER) is None
    assert fit_heated_room(TIME, COLD + 20 * np.expm1(-TIME / 9000), COLD, POWER) is None
    assert fit_heated_room(TIME, COLD + TIME / 2000, COLD, POWER) is None
