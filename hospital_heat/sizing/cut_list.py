"""Every hose by number, with what it joins, and the flow that each valve is set to."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..language import Message
from ..layout.piping.model import HeaterStep, RunStep
from .branch import Branch
from .design import Design
from .hoses import HoseSize
from .mains import Main
from .results import ModuleDesign


class CutHose(NamedTuple):
    number: int
    string: int | None
    """None for a piece of a ring's main."""
    start: Message
    end: Message
    size: HoseSize


class OutdoorPair(NamedTuple):
    """A supply and a return hose, side by side."""

    number: int
    main: Main
    fed_by: int | None
    """The number of the pair that it is teed off. None at the source."""
    depth: int
    """The pairs between it and the source."""
    module: ModuleDesign | None
    """None for a shared main, which ends at a tee."""

    @property
    def name(self) -> Message:
        return pair_name(self.number)


def pair_name(number: int) -> Message:
    return Message("P{number}", number=number)


def string_name(number: int) -> Message:
    return Message("S{number}", number=number)


def has_manifold(branch: Branch) -> bool:
    """A ring, or a lone string, goes straight to the module's valves."""
    return branch.piping.kind == "manifold" and len(branch.piping.strings) > 1


def feed_name(branch: Branch) -> Message:
    return Message("Manifold") if has_manifold(branch) else Message("Valves")


def cut_list(branch: Branch) -> list[CutHose]:
    """A module's indoor hoses: a ring's mains, and then each string in the order of flow."""
    piping, feed = branch.piping, feed_name(branch)
    # A ring lists its supply mains and then its return mains, and each has one tee.
    tees = [Message("Tee {number}", number=at + 1) for at in range(piping.tees)]

    def between(before: RunStep | HeaterStep, after: RunStep | HeaterStep) -> Message:
        if isinstance(before, HeaterStep):
            return Message("№ {heater}", heater=before.number)
        if isinstance(after, HeaterStep):
            return Message("№ {heater}", heater=after.number)
        if piping.tees <= min(before.run, after.run):  # a heater that is out of service
            return Message("Coupling")
        return tees[before.run if piping.runs[before.run].role == "supply-main" else after.run]

    found = {}
    for string in piping.strings:
        ends = [feed, *(between(*pair) for pair in pairwise(string.path)), feed]
        for step, (start, end) in zip(string.path, pairwise(ends), strict=True):
            if isinstance(step, RunStep):
                owner = None if step.run < piping.tees else string.number
                size = branch.pipework.hoses[step.run]
                found[step.run] = CutHose(step.run + 1, owner, start, end, size)
    return [found[run] for run in sorted(found)]


def outdoor_pairs(design: Design) -> list[OutdoorPair]:
    """Each shared main is followed by all that it feeds."""
    pairs: list[OutdoorPair] = []

    def follow(ways: Sequence[tuple[ModuleDesign, Branch]], depth: int, before: int | None) -> None:
        by_segment: dict[int, list[tuple[ModuleDesign, Branch]]] = {}
        for way in ways:
            by_segment.setdefault(way[1].connection.mains[depth].segment, []).append(way)
        for fed in by_segment.values():
            onward = [way for way in fed if len(way[1].connection.mains) > depth + 1]
            module = next((m for m, b in fed if len(b.connection.mains) == depth + 1), None)
            number, main = len(pairs) + 1, fed[0][1].connection.mains[depth]
            pairs.append(OutdoorPair(number, main, before, depth, module))
            follow(onward, depth + 1, number)

    follow([(module, module.branch) for module in design.modules if module.branch], 0, None)
    return pairs


def flow_l_min(design: Design, flow_kg_s: float) -> float:
    """As a meter in the warm liquid shows it."""
    coolant = design.project.coolant
    return 60e3 * flow_kg_s / coolant.mean_liquid.density


def built_alike(design: Design) -> Iterator[tuple[ModuleDesign, ...]]:
    """Alike modules that also have the same hoses, so that one sheet serves them."""
    for alike in design.alike:
        sets: dict[object, list[ModuleDesign]] = {}
        for module in alike:
            branch = module.branch
            sizes = branch.pipework.hoses if branch else ()
            hoses = tuple((s.role, s.length_m, s.bore_mm, s.insulation_mm) for s in sizes)
            sets.setdefault((hoses, branch and branch.piping.strings), []).append(module)
        yield from map(tuple, sets.values())
