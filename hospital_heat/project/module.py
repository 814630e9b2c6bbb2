"""The [[modules]] tables: one tent, container or room each."""

from collections import Counter
from collections.abc import Iterator

from .. import units as u
from ..language import N_, Message
from ..physics.stratification import height_factor
from ..problems import Problem
from .as_built import HEATER_NUMBERS, BuiltBranch
from .catalogue import ENVELOPES, ROOM_USES
from .fields import ASSUMED, ByChoice, field, not_allowed
from .fittings import MOST_BEDS, Group, Zone
from .kinds import Choice, Count, Flag, Number, Share, ShareOrFilm
from .shelter import Shelter
from .timing import ThermalMass

AIR_MOVEMENTS = {"still": N_("Still"), "occupied": N_("People moving about"), "fans": N_("Fans")}
AIR_SPEEDS_M_S = {"still": None, "occupied": 0.2, "fans": 0.5}
WHO_L_S = 60.0
"""For each patient. WHO 2009, Natural Ventilation for Infection Control."""
PIPINGS = {"auto": N_("Whichever needs less hose"), "manifold": N_("Manifold"), "ring": N_("Ring")}
SITE_COORDINATE = Number(u.METRE, -5000, 5000)
LOSS_FACTOR = Number(u.PLAIN, 0.2, 5)
MOST_GROUPS = 20
_WITH_OXYGEN = ("intensive-care", "operating-room", "trauma-theatre", "nursery", "triage")

PLACE_KEYS = ("x_m", "y_m", "turn_deg", "hose_m", "elevation_m")
"""Where a module stands, as opposed to what it is."""


class Module(Shelter):
    """A shelter, with what goes on in it and how it is heated."""

    indoor_c: float = field(
        ByChoice("use", {key: (use.indoor_c, use.origin) for key, use in ROOM_USES.items()}),
        N_("Indoor temperature"),
        Number(u.CELSIUS, 0, 40),
        N_("The air temperature that the room must reach."),
    )
    bed_c: float | None = field(
        None,
        N_("Beds should feel like"),
        Number(u.CELSIUS, 0, 40),
        N_("Enter this if the air is kept warmer only to make up for cold walls."),
        empty=N_("the indoor temperature"),
        more=True,
    )
    air_movement: str = field(
        "occupied",
        N_("Air movement"),
        Choice(AIR_MOVEMENTS),
        N_(
            "Moving air carries more heat to the walls. A room with an air heater is always "
            "calculated with fans."
        ),
        origin=ASSUMED,
    )
    filtered_air: bool = field(
        False,
        N_("Filtered and tempered air"),
        Flag(),
        N_("Adds a unit that mixes the outdoor air with room air, and filters both."),
        only=("use", *(key for key, use in ROOM_USES.items() if use.surgery)),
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
    margin: float | None = field(
        None,
        N_("Margin"),
        Share(0, 3),
        N_(
            "A fixed share that is added to the heaters needed. If empty, the room is sized to "
            "the required probability."
        ),
        empty=N_("sized to the probability"),
        more=True,
    )
    occupants: int | None = field(
        None,
        N_("Occupants"),
        Count(0, 1000),
        N_("Everyone who is in the room at the busiest time."),
        empty=N_("people or beds"),
        more=True,
    )
    air_per_person_l_s: float = field(
        5.0,
        N_("Outdoor air per person"),
        Number(u.LITRE_PER_SECOND, 0, 300),
        N_("The fan supplies this, or the air changes for the room's use if that is more."),
        origin=ASSUMED,
        more=True,
        presets={N_("Minimum"): 5.0, N_("WHO, naturally ventilated ward"): WHO_L_S},
    )
    leakage_cm2_m2: float = field(
        ByChoice(
            "envelope",
            {key: (1.0 if key == "sandwich-panel" else 4.0, ASSUMED) for key in ENVELOPES},
        ),
        N_("Leakage area"),
        Number(u.LEAKAGE, 0, 200),
        N_("Per area of walls and roof. No measured value for a tent is known."),
        more=True,
        presets={N_("Container"): 1.0, N_("Tent"): 4.0, N_("Worn tent"): 10.0},
    )
    air_changes_per_h: float | None = field(
        None,
        N_("Air changes"),
        Number(u.PER_HOUR, 0, 60),
        N_(
            "All outdoor air, if you know it. It replaces the fan, leaks and doors, so wind adds "
            "nothing."
        ),
        empty=N_("fan, leaks and doors"),
        more=True,
    )
    stratification: float = field(
        0.03,
        N_("Extra loss for each metre of height"),
        Share(0, 0.2),
        N_("Warm air collects under a high roof. This applies if the mean height is over 3 m."),
        origin=ASSUMED,
        more=True,
        presets={N_("Undisturbed"): 0.03, N_("Ceiling fans"): 0.01},
    )
    heat_recovery: float | str | None = field(
        None,
        N_("Heat recovery"),
        ShareOrFilm(0, 0.95),
        N_(
            "From the exhaust air. Enter the efficiency of a purchased unit, or the word film "
            "for a film economizer."
        ),
        empty=N_("none"),
        more=True,
    )
    oxygen: bool = field(
        ByChoice("use", {key: (key in _WITH_OXYGEN, ASSUMED) for key in ROOM_USES}),
        N_("Oxygen is used"),
        Flag(),
        N_("A stove is then not allowed in the room."),
        more=True,
    )
    piping: str = field(
        "auto",
        N_("Piping"),
        Choice(PIPINGS),
        N_("With a manifold, each string has its own hoses. A ring has two mains along the walls."),
        more=True,
    )
    person_w: float = field(
        70.0,
        N_("Heat of one person"),
        Number(u.WATT, 0, 300),
        N_("Sensible heat, at rest."),
        origin=ASSUMED,
        more=True,
    )
    humidity: float = field(
        0.4,
        N_("Relative humidity"),
        Share(0.05, 1),
        N_("Used to check for condensation."),
        origin=ASSUMED,
        more=True,
    )
    specific_loss_w_m3k: float | None = field(
        None,
        N_("Specific loss"),
        Number(u.SPECIFIC_LOSS, 0.01, 100),
        N_("Replaces the heat balance. The loss is this value × volume × ΔT."),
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
        N_(
            "Negative if the floor is lower. For an underground shelter, the depth is used if "
            "this is empty."
        ),
        origin=ASSUMED,
        more=True,
    )
    x_m: float | None = field(
        None,
        N_("East on the site plan"),
        SITE_COORDINATE,
        N_("The position of its centre."),
        empty=N_("not placed"),
        more=True,
    )
    y_m: float | None = field(
        None,
        N_("North on the site plan"),
        SITE_COORDINATE,
        N_("The position of its centre."),
        empty=N_("not placed"),
        more=True,
    )
    turn_deg: float = field(
        0.0,
        N_("Rotation on the site plan"),
        Number(u.DEGREE, -360, 360),
        N_("Anticlockwise. At 0 the front faces west."),
        more=True,
    )
    keep_clear: tuple[Zone, ...] = field((), N_("Keep-clear zones"))
    heaters: tuple[Group, ...] = field(lambda: (Group(),), N_("Heater groups"))
    mass: ThermalMass = field(ThermalMass, N_("Thermal mass"))
    out_of_service: tuple[int, ...] = field(
        (), N_("Out of service"), HEATER_NUMBERS, N_("The numbers of heaters in a locked design.")
    )
    built: BuiltBranch | None = field(None, N_("As built"))

    @property
    def floor_level_m(self) -> float:
        """Above the pump, which stands at ground level."""
        return self.elevation_m if self.typed("elevation_m") else 0.0 - self.floor_depth_m

    @property
    def is_unheated(self) -> bool:
        """Its temperature floats, as an airlock's does. Never true of a room for patients."""
        return not self.heaters and not self.holds_patients

    @property
    def breathing(self) -> int:
        return max(self.people, self.bed_count) if self.occupants is None else self.occupants

    @property
    def most_people(self) -> int:
        """At least the people who give heat or lie in beds, however few occupants are entered."""
        return max(self.breathing, self.people, self.bed_count)

    @property
    def required_air_m3_s(self) -> float:
        by_use = ROOM_USES[self.use].air_changes_per_h / 3600 * self.enclosed_m3
        return max(by_use, self.breathing * self.air_per_person_l_s / 1e3)

    @property
    def has_filtered_air(self) -> bool:
        return self.filtered_air and self.applies("filtered_air")

    @property
    def mean_height_m(self) -> float:
        length, width = self.footprint
        return self.enclosed_m3 / (length * width)

    @property
    def fabric_height_m(self) -> float:
        """The mean over the area of walls and roof."""
        walls, roof = self.gross_wall_m2, self.roof_m2
        return self.mean_height_m * (walls / 2 + roof) / (walls + roof)

    @property
    def height_factor(self) -> float:
        """An entered specific loss already includes it."""
        if self.specific_loss_w_m3k:
            return 1.0
        return height_factor(self.stratification, self.fabric_height_m, self.mean_height_m)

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
        """With any entered specific loss set aside for the full balance."""
        return self.model_copy(update={"specific_loss_w_m3k": None})

    def conflicts(self) -> Iterator[Problem]:
        yield from super().conflicts()
        yield from half_placed(self.x_m, self.y_m)
        sized = [index for index, group in enumerate(self.heaters) if group.fixed_count is None]
        if len(sized) > 1:
            message = Message(
                "Only one group in a module can be sized automatically. Enter the number of "
                "heaters in this one."
            )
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


def half_placed(x_m: float | None, y_m: float | None) -> Iterator[Problem]:
    if (x_m is None) != (y_m is None):
        message = Message("A position on the site plan needs both east and north.")
        yield Problem(message, ("x_m" if x_m is None else "y_m",))
