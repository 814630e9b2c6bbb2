"""The [[tests]] tables: one field test each, with its readings.

Only single values are checked here. Other faults are reported when the test is evaluated,
so that an unfinished test never blocks the design.
"""

from .. import units as u
from ..language import N_
from .fields import ASSUMED, REQUIRED, Table, field
from .heater import CAST_AREA, CAST_PERIMETER
from .kinds import Choice, Count, Flag, Number, Series, Text
from .site import ALTITUDE

KINDS = {
    "cooling": N_("Heater cooling test"),
    "module": N_("Module test"),
    "cast": N_("Channel cast"),
    "correlation": N_("Correlation fit"),
    "liquid": N_("Wall-to-liquid test"),
}
LOGGED_KINDS = ("cooling", "module", "liquid")
FILLS = {"coolant": N_("The project's coolant"), "water": N_("Water")}
SURFACES = {"slit": N_("Gap behind the panel"), "face": N_("Open vertical surface")}
MAX_STORED = 500
"""Readings or points in one test."""
MOMENT = Number(u.MINUTE, 0, 1e7)
POWER = Number(u.WATT, 0, 1e6)
_TEMPERATURES = Series(Number(u.CELSIUS, -90, 300), MAX_STORED)
_COORDINATES = Series(Number(u.MILLIMETRE, -2000, 2000), MAX_STORED)
_VESSEL_SIZE = Number(u.MILLIMETRE, 10, 3000)
_LOGGED = ("kind", *LOGGED_KINDS)
_COOLING, _MODULE, _CAST, _CORRELATION, _LIQUID = (("kind", kind) for kind in KINDS)


class FieldTest(Table):
    kind: str = field(REQUIRED, N_("Kind"), Choice(KINDS))
    name: str = field("", N_("Name"), Text(), N_("Printed in the report."))
    heater: str | None = field(
        None,
        N_("Heater type"),
        Text(shortest=1),
        N_("The name of a heater type."),
        empty=N_("the only one"),
        only=("kind", "cooling", "cast", "correlation"),
    )
    module: str | None = field(
        None,
        N_("Module"),
        Text(shortest=1),
        N_("The name of a module."),
        empty=N_("the only one"),
        only=_MODULE,
    )
    filled_with: str = field("coolant", N_("Filled with"), Choice(FILLS), only=_COOLING)
    fill_l: float | None = field(
        None,
        N_("Measured fill"),
        Number(u.LITRE, 0.01, 500),
        N_("Drain the panel into a measuring jug. The result depends on this value."),
        empty=N_("from the channels"),
        only=_COOLING,
    )
    water_kg: float | None = field(
        None, N_("Mass of hot water"), Number(u.KILOGRAM, 0.01, 5000), only=_LIQUID
    )
    diameter_mm: float | None = field(None, N_("Vessel's diameter"), _VESSEL_SIZE, only=_LIQUID)
    height_mm: float | None = field(
        None,
        N_("Wetted height"),
        _VESSEL_SIZE,
        N_("The height of the wall that has liquid on both sides."),
        only=_LIQUID,
    )
    ambient_c: float | None = field(
        None,
        N_("Surrounding temperature"),
        Number(u.CELSIUS, -90, 100),
        N_("Of the air or liquid outside, if it was not logged."),
        empty=N_("from the log"),
        only=_LOGGED,
    )
    heater_w: float | None = field(
        None,
        N_("Heater power"),
        POWER,
        N_("All heat released inside, including people and equipment, if it was not logged."),
        empty=N_("from the log"),
        only=_MODULE,
    )
    heat_off_min: float | None = field(
        None,
        N_("Switched off at"),
        MOMENT,
        N_("Counted from the first reading. Used only if the power is entered."),
        empty=N_("never"),
        only=_MODULE,
    )
    wind_m_s: float = field(
        1.0,
        N_("Wind"),
        Number(u.METRE_PER_SECOND, 0, 60),
        N_("During the test. If you are not sure, a low value is safer."),
        origin=ASSUMED,
        only=_MODULE,
    )
    clear_sky: bool = field(
        False,
        N_("Clear sky"),
        Flag(),
        N_("During the test. If you are not sure, leave it off."),
        origin=ASSUMED,
        only=_MODULE,
    )
    surface: str = field("slit", N_("Measured on"), Choice(SURFACES), only=_CORRELATION)
    area_mm2: float | None = field(
        None, N_("Cast's area"), CAST_AREA, empty=N_("from the outline"), only=_CAST
    )
    perimeter_mm: float | None = field(
        None, N_("Cast's perimeter"), CAST_PERIMETER, empty=N_("from the outline"), only=_CAST
    )
    start_min: float | None = field(
        None,
        N_("Fitted interval starts"),
        MOMENT,
        N_("From the first reading. You can also drag it on the chart."),
        empty=N_("automatic"),
        only=_LOGGED,
    )
    end_min: float | None = field(
        None,
        N_("Fitted interval ends"),
        MOMENT,
        N_("From the first reading. You can also drag it on the chart."),
        empty=N_("automatic"),
        only=_LOGGED,
    )
    ambient_error_k: float = field(
        0.5,
        N_("Error between probes"),
        Number(u.KELVIN, 0, 10),
        N_("The possible error in the difference between two temperatures."),
        origin=ASSUMED,
        more=True,
        only=_LOGGED,
    )
    ground_c: float | None = field(
        None,
        N_("Ground temperature"),
        Number(u.CELSIUS, -80, 50),
        N_(
            "During the test. If empty, the site's value is used, or the outdoor mean if that is "
            "warmer."
        ),
        empty=N_("automatic"),
        more=True,
        only=_MODULE,
    )
    altitude_m: float | None = field(
        None,
        N_("Altitude"),
        ALTITUDE,
        N_("Where the test was made."),
        empty=N_("the site's"),
        more=True,
        only=("kind", "cooling", "module"),
    )
    wall_m2k_w: float = field(
        1.1e-5,
        N_("Wall's resistance"),
        Number(u.RESISTANCE, 0, 0.1),
        N_("Thickness divided by conductivity. The default is for thin steel."),
        origin=N_("Tkachenko et al. 2018"),
        more=True,
        only=_LIQUID,
    )

    file: str = field("", N_("File"), Text(), N_("Where the readings came from."))
    simulated: bool = field(False, N_("Simulated"), Flag(), N_("The readings are not real."))
    thinned_from: int | None = field(
        None,
        N_("Readings in the file"),
        Count(1, 10**9),
        N_("Given if the project stores only some of them."),
    )
    elapsed_s: tuple[float, ...] = field(
        (), N_("Time"), Series(Number(u.SECOND, 0, 6e8), MAX_STORED), only=_LOGGED
    )
    inside_c: tuple[float, ...] = field(
        (),
        N_("Inside"),
        _TEMPERATURES,
        N_("The panel's liquid, the module's air or the vessel's water."),
        only=_LOGGED,
    )
    outside_c: tuple[float, ...] = field(
        (), N_("Outside"), _TEMPERATURES, N_("The air or liquid around it."), only=_LOGGED
    )
    wall_c: tuple[float, ...] = field(
        (),
        N_("Surface"),
        _TEMPERATURES,
        N_("The panel's surface or the vessel's wall."),
        only=("kind", "cooling", "liquid"),
    )
    power_w: tuple[float, ...] = field(
        (), N_("Heater power"), Series(POWER, MAX_STORED), only=_MODULE
    )
    rayleigh: tuple[float, ...] = field(
        (), "Ra", Series(Number(u.PLAIN, 1e-3, 1e15), MAX_STORED), only=_CORRELATION
    )
    nusselt: tuple[float, ...] = field(
        (), "Nu", Series(Number(u.PLAIN, 1e-3, 1e5), MAX_STORED), only=_CORRELATION
    )
    outline_x_mm: tuple[float, ...] = field((), N_("Outline, x"), _COORDINATES, only=_CAST)
    outline_y_mm: tuple[float, ...] = field((), N_("Outline, y"), _COORDINATES, only=_CAST)

    @property
    def kept(self) -> int:
        """How many readings or points it holds."""
        return len(self.elapsed_s or self.rayleigh or self.outline_x_mm)
