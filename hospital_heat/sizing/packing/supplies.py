"""The loop's liquid and the fuel."""

import math
from collections.abc import Iterator

from ... import units as u
from ...language import Message
from ...physics import coolant
from ...project.site import FLUIDS
from ...project.ten_year_cold import ten_year_cold
from .. import headline
from ..design import Design
from ..loop import glycol_for
from .items import BULKY, CANNED, DIESEL, Item, pieces

MAKE_UP_SHARE, LEAST_MAKE_UP_L = 0.2, 10
DIESEL_KG_L = 0.84
CAN_L, CAN_KG, DRUM_L, DRUM_KG = 20, 4.0, 200, 20.0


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
        task="fill",
    )
    water_kg = loop.liquid_kg - glycol_kg
    shrinks = Message("Mixing shrinks the volume a little") if glycol_kg else ""
    yield Item(
        Message("Water"), shrinks, math.ceil(water_kg), u.LITRE, water_kg, CANNED, task="fill"
    )
    if loop.fill_l:
        litres = max(LEAST_MAKE_UP_L, math.ceil(MAKE_UP_SHARE * loop.fill_l))
        detail = Message("Ready mixed as in the loop, for leaks and venting")
        mass = litres * loop.liquid_kg / loop.fill_l
        yield Item(Message("Make-up liquid"), detail, litres, u.LITRE, mass, CANNED)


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
    """Diesel that gels stops every burner, so its grade is for the rare night."""
    litres, rare = _stored_l(design), ten_year_cold(design.project.climate)
    detail = Message(
        "{rate} at the design point; days in store: {days}. Of a grade that flows at {cold}",
        rate=headline.fuel_a_day(design),
        days=u.PLAIN(design.project.source.fuel_days),
        cold=u.CELSIUS(min(design.loop.site_cold_c, rare.outdoor_c if rare else math.inf)),
    )
    yield Item(Message("Diesel"), detail, litres, u.LITRE, litres * DIESEL_KG_L, CANNED, DIESEL)


def _stored_l(design: Design) -> float:
    return headline.fuel_in_store(design).value
