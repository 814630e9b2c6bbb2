"""The module test: time constant and loss coefficient, beside the design's in the same weather."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from .. import units as u
from ..balance.builds import capacity_of
from ..balance.newton import Balance
from ..balance.room import Room, lone_room
from ..balance.steady import convective_load, free_floating_temperature
from ..balance.time_step import Store
from ..language import Message
from ..physics.constants import ZERO_CELSIUS
from ..physics.heated_room import fit_heated_room
from ..physics.regular_stretch import LEAST_EXCESS_K
from ..physics.straight_line import Floats
from ..problems import InputError
from ..project.field_tests import FieldTest
from ..project.site import OUTDOOR
from ..sizing import heat_capacity
from ..sizing.design import Design
from .offer import Offer, tested_module
from .readings import Readings

# All assumed.
PLAUSIBLE_FACTOR = (0.7, 2.0)
POWER_ERROR = 0.05
LEAST_HEATED_LAGS = 3
LARGEST_MISFIT = 0.05
"""Of the fitted curve, as a share of the air's excess."""
LEAST_READINGS = 12
_WARMEST_AIR_C = 60.0


@dataclass(frozen=True)
class Expected:
    """The design of a module in the weather of its test, without any measured factor."""

    shift_k: float
    """How far above the outdoors its air would settle unheated: ground warms it, sky cools it."""
    loss_w_k: float
    capacity: float
    """Of the air, and of the fabric as far as it follows the air."""
    contents: Store

    @property
    def contents_lag_s(self) -> float:
        return self.contents.capacity / self.contents.conductance

    def loss_for(self, time_constant_s: float) -> float:
        """The loss with which these two capacities decay together at that time constant."""
        behind_s = time_constant_s - self.contents_lag_s
        return self.capacity / time_constant_s + self.contents.capacity / behind_s

    @property
    def time_constant_s(self) -> float:
        """The inverse of `loss_for`, at the designed loss."""
        lag, own = self.contents_lag_s, self.capacity / self.loss_w_k
        half = (lag + own + self.contents.capacity / self.loss_w_k) / 2
        return half + math.sqrt(max(0.0, half**2 - lag * own))


def _room(
    design: Design,
    test: FieldTest,
    index: int,
    inside_c: float,
    outside_c: float,
    detailed: bool = False,
) -> Room:
    site = design.project.climate
    weather = {
        "outdoor_c": outside_c,
        "wind_m_s": test.wind_m_s,
        "soil_c": site.deep_soil_c,
        "ground_c": max(site.ground_c, outside_c) if test.ground_c is None else test.ground_c,
        "altitude_m": site.altitude_m if test.altitude_m is None else test.altitude_m,
    }
    if test.ground_c is None and site.floor_is_raised:
        weather["ground_c"] = outside_c
    state = {"indoor_c": inside_c, "measured_loss_factor": None}
    module = design.project.modules[index].model_copy(update=state)
    climate, shared_walls = site.model_copy(update=weather), design.site.shared_walls[index]
    air_speed = design.modules[index].model.room.air_speed
    module = module.in_detail() if detailed else module
    room = lone_room(module, climate, shared_walls, air_speed, design.project.over_time).settled()
    room = room.under(room.conditions._replace(clear_sky=test.clear_sky))
    return replace(room, gains=0.0)


def expected_of(
    design: Design, test: FieldTest, index: int, inside_c: float, outside_c: float
) -> Expected:
    if inside_c > _WARMEST_AIR_C or outside_c > OUTDOOR.high:
        raise InputError(
            Message("These readings are too hot for air. Check the columns and their unit.")
        )
    room = _room(design, test, index, inside_c, outside_c)
    unheated, (load, held) = free_floating_temperature(room), convective_load(room)
    if room.indoor - unheated.air < LEAST_EXCESS_K:
        raise InputError(
            Message(
                "The air must be at least {least} warmer than it would be unheated. "
                "Check the columns, or heat more.",
                least=u.KELVIN(LEAST_EXCESS_K),
            )
        )
    if not (unheated.converged and held.converged):
        raise InputError(Message("The heat balance did not converge for the weather of this test."))
    module = design.project.modules[index]
    cold, warm = unheated, held
    if not room.surfaces:  # a typed loss says nothing of the fabric
        detailed = _room(design, test, index, inside_c, outside_c, detailed=True)
        cold, warm = free_floating_temperature(detailed), convective_load(detailed)[1]
    return Expected(
        float(unheated.air - ZERO_CELSIUS - outside_c),
        float(load / (room.indoor - unheated.air)),
        _fabric_capacity(cold, warm) + heat_capacity.air_capacity(module, room),
        heat_capacity.contents(module),
    )


def _fabric_capacity(cold: Balance, warm: Balance) -> float:
    """Rayleigh's estimate: each layer counts by the square of its share in the air's swing."""
    capacity = 0.0
    for before, after in zip(cold.faces, warm.faces, strict=True):
        inner, outer = after.inner - before.inner, after.outer - before.outer
        share = (inner**2 + inner * outer + outer**2) / 3 / max(1.0, warm.air - cold.air) ** 2
        capacity += float(share * after.area) * capacity_of(after.surface.construction.plies)
    return capacity


@dataclass(frozen=True, eq=False)
class ModuleFit:
    stretch: Readings
    fitted_c: Floats
    loss_w_k: float
    uncertainty: float | None
    """Of the loss, as a share. None without a power, where it rests on assumed capacities."""
    time_constant_s: float | None
    """None where the air held steady."""


@dataclass(frozen=True)
class ModuleResult:
    readings: Readings
    fit: ModuleFit
    expected: Expected
    notes: tuple[Message, ...]
    offer: Offer

    @property
    def factor(self) -> float:
        return self.fit.loss_w_k / self.expected.loss_w_k


def evaluate_module(design: Design, test: FieldTest) -> ModuleResult:
    index = tested_module(design.project, test)
    readings = Readings.of(test)
    start_s = 60 * (test.start_min or 0)
    end_s = math.inf if test.end_min is None else 60 * test.end_min
    if start_s >= end_s:
        raise InputError(Message("The fitted interval must end after it starts."))
    stretch = readings.between(start_s, end_s)
    if len(np.unique(stretch.time_s)) < LEAST_READINGS:
        raise InputError(
            Message("The fitted interval needs at least {count} readings.", count=LEAST_READINGS)
        )
    # The loss is judged where the module was warm, as it is in use.
    warm_c = float(np.quantile(stretch.inside_c, 0.8))
    expected = expected_of(design, test, index, warm_c, float(stretch.outside_c.mean()))
    if stretch.power_w is not None and stretch.power_w.any():
        fit = _heated(test, stretch, stretch.power_w, expected, warm_c)
    else:
        fit = _decay(test, readings, expected)
    value = round(fit.loss_w_k / expected.loss_w_k, 2)
    present = design.project.modules[index].measured_loss_factor
    offer = Offer(
        ((("modules", index, "measured_loss_factor"), value),),
        Message(
            'Loss factor of "{name}": {value}',
            name=design.project.module_name(index),
            value=u.PLAIN(value),
        ),
        present == value,
        tuple(_validity_warnings(fit, expected, value)),
        barred=fit.uncertainty is None and value < (present or 1),
    )
    return ModuleResult(readings, fit, expected, readings.notes, offer)


def _heated(
    test: FieldTest, stretch: Readings, power_w: Floats, expected: Expected, warm_c: float
) -> ModuleFit:
    unheated_c = stretch.outside_c + expected.shift_k
    room = fit_heated_room(stretch.time_s, stretch.inside_c, unheated_c, power_w)
    if room is None:
        raise InputError(
            Message(
                "The air temperature does not settle at this power. Check the power, or heat for "
                "longer."
            )
        )
    probes = test.ambient_error_k / (warm_c - float(unheated_c.mean()))
    uncertainty = math.hypot(room.scatter, probes, POWER_ERROR)
    return ModuleFit(stretch, room.fitted_c, room.loss_w_k, uncertainty, room.time_constant_s)


def _decay(test: FieldTest, readings: Readings, expected: Expected) -> ModuleFit:
    fit = readings.cooling(test, readings.outside_c + expected.shift_k).fit
    stretch, lag = readings.between(fit.start_s, fit.end_s), 1 / fit.rate_per_s
    if lag <= expected.contents_lag_s:
        raise InputError(
            Message(
                "The air cools faster than the room's thermal mass allows. Enter the heater power."
            )
        )
    fitted = stretch.outside_c + expected.shift_k + fit.excess_at(stretch.time_s)
    return ModuleFit(stretch, fitted, expected.loss_for(lag), None, lag)


def _validity_warnings(fit: ModuleFit, expected: Expected, factor: float) -> Iterator[Message]:
    stretch, (low, high) = fit.stretch, PLAUSIBLE_FACTOR
    if fit.uncertainty is None or stretch.power_w is None:
        yield Message(
            "Without the heater power, the loss depends on assumed heat capacities and can be "
            "far too low. Do not use it to reduce the number of heaters."
        )
    else:
        heated = stretch.time_s[stretch.power_w > 0]
        wanted_s = LEAST_HEATED_LAGS * (fit.time_constant_s or expected.time_constant_s)
        if heated[-1] - heated[0] < wanted_s:
            yield Message(
                "The module may not have reached a steady state. Heat it for at least {time}.",
                time=u.HOUR(wanted_s / 3600, 2),
            )
    misfit = math.sqrt(float(np.mean((stretch.inside_c - fit.fitted_c) ** 2)))
    if misfit > LARGEST_MISFIT * float(stretch.excess_k.max()):
        yield Message(
            "The fit differs from the readings by {misfit}. Check the power and its times, and "
            "leave out periods with sunshine or open doors.",
            misfit=u.KELVIN(misfit),
        )
    if not low <= factor <= high:
        yield Message(
            "A factor outside {low} to {high} is implausible. Check the power, and the module's "
            "size and construction.",
            low=u.PLAIN(low),
            high=u.PLAIN(high),
        )
    elif factor < 1:
        yield Message(
            "A lower loss is valid only if the module was ventilated as it will be in use."
        )
