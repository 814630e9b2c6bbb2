"""Heat, fuel and hours short over a range of dates, without the sun."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..balance.linear import Linear
from ..balance.steady import ROUGH_K, under_thermostat
from ..language import Message
from ..physics.constants import ZERO_CELSIUS
from ..progress import Listener, Progress
from ..readers.weather.hourly import Hourly, Weather
from ..sizing import heat_capacity
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.off_loop import OffLoop
from ..sizing.results import ModuleDesign
from ..units import CELSIUS, HOUR
from .runs import for_each_module, titles, unsolved
from .season_weather import Hours, season_hours

SHORT_BY_K = 0.2
"""An hour is short if the air lies more than this below the set point."""


@dataclass(frozen=True)
class ModuleSeason:
    module: ModuleDesign
    heat_kwh: float
    """Drawn by its heaters and indoor hoses."""
    hours_short: int
    coldest_air_c: float


class Day(NamedTuple):
    date: str
    """As month-day."""
    outdoor_c: float
    heat_kwh: float
    fuel_l: float
    hours_short: int
    wood_kg: float
    grid_kwh: float


@dataclass(frozen=True)
class Season:
    heat_kwh: float
    """From the source and from heaters off the loop, with the hoses' loss."""
    hose_loss_kwh: float
    """Outdoors."""
    fuel_l: float
    wood_kg: float
    grid_kwh: float
    recovered_kwh: float
    """From the hospital's generator."""
    hours_short: int
    """In which any module is short."""
    estimated: bool
    """From degree-days, not from a weather file."""
    basis: Message
    days: tuple[Day, ...]
    modules: tuple[ModuleSeason, ...]
    findings: tuple[Finding, ...]

    @property
    def mean_fuel_l_day(self) -> float:
        return self.fuel_l / len(self.days)

    @property
    def peak_fuel_l_day(self) -> float:
        return max(day.fuel_l for day in self.days)


class _Run(NamedTuple):
    loop_w: Hourly
    duty: Hourly
    """The share of each hour for which the heaters run."""
    deficit_k: Hourly


class _Steady(NamedTuple):
    """What a run needs of a balance. Full balances would take gigabytes for a large hospital."""

    air: Hourly
    duty: Hourly
    air_gain: Linear
    from_loop: Linear
    converged: bool


def _steady(module: ModuleDesign, hours: Hours) -> _Steady:
    """All hours at once, each as a steady state."""
    weather = module.model.room.conditions._replace(
        outdoor=hours.air_c + ZERO_CELSIUS,
        wind=hours.wind_m_s,
        ground=hours.ground_c + ZERO_CELSIUS,
        soil=hours.soil_c + ZERO_CELSIUS,
    )
    room = module.model.room.settled(over_a_season=hours.through_soil).under(weather)
    counts, start = module.fitting_counts, module.demand.balance
    found = under_thermostat(room, module.model.heating, counts, start, ROUGH_K)
    return _Steady(
        np.asarray(found.air),
        np.asarray(found.duty),
        found.air_gain,
        found.from_loop,
        found.converged,
    )


def _run(design: Design, module: ModuleDesign, steady: _Steady, allotted_w: Hourly) -> _Run:
    """The thermostat, hour by hour. Off the set point, one store of heat buffers the air.

    Its heat shifts each hour's steady balance along that balance's own slopes.
    """
    store = heat_capacity.contents_and_fabric(design.project, module.module)
    per_hour = (
        store.capacity + heat_capacity.air_capacity(module.module, module.model.room)
    ) / 3600
    following = store.conductance / (store.conductance + per_hour)
    buffer, gain, loop = per_hour * following, steady.air_gain, steady.from_loop
    # With the air at its set point and the heaters off, the room lacks `need`.
    excess = steady.air - module.model.room.indoor
    needs = gain.per_duty * steady.duty + gain.per_air * excess
    idle_draws = loop.value - loop.per_duty * steady.duty - loop.per_air * excess
    columns = (
        needs,
        gain.per_duty,
        buffer - gain.per_air,
        idle_draws,
        loop.per_duty,
        -loop.per_air,
    )
    rows: list[float] = []
    stored = 0.0  # the store's excess over the set point
    for need, capacity, stiffness, idle_draw, full_draw, per_deficit, allotted in zip(
        *(each.tolist() for each in np.broadcast_arrays(*columns, allotted_w)), strict=True
    ):
        need -= buffer * stored
        duty = 0.0 if need <= 0 else 1.0 if need >= capacity else need / capacity
        deficit = (need - duty * capacity) / stiffness
        drawn = idle_draw + duty * full_draw + per_deficit * deficit if duty else 0.0
        if drawn > allotted:
            per_duty = max(1e-9, full_draw - per_deficit * capacity / stiffness)
            duty, drawn = max(0.0, duty - (drawn - allotted) / per_duty), allotted
            deficit = (need - duty * capacity) / stiffness
        stored -= following * (deficit + stored)
        rows += (drawn, duty, deficit)
    drawn_w, duties, deficits = np.fromiter(rows, float).reshape(-1, 3).T
    return _Run(np.maximum(0.0, drawn_w), duties, deficits)


def _off_loop(module: ModuleDesign) -> OffLoop:
    return OffLoop.of(zip(module.fitting_counts, module.heaters, strict=True))


def _total(design: Design, each_set: Sequence[Hourly]) -> Hourly:
    pairs = zip(design.alike, each_set, strict=True)
    return np.asarray(sum(len(members) * values for members, values in pairs))


def _source_shares(design: Design, runs: Sequence[_Run], available_w: Hourly) -> Iterator[Hourly]:
    """A shortfall is shared by demand. What is left over goes to those that lag, by their size."""
    wanted = _total(design, [run.loop_w for run in runs])
    met = np.minimum(1.0, available_w / np.maximum(wanted, 1e-9))
    spare = np.maximum(0.0, available_w - wanted) / wanted.max()
    peaks = [run.loop_w.max() for run in runs]
    scale = wanted.max() / _total(design, peaks)
    return (run.loop_w * met + spare * scale * peak for run, peak in zip(runs, peaks, strict=True))


def season(
    design: Design, weather: Weather | None = None, listener: Listener | None = None
) -> Season:
    """Between the project's season dates. Without `weather` it is an estimate from degree-days."""
    project, progress = design.project, Progress(listener)
    hours = season_hours(project, weather)
    leaders = [members[0] for members in design.alike]
    balances, runs = [], []
    for index, module in enumerate(leaders):
        progress(0.9 * index / len(leaders))
        balances.append(_steady(module, hours))
        runs.append(_run(design, module, balances[-1], np.full_like(hours.air_c, np.inf)))

    source_w = design.loop.source.capacity_w
    excess = np.maximum(0.0, project.coolant.supply_c - hours.air_c)
    hose_w = np.minimum(source_w, heat_capacity.hose_conductance(design, design.modules) * excess)
    wanted = _total(design, [run.loop_w for run in runs])
    if (wanted > source_w - hose_w).any():
        for index, allotted in enumerate(_source_shares(design, runs.copy(), source_w - hose_w)):
            progress(0.9 + 0.1 * index / len(leaders))
            runs[index] = _run(design, leaders[index], balances[index], allotted)

    def daily(hourly: np.ndarray) -> Hourly:
        return np.asarray(hourly.reshape(-1, 24).sum(axis=1))

    loop_w = _total(design, [run.loop_w for run in runs])
    running = (wanted > 0) | (loop_w > 0)
    hose_w = np.where(running, hose_w, 0.0)
    off_loop = [np.outer(_off_loop(m), run.duty) for m, run in zip(leaders, runs, strict=True)]
    own = OffLoop(*_total(design, off_loop))
    load = own.plant_load(loop_w + hose_w, running * design.loop.pump_w + design.loop.fans_w)
    hourly = np.broadcast_arrays(*design.loop.source.consumption(load))
    fuel, wood, grid, recovered_w, _ = ((daily(each) / 24).tolist() for each in hourly)
    short = daily(np.any([run.deficit_k > SHORT_BY_K for run in runs], axis=0)).tolist()
    heat = (daily(loop_w + hose_w + own.heat_w) / 1e3).tolist()
    outdoor = (daily(hours.air_c) / 24).tolist()
    modules = tuple(_summary(module, run) for module, run in for_each_module(design, runs))
    findings = (*unsolved(all(each.converged for each in balances)), *_findings(modules, weather))
    progress(1.0)
    return Season(
        heat_kwh=sum(heat),
        hose_loss_kwh=float(hose_w.sum()) / 1e3,
        fuel_l=sum(fuel),
        wood_kg=sum(wood),
        grid_kwh=sum(grid),
        recovered_kwh=24 * sum(recovered_w) / 1e3,
        hours_short=sum(short),
        estimated=weather is None,
        basis=hours.basis,
        days=tuple(map(Day, hours.days, outdoor, heat, fuel, short, wood, grid)),
        modules=modules,
        findings=findings,
    )


def _summary(module: ModuleDesign, run: _Run) -> ModuleSeason:
    return ModuleSeason(
        module,
        float(run.loop_w.sum() + run.duty.sum() * _off_loop(module).heat_w) / 1e3,
        int((run.deficit_k > SHORT_BY_K).sum()),
        module.thermostat_c - float(run.deficit_k.max()),
    )


def _findings(modules: Sequence[ModuleSeason], weather: Weather | None) -> Iterator[Finding]:
    if short := [each for each in modules if each.hours_short]:
        text = Message(
            "During the season the air is below its set point for up to {hours}, and falls to "
            "{coldest}. Design for a colder or windier day, or add heaters or source units.",
            hours=HOUR(max(each.hours_short for each in short)),
            coldest=CELSIUS(min(each.coldest_air_c for each in short)),
        )
        subjects = titles([each.module for each in short])
        yield Finding("hours-short", "warning", text, ("climate", "outdoor_c"), subjects)
    for warning in weather.warnings if weather else ():
        yield Finding("weather-file", "warning", warning, ("climate",))
