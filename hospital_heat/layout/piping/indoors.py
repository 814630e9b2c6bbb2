"""Laying a module's hoses, from a manifold or as a ring."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise
from operator import itemgetter

from ...language import Message
from ...project.module import Module
from ..outdoor_routes import JOINT_WORTH_M
from ..placing import Layout
from .estimate import estimated_piping, estimated_runs, string_counts, threaded
from .model import HoseRun, Piping, Point3, RunStep, String, StringConstraints
from .room import FOOT_M, Port, Room
from .strings import Chain, chains_of

BETWEEN_TEES_M = 0.15
_Leg = tuple[str, Port, Port, int]
"""A hose to be laid: its role, its ends and its lane."""


def route_piping(
    module: Module,
    layout: Layout,
    group_constraints: Sequence[StringConstraints | None],
    kind: str | None = None,
) -> Piping:
    """A group that is off the loop has no constraints. With no `kind`, the leaner is taken."""
    counts = [
        len(positions) + n for positions, n in zip(layout.positions, layout.left_over, strict=True)
    ]
    if layout.surfaces is None:
        return estimated_piping(module, counts, group_constraints)
    room = Room(layout.surfaces)

    def chains(tail_m: Callable[[Port], float]) -> list[Chain]:
        found: list[Chain] = []
        for group, fewest in enumerate(string_counts(counts, group_constraints)):
            if fewest and (constraints := group_constraints[group]):
                positions, first = layout.positions[group], 1 + sum(counts[:group])
                unplaced = range(first + len(positions), first + counts[group])
                found += chains_of(room, group, positions, unplaced, constraints, fewest, tail_m)
        return found

    if kind != "ring":
        strung = chains(partial(room.guess_m, room.manifold))
        if kind or not _ring_is_leaner(room, strung):
            return _piping(room, "manifold", strung)
    return _piping(room, "ring", chains(lambda port: port.height + port.off_wall))


def _ring_is_leaner(room: Room, chains: Sequence[Chain]) -> bool:
    placed = sorted((chain for chain in chains if chain.ports), key=_place)

    def cost(kind: str) -> float:
        tails, mains = _feeds(room, kind, placed)
        legs = [*mains, *(leg for pair in tails for leg in pair)]
        return sum(room.guess_m(one, other) + 2 * JOINT_WORTH_M for _, one, other, _ in legs)

    return cost("ring") < cost("manifold")


def _place(chain: Chain) -> float:
    return chain.ports[0][0].around + chain.ports[-1][1].around if chain.ports else math.inf


def _feeds(
    room: Room, kind: str, chains: Sequence[Chain]
) -> tuple[list[tuple[_Leg, _Leg]], list[_Leg]]:
    """Each string's two tails, and the pieces of the supply main and then of the return main."""
    inlets, outlets = [c.ports[0][0] for c in chains], [c.ports[-1][1] for c in chains]
    starts = ends = [room.manifold] * len(chains)
    mains: list[_Leg] = []
    ring = kind == "ring" and len(chains) > 1
    if ring:
        # The string that is fed first is also drained first, and so has the longest way back.
        # The last one fed and the first one drained take the main's end, and need no tee.
        feeding, draining = _tees(room, inlets[:-1]), _tees(room, outlets[1:])
        starts, ends = [*feeding, feeding[-1]], [draining[0], *draining]
        mains += [("supply-main", *pair, 0) for pair in pairwise([room.manifold, *feeding])]
        mains += [("return-main", *pair, 1) for pair in pairwise([*draining, room.manifold])]
        mains[-1] = (*mains[-1][:3], 2)
    tails = []
    for at, (inlet, outlet) in enumerate(zip(inlets, outlets, strict=True)):
        lane = 0 if ring else 2 * at
        tails.append(
            (("supply-tail", starts[at], inlet, lane), ("return-tail", outlet, ends[at], lane + 1))
        )
    return tails, mains


def _tees(room: Room, ports: Sequence[Port]) -> list[Port]:
    """At the foot of the wall under each port, but never back along the main."""
    tees: list[Port] = []
    for port in ports:
        tee = room.foot(port.around)
        if tees and tee.around < tees[-1].around + BETWEEN_TEES_M:
            tee = room.foot(tees[-1].around + BETWEEN_TEES_M, onward=True)
        tees.append(tee)
    return tees


def _laid(room: Room, legs: Sequence[_Leg]) -> list[HoseRun] | None:
    runs = []
    for role, one, other, lane in legs:
        if not (points := room.route(one, other)):
            return None
        runs.append(HoseRun(role, points, sum(map(math.dist, points, points[1:])), lane))
    return runs


def _links(chain: Chain) -> list[_Leg]:
    return [("link", one[1], other[0], 0) for one, other in pairwise(chain.ports)]


def _lay(
    room: Room, kind: str, chains: Sequence[Chain]
) -> tuple[dict[Chain, list[HoseRun]], list[HoseRun] | None]:
    """The runs of each string that has a way, and the mains if they have one."""
    tails, mains = _feeds(room, kind, chains)
    laid = {
        chain: runs
        for chain, (supply, back) in zip(chains, tails, strict=True)
        if (runs := _laid(room, [supply, *_links(chain), back]))
    }
    return laid, _laid(room, mains)


def _piping(room: Room, kind: str, chains: Sequence[Chain]) -> Piping:
    chains = sorted(chains, key=_place)
    placed = [chain for chain in chains if chain.ports]
    laid, mains = _lay(room, kind, placed)
    if kind == "ring" and (mains is None or len(laid) < len(placed)):
        # The ring serves those strings that can be reached at all.
        placed = list(_lay(room, "manifold", placed)[0])
        laid, mains = _lay(room, kind, placed)
        if mains is None or len(laid) < len(placed):
            laid, mains = {}, []
    runs, strings = list(mains or ()), list[String]()
    steps, half, served = tuple(map(RunStep, range(len(runs)))), len(runs) // 2, 0
    for number, chain in enumerate(chains, 1):
        path, reason = threaded(chain.heaters, len(runs)), None
        if own := laid.get(chain):
            path = (*steps[: min(served + 1, half)], *path, *steps[half + max(0, served - 1) :])
            served += 1
        else:
            own, reason = estimated_runs(room.surfaces.module, len(chain.heaters)), _why_not(chain)
        strings.append(String(number, chain.group, chain.heaters, path, reason))
        runs += own
    manifold = room.in_space(room.manifold.around, room.manifold.height)
    humps = [hump for run in runs if len(run.points) > 3 for hump in _humps(run)]
    drains = [manifold] * bool(runs) + [low for _, low in humps if low]
    vents = tuple(high for high, _ in humps)
    return Piping(kind, tuple(runs), tuple(strings), manifold, vents, tuple(drains))


def _why_not(chain: Chain) -> Message:
    if not chain.ports:
        return Message("One of its heaters has no place.")
    return Message("A door or a window leaves its hoses no way past.")


def _humps(run: HoseRun) -> Iterator[tuple[Point3, Point3 | None]]:
    """Where air gathers, each with the low point that it cuts off from the manifold.

    A high point at the end of a hose is not one: the air goes on to the heater's own vent.
    """
    points = run.points[::-1] if run.role.startswith("return") else run.points
    levels = [list(level) for _, level in groupby(points, key=itemgetter(2))]
    heights = [level[0][2] for level in levels]
    for at in range(1, len(levels) - 1):
        if heights[at - 1] < heights[at] > heights[at + 1]:
            low = at + 1
            while low + 1 < len(levels) and heights[low + 1] < heights[low]:
                low += 1
            trapped = heights[low] <= FOOT_M or run.role == "supply-tail"
            yield levels[at][0], levels[low][0] if trapped else None
