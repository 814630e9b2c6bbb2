"""Checks of a module's air: how it moves, and whether there is enough to breathe."""

from collections.abc import Iterator
from dataclasses import replace

from .. import units as u
from ..balance.room import Room
from ..balance.ventilation import AirFlows, OutdoorAir
from ..language import Message
from ..physics.outdoor_air import co2_ppm
from ..project.catalogue import ENVELOPES
from ..project.module import AIR_SPEEDS_M_S
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign
from ..sizing.stale_air import DANGEROUS_PPM
from .what_if import demand_in, level_if, quoted_count

STUFFY_PPM = 1500.0
MILD_DAY_K = 5.0
"""Under the set point, with no wind. Assumed."""
_SINGLE_SKIN = ENVELOPES["liner"].resistance_m2k_w / 2


def air_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    yield from _co2(module)
    if module.model.room.surfaces and module.heaters:
        yield from _typed_air_changes(module)
        yield from _untyped_air(design, module)
        if module.heaters_needed:
            yield from _movement(design, module)


def _calm_day_ventilation(room: Room, air: OutdoorAir) -> AirFlows:
    return air.flows(room.indoor, max(room.outdoor, room.indoor - MILD_DAY_K), 0.0, room.pressure)


def _co2(module: ModuleDesign) -> Iterator[Finding]:
    """Leaks and doors bring least on a calm, mild day."""
    room, given = module.model.room, module.module
    flow = min(module.outdoor_air_m3_h / 3600, _calm_day_ventilation(room, room.outdoor_air).total)
    if given.is_under_ground:  # the doors may stay shut for hours
        flow = room.outdoor_air.required
    ppm = co2_ppm(given.most_people, float(flow))
    if ppm <= STUFFY_PPM:
        return
    limit = DANGEROUS_PPM if ppm > DANGEROUS_PPM else STUFFY_PPM
    text = Message(
        "With {count} people, CO₂ reaches {ppm} on a calm day, and the limit is {limit}. "
        "Increase the outdoor air.",
        count=given.most_people,
        ppm=u.PPM(round(ppm, -1)),
        limit=u.PPM(limit),
    )
    key = "air_changes_per_h" if room.outdoor_air.typed else "air_per_person_l_s"
    if given.breathing < given.most_people:
        key = "occupants"
    yield Finding(
        "co2", "error" if ppm > DANGEROUS_PPM else "warning", text, ("modules", module.index, key)
    )


def _typed_air_changes(module: ModuleDesign) -> Iterator[Finding]:
    given, path = module.module, ("modules", module.index, "air_changes_per_h")
    if given.air_changes_per_h is None:
        return
    required = 3600 * given.required_air_m3_s / given.enclosed_m3
    if given.air_changes_per_h < required * (1 - 1e-6):
        text = Message(
            "The entered air change rate is {typed}, but the room's use and occupants need "
            "{required}. Raise it, or clear the field.",
            typed=u.PER_HOUR(given.air_changes_per_h),
            required=u.PER_HOUR(required),
        )
        yield Finding("too-little-air", "warning", text, path)
    text = Message(
        "The air change rate is entered, so wind, leaks and door openings add nothing to it. "
        "Clear the field to have them calculated."
    )
    yield Finding("typed-air", "note", text, path)


def _untyped_air(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    """What the leaks and doors that typed air changes set aside would really do."""
    given, room = module.module, module.model.room
    if given.air_changes_per_h is None:
        return
    path = ("modules", module.index, "air_changes_per_h")
    untyped = given.model_copy(update={"air_changes_per_h": None})
    unaided = OutdoorAir.of(untyped, design.site.shared_walls[module.index])._replace(required=0.0)
    stuffy = (
        co2_ppm(given.most_people, float(_calm_day_ventilation(room, unaided).total)) > STUFFY_PPM
    )
    if stuffy and not (given.has_filtered_air or given.is_under_ground or given.heat_recovery):
        text = Message(
            "No fan is packed when the air change rate is entered, and on a calm day the leaks "
            "give too little fresh air. Provide ventilation yourself, or clear the air changes."
        )
        yield Finding("no-fan", "warning", text, path)
    leaky = replace(room, outdoor_air=unaided)
    entering = leaky.air_flows(room.indoor).total
    if entering <= room.outdoor_air.required or module.heaters_needed is None:
        return
    demand = demand_in(module, leaky)
    if level_if(module, demand) == "warning":
        text = Message(
            "Leaks and doors let in {entering}, which is more than the entered air change rate. "
            "The room then needs {count}, and the design has {design}. Clear the air changes.",
            entering=u.PER_HOUR(3600 * entering / given.enclosed_m3),
            count=quoted_count(design, (module, demand.wanted)),
            design=module.heater_count,
        )
        yield Finding("leaks-exceed-typed", "warning", text, path)


def _movement(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    room, here = module.model.room, ("modules", module.index)
    if room.air_speed is None:
        moving = demand_in(module, replace(room, air_speed=AIR_SPEEDS_M_S["occupied"]))
        text = Message(
            "The air is assumed to be still, which gives a lower heat loss than any measurement. "
            "With people moving about, the room needs {count}, and the design has {design}. "
            "Choose another air movement.",
            count=quoted_count(design, (module, moving.wanted)),
            design=module.heater_count,
        )
        yield Finding("still-air", "warning", text, (*here, "air_movement"))
    is_skin = module.module.envelope_resistance < _SINGLE_SKIN
    is_backed = room.hosts["wall"].construction.slices  # by masonry or earth
    if is_skin and not (is_backed or module.module.measured_loss_factor):
        text = Message(
            "In measurements, single-skin tents lose more heat than this calculation gives, even "
            "with fans. Add a liner, or run a module test."
        )
        yield Finding("single-skin", "warning", text, (*here, "envelope"))
