import random
from collections import Counter, defaultdict
from functools import cache

import pytest
from flow_split import split_flow
from pytest import approx
from wards import air_heated_ward, example_data, hospital, ward

from hospital_heat import size
from hospital_heat.balance.hoses import Topology
from hospital_heat.project.model import parse
from hospital_heat.sizing.cut_list import cut_list, outdoor_pairs
from hospital_heat.sizing.packing import packing_list

SEEDS = range(8)


@cache
def street(seed):
    """Tents in a row, far enough from the source to share a main."""
    pick, supply = random.Random(seed), 60 + seed
    data = example_data(
        coolant={"supply_c": supply, "return_c": supply - pick.uniform(6, 16)},
        source={"x_m": -15, "y_m": -6},
        module={"hose_m": None, "beds": None},
    )
    data["modules"] = [
        data["modules"][0]
        | {"name": f"Tent {at}", "x_m": 14 * at, "y_m": 0, "length_m": pick.uniform(6, 10)}
        | {"piping": ("manifold", "ring")[(at + seed) % 2], "indoor_c": pick.uniform(15, 22)}
        | {"heaters": [{"mount": "wall", "foil": True, "series": pick.randint(2, 5)}]}
        for at in range(3)
    ]
    return size(parse(data))


def joined(design):
    """Every hose and heater as (start, end, flow, inlet, outlet, heat, loss), joined by the names
    in the cut list. So the lists that a crew gets are tested with the balance."""
    pairs, outdoor = outdoor_pairs(design), [h for h in design.hoses if not h.size.indoors]
    for pair in pairs:
        modules = design.site.segments[pair.main.segment].modules
        for hose in (h for h in outdoor if set(h.modules) == modules):
            side = hose.size.role.split("-")[0]
            ends = [(side, pair.fed_by), (side, pair.number)]
            yield *ends[:: 1 if side == "supply" else -1], *figures(hose)
        if not pair.module:
            continue
        branch, here = pair.module.branch, pair.number
        for cut, hose in zip(cut_list(branch), branch.hoses, strict=True):
            start, end = (
                (side, here)
                if name in ("Manifold", "Valves")
                else (here, name, port * ("№" in name))
                for name, side, port in (
                    (str(cut.start), "supply", "out"),
                    (str(cut.end), "return", "in"),
                )
            )
            yield start, end, *figures(hose)
        for number, fed in branch.heaters.items():
            yield (here, f"№ {number}", "in"), (here, f"№ {number}", "out"), *fed


def figures(hose):
    return hose.flow_kg_s, hose.inlet_c, hose.outlet_c, hose.heat_w, hose.pressure_loss_pa


@pytest.mark.parametrize("seed", SEEDS)
def test_mass_and_heat_close_at_every_joint_and_over_the_loop(seed):
    design = street(seed)
    assert any(pair.module is None for pair in outdoor_pairs(design))
    coolant, arriving, leaving = design.project.coolant, defaultdict(list), defaultdict(list)
    capacity, given_off = coolant.liquid(coolant.mean_c).specific_heat, 0.0
    for start, end, flow, inlet, outlet, heat, _loss in joined(design):
        # A module's specific heat is taken at its own mean, a little under the loop's.
        assert heat == approx(flow * capacity * (inlet - outlet), rel=2e-3)
        leaving[start].append((flow, inlet))
        arriving[end].append((flow, outlet))
        given_off += heat
    assert set(leaving) ^ set(arriving) == {("supply", None), ("return", None)}
    for joint in set(leaving) & set(arriving):
        flow = sum(each for each, _ in arriving[joint])
        assert sum(each for each, _ in leaving[joint]) == approx(flow)
        mixed = sum(each * celsius for each, celsius in arriving[joint]) / flow
        assert [celsius for _, celsius in leaving[joint]] == approx(
            [mixed] * len(leaving[joint]),
            abs=0.04,  # the same share of 20 K
        )
    back = arriving["return", None]
    assert sum(flow for flow, _ in back) == approx(design.loop.flow_kg_s)
    put_in = sum(flow * capacity * (coolant.supply_c - celsius) for flow, celsius in back)
    assert (
        given_off == approx(put_in, rel=2e-3) == design.loop.installed_w - design.loop.plant_loss_w
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_the_packed_pump_gives_every_string_its_target_with_the_valves_as_set(seed):
    """The whole loop is solved from the pump's curve, starting far from the answer."""
    design = street(seed)
    loop, coolant = design.loop, design.project.coolant
    warm, laws, paths, targets = coolant.liquid(coolant.mean_c), {}, [], []

    def piece(key, law):
        laws.setdefault(key, law)
        return list(laws).index(key)

    def valve(key, pascals, at_flow):
        assert pascals >= 0
        return piece(key, lambda flow: pascals * (flow / at_flow) ** 2)

    source_pa = 1e3 * design.project.source.pressure_loss_kpa + loop.turn_gaps_pa
    for module in design.modules:
        branch, liquid = module.branch, module.model.feed.liquid
        way = [valve("source", source_pa, loop.flow_kg_s)]
        way += (
            piece(main.segment, lambda flow, hose=main.size: 2 * hose.loss_pa(flow, warm))
            for main in branch.connection.mains
        )
        taken = branch.valve_pa + loop.balancing_pa(branch)
        way.append(valve(module.name, taken, branch.flow_kg_s))
        for string, own in zip(branch.strings, branch.pipework.network.topology.paths, strict=True):
            inside = [
                piece((module.name, at), lambda f, b=branch, at=at, q=liquid: b.piece_pa(at, f, q))
                for at in own
            ]
            last = valve((module.name, "S", string.number), string.balancing_pa, string.flow_kg_s)
            paths.append((*way, *inside, last))
            targets.append(string.flow_kg_s)
    ratio, losses = design.project.loop.shut_off_ratio, list(laws.values())
    split = split_flow(
        Topology(tuple(paths), len(laws)),
        lambda at, flow: losses[at](flow),
        [0.02] * len(paths),
        lambda flow: (
            1e3 * loop.pump_head_kpa * (ratio - (ratio - 1) * (flow / loop.flow_kg_s) ** 2)
        ),
    )
    assert split.converged and split.flows == approx(targets, rel=1e-4)


@pytest.mark.parametrize(("example", "metres", "joints"), [(ward, 120, 76), (hospital, 900, 430)])
def test_the_examples_need_little_hose_and_few_joints(example, metres, joints):
    design = example()
    assert 0 < sum(hose.size.length_m for hose in design.hoses if hose.size.indoors) <= metres
    assert 0 < design.joints <= joints


def packed(design):
    counts = Counter()
    for item in packing_list(design).items:
        counts[str(item.name)] += item.quantity
    return counts


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_what_is_packed_builds_what_is_listed(seed):
    design = street(seed)
    items, branches = packed(design), [module.branch for module in design.modules]
    rings = [branch for branch in branches if branch.piping.kind == "ring"]
    assert items["Pair of manifolds"] == len(branches) - len(rings)
    # Each tee parts one way in two, on the supply and on the return.
    roots = sum(pair.fed_by is None for pair in outdoor_pairs(design))
    on_rings = [sum(not string.unrouted for string in b.piping.strings) for b in rings]
    assert items["Tee"] == 2 * (len(branches) - roots + sum(count - 1 for count in on_rings))
    assert items["String valve"] == sum(len(branch.strings) for branch in branches)
    assert items["Air vent on a tee"] == sum(len(branch.piping.vents) for branch in branches)
    assert items["Hose coupling with clamp"] == design.joints
    listed = sum(hose.size.length_m for branch in branches for hose in cut_list(branch))
    assert listed <= items["Hose to heaters"] == items["Sleeve for indoor hose"] < listed + 5


def test_a_wider_valve_weighs_more():
    valves = [i for i in packing_list(hospital()).items if str(i.name) == "Ball valve"]
    each = [item.mass_kg / item.quantity for item in valves]
    assert len(each) > 1 and each == sorted(set(each))


def test_nothing_of_a_loop_is_packed_where_there_is_none():
    assert not [name for name in packed(air_heated_ward()) if "valve" in name or "Hose" in name]
