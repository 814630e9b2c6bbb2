"""Checks of basements and buried shelters, where the air is the danger."""

from collections.abc import Iterator
from dataclasses import replace

from .. import units as u
from ..balance.room import Room
from ..balance.steady import convective_load, free_floating_temperature
from ..language import Message
from ..physics import air
from ..physics.constants import ZERO_CELSIUS
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign
from ..sizing.stale_air import DANGEROUS_PPM, minutes_without_fan

TOO_WARM_K = 3.0
"""Over the set point. Assumed, like the next."""
VAPOUR_KG_S = 0.05 / 3600
"""From one person at rest."""


def under_ground_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    if not module.module.is_under_ground:
        return
    yield from _flames(module)
    yield from _fan(design, module)
    if module.model.room.surfaces and module.model.room.outdoor_air.required:
        yield from _overheating(module)
        yield from _damp(module)


def _flames(module: ModuleDesign) -> Iterator[Finding]:
    for at, group in enumerate(module.heaters):
        if group.heater.kind == "stove" and group.count:
            text = Message(
                "A stove can fill an underground shelter with carbon monoxide, and a fire can "
                "block the exit. Use heaters with the burner outside."
            )
            path = ("modules", module.index, "heaters", at, "type")
            yield Finding("flame-under-ground", "error", text, path)


def _fan(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    here, minutes = ("modules", module.index), minutes_without_fan(module.module)
    if minutes is None:
        text = Message(
            "Under ground, the fan must be sized for everyone inside, but no occupants are "
            "entered. Enter the occupants."
        )
        yield Finding("no-occupants", "warning", text, (*here, "occupants"))
        return
    values = {"limit": u.PPM(DANGEROUS_PPM), "time": u.MINUTE(round(minutes))}
    if not module.model.room.outdoor_air.required:
        text = Message(
            "The shelter has no fan, and leaks cannot be relied on. CO₂ exceeds {limit} within "
            "{time}. Clear the air changes, and a fan will be sized.",
            **values,
        )
        yield Finding("no-fan", "error", text, (*here, "air_changes_per_h"))
    elif design.project.source.spare:
        text = Message(
            "If the fan stops, the CO₂ reaches {limit} in {time}. A standby fan and a CO₂ alarm "
            "are packed.",
            **values,
        )
        yield Finding("fan-stops", "note", text, (*here, "occupants"))
    else:
        text = Message(
            "If the power fails, both fans stop and the CO₂ reaches {limit} in {time}. "
            "Add standby plant.",
            **values,
        )
        yield Finding("fan-stops", "warning", text, ("source", "spare"))


def _on_an_average_day(room: Room) -> Room:
    """The outdoor air is at the year's mean, as the soil is."""
    mild = max(float(room.conditions.soil), float(room.outdoor))
    return room.under(room.conditions._replace(outdoor=mild, wind=0.0))


def _overheating(module: ModuleDesign) -> Iterator[Finding]:
    given = module.module
    gains = given.gains_w + given.most_people * given.person_w
    room = replace(_on_an_average_day(module.model.room.settled()), gains=gains)
    limit, reached = float(room.indoor) + TOO_WARM_K, float(free_floating_temperature(room).air)
    if reached <= limit or room.outdoor >= room.indoor:
        return
    surplus = -convective_load(replace(room, indoor=limit))[0]
    carried = air.density(limit, room.pressure) * air.SPECIFIC_HEAT * (limit - room.outdoor)
    text = Message(
        "Once the earth has warmed up, people and equipment alone heat the air to {reached} when "
        "it is {outdoor} outdoors. Increase the fan's flow to {flow} on such days, or use less "
        "insulation.",
        reached=u.WHOLE_CELSIUS(reached - ZERO_CELSIUS),
        outdoor=u.WHOLE_CELSIUS(room.outdoor - ZERO_CELSIUS),
        flow=u.LITRE_PER_SECOND(1e3 * (room.outdoor_air.required + surplus / carried), 2),
    )
    path = ("modules", module.index, "air_per_person_l_s")
    yield Finding("too-warm-under-ground", "warning", text, path)


def _damp(module: ModuleDesign) -> Iterator[Finding]:
    """A wet, mild day brings most water in, while the earth is as cold as ever."""
    given, room = module.module, _on_an_average_day(module.model.room)
    indoor, outdoor = float(room.indoor), float(room.outdoor)
    vapour = air.saturated_vapour(outdoor) * outdoor / indoor
    vapour += given.most_people * VAPOUR_KG_S / float(room.outdoor_air.required)
    humidity = min(1.0, vapour / air.saturated_vapour(indoor))
    faces = convective_load(room)[1].faces
    coldest = min((float(f.inner) for f in faces if f.surface.construction.slices), default=indoor)
    # Below the dew point of the typed humidity, the check on condensation speaks.
    if air.dew_point(indoor, given.humidity) <= coldest < (dew := air.dew_point(indoor, humidity)):
        text = Message(
            "On a wet day at {outdoor}, the indoor dew point is {dew} and the walls or floor are "
            "at {coldest}, so water condenses on them. Line them, or allow a longer warm-up.",
            outdoor=u.WHOLE_CELSIUS(outdoor - ZERO_CELSIUS),
            dew=u.CELSIUS(dew - ZERO_CELSIUS),
            coldest=u.CELSIUS(coldest - ZERO_CELSIUS),
        )
        path = ("modules", module.index, given.lining_key)
        yield Finding("damp-walls", "warning", text, path)
