"""What would help: the usual remedies, each tried on the whole project."""

from collections.abc import Iterator
from dataclasses import dataclass

from .. import units as u
from ..checks.findings import size
from ..checks.panel_build import THERMOSTAT_MARGIN_K
from ..language import Message
from ..problems import InputError
from ..project.catalogue import ENVELOPES, FLOORS
from ..project.editing import Change, data_of, edit
from ..project.fields import specs
from ..project.heater import Heater
from ..project.model import parse
from ..sizing.design import Design
from ..sizing.results import ModuleDesign

COOLER_BY_K = 10.0
_LINERS = ("liner", "insulated-liner", "thick-liner")


@dataclass(frozen=True)
class Remedy:
    code: str
    title: Message
    changes: tuple[Change, ...]
    heaters_saved: int
    source_saved_w: float
    fuel_saved_l_day: float
    new_errors: tuple[str, ...]
    """The codes of errors that it would bring."""
    blocks_aisle: bool
    fits: bool
    mends: bool
    """The design has errors, and would have none."""


def wanted_count(design: Design) -> int | None:
    """The heaters that the margin calls for, whatever count was fixed. None if none would do."""
    counts = [module.demand.wanted for module in design.modules]
    return None if None in counts else sum(count or 0 for count in counts)


def remedies(design: Design) -> tuple[Remedy, ...]:
    """Best first: by heaters saved, then by heat."""
    before, data, found = wanted_count(design), data_of(design.project), []
    if not before:
        return ()
    errors = {finding.code for finding in design.findings if finding.level == "error"}
    for code, title, changes in _proposals(design):
        try:
            other = size(parse(edit(data, changes))) if changes else None
        except InputError:  # the change would take a value out of its range
            continue
        if other is None or (after := wanted_count(other)) is None:
            continue
        brought = {finding.code for finding in other.findings if finding.level == "error"} - errors
        found.append(
            Remedy(
                code,
                title,
                tuple(changes),
                before - after,
                design.loop.source_w - other.loop.source_w,
                design.loop.source.fuel_l_day - other.loop.source.fuel_l_day,
                tuple(sorted(brought)),
                _has(other, "no-aisle"),
                not _has(other, "heaters-do-not-fit"),
                other.holds and not design.holds,
            )
        )
    return tuple(sorted(found, key=lambda remedy: (-remedy.heaters_saved, -remedy.source_saved_w)))


def _has(design: Design, code: str) -> bool:
    return any(finding.code == code for finding in design.findings)


def _overflow(module: ModuleDesign) -> Iterator[Change]:
    """The sized group keeps what fits on the walls, and a new group is sized in its place."""
    here = ("modules", module.index, "heaters")
    for index, (group, over) in enumerate(
        zip(module.heaters, module.layout.left_over, strict=True)
    ):
        given = group.group
        if over and group.film and given.mount == "wall" and given.fixed_count is None:
            yield (*here, index, "count"), group.count - over
            free = {"type": group.type, "mount": "free", "guard": given.guard}
            yield (*here, len(module.heaters)), free


def _proposals(design: Design) -> Iterator[tuple[str, Message, list[Change]]]:
    project = design.project
    liners: list[Change] = []
    floors: list[Change] = []
    foils: list[Change] = []
    hanging: list[Change] = []
    for module in design.modules:
        given, here = module.module, ("modules", module.index)
        if module.model.room.surfaces:
            better = (
                k
                for k in _LINERS
                if ENVELOPES[k].resistance_m2k_w > 1.2 * given.envelope_resistance
            )
            liners += [((*here, "envelope"), key) for key in list(better)[:1]]
            if 1.2 * given.floor_resistance < FLOORS["insulated"].resistance_m2k_w:
                floors.append(((*here, "floor"), "insulated"))
        for index, group in enumerate(module.heaters):
            path = (*here, "heaters", index)
            if group.film and group.film.host and not group.group.foil:
                foils.append(((*path, "foil"), True))
            if group.film and group.group.mount == "wall":
                hanging += [((*path, "mount"), "free"), ((*path, "positions"), None)]
                if group.group.positions and len(module.heaters) > 1:
                    hanging.append(((*path, "count"), group.count))
    yield "liner", Message("Add a liner, or a thicker one"), liners
    yield "floor", Message("Insulate the floor"), floors
    yield "foil", Message("Back the panels with foil"), foils
    yield "free", Message("Hang the panels free"), hanging
    overflow = [change for module in design.modules for change in _overflow(module)]
    yield "overflow", Message("Fill the walls, and hang the rest free"), overflow

    rough = max(specs(Heater)["roughness_factor"].presets.values())
    smooth: list[Change] = [
        (("heaters", panel.name, "roughness_factor"), rough)
        for panel in design.panels
        if panel.search.slowest.film.roughness == 1 and not panel.search.heater.measured_face_law
    ]
    yield "rough", Message("Roughen the faces, and measure them"), smooth

    supply = project.coolant.supply_c
    hottest = design.loop.high_limit_c - THERMOSTAT_MARGIN_K
    for code, to in (("warmer", hottest), ("cooler", supply - COOLER_BY_K)):
        if design.panels and (code == "cooler" or to > supply + 1):
            back = to - project.coolant.drop_k
            title = Message("Run at {supply} / {back}", supply=u.CELSIUS(to), back=u.CELSIUS(back))
            yield code, title, [(("coolant", "supply_c"), to), (("coolant", "return_c"), back)]
