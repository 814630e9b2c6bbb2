"""The effect of each single failure, in given weather."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...balance.newton import Balance
from ...physics.constants import ZERO_CELSIUS
from ...progress import Progress
from ...sizing.branch import Branch, StringDesign
from ...sizing.off_loop import fan_l_s, standby_air_heater
from ...sizing.results import ModuleDesign
from ...sizing.stale_air import minutes_without_fan
from . import time_in_hand
from .giving_up import rooms_to_give_up
from .installed import Installed
from .running import Running, highest_supply_c
from .time_in_hand import Times


class RoomAfter(NamedTuple):
    module: ModuleDesign
    air_c: float
    """Where it settles."""
    hours_to_limit: float | None
    """None if the air stays above the outage limit for 72 hours."""


@dataclass(frozen=True)
class Outcome:
    rooms: tuple[RoomAfter, ...]
    """Those that the failed part serves."""
    converged: bool = True
    give_up: tuple[ModuleDesign, ...] = ()
    """Shut in this order, they leave the source enough for the rest."""
    minutes_to_co2: float | None = None
    """Where a fan under ground stops: until the air is dangerous to breathe."""

    @property
    def coldest_air_c(self) -> float:
        return min(room.air_c for room in self.rooms)

    @property
    def hours_to_limit(self) -> float | None:
        hours = (room.hours_to_limit for room in self.rooms)
        return min((each for each in hours if each is not None), default=None)


@dataclass(frozen=True)
class Failure:
    what: str
    """source, pump, generator, grid, fan, branch, string, air-heater, electric-heater or stove."""
    unaided: Outcome
    """With no standby started."""
    with_standby: Outcome | None = None
    """None if there is no standby."""
    module: ModuleDesign | None = None
    string: int | None = None
    heater: str | None = None
    """The name of its type."""


class Leak(NamedTuple):
    module: ModuleDesign
    number: int
    """Of the heater."""
    string: StringDesign
    shut: Outcome
    """With its string shut."""
    bridged: Outcome
    """With the rest of its string running again."""


class _Settled(NamedTuple):
    """Of a set of alike modules."""

    end: Balance
    hours: float | None
    converged: bool

    @classmethod
    def of(cls, end: Balance, times: Times, at: int = 0) -> "_Settled":
        return cls(end, times.hours[at], end.converged and times.converged)

    def outcome(self, module: ModuleDesign) -> Outcome:
        room = RoomAfter(module, float(self.end.air) - ZERO_CELSIUS, self.hours)
        return Outcome((room,), self.converged)


@dataclass(frozen=True)
class _Module:
    """Alike modules as they stand when the part fails."""

    each: Installed
    start: Balance
    supply: float
    """The highest supply that the crew can then give them."""

    def left_with(self, counts: Sequence[float]) -> _Settled:
        left = self.each.with_counts(counts)
        end = left.controlled(self.supply)
        return _Settled.of(end, time_in_hand.with_fewer_heaters(left, self.start, end, self.supply))

    @cached_property
    def unharmed(self) -> _Settled:
        cold = self.start.air - ZERO_CELSIUS <= self.each.project.over_time.outage_limit_c
        return _Settled(self.start, 0.0 if cold else None, self.start.converged)

    @cached_property
    def without_heat(self) -> _Settled:
        end = self.each.with_counts([0.0] * len(self.each.counts)).controlled(self.supply)
        return _Settled.of(end, time_in_hand.with_no_heat(self.each, self.start))

    @cached_property
    def without_loop(self) -> _Settled:
        return self.without(self.each.on_loop)

    @cached_property
    def without_power(self) -> _Settled:
        pairs = zip(self.each.counts, self.each.module.heaters, strict=True)
        return self.without([count * (group.heater.kind != "stove") for count, group in pairs])

    def without(self, lost: Sequence[float]) -> _Settled:
        counts = [max(0.0, n - gone) for n, gone in zip(self.each.counts, lost, strict=True)]
        if not any(counts):
            return self.without_heat
        left = self.left_with(counts)
        if left.hours is None:
            return left
        # That run leaves out the lost heaters' warm liquid, and no failure is worse than an outage.
        outage = self.without_heat.hours
        return left._replace(hours=outage and max(left.hours, outage))

    def without_one(self, group: int, count: float) -> _Settled:
        return self.without([count * (at == group) for at in range(len(self.each.counts))])


def _together(
    settled: Sequence[tuple[Installed, _Settled]], give_up: tuple[ModuleDesign, ...] = ()
) -> Outcome:
    rooms = [state.outcome(member).rooms[0] for each, state in settled for member in each.members]
    rooms.sort(key=lambda room: room.module.index)
    return Outcome(tuple(rooms), all(state.converged for _, state in settled), give_up)


def _with_units(wanted: Running, now: Running, units: int) -> Outcome:
    capacity_w = units * now.design.loop.source.unit_heat_w
    after = wanted.within(capacity_w)
    times = time_in_hand.with_less_source(now, after, units, capacity_w)
    settled = [
        (each, _Settled.of(end, times, at))
        for at, (each, end) in enumerate(zip(after.sets, after.balances, strict=True))
        if any(each.on_loop)
    ]
    return _together(settled, rooms_to_give_up(wanted, capacity_w))


def _of_plant(wanted: Running, now: Running, modules: Sequence[_Module]) -> Iterator[Failure]:
    design = now.design
    source, fed = design.loop.source, [module for module in modules if any(module.each.on_loop)]

    def restored(served: Sequence[_Module], standby: int) -> Outcome | None:
        return _together([(m.each, m.unharmed) for m in served]) if standby else None

    if fed:
        stopped = _together([(module.each, module.without_loop) for module in fed])
        # With the only unit gone the crew stops the pump, which would just cool the liquid.
        unaided = _with_units(wanted, now, source.units - 1) if source.units > 1 else stopped
        yield Failure("source", unaided, restored(fed, source.spare_units))
        yield Failure("pump", stopped, restored(fed, design.project.source.spare))
    if source.electric_w and modules:
        dark = _together([(module.each, module.without_power) for module in modules])
        minutes = (each.unaided.minutes_to_co2 for each in _of_fans(now))
        dark = replace(
            dark, minutes_to_co2=min((m for m in minutes if m is not None), default=None)
        )
        yield Failure(source.power_failure, dark, restored(modules, source.power_backed_up))


def _of_fans(now: Running) -> Iterator[Failure]:
    """Above ground, leaks and an open door can replace the fan."""
    for each, balance in zip(now.sets, now.balances, strict=True):
        given = each.module.module
        if given.is_under_ground and fan_l_s(each.module):
            for member in each.members:
                aired = _Settled(balance, None, balance.converged).outcome(member)
                stale = replace(aired, minutes_to_co2=minutes_without_fan(given))
                yield Failure("fan", stale, aired, member)


def _heat_w(branch: Branch, numbers: Iterable[int]) -> float:
    return sum(branch.heaters[number].drawn_w for number in numbers)


def _equivalent_count(module: ModuleDesign, group: int, numbers: Iterable[int]) -> float:
    """Their output, as a number of their group's mean heaters."""
    branch = module.branch
    assert branch
    whole = sum(_heat_w(branch, each.numbers) for each in branch.strings if each.group == group)
    return module.fitting_counts[group] * (_heat_w(branch, numbers) / whole if whole else 1.0)


def _worst_string(module: ModuleDesign) -> StringDesign:
    branch = module.branch
    assert branch
    return max(branch.strings, key=lambda string: abs(_heat_w(branch, string.numbers)))


def _of_module(module: _Module) -> Iterator[Failure]:
    each = module.each
    if any(each.on_loop):
        worst = _worst_string(each.module)
        shut = module.without_one(
            worst.group, _equivalent_count(each.module, worst.group, worst.numbers)
        )
        for member in each.members:
            yield Failure("branch", module.without_loop.outcome(member), module=member)
            number = _worst_string(member).number
            yield Failure("string", shut.outcome(member), module=member, string=number)
    if own := [at for at, count in enumerate(each.off_loop) if count]:
        largest = max(own, key=lambda at: each.module.heaters[at].output_w)
        dead, heater = module.without_one(largest, 1.0), each.module.heaters[largest]
        what = {"air": "air-heater", "stove": "stove"}.get(heater.heater.kind, "electric-heater")
        stands_by = standby_air_heater(each.project.source, each.module) is heater
        for member in each.members:
            aided = module.unharmed.outcome(member) if stands_by else None
            yield Failure(what, dead.outcome(member), aided, member, heater=heater.type)


def _at_highest_supply(now: Running) -> tuple[Running, list[_Module]]:
    design = now.design
    highest = Running(design, now.sets, highest_supply_c(design) + ZERO_CELSIUS)
    held = highest.within(design.loop.source.capacity_w)
    pairs = zip(held.sets, held.balances, strict=True)
    supply = float(held.supply)
    return highest, [_Module(each, start, supply) for each, start in pairs if any(each.counts)]


def leak_in(now: Running, index: int, number: int) -> Leak:
    """Of a heater on the loop, on the same terms as `failures_of`."""
    module = now.design.modules[index]
    assert module.branch
    string = next(each for each in module.branch.strings if number in each.numbers)
    own = next(
        it for it in _at_highest_supply(now)[1] if any(m.index == index for m in it.each.members)
    )
    shut, bridged = (
        own.without_one(string.group, _equivalent_count(module, string.group, lost)).outcome(module)
        for lost in (string.numbers, (number,))
    )
    return Leak(module, number, string, shut, bridged)


def failures_of(wanted: Running, now: Running, progress: Progress) -> tuple[Failure, ...]:
    """From the curve's supply, and the one that the source reaches. The plant comes first.

    Where a module has lost heaters, the crew turns the supply up as far as it may and can go.
    Rooms start from that supply too, as in the outage study: fewer heaters are warm at it, so the
    times are a little shorter than from the curve's.
    """
    highest, modules = _at_highest_supply(now)
    local = list(_of_fans(now))
    for at, module in enumerate(modules):
        progress(0.8 * at / len(modules))
        local += _of_module(module)
    local.sort(key=lambda failure: failure.unaided.rooms[0].module.index)
    running = wanted if wanted.pumping else highest
    return (*_of_plant(running, now, modules), *local)
