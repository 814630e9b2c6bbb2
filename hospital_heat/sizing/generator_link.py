"""The pair of hoses that brings the heat of the hospital's generator to the loop."""

import math
from typing import NamedTuple

from ..physics import air, hose
from ..physics.constants import ZERO_CELSIUS
from ..project.model import Project

BORE_MM = 25
"""Assumed. At 1 m/s and a cooling of 15 K it carries 28 kW."""


class GeneratorLink(NamedTuple):
    length_m: float = 0.0
    """One way."""
    loss_w: float = 0.0
    """Of both hoses, with the liquid at the supply temperature on the design night."""
    fill_l: float = 0.0


def generator_link(project: Project) -> GeneratorLink:
    source, loop, climate = project.source, project.loop, project.climate
    if not source.recovers:
        return GeneratorLink()
    length, engine = loop.hose_m, source.generator
    if source.x_m is not None and engine.x_m is not None:
        way = abs(engine.x_m - source.x_m) + abs((engine.y_m or 0.0) - (source.y_m or 0.0))
        length = (1 + loop.hose_slack) * way
    if project.built and project.built.link_m is not None:
        length = project.built.link_m
    liquid, outdoor = project.coolant.supply_c + ZERO_CELSIUS, climate.outdoor_c + ZERO_CELSIUS
    shell = hose.shell(
        BORE_MM / 1e3, loop.hose_wall_mm / 1e3, loop.insulation_mm / 1e3, loop.insulation_w_mk,
        liquid, outdoor, climate.wind_m_s, air.pressure_at(climate.altitude_m),
    )  # fmt: skip
    loss = 2 * length * shell.conductance * max(0.0, liquid - outdoor)
    return GeneratorLink(length, loss, 2 * length * math.pi / 4 * BORE_MM**2 / 1e3)
