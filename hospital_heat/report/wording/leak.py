"""What to do about one leaking heater, and what its room then reaches."""

from ... import units as u
from ...language import _
from ...sizing.cut_list import has_manifold, string_name
from ...sizing.design import Design
from ...sizing.finding import names
from ...studies.operation.failures import Leak, Outcome
from .operating_card import scald_warning
from .operation import highest_setting
from .summary import duration


def _has_own_valves(leak: Leak) -> bool:
    return bool(leak.module.branch and len(leak.module.branch.strings) > 1)


def leak_headline(leak: Leak) -> str:
    if _has_own_valves(leak):
        words = _("Shut the two valves of string {string}")
        return words.format(string=string_name(leak.string.number))
    return _("Shut the two ball valves of {module}").format(module=leak.module.name)


def _which_valves(design: Design, leak: Leak) -> str:
    branch = leak.module.branch
    assert branch
    if not _has_own_valves(leak):
        if sum(module.branch is not None for module in design.modules) == 1:
            return _("Stop the source and the pump first: this module is the whole loop.")
        return _("They are where the supply and return hoses enter the module.")
    words = (
        _(
            "At the manifolds, shut the ball valve on the hose to heater {first}, and the string "
            "valve on the hose from heater {last}."
        )
        if has_manifold(branch)
        else _(
            "At the tees, shut the ball valve on the hose to heater {first}, and the string "
            "valve on the hose from heater {last}."
        )
    )
    numbers = leak.string.numbers
    stops = _("That stops heaters {numbers}.").format(numbers=names(tuple(sorted(numbers))))
    further = _("If it still leaks, shut the module's two ball valves.")
    return f"{words.format(first=numbers[0], last=numbers[-1])} {stops} {further}"


def _room(design: Design, outcome: Outcome) -> str:
    (room,), limit = outcome.rooms, u.CELSIUS(design.project.over_time.outage_limit_c)
    if not outcome.converged:
        return _("The calculation of the room's temperature did not converge.")
    if room.hours_to_limit == 0:
        return _("The room is below {limit} already. Move the patients now.").format(limit=limit)
    if room.hours_to_limit is not None:
        words = _("The room falls to {limit} in {time}. Move the patients before then.")
        return words.format(limit=limit, time=duration(room.hours_to_limit))
    if room.air_c > room.module.module.indoor_c - 0.05:
        return _("The room stays at {air}.").format(air=u.CELSIUS(room.air_c))
    return _("The room cools to {air}. Cover the patients.").format(air=u.CELSIUS(room.air_c))


def leak_steps(design: Design, leak: Leak) -> list[str]:
    supply = _("If the loop still runs, raise the supply to {highest}.")
    repair = _(
        "When heater {number} is cool, clamp its hoses. Replace it, or bridge it with a hose. "
        "Top up the loop, open the valves and vent the string."
    )
    return [
        f"{_('Move people away, and cut the power to anything wet.')} {scald_warning(design)}",
        _which_valves(design, leak),
        supply.format(highest=highest_setting(design)),
        repair.format(number=leak.number),
    ]


def leak_outcomes(design: Design, leak: Leak) -> tuple[str, str]:
    """With the valves shut, and then with the heater bridged."""
    return (
        _room(design, leak.shut),
        _("Later, with the heater bypassed: {outcome}").format(outcome=_room(design, leak.bridged)),
    )
