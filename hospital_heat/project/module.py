"""The [[modules]] tables: one tent or container each."""

import math
from collections import Counter
from collections.abc import Iterator

from .. import units as u
from ..language import N_, Message
from ..physics.section import Section, section_of
from ..problems import Problem
from .as_built import HEATER_NUMBERS, BuiltBranch
from .catalogue import ENVELOPES, FLOORS, ROOM_USES
from .fields import ASSUMED, ByChoice, Table, field, not_allowed
from .fittings import MOST_BEDS, RESISTANCE, Group, Layer, Opening, Zone
from .kinds import Choice, Count, Number, Share, Text
from .timing import ThermalMass

SHAPES = {
    "gable": N_("Gable tent"),
    "arch": N_("Arch or inflatable"),
    "box": N_("Box or container"),
    "custom": N_("Other, by its areas"),
}
AIR_MOVEMENTS = {"still": N_("Still"), "occupied": N_("People moving about"), "fans": N_("Fans")}
AIR_SPEEDS_M_S = {"still": None, "occupied": 0.2, "fans": 0.5}
WHO_L_S = 60.0
"""For each patient. WHO 2009, Natural Ventilation for Infection Control."""
PIPINGS = {"auto": N_("Whichever is leaner"), "manifold": N_("Manifold"), "ring": N_("Ring")}
SITE_COORDINATE = Number(u.METRE, -5000, 5000)
LOSS_FACTOR = Number(u.PLAIN, 0.2, 5)
MOST_GROUPS = 20
_DRAWN = ("shape", "gable", "arch", "box")
_CUSTOM = ("shape", "custom")
_AREA = Number(u.SQUARE_METRE, 1, 20_000)
_MOST_OPEN = 0.9

PLACE_KEYS = ("x_m", "y_m", "turn_deg", "hose_m", "elevation_m")
"""Where a module stands, as opposed to what it is."""


class Module(Table):
    ALTERNATIVES = (
        ("envelope", "envelope_m2k_w", "layers"),
        ("floor", "floor_m2k_w", "floor_layers"),
    )

    name: str = field("", N_("Name"), Text())
    use: str = field(
        "general",
        N_("Use"),
        Choice({key: use.label for key, use in ROOM_USES.items()}),
        N_("Sets the defaults of temperature and air change."),
    )
    beds: int = field(
        0,
        N_("Beds to place"),
        Count(0, MOST_BEDS),
        N_("Placed for you, besides any that you put on the plan yourself."),
    )
    shape: str = field("gable", N_("Shape"), Choice(SHAPES))
    length_m: float = field(
        7.0,
        N_("Length"),
        Number(u.METRE, 1, 200),
        N_("Inside, along the ridge."),
        origin=ASSUMED,
        only=_DRAWN,
    )
    width_m: float = field(
        5.0,
        N_("Width"),
        Number(u.METRE, 1, 100),
        N_("Inside, at the floor."),
        origin=ASSUMED,
        only=_DRAWN,
    )
    eave_m: float = field(
        1.9,
        N_("Wall height"),
        Number(u.METRE, 0, 20),
        N_("To the eave."),
        origin=ASSUMED,
        only=("shape", "gable", "box"),
    )
    ridge_m: float = field(
        2.9,
        N_("Ridge height"),
        Number(u.METRE, 0.5, 30),
        origin=ASSUMED,
        only=("shape", "gable", "arch"),
    )
    floor_area_m2: float = field(35.0, N_("Floor area"), _AREA, origin=ASSUMED, only=_CUSTOM)
    wall_area_m2: float = field(
        51.0,
        N_("Wall area"),
        _AREA,
        N_("With its windows and doors."),
        origin=ASSUMED,
        only=_CUSTOM,
    )
    roof_area_m2: float = field(
        38.0,
        N_("Roof area"),
        _AREA,
        N_("Its slope follows from its excess over the floor."),
        origin=ASSUMED,
        only=_CUSTOM,
    )
    volume_m3: float = field(
        84.0, N_("Volume"), Number(u.CUBIC_METRE, 1, 200_000), origin=ASSUMED, only=_CUSTOM
    )
    envelope: str = field(
        "insulated-liner",
        N_("Walls and roof"),
        Choice({key: fabric.label for key, fabric in ENVELOPES.items()}),
        N_("A generic build, with an assumed resistance."),
        origin=ASSUMED,
    )
    envelope_m2k_w: float | None = field(
        None,
        N_("Or their resistance"),
        RESISTANCE,
        N_("Face to face, without surface films."),
    )
    floor: str = field(
        "boards",
        N_("Floor"),
        Choice({key: fabric.label for key, fabric in FLOORS.items()}),
        N_("A generic build, with an assumed resistance."),
        origin=ASSUMED,
    )
    floor_m2k_w: float | None = field(
        None,
        N_("Or its resistance"),
        RESISTANCE,
        N_("From its upper face to the ground."),
    )
    indoor_c: float = field(
        ByChoice("use", {key: (use.indoor_c, use.origin) for key, use in ROOM_USES.items()}),
        N_("Indoor temperature"),
        Number(u.CELSIUS, 0, 40),
        N_("Of the air."),
    )
    bed_c: float | None = field(
        None,
        N_("Beds should feel like"),
        Number(u.CELSIUS, 0, 40),
        N_("Give it where the air is kept warmer only to make up for cold walls."),
        empty=N_("the indoor temperature"),
        more=True,
    )
    air_movement: str = field(
        "occupied",
        N_("Air movement"),
        Choice(AIR_MOVEMENTS),
        N_("Moving air carries more heat to the walls. With an air heater it is always fans."),
        origin=ASSUMED,
    )
    people: int = field(
        0, N_("People"), Count(0, 1000), N_("Count only those who are always there.")
    )
    gains_w: float = field(
        0.0,
        N_("Equipment heat"),
        Number(u.WATT, 0, 200_000),
        N_("Count only what always runs."),
    )
    margin: float = field(
        0.15,
        N_("Margin"),
        Share(0, 3),
        N_("Added to the heaters needed."),
        origin=ASSUMED,
    )
    occupants: int | None = field(
        None,
        N_("Occupants"),
        Count(0, 1000),
        N_("All who breathe its air at the busiest time."),
        empty=N_("people or beds"),
        more=True,
    )
    air_per_person_l_s: float = field(
        5.0,
        N_("Outdoor air for each"),
        Number(u.LITRE_PER_SECOND, 0, 300),
        N_("The fan gives this, or the air changes of the module's use if those are more."),
        origin=ASSUMED,
        more=True,
        presets={N_("Least"): 5.0, N_("WHO, naturally ventilated ward"): WHO_L_S},
    )
    leakage_cm2_m2: float = field(
        ByChoice(
            "envelope",
            {key: (1.0 if key == "sandwich-panel" else 4.0, ASSUMED) for key in ENVELOPES},
        ),
        N_("Leakage area"),
        Number(u.LEAKAGE, 0, 200),
        N_("For each unit of wall and roof. No measured figure for a tent is known."),
        more=True,
        presets={N_("Container"): 1.0, N_("Tent"): 4.0, N_("Worn tent"): 10.0},
    )
    air_changes_per_h: float | None = field(
        None,
        N_("Air changes"),
        Number(u.PER_HOUR, 0, 60),
        N_("All outdoor air, if you know it. It replaces fan, leaks and doors, so wind adds none."),
        empty=N_("fan, leaks and doors"),
        more=True,
    )
    piping: str = field(
        "auto",
        N_("Piping"),
        Choice(PIPINGS),
        N_("From a manifold each string has its own hoses. A ring has two mains round the walls."),
        more=True,
    )
    person_w: float = field(
        70.0,
        N_("Heat of one person"),
        Number(u.WATT, 0, 300),
        N_("Dry heat, at rest."),
        origin=ASSUMED,
        more=True,
    )
    humidity: float = field(
        0.4,
        N_("Relative humidity"),
        Share(0.05, 1),
        N_("For the check on condensation."),
        origin=ASSUMED,
        more=True,
    )
    specific_loss_w_m3k: float | None = field(
        None,
        N_("Specific loss"),
        Number(u.SPECIFIC_LOSS, 0.01, 100),
        N_("Replaces the heat balance: the loss is this, times volume, times ΔT."),
        empty=N_("heat balance"),
        more=True,
    )
    measured_loss_factor: float | None = field(
        None,
        N_("Measured loss factor"),
        LOSS_FACTOR,
        N_("From a module test. It multiplies every loss."),
        more=True,
    )
    hose_m: float | None = field(
        None,
        N_("Hose length"),
        Number(u.METRE, 0, 2000),
        N_("One way, from the heat source to this module."),
        empty=N_("from the plan"),
        more=True,
    )
    elevation_m: float = field(
        0.0,
        N_("Floor above the pump"),
        Number(u.METRE, -50, 50),
        N_("Negative if the module stands lower."),
        origin=ASSUMED,
        more=True,
    )
    x_m: float | None = field(
        None,
        N_("East on the site plan"),
        SITE_COORDINATE,
        N_("Of its middle."),
        empty=N_("not placed"),
        more=True,
    )
    y_m: float | None = field(
        None,
        N_("North on the site plan"),
        SITE_COORDINATE,
        N_("Of its middle."),
        empty=N_("not placed"),
        more=True,
    )
    turn_deg: float = field(
        0.0,
        N_("Turn on the site plan"),
        Number(u.DEGREE, -360, 360),
        N_("Anticlockwise. At 0 the front faces west."),
        more=True,
    )
    layers: tuple[Layer, ...] = field((), N_("Layers of walls and roof"))
    floor_layers: tuple[Layer, ...] = field((), N_("Layers of the floor"))
    openings: tuple[Opening, ...] = field((), N_("Windows and doors"))
    keep_clear: tuple[Zone, ...] = field((), N_("Keep-clear zones"))
    heaters: tuple[Group, ...] = field(lambda: (Group(),), N_("Heater groups"))
    mass: ThermalMass = field(ThermalMass, N_("Thermal mass"))
    out_of_service: tuple[int, ...] = field(
        (), N_("Out of service"), HEATER_NUMBERS, N_("The numbers of heaters in a locked design.")
    )
    built: BuiltBranch | None = field(None, N_("As built"))

    @property
    def section(self) -> Section | None:
        return section_of(self.shape, self.width_m, self.eave_m, self.ridge_m)

    @property
    def footprint(self) -> tuple[float, float]:
        """Length and width on a plan. A custom shape is drawn as a square."""
        if self.shape == "custom":
            return math.sqrt(self.floor_area_m2), math.sqrt(self.floor_area_m2)
        return self.length_m, self.width_m

    @property
    def enclosed_m3(self) -> float:
        return self.section.area * self.length_m if self.section else self.volume_m3

    @property
    def gross_wall_m2(self) -> float:
        if section := self.section:
            return 2 * section.area + section.side.width * self.length_m
        return self.wall_area_m2

    @property
    def roof_m2(self) -> float:
        return self.section.roof.width * self.length_m if self.section else self.roof_area_m2

    @property
    def envelope_resistance(self) -> float:
        stack = sum(layer.resistance for layer in self.layers)
        return stack or self.envelope_m2k_w or ENVELOPES[self.envelope].resistance_m2k_w

    @property
    def floor_resistance(self) -> float:
        stack = sum(layer.resistance for layer in self.floor_layers)
        return stack or self.floor_m2k_w or FLOORS[self.floor].resistance_m2k_w

    @property
    def envelope_name(self) -> Message:
        own = self.layers or self.envelope_m2k_w
        return Message("Your own build") if own else Message(ENVELOPES[self.envelope].label)

    @property
    def floor_name(self) -> Message:
        own = self.floor_layers or self.floor_m2k_w
        return Message("Your own build") if own else Message(FLOORS[self.floor].label)

    @property
    def is_unheated(self) -> bool:
        """It is meant to float, as an airlock does. A room for patients never is."""
        return not self.heaters and not self.holds_patients

    @property
    def breathing(self) -> int:
        return max(self.people, self.bed_count) if self.occupants is None else self.occupants

    @property
    def required_air_m3_s(self) -> float:
        by_use = ROOM_USES[self.use].air_changes_per_h / 3600 * self.enclosed_m3
        return max(by_use, self.breathing * self.air_per_person_l_s / 1e3)

    @property
    def total_gains_w(self) -> float:
        return self.gains_w + self.people * self.person_w

    @property
    def wanted_bed_c(self) -> float:
        return self.indoor_c if self.bed_c is None else self.bed_c

    @property
    def bed_count(self) -> int:
        """Those that are placed automatically, and those among the keep-clear zones."""
        return self.beds + sum(zone.kind == "bed" for zone in self.keep_clear)

    @property
    def holds_patients(self) -> bool:
        return ROOM_USES[self.use].patients or self.bed_count > 0

    def in_detail(self) -> "Module":
        """With any typed specific loss set aside for the full balance."""
        return self.model_copy(update={"specific_loss_w_m3k": None})

    def wall_length(self, wall: str) -> float:
        return self.footprint[wall in ("front", "back")]

    def conflicts(self) -> Iterator[Problem]:
        yield from tuple(self._shape_conflicts()) or self._opening_conflicts()
        yield from half_placed(self.x_m, self.y_m)
        sized = [index for index, group in enumerate(self.heaters) if group.fixed_count is None]
        if len(sized) > 1:
            message = Message("Only one group of a module can be sized. Give this one a count.")
            yield Problem(message, ("heaters", sized[1], "count"))
        numbers = [p.number for group in self.heaters for p in group.positions if p.number]
        if twice := [number for number, times in Counter(numbers).items() if times > 1]:
            yield Problem(
                Message("Two heaters have the number {number}.", number=twice[0]), ("heaters",)
            )
        if len(self.heaters) > MOST_GROUPS:
            allowed = Message("at most {most} groups", most=MOST_GROUPS)
            yield Problem(not_allowed(len(self.heaters), allowed), ("heaters",))
        if self.bed_count > MOST_BEDS:
            allowed = Message("at most {most} beds", most=MOST_BEDS)
            yield Problem(not_allowed(self.bed_count, allowed), ("beds",))

    def _shape_conflicts(self) -> Iterator[Problem]:
        ridge = u.METRE(self.ridge_m)
        if self.shape == "gable" and self.ridge_m < self.eave_m:
            allowed = Message("a ridge no lower than the eave, {eave}", eave=u.METRE(self.eave_m))
            yield Problem(not_allowed(ridge, allowed), ("ridge_m",))
        if self.shape == "arch" and self.ridge_m > self.width_m:
            allowed = Message(
                "an arch no higher than it is wide, {most}", most=u.METRE(self.width_m)
            )
            yield Problem(not_allowed(ridge, allowed), ("ridge_m",))
        if self.shape == "box" and self.eave_m < 0.5:
            allowed = Message("at least {least}", least=u.METRE(0.5))
            yield Problem(not_allowed(u.METRE(self.eave_m), allowed), ("eave_m",))
        if self.shape == "custom" and self.roof_area_m2 < self.floor_area_m2:
            least = u.SQUARE_METRE(self.floor_area_m2)
            allowed = Message("a roof at least as large as the floor, {least}", least=least)
            yield Problem(
                not_allowed(u.SQUARE_METRE(self.roof_area_m2), allowed), ("roof_area_m2",)
            )

    def _opening_conflicts(self) -> Iterator[Problem]:
        area, section = 0.0, self.section
        for index, opening in enumerate(self.openings):
            area += opening.area_m2
            length, half = self.wall_length(opening.wall), opening.width_m / 2
            if area > _MOST_OPEN * self.gross_wall_m2:
                message = Message(
                    "Windows and doors come to {area}. At most {most} fit in the walls.",
                    area=u.SQUARE_METRE(area),
                    most=u.SQUARE_METRE(_MOST_OPEN * self.gross_wall_m2),
                )
                yield Problem(message, ("openings", index, "width_m"))
                return
            if section is None:
                continue
            top = section.ridge if opening.wall in ("front", "back") else section.side_length
            if opening.count * opening.width_m > length:
                allowed = Message("at most {most}", most=u.METRE(length / opening.count))
                path = ("openings", index, "width_m")
                yield Problem(not_allowed(u.METRE(opening.width_m), allowed), path)
            elif opening.along_m is not None and not half <= opening.along_m <= length - half:
                allowed = Number(u.METRE, half, length - half).allowed()
                path = ("openings", index, "along_m")
                yield Problem(not_allowed(u.METRE(opening.along_m), allowed), path)
            if opening.sill_m + opening.height_m > top:
                message = Message(
                    "Sill and height come to {reach}, but the wall ends at {top}.",
                    reach=u.METRE(opening.sill_m + opening.height_m),
                    top=u.METRE(top),
                )
                yield Problem(message, ("openings", index, "height_m"))


def half_placed(x_m: float | None, y_m: float | None) -> Iterator[Problem]:
    if (x_m is None) != (y_m is None):
        message = Message("A place on the site plan needs both east and north.")
        yield Problem(message, ("x_m" if x_m is None else "y_m",))
