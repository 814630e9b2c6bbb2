"""Whether a room, as it is entered and controlled, is fit for the people in it."""

from collections.abc import Iterator
from dataclasses import replace

from .. import units as u
from ..language import Message
from ..physics.constants import ZERO_CELSIUS
from ..project.catalogue import ROOM_USES
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign

# All of these are assumed.
UNDER_USE_K = 3.0
COOLEST_WARD_C, COOLEST_ROOM_C, WARMEST_C = 18.0, 15.0, 32.0
DANGEROUS_BELOW_C, DANGEROUS_ABOVE_C = 12.0, 40.0
FALL_WITHOUT_GAINS_K = 3.0
LEAST_RESERVE = 0.05
OVERSIZED = 5.0
IGNITING_C = 200.0


def use_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    yield from _overheating(module)
    if module.module.is_unheated:
        return
    yield from _set_point(module)
    yield from _door(design, module)
    yield from _fire(module)
    if not module.is_short:
        yield from _reserve(module)
        yield from _gains(module)
        yield from _oversized(module)


def _level(module: ModuleDesign, air_c: float) -> str:
    bearable = DANGEROUS_BELOW_C <= air_c <= DANGEROUS_ABOVE_C
    return "error" if module.module.holds_patients and not bearable else "warning"


def _is_occupied(module: ModuleDesign) -> bool:
    given = module.module
    return given.use != "general" or max(given.breathing, given.people, given.bed_count) > 0


def _set_point(module: ModuleDesign) -> Iterator[Finding]:
    given, least = module.module, COOLEST_ROOM_C
    if given.holds_patients:
        least = max(COOLEST_WARD_C, ROOM_USES[given.use].indoor_c - UNDER_USE_K)
    if _is_occupied(module) and not least <= given.indoor_c <= WARMEST_C:
        text = Message(
            "The set point is {indoor}, but the assumed range for this use is {least} to {most}. "
            "Change it, or have the medical staff agree to it.",
            indoor=u.CELSIUS(given.indoor_c),
            least=u.CELSIUS(least),
            most=u.CELSIUS(WARMEST_C),
        )
        path = ("modules", module.index, "indoor_c")
        yield Finding("set-point", _level(module, given.indoor_c), text, path)


def _overheating(module: ModuleDesign) -> Iterator[Finding]:
    if module.model.load > 0 or not module.module.total_gains_w or not _is_occupied(module):
        return
    if (air_c := module.controlled.air - ZERO_CELSIUS) > WARMEST_C:
        text = Message(
            "With every heater off, people and equipment heat the air to over {most}. Check "
            "their heat output, or increase the outdoor air.",
            most=u.CELSIUS(DANGEROUS_ABOVE_C if air_c > DANGEROUS_ABOVE_C else WARMEST_C),
        )
        path = ("modules", module.index, "gains_w")
        yield Finding("overheats", _level(module, float(air_c)), text, path)


def _door(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    """A neighbour's door may lead into it."""
    given = module.module
    rooms = (given, *(wall.other for wall in design.site.shared_walls[module.index]))
    if given.holds_patients and not any(o.kind == "door" for r in rooms for o in r.openings):
        text = Message(
            "The room has no door, so cold air from door openings is not included, and heaters "
            "or beds may block the real door. Enter the doors."
        )
        yield Finding("no-door", "warning", text, ("modules", module.index, "openings"))


def _fire(module: ModuleDesign) -> Iterator[Finding]:
    for group in module.heaters:
        has_own_checks = group.heater.kind == "stove"
        if group.count and (group.hottest_c or 0) > IGNITING_C and not has_own_checks:
            text = Message(
                '"{name}" reaches {face}. Above an assumed {limit}, a guard does not stop fabric '
                "and bedding from catching fire. Keep the maker's clearances, or use another "
                "heater.",
                name=group.type,
                face=u.WHOLE_CELSIUS(group.hottest_c or 0),
                limit=u.CELSIUS(IGNITING_C),
            )
            yield Finding("fire-risk", "warning", text, ("heaters", group.type, "casing_c"))


def _reserve(module: ModuleDesign) -> Iterator[Finding]:
    """A margin that is asked for and not met has findings of its own."""
    margin = module.margin
    if module.heaters_needed and max(margin, module.reserve) < LEAST_RESERVE:
        text = Message(
            "The heaters have a reserve of only {reserve}, which is less than the possible error "
            "of this calculation. Enter a margin of {least} or more.",
            reserve=u.PERCENT(round(100 * max(0.0, module.reserve), 1)),
            least=u.PERCENT(100 * LEAST_RESERVE),
        )
        yield Finding("no-margin", "warning", text, ("modules", module.index, "margin"))


def _gains(module: ModuleDesign) -> Iterator[Finding]:
    given, model = module.module, module.model
    if given.total_gains_w <= max(0.0, module.reserve) * module.load_w / 2:
        return  # the reserve covers them twice over
    empty = replace(model, room=replace(model.room, gains=0.0))
    air_c = empty.reached(module.fitting_counts, module.reached).air - ZERO_CELSIUS
    if air_c < given.indoor_c - FALL_WITHOUT_GAINS_K:
        text = Message(
            "The design relies on {gains} from people and equipment. Without them the air "
            "reaches only {air}. Enter only the people and equipment that are always there.",
            gains=u.KILOWATT(given.total_gains_w / 1e3),
            air=u.WHOLE_CELSIUS(air_c),
        )
        key = "gains_w" if 2 * given.gains_w >= given.total_gains_w else "people"
        yield Finding("relies-on-gains", "warning", text, ("modules", module.index, key))


def _oversized(module: ModuleDesign) -> Iterator[Finding]:
    loss_w = module.load_w + module.module.total_gains_w
    for index, group in enumerate(module.heaters):
        if group.count and 0 < OVERSIZED * loss_w < group.output_w:
            text = Message(
                'One "{name}" gives {output}, more than {times} times the room\'s heat loss of '
                "{loss}. It will overheat the room in short bursts. Use a smaller heater, or "
                "check that it can be turned down that far.",
                name=group.type,
                output=u.KILOWATT(group.output_w / 1e3),
                times=u.PLAIN(OVERSIZED),
                loss=u.KILOWATT(loss_w / 1e3),
            )
            path = ("modules", module.index, "heaters", index, "type")
            yield Finding("heater-oversized", "warning", text, path)
