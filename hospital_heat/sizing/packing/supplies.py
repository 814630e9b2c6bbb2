"""The loop's liquid, the fuel, and the shelters' fabric."""

import math
from collections import defaultdict
from collections.abc import Iterator

from ... import units as u
from ...language import Message
from ...physics import coolant
from ...project.fittings import OPENINGS
from ...project.site import FLUIDS
from .. import headline
from ..design import Design
from ..loop import glycol_for
from .items import BULKY, CANNED, DIESEL, PIECES, Item, pieces

MAKE_UP_SHARE, LEAST_MAKE_UP_L = 0.2, 10
DIESEL_KG_L = 0.84
CAN_L, CAN_KG, DRUM_L, DRUM_KG = 20, 4.0, 200, 20.0
SKIN_KG_M2, INSULATION_KG_M2 = 0.7, 1.2
"""The second is for each m²·K/W."""
BARE_FILM_M2K_W, VESTIBULE_KG = 0.01, 15.0


def liquid_items(design: Design) -> Iterator[Item]:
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
        CANNED,
    )
    water_kg = loop.liquid_kg - glycol_kg
    shrinks = Message("Mixing shrinks the volume a little") if glycol_kg else ""
    yield Item(Message("Water"), shrinks, math.ceil(water_kg), u.LITRE, water_kg, CANNED)
    if loop.fill_l:
        litres = max(LEAST_MAKE_UP_L, math.ceil(MAKE_UP_SHARE * loop.fill_l))
        detail = Message("Ready mixed as in the loop, for leaks and venting")
        mass = litres * loop.liquid_kg / loop.fill_l
        yield Item(Message("Make-up liquid"), detail, litres, u.LITRE, mass, CANNED)


def shelter_items(design: Design) -> Iterator[Item]:
    """The count holds only if the shelters are insulated as designed."""
    areas: dict[tuple[Message, Message, float], float] = defaultdict(float)
    for module in (each.module for each in design.modules if each.model.room.surfaces):
        walls = (Message("Walls and roof"), module.envelope_name, module.envelope_resistance)
        areas[walls] += module.gross_wall_m2 + module.roof_m2
        floor = (Message("Floor"), module.floor_name, module.floor_resistance)
        areas[floor] += math.prod(module.footprint)
    for (part, name, resistance), area in areas.items():
        detail = Message(
            "{fabric}: {resistance} or more", fabric=name, resistance=u.RESISTANCE(resistance)
        )
        mass = area * (SKIN_KG_M2 + INSULATION_KG_M2 * resistance)
        yield Item(part, detail, math.ceil(area - 1e-9), u.SQUARE_METRE, mass, BULKY)
    yield from _opening_items(design)


def _opening_items(design: Design) -> Iterator[Item]:
    areas: dict[tuple[str, float], list[float]] = defaultdict(list)
    vestibules = 0
    for module in (each.module for each in design.modules if each.model.room.surfaces):
        for opening in module.openings:
            area = opening.width_m * opening.height_m
            areas[opening.kind, opening.resistance_m2k_w] += [area] * opening.count
            vestibules += opening.count * (opening.kind == "door" and opening.vestibule)
    for (kind, resistance), each in sorted(areas.items()):
        if resistance > BARE_FILM_M2K_W:
            detail = Message("{resistance} or more", resistance=u.RESISTANCE(resistance))
            mass = sum(each) * (SKIN_KG_M2 + INSULATION_KG_M2 * resistance)
            yield Item(Message(OPENINGS[kind]), detail, len(each), PIECES, mass, BULKY)
    detail = Message("With a second door, to keep the cold air out")
    yield pieces(Message("Vestibule"), detail, vestibules, VESTIBULE_KG, BULKY)


def fuel_store_items(design: Design) -> Iterator[Item]:
    if not (litres := _stored_l(design)):
        return
    name, size, each = (Message("Fuel can"), CAN_L, CAN_KG)
    if litres > DRUM_L:
        name, size, each = (Message("Fuel drum"), DRUM_L, DRUM_KG)
    detail = Message("{volume}, steel", volume=u.LITRE(size))
    yield pieces(name, detail, math.ceil(litres / size), each, each / (size * DIESEL_KG_L / CANNED))
    kit = Message("Spill tray, absorbent, hand pump and filter funnel")
    yield pieces(Message("Refuelling kit"), kit, 1, 12.0, BULKY)


def fuel_items(design: Design) -> Iterator[Item]:
    litres = _stored_l(design)
    detail = Message(
        "{rate} at the design point; days in store: {days}. Of a grade that flows at {cold}",
        rate=headline.fuel_a_day(design),
        days=u.PLAIN(design.project.source.fuel_days),
        cold=u.CELSIUS(design.loop.site_cold_c),
    )
    yield Item(Message("Diesel"), detail, litres, u.LITRE, litres * DIESEL_KG_L, CANNED, DIESEL)


def _stored_l(design: Design) -> float:
    return headline.fuel_in_store(design).value
