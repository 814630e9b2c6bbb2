"""How long the air of a module under ground stays fit to breathe once its fan stops."""

from ..physics.outdoor_air import OUTDOOR_CO2_PPM, co2_ppm, seconds_to_co2
from ..project.module import Module

DANGEROUS_PPM = 5000.0
"""Assumed."""


def minutes_without_fan(module: Module) -> float | None:
    """With the doors shut, from the level that the fan kept. None if nobody is counted."""
    if not module.most_people:
        return None
    flow = module.required_air_m3_s
    if module.air_changes_per_h is not None:
        flow = module.air_changes_per_h / 3600 * module.enclosed_m3
    start = co2_ppm(module.most_people, flow) if flow else OUTDOOR_CO2_PPM
    return seconds_to_co2(DANGEROUS_PPM, start, module.most_people, module.enclosed_m3) / 60
