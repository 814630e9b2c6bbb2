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
    """With everything on: working units, pump, fans, electric and air heaters."""
    design_electric_w: float
    """The mean at the design point."""
    generator_kva: float
    """The least rating that will do."""
    packed_generator_kva: float
    """That, or the smallest generator if it is larger."""
    idle_l_h: float
    """What the generator burns with no load."""
    spare_generators: int
    fuel_l_day: float
    """Of every burner and the generator, at the design point."""

    @property
    def capacity_w(self) -> float:
        return self.units * self.unit_heat_w

    def units_for(self, heat_w: float) -> int:
        return _units_for(heat_w, self.unit_heat_w)


def electricity_share(source: Source) -> float:
    """Electricity over the source's input."""
    return source.burner_share if source.burns else 1.0


def fuel_litres(source: Source, heat_kwh: float, other_electric_kwh: float) -> float:
    """Diesel for boiler and generator, to give this heat and this much electricity besides.

    The generator's fuel is a straight line in its load. `SourceDesign.idle_l_h` is its foot.
    """
    taken = heat_kwh / source.efficiency
    generated = taken * electricity_share(source) + other_electric_kwh
    for_load = generated * (1 - source.generator_idle_share) / source.generator_efficiency
    return (for_load + (taken if source.burns else 0.0)) / source.fuel_kwh_l


def _units_for(heat_w: float, unit_heat_w: float) -> int:
    return math.ceil(max(0.0, heat_w) / unit_heat_w - 1e-9)


def source_design(
    source: Source,
    altitude_m: float,
    heat_w: float,
    installed_w: float,
    other_w: float,
    other_peak_w: float,
    other_fuel_l_h: float,
) -> SourceDesign:
    """Sized for every installed heater. `other` is what pump, fans and heaters take themselves."""
    share = air.altitude_share(air.pressure_at(altitude_m), source.rated_altitude_m)
    unit_heat = source.unit_heat_w * (share if source.burns else 1.0)
    units = (source.units or _units_for(installed_w, unit_heat)) if installed_w else 0
    electric = units * 1e3 * source.unit_input_kw * electricity_share(source) + other_peak_w
    kva = electric / 1e3 * (1 + source.generator_reserve) / source.power_factor / share
    packed_kva = max(kva, source.smallest_generator_kva) if electric else 0.0
    full_l_h = packed_kva * source.power_factor / source.generator_efficiency / source.fuel_kwh_l
    idle_l_h = source.generator_idle_share * full_l_h
    mean_w = heat_w / source.efficiency * electricity_share(source) + other_w
    for_load_l_h = fuel_litres(source, heat_w / 1e3, other_w / 1e3)
    return SourceDesign(
        units=units,
        spare_units=int(source.spare and units > 0),
        unit_heat_w=unit_heat,
        altitude_share=share,
        electric_w=electric,
        design_electric_w=mean_w,
        generator_kva=kva,
        packed_generator_kva=packed_kva,
        idle_l_h=idle_l_h,
        spare_generators=int(source.spare and electric > 0),
        fuel_l_day=24 * (for_load_l_h + other_fuel_l_h + (idle_l_h if mean_w else 0.0)),
    )
