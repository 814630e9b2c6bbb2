"""The heat capacities of a module and of the loop, in J/K unless a name says otherwise."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ..balance.builds import capacity_of
from ..balance.newton import Face
from ..balance.room import Room, Surface, lone_room
from ..balance.time_step import Capacities, Store
from ..physics import air, hose
from ..physics.envelope import WALL_FILM, Outside
from ..physics.slab import Ply, Slab
from ..project.model import Project
from ..project.module import Module
from .design import Design
from .results import HeaterDesign, ModuleDesign

SOLID_J_KG_K = 1000.0
"""Assumed for the film of panels, the wall of hoses and the body of other heaters."""
DAILY_SWING_J_M2K = 150e3
"""About as much of a heavy wall as follows the air within a day. Assumed."""


def following_j_m2k(surface: Surface) -> float:
    """Half the fabric is counted, since only its inner surface follows the air."""
    return min(DAILY_SWING_J_M2K, capacity_of(surface.construction.plies) / 2)


def air_capacity(module: Module, room: Room) -> float:
    return module.enclosed_m3 * float(air.density(room.indoor, room.pressure)) * air.SPECIFIC_HEAT


def contents(module: Module) -> Store:
    floor_m2 = math.prod(module.footprint)
    return Store(
        1e3 * module.mass.contents_kj_m2k * floor_m2, module.mass.contents_w_m2k * floor_m2
    )


def contents_and_fabric(project: Project, module: Module) -> Store:
    """All solids as one."""
    surfaces = lone_room(module.in_detail(), project.climate).surfaces
    fabric = sum(each.area * following_j_m2k(each) for each in surfaces)
    conductance = sum(each.area for each in surfaces) / WALL_FILM
    things = contents(module)
    return Store(things.capacity + fabric, things.conductance + conductance)


def _heavy_slab(room: Room, surface: Surface) -> Slab:
    built, weather = surface.construction, room.conditions
    behind: Outside | float | None = None
    if built.settled and built.settled.exposed:
        behind = weather.outside(built.settled.far, surface.facing)
    elif built.settled and built.design:
        behind = float(weather.temperature(built.design.far))
    slab = Slab.of(built.slices, behind, cuts=1)
    return replace(slab, start=float(weather.temperature(built.start)), rises=built.rises)


def _slab(project: Project, room: Room, face: Face) -> Slab:
    backing, built = face.surface.backing, face.surface.construction
    if built.slices:
        return _heavy_slab(room, face.surface)
    if backing is None:
        return Slab((capacity_of(built.plies),), (), None)
    plies, behind = list(built.plies), backing.behind
    ground, climate = project.over_time, project.climate
    on_ground = not climate.floor_is_raised
    if face.surface.kind == "floor" and on_ground and ground.ground_depth_m > 1e-6:
        resistance = ground.ground_depth_m / ground.ground_conductivity_w_mk
        plies.append(Ply(resistance, 1e3 * ground.ground_capacity_kj_m3k * ground.ground_depth_m))
        # The layer's bottom is held where it puts the layer's top at ground_c in the design state.
        behind = backing.far_temperature - resistance * face.loss / face.area
    return Slab.of(plies, behind if isinstance(behind, Outside) else float(behind))


def capacities(project: Project, design: ModuleDesign) -> Capacities:
    module = design.module
    slabs = [_slab(project, design.model.room, face) for face in design.controlled.faces]
    solids = contents(module) if slabs else contents_and_fabric(project, module)
    return Capacities(air_capacity(module, design.model.room), solids, slabs)


def liquid_j_l_k(project: Project) -> float:
    liquid = project.coolant.mean_liquid
    return liquid.density * liquid.specific_heat / 1e3


def heater_capacity(project: Project, group: HeaterDesign) -> float:
    """Of one heater on the loop, filled."""
    if not group.heater.on_loop:
        return 0.0
    dry_kg = group.heater.mass_kg
    if group.film:
        dry_kg = group.film.build.film_volume * project.limits.film_kg_m3
    return group.fill_l * liquid_j_l_k(project) + dry_kg * SOLID_J_KG_K


def branch_capacity(project: Project, module: ModuleDesign, counts: Sequence[int]) -> float:
    """Of a module's filled hoses, and of these heaters."""
    groups = zip(module.heaters, counts, strict=True)
    heaters = sum(count * heater_capacity(project, group) for group, count in groups)
    if not (branch := module.branch):
        return heaters
    wall = project.loop.hose_wall_mm
    rubber_kg = sum(
        length * hose.ring_kg_m(bore, wall, hose.WALL_DENSITY)
        for _, length, bore in branch.hose_shares
    )
    return heaters + rubber_kg * SOLID_J_KG_K + branch.hose_fill_l * liquid_j_l_k(project)


def plant_capacity(project: Project, units: int) -> float:
    fill_l = units * project.source.unit_fill_l
    return 1e3 * project.over_time.plant_capacity_kj_k + fill_l * liquid_j_l_k(project)


def hose_conductance(design: Design, modules: Sequence[ModuleDesign]) -> float:
    """From the supply temperature to the outdoors in W/K, with that of the plant."""
    loss = sum(module.branch.outdoor_loss_w for module in modules if module.branch)
    excess = design.project.coolant.supply_c - design.project.climate.outdoor_c
    plant = design.loop.plant_w_k * any(module.branch for module in modules)
    return max(0.0, loss) / max(1.0, excess) + plant
