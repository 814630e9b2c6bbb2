"""The unit that filters a theatre's outdoor air, and tempers it with the room's own air.

Its heat therefore comes from the room's heaters, whose load already includes it.
"""

from .results import ModuleDesign

SUPPLY_BELOW_K = 8.0
"""How far the mixed air may be under the set point. Assumed."""


def outdoor_air_l_s(module: ModuleDesign) -> float:
    """The required air, or the entered air changes."""
    return 1e3 * float(module.model.room.outdoor_air.required)


def mixed_air_l_s(module: ModuleDesign) -> float:
    """What passes its filter and its fan at the design point; 0 where there is no such unit."""
    if not module.module.has_filtered_air:
        return 0.0
    room = module.model.room
    dilution = max(1.0, float(room.indoor - room.outdoor) / SUPPLY_BELOW_K)
    return outdoor_air_l_s(module) * dilution
