"""The [heaters.NAME] tables: one type of heater each."""

from collections.abc import Iterator
from typing import Any

from .. import units as u
from ..language import N_, Message
from ..physics import digon
from ..physics.duct_flow import FLATTEST
from ..problems import Problem
from .as_built import by_lock
from .fields import ASSUMED, REQUIRED, ByChoice, Table, field, not_allowed
from .kinds import Choice, Count, Flag, Number, Pairs, Share
from .site import ALTITUDE

KINDS = {
    "film": N_("PVC film panel"),
    "rated": N_("Other heater, by its rating"),
    "air": N_("Air heater, fuel-fired"),
    "stove": N_("Wood stove"),
}
STOVE_CASING_C = 300.0
"""Assumed."""
PITCH = Number(u.MILLIMETRE, 2, 300)
ROUGHNESS = Number(u.PLAIN, 0.5, 3)
CAST_AREA = Number(u.SQUARE_MILLIMETRE, 0.01, 100_000)
CAST_PERIMETER = Number(u.MILLIMETRE, 2 * PITCH.low, 2 * PITCH.high)
RAYLEIGH = Number(u.PLAIN, 1, 1e15)
MOST_PASSES = 100
_FILM = ("kind", "film")
_RATED = ("kind", "rated")
_AIR = ("kind", "air")
_STOVE = ("kind", "stove")
_INDOORS = ("kind", "film", "rated", "stove")
_BOUGHT = ("kind", "rated", "air", "stove")
_EXCESS_IF_ELECTRIC: dict[str, Any] = {"False": (50.0, ASSUMED), "True": (None, "")}


# Of an air heater whose own figures are not given. Assumed, after the named ones.
_FUEL_L_KWH, _ELECTRIC_SHARE = 0.12, 0.02


def _by_kind(usual: float, **others: float) -> ByChoice:
    return ByChoice("kind", {kind: (others.get(kind, usual), ASSUMED) for kind in KINDS})


def unused_in_group(kind: str, electric: bool) -> tuple[str, ...]:
    """The keys of a group that do not apply to heaters of this kind."""
    of_panels, strings = ("foil", "gap_mm", "view_share"), ("series", "strings_follow")
    if kind == "air":
        return (*of_panels, *strings, "mount", "tilt_deg", "partition", "guard", "positions")
    if kind == "stove":
        return (*of_panels, *strings, "mount", "tilt_deg", "partition", "guard")
    return () if kind == "film" else (*of_panels, *strings) if electric else of_panels


def impossible_cast(area_mm2: float, perimeter_mm: float) -> Message | None:
    shape = digon.roundness(area_mm2, perimeter_mm)
    if shape <= digon.ROUNDEST * (1 - 1e-12):
        return None
    return Message(
        "A perimeter of {perimeter} cannot enclose {area}: even a circle encloses only {most}.",
        area=u.SQUARE_MILLIMETRE(area_mm2, 5),
        perimeter=u.MILLIMETRE(perimeter_mm, 5),
        most=u.SQUARE_MILLIMETRE(area_mm2 / shape, 5),
    )


class Law(Table):
    """Nu = c·Ra^n, fitted to measurements."""

    c: float = field(REQUIRED, N_("Factor C"), Number(u.PLAIN, 0.001, 10))
    n: float = field(REQUIRED, N_("Exponent n"), Number(u.PLAIN, 0.05, 0.5))
    lowest_ra: float = field(REQUIRED, N_("Lowest Ra measured"), RAYLEIGH)
    highest_ra: float = field(REQUIRED, N_("Highest Ra measured"), RAYLEIGH)

    def conflicts(self) -> Iterator[Problem]:
        if self.highest_ra < self.lowest_ra:
            allowed = Message("at least {least}", least=u.PLAIN(self.lowest_ra))
            yield Problem(not_allowed(u.PLAIN(self.highest_ra), allowed), ("highest_ra",))


class Heater(Table):
    ALTERNATIVES = (
        ("roughness_factor", "measured_roughness_factor", "roughness_table", "measured_face_law"),
        ("channel_pitch_mm", "cast_perimeter_mm"),
        ("channel_pitch_mm", "cast_area_mm2"),
        ("channel_aspect", "cast_perimeter_mm"),
        ("channel_aspect", "cast_area_mm2"),
    )

    kind: str = field("film", N_("Kind"), Choice(KINDS))
    stock: int | None = field(
        None,
        N_("In stock"),
        Count(0, 100_000),
        N_("How many you own."),
        empty=N_("to be ordered"),
    )
    length_m: float = field(
        _by_kind(0.6, film=1.8, stove=0.5),
        N_("Length"),
        Number(u.METRE, 0.1, 20),
        N_("A panel's channels run along it."),
        only=_INDOORS,
    )
    height_m: float = field(
        _by_kind(0.4, film=0.55, stove=0.7),
        N_("Height"),
        Number(u.METRE, 0.05, 5),
        N_("When filled."),
        only=_INDOORS,
    )
    roughness_factor: float = field(
        1.0,
        N_("Roughness factor"),
        ROUGHNESS,
        N_(
            "C_K multiplies convection from open surfaces. The published 1.28 was measured in "
            "moving air."
        ),
        only=_FILM,
        presets={N_("Smooth"): 1.0, N_("Rough"): 1.28},
    )
    channel_pitch_mm: float | None = field(
        None,
        N_("Channel pitch"),
        PITCH,
        N_("The width of flat film between two welds."),
        empty=N_("sized"),
        only=_FILM,
    )
    passes: int | None = field(
        None,
        N_("Passes"),
        Count(1, MOST_PASSES),
        N_("How many times the liquid runs the panel's length."),
        empty=N_("sized"),
        only=_FILM,
    )
    channel_aspect: float = field(
        1.0,
        N_("Channel aspect"),
        Number(u.PLAIN, FLATTEST, 1),
        N_(
            "Thickness divided by width. An unrestrained channel swells to 1, and a flatter one "
            "needs battens."
        ),
        only=_FILM,
    )
    turn_gap_mm: float | None = field(
        None,
        N_("Gap for the turn"),
        Number(u.MILLIMETRE, 1, 2500),
        N_("Of one lane, on the flat film."),
        empty=N_("sized"),
        more=True,
        only=_FILM,
    )
    turn_lanes: int | None = field(
        None, N_("Lanes in the gap"), Count(1, 2000), empty=N_("sized"), more=True, only=_FILM
    )
    emissivity: float = field(
        0.92,
        N_("Emissivity"),
        Number(u.PLAIN, 0.02, 1),
        N_("Of the film."),
        origin=ASSUMED,
        more=True,
        only=_FILM,
    )
    foil_emissivity: float = field(
        0.1,
        N_("Foil's emissivity"),
        Number(u.PLAIN, 0.02, 1),
        N_("Of a foil backing, as it is when dusty."),
        origin=ASSUMED,
        more=True,
        only=_FILM,
    )
    film_mm: float = field(
        0.4,
        N_("Film thickness"),
        Number(u.MILLIMETRE, 0.05, 5),
        N_("Of one of the two films."),
        origin=ASSUMED,
        more=True,
        only=_FILM,
    )
    weld_mm: float = field(
        6.0,
        N_("Weld width"),
        Number(u.MILLIMETRE, 0.5, 100),
        origin=ASSUMED,
        more=True,
        only=_FILM,
    )
    film_limit_c: float = field(
        70.0,
        N_("Film's temperature limit"),
        Number(u.CELSIUS, 20, 150),
        N_("PVC softens when hot: one maker's hose has 40 % of its strength at 50 °C."),
        origin=ASSUMED,
        more=True,
        only=_FILM,
    )
    peel_kn_m: float = field(
        0.25,
        N_("Allowed peel load"),
        Number(u.KILONEWTON_PER_METRE, 0.01, 20),
        N_("The load that a hot weld may carry."),
        origin=ASSUMED,
        more=True,
        only=_FILM,
    )
    measured_roughness_factor: float | None = field(
        None,
        N_("Measured roughness factor"),
        ROUGHNESS,
        N_("From a cooling test of this panel."),
        more=True,
        only=_FILM,
    )
    roughness_table: tuple[tuple[float, float], ...] = field(
        (),
        N_("Roughness against Re"),
        Pairs(Number(u.PLAIN, 0, 1e7), ROUGHNESS),
        N_("Your own pairs of Re and C_K, with Re on the panel's height."),
        more=True,
        only=_FILM,
    )
    air_speed_m_s: float = field(
        0.1,
        N_("Air speed"),
        Number(u.METRE_PER_SECOND, 0, 10),
        N_("Along the panel. Used only with your roughness table."),
        origin=ASSUMED,
        more=True,
        only=_FILM,
    )
    cast_area_mm2: float | None = field(
        None,
        N_("Cast's area"),
        CAST_AREA,
        N_("The area and perimeter of a cast of one channel give the pitch and aspect."),
        more=True,
        only=_FILM,
    )
    cast_perimeter_mm: float | None = field(
        None, N_("Cast's perimeter"), CAST_PERIMETER, more=True, only=_FILM
    )
    measured_face_law: Law | None = field(
        None, N_("Measured correlation, vertical surface"), only=_FILM
    )
    measured_slit_law: Law | None = field(None, N_("Measured correlation, gap behind"), only=_FILM)

    output_w: float = field(
        _by_kind(500.0, air=15_000.0, stove=8000.0),
        N_("Rated output"),
        Number(u.WATT, 1, 200_000),
        only=_BOUGHT,
    )
    fuel_l_h: float | None = field(
        None,
        N_("Fuel at full output"),
        Number(u.LITRE_PER_HOUR, 0.001, 100),
        empty=N_("assumed from its output"),
        only=_AIR,
    )
    electric_w: float | None = field(
        None,
        N_("Electricity"),
        Number(u.ELECTRIC_WATT, 0, 50_000),
        N_("For its fan and burner."),
        empty=N_("assumed from its output"),
        only=_AIR,
    )
    rated_altitude_m: float = field(
        0.0,
        N_("Rated up to an altitude of"),
        ALTITUDE,
        N_("Above this altitude, the output falls in proportion to the air pressure."),
        origin=ASSUMED,
        more=True,
        only=(*_AIR, "stove"),
    )
    efficiency: float = field(0.6, N_("Efficiency"), Share(0.1, 0.9), origin=ASSUMED, only=_STOVE)
    load_h: float = field(
        1.0,
        N_("One load of wood lasts"),
        Number(u.HOUR, 0.1, 24),
        N_("At full output."),
        origin=ASSUMED,
        only=_STOVE,
    )
    clearance_m: float = field(
        0.9,
        N_("Clearance"),
        Number(u.METRE, 0.1, 3),
        N_("From walls, beds and stores, as its maker requires."),
        origin=ASSUMED,
        only=_STOVE,
    )
    duct_m: float | None = field(
        None,
        N_("Duct outdoors"),
        Number(u.METRE, 0.5, 100),
        N_("One way. The supply and the return duct are each this long."),
        empty=N_("the least safe distance"),
        only=_AIR,
    )
    duct_mm: float | None = field(
        None,
        N_("Duct's bore"),
        Number(u.MILLIMETRE, 30, 1000),
        empty=N_("assumed from its output"),
        more=True,
        only=_AIR,
    )
    duct_insulation_mm: float = field(
        25.0,
        N_("Duct's insulation"),
        Number(u.MILLIMETRE, 0, 150),
        N_("Enter 0 for no insulation."),
        origin=ASSUMED,
        more=True,
        only=_AIR,
    )
    duct_leak: float = field(
        0.02,
        N_("Air leakage from the ducts"),
        Share(0, 0.3),
        origin=ASSUMED,
        more=True,
        only=_AIR,
    )
    duct_loss: float | None = field(
        None,
        N_("Heat loss from the ducts"),
        Share(0, 0.8),
        N_("As a share of its output, if you have measured it."),
        empty=N_("from their size"),
        more=True,
        only=_AIR,
    )
    radiant_share: float = field(
        _by_kind(0.3, stove=0.5),
        N_("Radiant share"),
        Share(0, 1),
        N_("The part of the output that leaves as radiation."),
        only=(*_RATED, "stove"),
    )
    electric: bool = field(
        False,
        N_("Electric"),
        Flag(),
        N_("It runs from the generator, not from the loop."),
        only=_RATED,
    )
    rated_excess_k: float | None = field(
        ByChoice("electric", _EXCESS_IF_ELECTRIC),
        N_("Rated temperature difference"),
        Number(u.KELVIN, 5, 100),
        N_(
            "Between liquid and air, in the maker's rating. Output varies with it to the power 1.3."
        ),
        empty=N_("fixed output"),
        only=_RATED,
    )
    casing_c: float | None = field(
        None,
        N_("Hottest surface"),
        Number(u.CELSIUS, 0, 1000),
        N_(
            "The hottest surface that can be touched, from the maker's data. If empty, a heater "
            "on the loop is at the supply temperature."
        ),
        empty=N_("not known"),
        only=_RATED,
    )
    mass_kg: float = field(
        _by_kind(5.0, air=40.0, stove=30.0),
        N_("Dry mass"),
        Number(u.KILOGRAM, 0, 1000),
        more=True,
        only=_BOUGHT,
    )
    fill_l: float = field(
        1.0, N_("Fill"), Number(u.LITRE, 0, 500), origin=ASSUMED, more=True, only=_RATED
    )
    pressure_loss_kpa: float = field(
        2.0,
        N_("Pressure loss"),
        Number(u.KILOPASCAL, 0, 200),
        N_("At the design flow."),
        origin=ASSUMED,
        more=True,
        only=_RATED,
    )

    by_lock: tuple[str, ...] = by_lock()

    @property
    def is_film(self) -> bool:
        return self.kind == "film"

    @property
    def on_loop(self) -> bool:
        return self.is_film or (self.kind == "rated" and not self.electric)

    @property
    def is_electric(self) -> bool:
        return self.kind == "rated" and self.electric

    @property
    def full_fuel_l_h(self) -> float:
        """For an air heater, as is the next field."""
        return self.fuel_l_h or _FUEL_L_KWH * self.output_w / 1e3

    @property
    def fan_w(self) -> float:
        return _ELECTRIC_SHARE * self.output_w if self.electric_w is None else self.electric_w

    def at_its_rating(self) -> "Heater":
        """Its output is fixed, unless a rated temperature difference was entered."""
        if self.is_film or self.typed("rated_excess_k"):
            return self
        return self.model_copy(update={"rated_excess_k": None})

    @property
    def cast(self) -> digon.Digon | None:
        """The channel that a cast shows, in metres."""
        if self.cast_area_mm2 is None or self.cast_perimeter_mm is None:
            return None
        return digon.Digon.from_cast(self.cast_area_mm2 / 1e6, self.cast_perimeter_mm / 1e3)

    @property
    def given_channel(self) -> digon.Digon | None:
        """The channel's section, unless its pitch is left to be sized."""
        if self.channel_pitch_mm is None:
            return self.cast
        return digon.Digon(self.channel_pitch_mm / 1e3, self.channel_aspect)

    def conflicts(self) -> Iterator[Problem]:
        if self.is_film:
            yield from tuple(self._cast_conflicts()) or self._channel_conflicts()
        elif self.electric and self.rated_excess_k is not None:
            message = Message("An electric heater has no liquid, so leave this out.")
            yield Problem(message, ("rated_excess_k",))

    def _cast_conflicts(self) -> Iterator[Problem]:
        area, perimeter = self.cast_area_mm2, self.cast_perimeter_mm
        if area is None or perimeter is None:
            if area != perimeter:
                missing = "cast_area_mm2" if area is None else "cast_perimeter_mm"
                yield Problem(Message("A cast needs both its area and its perimeter."), (missing,))
        elif reason := impossible_cast(area, perimeter):
            yield Problem(reason, ("cast_area_mm2",))
        elif (aspect := digon.Digon.from_cast(area, perimeter).aspect) < FLATTEST:
            message = Message(
                "This cast has an aspect of {aspect}. The flattest allowed is {least}.",
                aspect=u.PLAIN(aspect),
                least=u.PLAIN(FLATTEST),
            )
            yield Problem(message, ("cast_area_mm2",))

    def _channel_conflicts(self) -> Iterator[Problem]:
        channel = self.given_channel or digon.Digon(PITCH.low / 1e3, self.channel_aspect)
        room = channel.count_in(self.height_m, self.weld_mm / 1e3)
        if room == 0:
            least = u.METRE(2 * channel.half_width + self.weld_mm / 1e3)
            allowed = Message("at least {least}, to fit one channel and its weld", least=least)
            yield Problem(not_allowed(u.METRE(self.height_m), allowed), ("height_m",))
        elif self.passes is not None and self.passes > room:
            allowed = Message("at most {most}, the number of channels that fit", most=room)
            yield Problem(not_allowed(self.passes, allowed), ("passes",))
