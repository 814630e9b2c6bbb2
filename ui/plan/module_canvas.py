"""Moving, adding, tilting and removing a module's heaters and keep-clear zones."""

from collections.abc import Callable, Sequence

from pydantic import ValidationError

from hospital_heat.language import _
from hospital_heat.layout.beds import next_bed
from hospital_heat.layout.placing import HeaterPosition, free_position
from hospital_heat.layout.walls import Box
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Change, Data, data_of
from hospital_heat.project.fittings import Zone
from hospital_heat.report.figures.boxes import corners
from hospital_heat.sizing.results import ModuleDesign

from ..forms.modules_bar import unused_name
from ..session import Session
from .canvas import Canvas, Key, Point, snapped
from .unfolded import Unfolded

MAGNET_M = 0.1
TILT_STEP_DEG = 15


def _written(spot: HeaterPosition) -> Data:
    return {"surface": spot.surface, "x_m": spot.x_m, "y_m": spot.y_m} | (
        {"turned": True} if spot.turned else {}
    )


class ModuleCanvas(Canvas):
    """The first change to a group writes down all its places, which fixes its count."""

    def __init__(self, session: Session) -> None:
        super().__init__(_("Module plan"))
        self.session = session
        self.module: ModuleDesign | None = None
        self.flat: Unfolded | None = None

    def show_module(self, module: ModuleDesign) -> None:
        if self.module is None or self.module.index != module.index:
            self.chosen = ()
            self.fit()
        self.module = module
        self.flat = Unfolded(module.layout.sheets) if module.layout.sheets else None
        self.show_pieces(list(self.flat.pieces(module)) if self.flat else [])
        self.choose(self.chosen if any(piece.key == self.chosen for piece in self.pieces) else ())

    def chosen_path(self) -> KeyPath | None:
        """Where the chosen piece stands in the tables, if it does."""
        here, key = self.session.module_path, self.chosen
        if not key:
            return None
        path = (
            (*here, "keep_clear", key[1])
            if key[0] == "zone"
            else (*here, "heaters", key[1], "positions", key[2])
        )
        return path if self.session.value(path) is not None else None

    @property
    def _follows_tables(self) -> bool:
        """Whether what is drawn is the chosen module, perhaps an edit or two ago."""
        shown = self.module.index if self.module else None
        return not self.session.problems and shown == self.session.module_index

    def _spot(self, key: Key) -> HeaterPosition:
        assert self.module
        return self.module.heaters[int(key[1])].positions[int(key[2])]

    def _target(self, key: Key, middle: Point, snap: bool) -> tuple[str, Point, Point]:
        """The surface, middle and size that the piece would have."""
        assert self.flat and self.module
        others = [spot for group in self.module.heaters for spot in group.positions]
        if key[0] == "zone":
            zone = self.module.module.keep_clear[int(key[1])]
            surface, size, others = "floor", (zone.length_m, zone.width_m), []
        else:
            spot = self._spot(key)
            surface = "floor" if spot.surface == "floor" else self.flat.wall_at(middle)
            size = (spot.box.right - spot.box.left, spot.box.top - spot.box.bottom)
            others = [other for other in others if other.surface == surface and other is not spot]
        x, y = self.flat.on(surface, middle)
        if snap:
            x = snapped(x, self.STEP_M, [other.x_m for other in others], MAGNET_M)
            y = snapped(y, self.STEP_M, [other.y_m for other in others], MAGNET_M)
        return surface, self.flat.kept_inside(surface, (x, y), size), size

    def landing(self, key: Key, middle: Point, snap: bool) -> Sequence[Point]:
        surface, (x, y), size = self._target(key, middle, snap)
        box = Box.around(x, y, *size)
        return self.flat.outline(surface, box) if self.flat else corners(box)

    def move_piece(self, key: Key, middle: Point, snap: bool) -> None:
        surface, (x, y), _size = self._target(key, middle, snap)
        moved = {"x_m": x, "y_m": y} | ({} if key[0] == "zone" else {"surface": surface})
        self._alter(key, lambda table: table | moved)

    def nudge(self, key: Key, by: Point) -> None:
        def moved(table: Data) -> Data:
            assert self.flat
            surface = table.get("surface", "floor").lower()
            x, y = self.flat.flat(surface, table["x_m"], table["y_m"])
            x, y = self.flat.on(surface, (x + by[0], y + by[1]))
            return table | {"x_m": max(0.0, round(x, 3)), "y_m": max(0.0, round(y, 3))}

        self._alter(key, moved, streak=True)

    def tilt(self, steps: int) -> None:
        if self.chosen[:1] == ("heater",) and self.fresh:
            angle = TILT_STEP_DEG * (
                round(self._spot(self.chosen).tilt_deg / TILT_STEP_DEG) + steps
            )
            self._alter(self.chosen, lambda table: table | {"tilt_deg": min(90, max(0, angle))})

    def turn(self) -> None:
        if self.chosen[:1] == ("zone",) and self.module and self.fresh:
            zone = self.module.module.keep_clear[int(self.chosen[1])]
            self._alter(
                self.chosen,
                lambda table: table | {"length_m": zone.width_m, "width_m": zone.length_m},
            )
        elif self.chosen and self.fresh and self._spot(self.chosen).surface == "floor":
            self._alter(self.chosen, lambda table: table | {"turned": not table.get("turned")})

    def remove(self) -> None:
        if self.chosen and self.fresh:
            key = self.chosen
            self.choose(())
            self._alter(key, lambda _table: None)

    def add_heater(self) -> None:
        """To the chosen heater's group, in a free place if there is one."""
        if not (self.module and self.flat and self.module.heaters and self.fresh):
            return
        index = int(self.chosen[1]) if self.chosen[:1] == ("heater",) else 0
        group, (length, width) = self.module.heaters[index], self.module.module.footprint
        free = free_position(self.module.layout, group.group, group.heater)
        crowded = {"surface": "floor", "x_m": length / 2, "y_m": width / 2}
        if group.group.mount == "wall" and not group.group.partition:
            crowded |= {"surface": "left", "y_m": self.flat.sheets.top("left") / 2}
        places = [*self._places(index), data_of(free) if free else crowded]
        self.chosen = ("heater", index, len(places) - 1)
        self.session.edit(self._placing(index, places))

    def add_zone(self) -> None:
        """Clicks may come faster than designs, so the zones are read from the tables."""
        if not (self._follows_tables and self.module and self.flat):
            return
        path = (*self.session.module_path, "keep_clear")
        try:
            zones = [Zone(**table) for table in self.session.value(path) or ()]
        except ValidationError:  # one is being typed in, and its field will say what is wrong
            return
        taken = [Box.around(z.x_m, z.y_m, z.length_m, z.width_m) for z in zones]
        doorways = [o.box for o in self.flat.sheets.obstacles["floor"] if o.kind == "doorway"]
        bed = Zone(x_m=0, y_m=0)
        x, y = next_bed(self.module.module.footprint, (bed.length_m, bed.width_m), taken, doorways)
        name = unused_name(_("Bed {number}").format(number=len(zones) + 1), [z.name for z in zones])
        self.chosen = ("zone", len(zones))
        self.session.edit([((*path, len(zones)), {"name": name, "x_m": x, "y_m": y})])

    def place_automatically(self) -> None:
        """The first group that was placed by hand is sized again, unless another is."""
        groups = self.session.value((*self.session.module_path, "heaters"))
        sized = any("count" not in group and not group.get("positions") for group in groups)
        changes: list[Change] = []
        for index, group in enumerate(groups):
            if places := group.get("positions"):
                path = (*self.session.module_path, "heaters", index)
                changes += [
                    ((*path, "positions"), None),
                    ((*path, "count"), len(places) if sized else None),
                ]
                sized = True
        self.choose(())
        self.session.edit(changes)

    def _places(self, group: int) -> list[Data]:
        written = self.session.value((*self.session.module_path, "heaters", group, "positions"))
        if written or not (self.fresh and self.module):
            return list(written or ())
        return [_written(spot) for spot in self.module.heaters[group].positions]

    def _placing(self, group: int, places: list[Data]) -> list[Change]:
        path = (*self.session.module_path, "heaters", group)
        return [((*path, "positions"), places or None), ((*path, "count"), None if places else 0)]

    def _alter(self, key: Key, change: Callable[[Data], Data | None], streak: bool = False) -> None:
        """Keys may come faster than designs, so this works on the tables where it can."""
        if not self._follows_tables:
            return
        changes: list[Change] = []
        if key[0] == "zone":
            path = (*self.session.module_path, "keep_clear", key[1])
            changes += [(path, change(zone))] if (zone := self.session.value(path)) else []
        elif (at := int(key[2])) < len(places := self._places(int(key[1]))):
            altered = change(places[at])
            changes = self._placing(
                int(key[1]), [*places[:at], *([altered] if altered else []), *places[at + 1 :]]
            )
        self.session.edit(changes, (self.session.module_path, key) if streak else None)
