"""Monte Carlo design nights: the same hardware, with sampled weather and assumed values."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple, cast

import numpy as np

from ..balance.heaters import Emitter, FilmPanel, HeaterOutput
from ..balance.heating import Heating
from ..balance.newton import Balance
from ..balance.room import Conditions, Room
from ..balance.steady import (
    ROUGH_K,
    count_for_set_point,
    free_floating_temperature,
)
from ..physics.values import FloatArray, Values
from ..project.model import Project
from .module_model import ModuleModel
from .sobol import BLOCK, normal_row

Floats = FloatArray
SAMPLES = 1024
HELD_WITHIN_K = 0.2
SOIL_SPREAD = 0.5
"""Relative to the ground's: an annual mean is better known than one night's frost. Assumed."""
INPUTS = ("outdoor_k", "insulation", "air", "heater_output", "ground_k", "wind", "air_speed")
"""Keys of [uncertainty]. The most important come first, where Sobol points are most even."""
_HEAT_FLOWS = [f.name for f in fields(HeaterOutput) if f.name not in ("liquid", "faces", "moved")]


class MeasuredSpreads(NamedTuple):
    """The relative uncertainties of field tests. They replace the assumed ones."""

    losses: Mapping[float, float] = {}
    """By the measured loss factor, which also stands for copies of the tested module."""
    roughnesses: Mapping[float, float] = {}
    """By the measured roughness factor."""


@dataclass(frozen=True)
class _ScaledHeater:
    emitter: Emitter
    factor: Values

    def __getattr__(self, name: str) -> Any:
        return getattr(self.emitter, name)

    def advance(self, before: HeaterOutput | None, *state: Any) -> HeaterOutput:
        output = self.emitter.advance(before, *state)
        for key in _HEAT_FLOWS:
            setattr(output, key, self.factor * getattr(output, key))
        return output


NO_TESTS = MeasuredSpreads()


class SampledModule(NamedTuple):
    """One module on every night. Its thermostat is lowered by `HELD_WITHIN_K`."""

    room: Room
    heating: Heating
    loss: Values
    """A factor on every loss. The balance sees the same room with that much less heat in it."""
    start: Balance | None

    def flat_out(self, counts: Sequence[Values]) -> Balance:
        """With these heaters on. Its heat flows are those of the room divided by `loss`."""
        scaled = [count / self.loss for count in counts]
        return free_floating_temperature(self.room, self.heating, scaled, self.start, ROUGH_K)

    def at_set_point(
        self, base: Sequence[Values], added: Sequence[Values], most_x: float = math.inf
    ) -> Balance:
        """Its duty is the x for which base + x · added heaters reach the set point."""
        base, added = ([count / self.loss for count in counts] for counts in (base, added))
        return count_for_set_point(
            self.room, self.heating, base, added, self.start, ROUGH_K, most_x
        )


@dataclass(frozen=True)
class Nights:
    """Weather is common to all modules, and so is the error of a fabric or of a heater type.

    A module's floor errs with its walls, which is conservative. Leaks, doors and air movement
    are common to modules of one size, fabric and use.
    """

    project: Project
    samples: int = SAMPLES
    tested: MeasuredSpreads = NO_TESTS
    around: tuple[Values, Values] | None = None
    """The outdoor temperature in °C and the wind, where they are not the design's."""
    draws: dict[str, dict[Hashable, Floats]] = field(default_factory=dict)
    """The standard normal numbers used so far, by input and by what shares them."""

    def weather(self) -> Conditions:
        climate = self.project.climate
        outdoor_c, wind = self.around or (climate.outdoor_c, climate.wind_m_s)
        night = Conditions.of(
            climate, outdoor_c + np.zeros(self.samples) + self._error("outdoor_k")
        )
        return night._replace(
            wind=wind * np.exp(self._error("wind")) if np.any(wind) else 0.0,
            ground=night.ground + (0.0 if climate.floor_is_raised else self._error("ground_k")),
            soil=night.soil + SOIL_SPREAD * self._error("ground_k"),
        )

    def of_module(self, model: ModuleModel, start: Balance | None = None) -> SampledModule:
        """`start` is its design point."""
        module, room = model.module, model.room
        fabric = (module.envelope_resistance, module.layers)
        kind = (fabric, module.footprint, module.use)
        insulation: Values = 1.0
        air = loss = insulation
        if (spread := self.tested.losses.get(module.measured_loss_factor or 0.0)) is not None:
            loss = np.exp(spread * self._draw("insulation", module.measured_loss_factor))
        else:
            insulation = np.exp(self._error("insulation", fabric))
            air = np.exp(self._error("air", kind)) if room.surfaces else 1.0
        if room.air_speed and room.surfaces:
            room = replace(room, air_speed=room.air_speed * np.exp(self._error("air_speed", kind)))
        room = replace(
            room.under(self.weather(), insulation),
            indoor=room.indoor - HELD_WITHIN_K,
            outdoor_air=room.outdoor_air.scaled(air),
            specific_loss=room.specific_loss and room.specific_loss / insulation,
            gains=room.gains / loss,
        )
        types = [self.project.type_name(group) for group in module.heaters]
        emitters = tuple(map(self._heater, model.emitters, types))
        return SampledModule(room, model.heating._replace(emitters=emitters), loss, start)

    def _heater(self, emitter: Emitter, name: str) -> Emitter:
        if isinstance(emitter, FilmPanel):
            spread = self.tested.roughnesses.get(emitter.heater.measured_roughness_factor or 0.0)
            if spread is not None:
                factor: Values = np.exp(spread * self._draw("heater_output", name))
                return replace(emitter, roughness=emitter.roughness * factor)
        return cast(Emitter, _ScaledHeater(emitter, np.exp(self._error("heater_output", name))))

    def _error(self, key: str, shared_by: Hashable = None) -> Values:
        spread = getattr(self.project.uncertainty, key)
        return spread * self._draw(key, shared_by) if spread else 0.0

    def _draw(self, key: str, shared_by: Hashable) -> Floats:
        """An input keeps its dimensions whatever the others do, so that designs compare fairly."""
        drawn = self.draws.setdefault(key, {})
        if shared_by not in drawn:
            drawn[shared_by] = normal_row(self.samples, len(drawn) * BLOCK + INPUTS.index(key))
        return drawn[shared_by]


def for_chance(needed: Floats, chance: float) -> float:
    """The least amount that is enough on this share of the nights.

    >>> for_chance(np.array([4.0, 1.0, np.inf, 3.0]), 0.75)
    4.0
    """
    at = max(0, math.ceil(chance * len(needed)) - 1)
    return float(np.partition(needed, at)[at])
