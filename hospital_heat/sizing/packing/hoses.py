"""Hoses, manifolds, valves and couplings."""

import math
from collections import Counter, defaultdict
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
    branches = [module.branch for module in design.modules if module.branch]
    sizes = [each.size for each in design.hoses]
    lengths: dict[tuple[bool, int], float] = defaultdict(float)
    sleeves: dict[tuple[int, float], float] = defaultdict(float)
    for size in sizes:
        lengths[size.indoors, size.bore_mm] += size.length_m
        if size.insulation_mm:
            sleeves[size.bore_mm, size.insulation_mm] += size.length_m
    manifolds = Counter((branch.bore_mm, len(branch.strings)) for branch in branches)
    valves = Counter(branch.bore_mm for branch in branches)
    ends = Counter(size.bore_mm for size in sizes * 2)

    for (indoors, bore), length in sorted(lengths.items()):
        detail = Message(
            "Bore {bore}, for {pressure} at {temperature}",
            bore=u.BORE(bore),
            pressure=u.KILOPASCAL(loop.hose_rating_kpa),
            temperature=u.CELSIUS(design.loop.high_limit_c),
        )
        name, metres = (
            Message("Hose to heaters") if indoors else Message("Outdoor hose"),
            math.ceil(length - 1e-9),
        )
        mass = metres * hose.ring_kg_m(bore, loop.hose_wall_mm, hose.WALL_DENSITY)
        yield Item(name, detail, metres, u.METRE, mass, FOLDED)
    for (bore, thickness), length in sorted(sleeves.items()):
        outer, metres = bore + 2 * loop.hose_wall_mm, math.ceil(length - 1e-9)
        detail = Message(
            "{thickness} thick, over {outer}",
            thickness=u.MILLIMETRE(thickness),
            outer=u.MILLIMETRE(outer),
        )
        mass = metres * hose.ring_kg_m(outer, thickness, loop.insulation_kg_m3)
        yield Item(
            Message("Hose insulation"), detail, metres, u.METRE, mass, loop.insulation_kg_m3 / 2
        )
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
