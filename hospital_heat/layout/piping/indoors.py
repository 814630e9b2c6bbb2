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
from .estimate import estimated_piping, estimated_runs, string_counts, string_path
from .model import HoseRun, Piping, Point3, RunStep, String, StringConstraints
from .room import FOOT_M, Port, Room
from .strings import StringPlan, plan_strings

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

    def plans(tail_m: Callable[[Port], float]) -> list[StringPlan]:
        found: list[StringPlan] = []
        for group, fewest in enumerate(string_counts(counts, group_constraints)):
            if fewest and (constraints := group_constraints[group]):
                positions, first = layout.positions[group], 1 + sum(counts[:group])
                unplaced = range(first + len(positions), first + counts[group])
                found += plan_strings(room, group, positions, unplaced, constraints, fewest, tail_m)
        return found

    if kind != "ring":
        from_manifold = plans(partial(room.estimated_length_m, room.manifold))
        if kind or not _ring_takes_less_hose(room, from_manifold):
            return _piping(room, "manifold", from_manifold)
    return _piping(room, "ring", plans(lambda port: port.height + port.off_wall))


def _ring_takes_less_hose(room: Room, plans: Sequence[StringPlan]) -> bool:
    placed = sorted((plan for plan in plans if plan.ports), key=_position)

    def cost(kind: str) -> float:
        tails, mains = _tails_and_mains(room, kind, placed)
        legs = [*mains, *(leg for pair in tails for leg in pair)]
        return sum(
            room.estimated_length_m(one, other) + 2 * JOINT_WORTH_M for _, one, other, _ in legs
        )

    return cost("ring") < cost("manifold")


def _position(plan: StringPlan) -> float:
    return plan.ports[0][0].around + plan.ports[-1][1].around if plan.ports else math.inf


def _tails_and_mains(
    room: Room, kind: str, plans: Sequence[StringPlan]
) -> tuple[list[tuple[_Leg, _Leg]], list[_Leg]]:
    """Each string's two tails, and the pieces of the supply main and then of the return main."""
    inlets, outlets = [c.ports[0][0] for c in plans], [c.ports[-1][1] for c in plans]
    starts = ends = [room.manifold] * len(plans)
    mains: list[_Leg] = []
    ring = kind == "ring" and len(plans) > 1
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


def _route_legs(room: Room, legs: Sequence[_Leg]) -> list[HoseRun] | None:
    runs = []
    for role, one, other, lane in legs:
        if not (points := room.route(one, other)):
            return None
        runs.append(HoseRun(role, points, sum(map(math.dist, points, points[1:])), lane))
    return runs


def _links(plan: StringPlan) -> list[_Leg]:
    return [("link", one[1], other[0], 0) for one, other in pairwise(plan.ports)]


def _route_strings(
    room: Room, kind: str, plans: Sequence[StringPlan]
) -> tuple[dict[StringPlan, list[HoseRun]], list[HoseRun] | None]:
    """The runs of each string that has a way, and the mains if they have one."""
    tails, mains = _tails_and_mains(room, kind, plans)
    routed = {
        plan: runs
        for plan, (supply, back) in zip(plans, tails, strict=True)
        if (runs := _route_legs(room, [supply, *_links(plan), back]))
    }
    return routed, _route_legs(room, mains)


def _piping(room: Room, kind: str, plans: Sequence[StringPlan]) -> Piping:
    plans = sorted(plans, key=_position)
    placed = [plan for plan in plans if plan.ports]
    routed, mains = _route_strings(room, kind, placed)
    if kind == "ring" and (mains is None or len(routed) < len(placed)):
        # The ring serves those strings that can be reached at all.
        placed = list(_route_strings(room, "manifold", placed)[0])
        routed, mains = _route_strings(room, kind, placed)
        if mains is None or len(routed) < len(placed):
            routed, mains = {}, []
    runs, strings = list(mains or ()), list[String]()
    steps, half, served = tuple(map(RunStep, range(len(runs)))), len(runs) // 2, 0
    for number, plan in enumerate(plans, 1):
        path, reason = string_path(plan.heaters, len(runs)), None
        if own := routed.get(plan):
            path = (*steps[: min(served + 1, half)], *path, *steps[half + max(0, served - 1) :])
            served += 1
        else:
            own, reason = (
                estimated_runs(room.surfaces.module, len(plan.heaters)),
                _unrouted_reason(plan),
            )
        strings.append(String(number, plan.group, plan.heaters, path, reason))
        runs += own
    manifold = room.in_space(room.manifold.around, room.manifold.height)
    high_points = [each for run in runs if len(run.points) > 3 for each in _high_points(run)]
    drains = [manifold] * bool(runs) + [low for _, low in high_points if low]
    vents = tuple(high for high, _ in high_points)
    return Piping(kind, tuple(runs), tuple(strings), manifold, vents, tuple(drains))


def _unrouted_reason(plan: StringPlan) -> Message:
    if not plan.ports:
        return Message("One of its heaters has no position.")
    return Message("A door or a window blocks its hoses.")


def _high_points(run: HoseRun) -> Iterator[tuple[Point3, Point3 | None]]:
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
