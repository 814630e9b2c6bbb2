"""The least count of heaters that is enough for one module.

Each count has places and hoses of its own, so one may be enough although the next is not. The
search therefore goes on downward, past the first that is too few. The two swings say how far.
`tests/benchmarks/least_count.py` checks them against trying every count.
"""

import math
from collections.abc import Iterable
from functools import cache, lru_cache

from .estimate import CACHED_MODULES, estimate
from .module_case import ModuleCase
from .requirement import judged_at, with_probability, with_warm_beds
from .trial import SharedChoices, Trial, piping_at

SWING_HEATERS, SWING_SHARE = 1.25, 0.02
"""The greater of them is the most by which the next count down may need less."""
NIGHTS_SWING = 0.005
"""The share by which the nights' needs may differ where those of the design point do not."""
MOST_LOOK_BACK = 8
"""Below a count that is enough, no more than these are tried in vain."""


@lru_cache(maxsize=CACHED_MODULES)
def size_module(case: ModuleCase, shared: SharedChoices, at_least: int = 0) -> Trial:
    if None not in case.fixed:
        return judged_at(case, shared, case.counts_with(0))
    sized, tried = case.fixed.index(None), dict[int, Trial]()

    @cache
    def piped(count: int) -> Trial:
        return with_warm_beds(case, shared, case.counts_with(count))

    def gains_a_manifold(count: int, on: Trial) -> bool:
        """It has up to two and a half times the hose of a ring, which passes any swing."""
        if not (on.pipework and on.pipework.piping.kind == "ring"):
            return False
        return piping_at(case, shared.builds, case.counts_with(count)).kind == "manifold"

    def may_be_enough(count: int) -> bool:
        above = [each for n, each in tried.items() if n > count and _rules_out_fewer(case, each)]
        return all(not any(on.layout.left_over) and gains_a_manifold(count, on) for on in above)

    # Rounded down, since the count just under the answer must be tried anyway.
    first = estimate(case)
    count = max(at_least, int(first.demand.with_margin) - sum(case.counts_with(0)))
    if needed := piped(count).demand.needed:
        likely = _asking(piped(count), needed * (1 + first.model.margin))
        count = max(at_least, likely.demand.counts[sized])
    while True:
        trial = _surely_too_few(piped(count), tried.values())
        trial = tried[count] = trial or with_probability(case, piped(count))
        enough = min((n for n, each in tried.items() if each.is_enough), default=None)
        asked = trial.demand.counts[sized]
        if enough is None:
            if trial.demand.wanted is None:  # no count is enough, so none is installed
                empty = judged_at(case, shared, case.counts_with(0))
                return empty._replace(demand=trial.demand)
            count = asked
            continue
        fewer = [asked] * bool(trial.demand.wanted)
        fewer += range(enough - 1, enough - 1 - MOST_LOOK_BACK, -1)
        untried = (n for n in fewer if at_least <= n < enough and n not in tried)
        if (count := next(filter(may_be_enough, untried), enough)) == enough:
            return tried[enough]


def _asking(trial: Trial, with_margin: float) -> Trial:
    needed, balance = trial.demand.needed or 0.0, trial.demand.balance
    return trial._replace(demand=trial.model.demand_for(with_margin, needed, balance))


def _surely_too_few(trial: Trial, others: Iterable[Trial]) -> Trial | None:
    """The trial, if the nights of another count show that its own need not be solved.

    Other places and hoses change what the design point needs of the sized group by some share.
    They change what the nights need by the same share, give or take as much again.
    """
    fixed = sum(filter(None, trial.model.fixed))
    own = (trial.demand.needed or 0.0) - fixed
    for other in others:
        if other.night_needs and min(own, its := (other.demand.needed or 0.0) - fixed) > 0:
            wanted = (other.demand.with_margin - fixed) * own / its
            least = fixed + wanted * (1 - abs(own / its - 1))
            if least * (1 - NIGHTS_SWING) > sum(trial.counts):
                return _asking(trial, fixed + wanted)
    return None


def _rules_out_fewer(case: ModuleCase, trial: Trial) -> bool:
    if trial.is_enough:
        return False
    if any(trial.layout.left_over):  # unplaced heaters have only estimated hoses, which do not vary
        return True
    wanted = math.inf if trial.demand.needed is None else trial.demand.with_margin
    # Other positions may also leave the coldest bed warmer, so the thermostat need not rise.
    room, fewer = trial.model.room, sum(trial.counts) - 1
    raised = float(room.indoor - case.room.indoor) / max(1.0, float(room.indoor - room.outdoor))
    swing = max(SWING_HEATERS, SWING_SHARE * fewer) if trial.pipework else 0.0
    return fewer * (1 + raised) + swing < wanted
