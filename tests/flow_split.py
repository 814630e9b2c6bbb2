"""How a flow divides between parallel paths that share some of their pieces."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from hospital_heat.balance.hoses import Topology

_MOST_ROUNDS = 60
_TOLERANCE = 1e-6
_NUDGE = 1e-4


class FlowSplit(NamedTuple):
    flows: list[float]
    """Along each path."""
    pressure: float
    """What every path loses."""
    converged: bool


def split_flow(
    topology: Topology,
    loss: Callable[[int, float], float],
    guess: Sequence[float],
    pump: Callable[[float], float] | None = None,
) -> FlowSplit:
    """The flows at which all paths lose the same, given each piece's `loss` at a flow.

    They add up to the guess's total or, with a `pump` curve, to where that gives this pressure.
    """
    passes = np.zeros((len(guess), topology.size))
    for path, pieces in enumerate(topology.paths):
        passes[path, list(pieces)] = 1.0
    flows, size, pressure = np.array(guess, float), len(guess), 0.0
    system = np.zeros((size + 1, size + 1))
    system[:size, size] = -1.0
    for _ in range(_MOST_ROUNDS):
        carried, total = (flows @ passes).tolist(), float(flows.sum())
        losses = np.array([loss(piece, flow) for piece, flow in enumerate(carried)])
        nudged = [loss(piece, flow * (1 + _NUDGE)) for piece, flow in enumerate(carried)]
        slopes = (nudged - losses) / (_NUDGE * np.array(carried))
        system[:size, :size] = passes * np.maximum(slopes, 1e-9) @ passes.T
        system[size], last = (*[1.0] * size, 0.0), sum(guess) - total
        if pump:
            falling = (pump(total) - pump(total * (1 + _NUDGE))) / (_NUDGE * total)
            system[size], last = (*[falling] * size, 1.0), pump(total)
        *steps, pressure = np.linalg.solve(system, [*(-passes @ losses), last]).tolist()
        change = np.array(steps) / flows
        flows *= 1 + np.maximum(change, -0.9)  # no flow turns round
        if np.abs(change).max() < _TOLERANCE:
            return FlowSplit(flows.tolist(), pressure, True)
    return FlowSplit(flows.tolist(), pressure, False)
