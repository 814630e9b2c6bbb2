"""The part of a [[modules]] table that describes the structure: setting, shape and fabric."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from .. import units as u
from ..language import N_, Message
from ..physics.section import TUBE_FLOOR, Section, section_of
from ..problems import Problem
from .catalogue import ENVELOPES, FLOORS, ROOM_USES, Fabric
from .fields import ASSUMED, ByChoice, Table, field, not_allowed
from .fittings import MOST_BEDS, Opening
from .kinds import Choice, Count, Flag, Number, Text
from .layers import HEAVY_J_M2K, RESISTANCE, Layer

SETTINGS = {
    "outdoors": N_("Outdoors"),
    "indoors": N_("Inside a building"),
    "basement": N_("Basement"),
    "buried": N_("Buried"),
}
UNDER_GROUND = ("basement", "buried")
LINERS = ("liner", "insulated-liner", "thick-liner")
SHAPES = {
    "gable": N_("Gable tent"),
    "arch": N_("Arch or inflatable"),
    "box": N_("Box, container or room"),
    "tube": N_("Tube"),
    "custom": N_("Other, by its areas"),
}
_DRAWN = ("shape", "gable", "arch", "box", "tube")
_CUSTOM = ("shape", "custom")
_AREA = Number(u.SQUARE_METRE, 1, 20_000)
_MOST_OPEN = 0.9
_EXISTING = ("existing", True)
_INSIDE_FIRST = N_("From the inside outward.")


def _is_no_plain_tent(values: Mapping[str, Any]) -> bool:
    is_tent = values["shape"] in ("gable", "arch") and not values["existing"]
    return not is_tent or values["setting"] in UNDER_GROUND


class Shelter(Table):
    ALTERNATIVES = (
        ("envelope", "envelope_m2k_w", "layers"),
        ("floor", "floor_m2k_w", "floor_layers"),
        ("roof_m2k_w", "roof_layers"),
    )

    name: str = field("", N_("Name"), Text())
    use: str = field(
        "general",
        N_("Use"),
        Choice({key: use.label for key, use in ROOM_USES.items()}),
        N_("Sets the default temperature and air change rate."),
    )
    beds: int = field(
        0,
        N_("Beds to place"),
        Count(0, MOST_BEDS),
        N_("These are placed automatically, in addition to any that you put on the plan."),
    )
    setting: str = field(
        "outdoors",
        N_("Setting"),
        Choice(SETTINGS),
        N_("For a hall, choose Outdoors. For a tent pitched in a hall, choose Inside a building."),
    )
    cover_m: float = field(
        1.5,
        N_("Earth cover"),
        Number(u.METRE, 0.1, 50),
        N_("Over its highest point."),
        origin=ASSUMED,
        only=("setting", "buried"),
    )
    depth_m: float | None = field(
        None,
        N_("Floor below ground level"),
        Number(u.METRE, 0.1, 20),
        empty=N_("the whole wall"),
        only=("setting", "basement"),
    )
    around_c: float | None = field(
        None,
        N_("Air in the building"),
        Number(u.CELSIUS, -90, 50),
        N_("Around a tent, or above a basement. Enter it only if that building is kept heated."),
        empty=N_("as outdoors"),
        only=("setting", "indoors", "basement"),
    )
    shape: str = field("gable", N_("Shape"), Choice(SHAPES))
    existing: bool = field(
        ByChoice("setting", {key: (key in UNDER_GROUND, "") for key in SETTINGS}),
        N_("Existing structure"),
        Flag(),
        N_("It is on site already, so it is not packed."),
        offered=lambda values: _is_no_plain_tent(values) or values["setting"] == "indoors",
    )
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
        N_("Inside, at the floor. For a tube, enter its diameter."),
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
        N_("The slope is calculated from the ratio of roof area to floor area."),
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
        N_("A generic construction, with an assumed resistance."),
        origin=ASSUMED,
    )
    envelope_m2k_w: float | None = field(
        None,
        N_("Resistance of walls and roof"),
        RESISTANCE,
        N_("Without the surface resistances."),
    )
    roof_m2k_w: float | None = field(
        None,
        N_("Resistance of the roof"),
        RESISTANCE,
        N_("If it differs from the walls. Leave out the surface resistances and any earth cover."),
        empty=N_("as the walls"),
        more=True,
        offered=_is_no_plain_tent,
    )
    liner: str = field(
        "none",
        N_("Liner to bring"),
        Choice({"none": N_("None"), **{key: ENVELOPES[key].label for key in LINERS}}),
        N_("It is hung inside the walls and the roof, and is packed."),
        only=_EXISTING,
    )
    liner_allowed: bool = field(
        False,
        N_("Proposals may add a liner"),
        Flag(),
        more=True,
        only=_EXISTING,
    )
    floor: str = field(
        "boards",
        N_("Floor"),
        Choice({key: fabric.label for key, fabric in FLOORS.items()}),
        N_("A generic construction, with an assumed resistance."),
        origin=ASSUMED,
    )
    floor_m2k_w: float | None = field(
        None,
        N_("Resistance of the floor"),
        RESISTANCE,
        N_("From its upper surface to the ground."),
    )
    layers: tuple[Layer, ...] = field((), N_("Layers of walls and roof"), help=_INSIDE_FIRST)
    roof_layers: tuple[Layer, ...] = field(
        (),
        N_("Layers of the roof"),
        help=_INSIDE_FIRST,
        offered=_is_no_plain_tent,
    )
    floor_layers: tuple[Layer, ...] = field((), N_("Layers of the floor"), help=_INSIDE_FIRST)
    openings: tuple[Opening, ...] = field((), N_("Windows and doors"))

    @property
    def section(self) -> Section | None:
        return section_of(self.shape, self.width_m, self.eave_m, self.ridge_m)

    @property
    def footprint(self) -> tuple[float, float]:
        """Length and width on a plan. A custom shape is drawn as a square."""
        if self.shape == "custom":
            return math.sqrt(self.floor_area_m2), math.sqrt(self.floor_area_m2)
        return self.length_m, self.width_m * (TUBE_FLOOR if self.shape == "tube" else 1.0)

    @property
    def is_under_ground(self) -> bool:
        return self.setting in UNDER_GROUND

    @property
    def height_m(self) -> float:
        """At its highest. A custom shape has only a mean height."""
        return self.section.ridge if self.section else self.volume_m3 / self.floor_area_m2

    @property
    def wall_height_m(self) -> float:
        return (self.section and self.section.eave) or self.height_m

    @property
    def floor_depth_m(self) -> float:
        """Below ground level."""
        if self.setting == "basement":
            return self.depth_m or self.wall_height_m
        return self.cover_m + self.height_m if self.setting == "buried" else 0.0

    @property
    def sunk_share(self) -> float:
        """Of the walls: what lies against the earth."""
        return min(1.0, self.floor_depth_m / self.wall_height_m)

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
    def added_liner(self) -> Fabric | None:
        """What is hung inside an existing structure."""
        return ENVELOPES.get(self.liner) if self.existing else None

    @property
    def may_take_liner(self) -> bool:
        """In a proposal. A tent's liner replaces its walls, which masonry's must not."""
        is_light = sum(layer.capacity or 0 for layer in self.layers) < HEAVY_J_M2K
        return self.liner_allowed if self.existing else is_light

    @property
    def lining_key(self) -> str:
        """The field by which its walls are insulated further."""
        return "liner" if self.existing else "envelope"

    @property
    def liner_resistance(self) -> float:
        return self.added_liner.resistance_m2k_w if self.added_liner else 0.0

    @property
    def envelope_resistance(self) -> float:
        """Of the walls, with any added liner."""
        stack = sum(layer.resistance for layer in self.layers)
        own = stack or self.envelope_m2k_w or ENVELOPES[self.envelope].resistance_m2k_w
        return own + self.liner_resistance

    @property
    def roof_resistance(self) -> float:
        own = sum(layer.resistance for layer in self.roof_layers) or self.roof_m2k_w
        return own + self.liner_resistance if own else self.envelope_resistance

    @property
    def floor_resistance(self) -> float:
        stack = sum(layer.resistance for layer in self.floor_layers)
        return stack or self.floor_m2k_w or FLOORS[self.floor].resistance_m2k_w

    @property
    def envelope_name(self) -> Message:
        own = self.layers or self.envelope_m2k_w
        return Message("Your own construction") if own else Message(ENVELOPES[self.envelope].label)

    @property
    def roof_name(self) -> Message:
        own = self.roof_layers or self.roof_m2k_w
        return Message("Your own construction") if own else self.envelope_name

    @property
    def floor_name(self) -> Message:
        own = self.floor_layers or self.floor_m2k_w
        return Message("Your own construction") if own else Message(FLOORS[self.floor].label)

    def wall_length(self, wall: str) -> float:
        return self.footprint[wall in ("front", "back")]

    def conflicts(self) -> Iterator[Problem]:
        of_shape = (*self._shape_conflicts(), *self._setting_conflicts())
        yield from of_shape or self._opening_conflicts()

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

    def _setting_conflicts(self) -> Iterator[Problem]:
        if self.setting == "basement" and self.shape == "tube":
            message = Message(
                "A tube cannot be a basement. Choose Buried, and enter its earth cover."
            )
            yield Problem(message, ("setting",))
        elif self.setting == "basement" and self.floor_depth_m > self.wall_height_m + 1e-9:
            allowed = Message(
                "at most {most}, the height of its walls; if it lies deeper, it is buried",
                most=u.METRE(self.wall_height_m),
            )
            yield Problem(not_allowed(u.METRE(self.floor_depth_m), allowed), ("depth_m",))
        for index, opening in enumerate(self.openings):
            if self.setting == "buried" and opening.kind == "window":
                message = Message("A buried shelter has no windows. Remove this one.")
                yield Problem(message, ("openings", index, "kind"))

    def _opening_conflicts(self) -> Iterator[Problem]:
        area, section = 0.0, self.section
        for index, opening in enumerate(self.openings):
            area += opening.area_m2
            length, half = self.wall_length(opening.wall), opening.width_m / 2
            if area > _MOST_OPEN * self.gross_wall_m2:
                message = Message(
                    "Windows and doors add up to {area}, but at most {most} fit in the walls.",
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
                    "Sill and height add up to {reach}, but the wall ends at {top}.",
                    reach=u.METRE(opening.sill_m + opening.height_m),
                    top=u.METRE(top),
                )
                yield Problem(message, ("openings", index, "height_m"))
