"""Protection against bursts, dry running, exhaust and fire."""

import math
from collections.abc import Iterator

from ... import units as u
from ...language import Message
from ..design import Design
from .items import BULKY, FIRE_EXTINGUISHER, Item, pieces
from .plant import pump_set_kg

FLUE_KG_ROOT_KW = 1.7
"""A flue's bore scales with the root of the input."""


def safety_items(design: Design) -> Iterator[Item]:
    if design.loop.flow_kg_s:
        yield from _of_loop(design)
    if design.burns_fuel:
        yield from _of_burners(design)


def _of_loop(design: Design) -> Iterator[Item]:
    loop = design.loop
    setting = Message("Set to {value}", value=u.KILOPASCAL(loop.pressures.relief))
    yield pieces(Message("Relief valve"), setting, 1, pump_set_kg(design)[2])
    below = Message("Open, below the relief valve, with a short discharge hose")
    yield pieces(Message("Catch can"), below, 1, 2.0, BULKY)
    setting = Message("Set to {value}", value=u.CELSIUS(loop.high_limit_c))
    units = max(1, loop.source.units + loop.source.spare_units)
    yield pieces(Message("High-limit thermostat"), setting, units, 0.3)
    stops = Message("In the tank; stops source and pump, and sounds an alarm")
    yield pieces(Message("Low-level cut-out"), stops, 1, 0.5)


def _of_burners(design: Design) -> Iterator[Item]:
    source, modules = design.loop.source, len(design.modules)
    boilers = source.units + source.spare_units if design.project.source.burns else 0
    flue = Message("With rain cap, spark arrester and stays; ends above the nearest roof")
    each = FLUE_KG_ROOT_KW * math.sqrt(design.project.source.unit_input_kw)
    yield pieces(Message("Flue"), flue, boilers, each, BULKY)
    generators = source.generators + source.spare_generators
    away = Message("Leads the generator's exhaust away from the modules")
    yield pieces(
        Message("Exhaust extension"),
        away,
        generators,
        2.0 * math.sqrt(source.packed_generator_kva),
        BULKY,
    )
    where = Message("With batteries; one in each module, and a spare")
    yield pieces(Message("Carbon monoxide alarm"), where, modules + 1, 0.25)
    where = Message(
        "{size} of powder; one in each module, by the burners and by the fuel", size=u.KILOGRAM(6)
    )
    yield pieces(Message("Fire extinguisher"), where, modules + 2, 9.5, dangerous=FIRE_EXTINGUISHER)
