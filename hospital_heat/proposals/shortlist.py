"""From all the designs that a search verified to the few that are shown."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..checks.resources import OVER_LIMIT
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
from .search import Search

FRONT_STEPS = 4
"""Levels of fuel between the lightest design and the most frugal, each with its lightest."""
_SEEDING, _PANELS = 0.25, 0.35
"""Their usual shares of the time."""


def propose(project: Project, listener: Listener | None = None) -> Proposals:
    """Search the changes that the project's [proposals] table allows."""
    return proposals_of(Studies.of(size(project)), listener)


def proposals_of(studies: Studies, listener: Listener | None = None) -> Proposals:
    """Computed once for a design."""
    progress = Progress(listener)
    return studies.once("proposals", lambda: _proposals(studies.design, progress), listener)


def _proposals(present: Design, progress: Progress) -> Proposals:
    progress(0.0)
    free = size(unlocked(present.project)) if present.project.locked else present
    search, goals = Search(free, progress), goals_of(free.project)
    search.seed(_SEEDING)
    for name, goal in goals.items():
        search.pursue(goal, _PANELS if name == PANELS else (1 - _SEEDING - _PANELS) / len(goals))
    _fill_the_front(search, goals)
    best = _best_of(search.candidates, goals)
    kept = {name: each for name, each in best.items() if _is_proposal(each, goals[name])}
    # The best of one kind of heating may have more warnings. It is shown, so it may win a title.
    shown = [*kept.values(), *_as_sound(search.candidates, kept, goals[RECOMMENDED])]
    for name in kept.keys() & {LIGHTEST, LEAST_FUEL, QUICKEST}:
        kept[name] = min((kept[name], *shown), key=lambda each: goals[name].cost(each.figures))
    missed = [name for name in (RECOMMENDED, PANELS, AIR_HEATERS) if name in best.keys() - kept]
    option = _Describer(present, search.own)
    found = Proposals(
        Option(PRESENT, present, 0.0, (), data_of(present.project)),
        tuple(option(name, kept[name]) for name in GOALS if name in kept),
        () if RECOMMENDED in kept else tuple(_obstacles(best[RECOMMENDED].design)),
        tuple(option(name, best[name]) for name in missed),
        tuple(option(TRADE_OFF, each) for each in _front(shown)),
    )
    progress(1.0)
    return found


def _best_of(candidates: Sequence[Candidate], goals: Mapping[str, Goal]) -> dict[str, Candidate]:
    serving = {
        name: [c for c in candidates if c.serves(goal.heating)] for name, goal in goals.items()
    }
    return {
        name: min(serving[name], key=lambda each: each.rank(goal))
        for name, goal in goals.items()
        if serving[name]
    }


def _is_proposal(candidate: Candidate, goal: Goal) -> bool:
    return not any(candidate.rank(goal)[:2])


def _as_sound(
    candidates: Sequence[Candidate], kept: Mapping[str, Candidate], goal: Goal
) -> list[Candidate]:
    """Those with no more against them than the recommended one has."""
    if RECOMMENDED not in kept:
        return []
    return [each for each in candidates if each.rank(goal)[:4] <= kept[RECOMMENDED].rank(goal)[:4]]


def _fill_the_front(search: Search, goals: Mapping[str, Goal]) -> None:
    best, lightest = _best_of(search.candidates, goals), goals[LIGHTEST]
    ends = [best[name].figures.fuel_l_day for name in (LEAST_FUEL, LIGHTEST)]
    for litres in np.linspace(ends[0], ends[1], FRONT_STEPS + 2)[1:-1] if ends[0] < ends[1] else ():
        level = Limit(Figures._fields.index("fuel_l_day"), float(litres))
        goal = replace(lightest, limits=(*lightest.limits, level))
        for loop in {best[name].design.has_loop for name in (LEAST_FUEL, LIGHTEST)}:
            search.allocated(goal, loop)


def _front(candidates: Sequence[Candidate]) -> list[Candidate]:
    front: list[Candidate] = []
    for each in sorted(candidates, key=lambda c: (c.figures.kit_kg, c.figures.fuel_l_day)):
        if not front or each.figures.fuel_l_day < front[-1].figures.fuel_l_day:
            front.append(each)
    return front


def _obstacles(nearest: Design) -> Iterator[Finding]:
    for finding in nearest.findings:
        if finding.code == "low-chance":
            yield replace(finding, code="chance-short", level="error")
        elif bars(finding) or finding.code in OVER_LIMIT.values():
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
