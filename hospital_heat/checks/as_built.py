"""Where a locked project's tables no longer describe what was built."""

import math
from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..layout.piping.model import HeaterStep, RunStep
from ..layout.placing import HeaterPosition
from ..problems import KeyPath
from ..project.as_built import BuiltBranch
from ..sizing.design import Design
from ..sizing.finding import Finding, names
from ..sizing.results import ModuleDesign

PLAY_M = 0.3
"""How far a heater can be shifted on the hoses that it has. Assumed."""
WEAK_PUMP, USELESS_PUMP = 0.8, 0.4
"""Its head over the head that is needed. Assumed."""
SAME_RETURN_K = 0.5


def lock_findings(design: Design) -> Iterator[Finding]:
    yield from _pump(design)
    yield from _return_temperature(design)
    yield from _sleeves(design)
    for module in design.modules if design.project.locked else ():
        here, subjects = ("modules", module.index), (module.title,)
        if module.module.built is None or any(g.group.fixed_count is None for g in module.heaters):
            text = Message(
                "The heaters shown are calculated, not those that were built. Install them, then "
                "lock the design again."
            )
            yield Finding("not-built", "warning", text, (*here, "heaters"), subjects)
        if module.module.built is None:
            continue
        typed, built = module.module.hose_m, design.site.runs[module.index].length_m
        if module.branch and typed and typed > built + PLAY_M:
            text = Message(
                "The results use the hose as built, {built} long, not the {typed} that you "
                "entered. Unlock the design to lay a longer one.",
                typed=u.METRE(typed),
                built=u.METRE(built),
            )
            yield Finding("not-built", "warning", text, (*here, "hose_m"), subjects)
        for path in _changed_hose_inputs(module, module.module.built):
            text = Message(
                "The results use the hoses as built, not the values you changed. Unlock the "
                "design to change the hoses."
            )
            yield Finding("not-built", "warning", text, (*here, *path), subjects)
        out = module.module.out_of_service
        known = {number for group in module.heaters for number in group.numbers}
        if idle := tuple(sorted(known.intersection(out))):
            text = Message("Out of service and bypassed: heater {numbers}.", numbers=names(idle))
            yield Finding("out-of-service", "note", text, (*here, "out_of_service"), subjects)
        if unknown := tuple(sorted(set(out) - known)):
            text = Message(
                "There is no heater {numbers} to take out of service.", numbers=names(unknown)
            )
            yield Finding("out-of-service", "warning", text, (*here, "out_of_service"), subjects)
        if loose := tuple(_unconnected_heaters(module)):
            text = Message(
                "No hose as built reaches heater {numbers}. Move it back, or unlock the design.",
                numbers=names(loose),
            )
            yield Finding("not-connected", "error", text, (*here, "heaters"), subjects)


def _pump(design: Design) -> Iterator[Finding]:
    """The balance takes each string's flow as set, which only a strong enough pump gives."""
    built, loop = design.project.built, design.loop
    if built is None or built.pump_head_kpa is None or not loop.flow_kg_s:
        return
    needed = loop.worst_branch_pa / 1e3 + design.project.source.pressure_loss_kpa
    if (share := built.pump_head_kpa / needed if needed else 1.0) < WEAK_PUMP:
        text = Message(
            "The pump gives {head}, but the set flows need {needed}, so the heaters give less "
            "heat than is shown. Fit a stronger pump, or unlock the design.",
            head=u.KILOPASCAL(built.pump_head_kpa),
            needed=u.KILOPASCAL(needed),
        )
        level = "error" if share < USELESS_PUMP else "warning"
        yield Finding("pump-too-weak", level, text, ("built", "pump_head_kpa"))


def _return_temperature(design: Design) -> Iterator[Finding]:
    """It only sizes the flows. One that was edited to what the built flows give is true."""
    built, typed = design.project.built, design.project.coolant.return_c
    reached = design.loop.return_c
    if built is None or built.return_c is None or reached is None:
        return
    if (
        not math.isclose(typed, built.return_c, abs_tol=0.05)
        and abs(typed - reached) > SAME_RETURN_K
    ):
        text = Message(
            "The results use the flows as built, which give a return of {reached}, not the "
            "{typed} that you entered. Unlock the design to change the flows.",
            typed=u.CELSIUS(typed),
            reached=u.CELSIUS(reached),
        )
        yield Finding("not-built", "warning", text, ("coolant", "return_c"))


def _sleeves(design: Design) -> Iterator[Finding]:
    if (typed := design.project.loop.indoor_insulation_mm) is None:
        return
    branches = (module.built for module in design.project.modules if module.built)
    fitted = {hose.sleeve_mm for branch in branches for hose in branch.hoses}
    if others := [mm for mm in fitted if not math.isclose(mm, typed, abs_tol=0.05)]:
        text = Message(
            "The results use the indoor sleeves as built, {built} thick, not the {typed} that "
            "you entered. Unlock the design to change them.",
            typed=u.MILLIMETRE(typed),
            built=u.MILLIMETRE(min(others)),
        )
        yield Finding("not-built", "warning", text, ("loop", "indoor_insulation_mm"))


def _changed_hose_inputs(module: ModuleDesign, built: BuiltBranch) -> Iterator[KeyPath]:
    is_routed = any(hose.route for hose in built.hoses)
    if is_routed and module.module.piping not in ("auto", built.piping):
        yield ("piping",)
    for at, group in enumerate(module.heaters):
        sizes = [len(s.heaters) for s in built.strings if set(s.heaters) & set(group.numbers)]
        if (series := group.group.series) and len(sizes) != math.ceil(sum(sizes) / series):
            yield "heaters", at, "series"


def _unconnected_heaters(module: ModuleDesign) -> Iterator[int]:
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
