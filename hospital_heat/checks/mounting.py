"""Checks of where the heaters are: in the way, out of reach, or too heavy for the tent."""

from collections.abc import Iterator, Sequence

from .. import units as u
from ..language import Message
from ..layout.access import in_working_space, out_of_reach
from ..layout.beds import ROUND_TABLE_M, WORKING_M, is_surgery
from ..layout.heater_rows import PASSAGE_M
from ..layout.placing import HeaterPosition
from ..problems import KeyPath
from ..sizing.design import Design
from ..sizing.finding import Finding, names
from ..sizing.hung_load import hung_kg, is_tent
from ..sizing.results import ModuleDesign


def mounting_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    yield from _working_space(module)
    yield from _reach(module)
    yield from _hung_load(design, module)


def _path(module: ModuleDesign, positions: Sequence[HeaterPosition]) -> KeyPath:
    index = next(at for at, group in enumerate(module.heaters) if positions[0] in group.positions)
    key = "positions" if module.module.heaters[index].positions else "mount"
    return ("modules", module.index, "heaters", index, key)


def _working_space(module: ModuleDesign) -> Iterator[Finding]:
    if taking := in_working_space(module.layout):
        text = Message(
            "Staff need an assumed {space} to work at a bed or table, and these heaters are in "
            "the way: {numbers}. Move them, or mount them on the walls.",
            space=u.METRE(ROUND_TABLE_M if is_surgery(module.module) else WORKING_M),
            numbers=names(tuple(position.number for position in taking)),
        )
        yield Finding("working-space", "warning", text, _path(module, taking))


def _reach(module: ModuleDesign) -> Iterator[Finding]:
    if fenced := out_of_reach(module.layout):
        text = Message(
            "Nobody can reach these heaters to vent or repair them: {numbers}. Leave a passage "
            "to each, an assumed {passage} wide.",
            numbers=names(tuple(position.number for position in fenced)),
            passage=u.METRE(PASSAGE_M),
        )
        yield Finding("out-of-reach", "warning", text, _path(module, fenced))


def _hung_load(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    if not is_tent(module.module):
        return
    (length, width), limit = module.module.footprint, design.project.limits.hung_kg_m2
    if (mass := hung_kg(design.project, module)) > limit * length * width:
        text = Message(
            "The tent carries {mass} of filled heaters, or {load} of floor, and the limit is "
            "{limit}. Raise the limit only if the tent's maker allows it, or if the heaters "
            "stand on frames.",
            mass=u.KILOGRAM(mass),
            load=u.AREAL_MASS(mass / (length * width)),
            limit=u.AREAL_MASS(limit),
        )
        yield Finding("hung-load", "warning", text, ("limits", "hung_kg_m2"))
