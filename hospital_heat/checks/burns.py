"""Whether a heater of any kind can burn someone."""

import math
from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..physics.constants import ZERO_CELSIUS
from ..sizing.design import Design
from ..sizing.finding import Finding, HeaterCount, rounded_celsius
from ..sizing.results import HeaterDesign, ModuleDesign
from .what_if import demand_once, fits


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
                    'The surface temperature of "{name}" is not known, and the limit for '
                    "touching is {limit}. Enter its hottest surface from the maker's data, or "
                    "fit guards.",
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
        "face": rounded_celsius(max(group.hottest_c or 0 for _, group in worst), limit),
        "limit": u.CELSIUS(limit),
        "cooler": _lower_supply_advice(design, module, [group for _, group in hot], safe_c),
    }
    if underfoot:
        level = "error"
        text = Message(
            "Unguarded panels on the floor reach {face}, and the limit for touching is {limit}. "
            "People can step or fall on them. Fit guards, or mount the panels on the walls. "
            "{cooler}",
            **values,
        )
    elif bare:
        level = "warning"
        text = Message(
            "Heater surfaces reach {face}, and the limit for touching is {limit}. Fit guards. "
            "{cooler}",
            **values,
        )
    else:
        level = "note"
        text = Message(
            "Heater surfaces reach {face}, and the limit for touching is {limit}, so the guards "
            "must stay on. {cooler}",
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
        return Message("A lower supply temperature would need more heaters.")
    feed, indoor, count = module.model.feed, module.thermostat_c, None
    if indoor < safe < feed.supply_c:
        # At the same flow, the liquid cools in step with its excess over the air.
        # It is rounded down, since more cooling would take more heaters than are counted.
        drop = max(1.0, math.floor(feed.drop_k * (safe - indoor) / (feed.supply_c - indoor)))
        count = demand_once(module, ("supply", safe), module.model.supplied_at(safe)).wanted
    if count is None:
        return Message("A supply temperature that is safe to touch cannot heat this room.")
    if not fits(design, module, count):
        return Message(
            "At a supply temperature that is safe to touch, the room needs {count}, which is "
            "more than will fit.",
            count=HeaterCount(count),
        )
    return Message(
        "With supply and return at {supply} / {back} they would be safe, and the room would need "
        "{count}.",
        supply=u.CELSIUS(safe),
        back=u.CELSIUS(safe - drop),
        count=HeaterCount(count),
    )
