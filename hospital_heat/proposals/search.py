"""The search: allocate, verify with the real sizing, size the neighbouring choices, repeat."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from ..progress import Progress
from ..project.model import parse
from ..size_project import size
from ..sizing.design import Design
from ..sizing.source import PlantLoad
from .allocation import allocate, estimate
from .candidates import Candidate, Plan
from .faults import Faults, has_fault_of_the_loop
from .goals import AIR_HEATERS, PANELS, Goal, Vector
from .plants import Plants, Slopes
from .rooms import SMALL_SEARCH, Room, RoomOption
from .space import Setup, Space, every_one_of, single_changes
from .tables import module_table, project_tables

OUT_OF_REACH = 1.1
"""A design is not refined if it costs this many times the best with a loop, or without."""
ESTIMATE_ERROR, WORTH_TRYING = 0.12, 0.01
"""Shares of a room's cost and of the whole. A change is verified if it may gain the second."""
MOST_VERIFIED = 6
"""Of the changes of one room's option to a design, the most promising first."""
_USUAL_SIZINGS = 15
"""For one goal and one kind of room."""

Step = Callable[[Candidate, Goal, bool], Iterator[Candidate]]


class Search:
    def __init__(self, present: Design, progress: Progress) -> None:
        """`present` is not locked."""
        self.space = space = Space(present.project)
        self.plants, self.progress, self.done = Plants(space, present), progress, 0.0
        self._ahead = 0.0
        """What is left of the present goal's share of the progress."""
        self.rooms = [
            Room(space, self.plants, present, alike, self._tick) for alike in present.alike
        ]
        self._room_of = {index: room for room in self.rooms for index in room.indices}
        setups = [Setup(**each) for each in every_one_of(space.setup_choices)]
        is_small = len(setups) * max(room.hung_fits for room in self.rooms) <= SMALL_SEARCH
        self.setups = setups if is_small else setups[:1]
        """To start from."""
        self.own = Candidate(space, None, space.data, present)
        self._verified: dict[Plan, Candidate] = {}
        self._by_tables: dict[str, Candidate] = {}
        self._faulty_setups: list[dict[str, object]] = []
        """The changes of setup that brought a room more faults, or failed to mend the loop's."""

    @property
    def candidates(self) -> list[Candidate]:
        """The user's own comes first, so that it wins a tie."""
        return [self.own, *self._by_tables.values()]

    def seed(self, share: float) -> None:
        for room in self.rooms:
            for setup in self.setups:
                room.seed(setup)
            self.done += share / len(self.rooms)

    def pursue(self, goal: Goal, share: float) -> None:
        """With a loop and without, since the plant that a loop needs is all or nothing."""
        self._ahead = share
        loops = {PANELS: [True], AIR_HEATERS: [False]}.get(goal.heating, [False, True])
        if True in loops:
            for setup in self.setups if self.setups[1:] else ():
                if plan := self._plan(goal, True, None, setup):
                    self.verified(plan)
        starts = [found for loop in loops if (found := self.allocated(goal, loop))]
        best = None
        for start in sorted(starts, key=lambda each: each.rank(goal)):
            rank, rival = start.rank(goal), best and best.rank(goal)
            if not rival or any(rival[:4]) or rank.cost < OUT_OF_REACH * rival.cost:
                best = self._refined(start, goal)
        self.done, self._ahead = self.done + self._ahead, 0.0

    def allocated(self, goal: Goal, loop: bool, about: Candidate | None = None) -> Candidate | None:
        """The best of the options sized so far. Each verification corrects the next estimate."""
        known = [
            each
            for each in self._by_tables.values()
            if each.design.has_loop == loop and each.serves(goal.heating)
        ]
        about = about or min(known, key=lambda each: each.rank(goal), default=None)
        tried = [about] if about else []
        setup = about.planned.setup if about else self.setups[0]
        while plan := self._plan(goal, loop, tried[-1] if tried else None, setup):
            if (found := self.verified(plan)) in tried:
                break
            tried.append(found)
            if len(tried) > 1 and not goal.limits:
                break
        return min(tried, key=lambda each: each.rank(goal), default=None)

    def verified(self, plan: Plan) -> Candidate:
        if plan not in self._verified:
            options = self._options(plan)
            modules = [module_table(self.space, i, o.fit, o.outcome) for i, o in enumerate(options)]
            piped = any(map(self.space.uses_loop, self.space.project.modules, plan.fits))
            source = self.plants.table(plan.source * piped, plan.standby)
            data = project_tables(self.space, modules, plan.setup if piped else None, source)
            if (key := repr(data)) not in self._by_tables:
                self._tick()
                self._by_tables[key] = Candidate(self.space, plan, data, size(parse(data)))
            self._verified[plan] = self._by_tables[key]
        return self._verified[plan]

    def _tick(self) -> None:
        """A goal's number of sizings is not known, so each takes a part of what is left of it."""
        step = self._ahead / (_USUAL_SIZINGS * len(self.rooms))
        self.done, self._ahead = self.done + step, self._ahead - step
        self.progress(self.done)

    def _options(self, plan: Plan) -> list[RoomOption]:
        return [self._room_of[at].option(fit, plan.setup) for at, fit in enumerate(plan.fits)]

    def _offers(self, room: Room, goal: Goal, loop: bool, setup: Setup) -> list[RoomOption]:
        return [
            o for o in room.options(setup) if o.serves(goal.heating) and (loop or not o.on_loop)
        ]

    def _linearised(self, about: Candidate) -> tuple[Slopes, Vector]:
        """The plant's slopes, and what the estimate lacks of this design's real figures."""
        options = self._options(about.planned)
        slopes = self.plants.slopes(about.planned.source, *_loads(options))
        return slopes, np.array(about.figures) - estimate(options, slopes)

    def _paid_slopes(self, about: Candidate) -> Slopes:
        """To weigh one room by: the generator's free heat belongs to none of them."""
        return self._linearised(about)[0]._replace(free_heat_w=0.0)

    def _plan(self, goal: Goal, loop: bool, about: Candidate | None, setup: Setup) -> Plan | None:
        offers = {room: self._offers(room, goal, loop, setup) for room in self.rooms}
        if not all(offers.values()):
            return None
        if about:
            sources, (slopes, fixed) = (
                self.plants.like(about.planned.source),
                self._linearised(about),
            )
        else:
            any_options = [offers[room][0] for room in self._room_of.values()]
            sources = list(range(len(self.plants.tables)))
            slopes = self.plants.slopes(
                self._source(any_options, sources, goal), *_loads(any_options)
            )
            fixed = np.zeros_like(slopes.heat)
        chosen = allocate(offers, goal, slopes, fixed, loop)
        return None if chosen is None else self._plan_of(chosen, setup, sources, goal)

    def _plan_of(
        self, chosen: Mapping[int, RoomOption], setup: Setup, sources: Sequence[int], goal: Goal
    ) -> Plan:
        options = [chosen[index] for index in sorted(chosen)]
        fits, standby = tuple(o.fit for o in options), any(o.needs_standby for o in options)
        return Plan(fits, setup, self._source(options, sources, goal), standby)

    def _source(self, options: Sequence[RoomOption], among: Sequence[int], goal: Goal) -> int:
        load, peak = _loads(options)
        if not peak.loop_w:
            return 0
        suitable = self.plants.suitable(peak)
        return min(
            [at for at in among if at in suitable] or suitable,
            key=lambda at: goal.cost(self.plants.figures(at, load, peak)),
        )

    def _refined(self, best: Candidate, goal: Goal) -> Candidate:
        """Tries every change of one choice, until a round of them gains next to nothing."""
        loop = goal.heating == PANELS or best.design.has_loop

        def after(step: Step) -> Candidate:
            serving = [each for each in step(best, goal, loop) if each.serves(goal.heating)]
            return min((best, *serving), key=lambda each: each.rank(goal))

        while True:
            start = best
            for step in (self._other_rooms, self._other_plants):
                best = after(step)
            # Another setup has every room sized anew, which a slight gain does not repay.
            if _clearly_better(other := after(self._other_setups), best, goal):
                best = other
            if not _clearly_better(best, start, goal):
                best = after(self._near_misses)
            if not _clearly_better(best, start, goal):
                return best

    def _other_rooms(self, best: Candidate, goal: Goal, loop: bool) -> Iterator[Candidate]:
        """A sound room is left alone if it is too small a part of the whole to gain much."""
        plan, rank, slopes = best.planned, best.rank(goal), self._paid_slopes(best)
        options = self._options(plan)
        for option, count in Counter(options).items():
            room = self._room_of[options.index(option)]
            at_stake = ESTIMATE_ERROR * goal.cost(estimate([option] * count, slopes))
            if any(option.faults) or rank.excess or at_stake > WORTH_TRYING * rank.cost:
                for fit in room.neighbours(option):
                    room.option(fit, plan.setup)
        yield self.allocated(goal, loop, best) or best

    def _other_plants(self, best: Candidate, _goal: Goal, loop: bool) -> Iterator[Candidate]:
        plan = best.planned
        if self.space.may.source and not self.space.project.source.spare:
            yield self.verified(plan._replace(standby=not plan.standby))
        for at in self.plants.suitable(_loads(self._options(plan))[1]) if loop else ():
            yield self.verified(plan._replace(source=at))

    def _other_setups(self, best: Candidate, goal: Goal, loop: bool) -> Iterator[Candidate]:
        """Each is first tried on one room, unless the loop as a whole has a fault to mend."""
        plan, slopes = best.planned, self._paid_slopes(best)
        piped = [(at, o) for at, o in enumerate(self._options(plan)) if o.on_loop]
        if not loop or not piped or any(option.is_hall for _, option in piped):
            return
        index, now = max(piped, key=lambda each: (each[1].faults, each[1].load.loop_w))
        faulty = has_fault_of_the_loop(best.design) or best.rank(goal).excess

        # With one module the whole is sized already, so even a slight gain is kept.
        gain = 1 - WORTH_TRYING * (len(plan.fits) > 1)

        def score(option: RoomOption) -> tuple[Faults, float]:
            return option.faults, goal.cost(estimate([option], slopes))

        hopeful = []
        for change in single_changes(self.space.setup_choices):
            setup = plan.setup._replace(**change)
            if setup == plan.setup or change in self._faulty_setups:
                continue
            other = self._room_of[index].option(now.fit, setup)
            if other.faults > now.faults:
                self._faulty_setups.append(change)
            elif faulty or score(other) < (now.faults, score(now)[1] * gain):
                hopeful.append((score(other), change))
        for _, change in sorted(hopeful, key=lambda each: each[0]):
            yield (found := self.verified(plan._replace(setup=plan.setup._replace(**change))))
            if _clearly_better(found, best, goal):
                return
            if faulty and len(plan.fits) > 1:
                self._faulty_setups.append(change)

    def _near_misses(self, best: Candidate, goal: Goal, loop: bool) -> Iterator[Candidate]:
        """The estimate leaves out shared mains and whole boilers, so it is given some benefit."""
        plan, rank = best.planned, best.rank(goal)
        options, slopes = self._options(plan), self._paid_slopes(best)
        promising = []
        for now in dict.fromkeys(options):
            held = [index for index, option in enumerate(options) if option is now]
            without = np.array(best.figures) - (1 + ESTIMATE_ERROR) * estimate(
                [now] * len(held), slopes
            )
            for other in self._offers(self._room_of[held[0]], goal, loop, plan.setup):
                hoped = without + estimate([other] * len(held), slopes)
                score = goal.excess(hoped), goal.cost(hoped)
                gains = score < (rank.excess, (1 - WORTH_TRYING) * rank.cost)
                if gains and other is not now and other.faults <= now.faults:
                    promising.append((score, dict(enumerate(options)) | dict.fromkeys(held, other)))
        sources = self.plants.like(plan.source)
        for _, changed in sorted(promising, key=lambda each: each[0])[:MOST_VERIFIED]:
            yield self.verified(self._plan_of(changed, plan.setup, sources, goal))


def _clearly_better(one: Candidate, other: Candidate, goal: Goal) -> bool:
    rank = other.rank(goal)
    return one.rank(goal) < rank._replace(cost=(1 - WORTH_TRYING) * rank.cost)


def _loads(options: Sequence[RoomOption]) -> tuple[PlantLoad, PlantLoad]:
    """At the design point, and with everything on."""
    load, peak = np.array([(option.load, option.peak) for option in options]).sum(axis=0).tolist()
    return PlantLoad(*load), PlantLoad(*peak)
