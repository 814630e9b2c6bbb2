"""Air heaters with their ducts, and the ventilation fans."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from ... import units as u
from ...language import Message
from ...layout.ducts import duct_lengths
from ..design import Design
from ..ducts import ducts_of
from ..finding import names
from ..off_loop import air_heater_units, air_heaters, fan_l_s
from ..theatre_air import mixed_air_l_s, outdoor_air_l_s
from .items import BULKY, FOLDED, FUELLED_ENGINE, Item, pieces, power_supplies, titled

DUCT_INDOORS_M = 2.0
DUCT_KG_M_MM = 0.006
EXHAUST_KG_ROOT_KW = 1.0
TANK_KG, TANK_KG_L = 1.5, 0.1
FAN_KG, FAN_KG_L_S = 2.0, 0.03
FILTER_UNIT_KG, FILTER_UNIT_KG_L_S = 15.0, 0.08
FANS_L_S = (100, 250, 500, 1000, 2000)
CO2_ALARM_KG = 0.3


def air_items(design: Design) -> Iterator[Item]:
    source = design.project.source
    units = Counter(
        m.heaters[at].type for m in design.modules for at in air_heater_units(source, m)
    )
    for name, count in units.items():
        yield from _of_type(design, name, count)
    heated = sum(bool(air_heaters(module)) for module in design.modules)
    detail = Message("With its cable; switches the air heaters of one module")
    yield pieces(Message("Room thermostat"), detail, heated, 0.5)
    yield from _fans(design)
    yield from _theatre_units(design)
    yield from _under_ground(design)


def _fans(design: Design) -> Iterator[Item]:
    """Each is turned down to its module's flow, since any more would chill the room."""
    settings: dict[int, list[Message]] = defaultdict(list)
    for module in design.modules:
        if not module.module.has_filtered_air and (flow := math.ceil(fan_l_s(module) - 1e-9)):
            settings[_fan_size(flow)].append(
                Message("{flow} in {name}", flow=u.LITRE_PER_SECOND(flow), name=module.title)
            )
    for size, each in sorted(settings.items()):
        detail = Message(
            "For {flow} of outdoor air, with a speed control and a sleeve. Set to {settings}",
            flow=u.LITRE_PER_SECOND(size),
            settings=names(tuple(each)),
        )
        mass = FAN_KG + FAN_KG_L_S * size
        yield pieces(
            Message("Ventilation fan"), detail, len(each), mass, BULKY, task="fan", size=size
        )


def _under_ground(design: Design) -> Iterator[Item]:
    """With no leaks to rely on, a stopped fan must be noticed and replaced at once."""
    flows = [(m, outdoor_air_l_s(m)) for m in design.modules if m.module.is_under_ground]
    for size, count in sorted(Counter(_fan_size(flow) for _, flow in flows if flow).items()):
        detail = Message(
            "For {flow}, fitted beside the working fan of each module under ground",
            flow=u.LITRE_PER_SECOND(size),
        )
        mass = FAN_KG + FAN_KG_L_S * size
        yield pieces(Message("Standby fan"), detail, count, mass, BULKY, task="fan", size=size)
    detail = Message("With a battery, in each module under ground")
    yield pieces(Message("Carbon dioxide alarm"), detail, len(flows), CO2_ALARM_KG)


def _fan_size(flow_l_s: float) -> int:
    flow = math.ceil(flow_l_s - 1e-9)
    return next((each for each in FANS_L_S if each >= flow), flow)


def _theatre_units(design: Design) -> Iterator[Item]:
    for module in design.modules:
        if mixed := math.ceil(mixed_air_l_s(module)):
            detail = Message(
                "For {name}: fan, coarse and HEPA filters for {mixed}, and a mixing box. Set the "
                "outdoor air to {outdoor}; the rest is recirculated",
                name=module.title,
                mixed=u.LITRE_PER_SECOND(mixed),
                outdoor=u.LITRE_PER_SECOND(math.ceil(outdoor_air_l_s(module) - 1e-9)),
            )
            mass, name = FILTER_UNIT_KG + FILTER_UNIT_KG_L_S * mixed, Message("Theatre air unit")
            yield pieces(name, detail, 1, mass, BULKY, task="fan", size=mixed)


def _of_type(design: Design, name: str, count: int) -> Iterator[Item]:
    heater, groups = design.project.heaters[name], design.groups_of(name)
    detail = Message(
        "Indirect air heater, {output} on site, with an overheat cut-out",
        output=u.KILOWATT(groups[0].drawn_w / 1e3),
    )
    if standby := count - sum(group.count for group in groups):
        detail = Message("{detail}; on standby: {count}", detail=detail, count=standby)
    yield pieces(
        titled(name),
        detail,
        count,
        heater.mass_kg,
        FOLDED,
        FUELLED_ENGINE,
        task="air_heater",
        heater_type=name,
    )
    yield power_supplies(name, count, heater.output_w, heater.fan_w)

    size = math.sqrt(heater.output_w / 1e3)
    ducts = ducts_of(heater, design.project.limits)
    bore = round(1e3 * ducts.bore)
    lengths = [
        max(ducts.length, length)
        for (index, at), drawn in duct_lengths(
            design.air_heater_plant, design.site.footprints
        ).items()
        if design.modules[index].heaters[at].type == name
        for length in drawn
    ]
    lengths += [ducts.length] * (count - len(lengths))  # those with no place on the plan
    metres = 2 * sum(math.ceil(length + DUCT_INDOORS_M) for length in lengths)
    detail = Message(
        "For {name}: supply and return, about {bore}, with {insulation} of insulation",
        name=name,
        bore=u.BORE(bore),
        insulation=u.MILLIMETRE(heater.duct_insulation_mm),
    )
    yield Item(
        Message("Air duct"), detail, metres, u.METRE, metres * bore * DUCT_KG_M_MM, BULKY, size=bore
    )
    detail = Message("For {name}, with rain cap; ends clear of every air intake", name=name)
    yield pieces(Message("Exhaust pipe"), detail, count, EXHAUST_KG_ROOT_KW * size, BULKY)
    detail = Message("For {name}, with its fuel line and a drip tray", name=name)
    yield pieces(
        Message("Day tank"), detail, count, TANK_KG + TANK_KG_L * 24 * heater.full_fuel_l_h, BULKY
    )
    detail = Message("For {name}: igniter, nozzle and fuel filter", name=name)
    yield pieces(Message("Burner service kit"), detail, 1, 1.0)
