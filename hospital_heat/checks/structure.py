"""Checks of masonry, earth and the building round a module."""

from collections.abc import Iterator
from dataclasses import replace

from .. import units as u
from ..balance.builds import is_heavy, wall_plies
from ..balance.conditions import Conditions
from ..language import Message
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign
from .what_if import demand_in, level_if, quoted_count

_WORTH_TELLING = 1.1


def structure_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    if not module.model.room.surfaces:
        return
    yield from _mass(module)
    if module.heaters and module.heaters_needed is not None:
        yield from _first_days(design, module)
        yield from _soil(design, module)
        yield from _building(design, module)


def _mass(module: ModuleDesign) -> Iterator[Finding]:
    given, here = module.module, ("modules", module.index)
    for key in ("layers", "roof_layers", "floor_layers"):
        typed = given.mass.floor_kj_m2k if key == "floor_layers" else given.mass.envelope_kj_m2k
        for at, layer in enumerate(getattr(given, key)):
            if layer.is_masonry_without_mass and typed is None:
                text = Message(
                    "A layer of {thickness} looks like masonry, but has no material. It is "
                    "assumed to store heat like brick. Choose its material.",
                    thickness=u.MILLIMETRE(layer.thickness_mm),
                )
                yield Finding("no-mass", "warning", text, (*here, key, at, "material"))
    has_mass = any(layer.capacity for layer in given.layers) or given.mass.typed("envelope_kj_m2k")
    is_own_build = given.layers or given.envelope_m2k_w
    if given.existing and is_own_build and not has_mass and given.sunk_share < 1:
        text = Message(
            "Only the resistance of the walls is entered, so they are assumed to be as light as "
            "a tent's. Masonry needs far more heat on the first day. Enter the layers and their "
            "materials."
        )
        yield Finding("no-mass", "warning", text, (*here, "layers"))
    if not given.existing and given.layers and is_heavy(wall_plies(given)):
        text = Message(
            "The walls are too heavy to transport, so they are not on the packing list. Mark the "
            "module as an existing structure."
        )
        yield Finding("not-existing", "warning", text, (*here, "existing"))


def _first_days(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    if module.load_w > _WORTH_TELLING * module.settled_load_w:
        text = Message(
            "Cold masonry or earth absorbs much heat at first. The load is {load} to warm up in "
            "{hours}, and settles to {settled}. The stated bed temperatures apply only after "
            "that time, and the season's fuel does not include the warm-up. A longer warm-up "
            "time needs fewer heaters.",
            load=u.KILOWATT(module.load_w / 1e3),
            hours=u.HOUR(design.project.over_time.warm_up_h),
            settled=u.KILOWATT(module.settled_load_w / 1e3),
        )
        yield Finding("heavy-fabric", "note", text, ("over_time", "warm_up_h"))


def _soil(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    climate = design.project.climate
    if module.module.is_under_ground and climate.soil_c is climate.degree_days_k_d is None:
        text = Message(
            "The soil temperature of {soil} is estimated from the outdoor temperature alone. "
            "Enter the annual mean air temperature, or look up the site.",
            soil=u.WHOLE_CELSIUS(climate.deep_soil_c),
        )
        yield Finding("soil-assumed", "warning", text, ("climate", "soil_c"))


def _building(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    given, room, climate = module.module, module.model.room, design.project.climate
    if room.setting.around is None or (given.around_c or 0.0) <= climate.outdoor_c:
        return
    unheated = replace(room, setting=room.setting._replace(around=None))
    demand = demand_in(module, unheated.under(Conditions.of(climate)))
    text = Message(
        "The design relies on the building being kept at {around}. If it is unheated, the room "
        "needs {count}, and the design has {design}. Confirm that the building's heating works, "
        "or clear this field.",
        around=u.CELSIUS(given.around_c or 0.0),
        count=quoted_count(design, (module, demand.wanted)),
        design=module.heater_count,
    )
    path = ("modules", module.index, "around_c")
    yield Finding("heated-building", level_if(module, demand), text, path)
