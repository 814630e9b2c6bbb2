"""Accessories of boilers, stoves and the generator's exchanger, and firewood."""

import math
from collections.abc import Iterator

from ... import units as u
from ...language import Message
from ...physics import firewood, hose
from ...project.module import Module
from ...project.plant import LEAST_RETURN_C
from .. import headline
from ..design import Design
from ..generator_link import BORE_MM
from ..off_loop import stoves
from ..source import BUFFER_KG_L
from .items import BULKY, FOLDED, Item, pieces, titled

STOVE_FLUE_KG_M, FLUE_OVER_ROOF_M = 2.0, 0.6


def source_items(design: Design) -> Iterator[Item]:
    source = design.loop.source
    detail = Message(
        "With a shunt pump. Keeps the return above {least}, and mixes the supply to its setting",
        least=u.CELSIUS(LEAST_RETURN_C),
    )
    valves = (source.units + source.spare_units) * source.given.needs_warm_return
    yield pieces(Message("Boiler mixing valve"), detail, valves, source.mixing_valve_kg)
    if source.units and source.given.fuel == "wood":
        yield from _of_wood_boilers(design)
    if source.recovers:
        yield from _of_exchanger(design)
    yield from _of_stoves(design)
    if design.wood_kg_day:
        tools = Message("Axe, saw, gloves, flue brush, and a cover for the stack")
        yield pieces(Message("Firewood tools"), tools, 1, 12.0, FOLDED)
        fires = source.units * (source.given.fuel == "wood") + design.stove_count
        yield pieces(Message("Ash bucket"), Message("Steel, with a lid"), fires, 2.5, BULKY)


def _of_wood_boilers(design: Design) -> Iterator[Item]:
    source = design.loop.source
    detail = Message(
        "Keeps the supply at {supply}, because the boiler runs hotter. Closes if it fails",
        supply=u.CELSIUS(design.project.coolant.supply_c),
    )
    yield pieces(Message("Supply mixing valve"), detail, 1, source.units * source.mixing_valve_kg)
    if litres := source.buffer_l:
        detail = Message("{volume}, insulated", volume=u.LITRE(math.ceil(litres)))
        packed = 1e3 * BUFFER_KG_L / 1.5  # its insulation adds half to its volume
        yield pieces(Message("Buffer tank"), detail, 1, BUFFER_KG_L * litres, packed, task="source")
    detail = Message(
        "A cooler above the boiler, for {heat} with no pump. Its valve opens if the power fails",
        heat=u.KILOWATT(source.unit_heat_w / 1e3),
    )
    units = source.units + source.spare_units
    yield pieces(Message("Emergency heat dump"), detail, units, source.heat_dump_kg, FOLDED)


def _of_exchanger(design: Design) -> Iterator[Item]:
    source, loop = design.loop.source, design.project.loop
    detail = Message(
        "For {heat} from the engine's jacket, with a circulating pump and a bypass valve. "
        "The engine keeps its radiator",
        heat=u.KILOWATT(source.exchanger_w / 1e3),
    )
    yield pieces(Message("Generator heat exchanger"), detail, 1, source.exchanger_kg, task="source")
    length, outer = 2 * math.ceil(design.loop.link.length_m), BORE_MM + 2 * loop.hose_wall_mm
    kg_m = hose.ring_kg_m(BORE_MM, loop.hose_wall_mm, hose.WALL_DENSITY)
    kg_m += hose.ring_kg_m(outer, loop.insulation_mm, loop.insulation_kg_m3)
    detail = Message("Bore {bore}, insulated as the outdoor hoses are", bore=u.BORE(BORE_MM))
    name = Message("Hose to the generator")
    yield Item(name, detail, length, u.METRE, length * kg_m, FOLDED, task="hose")


def _top_m(module: Module) -> float:
    """From the floor to the ridge, or to the ground above it."""
    mean_height = module.enclosed_m3 / math.prod(module.footprint)
    ridge = module.section.ridge if module.section else mean_height
    return ridge + (module.cover_m if module.applies("cover_m") else 0.0)


def _of_stoves(design: Design) -> Iterator[Item]:
    for name, heater in design.project.heaters.items():
        if heater.kind == "stove":
            count = sum(group.count for group in design.groups_of(name))
            detail = Message("Wood stove, {output}", output=u.KILOWATT(heater.output_w / 1e3))
            mass = heater.mass_kg
            yield pieces(
                titled(name), detail, count, mass, FOLDED, task="air_heater", heater_type=name
            )
    flue_m = sum(
        group.count * math.ceil(_top_m(module.module) + FLUE_OVER_ROOF_M)
        for module in design.modules
        for group in stoves(module)
    )
    detail = Message("With spark arresters; each ends above the ridge")
    yield Item(Message("Stove flue"), detail, flue_m, u.METRE, flue_m * STOVE_FLUE_KG_M, BULKY)
    for part, detail, mass in (
        (Message("Flue collar"), Message("Keeps the hot flue off the roof"), 2.0),
        (
            Message("Hearth plate"),
            Message("Fireproof, under the stove and in front of its door"),
            8.0,
        ),
        (Message("Stove guard"), Message("A steel rail all round, with heat shields"), 10.0),
        (Message("Fire blanket"), Message("Hung by the stove"), 0.5),
    ):
        yield pieces(part, detail, design.stove_count, mass, FOLDED)
    rooms = sum(bool(stoves(module)) for module in design.modules)
    yield pieces(Message("Smoke alarm"), Message("In each module with a stove"), rooms, 0.2)


def firewood_items(design: Design) -> Iterator[Item]:
    given, stored_kg = design.project.source, headline.wood_in_store(design).value
    detail = Message(
        "{rate} at the design point; days in store: {days}. Moisture at most {water}",
        rate=headline.wood_rate(design.wood_kg_day),
        days=u.PLAIN(given.fuel_days),
        water=u.PERCENT(100 * given.wood_water),
    )
    stacked = firewood.stacked_kg_m3(given.wood_water)
    yield Item(Message("Firewood"), detail, stored_kg, u.KILOGRAM, stored_kg, stacked)
