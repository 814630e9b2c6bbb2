"""Choosing an option for every room, and sharing out the stock, as an integer program.

x_j is the number of modules that get option j. The aims are met in turn, and each is then held:
fewest errors, least excess over the limits, buildable, fewest warnings, owned kit, and the goal.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..checks.resources import MOST_LOOP_L
from ..project.module import Module
from .goals import Goal, Vector
from .plants import Slopes
from .rooms import Room, RoomOption

WHOLLY_OWNED, HALF_OWNED = 5, 2
"""The merit of a room whose working heaters are all in stock, and of one where half are."""
_HELD_TO = 1e-6

Terms = Mapping[int, float]
"""A linear expression: the factor of each variable."""


def owned_weight(module: Module, modules: int) -> int:
    """Half a room for patients outweighs all the others."""
    return 3 * modules if module.holds_patients else 1


def marginal(option: RoomOption, slopes: Slopes) -> Vector:
    """With the plant and the power that it takes. The loop's fuel is counted apart."""
    return (
        option.figures
        + slopes.installed_heat * option.peak.loop_w
        + slopes.power * option.load.electric_w
        + slopes.peak_power * option.peak.electric_w
    )


def estimate(options: Sequence[RoomOption], slopes: Slopes) -> Vector:
    """Of a hospital with these rooms, but for what does not depend on them."""
    heat_w = sum(float(option.load.loop_w) for option in options)
    paid = slopes.heat * max(0.0, heat_w - slopes.free_heat_w)
    return sum((marginal(option, slopes) for option in options), paid)


@dataclass
class _Program:
    upper: list[float] = field(default_factory=list)
    whole: list[bool] = field(default_factory=list)
    rows: list[tuple[Terms, float, float]] = field(default_factory=list)

    def variable(self, most: float = math.inf) -> int:
        """From 0. One with an upper bound is a whole number."""
        self.upper.append(most)
        self.whole.append(math.isfinite(most))
        return len(self.upper) - 1

    def at_most(self, terms: Terms, most: float) -> None:
        self.rows.append((terms, -math.inf, most))

    def minimise_in_turn(self, faults: Sequence[Terms], aims: Sequence[Terms]) -> Vector | None:
        """None if the rows cannot all be met. Most programs can avoid every fault at once."""
        faultless = replace(self, rows=[*self.rows, *((f, -math.inf, _HELD_TO) for f in faults)])
        found = faultless._in_turn(aims)
        return self._in_turn([*faults, *aims]) if found is None else found

    def _in_turn(self, aims: Sequence[Terms]) -> Vector | None:
        found = None
        for aim in aims:
            if any(aim.values()):
                if (found := self._minimise(aim)) is None:
                    return None
                least = sum(factor * found[at] for at, factor in aim.items())
                self.at_most(aim, least + _HELD_TO * (1 + abs(least)))
        return self._minimise({}) if found is None else found

    def _minimise(self, aim: Terms) -> Vector | None:
        from scipy.optimize import Bounds, LinearConstraint, milp  # slow to import

        matrix = np.zeros((len(self.rows) + 1, len(self.upper)))
        for line, terms in zip(matrix, (aim, *(row[0] for row in self.rows)), strict=True):
            line[list(terms)] = list(terms.values())
        _, lows, highs = zip(*self.rows, strict=True)
        result = milp(
            matrix[0],
            integrality=self.whole,
            bounds=Bounds(0, self.upper),
            constraints=LinearConstraint(matrix[1:], lows, highs),
            options={"mip_rel_gap": 1e-6},
        )
        return None if result.x is None else np.where(self.whole, np.round(result.x), result.x)


def allocate(
    offers: Mapping[Room, Sequence[RoomOption]],
    goal: Goal,
    slopes: Slopes,
    fixed: Vector,
    needs_loop: bool,
) -> dict[int, RoomOption] | None:
    """The option of each module, by its index. `fixed` is what `estimate` leaves out."""
    if not all(offers.values()):
        return None
    program = _Program()
    x: dict[int, tuple[Room, RoomOption]] = {}
    for room, options in offers.items():
        own = {program.variable(len(room.indices)): (room, option) for option in options}
        program.rows.append((dict.fromkeys(own, 1.0), len(room.indices), len(room.indices)))
        x |= own
    chosen = {at: option for at, (_, option) in x.items()}
    if needs_loop:
        program.rows.append(({at: o.on_loop for at, o in chosen.items()}, 1, math.inf))
    _few_types(program, x)
    figures, excess = _figures(program, chosen, slopes), dict[int, float]()
    for limit in goal.limits:
        excess[over := program.variable()] = 1.0
        terms = {at: each[limit.at] / limit.scale for at, each in figures.items()}
        program.at_most(terms | {over: -1.0}, (limit.most - fixed[limit.at]) / limit.scale)
    heat = {at: float(option.peak.loop_w) / 1e3 for at, option in chosen.items()}
    fill = {at: option.fill_l for at, option in chosen.items()}
    found = program.minimise_in_turn(
        (
            {at: option.faults.errors for at, option in chosen.items()},
            excess,
            {at: option.faults.unbuildable for at, option in chosen.items()}
            | _flag_over(program, heat, slopes.most_heat_w / 1e3),
            {at: option.faults.warnings for at, option in chosen.items()}
            | _flag_over(program, fill, MOST_LOOP_L),
        ),
        (
            _from_stock(program, x) if goal.owned_first else {},
            _normalised({at: goal.cost(each) for at, each in figures.items()}),
        ),
    )
    if found is None:
        return None
    waiting = {room: iter(room.indices) for room in offers}
    return {next(waiting[room]): o for at, (room, o) in x.items() for _ in range(int(found[at]))}


def _normalised(aim: Terms) -> Terms:
    """So that the solver's tolerances mean the same in kilograms, litres and hours."""
    largest = max(map(abs, aim.values())) or 1.0
    return {at: 1e3 * factor / largest for at, factor in aim.items()}


def _figures(
    program: _Program, chosen: Mapping[int, RoomOption], slopes: Slopes
) -> dict[int, Vector]:
    """What each variable adds. One more is the loop's heat beyond what is free, in kW."""
    paid = program.variable()
    heat = {at: float(option.load.loop_w) / 1e3 for at, option in chosen.items()}
    program.at_most(heat | {paid: -1.0}, slopes.free_heat_w / 1e3)
    figures = {at: marginal(option, slopes) for at, option in chosen.items()}
    return figures | {paid: 1e3 * slopes.heat}


def _flag_over(program: _Program, terms: Terms, most: float) -> dict[int, float]:
    """A variable that must be 1 for the sum to pass `most`. None if it never can."""
    greatest = sum(factor * program.upper[at] for at, factor in terms.items())
    if greatest <= most:
        return {}
    flag = program.variable(1)
    program.at_most({**terms, flag: -greatest}, most)
    return {flag: 1.0}


def _few_types(program: _Program, x: Mapping[int, tuple[Room, RoomOption]]) -> None:
    users: dict[str, dict[Room, list[int]]] = defaultdict(lambda: defaultdict(list))
    for at, (room, option) in x.items():
        for name in option.counts:
            users[name][room].append(at)
    space, used = next(iter(x.values()))[0].space, {name: program.variable(1) for name in users}
    for name, by_room in users.items():
        for room, ats in by_room.items():
            program.at_most(dict.fromkeys(ats, 1.0) | {used[name]: -len(room.indices)}, 0)
    for on_loop in (True, False):
        flags = {at: 1.0 for name, at in used.items() if space.heaters[name].on_loop == on_loop}
        program.at_most(flags, space.most_types(on_loop))


def _from_stock(program: _Program, x: Mapping[int, tuple[Room, RoomOption]]) -> Terms:
    """The negative merit of the rooms that the stock covers, no heater serving two."""
    space = next(iter(x.values()))[0].space
    taken: dict[str, dict[int, float]] = {name: {} for name in space.stock}
    merit: dict[int, float] = {}
    for at, (room, option) in x.items():
        if option.counts and option.counts.keys() <= space.stock.keys():
            weight = owned_weight(room.module, len(space.project.modules))
            wholly, half = (program.variable(len(room.indices)) for _ in range(2))
            program.at_most({wholly: 1.0, half: 1.0, at: -1.0}, 0)
            merit |= {wholly: -WHOLLY_OWNED * weight, half: -HALF_OWNED * weight}
            for name, count in option.counts.items():
                taken[name] |= {wholly: count, half: math.ceil(count / 2)}
    for name, terms in taken.items():
        program.at_most(terms, space.stock[name])
    return merit
