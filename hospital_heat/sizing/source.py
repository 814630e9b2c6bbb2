"""The heat source: units, electricity, generator and fuel."""

import math
from dataclasses import dataclass

from ..physics import air
from ..project.plant import Source


@dataclass(frozen=True)
class SourceDesign:
    units: int
    spare_units: int
    unit_heat_w: float
    """What one unit gives on site."""
    altitude_share: float
    """What a burner or a generator gives on site, over its rating."""
    electric_w: float
    """With everything on: working units, pump and electric heaters."""
    generator_kva: float
    """The rating to order."""
    spare_generators: int
    fuel_l_day: float
    """At the design point."""

    @property
    def capacity_w(self) -> float:
        return self.units * self.unit_heat_w

    def units_for(self, heat_w: float) -> int:
        return _units_for(heat_w, self.unit_heat_w)


def electricity_share(source: Source) -> float:
    """Electricity over the source's input."""
    return source.burner_share if source.burns else 1.0


def fuel_litres(source: Source, heat_kwh: float, other_electric_kwh: float) -> float:
    """Diesel for boiler and generator, to give this heat and to run pump and electric heaters."""
    taken = heat_kwh / source.efficiency
    generated = taken * electricity_share(source) + other_electric_kwh
    burnt = generated / source.generator_efficiency + (taken if source.burns else 0.0)
    return burnt / source.fuel_kwh_l


def _units_for(heat_w: float, unit_heat_w: float) -> int:
    return math.ceil(max(0.0, heat_w) / unit_heat_w - 1e-9)


def source_design(
    source: Source,
    altitude_m: float,
    heat_w: float,
    installed_w: float,
    other_w: float,
    other_peak_w: float,
) -> SourceDesign:
    """Sized for every installed heater. `other` is the electricity of pump and electric heaters."""
    share = air.altitude_share(air.pressure_at(altitude_m), source.rated_altitude_m)
    unit_heat = source.unit_heat_w * (share if source.burns else 1.0)
    units = (source.units or _units_for(installed_w, unit_heat)) if installed_w else 0
    electric = units * 1e3 * source.unit_input_kw * electricity_share(source) + other_peak_w
    return SourceDesign(
        units=units,
        spare_units=int(source.spare and units > 0),
        unit_heat_w=unit_heat,
        altitude_share=share,
        electric_w=electric,
        generator_kva=electric / 1e3 * (1 + source.generator_reserve) / source.power_factor / share,
        spare_generators=int(source.spare and electric > 0),
        fuel_l_day=fuel_litres(source, 24 * heat_w / 1e3, 24 * other_w / 1e3),
    )
