"""The [source] table: the heat source, its power and its fuel."""

from collections.abc import Iterator

from .. import units as u
from ..language import N_, Message
from ..physics import firewood
from ..problems import Problem
from .as_built import by_lock
from .catalogue import NESENCHUK
from .fields import ASSUMED, ByChoice, Table, field
from .kinds import Choice, Count, Flag, Number, Share
from .module import SITE_COORDINATE, half_placed
from .site import ALTITUDE

SOURCE_KINDS = {
    "diesel": N_("Diesel boiler"),
    "wood": N_("Wood boiler"),
    "electric": N_("Electric boiler"),
    "vortex": N_("Vortex generator"),
}
POWER_SUPPLIES = {"generator": N_("Generator"), "grid": N_("Grid")}
_FUELS = {"diesel": "diesel", "wood": "wood", "electric": "electricity", "vortex": "electricity"}
LEAST_RETURN_C = 55.0
"""Assumed. With a colder return, flue gas condenses in a boiler and corrodes it."""
UNIT_KEYS = (
    "kind", "unit_input_kw", "efficiency", "units", "mass_kg_kw", "unit_fill_l",
    "pressure_loss_kpa", "burner_share", "x_m", "y_m", "condensing", "buffer_l_kw", "load_h",
    "generator_heat", "jacket_share",
)  # fmt: skip
"""Those keys of [source] that describe the loop's source, and not generator or fuel."""


class Place(Table):
    """Where a piece of plant stands."""

    x_m: float | None = field(
        None, N_("East on the site plan"), SITE_COORDINATE, empty=N_("placed automatically")
    )
    y_m: float | None = field(
        None, N_("North on the site plan"), SITE_COORDINATE, empty=N_("placed automatically")
    )

    def conflicts(self) -> Iterator[Problem]:
        return half_placed(self.x_m, self.y_m)


def _by_source(vortex: float, vortex_origin: str = ASSUMED, **assumed: float) -> ByChoice:
    others = {kind: (value, ASSUMED) for kind, value in assumed.items()}
    return ByChoice("kind", {"vortex": (vortex, vortex_origin), **others})


class Source(Table):
    kind: str = field("diesel", N_("Kind"), Choice(SOURCE_KINDS))
    unit_input_kw: float = field(
        _by_source(2.2, NESENCHUK, electric=9.0, diesel=35.0, wood=30.0),
        N_("Input of one unit"),
        Number(u.ELECTRIC_KILOWATT, 0.1, 5000),
        N_("Electricity or fuel."),
    )
    efficiency: float = field(
        _by_source(0.85, electric=0.98, diesel=0.85, wood=0.7),
        N_("Efficiency"),
        Share(0.1, 1),
        N_("Heat output divided by input. It cannot be more than 100 %."),
    )
    units: int | None = field(
        None,
        N_("Working units"),
        Count(1, 10_000),
        N_("Not counting the standby."),
        empty=N_("sized"),
    )
    spare: bool = field(
        False,
        N_("Standby plant"),
        Flag(),
        N_("One more source unit, pump, generator and air heater, each connected and ready."),
    )
    power: str = field(
        "generator", N_("Electricity from"), Choice(POWER_SUPPLIES), N_("For all of the heating.")
    )
    hospital_kw: float | None = field(
        None,
        N_("Hospital generator's minimum load"),
        Number(u.ELECTRIC_KILOWATT, 0.1, 5000),
        N_(
            "At night, without the heating. Only the extra fuel is then counted for the heating. "
            "On the grid, this generator is the backup."
        ),
        empty=N_("no generator"),
    )
    generator_heat: bool = field(
        False,
        N_("Use that generator's heat"),
        Flag(),
        N_(
            "The engine must be water-cooled. This saves fuel, but the source is still sized for "
            "the full load."
        ),
        only=("power", "generator"),
    )
    spare_kw: float | None = field(
        None,
        N_("Hospital generator's spare power"),
        Number(u.ELECTRIC_KILOWATT, 0, 5000),
        N_("In its busiest hour."),
        empty=N_("assumed equal to its minimum load"),
        more=True,
    )
    hospital_standby: bool = field(
        False,
        N_("Hospital has a standby generator"),
        Flag(),
        N_("It can carry the heating too, so no other is packed."),
        more=True,
        only=("power", "generator"),
    )
    jacket_share: float = field(
        0.25,
        N_("Heat from the engine's jacket"),
        Share(0, 0.4),
        N_("As a share of the generator's fuel."),
        origin=N_("EnergyPlus's example of a 50 kW set"),
        more=True,
        only=("power", "generator"),
    )
    condensing: bool = field(
        False,
        N_("Accepts a cold return"),
        Flag(),
        N_("A condensing boiler does. Any other boiler gets a mixing valve."),
        more=True,
        only=("kind", "diesel"),
    )
    load_h: float = field(
        3.0,
        N_("One load of wood lasts"),
        Number(u.HOUR, 0.25, 48),
        N_("At full output."),
        origin=ASSUMED,
        more=True,
        only=("kind", "wood"),
    )
    buffer_l_kw: float = field(
        25.0,
        N_("Buffer tank volume per output"),
        Number(u.LITRE_PER_KILOWATT, 0, 200),
        N_("A wood fire cannot be switched off, so its surplus heat must be stored."),
        origin=ASSUMED,
        more=True,
        only=("kind", "wood"),
    )
    wood_water: float = field(
        0.2,
        N_("Moisture in the wood"),
        Share(0, 0.6),
        N_("As a share of its mass, for boilers and stoves."),
        origin=ASSUMED,
        more=True,
    )
    fuel_days: float = field(
        3.0,
        N_("Days of fuel in store"),
        Number(u.PLAIN, 0.5, 365),
        N_("At the design point."),
        origin=ASSUMED,
        more=True,
    )
    rated_altitude_m: float = field(
        0.0,
        N_("Rated up to an altitude of"),
        ALTITUDE,
        N_(
            "Above this altitude, the output of burners and generators falls in proportion to "
            "the air pressure."
        ),
        origin=ASSUMED,
        more=True,
    )
    mass_kg_kw: float = field(
        _by_source(18.0, electric=2.0, diesel=3.0, wood=8.0),
        N_("Mass per rated input"),
        Number(u.KILOGRAM_PER_KILOWATT, 0, 500),
        more=True,
    )
    unit_fill_l: float = field(
        _by_source(2.0, electric=5.0, diesel=15.0, wood=70.0),
        N_("Fill of one unit"),
        Number(u.LITRE, 0, 5000),
        more=True,
    )
    pressure_loss_kpa: float = field(
        5.0,
        N_("Pressure loss"),
        Number(u.KILOPASCAL, 0, 200),
        N_("At the design flow."),
        origin=ASSUMED,
        more=True,
    )
    burner_share: float = field(
        0.01,
        N_("Burner's electricity"),
        Share(0, 0.5),
        N_("As a share of the fuel input."),
        origin=ASSUMED,
        more=True,
        only=("kind", "diesel", "wood"),
    )
    fuel_kwh_l: float = field(
        10.0,
        N_("Heating value of diesel"),
        Number(u.KILOWATT_HOUR_PER_LITRE, 1, 15),
        origin=ASSUMED,
        more=True,
    )
    generator_efficiency: float = field(
        0.3,
        N_("Generator's efficiency"),
        Share(0.05, 1),
        N_("At its full load."),
        origin=ASSUMED,
        more=True,
    )
    generator_idle_share: float = field(
        0.2,
        N_("Generator's fuel at idle"),
        Share(0, 1),
        N_("As a share of its fuel at full load."),
        origin=ASSUMED,
        more=True,
    )
    smallest_generator_kva: float = field(
        2.0,
        N_("Smallest generator"),
        Number(u.KILOVOLT_AMPERE, 0, 2000),
        N_(
            "The smallest that you would bring. It sets the minimum mass and the minimum fuel at "
            "idle."
        ),
        origin=ASSUMED,
        more=True,
    )
    fan_w_l_s: float = field(
        1.0,
        N_("Ventilation fan's electricity"),
        Number(u.FAN_POWER, 0, 10),
        N_("For the outdoor air that a module requires."),
        origin=ASSUMED,
        more=True,
    )
    generator_reserve: float = field(
        0.25,
        N_("Generator's reserve"),
        Share(0, 5),
        N_("Added to the peak demand. Motors may need more to start."),
        origin=ASSUMED,
        more=True,
    )
    generator_kg_kva: float = field(
        20.0,
        N_("Generator's mass per kVA"),
        Number(u.KILOGRAM, 0, 200),
        origin=ASSUMED,
        more=True,
    )
    power_factor: float = field(
        0.8, N_("Power factor"), Number(u.PLAIN, 0.3, 1), origin=ASSUMED, more=True
    )
    x_m: float | None = field(
        None,
        N_("East on the site plan"),
        SITE_COORDINATE,
        empty=N_("placed automatically"),
        more=True,
    )
    y_m: float | None = field(
        None,
        N_("North on the site plan"),
        SITE_COORDINATE,
        empty=N_("placed automatically"),
        more=True,
    )
    by_lock: tuple[str, ...] = by_lock()
    generator: Place = field(Place, N_("Generator"))
    fuel_store: Place = field(Place, N_("Fuel store"))

    @property
    def fuel(self) -> str:
        """What a unit takes: diesel, wood or electricity."""
        return _FUELS[self.kind]

    @property
    def burns(self) -> bool:
        return self.fuel != "electricity"

    @property
    def electricity_share(self) -> float:
        """Electricity over a unit's input."""
        return self.burner_share if self.burns else 1.0

    @property
    def needs_warm_return(self) -> bool:
        return self.burns and not (self.condensing and self.applies("condensing"))

    @property
    def recovers(self) -> bool:
        """On the grid the hospital's generator is not running, so it gives no heat."""
        return self.generator_heat and self.applies("generator_heat")

    @property
    def fuel_per_load(self) -> float:
        """A running generator's marginal fuel: watts of fuel per extra watt of electricity."""
        return (1 - self.generator_idle_share) / self.generator_efficiency

    @property
    def wood_kwh_kg(self) -> float:
        return firewood.heating_value_mj_kg(self.wood_water) / 3.6

    @property
    def unit_heat_w(self) -> float:
        """As rated. `SourceDesign.unit_heat_w` is what a unit gives on site."""
        return 1e3 * self.unit_input_kw * self.efficiency

    def conflicts(self) -> Iterator[Problem]:
        yield from half_placed(self.x_m, self.y_m)
        if self.hospital_kw is None and self.recovers:
            text = Message("To use the generator's heat, enter its minimum load at night.")
            yield Problem(text, ("hospital_kw",))
