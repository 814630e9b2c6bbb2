"""Simulated readings, made for the project's own panel and module, to try each test with."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..physics.digon import Digon
from ..physics.heated_room import lagged
from ..physics.straight_line import Floats
from ..project.editing import Data
from ..project.field_tests import FieldTest
from ..sizing.design import Design
from .law import published_nusselt
from .module import expected_of
from .offer import tested_panel
from .panel import HungPanel
from .readings import stored_log, stored_outline, stored_points

ROUGHNESS = 1.2
LOSS_FACTOR = 1.25
ASPECT = 0.8
LAW_RATIO = 1.1
LIQUID_ALPHA = 150.0


def _noise(seed: int, count: int, size: float = 0.05) -> Floats:
    return np.random.default_rng(seed).normal(0, size, count)


def _logged(time_s: Floats, **temperatures: Floats) -> dict[str, Floats]:
    return {
        key: (values + _noise(seed, len(time_s))).round(2)
        for seed, (key, values) in enumerate(temperatures.items())
    }


def _cooling(design: Design, test: FieldTest) -> Data:
    panel = HungPanel.of(design, test, air_c=18.0)
    excesses, rate, states = np.geomspace(48, 4, 30), 1e-4, []
    for excess in excesses:
        for _ in range(6):
            state = panel.state(float(excess), rate)
            rate *= (state.alpha_radiant + ROUGHNESS * state.alpha_smooth) / state.alpha
        states.append(state)
    lags = np.array([1 / state.rate_per_s for state in states])
    steps = -np.diff(np.log(excesses)) * (lags[1:] + lags[:-1]) / 2
    reached_s = np.concatenate(([0], steps.cumsum()))
    filled_s = 0.08 * reached_s[-1]
    time_s = np.linspace(0, reached_s[-1], 240).round()
    excess_k = np.exp(np.interp(time_s - filled_s, reached_s, np.log(excesses)))
    excess_k *= -np.expm1(-8 * time_s / filled_s)
    psi = np.interp(time_s - filled_s, reached_s, [state.psi for state in states])
    air_c = np.full(len(time_s), panel.air_c)
    log = _logged(time_s, inside_c=air_c + excess_k, outside_c=air_c, wall_c=air_c + psi * excess_k)
    return stored_log(time_s, log) | {"fill_l": float(f"{1e3 * panel.fill_m3:.3g}")}


def _module(design: Design, test: FieldTest, index: int) -> Data:
    expected = expected_of(design, test, index, inside_c=18.0, outside_c=-7.0)
    loss = LOSS_FACTOR * expected.loss_w_k
    lag = replace(expected, loss_w_k=loss).time_constant_s
    time_s = np.linspace(0, 8 * lag, 240).round()
    outside_c = -5.5 - 3 * time_s / time_s[-1]
    heated = (time_s > 0.3 * lag) & (time_s < 5.5 * lag)
    power_w = np.where(heated, round(loss * (25 - expected.shift_k), -1), 0.0)
    rise = (0.7 * lagged(time_s, power_w, lag) + 0.3 * lagged(time_s, power_w, lag / 10)) / loss
    inside_c = lagged(time_s, outside_c, lag) + expected.shift_k + rise
    log = _logged(time_s, inside_c=inside_c, outside_c=outside_c)
    return stored_log(time_s, log | {"power_w": power_w})


def _cast(design: Design, test: FieldTest) -> Data:
    name = tested_panel(design.project, test)
    pitch = next((it.build.channel.pitch for it in design.panels if it.name == name), 0.012)
    points = np.array(Digon(1e3 * pitch, ASPECT).outline(18))
    points = np.delete(points, (18, 37), axis=0)  # each tip is listed twice
    return stored_outline(points * (1 + _noise(1, len(points), 0.008))[:, None])


def _correlation(test: FieldTest) -> Data:
    rayleigh = np.geomspace(3e4, 1.5e6, 14)
    nusselt = LAW_RATIO * published_nusselt(test.surface, rayleigh)
    return stored_points(rayleigh, nusselt * (1 + _noise(1, len(rayleigh), 0.025)))


def _liquid() -> Data:
    """In a vessel of the paper's size, with a water side of 550 W/(m²·K)."""
    water, liquid, area = 0.84 * 4180, 11_000, math.pi * 0.096 * 0.116
    transmittance = 1 / (1 / 550 + 1 / LIQUID_ALPHA)
    time_s = np.arange(0.0, 1800, 10)
    excess_k = 52 * np.exp(-transmittance * area * (1 / water + 1 / liquid) * time_s)
    outside_c = 20 + (52 - excess_k) * water / (water + liquid)
    wall_c = outside_c + excess_k * transmittance / LIQUID_ALPHA
    log = _logged(time_s, inside_c=outside_c + excess_k, outside_c=outside_c, wall_c=wall_c)
    return stored_log(time_s, log) | {"water_kg": 0.84, "diameter_mm": 96, "height_mm": 116}


def sample(design: Design, table: Data, module_index: int = 0) -> Data:
    """A test's `table` with simulated readings. Raises InputError if the test has no subject."""
    test = FieldTest.model_validate(table)
    makers: dict[str, Callable[[], Data]] = {
        "cooling": lambda: _cooling(design, test),
        "module": lambda: _module(design, test, module_index),
        "cast": lambda: _cast(design, test),
        "correlation": lambda: _correlation(test),
        "liquid": _liquid,
    }
    filled = table | {"simulated": True} | makers[test.kind]()
    return {key: value for key, value in filled.items() if value is not None}
