"""Whether a heater of any kind can burn someone."""

import math
from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..physics.constants import ZERO_CELSIUS
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import HeaterDesign, ModuleDesign
from .what_if import demand_if, fits


def burn_findings(design: Design, module: ModuleDesign, safe_c: float) -> Iterator[Finding]:
    """`safe_c` is the design's `safe_supply_c`."""
    limit, here = design.project.limits.touch_c, ("modules", module.index, "heaters")
    hot = []
    for index, group in enumerate(module.heaters):
        if not group.count or group.heater.kind == "stove":  # which always gets its guard
            continue
        if group.hottest_c is None:
            if group.heater.electric and not group.group.guard:
                text = Message(
                    'How hot "{name}" gets is not known, and {limit} is safe to touch. '
                    "Enter its hottest surface from the maker's data, or fit guards.",
                    name=group.type,
                    limit=u.CELSIUS(limit),
                )
                yield Finding("hot-surface", "warning", text, ("heaters", group.type, "casing_c"))
        elif group.hottest_c > limit:
            hot.append((index, group))
    if not hot:
        return
    bare = [(index, group) for index, group in hot if not group.group.guard]
    underfoot = [(i, group) for i, group in bare if group.film and group.group.mount == "floor"]
    worst = underfoot or bare or hot
    values = {
        "face": u.CELSIUS(max(group.hottest_c or 0 for _, group in worst)),
        "limit": u.CELSIUS(limit),
        "cooler": _lower_supply_advice(design, module, [group for _, group in hot], safe_c),
    }
    if underfoot:
        level = "error"
        text = Message(
            "Bare panels on the floor reach {face}, over the {limit} that is safe to touch, "
            "and people step and fall on them. Guard them, or put them on the walls. {cooler}",
            **values,
        )
    elif bare:
        level = "warning"
        text = Message(
            "Faces reach {face}, over the {limit} that is safe to touch. Fit guards. {cooler}",
            **values,
        )
    else:
        level = "note"
        text = Message(
            "Faces reach {face}, over the {limit} that is safe to touch, "
            "so the guards must stay on. {cooler}",
            **values,
        )
    yield Finding("hot-surface", level, text, (*here, worst[0][0], "guard"))


def safe_supply_c(design: Design) -> float:
    """The warmest supply, in whole degrees, at which no heater on the loop burns."""
    limit, safe = design.project.limits.touch_c, design.project.coolant.supply_c
    for module in design.modules:
        for group in module.heaters:
            if group.count and _follows_liquid(group) and (group.hottest_c or 0) > limit:
                touch = limit + ZERO_CELSIUS
                liquid = group.emission.liquid_for(touch) if group.film else touch
                safe = min(safe, liquid - ZERO_CELSIUS)
    return math.floor(safe + 1e-9)


def _follows_liquid(group: HeaterDesign) -> bool:
    return group.heater.is_film or (group.heater.on_loop and group.heater.casing_c is None)


def _lower_supply_advice(
    design: Design, module: ModuleDesign, hot: list[HeaterDesign], safe: float
) -> Message:
    """A cooler supply, as advice only where its heaters fit."""
    if not all(map(_follows_liquid, hot)):
        return Message("Only another type of heater would be cooler.")
    if not all(group.film or group.heater.rated_excess_k for group in hot):
        return Message("A cooler supply would take more heaters.")
    feed, indoor, count = module.model.feed, module.thermostat_c, None
    if indoor < safe < feed.supply_c:
        # At the same flow, the liquid cools in step with its excess over the air.
        # It is rounded down, since more cooling would take more heaters than are counted.
        drop = max(1.0, math.floor(feed.drop_k * (safe - indoor) / (feed.supply_c - indoor)))
        count = demand_if(module, module.model.supplied_at(safe)).wanted
    if count is None:
        return Message("No supply that is safe to touch would heat the room.")
    if not fits(design, module, count):
        return Message(
            "A supply that is safe to touch takes {count} heaters, which is more than will fit.",
            count=count,
        )
    return Message(
        "At {supply} / {back} they would be safe. Heaters needed then: {count}.",
        supply=u.CELSIUS(safe),
        back=u.CELSIUS(safe - drop),
        count=count,
    )
