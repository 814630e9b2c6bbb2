"""The heat source: units, electricity, generator and fuel."""

import math
from dataclasses import dataclass

from ..project.plant import Source


@dataclass(frozen=True)
class SourceDesign:
    units: int
    spare_units: int
    capacity_w: float
    electric_w: float
    """With everything on: working units, pump and electric heaters."""
    generator_kva: float
    fuel_l_day: float
    """At the design point."""


def electricity_share(source: Source) -> float:
    """Electricity over the source's input."""
    return source.burner_share if source.kind == "diesel" else 1.0


def fuel_litres(source: Source, heat_kwh: float, other_electric_kwh: float) -> float:
    """Diesel for boiler and generator, to give this heat and to run pump and electric heaters."""
    taken = heat_kwh / source.efficiency
    generated = taken * electricity_share(source) + other_electric_kwh
    burnt = generated / source.generator_efficiency + (taken if source.kind == "diesel" else 0.0)
    return burnt / source.fuel_kwh_l


def units_for(source: Source, heat_w: float) -> int:
    return math.ceil(max(0.0, heat_w) / source.unit_heat_w - 1e-9)


def source_design(
    source: Source, heat_w: float, installed_w: float, other_w: float, other_peak_w: float
) -> SourceDesign:
    """Sized for every installed heater. `other` is the electricity of pump and electric heaters."""
    units = source.units or units_for(source, installed_w)
    electric = units * 1e3 * source.unit_input_kw * electricity_share(source) + other_peak_w
    return SourceDesign(
        units=units,
        spare_units=int(source.spare and units > 0),
        capacity_w=units * source.unit_heat_w,
        electric_w=electric,
        generator_kva=electric / 1e3 * (1 + source.generator_reserve) / source.power_factor,
        fuel_l_day=fuel_litres(source, 24 * heat_w / 1e3, 24 * other_w / 1e3),
    )
