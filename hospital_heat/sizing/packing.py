"""What to load on the truck."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from .. import units as u
from ..language import N_, Message
from ..physics import coolant, hose
from ..project.plant import SOURCE_KINDS
from ..project.site import FLUIDS
from .design import Design
from .loop import glycol_for

PIECES = u.Unit(N_("pcs"))


@dataclass(frozen=True)
class Item:
    name: Message | str
    detail: Message | str
    quantity: float
    unit: u.Unit
    mass_kg: float | None
    """Of the whole quantity; None where another item's mass includes it."""


@dataclass(frozen=True)
class PackingList:
    hardware: tuple[Item, ...]
    liquids: tuple[Item, ...]
    supplies: tuple[Item, ...]
    """Needed on site, but not weighed here."""

    @property
    def items(self) -> tuple[Item, ...]:
        return self.hardware + self.liquids + self.supplies

    @property
    def dry_kg(self) -> float:
        return sum(item.mass_kg or 0.0 for item in self.hardware)

    @property
    def filled_kg(self) -> float:
        return self.dry_kg + sum(item.mass_kg or 0.0 for item in self.liquids)


def packing_list(design: Design) -> PackingList:
    hardware = (*_heaters(design), *_hoses(design), *_plant(design))
    parts = (hardware, _liquids(design), (*_fabrics(design), *_supplies(design)))
    return PackingList(*(tuple(item for item in part if item.quantity) for part in parts))


def _heaters(design: Design) -> Iterator[Item]:
    project, loop = design.project, design.project.loop
    for name, heater in project.heaters.items():
        groups = [group for group in design.groups_of(name) if group.count]
        if not groups:
            continue
        count, area = sum(group.count for group in groups), heater.length_m * heater.height_m
        size = Message(
            "{length} × {height}", length=u.METRE(heater.length_m), height=u.METRE(heater.height_m)
        )
        if channel := groups[0].channel:
            each = channel.build.film_volume * project.limits.film_kg_m3
            detail = Message(
                "PVC panel {size}, film {film}, pitch {pitch}, passes {passes}, with a vent",
                size=size,
                film=u.MILLIMETRE(heater.film_mm),
                pitch=u.MILLIMETRE(channel.pitch_mm),
                passes=channel.passes,
            )
        else:
            each, detail = (
                heater.mass_kg,
                Message("Heater rated at {output}", output=u.WATT(heater.output_w)),
            )
        yield Item(name, detail, count, PIECES, count * each)

        fits = Message("For {name}, {size}", name=name, size=size)
        mounts = Counter[str]()
        for group in groups:
            mounts[group.group.mount] += group.count
        yield Item(Message("Set of wall ties"), fits, mounts["wall"], PIECES, None)
        yield Item(Message("Set of cords, or a stand"), fits, mounts["free"], PIECES, None)
        foiled = sum(g.count for g in groups if g.film and g.group.foil and g.group.mount != "free")
        yield Item(Message("Foil backing"), fits, foiled, PIECES, foiled * area * loop.foil_kg_m2)
        framed = sum(group.count for group in groups if group.needs_battens)
        battens = 2 * (heater.length_m + heater.height_m) * loop.batten_kg_m
        yield Item(Message("Frame of battens"), fits, framed, PIECES, framed * battens)
        guards = sum(
            group.count * (2 if group.group.mount == "free" else 1)
            for group in groups
            if group.group.guard or (group.hottest_c or 0) > project.limits.touch_c
        )
        yield Item(
            Message("Open guard, one a face"),
            fits,
            guards,
            PIECES,
            guards * area * loop.guard_kg_m2,
        )


def _hoses(design: Design) -> Iterator[Item]:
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
            yield Item(name, detail, math.ceil(length), u.METRE, mass)
    for bore, length in sorted(outdoors.items()) if loop.insulation_mm else ():
        outer = bore + 2 * loop.hose_wall_mm
        detail = Message(
            "{thickness} thick, over {outer}",
            thickness=u.MILLIMETRE(loop.insulation_mm),
            outer=u.MILLIMETRE(outer),
        )
        mass = math.ceil(length) * hose.ring_kg_m(outer, loop.insulation_mm, loop.insulation_kg_m3)
        yield Item(Message("Hose insulation"), detail, math.ceil(length), u.METRE, mass)
    for (bore, ports), count in sorted(manifolds.items()):
        detail = Message(
            "Bore {bore}; ports with a valve each: {ports}", bore=u.BORE(bore), ports=ports
        )
        yield Item(Message("Pair of manifolds"), detail, count, PIECES, count * loop.manifold_kg)
    for bore, count in sorted(valves.items()):
        detail = Message("Bore {bore}", bore=u.BORE(bore))
        yield Item(Message("Three-way valve with room thermostat"), detail, count, PIECES, None)
        yield Item(Message("Balancing valve"), detail, count, PIECES, None)
        yield Item(Message("Ball valve"), detail, 2 * count, PIECES, None)
    for bore, count in sorted(ends.items()):
        detail = Message("Bore {bore}", bore=u.BORE(bore))
        yield Item(Message("Hose coupling with clamp"), detail, count, PIECES, None)


def _plant(design: Design) -> Iterator[Item]:
    loop, given = design.loop, design.project.source
    units = loop.source.units + loop.source.spare_units
    taken = u.KILOWATT if given.kind == "diesel" else u.ELECTRIC_KILOWATT
    values = {"heat": u.KILOWATT(given.unit_heat_w / 1e3), "input": taken(given.unit_input_kw)}
    detail = Message("{heat} from an input of {input}", **values)
    if loop.source.spare_units:
        detail = Message("{heat} from an input of {input}; one is a spare", **values)
    yield Item(
        Message(SOURCE_KINDS[given.kind]),
        detail,
        units,
        PIECES,
        units * given.unit_input_kw * given.mass_kg_kw,
    )
    if not loop.flow_kg_s:
        return
    duty = Message(
        "{flow} at {head}; shut-off head at most {most}",
        flow=u.LITRE_PER_MINUTE(loop.flow_l_min),
        head=u.KILOPASCAL(loop.pump_head_kpa),
        most=u.KILOPASCAL(loop.pressures.shut_off - loop.pressures.fill),
    )
    yield Item(Message("Pump"), duty, 1, PIECES, design.project.loop.pump_kg)
    branches = sum(module.branch is not None for module in design.modules)
    if branches > 1:
        yield Item(
            Message("Pair of headers"), Message("Ports: {ports}", ports=branches), 1, PIECES, None
        )
    tank = Message(
        "{volume}, its level {height} above the pump",
        volume=u.LITRE(math.ceil(loop.tank_l)),
        height=u.METRE(loop.tank_height_m, 2),
    )
    yield Item(Message("Open expansion tank"), tank, 1, PIECES, None)
    yield Item(
        Message("Relief valve"),
        Message("Set to {value}", value=u.KILOPASCAL(loop.pressures.relief)),
        1,
        PIECES,
        None,
    )
    setting = Message("Set to {value}", value=u.CELSIUS(loop.high_limit_c))
    yield Item(Message("High-limit thermostat"), setting, max(1, units), PIECES, None)


def _liquids(design: Design) -> Iterator[Item]:
    loop, mixture = design.loop, design.project.coolant
    glycol_kg = loop.concentrate_l * coolant.CONCENTRATE_DENSITY[glycol_for(design.project)] / 1e3
    mix = Message(
        "For {fill} at {share} by mass",
        fill=u.LITRE(loop.fill_l),
        share=u.PERCENT(100 * mixture.glycol_share),
    )
    yield Item(
        Message(FLUIDS[glycol_for(design.project)]),
        mix,
        math.ceil(loop.concentrate_l),
        u.LITRE,
        glycol_kg,
    )
    water_kg = loop.liquid_kg - glycol_kg
    shrinks = Message("Mixing shrinks the volume a little") if glycol_kg else ""
    yield Item(Message("Water"), shrinks, math.ceil(water_kg), u.LITRE, water_kg)


def _fabrics(design: Design) -> Iterator[Item]:
    """The count holds only if the shelters are insulated as designed."""
    areas: dict[tuple[Message, Message, float], float] = defaultdict(float)
    for module in (each.module for each in design.modules if each.case.room.surfaces):
        walls = (Message("Walls and roof"), module.envelope_name, module.envelope_resistance)
        areas[walls] += module.gross_wall_m2 + module.roof_m2
        floor = (Message("Floor"), module.floor_name, module.floor_resistance)
        areas[floor] += math.prod(module.footprint)
    for (part, name, resistance), area in areas.items():
        detail = Message(
            "{fabric}: {resistance} or more", fabric=name, resistance=u.RESISTANCE(resistance)
        )
        yield Item(part, detail, math.ceil(area - 1e-9), u.SQUARE_METRE, None)


def _supplies(design: Design) -> Iterator[Item]:
    source = design.loop.source
    rating = Message(
        "At least {rating}, for heating alone", rating=u.KILOVOLT_AMPERE(source.generator_kva, 2)
    )
    yield Item(Message("Generator"), rating, int(source.electric_w > 0), PIECES, None)
    yield Item(
        Message("Diesel"),
        Message("At the design point"),
        math.ceil(source.fuel_l_day),
        u.LITRE_PER_DAY,
        None,
    )
