"""Judging proposals from outside: by `size` and the packing list alone."""

from collections import Counter
from itertools import product
from pathlib import Path

from hospital_heat import size
from hospital_heat.project.catalogue import AIR_HEATERS, ENVELOPES, FLOORS, SOURCES
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.proposals.space import HEIGHTS_M, LENGTHS_M
from hospital_heat.sizing.packing import packing_list

JOBS = Path(__file__).with_name("cases") / "jobs"
OF_THE_INPUT = {"ground-assumed", "stock-short", "stock-welds"}


def cost(design, goal):
    """What the goal minimises, with the stay of 30 days and diesel at 0.84 kg/L."""
    packing = packing_list(design)
    kit = sum(item.mass_kg for item in packing.items if str(item.name) != "Diesel")
    own = {"lightest": kit, "least-fuel": design.fuel_l_day, "quickest": packing.rig_h}
    return own.get(goal, kit + 30 * 0.84 * design.fuel_l_day)


def complaints(design):
    grave = (f for f in design.findings if f.level != "note" and f.code not in OF_THE_INPUT)
    return Counter(f.code for f in grave for _ in f.subjects or [None])


def kinds_in(module):
    return {group.heater.kind for group in module.heaters if group.count}


def is_buildable(design):
    groups = [group for module in design.modules for group in module.heaters if group.count]
    types = Counter(kind for kind, _ in {(group.heater.kind, group.type) for group in groups})
    return (
        all(len(kinds_in(module)) <= 1 for module in design.modules)
        and all(group.count <= 2 for group in groups if group.heater.kind == "air")
        and design.loop.source.units <= 4
        and max(types.values()) <= 2
    )


def _room_changes(entered, module):
    """Each is a new heater type or None, and the keys that the module gets."""
    for key, fabrics, least in (
        ("envelope", ENVELOPES, entered.envelope_resistance),
        ("floor", FLOORS, entered.floor_resistance),
    ):
        for name, fabric in fabrics.items():
            if name != "sandwich-panel" and fabric.resistance_m2k_w >= least:
                yield None, {key: name}
    for preset in AIR_HEATERS:
        yield (preset.label, dict(preset.values)), {"heaters": [{"type": preset.label}]}
    if kinds_in(module) == {"film"}:
        yield from ((None, {"piping": kind}) for kind in ("manifold", "ring"))
        for length, height in product(LENGTHS_M, HEIGHTS_M):
            name = f"panel {100 * length:.0f}x{100 * height:.0f}"
            group = {"type": name, "foil": True, "guard": True}
            yield (name, {"length_m": length, "height_m": height}), {"heaters": [group]}
        yield from ((None, {"heaters": groups}) for groups in _other_mountings(module))


def _other_mountings(module):
    """All on the walls, all free, or half and half; and as they are, with and without foil."""
    plain = {"type": module.heaters[0].type, "guard": True}
    wall, free = plain | {"foil": True}, plain | {"mount": "free"}
    yield [wall]
    if module.module.bed_count or not module.module.holds_patients:  # else the floor is for beds
        yield [free]
        yield [wall | {"count": max(1, module.heater_count // 2)}, free]
    for foil in (True, False):
        groups = map(data_of, module.module.heaters)
        yield [each | ({} if each.get("mount") == "free" else {"foil": foil}) for each in groups]


def single_changes(entered, option):
    """Of fabric, heaters or piping in one set of like rooms, of the source, or of the liquid."""
    design = option.design
    for alike in design.alike:
        owned = any(group.heater.stock for group in alike[0].heaters)
        if owned and option.goal not in ("lightest", "least-fuel", "quickest"):
            continue  # owned kit comes before mass
        for heater, keys in _room_changes(entered.modules[alike[0].index], alike[0]):
            changes = [(("modules", m.index, k), v) for m in alike for k, v in keys.items()]
            is_new = heater and heater[0] not in design.project.heaters
            yield changes + ([(("heaters", heater[0]), heater[1])] if is_new else [])
    if design.has_loop:
        shared = {"spare": design.project.source.spare}
        boilers = (preset.values for preset in SOURCES if preset.values["kind"] == "diesel")
        yield from ([(("source",), shared | dict(values))] for values in boilers)
        supply = design.project.coolant.supply_c
        yield from ([(("coolant", "return_c"), supply - drop)] for drop in (6, 10, 15))
        drop = design.project.coolant.drop_k
        for other in (supply - 10, supply + 10):
            yield [(("coolant", "supply_c"), other), (("coolant", "return_c"), other - drop)]


def greatest_gain(entered, option):
    """The share by which one change improves a proposal, and leaves it as sound and buildable."""
    now, gain = cost(option.design, option.goal), 0.0
    wanted = {"panels": "film", "air-heaters": "air"}.get(option.goal)
    for changes in single_changes(entered, option):
        other = size(parse(edit(option.data, changes)))
        if (share := 1 - cost(other, option.goal) / now) <= gain or not is_buildable(other):
            continue
        same_kind = not wanted or all(kinds_in(module) <= {wanted} for module in other.modules)
        if same_kind and other.holds and complaints(other) <= complaints(option.design):
            gain = share
    return gain
