"""The operating card's readings and steps, fitted to the plant at hand."""

from typing import NamedTuple

from ... import units as u
from ...language import _
from ...sizing.design import Design
from ...sizing.finding import names
from ...sizing.off_loop import air_heaters
from ...sizing.stale_air import DANGEROUS_PPM, minutes_without_fan
from ...sizing.stoking import stoking_h
from ...studies.operation.giving_up import giving_up_order, warm_places
from ...studies.outage import ModuleOutage, Outage
from .counts import kinds_in_use
from .summary import duration

LONGEST_NAME = 18


class Steps(NamedTuple):
    title: str
    lines: list[str]
    lead: str = ""
    """What to know before the first step."""
    numbered: bool = True


def readings(design: Design) -> list[tuple[str, object]]:
    if not design.has_loop:
        return []
    loop, pressures = design.loop, design.loop.pressures
    return [
        (_("Before the pump"), u.KILOPASCAL(pressures.fill, 2)),
        (_("After the pump"), u.KILOPASCAL(pressures.fill + loop.pump_head_kpa, 2)),
        (_("Flow"), u.LITRE_PER_MINUTE(loop.flow_l_min)),
        (_("Relief valve opens"), u.KILOPASCAL(pressures.relief)),
        (_("High limit trips"), u.CELSIUS(loop.high_limit_c)),
        (_("Liquid freezes"), u.CELSIUS(loop.freezing_c)),
    ]


def _has_air_heaters(design: Design) -> bool:
    return any(map(air_heaters, design.modules))


def _has_wood_boiler(design: Design) -> bool:
    return design.has_loop and design.project.source.fuel == "wood"


def _wood_fires(design: Design) -> Steps:
    hours = stoking_h(design)
    lines = (
        (True, _("Burn dry wood only. Never light it with fuel.")),
        (True, _("Take ash outdoors in the steel bucket. Sweep the flue weekly.")),
        (design.stove_count, _("Where a stove burns, keep one person awake and use no oxygen.")),
    )
    words = _("At {outdoor}, stoke every {time}.")
    outdoor = u.CELSIUS(design.project.climate.outdoor_c)
    lead = "" if hours is None else words.format(outdoor=outdoor, time=duration(hours))
    return Steps(_("Wood fires"), [line for applies, line in lines if applies], lead, False)


def _has_standby(design: Design) -> bool:
    return design.project.source.spare and design.heater_count > 0


def _daily(design: Design) -> Steps:
    burns = design.burns_fuel
    recovery = any(module.module.heat_recovery for module in design.modules)
    checks = (
        (True, _("Read the temperature at bed height in each room.")),
        (kinds_in_use(design.modules) != ["air"], _("Keep guards on, and bedding off heaters.")),
        (design.has_loop, _("Check gauges, tank level and joints.")),
        (_has_air_heaters(design), _("Check that the ducts are undamaged and away from exhausts.")),
        (burns, _("Test every carbon monoxide alarm.")),
        (burns, _("Clear snow from exhausts and air inlets.")),
        (burns, _("Check the fuel. Never refuel a hot engine.")),
        (design.loop.source.recovers, _("Check the generator's coolant and exchanger.")),
        (recovery, _("Clear ice from the heat recovery's drain.")),
        (_has_standby(design), _("Check that the standby starts.")),
    )
    return Steps(_("Every day"), [line for applies, line in checks if applies], numbered=False)


def scald_warning(design: Design) -> str:
    if design.project.coolant.fluid == "ethylene-glycol":
        return _("The liquid scalds and is poisonous. Wear gloves.")
    return _("The liquid scalds. Wear gloves.")


def _burst(design: Design) -> Steps:
    """The least that stops the leak is shut first."""
    branches = [module.branch for module in design.modules if module.branch]
    shut = [
        _("Shut the module's two ball valves. If it still leaks, stop the source and the pump.")
        if len(branches) > 1
        else _("Stop the source and the pump, and shut the module's two ball valves.")
    ]
    if any(len(branch.strings) > 1 for branch in branches):
        shut = [
            _("Shut the two valves of the string that leaks."),
            _("If it still leaks, shut the module's two ball valves, or stop the source and pump.")
            if len(branches) > 1
            else _("If it still leaks, stop the source and pump, and shut both ball valves."),
        ]
    lines = [
        _("Move people away, and cut the power to anything wet."),
        *shut,
        _("When it is cool, clamp the hoses and replace or bridge the part."),
        _("Top up the loop, open the valves and vent."),
    ]
    return Steps(_("A panel or hose leaks"), lines, scald_warning(design))


def _cut(name: str) -> str:
    """From the middle, since rooms are often told apart by their last word."""
    name, half = " ".join(name.split()), LONGEST_NAME // 2
    return name if len(name) <= LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"


def _load_shedding(design: Design) -> str:
    order = [_cut(module.name) for module in giving_up_order(design)]
    if len(order) < 2:
        return _("Move the patients to a warm place before the room is too cold.")
    words = _(
        "If heat stays short, clear rooms and shut them off in this order: {rooms}. "
        "Keep {last} heated."
    )
    return words.format(rooms=names(tuple(order[:-1])), last=order[-1])


def _outage(design: Design, outage: Outage) -> Steps:
    lines = [_("Tell the doctor in charge. Shut the doors and cover the patients.")]
    if _has_standby(design) or design.loop.source.hospital_backs_up:
        lines.append(_("Start the standby."))
    elif design.has_loop:
        lines.append(_("Check fuel, power and tank. A spare pump is packed."))
    else:
        lines.append(_("Check fuel and power."))
    if _has_wood_boiler(design):
        lines.append(_("Add no wood, shut the boiler's air, and see that the heat dump opens."))
    indoors = _("Never run a stove or an engine indoors.")
    if design.stove_count:
        indoors = _("Never run an engine, or a fire with no flue, indoors.")
    lines += [indoors, _load_shedding(design)]
    if (hours := outage.hours_to_hose_freezing) is not None:
        lines.append(_("Drain the hoses within {time}.").format(time=duration(hours)))
    return Steps(_("The heat stops"), lines, _times_to_limit(design, outage))


def _index(room: ModuleOutage) -> int:
    return room.module.index


def _times_to_limit(design: Design, outage: Outage) -> str:
    """Of each room with patients, the shortest first."""
    heated = [each for each in outage.modules if not each.module.module.is_unheated]
    rooms = [each for each in heated if each.module.module.holds_patients]
    times = duration(outage.hours_to_limit)
    if rooms and len(outage.modules) > 1:
        by_time: dict[str, list[ModuleOutage]] = {}
        for each in sorted(rooms, key=lambda it: (it.hours_to_limit is None, it.hours_to_limit)):
            by_time.setdefault(duration(each.hours_to_limit), []).append(each)
        times = "; ".join(
            _("{time} in {rooms}").format(
                time=time,
                rooms=names(tuple(_cut(it.module.name) for it in sorted(alike, key=_index))),
            )
            for time, alike in by_time.items()
        )
    return _("Time until the room falls to {limit}, at {outdoor} outdoors: {times}.").format(
        limit=u.CELSIUS(outage.limit_c),
        outdoor=u.CELSIUS(design.project.climate.outdoor_c),
        times=times,
    )


def _fire() -> Steps:
    return Steps(
        _("Fire"),
        [
            _("Raise the alarm. Get everyone out, and clear the shelters next to it."),
            _("If it is safe, shut off the oxygen, the fuel and the power."),
            _("Use the extinguisher on a small fire only. Put no water on fuel or cables."),
            _("Count everyone, upwind of the smoke. Do not go back in."),
        ],
    )


def _carbon_monoxide(design: Design) -> Steps:
    stop = _("From outside, stop all burners and the heating's generator.")
    if design.loop.source.power == "hospital":  # patients may depend on that one
        stop = _(
            "From outside, stop all burners. Ask the medical lead before you stop a generator."
        )
    go = _("Take the patients to a heated vehicle or building: {place}").format(place="_" * 14)
    if places := warm_places(design):
        go = _(
            "Take the patients to {first}, or else {second}, if its own alarm is silent."
        ).format(first=_cut(places[0].name), second=_cut(places[1].name))
    return Steps(
        _("Carbon monoxide alarm sounds"),
        [
            _("Get everyone into fresh air at once. Count them."),
            stop,
            go,
            _("Have a medic see everyone. A pulse oximeter does not detect this gas."),
            _("Air the room. Find and repair the exhaust that leaks or is blocked."),
            _(
                "Restart one burner at a time, with the room empty. Go back in when it is warm "
                "and the alarm has stayed silent."
            ),
        ],
    )


def _draining(design: Design) -> Steps:
    return Steps(
        _("Draining"),
        [
            _("Stop the source. Once the liquid is cool, stop the pump."),
            _("Open the drains, then the vents. Catch all {fill} in cans.").format(
                fill=u.LITRE(design.loop.fill_l)
            ),
            _("Lift the hoses to empty them. Leave the valves open."),
        ],
        _("Never run the source or the pump dry."),
    )


def _air_heater() -> Steps:
    return Steps(
        _("An air heater stops"),
        [
            _("Let its fan cool it before you cut its power."),
            _("Check its fuel, inlet, duct and exhaust."),
            _("Reset it once only: unburnt fuel can ignite."),
        ],
    )


def _fan_stops(minutes: float) -> Steps:
    lines = [
        _("Start the standby fan, and check that the intake is clear."),
        _("If no air comes, open every door and prepare to leave."),
        _("Leave if the CO₂ alarm sounds."),
    ]
    lead = _("CO₂ at {limit} in {time}").format(
        limit=u.PPM(DANGEROUS_PPM), time=duration(minutes / 60)
    )
    return Steps(_("A fan under ground stops"), lines, f"{lead}.")


def emergencies(design: Design, outage: Outage) -> list[Steps]:
    """The most urgent first."""
    under_ground = (each.module for each in design.modules if each.module.is_under_ground)
    minutes = [time for time in map(minutes_without_fan, under_ground) if time is not None]
    found = (
        (True, _fire()),
        (design.burns_fuel, _carbon_monoxide(design)),
        (bool(minutes), _fan_stops(min(minutes, default=0.0))),
        (design.has_loop, _burst(design)),
        (design.heater_count > 0, _outage(design, outage)),
        (_has_air_heaters(design), _air_heater()),
    )
    return [steps for applies, steps in found if applies]


def routines(design: Design) -> list[Steps]:
    found = (
        (_has_wood_boiler(design) or design.stove_count, _wood_fires(design)),
        (design.has_loop, _draining(design)),
        (True, _daily(design)),
    )
    return [steps for applies, steps in found if applies]
