"""The chance of holding in words, for the command line, the window and the report."""

import math
from typing import TYPE_CHECKING

from ... import units as u
from ...language import N_, _
from ...sizing.design import Design
from .extremes import air_reached

if TYPE_CHECKING:
    from ...studies.chance import Risk

INPUT_NAMES = {
    "outdoor_k": N_("Outdoor temperature"),
    "ground_k": N_("Ground temperature"),
    "wind": N_("Wind"),
    "insulation": N_("Insulation as built"),
    "air": N_("Leaks and doors"),
    "air_speed": N_("Air movement"),
    "heater_output": N_("Heater output"),
}


def percent(chance: float) -> str:
    """Rounded down, so that it never seems to meet a wish that it misses. Nothing is certain."""
    if chance > 0.99:
        return _("over {share}").format(share=u.PERCENT(99))
    if chance < 0.01:
        return _("under {share}").format(share=u.PERCENT(1))
    return str(u.PERCENT(math.floor(100 * chance + 1e-9)))


def chance_sentence(risk: "Risk") -> str:
    if not risk.converged:
        return _("Some sampled nights did not converge, so the probability cannot be given.")
    if percent(risk.chance) == percent(risk.room_chance):
        words = _("Probability of reaching the set point: {chance} (uncertainties are assumed).")
    else:
        words = _(
            "Probability of reaching the set point: {chance} in the weakest room, and {all} in all "
            "rooms at once (uncertainties are assumed)."
        )
    sentence = words.format(chance=percent(risk.room_chance), all=percent(risk.chance))
    wanted = _("The requirement is {wanted}.").format(wanted=u.PERCENT(100 * risk.wanted_chance))
    return sentence if risk.is_enough else f"{sentence} {wanted}"


def cold_night_sentence(risk: "Risk") -> str:
    """Of the room that is worst off; empty if none is heated."""
    room = risk.weakest
    if room is None or not risk.converged:
        return ""
    alone = len(risk.modules) == 1
    if room.air_c_10 >= room.indoor_c:
        words = (
            _("On nine design nights in ten, the heaters can reach {air}.")
            if alone
            else _('On nine design nights in ten, the weakest room, "{name}", can reach {air}.')
        )
    else:
        words = (
            _("On one design night in ten, the air stays below {air} with every heater on.")
            if alone
            else _('On one design night in ten, "{name}" stays below {air} with every heater on.')
        )
    return words.format(name=room.name, air=air_reached(room.air_c_10, room.indoor_c))


def verdict_sentence(design: Design, risk: "Risk") -> str:
    """Why verdict and chance may seem to disagree; empty where they do not."""
    if not design.holds and risk.is_enough:
        return _("This probability covers only the heat. The errors must still be corrected.")
    return ""


def source_sentence(risk: "Risk") -> str:
    if risk.source_short < 0.01:
        return ""
    words = _("On {share} of the nights the heaters are sufficient, but the source is too small.")
    return words.format(share=percent(risk.source_short))


def field_test_sentence(risk: "Risk") -> str:
    if risk.test is None:
        return _("No field test would reduce the uncertainty much.") if risk.drivers else ""
    words = {
        "module": _(
            "A module test would reduce the uncertainty most. It measures insulation and "
            "leaks, which cause {share} of it."
        ),
        "cooling": _(
            "A heater cooling test would reduce the uncertainty most. It measures the "
            "panels' output, which causes {share} of it."
        ),
    }
    return words[risk.test.kind].format(share=u.PERCENT(round(100 * risk.test.share)))


def front_sentences(design: Design, risk: "Risk") -> list[str]:
    """What stands beside the verdict."""
    found = chance_sentence(risk), cold_night_sentence(risk), verdict_sentence(design, risk)
    return [sentence for sentence in found if sentence]


def advice_sentences(risk: "Risk") -> list[str]:
    return [sentence for sentence in (source_sentence(risk), field_test_sentence(risk)) if sentence]


def driver_shares(risk: "Risk") -> list[tuple[str, int]]:
    """Names and whole percents, without the inputs that round to nothing."""
    shares = ((_(INPUT_NAMES[driver.input]), round(100 * driver.share)) for driver in risk.drivers)
    return [(name, share) for name, share in shares if share]


def module_head() -> tuple[str, ...]:
    return _("Module"), _("Thermostat"), _("Probability"), _("Can reach, nine nights in ten")


def module_rows(design: Design, risk: "Risk") -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    for each, sized in zip(risk.modules, design.modules, strict=True):
        asked = (str(u.CELSIUS(sized.thermostat_c)), percent(each.chance))
        shown = ("—", "—") if sized.module.is_unheated else asked
        rows.append((each.name, *shown, air_reached(each.air_c_10, each.indoor_c)))
    return rows


def driver_head() -> tuple[str, ...]:
    return _("Input"), _("Range on two nights in three"), _("Share of the uncertainty")


def driver_rows(design: Design, risk: "Risk") -> list[tuple[str, ...]]:
    return [
        (
            _(INPUT_NAMES[driver.input]),
            _spread(design, risk, driver.input),
            str(u.PERCENT(round(100 * driver.share))),
        )
        for driver in risk.drivers
    ]


def _spread(design: Design, risk: "Risk", key: str) -> str:
    spread = getattr(design.project.uncertainty, key)
    if key.endswith("_k"):
        return f"± {u.KELVIN(spread)}"
    tested = {"insulation": risk.tested.losses, "heater_output": risk.tested.roughnesses}.get(key)
    words = (
        _("the field test's uncertainty; untested, {low} to {high} times the value")
        if tested
        else _("{low} to {high} times the value")
    )
    return words.format(low=u.PLAIN(round(math.exp(-spread), 2)), high=u.PLAIN(math.exp(spread), 2))


def method_note(risk: "Risk") -> str:
    return _(
        "The inputs are sampled for {count} design nights, with the heaters and the "
        "source as designed. A night passes if every room comes within {within} of its "
        "set point. The uncertainties are assumed, and failures of the plant are not "
        "counted. All modules share the same weather, and the same error for each "
        "fabric and heater type."
    ).format(count=risk.samples, within=u.KELVIN(risk.within_k))
