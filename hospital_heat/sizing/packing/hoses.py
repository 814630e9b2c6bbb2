"""Hoses, sleeves, manifolds, valves and fittings."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ... import units as u
from ...language import Joined, Message
from ...physics import hose
from ..branch import Branch
from ..crossings import doors_crossed, lane_crossings
from ..cut_list import flow_l_min, has_manifold, outdoor_pairs
from ..design import Design
from .items import FOLDED, Item, pieces

# Shares of the mass that is given for a module's valves and manifold together, which is assumed to
# be for this bore and this many ports.
MANIFOLDS_SHARE, THREE_WAY_SHARE, BALANCING_SHARE, BALL_SHARE = 0.55, 0.25, 0.1, 0.05
GIVEN_BORE_MM, GIVEN_PORTS = 25, 4
# For each millimetre of bore.
COUPLING_KG_MM, TEE_KG_MM = 0.005, 0.008
COCK_KG, RAMP_KG, VEHICLE_RAMP_KG = 0.15, 8.0, 40.0
SPARE_HOSE_M, SPARE_COUPLINGS = 3, 4
METER_SCALES_L_MIN = (2, 5, 10, 20, 50, 100, 200, 500)
METER_HEADROOM = 1.2


def hose_items(design: Design) -> Iterator[Item]:
    branches = [module.branch for module in design.modules if module.branch]
    yield from _by_the_metre(design)
    yield from _valves(design, branches)
    yield from _fittings(design, branches)


def _by_the_metre(design: Design) -> Iterator[Item]:
    loop = design.project.loop
    lengths: dict[tuple[bool, int], float] = defaultdict(float)
    sleeves: dict[tuple[bool, int, float], float] = defaultdict(float)
    for size in (each.size for each in design.hoses):
        lengths[size.indoors, size.bore_mm] += size.length_m
        if size.insulation_mm:
            sleeves[size.indoors, size.bore_mm, size.insulation_mm] += size.length_m
    for (indoors, bore), length in sorted(lengths.items()):
        detail = Message(
            "Bore {bore}, for {pressure} at {temperature}",
            bore=u.BORE(bore),
            pressure=u.KILOPASCAL(loop.hose_rating_kpa),
            temperature=u.CELSIUS(design.loop.high_limit_c),
        )
        name = Message("Hose to heaters") if indoors else Message("Outdoor hose")
        metres = math.ceil(length - 1e-9)
        mass = metres * hose.ring_kg_m(bore, loop.hose_wall_mm, hose.WALL_DENSITY)
        yield Item(name, detail, metres, u.METRE, mass, FOLDED, task="hose", size=bore)
    for (indoors, bore, thickness), length in sorted(sleeves.items()):
        outer, metres = bore + 2 * loop.hose_wall_mm, math.ceil(length - 1e-9)
        detail = Message(
            "{thickness} thick, over {outer}, for the hose of bore {bore}",
            thickness=u.MILLIMETRE(thickness),
            outer=u.MILLIMETRE(outer),
            bore=u.BORE(bore),
        )
        name = Message("Sleeve for indoor hose") if indoors else Message("Hose insulation")
        mass = metres * hose.ring_kg_m(outer, thickness, loop.insulation_kg_m3)
        yield Item(
            name, detail, metres, u.METRE, mass, loop.insulation_kg_m3 / 2, task="hose", size=bore
        )


def _scale_for(l_min: float) -> float:
    wanted = METER_HEADROOM * l_min
    return next((scale for scale in METER_SCALES_L_MIN if scale >= wanted), math.ceil(wanted))


def _valves(design: Design, branches: Sequence[Branch]) -> Iterator[Item]:
    def mass(share: float, bore: int) -> float:
        """A valve's wall grows with its bore as its surface does."""
        return share * design.project.loop.manifold_kg * (bore / GIVEN_BORE_MM) ** 2

    manifolds = Counter((b.bore_mm, len(b.strings)) for b in branches if has_manifold(b))
    for (bore, ports), count in sorted(manifolds.items()):
        detail = Message("Bore {bore}; ports: {ports}", bore=u.BORE(bore), ports=ports)
        each = mass(MANIFOLDS_SHARE, bore) * (ports + 1) / (GIVEN_PORTS + 1)
        yield pieces(Message("Pair of manifolds"), detail, count, each, size=bore)

    of_modules = Counter((b.bore_mm, _scale_for(flow_l_min(design, b.flow_kg_s))) for b in branches)
    of_strings = Counter(
        (branch.pipework.hoses[tail].bore_mm, _scale_for(string.flow_l_min))
        for branch in branches
        if len(branch.strings) > 1
        for string, tail in zip(branch.strings, _return_tails(branch), strict=True)
    )
    for name, counts in (
        (Message("Balancing valve"), of_modules),
        (Message("String valve"), of_strings),
    ):
        for (bore, scale), count in sorted(counts.items()):
            detail = Message(
                "Bore {bore}, with a flow meter to {flow}",
                bore=u.BORE(bore),
                flow=u.LITRE_PER_MINUTE(scale, 2),
            )
            yield pieces(name, detail, count, mass(BALANCING_SHARE, bore), task="valve", size=bore)

    three_way = Counter(branch.bore_mm for branch in branches)
    # Two shut off a module, and one each string, whose own valve shuts its other end.
    ball = three_way + three_way + Counter(bore for bore, _ in of_strings.elements())
    for name, bores, share in (
        (Message("Three-way valve with room thermostat"), three_way, THREE_WAY_SHARE),
        (Message("Ball valve"), ball, BALL_SHARE),
    ):
        for bore, count in sorted(bores.items()):
            detail, task = (
                Message("Bore {bore}", bore=u.BORE(bore)),
                "" if bores is ball else "valve",
            )
            yield pieces(name, detail, count, mass(share, bore), task=task, size=bore)


def _return_tails(branch: Branch) -> list[int]:
    return [at for at, run in enumerate(branch.piping.runs) if run.role == "return-tail"]


def _fittings(design: Design, branches: Sequence[Branch]) -> Iterator[Item]:
    ends = Counter(each.size.bore_mm for each in design.hoses * 2)
    tees = Counter(size.bore_mm for b in branches for size in b.pipework.hoses[: b.piping.tees])
    pairs = outdoor_pairs(design)
    for number, onward in Counter(pair.fed_by for pair in pairs).items():
        if number:
            shared = pairs[number - 1]
            tees[shared.main.size.bore_mm] += 2 * (onward - (shared.module is None))
    vents, drains = Counter[int](), Counter[int]()
    for branch in branches:
        for counts, places in ((vents, branch.piping.vents), (drains, branch.piping.drains[1:])):
            counts.update(branch.pipework.hoses[at].bore_mm for at in branch.piping.runs_at(places))
    for name, counts, words, fixed_kg, kg_mm in (
        (Message("Tee"), tees, Message("with reducers as the cut list needs"), 0.0, TEE_KG_MM),
        (Message("Air vent on a tee"), vents, Message("for a high point"), COCK_KG, TEE_KG_MM),
        (Message("Drain cock on a tee"), drains, Message("for a low point"), COCK_KG, TEE_KG_MM),
    ):
        for bore, count in sorted(counts.items()):
            detail = Message("Bore {bore}, {use}", bore=u.BORE(bore), use=words)
            yield pieces(name, detail, count, fixed_kg + kg_mm * bore, size=bore)
    for bore, count in sorted((ends + vents + vents + drains + drains).items()):
        detail = Message("Bore {bore}", bore=u.BORE(bore))
        yield pieces(
            Message("Hose coupling with clamp"),
            detail,
            count,
            COUPLING_KG_MM * bore,
            task="joint",
            size=bore,
        )
    if branches:
        bores = Joined(tuple(u.BORE(bore) for bore in sorted(ends)))
        kit = Message(
            "{length} of hose and {count} couplings with clamps, in each bore: {bores}",
            length=u.METRE(SPARE_HOSE_M),
            count=SPARE_COUPLINGS,
            bores=bores,
        )
        wall = design.project.loop.hose_wall_mm
        kit_kg = sum(
            SPARE_HOSE_M * hose.ring_kg_m(bore, wall, hose.WALL_DENSITY)
            + SPARE_COUPLINGS * COUPLING_KG_MM * bore
            for bore in ends
        )
        yield pieces(Message("Hose repair kit"), kit, 1, kit_kg, FOLDED)
        most = u.KILOPASCAL(10 * math.ceil(0.15 * design.loop.pressures.relief))
        test = Message("For the fill pump, to test each module; to {most} or more", most=most)
        yield pieces(Message("Test gauge"), test, 1, 0.3)
    over = Message("Where outdoor hoses pass in front of a door; for stretchers and trolleys")
    yield pieces(Message("Hose ramp"), over, len(doors_crossed(design)), RAMP_KG, FOLDED)
    over = Message("Where outdoor hoses cross the street; it must carry a loaded truck")
    yield pieces(Message("Vehicle ramp"), over, lane_crossings(design), VEHICLE_RAMP_KG)
