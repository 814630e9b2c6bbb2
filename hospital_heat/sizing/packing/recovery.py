"""Heat recovery from exhaust air: the exchanger, and what it needs beside the supply fan."""

import math
from collections.abc import Iterator

from ... import units as u
from ...balance.economizer import FILM_M, economizer_of, recovered_air_m3_s
from ...language import Message
from ..design import Design
from .air import FAN_KG, FAN_KG_L_S
from .items import BULKY, Item, pieces

# All assumed.
CASING_KG_M2 = 3.0
BOUGHT_KG, BOUGHT_KG_L_S = 8.0, 0.25


def recovery_items(design: Design) -> Iterator[Item]:
    fitted = [each for each in design.modules if recovered_air_m3_s(each.module)]
    for module in fitted:
        l_s = math.ceil(1e3 * recovered_air_m3_s(module.module) - 1e-9)
        duty = Message("{flow} in {name}", flow=u.LITRE_PER_SECOND(l_s), name=module.title)
        if film := economizer_of(module.module):
            width, height = film.face_m
            name, mass = Message("Film economizer"), 2 * (width + height) * film.length_m
            mass = CASING_KG_M2 * mass + film.film_m2 * FILM_M * design.project.limits.film_kg_m3
            detail = Message(
                "{duty}; sections in its casing: {count}", duty=duty, count=film.sections
            )
        else:
            name, mass = Message("Heat recovery unit"), BOUGHT_KG + BOUGHT_KG_L_S * l_s
            share = u.PERCENT(100 * float(module.model.room.outdoor_air.recovery))
            detail = Message("{duty}; recovers {share} or more", duty=duty, share=share)
        yield pieces(name, detail, 1, mass, BULKY, task="fan", size=l_s)
        fan_kg = FAN_KG + FAN_KG_L_S * l_s
        yield pieces(Message("Exhaust fan"), duty, 1, fan_kg, BULKY, task="fan", size=l_s)
    detail = Message("A bypass damper with an exhaust thermostat, and a condensate drain")
    yield pieces(Message("Frost protection"), detail, len(fitted), 2.0)
