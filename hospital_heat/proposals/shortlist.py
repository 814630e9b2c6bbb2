"""From all the designs that a search verified to the few that are shown."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..collector import collecting_afterwards
from ..language import Message
from ..progress import Listener, Progress
from ..project.editing import data_of
from ..project.locking import unlocked
from ..project.model import Project
from ..project.provenance import entries, marked_as_proposed
from ..size_project import size
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..studies.cache import Studies
from .candidates import Candidate
from .changes import changes_between
from .faults import bars
from .goals import (
    AIR_HEATERS,
    GOALS,
    LEAST_FUEL,
    LIGHTEST,
    PANELS,
    QUICKEST,
    RECOMMENDED,
    Figures,
    Goal,
    Limit,
    goals_of,
)
from .results import PRESENT, TRADE_OFF, Option, Proposals
from .search import WORTH_TRYING, Search

FRONT_STEPS = 4
"""Levels of fuel between the lightest design and the most frugal, each with its lightest."""
MOST_FINALISTS = 3
_SEEDING, _PANELS, _OTHERS, _FINALISTS = 0.2, 0.4, 0.2, 0.2
"""Their usual shares of the time."""


def propose(project: Project, listener: Listener | None = None) -> Proposals:
    """Search the changes that the project's [proposals] table allows."""
    return proposals_of(Studies.of(size(project)), listener)


def proposals_of(studies: Studies, listener: Listener | None = None) -> Proposals:
    """Computed once for a design."""
    progress = Progress(listener)
    return studies.once("proposals", lambda: _proposals(studies, progress), listener)


@collecting_afterwards()
def _proposals(studies: Studies, progress: Progress) -> Proposals:
    progress(0.0)
    present = studies.reported(lambda _: progress(0.0))
    free = size(unlocked(present.project)) if present.project.locked else present
    search, goals = Search(free, progress), goals_of(free.project)
    search.seed(_SEEDING)
    for name, goal in goals.items():
        search.pursue(goal, _PANELS if name == PANELS else _OTHERS / len(goals))
    _fill_the_front(search, goals)
    best = {}
    for name, goal in goals.items():
        if finalist := _finalist(search.candidates, goal, lambda _: progress(search.done)):
            best[name] = finalist
        search.done += _FINALISTS / len(goals)
    kept = {name: each for name, each in best.items() if not any(each.rank(goals[name], True)[:2])}
    # The best of one kind of heating may have more warnings. It is shown, so it may win a title.
    titles = [name for name in (LIGHTEST, LEAST_FUEL, QUICKEST) if name in kept]
    for name in titles:
        kept[name] = min((kept[name], *kept.values()), key=lambda c: goals[name].cost(c.figures))
    shown = [*kept.values()] + [
        each
        for each in _as_sound(search.candidates, kept, goals[RECOMMENDED])
        # One that beats a title's holder was passed over for what the runs over time found.
        if all(goals[n].cost(each.figures) >= goals[n].cost(kept[n].figures) for n in titles)
    ]
    missed = [name for name in (RECOMMENDED, PANELS, AIR_HEATERS) if name in best.keys() - kept]
    option = _Describer(present, search.own)
    found = Proposals(
        Option(PRESENT, present, 0.0, (), data_of(present.project)),
        tuple(option(name, kept[name]) for name in GOALS if name in kept),
        () if RECOMMENDED in kept else tuple(_obstacles(best[RECOMMENDED].design)),
        tuple(option(name, best[name]) for name in missed),
        tuple(option(TRADE_OFF, each) for each in _front(shown, kept.values())),
    )
    progress(1.0)
    return found


def _finalist(candidates: Sequence[Candidate], goal: Goal, listener: Listener) -> Candidate | None:
    """The best by its whole verdict. The next is tried where the runs over time fault one."""
    serving = (each for each in candidates if each.serves(goal.heating))
    best = None
    for each in sorted(serving, key=lambda each: each.rank(goal))[:MOST_FINALISTS]:
        if best is None or each.rank(goal) < best.rank(goal, True):
            Studies.of(each.design).findings(listener)
            best = min(best or each, each, key=lambda c: c.rank(goal, True))
    return best


def _as_sound(
    candidates: Sequence[Candidate], kept: Mapping[str, Candidate], goal: Goal
) -> list[Candidate]:
    """Those with no more against them than the recommended one has."""
    if RECOMMENDED not in kept:
        return []
    return [each for each in candidates if each.rank(goal)[:4] <= kept[RECOMMENDED].rank(goal)[:4]]


def _fill_the_front(search: Search, goals: Mapping[str, Goal]) -> None:
    best = {
        n: min(search.candidates, key=lambda c: c.rank(goals[n])) for n in (LEAST_FUEL, LIGHTEST)
    }
    lightest = goals[LIGHTEST]
    ends = [best[name].figures.fuel_l_day for name in (LEAST_FUEL, LIGHTEST)]
    for litres in np.linspace(ends[0], ends[1], FRONT_STEPS + 2)[1:-1] if ends[0] < ends[1] else ():
        level = Limit(Figures._fields.index("fuel_l_day"), float(litres))
        goal = replace(lightest, limits=(*lightest.limits, level))
        for loop in {best[name].design.has_loop for name in (LEAST_FUEL, LIGHTEST)}:
            search.allocated(goal, loop)


def _front(candidates: Sequence[Candidate], named: Collection[Candidate]) -> list[Candidate]:
    """Without those unnamed that are heavier than the last for next to no gain in fuel."""
    front: list[Candidate] = []
    least = math.inf
    for each in sorted(candidates, key=lambda c: (c.figures.kit_kg, c.figures.fuel_l_day)):
        litres = each.figures.fuel_l_day
        is_apart = not front or litres < (1 - WORTH_TRYING) * front[-1].figures.fuel_l_day
        if litres < least and (is_apart or each in named):
            front.append(each)
        least = min(least, litres)
    return front


def _obstacles(nearest: Design) -> Iterator[Finding]:
    for finding in nearest.findings:
        if finding.code == "low-chance":
            yield Finding("chance-short", "error", finding.text, finding.path, finding.subjects)
        elif bars(finding) or finding.code == "over-limit":
            yield finding


class _Describer:
    """Makes the options. Those of one design share their tables."""

    def __init__(self, present: Design, own: Candidate) -> None:
        self._own, project = own, own.design.project
        self._unlock = (Message("Take off the lock."),) * present.project.locked
        self._entered = entries(project) - set(project.proposed)
        self._made: dict[Candidate, Option] = {}

    def __call__(self, goal: str, candidate: Candidate) -> Option:
        if candidate not in self._made:
            own, design, data = self._own, candidate.design, candidate.data
            self._made[candidate] = Option(
                goal,
                design,
                max(0.0, round(candidate.packing.shelters_kg - own.packing.shelters_kg, 6)),
                (*self._unlock, *changes_between(own.design, design)),
                data
                if candidate is own
                else marked_as_proposed(data, design.project, self._entered),
            )
        return replace(self._made[candidate], goal=goal)
