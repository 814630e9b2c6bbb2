"""Moving, adding, tilting and removing a module's heaters, beds and keep-clear zones."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from PySide6.QtCore import QTimer
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent

from hospital_heat.language import _
from hospital_heat.layout.placing import HeaterPosition, free_position, moved
from hospital_heat.layout.walls import Box, box_of
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Change, Data, data_of
from hospital_heat.project.fittings import MOST_BEDS, Position, Zone
from hospital_heat.report.figures.boxes import corners
from hospital_heat.sizing.comfort import ComfortMap, bed_temperatures, comfort_map
from hospital_heat.sizing.rerouting import rerouted
from hospital_heat.sizing.results import ModuleDesign

from ..state.session import Session
from .canvas import Canvas, Key, Piece, Point, snapped
from .unfolded import Unfolded
from .warmth import paint_legend, paint_map

MAGNET_M = 0.1
TILT_STEP_DEG = 15


def _position_data(position: HeaterPosition) -> Data:
    return {"surface": position.surface, "x_m": position.x_m, "y_m": position.y_m} | (
        {"turned": True} if position.turned else {}
    )


def _automatic_beds(module: ModuleDesign) -> list[Data]:
    """As they would be written among the keep-clear zones."""
    tables = []
    for bed in module.layout.beds.beds:
        if bed.zone is None:
            left, right, bottom, top = bed.box
            sizes = (*bed.box.middle, right - left, top - bottom)
            keys = ("x_m", "y_m", "length_m", "width_m")
            tables.append(
                {"kind": "bed"} | {k: round(v, 3) for k, v in zip(keys, sizes, strict=True)}
            )
    return tables


def _map_points(module: ModuleDesign) -> int:
    """Fewer where each costs more, so that a drag stays smooth."""
    positions = [position for placed in module.layout.positions for position in placed]
    standing = sum(position.surface == "floor" and position.top_m > 0 for position in positions)
    return max(60, 14_000 // (30 + len(positions) + 25 * min(standing, 24)))


class ModuleCanvas(Canvas):
    """The first change to a group writes down all its places, which fixes its count.

    So does the first change to a bed that was placed automatically.
    """

    def __init__(self, session: Session) -> None:
        super().__init__(_("Shelter plan"))
        self.session = session
        self.module: ModuleDesign | None = None
        self.flat: Unfolded | None = None
        self.zones: list[Zone] = []
        self.felt: ComfortMap | None = None
        self._at_rest: ComfortMap | None = None
        self._held: list[Piece] = []
        self._latest: tuple[Key, Point, bool] | None = None
        self._steps: Iterator[bool] = iter(())
        self._preview_timer = QTimer(self, interval=2)
        self._preview_timer.timeout.connect(self._advance_preview)
        session.opened.connect(self.fit)

    def show_module(self, module: ModuleDesign) -> None:
        if self.module is None or self.module.index != module.index:
            self.chosen = ()
            self.fit()
        elif self.module.module.footprint != module.module.footprint:
            self.fit()
        self.module = module
        self.flat = Unfolded(module.layout.surfaces) if module.layout.surfaces else None
        self.zones = [*module.module.keep_clear, *(Zone(**t) for t in _automatic_beds(module))]
        self._at_rest = comfort_map(module, points=_map_points(module))
        self.drag_undone()
        felt = bed_temperatures(module)
        self.show_pieces(list(self.flat.pieces(module, self.zones, felt)) if self.flat else [])
        self.choose(self.chosen if any(piece.key == self.chosen for piece in self.pieces) else ())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.session.postpone_studies()
        super().mousePressEvent(event)

    def dragging(self, key: Key, middle: Point, snap: bool) -> None:
        """The outline follows at once. Map and hoses catch up, a step between two paints."""
        self.session.postpone_studies()
        self._latest = key, middle, snap
        if not self._preview_timer.isActive():
            self._preview_timer.start()

    def _advance_preview(self) -> None:
        if next(self._steps, False):
            self._preview_timer.start()  # restarted, so that mouse events are handled first
            return
        if self._latest:
            self._steps, self._latest = self._following(*self._latest), None
        else:
            self._preview_timer.stop()

    def _following(self, key: Key, middle: Point, snap: bool) -> Iterator[bool]:
        """Every face keeps the temperature that it has in the last design."""
        module, flat = self.module, self.flat
        assert module and flat
        surface, (x, y), _size = self._target(key, middle, snap)
        positions, zones = [list(placed) for placed in module.layout.positions], list(self.zones)
        held, ground = None, self.felt
        if key[0] == "zone":
            zones[int(key[1])] = zones[int(key[1])].model_copy(update={"x_m": x, "y_m": y})
        else:
            group, to = (
                module.heaters[int(key[1])],
                Position.model_construct(surface=surface, x_m=x, y_m=y),
            )
            position = moved(flat.surfaces, group.group, group.heater, self._spot(key), to)
            positions[int(key[1])][int(key[2])] = position
            ground = comfort_map(module, positions, _map_points(module))
            yield True
            layout = replace(module.layout, positions=tuple(map(tuple, positions)))
            if module.branch and (piping := rerouted(module.branch, layout)):
                held = layout, piping
            yield True
        boxes = (box_of(zone) for zone in zones if zone.kind == "bed")
        beds = [
            bed._replace(box=box) for bed, box in zip(module.layout.beds.beds, boxes, strict=True)
        ]
        felt = bed_temperatures(module, positions, beds)
        yield True
        pieces = list(flat.pieces(module, zones, felt, held))
        yield True
        self.felt, self._held = ground, pieces
        self.update()
        yield True  # the next map waits for this paint

    def drag_undone(self) -> None:
        self.felt, self._held = self._at_rest, []
        self._steps, self._latest = iter(()), None

    def painted_pieces(self) -> Sequence[Piece]:
        return self._held or self.pieces

    def paint_ground(self, painter: QPainter) -> None:
        if self.felt and self.module:
            paint_map(painter, self.felt, self.module.module.indoor_c)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.felt and self.module:
            with QPainter(self) as painter:
                paint_legend(painter, self.module.module.indoor_c)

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
        others = [position for group in self.module.heaters for position in group.positions]
        if key[0] == "zone":
            zone = self.zones[int(key[1])]
            surface, size, others = "floor", (zone.length_m, zone.width_m), []
        else:
            position = self._spot(key)
            surface = "floor" if position.surface == "floor" else self.flat.wall_at(middle)
            size = (position.box.right - position.box.left, position.box.top - position.box.bottom)
            others = [
                other for other in others if other.surface == surface and other is not position
            ]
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
        place = {"x_m": x, "y_m": y} | ({} if key[0] == "zone" else {"surface": surface})
        self._alter(key, lambda table: table | place)

    def nudge(self, key: Key, by: Point) -> None:
        def shifted(table: Data) -> Data:
            assert self.flat
            surface = table.get("surface", "floor").lower()
            x, y = self.flat.flat(surface, table["x_m"], table["y_m"])
            x, y = self.flat.on(surface, (x + by[0], y + by[1]))
            return table | {"x_m": max(0.0, round(x, 3)), "y_m": max(0.0, round(y, 3))}

        self._alter(key, shifted, streak=True)

    def tilt(self, steps: int) -> None:
        if self.chosen[:1] == ("heater",) and self.fresh:
            angle = TILT_STEP_DEG * (
                round(self._spot(self.chosen).tilt_deg / TILT_STEP_DEG) + steps
            )
            self._alter(self.chosen, lambda table: table | {"tilt_deg": min(90, max(0, angle))})

    def turn(self) -> None:
        if self.chosen[:1] == ("zone",) and self.module and self.fresh:
            zone = self.zones[int(self.chosen[1])]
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

    def chosen_is_out(self) -> bool:
        out = self.session.value((*self.session.module_path, "out_of_service")) or ()
        return self._chosen_number() in out

    def _chosen_number(self) -> int | None:
        """Only a locked design has numbers that last."""
        drawn = self.fresh and any(piece.key == self.chosen for piece in self.pieces)
        if drawn and self.chosen[:1] == ("heater",) and self.module and self.module.module.built:
            return self._spot(self.chosen).number
        return None

    def toggle_service(self) -> None:
        if number := self._chosen_number():
            path = (*self.session.module_path, "out_of_service")
            out = set(self.session.value(path) or ()) ^ {number}
            self.session.edit([(path, sorted(out) or None)])

    def add_heater(self) -> None:
        """To the chosen heater's group, in a free place if there is one."""
        if not (self.module and self.flat and self.module.heaters and self.fresh):
            return
        index = int(self.chosen[1]) if self.chosen[:1] == ("heater",) else 0
        group, (length, width) = self.module.heaters[index], self.module.module.footprint
        free = free_position(self.module.layout, group.group, group.heater)
        crowded = {"surface": "floor", "x_m": length / 2, "y_m": width / 2}
        if (
            group.group.mount == "wall"
            and not group.group.partition
            and group.heater.kind != "stove"
        ):
            crowded |= {"surface": "left", "y_m": self.flat.surfaces.top("left") / 2}
        places = [*self._places(index), data_of(free) if free else crowded]
        self.chosen = ("heater", index, len(places) - 1)
        self.session.edit(self._placing(index, places))

    def add_bed(self) -> None:
        """Clicks may come faster than designs, so the count is read from the tables."""
        path = (*self.session.module_path, "beds")
        count = self.session.value(path) or 0
        if self._follows_tables and isinstance(count, int | float) and count < MOST_BEDS:
            self.session.edit([(path, count + 1)])

    def add_zone(self) -> None:
        if self._follows_tables and self.module and self.flat:
            path = (*self.session.module_path, "keep_clear")
            (length, width), index = (
                self.module.module.footprint,
                len(self.session.value(path) or ()),
            )
            zone = {"x_m": length / 2, "y_m": width / 2, "length_m": 1.0, "width_m": 1.0}
            self.chosen = ("zone", index)
            self.session.edit([((*path, index), zone)])

    def place_beds_automatically(self) -> None:
        if self.module and self.fresh:
            here, given = self.session.module_path, self.module.module
            tables = zip(
                self.session.value((*here, "keep_clear")) or (), given.keep_clear, strict=True
            )
            others = [table for table, zone in tables if zone.kind != "bed"]
            self.choose(())
            self.session.edit(
                [
                    ((*here, "keep_clear"), others or None),
                    ((*here, "beds"), given.bed_count or None),
                ]
            )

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
        return [_position_data(position) for position in self.module.heaters[group].positions]

    def _placing(self, group: int, places: list[Data]) -> list[Change]:
        path = (*self.session.module_path, "heaters", group)
        return [((*path, "positions"), places or None), ((*path, "count"), None if places else 0)]

    def _alter(self, key: Key, change: Callable[[Data], Data | None], streak: bool = False) -> None:
        """Keys may come faster than designs, so this works on the tables where it can."""
        if not self._follows_tables:
            return
        changes: list[Change] = []
        if key[0] == "zone":
            here = self.session.module_path
            zones = list(self.session.value((*here, "keep_clear")) or ())
            if int(key[1]) >= len(zones) and self.fresh and self.module:
                zones += _automatic_beds(self.module)
                changes += [((*here, "keep_clear"), zones)]
                changes += [((*here, "beds"), self.module.layout.beds.left_over or None)]
            if int(key[1]) < len(zones):
                changes += [((*here, "keep_clear", key[1]), change(zones[int(key[1])]))]
        elif (at := int(key[2])) < len(places := self._places(int(key[1]))):
            altered = change(places[at])
            changes = self._placing(
                int(key[1]), [*places[:at], *([altered] if altered else []), *places[at + 1 :]]
            )
        self.session.edit(changes, (self.session.module_path, key) if streak else None)
