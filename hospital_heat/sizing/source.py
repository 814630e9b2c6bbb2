"""Every source of heat and power behind one interface: a `PlantLoad` in, a `Consumption` out.

`source_design` chooses the plant for a peak load. `SourceDesign.consumption` then serves the
design point, a season's hours and a heating curve alike. Both are plain arithmetic.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..physics import air
from ..physics.values import Values, maximum, minimum
from ..project.as_built import Built
from ..project.plant import Source

# All assumed.
EXCHANGER_KG, EXCHANGER_KG_KW, EXCHANGER_PUMP_W = 12.0, 0.5, 40.0
"""With its circulating pump and valves."""
MIXING_VALVE_KG, MIXING_VALVE_KG_KW = 3.0, 0.04
BUFFER_KG_L, HEAT_DUMP_KG_KW = 0.15, 0.8
GRID_OUTAGE_H = 24.0


class PlantLoad(NamedTuple):
    """What the rooms ask of the plant, for one case or an array."""

    loop_w: Values = 0.0
    """Heat into the loop, with the hoses' loss."""
    electric_w: Values = 0.0
    """Of pump, fans and heaters, but not of the source's own units."""
    diesel_l_h: Values = 0.0
    """Of air heaters."""
    wood_w: Values = 0.0
    """The heat in the wood that stoves burn."""


class Consumption(NamedTuple):
    """The consumption that meets a load. The three fuels are never added up."""

    fuel_l_day: Values
    """Diesel, of every burner and generator. Of the hospital's own, only what heating adds."""
    wood_kg_day: Values
    grid_kwh_day: Values
    recovered_w: Values
    """From the jacket of the hospital's generator."""
    electric_w: Values


@dataclass(frozen=True)
class SourceDesign:
    given: Source
    units: int
    altitude_share: float
    """What a burner or a generator gives on site, over its rating."""
    electric_w: float
    """With everything on: working units, pump, fans, electric and air heaters."""
    load: PlantLoad
    """At the design point."""
    link_loss_w: float = 0.0
    """Of the hoses from the hospital's generator to the loop."""
    built: Built | None = None

    @property
    def spare_units(self) -> int:
        return int(self.given.spare and self.units > 0)

    @property
    def unit_heat_w(self) -> float:
        """What one unit gives on site."""
        return _unit_heat_w(self.given, self.altitude_share)

    @property
    def capacity_w(self) -> float:
        """Firm heat, which leaves out the generator's."""
        return self.units * self.unit_heat_w

    def units_for(self, heat_w: float) -> int:
        return _units_for(heat_w, self.unit_heat_w)

    @property
    def hospital_serves(self) -> bool:
        """Whether the hospital's generator has the power to spare."""
        return 0 < self.electric_w <= self.hospital_spare_w

    @property
    def hospital_spare_w(self) -> float:
        given = self.given
        if given.hospital_kw is None:
            return 0.0
        return 1e3 * (given.hospital_kw if given.spare_kw is None else given.spare_kw)

    @property
    def power(self) -> str:
        """Where the electricity comes from: grid, hospital, generator, or none."""
        if not self.electric_w:
            return "none"
        if self.given.power == "grid":
            return "grid"
        return "hospital" if self.hospital_serves else "generator"

    @property
    def power_failure(self) -> str:
        """The code of that failure."""
        return "grid" if self.power == "grid" else "generator"

    @property
    def generators(self) -> int:
        """That are packed to run, for the heating alone."""
        return int(self.power == "generator")

    @property
    def hospital_backs_up(self) -> bool:
        """Whether a generator of the hospital's takes over when the power fails."""
        return self.hospital_serves and (self.power == "grid" or self.given.hospital_standby)

    @property
    def spare_generators(self) -> int:
        """That are packed to stand by."""
        return int(self.given.spare and self.electric_w > 0 and not self.hospital_backs_up)

    @property
    def power_backed_up(self) -> bool:
        return self.hospital_backs_up or self.spare_generators > 0

    @property
    def generator_kva(self) -> float:
        """The least rating that will carry the heating."""
        given = self.given
        with_reserve_kw = self.electric_w / 1e3 * (1 + given.generator_reserve)
        return with_reserve_kw / given.power_factor / self.altitude_share

    @property
    def packed_generator_kva(self) -> float:
        """That, or the smallest generator if it is larger; 0 if none is packed."""
        if not (self.generators or self.spare_generators):
            return 0.0
        as_built = self.built.generator_kva if self.built else None
        return as_built or max(self.generator_kva, self.given.smallest_generator_kva)

    @property
    def idle_l_h(self) -> float:
        """What a packed generator burns with no load."""
        given = self.given
        full_kw = self.packed_generator_kva * given.power_factor / given.generator_efficiency
        return given.generator_idle_share * full_kw / given.fuel_kwh_l

    @property
    def recovers(self) -> bool:
        """Whether an exchanger joins the hospital's generator to the loop."""
        return self.given.recovers and self.units > 0

    @property
    def jacket_w(self) -> float:
        """What the exchanger gives at the hospital's own least load."""
        given = self.given
        fuel_w = 1e3 * (given.hospital_kw or 0.0) / given.generator_efficiency
        return given.jacket_share * fuel_w if self.recovers else 0.0

    @property
    def exchanger_w(self) -> float:
        """Its rating, which covers the heating's own load on that generator too."""
        if self.recovers and self.built and self.built.exchanger_kw:
            return 1e3 * self.built.exchanger_kw
        return (self.jacket_w + self.jacket_gain * self.electric_w) * self.recovers

    @property
    def jacket_gain(self) -> float:
        """The watts that the jacket gives for each one that the heating draws."""
        return self.given.jacket_share * self.given.fuel_per_load * (self.power == "hospital")

    def consumption(self, load: PlantLoad) -> Consumption:
        """A generator's fuel is linear in its load, with the intercept `idle_l_h`."""
        given, power = self.given, self.power
        heat_w = maximum(0.0, load.loop_w)
        other_w, recovered_w = load.electric_w, 0.0 * heat_w
        per_heat = given.electricity_share / given.efficiency
        if self.recovers:
            other_w = other_w + EXCHANGER_PUMP_W * (heat_w > 0)
            # The heating's own load warms the jacket too, and falls as more is recovered:
            # R = jacket − link + gain · (other + per_heat · (heat − R)).
            gain, most_w = self.jacket_gain, minimum(heat_w, self.exchanger_w - self.link_loss_w)
            offered_w = self.jacket_w - self.link_loss_w + gain * (other_w + per_heat * heat_w)
            recovered_w = maximum(0.0, minimum(most_w, offered_w / (1 + gain * per_heat)))
        input_w = (heat_w - recovered_w) / given.efficiency
        electric_w = other_w + given.electricity_share * input_w
        diesel_w = input_w * (given.fuel == "diesel")
        diesel_w = diesel_w + given.fuel_per_load * electric_w * (power != "grid")
        idle_l_h = self.idle_l_h * self.generators * (electric_w > 0)
        wood_w = load.wood_w + input_w * (given.fuel == "wood")
        return Consumption(
            fuel_l_day=24 * (diesel_w / 1e3 / given.fuel_kwh_l + load.diesel_l_h + idle_l_h),
            wood_kg_day=24 * wood_w / 1e3 / given.wood_kwh_kg,
            grid_kwh_day=24 * electric_w / 1e3 * (power == "grid"),
            recovered_w=recovered_w,
            electric_w=electric_w,
        )

    @cached_property
    def at_design_point(self) -> Consumption:
        return Consumption(*map(float, self.consumption(self.load)))

    @property
    def fuel_l_day(self) -> float:
        return float(self.at_design_point.fuel_l_day)

    @property
    def wood_kg_day(self) -> float:
        return float(self.at_design_point.wood_kg_day)

    @property
    def grid_kwh_day(self) -> float:
        return float(self.at_design_point.grid_kwh_day)

    @property
    def recovered_w(self) -> float:
        return float(self.at_design_point.recovered_w)

    @property
    def design_electric_w(self) -> float:
        return float(self.at_design_point.electric_w)

    @property
    def standby_l(self) -> float:
        """Diesel in store for the generator that stands by on the grid."""
        if self.power != "grid" or not self.power_backed_up:
            return 0.0
        for_load_l_h = self.design_electric_w / 1e3 * self.given.fuel_per_load
        return GRID_OUTAGE_H * (self.idle_l_h + for_load_l_h / self.given.fuel_kwh_l)

    @property
    def buffer_l(self) -> float:
        """Takes the heat of a fire that cannot be switched off."""
        given = self.given
        return given.buffer_l_kw * self.units * given.unit_heat_w / 1e3 * (given.fuel == "wood")

    @property
    def fill_l(self) -> float:
        return self.units * self.given.unit_fill_l + self.buffer_l

    @property
    def unit_kg(self) -> float:
        return self.given.unit_input_kw * self.given.mass_kg_kw

    @property
    def generator_kg(self) -> float:
        return self.packed_generator_kva * self.given.generator_kg_kva

    @property
    def exchanger_kg(self) -> float:
        return (EXCHANGER_KG + EXCHANGER_KG_KW * self.exchanger_w / 1e3) * self.recovers

    @property
    def mixing_valve_kg(self) -> float:
        """Of one unit's; 0 where it needs none."""
        each = MIXING_VALVE_KG + MIXING_VALVE_KG_KW * self.given.unit_heat_w / 1e3
        return each * self.given.needs_warm_return

    @property
    def heat_dump_kg(self) -> float:
        """Of one unit's; 0 where it needs none."""
        return HEAT_DUMP_KG_KW * self.given.unit_heat_w / 1e3 * (self.given.fuel == "wood")

    @property
    def mass_kg(self) -> float:
        """Of the main parts, with a buffer's liquid at 1 kg/L. The packing list has them all."""
        unit_kg = self.unit_kg + self.mixing_valve_kg + self.heat_dump_kg
        return (
            (self.units + self.spare_units) * unit_kg
            + (self.generators + self.spare_generators) * self.generator_kg
            + self.exchanger_kg
            + (1 + BUFFER_KG_L) * self.buffer_l
        )


def _unit_heat_w(source: Source, altitude_share: float) -> float:
    return source.unit_heat_w * (altitude_share if source.burns else 1.0)


def _units_for(heat_w: float, unit_heat_w: float) -> int:
    return math.ceil(max(0.0, heat_w) / unit_heat_w - 1e-9)


def source_design(
    source: Source,
    altitude_m: float,
    load: PlantLoad,
    peak: PlantLoad,
    link_loss_w: float = 0.0,
    built: Built | None = None,
) -> SourceDesign:
    """`load` is that of the design point, and `peak` that of every installed heater.

    >>> boiler = Source(kind="diesel", power="grid")
    >>> plant = source_design(boiler, 0, PlantLoad(8500), PlantLoad(40e3))
    >>> plant.units, plant.generators, round(plant.fuel_l_day, 1)
    (2, 0, 24.0)
    """
    share = air.altitude_share(air.pressure_at(altitude_m), source.rated_altitude_m)
    needed = _units_for(float(peak.loop_w), _unit_heat_w(source, share))
    units = (source.units or needed) if peak.loop_w else 0
    electric_w = units * 1e3 * source.unit_input_kw * source.electricity_share + peak.electric_w
    electric_w += EXCHANGER_PUMP_W * (source.recovers and units > 0)
    return SourceDesign(source, units, share, float(electric_w), load, link_loss_w, built)
