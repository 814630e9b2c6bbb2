"""What a module holds: openings, keep-clear zones and groups of heaters."""

from collections.abc import Iterator

from .. import units as u
from ..language import N_, Joined, Message
from ..problems import Problem
from .as_built import by_lock
from .fields import ASSUMED, REQUIRED, ByChoice, Table, field, not_allowed
from .kinds import Choice, Count, Flag, Number, Share, Text, Tilt
from .layers import RESISTANCE

WALLS = {
    "front": N_("Front wall"),
    "back": N_("Back wall"),
    "left": N_("Left wall"),
    "right": N_("Right wall"),
}
SURFACES = {**WALLS, "floor": N_("Floor")}
MOUNTS = {"wall": N_("On a wall"), "free": N_("Hanging free"), "floor": N_("On the floor")}
OPENINGS = {"window": N_("Window"), "door": N_("Door")}
ZONES = {"zone": N_("Other zone"), "bed": N_("Bed")}
STRING_WAYS = {
    "auto": N_("Whichever needs less hose"),
    "rows": N_("Rows"),
    "columns": N_("Columns"),
}
VESTIBULE_SAVES = 0.8
MOST_HEATERS = 2000
MOST_BEDS = 200
MOST_VIEW_SHARE = 0.95
"""Only overlapping heaters can exceed this, and they have their own error."""
BED_LENGTH_M, BED_WIDTH_M, BED_HEIGHT_M = 2.0, 0.8, 0.65
_SPOT = Number(u.METRE, 0, 200)
_DOOR = ("kind", "door")
_BACKED = ("mount", "wall", "floor")


def _by_opening(window: float | str, door: float | str, origin: str = ASSUMED) -> ByChoice:
    return ByChoice("kind", {"window": (window, origin), "door": (door, origin)})


class Opening(Table):
    kind: str = field("window", N_("Kind"), Choice(OPENINGS))
    wall: str = field(
        _by_opening("left", "front", ""),
        N_("Wall"),
        Choice(WALLS),
        N_("Front and back are the ends. Left and right are as seen from the front, looking in."),
    )
    count: int = field(1, N_("Count"), Count(1, 100))
    width_m: float = field(_by_opening(0.6, 1.2), N_("Width"), Number(u.METRE, 0.05, 20))
    height_m: float = field(_by_opening(0.5, 1.85), N_("Height"), Number(u.METRE, 0.05, 20))
    sill_m: float = field(
        _by_opening(1.3, 0.0),
        N_("Sill"),
        Number(u.METRE, 0, 20),
        N_("From the floor to its lower edge, along the wall."),
        more=True,
    )
    along_m: float | None = field(
        None,
        N_("Position along the wall"),
        _SPOT,
        N_("To its centre, from the front or from the right side."),
        empty=N_("evenly spaced"),
        more=True,
    )
    resistance_m2k_w: float = field(
        _by_opening(0.005, 0.18),
        N_("Resistance"),
        RESISTANCE,
        N_("Without the surface resistances. One layer of clear film has about 0.005."),
        more=True,
    )

    openings_per_h: float = field(
        6.0,
        N_("Times opened"),
        Number(u.PER_HOUR, 0, 600),
        N_("On the design night."),
        origin=ASSUMED,
        only=_DOOR,
    )
    open_s: float = field(
        8.0,
        N_("Duration of each opening"),
        Number(u.SECOND, 0, 3600),
        origin=ASSUMED,
        more=True,
        only=_DOOR,
    )
    vestibule: bool = field(
        False,
        N_("Vestibule"),
        Flag(),
        N_("A second door is assumed to keep out four fifths of the cold air."),
        only=_DOOR,
    )

    @property
    def open_share(self) -> float:
        """The share of the time for which it lets air in."""
        if self.kind != "door":
            return 0.0
        return self.openings_per_h * self.open_s / 3600 * (1 - VESTIBULE_SAVES * self.vestibule)

    @property
    def area_m2(self) -> float:
        return self.count * self.width_m * self.height_m

    def conflicts(self) -> Iterator[Problem]:
        if self.kind == "door" and self.openings_per_h * self.open_s > 3600:
            most = u.SECOND(3600 / self.openings_per_h)
            allowed = Message("at most {most}, which means that the door is always open", most=most)
            yield Problem(not_allowed(u.SECOND(self.open_s), allowed), ("open_s",))
        if self.count > 1 and self.along_m is not None:
            message = Message("Several openings cannot share one position. List them one by one.")
            yield Problem(message, ("along_m",))


class Zone(Table):
    """A bed that you place yourself, or other floor that beds and heaters keep clear of."""

    kind: str = field(
        "zone",
        N_("Kind"),
        Choice(ZONES),
        N_("A bed is given working space, and its temperature is checked."),
    )
    name: str = field("", N_("Name"), Text())
    x_m: float = field(REQUIRED, N_("From the front"), _SPOT, N_("To its centre."))
    y_m: float = field(REQUIRED, N_("From the right side"), _SPOT, N_("To its centre."))
    length_m: float = field(
        BED_WIDTH_M, N_("Size along the module"), Number(u.METRE, 0.05, 200), origin=ASSUMED
    )
    width_m: float = field(
        BED_LENGTH_M, N_("Size across it"), Number(u.METRE, 0.05, 200), origin=ASSUMED
    )
    height_m: float = field(
        BED_HEIGHT_M,
        N_("Height"),
        Number(u.METRE, 0.05, 20),
        N_("A wall next to it is kept clear to this height."),
        origin=ASSUMED,
    )


class Position(Table):
    """The middle of one heater."""

    surface: str = field(REQUIRED, N_("Surface"), Choice(SURFACES))
    x_m: float = field(
        REQUIRED,
        N_("Along"),
        _SPOT,
        N_("From the front; on an end wall, from the right side."),
    )
    y_m: float = field(
        REQUIRED,
        N_("Up or across"),
        _SPOT,
        N_("On a wall, up along it from the floor. On the floor, from the right side."),
    )
    tilt_deg: float | None = field(
        None, N_("Tilt"), Number(u.DEGREE, 0, 90), empty=N_("as its group or wall")
    )
    turned: bool = field(
        False,
        N_("Rotated"),
        Flag(),
        N_("It runs across the module, not along it."),
        only=("surface", "floor"),
    )
    number: int | None = field(
        None,
        N_("Number"),
        Count(1, 100_000),
        N_("It does not change once the design is locked."),
        empty=N_("in order"),
    )


class Group(Table):
    """Heaters of one type, mounted alike."""

    type: str | None = field(
        None,
        N_("Heater"),
        Text(shortest=1),
        N_("The name of a heater type."),
        empty=N_("the first type"),
    )
    mount: str = field(
        "wall",
        N_("Mounting"),
        Choice(MOUNTS),
        N_(
            "A free-hanging panel heats the room from both sides, and loses nothing through the "
            "wall."
        ),
    )
    count: int | None = field(
        None,
        N_("Count"),
        Count(0, MOST_HEATERS),
        N_("Leave it empty in one group to have that group sized."),
        empty=N_("sized"),
    )
    tilt_deg: float | tuple[float, float] = field(
        0.0,
        N_("Tilt"),
        Tilt(),
        N_("From the vertical. Enter a range if the panel is not fixed in place."),
        only=("mount", "wall", "free"),
    )
    foil: bool = field(
        False,
        N_("Foil backing"),
        Flag(),
        N_("Reduces the heat that is radiated from the back of the panel."),
        only=_BACKED,
    )
    gap_mm: float = field(
        50.0,
        N_("Gap behind"),
        Number(u.MILLIMETRE, 1, 1000),
        N_("Between the panel and the wall or floor."),
        origin=ASSUMED,
        more=True,
        only=_BACKED,
    )
    partition: bool = field(
        False,
        N_("Against a partition"),
        Flag(),
        N_("The heat from the back stays indoors."),
        more=True,
        only=("mount", "wall"),
    )
    series: int | None = field(
        None,
        N_("Heaters in a string"),
        Count(1, 12),
        N_(
            "With 1, all heaters are in parallel. A long string needs fewer hoses but more "
            "pressure."
        ),
        empty=N_("sized"),
        more=True,
    )
    strings_follow: str = field("auto", N_("Strings follow"), Choice(STRING_WAYS), more=True)
    guard: bool = field(
        False,
        N_("Guarded"),
        Flag(),
        N_("An open guard keeps patients away from the hot surface."),
    )
    view_share: float | None = field(
        None,
        N_("View filled by other panels"),
        Share(0, MOST_VIEW_SHARE),
        N_("Heat that a panel radiates to other panels does not warm the room."),
        empty=N_("from the layout"),
        more=True,
    )
    positions: tuple[Position, ...] = field((), N_("Positions"))
    by_lock: tuple[str, ...] = by_lock()

    @property
    def fixed_count(self) -> int | None:
        return len(self.positions) or self.count

    @property
    def on_partition(self) -> bool:
        return self.mount == "wall" and self.partition

    def conflicts(self) -> Iterator[Problem]:
        if len(self.positions) > MOST_HEATERS:
            allowed = Message("at most {most} positions", most=MOST_HEATERS)
            yield Problem(not_allowed(len(self.positions), allowed), ("positions",))
        if self.positions and self.count not in (None, len(self.positions)):
            allowed = Message("{count}, the number of positions", count=len(self.positions))
            yield Problem(not_allowed(self.count, allowed), ("count",))

    def misplaced(self, kind: str) -> Iterator[Problem]:
        """Positions on a surface that does not allow this kind of heater with this mounting."""
        on_walls = self.mount == "wall" and kind != "stove"
        surfaces = tuple(WALLS) if on_walls else ("floor",)
        if on_walls and self.partition:
            surfaces += ("floor",)
        for index, position in enumerate(self.positions):
            if position.surface not in surfaces:
                allowed = Message("one of {options}", options=Joined(surfaces))
                path = ("positions", index, "surface")
                yield Problem(not_allowed(position.surface, allowed), path)
