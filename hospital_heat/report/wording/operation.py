"""A night's setting and its failures in words, for the command, the window and the card."""

import math
from collections.abc import Sequence

from ... import units as u
from ...language import _
from ...sizing.design import Design
from ...sizing.finding import names
from ...sizing.results import ModuleDesign
from ...sizing.stale_air import DANGEROUS_PPM
from ...studies.operation.curve import OperatingPoint
from ...studies.operation.failures import Failure, Outcome
from ...studies.operation.giving_up import giving_up_order
from ...studies.operation.running import highest_supply_c
from .fuels import daily_fuels, recovered_facts
from .summary import duration


def highest_setting(design: Design) -> u.Amount:
    """Rounded down to a whole degree of the reader's scale."""
    whole = math.floor(u.CELSIUS.shown(highest_supply_c(design)) + 1e-6)
    return u.CELSIUS(u.CELSIUS.stored(whole))


def setting_c(design: Design, supply_c: float) -> float:
    """Rounded up to a whole degree of the reader's scale, but never past the limit."""
    whole = u.CELSIUS.stored(math.ceil(u.CELSIUS.shown(supply_c) - 1e-6))
    return min(whole, highest_setting(design).value)


def return_reading(design: Design, point: OperatingPoint) -> u.Amount:
    """What the return gauge shows at the rounded setting, to a whole degree."""
    assert point.supply_c is not None and point.return_c is not None
    raised = setting_c(design, point.supply_c) - point.supply_c
    return u.CELSIUS(u.CELSIUS.stored(round(u.CELSIUS.shown(point.return_c + raised))))


def duty(share: float) -> u.Amount:
    return u.PERCENT(math.ceil(100 * share - 1e-6))


def wind_name(wind_m_s: float) -> str:
    return _("Wind {wind}").format(wind=u.METRE_PER_SECOND(wind_m_s, 2)) if wind_m_s else _("Calm")


def weather_phrase(point: OperatingPoint) -> str:
    return _("{outdoor} outdoors, wind {wind}").format(
        outdoor=u.CELSIUS(point.outdoor_c), wind=u.METRE_PER_SECOND(point.wind_m_s)
    )


def headline(design: Design, point: OperatingPoint) -> str:
    if point.supply_c is not None:
        supply = u.CELSIUS(setting_c(design, point.supply_c))
        return _("Set the supply to {supply}").format(supply=supply)
    if not point.needs_heat:
        return _("No heat is needed")
    if not point.heater_duty:
        return _("There is no heater to set")
    return _("Heaters run {share} of the time").format(share=duty(point.heater_duty))


def lead_heater_note(design: Design) -> str:
    """Only where one room has heaters of both sorts."""
    for module in design.modules:
        if len({group.heater.on_loop for group in module.heaters if group.count}) > 1:
            return _(
                "Air heaters and electric heaters run first, and the loop supplies the rest. "
                "Set their thermostats a little above the loop's."
            )
    return ""


def advice(design: Design, point: OperatingPoint) -> str:
    """What goes with the headline."""
    if point.short_rooms:
        return ""
    if not point.needs_heat:
        return _("Keep the rooms ventilated.")
    if point.supply_c is None:
        rest = _("The loop can be stopped if it cannot freeze.") if design.has_loop else ""
        return f"{_('Leave each thermostat as it is set.')} {rest}".strip()
    words = _("This includes the reserve, and the thermostats keep the rooms from overheating.")
    if setting_c(design, point.supply_c) >= highest_setting(design).value:
        words = _("This is the highest setting. Colder weather now uses up the reserve.")
    return f"{words} {lead_heater_note(design)}".strip()


def point_facts(design: Design, point: OperatingPoint) -> list[tuple[str, object]]:
    facts: list[tuple[str, object]] = []
    if point.supply_c is not None:
        facts += [
            (_("Source units to run"), point.units_running),
            (_("Return"), return_reading(design, point)),
            (_("Heat from the source"), u.KILOWATT(point.source_w / 1e3)),
        ]
    return [*facts, *recovered_facts(design, point), *daily_fuels(design, point)]


def room_table(point: OperatingPoint) -> list[list[str]]:
    """With its head."""
    columns = [
        (_("Module"), [room.module.name for room in point.rooms]),
        (_("Air"), [str(u.CELSIUS(room.air_c)) for room in point.rooms]),
        (
            _("Thermostat"),
            [
                "—" if each.module.is_unheated else str(u.CELSIUS(each.thermostat_c))
                for each in (room.module for room in point.rooms)
            ],
        ),
    ]
    for title, shares in (
        (_("Loop heaters on"), [room.loop_duty for room in point.rooms]),
        (_("Other heaters on"), [room.heater_duty for room in point.rooms]),
    ):
        if any(share is not None for share in shares):
            columns.append((title, ["—" if s is None else str(duty(s)) for s in shares]))
    return [list(row) for row in zip(*([title, *cells] for title, cells in columns), strict=True)]


def failure_name(failure: Failure) -> str:
    words = {
        "source": _("One source unit"),
        "pump": _("Pump"),
        "generator": _("Generator"),
        "grid": _("Grid"),
        "stove": _("{module}: one stove"),
        "fan": _("{module}: fan"),
        "branch": _("{module}: branch"),
        "string": _("{module}: string {string}"),
        "air-heater": _("{module}: one air heater"),
        "electric-heater": _("{module}: one electric heater"),
    }
    module = failure.module.name if failure.module else ""
    return words[failure.what].format(module=module, string=failure.string)


def room_names(modules: Sequence[ModuleDesign]) -> str:
    return str(names(tuple(module.title for module in modules)))


def outcome_phrase(outcome: Outcome) -> str:
    if (minutes := outcome.minutes_to_co2) is None:
        return _warmth_phrase(outcome)
    stale = _("CO₂ at {limit} in {time}").format(
        limit=u.PPM(DANGEROUS_PPM), time=duration(minutes / 60)
    )
    return stale if outcome.hours_to_limit is None else f"{_warmth_phrase(outcome)}; {stale}"


def _warmth_phrase(outcome: Outcome) -> str:
    if not outcome.converged:
        return _("Did not converge")
    if (hours := outcome.hours_to_limit) is not None:
        return (
            _("Too cold in {time}").format(time=duration(hours)) if hours else _("Too cold already")
        )
    if all(room.air_c > room.module.thermostat_c - 0.05 for room in outcome.rooms):
        return _("Stays warm")
    return _("Settles at {air}").format(air=u.CELSIUS(outcome.coldest_air_c))


def failure_table(failures: Sequence[Failure]) -> list[list[str]]:
    """With its head. The last column is left out where nothing would stand in it."""
    rows = [
        [_("If this fails"), _("Without a standby"), _("With the standby"), _("Rooms to shut off")]
    ]
    rows += [
        [
            failure_name(failure),
            outcome_phrase(failure.unaided),
            outcome_phrase(failure.with_standby) if failure.with_standby else "—",
            room_names(failure.unaided.give_up),
        ]
        for failure in failures
    ]
    return rows if any(row[-1] for row in rows[1:]) else [row[:-1] for row in rows]


def failures_basis(design: Design) -> str:
    limit = u.CELSIUS(design.project.over_time.outage_limit_c)
    lines = [_('"Too cold" means that a room has fallen to {limit}.').format(limit=limit)]
    if design.has_loop:
        shut = _(
            "When one string is shut, the others keep their flows, and the supply is raised"
            " to {highest}."
        )
        lines.append(shut.format(highest=highest_setting(design)))
    if len(order := giving_up_order(design)) > 1:
        rooms = room_names(order[:-1])
        lines.append(_("Clear rooms and shut them off in this order: {rooms}.").format(rooms=rooms))
    return " ".join(lines)
