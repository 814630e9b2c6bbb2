"""What the heaters hang on a tent."""

from ..project.model import Project
from ..project.module import Module
from .results import HeaterDesign, ModuleDesign

_RIGID_KG_M3 = 300.0
"""Insulation is lighter."""


def is_tent(module: Module) -> bool:
    """Also one that stands on site already. A wall of masonry, timber or steel carries more."""
    rigid = module.is_under_ground or module.envelope == "sandwich-panel"
    rigid |= any(
        layer.is_masonry_without_mass or (layer.listed and layer.listed.density > _RIGID_KG_M3)
        for layer in module.layers
    )
    return module.shape not in ("box", "tube") and not rigid


def hung_kg(project: Project, module: ModuleDesign) -> float:
    """With liquid, foil, battens and guards. Hoses are left out, since most lie on the floor."""
    pairs = zip(module.fitting_counts, module.heaters, strict=True)
    return sum(count * mounted_kg(project, group) for count, group in pairs if _hangs(group))


def _hangs(group: HeaterDesign) -> bool:
    """A panel that is free hangs from the roof, but a radiator that is free stands."""
    mount = group.group.mount
    return mount != "floor" if group.film else group.heater.kind == "rated" and mount == "wall"


def mounted_kg(project: Project, group: HeaterDesign) -> float:
    heater, loop, free = group.heater, project.loop, group.group.mount == "free"
    area, dry = heater.length_m * heater.height_m, heater.mass_kg
    if group.channel:
        dry = group.channel.build.film_volume * project.limits.film_kg_m3
        dry += area * loop.foil_kg_m2 * (group.group.foil and not free)
        dry += 2 * (heater.length_m + heater.height_m) * loop.batten_kg_m * group.needs_battens
    guarded = group.group.guard or (group.hottest_c or 0) > project.limits.touch_c
    guards = area * loop.guard_kg_m2 * guarded * (2 if free else 1)
    return dry + guards + group.fill_l * group.feed.liquid.density / 1e3
