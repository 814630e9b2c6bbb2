"""Heaters, with their mountings, guards, controls and repair kits."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from ... import units as u
from ...language import Message
from ..design import Design
from ..results import HeaterDesign
from .items import BULKY, FOLDED, Item, pieces, titled

SPARE_SHARE = 0.05
PANELS_PER_REPAIR_KIT = 50


def heater_items(design: Design) -> Iterator[Item]:
    panels = 0
    for name, heater in design.project.heaters.items():
        groups = [group for group in design.groups_of(name) if group.count]
        if groups and heater.kind in ("film", "rated"):
            yield from _of_type(design, name, groups)
            yield from _fittings(design, name, groups)
            panels += sum(group.count for group in groups if group.film)
    kit = Message("PVC patches, adhesive, pinch clamps and plugs")
    yield pieces(Message("Panel repair kit"), kit, math.ceil(panels / PANELS_PER_REPAIR_KIT), 1.5)


def _of_type(design: Design, name: str, groups: Sequence[HeaterDesign]) -> Iterator[Item]:
    heater, count = groups[0].heater, sum(group.count for group in groups)
    if channel := groups[0].channel:
        each, packed = channel.build.film_volume * design.project.limits.film_kg_m3, FOLDED
        detail = Message(
            "PVC panel {size}, film {film}, pitch {pitch}, passes {passes}, with a vent",
            size=_size(groups[0]),
            film=u.MILLIMETRE(heater.film_mm),
            pitch=u.MILLIMETRE(channel.pitch_mm),
            passes=channel.passes,
        )
    else:
        each, packed = heater.mass_kg, BULKY
        detail = Message("Heater rated at {output}", output=u.WATT(heater.output_w))
    yield pieces(titled(name), detail, count, each, packed, task="heater", heater_type=name)
    spare = Message("Spare: {name}", name=name)
    yield pieces(spare, detail, math.ceil(SPARE_SHARE * count), each, packed, heater_type=name)
    if not heater.on_loop:
        control = Message(
            "For {name}; switches {output}, with an overheat cut-out",
            name=name,
            output=u.WATT(heater.output_w),
        )
        yield pieces(Message("Room thermostat"), control, count, 0.3)


def _size(group: HeaterDesign) -> Message:
    length, height = u.METRE(group.heater.length_m), u.METRE(group.heater.height_m)
    return Message("{length} × {height}", length=length, height=height)


def _fittings(design: Design, name: str, groups: Sequence[HeaterDesign]) -> Iterator[Item]:
    heater, loop = groups[0].heater, design.project.loop
    fits = Message("For {name}, {size}", name=name, size=_size(groups[0]))
    area = heater.length_m * heater.height_m
    mounts = Counter[str]()
    for group in groups:
        mounts[group.group.mount] += group.count
    yield pieces(Message("Set of wall ties"), fits, mounts["wall"], 0.06 * heater.length_m)
    yield pieces(
        Message("Set of cords, or a stand"), fits, mounts["free"], 0.4 + 0.6 * area, FOLDED
    )
    foiled = sum(g.count for g in groups if g.film and g.group.foil and g.group.mount != "free")
    yield pieces(
        Message("Foil backing"), fits, foiled, area * loop.foil_kg_m2, BULKY, task="fitting"
    )
    framed = sum(group.count for group in groups if group.needs_battens)
    battens = 2 * (heater.length_m + heater.height_m) * loop.batten_kg_m
    yield pieces(Message("Frame of battens"), fits, framed, battens, task="fitting")
    guards = sum(
        group.count * (2 if group.group.mount == "free" else 1)
        for group in groups
        if group.group.guard or (group.hottest_c or 0) > design.project.limits.touch_c
    )
    yield pieces(
        Message("Open guard, one per side"),
        Message(
            "{fits}; matt painted wire mesh, at least {open} open", fits=fits, open=u.PERCENT(85)
        ),
        guards,
        area * loop.guard_kg_m2,
        BULKY,
        task="fitting",
    )
