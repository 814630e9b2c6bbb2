"""Where no design holds: which demand stands in the way of the nearest one, and by how much."""

import math
from collections.abc import Iterator

from ... import units as u
from ...language import Message
from ...sizing.finding import Finding
from .finish import Finished


def obstacles_of(nearest: Finished) -> Iterator[Finding]:
    design, risk = nearest.design, nearest.risk
    errors = [finding for finding in design.findings if finding.level == "error"]
    yield from errors
    if risk.is_enough or errors:
        return
    text = Message(
        "The best that the allowed changes give is a chance of {chance}; {wanted} is wanted.",
        chance=u.PERCENT(math.floor(100 * risk.chance)),
        wanted=u.PERCENT(100 * risk.wanted_chance),
    )
    if weakest := risk.weakest:
        text = Message(
            "{text} One night in ten, {module} is below {air}, against its {indoor}.",
            text=text,
            module=weakest.title,
            air=u.CELSIUS(weakest.air_c_10),
            indoor=u.CELSIUS(design.modules[weakest.index].module.indoor_c),
        )
    yield Finding("chance-short", "error", text, ("uncertainty", "wanted_chance"))
