"""The heat source, the pump with its tank and instruments, and the electricity."""

import math
from collections.abc import Iterator

from ... import units as u
from ...language import Message
from ...physics import hose
from ...project.plant import SOURCE_KINDS
from .. import headline
from ..cut_list import outdoor_pairs
from ..design import Design
from ..power_circuits import power_circuits
from .items import BULKY, FOLDED, FUELLED_ENGINE, Item, pieces, power_supplies

TANK_HOSE_MM = 19
CABLE_KG_M, CABLE_KG_M_KW = 0.15, 0.025


def pump_set_kg(design: Design) -> tuple[float, float, float]:
    """Pump, expansion tank and relief valve. A mass given for all three is split among them."""
    if (given := design.project.loop.pump_kg) is not None:
        return 0.6 * given, 0.3 * given, 0.1 * given
    loop = design.loop
    hydraulic_w = loop.flow_l_min / 60 * loop.pump_head_kpa
    return (
        2.0 + 1.2 * math.sqrt(hydraulic_w),
        1.0 + 0.35 * loop.tank_l ** (2 / 3),
        0.4 + 0.01 * loop.installed_w / 1e3,
    )


def _valve_kg(l_min: float) -> float:
    """A valve's mass scales with its bore squared, and so with the flow at a given speed."""
    return 0.3 + 0.012 * l_min


def plant_items(design: Design) -> Iterator[Item]:
    yield from _source(design)
    if design.loop.flow_kg_s:
        yield from _pump(design)
        yield from _tank(design)
        yield from _filling(design)
    if design.loop.source.electric_w:
        yield from _electricity(design)


def _source(design: Design) -> Iterator[Item]:
    source, given = design.loop.source, design.project.source
    taken = u.KILOWATT if given.burns else u.ELECTRIC_KILOWATT
    values = {"heat": u.KILOWATT(source.unit_heat_w / 1e3), "input": taken(given.unit_input_kw)}
    detail = Message("{heat} on site, from a rated input of {input}", **values)
    if source.spare_units:
        detail = Message("{detail}; one is a standby", detail=detail)
    units, each = source.units + source.spare_units, source.unit_kg
    yield pieces(
        Message(SOURCE_KINDS[given.kind]),
        detail,
        units,
        each,
        FOLDED,
        task="source",
        size=f"{given.unit_input_kw:g}",
    )
    if given.fuel == "diesel":
        input_w = 1e3 * given.unit_input_kw
        yield power_supplies(
            Message(SOURCE_KINDS[given.kind]), units, input_w, given.burner_share * input_w
        )
    if units > 1:
        valves = Message("To isolate one unit while the others run")
        yield pieces(
            Message("Pair of shut-off valves"),
            valves,
            units,
            2 * _valve_kg(design.loop.flow_l_min / source.units),
        )


def _pump(design: Design) -> Iterator[Item]:
    loop, each = design.loop, pump_set_kg(design)[0]
    duty = Message(
        "{flow} at {head}; shut-off head at most {most}",
        flow=u.LITRE_PER_MINUTE(loop.flow_l_min),
        head=u.KILOPASCAL(loop.pump_head_kpa),
        most=u.KILOPASCAL(loop.pressures.shut_off - loop.pressures.fill),
    )
    yield pieces(Message("Pump"), duty, 1, each, task="pump")
    if design.project.source.spare:
        fitted = Message("Same model, fitted in parallel, with a non-return valve for each pump")
        yield pieces(Message("Spare pump"), fitted, 1, each + 2 * _valve_kg(loop.flow_l_min))
    else:
        yield pieces(Message("Spare pump"), Message("Same model, kept in its box"), 1, each)
    branches = sum(module.branch is not None for module in design.modules)
    if (ports := sum(pair.fed_by is None for pair in outdoor_pairs(design))) > 1:
        detail = Message("Ports: {ports}", ports=ports)
        yield pieces(
            Message("Pair of headers"), detail, 1, 2.0 + ports + 4 * _valve_kg(loop.flow_l_min)
        )
    scale = Message(
        "Before and after the pump; to {most} or more",
        most=u.KILOPASCAL(10 * math.ceil(0.15 * loop.pressures.relief)),
    )
    yield pieces(Message("Pressure gauge"), scale, 2, 0.3)
    where = Message("Supply and return, at the source and at each module")
    yield pieces(Message("Temperature gauge"), where, 2 + 2 * branches, 0.15)
    where = Message("At the source and at each module's valves")
    yield pieces(Message("Drain valve"), where, 1 + 2 * branches, 0.2)


def _tank(design: Design) -> Iterator[Item]:
    loop, given, uphill = design.loop, design.project.loop, design.tank_module
    tank = Message(
        "{volume}, its level {height} above the pump",
        volume=u.LITRE(math.ceil(loop.tank_l)),
        height=u.METRE(loop.tank_height_m, 2),
    )
    yield pieces(Message("Open expansion tank"), tank, 1, pump_set_kg(design)[1], BULKY)
    height = Message("{height} high, with guy lines", height=u.METRE(design.tank_stand_m, 2))
    yield pieces(Message("Stand for the tank"), height, 1, 3.0 * design.tank_stand_m, FOLDED)
    way = design.site.runs[uphill.index].length_m if uphill else 1.0
    length = math.ceil(way + design.tank_stand_m)
    mass = length * hose.ring_kg_m(TANK_HOSE_MM, given.hose_wall_mm, hose.WALL_DENSITY)
    bore = Message("Bore {bore}, with no valve in it", bore=u.BORE(TANK_HOSE_MM))
    yield Item(Message("Hose to the tank"), bore, length, u.METRE, mass, FOLDED, task="hose")


def _filling(design: Design) -> Iterator[Item]:
    by_hand = Message("Hand-operated, with a hose and a strainer")
    yield pieces(Message("Fill pump"), by_hand, 1, 4.0, FOLDED)
    if design.project.coolant.glycol_share:
        yield pieces(Message("Refractometer"), Message("To check the freezing point"), 1, 0.3)


def _electricity(design: Design) -> Iterator[Item]:
    source = design.loop.source
    detail = Message(
        "Rated at {rating} or more, for heating and ventilation alone",
        rating=headline.generator(design),
    )
    if source.spare_generators:
        detail = Message("{detail}; one is a standby", detail=detail)
    each, count = source.generator_kg, source.generators + source.spare_generators
    yield pieces(
        Message("Generator"), detail, count, each, dangerous=FUELLED_ENGINE, task="generator"
    )
    between = Message("Between the normal supply and its standby")
    switches = source.power_backed_up if source.power == "grid" else source.spare_generators
    yield pieces(Message("Changeover switch"), between, int(switches), 2.0)

    circuits = power_circuits(design)
    board = Message("With circuit breakers, a residual-current device and an earth rod")
    boards = 1 + sum(circuit.has_board for circuit in circuits)
    yield pieces(
        Message("Distribution board"),
        board,
        boards,
        4.0 + 0.2 * source.electric_w / 1e3 / boards,
        FOLDED,
        task="generator",
    )
    lengths = [circuit.cable_m for circuit in circuits]
    most = max((circuit.watts for circuit in circuits), default=source.electric_w) / 1e3
    detail = Message("From the supply; for up to {power}", power=u.ELECTRIC_KILOWATT(most, 2))
    mass = sum(lengths) * (CABLE_KG_M + CABLE_KG_M_KW * most)
    yield Item(Message("Outdoor cable"), detail, sum(lengths), u.METRE, mass, task="hose")
    leads = sum(
        group.count * sum(module.module.footprint) / 2
        for module in design.modules
        for group in module.heaters
        if group.electric_w
    )
    slack = 1 + design.project.loop.hose_slack
    length, detail = math.ceil(slack * leads), Message("One cable from the board to each heater")
    yield Item(
        Message("Cable to heaters"), detail, length, u.METRE, length * CABLE_KG_M, task="hose"
    )
