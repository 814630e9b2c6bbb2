"""Where a locked project's tables no longer describe what was built."""

import math
from collections.abc import Iterator

from ..language import Message
from ..layout.piping.model import HeaterStep, RunStep
from ..layout.placing import HeaterPosition
from ..sizing.design import Design
from ..sizing.finding import Finding, names
from ..sizing.results import ModuleDesign

PLAY_M = 0.3
"""How far a heater can be shifted on the hoses that it has. Assumed."""


def lock_findings(design: Design) -> Iterator[Finding]:
    for module in design.modules if design.project.locked else ():
        here, subjects = ("modules", module.index), (module.title,)
        if module.module.built is None or any(g.group.fixed_count is None for g in module.heaters):
            text = Message(
                "Its heaters are sized, and not those that were built. Build them, and lock again."
            )
            yield Finding("not-built", "warning", text, (*here, "heaters"), subjects)
        if module.module.built is None:
            continue
        out = module.module.out_of_service
        known = {number for group in module.heaters for number in group.numbers}
        if idle := tuple(sorted(known.intersection(out))):
            text = Message(
                "Out of service, and bridged: heater {numbers}.", numbers=names(idle, 12)
            )
            yield Finding("out-of-service", "note", text, (*here, "out_of_service"), subjects)
        if unknown := tuple(sorted(set(out) - known)):
            text = Message(
                "There is no heater {numbers} to take out of service.", numbers=names(unknown)
            )
            yield Finding("out-of-service", "warning", text, (*here, "out_of_service"), subjects)
        if loose := tuple(_unreached(module)):
            text = Message(
                "No built hose reaches heater {numbers}. Put it back, or unlock the design.",
                numbers=names(loose, 12),
            )
            yield Finding("not-connected", "error", text, (*here, "heaters"), subjects)


def _unreached(module: ModuleDesign) -> Iterator[int]:
    """Heaters that were added or moved since."""
    built, inlets = module.module.built, {}
    strung = {number for string in built.strings for number in string.heaters} if built else set()
    for string in module.branch.piping.strings if module.branch else ():
        for hose, heater in zip(string.path, string.path[1:], strict=False):
            if module.branch and isinstance(hose, RunStep) and isinstance(heater, HeaterStep):
                inlets[heater.number] = module.branch.piping.runs[hose.run].points[-1:]
    for group in module.heaters:
        if group.heater.on_loop:
            yield from (number for number in group.numbers if number not in strung)
            for position in group.positions:
                if any(_away_m(position, *end) > PLAY_M for end in inlets.get(position.number, ())):
                    yield position.number


def _away_m(position: HeaterPosition, x: float, y: float, height: float) -> float:
    plan, lean = (
        position.plan,
        (position.top_m - position.bottom_m)
        * math.tan(math.radians(min(60.0, position.tilt_deg)))
        / 2,
    )
    along, across = max(0.0, plan.left - x, x - plan.right), max(0.0, plan.bottom - y, y - plan.top)
    up = max(0.0, position.bottom_m - height, height - position.top_m)
    return math.hypot(max(0.0, math.hypot(along, across) - lean), up)
