"""The least count of heaters that is enough for one module."""

import math
from functools import lru_cache

from .estimate import CACHED_MODULES, estimate
from .module_case import ModuleCase
from .requirement import judged_at
from .trial import SharedChoices, Trial

HOSE_HEAT_SWING = {"manifold": 0.6, "ring": 1.5}
"""How much more heat the hoses of another count may give for each heater, as a share.

It is more for a ring, since another count may get a manifold, which has more hose.
"""
MOST_LOOK_BACK = 8
"""After this many counts in a row that are too few, no smaller one is tried."""


@lru_cache(maxsize=CACHED_MODULES)
def size_module(case: ModuleCase, shared: SharedChoices, at_least: int = 0) -> Trial:
    """Each count has hoses of its own, so one may be enough although the next is not.

    The search therefore continues downward until no hoses could make up the shortfall.
    """
    if None not in case.fixed:
        return judged_at(case, shared, case.counts_with(0))
    sized, tried = case.fixed.index(None), dict[int, Trial]()
    # Rounded down, since a start just under the answer takes as few trials as the answer itself.
    count = max(at_least, int(estimate(case).demand.with_margin) - sum(case.counts_with(0)))
    while True:
        trial = tried[count] = judged_at(case, shared, case.counts_with(count))
        enough = min((n for n, each in tried.items() if each.is_enough), default=None)
        asked = trial.demand.counts[sized]
        if enough is None:
            if trial.demand.wanted is None:  # no count is enough, so none is installed
                empty = judged_at(case, shared, case.counts_with(0))
                return empty._replace(demand=trial.demand)
            count = asked
            continue
        too_few = [n for n, each in tried.items() if n < enough and _rules_out_fewer(case, each)]
        lowest = max(at_least, max(too_few, default=-1) + 1)
        untried = [n for n in range(lowest, enough) if n not in tried]
        if not untried or untried[-1] < enough - MOST_LOOK_BACK:
            return tried[enough]
        aim = enough if trial.demand.wanted is None else asked
        count = min(untried, key=lambda n: abs(n - aim))


def _rules_out_fewer(case: ModuleCase, trial: Trial) -> bool:
    if trial.is_enough:
        return False
    if any(trial.layout.left_over):  # unplaced heaters have only estimated hoses, which do not vary
        return True
    wanted = math.inf if trial.demand.needed is None else trial.demand.with_margin
    # Other positions may also leave the coldest bed warmer, so the thermostat need not rise.
    room = trial.model.room
    raised = float(room.indoor - case.room.indoor) / max(1.0, float(room.indoor - room.outdoor))
    swing = HOSE_HEAT_SWING[trial.pipework.piping.kind] if trial.pipework else 0.0
    return (sum(trial.counts) - 1) * (1 + swing * _hose_share(trial) + raised) < wanted


def _hose_share(trial: Trial) -> float:
    """What the room gets from the hoses, over what it gets from the heaters on the loop."""
    balance = trial.demand.balance
    pairs = zip(trial.model.emitters, balance.emissions, strict=True)
    outputs = [float(emission.output) for emitter, emission in pairs if emitter.on_loop]
    credited = float(balance.delivery.hose_heat) * balance.delivery.hose_credit
    return max(0.0, credited) / max(1.0, min(outputs, default=1.0))
