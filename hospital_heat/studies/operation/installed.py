"""Modules whose hardware is fixed, in other weather. Temperatures are in kelvin."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...balance.heating import FixedCooling, Heating, at_module
from ...balance.hoses import NetworkCircuit
from ...balance.newton import Balance, Control
from ...balance.room import Conditions, Room
from ...balance.steady import ROUGH_K, solve, under_thermostat
from ...physics.values import Values, where
from ...project.model import Project
from ...sizing.design import Design
from ...sizing.hoses import shell_of
from ...sizing.results import ModuleDesign


class Draw(NamedTuple):
    """What a branch takes from the source."""

    rate: float
    """Flow times specific heat, in W/K."""
    heat_w: Values


@dataclass(frozen=True)
class Installed:
    """Equivalent modules. The first has the coolest supply, and its balance is used for all."""

    project: Project
    members: tuple[ModuleDesign, ...]
    room: Room
    temperature_ratios: tuple[Values, ...]
    """Of the supply's excess over the outdoor air, at each member's manifold."""
    counts: tuple[float, ...]

    @property
    def module(self) -> ModuleDesign:
        return self.members[0]

    @property
    def on_loop(self) -> tuple[float, ...]:
        pairs = zip(self.module.heaters, self.counts, strict=True)
        return tuple(count * group.heater.on_loop for group, count in pairs)

    @property
    def off_loop(self) -> tuple[float, ...]:
        """Air heaters and electric ones."""
        return tuple(count - fed for count, fed in zip(self.counts, self.on_loop, strict=True))

    @property
    def leading(self) -> tuple[float, ...]:
        """With a loop, the heaters off it; otherwise those with an entered count, as designed."""
        if any(self.on_loop) and any(self.off_loop):
            return self.off_loop
        pairs = zip(self.module.heaters, self.counts, strict=True)
        return tuple(count * (each.group.fixed_count is not None) for each, count in pairs)

    def with_counts(self, counts: Sequence[float]) -> "Installed":
        return replace(self, counts=tuple(counts))

    def heating(self, supply: Values) -> Heating:
        heating = self.module.model.heating
        assert isinstance(heating.circuit, NetworkCircuit | FixedCooling)
        return heating._replace(
            circuit=replace(heating.circuit, temperature_ratio=self.temperature_ratios[0]),
            supply=supply,
        )

    def at_set_point(
        self, supply: Values, start: Balance | None = None, counts: Sequence[Values] = ()
    ) -> Balance:
        """With all heaters on, or `counts`, and the air held there. `air_gain` is heat to spare."""
        control = Control(counts or self.counts, [0.0] * len(self.counts), 0.0, True)
        return solve(self.room, self.heating(supply), control, start, ROUGH_K)

    def controlled(self, supply: Values, start: Balance | None = None) -> Balance:
        """Under its thermostats. The other heaters give what the leading ones cannot."""
        heating, leading = self.heating(supply), self.leading
        following = [count - led for count, led in zip(self.counts, leading, strict=True)]
        if not (any(leading) and any(following)):
            return under_thermostat(self.room, heating, self.counts, start, ROUGH_K)
        enough = self.with_counts(leading).at_set_point(supply, start).air_gain.value >= 0
        base = [where(enough, 0.0, count) for count in leading]
        switched = [where(enough, *pair) for pair in zip(leading, following, strict=True)]
        return solve(self.room, heating, Control(base, switched), start, ROUGH_K)

    def draws(self, supply: Values, balance: Balance) -> list[Draw]:
        """Of each member. A three-way valve keeps the flow in its outdoor hoses as it is."""
        coolant, found = self.project.coolant, []
        specific_heat = coolant.mean_liquid.specific_heat
        for member, ratio in zip(self.members, self.temperature_ratios, strict=True):
            if not member.branch:
                found.append(Draw(0.0, 0.0))
                continue
            rate = member.branch.flow_kg_s * specific_heat
            leaving = at_module(supply, self.room, ratio) - balance.from_loop.value / rate
            found.append(Draw(rate, rate * (supply - at_module(leaving, self.room, ratio))))
        return found


def installed_in(design: Design, outdoor_c: Values, wind_m_s: Values) -> list[Installed]:
    """One for each set of `design.alike`."""
    project = design.project
    weather = Conditions.of(project.climate, outdoor_c)._replace(wind=wind_m_s)
    return [
        Installed(
            project,
            members,
            members[0].model.room.under(weather),
            tuple(_temperature_ratio(project, member, wind_m_s) for member in members),
            members[0].fitting_counts,
        )
        for members in design.alike
    ]


def _temperature_ratio(project: Project, module: ModuleDesign, wind_m_s: Values) -> Values:
    """Wind matters little to an insulated hose, and much to a bare one."""
    room, mains = module.model.room, module.branch.connection.mains if module.branch else ()

    def in_wind(wind: float) -> float:
        ratios = []
        for main in mains:
            size = main.size
            shell = shell_of(
                project, size.bore_mm, size.insulation_mm, float(room.open_air), wind, room.pressure
            )
            ratios.append(main.temperature_ratio ** (shell.conductance / size.shell.conductance))
        return math.prod(ratios, start=1.0)

    if isinstance(wind_m_s, np.ndarray):
        winds, cases = np.unique(wind_m_s, return_inverse=True)
        return np.array([in_wind(wind) for wind in winds.tolist()])[cases]
    return in_wind(wind_m_s)
