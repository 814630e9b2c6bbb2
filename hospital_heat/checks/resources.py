"""Whether the team can carry, supply and rig the design, and whether a crew would build it."""

import math
from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..project.kinds import choice_key
from ..project.module import Module
from ..project.resources import LIMIT_KEYS
from ..sizing.design import Design
from ..sizing.finding import Finding, names
from ..sizing.packing import PackingList, packing_list
from ..sizing.resources import uses_of

# All assumed.
MOST_BOILERS = 4
MOST_LOOP_L = 2000.0
AIR_HEATERS_TO_A_TENT, LARGEST_TENT_M2 = 2, 100.0


def most_air_heaters(module: Module) -> int:
    """At work in one module. A hall counts as several tents."""
    return AIR_HEATERS_TO_A_TENT * math.ceil(math.prod(module.footprint) / LARGEST_TENT_M2)


def resource_findings(design: Design) -> Iterator[Finding]:
    yield from _buildable(design)
    given = design.project.resources
    if given.items or any(getattr(given, key) is not None for key in LIMIT_KEYS):
        packing = packing_list(design)
        yield from _over_limits(design, packing)
        yield from _unused_entries(packing)


def _over_limits(design: Design, packing: PackingList) -> Iterator[Finding]:
    for use in uses_of(design, packing):
        if use.limit is not None and use.excess:
            text = Message(
                "The design needs {need}, which is {excess} over your limit of {limit}. Raise "
                "the limit, or look at the proposals.",
                need=use.needed,
                excess=use.amount(use.excess),
                limit=use.amount(use.limit),
            )
            yield Finding("over-limit", "warning", text, ("resources", use.key), (use.label,))


def _unused_entries(packing: PackingList) -> Iterator[Finding]:
    codes = {code for item in packing.items for code in (item.code, item.family)}
    heaters = {item.family for item in packing.items if item.heater_type}
    unused = [
        (at, entry.code)
        for at, entry in enumerate(packing.resources.items)
        if (code := choice_key(entry.code)) not in codes or (entry.have and code in heaters)
    ]
    if unused:
        text = Message(
            "These entries match no line of the packing list: {codes}. Check their codes. Enter "
            "the heaters that you own as the stock of their type.",
            codes=names(tuple(code for _, code in unused)),
        )
        yield Finding("unused-item", "note", text, ("resources", "items", unused[0][0], "code"))


def _buildable(design: Design) -> Iterator[Finding]:
    loop = design.loop
    if loop.fill_l > MOST_LOOP_L:
        text = Message(
            "The loop contains {fill}, and the assumed limit is {most}. It is slow to fill and "
            "vent, and one burst hose stops the heat in every room. Split the site into projects "
            "with one loop each, or heat some rooms with air heaters.",
            fill=u.LITRE(loop.fill_l),
            most=u.LITRE(MOST_LOOP_L),
        )
        yield Finding("large-loop", "warning", text, ("source", "kind"))
    if loop.source.units > MOST_BOILERS:
        text = Message(
            "The source has {count} working units, and the practical limit is {most}. Choose a "
            "larger unit.",
            count=loop.source.units,
            most=MOST_BOILERS,
        )
        level = "warning" if design.project.source.burns else "note"
        yield Finding("many-boilers", level, text, ("source", "unit_input_kw"))
