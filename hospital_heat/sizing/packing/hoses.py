"""Hoses, manifolds, valves and couplings."""

import math
from collections import Counter
from collections.abc import Iterator

from ... import units as u
from ...language import Message
from ...physics import hose
from ..design import Design
from .items import FOLDED, Item, pieces

# Shares of the mass that is given for a module's valves and manifold together.
MANIFOLDS_SHARE, THREE_WAY_SHARE, BALANCING_SHARE, BALL_SHARE = 0.55, 0.25, 0.1, 0.05
COUPLING_KG_MM = 0.005
"""For each millimetre of bore."""


def hose_items(design: Design) -> Iterator[Item]:
    loop = design.project.loop
    outdoors: dict[int, float] = {}
    indoors: dict[int, float] = {}
    manifolds: Counter[tuple[int, int]] = Counter()
    valves: Counter[int] = Counter()
    ends: Counter[int] = Counter()
    for module in design.modules:
        if branch := module.branch:
            outdoors[branch.bore_mm] = outdoors.get(branch.bore_mm, 0.0) + 2 * branch.run.length_m
            manifolds[branch.bore_mm, sum(s.count for s in branch.strings)] += 1
            valves[branch.bore_mm] += 1
            ends[branch.bore_mm] += 4
            for s in branch.strings:
                indoors[s.bore_mm] = indoors.get(s.bore_mm, 0.0) + s.hose_m
                ends[s.bore_mm] += 2 * (module.heaters[s.group].count + s.count)

    for name, lengths in (
        (Message("Outdoor hose"), outdoors),
        (Message("Hose to heaters"), indoors),
    ):
        for bore, length in sorted(lengths.items()):
            detail = Message(
                "Bore {bore}, for {pressure} at {temperature}",
                bore=u.BORE(bore),
                pressure=u.KILOPASCAL(loop.hose_rating_kpa),
                temperature=u.CELSIUS(design.loop.high_limit_c),
            )
            mass = math.ceil(length) * hose.ring_kg_m(bore, loop.hose_wall_mm, hose.WALL_DENSITY)
            yield Item(name, detail, math.ceil(length), u.METRE, mass, FOLDED)
    for bore, length in sorted(outdoors.items()) if loop.insulation_mm else ():
        outer = bore + 2 * loop.hose_wall_mm
        detail = Message(
            "{thickness} thick, over {outer}",
            thickness=u.MILLIMETRE(loop.insulation_mm),
            outer=u.MILLIMETRE(outer),
        )
        mass = math.ceil(length) * hose.ring_kg_m(outer, loop.insulation_mm, loop.insulation_kg_m3)
        packed = loop.insulation_kg_m3 / 2
        yield Item(Message("Hose insulation"), detail, math.ceil(length), u.METRE, mass, packed)
    for (bore, ports), count in sorted(manifolds.items()):
        detail = Message(
            "Bore {bore}; ports with a valve each: {ports}", bore=u.BORE(bore), ports=ports
        )
        yield pieces(
            Message("Pair of manifolds"), detail, count, MANIFOLDS_SHARE * loop.manifold_kg
        )
    for bore, count in sorted(valves.items()):
        detail = Message("Bore {bore}", bore=u.BORE(bore))
        for name, each, share in (
            (Message("Three-way valve with room thermostat"), 1, THREE_WAY_SHARE),
            (Message("Balancing valve"), 1, BALANCING_SHARE),
            (Message("Ball valve"), 2, BALL_SHARE),
        ):
            yield pieces(name, detail, each * count, share * loop.manifold_kg)
    for bore, count in sorted(ends.items()):
        detail = Message("Bore {bore}", bore=u.BORE(bore))
        yield pieces(Message("Hose coupling with clamp"), detail, count, COUPLING_KG_MM * bore)
