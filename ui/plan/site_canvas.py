"""Placing and turning modules, and placing the plant."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from hospital_heat import units as u
from hospital_heat.language import _
from hospital_heat.layout.doors import drawn_doors
from hospital_heat.layout.ducts import duct_of
from hospital_heat.layout.footprint import Footprint
from hospital_heat.layout.plant import SOURCE
from hospital_heat.layout.streets import streets
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Change
from hospital_heat.report.wording.counts import counts_phrase
from hospital_heat.sizing.cut_list import outdoor_pairs
from hospital_heat.sizing.design import Design

from ..state.session import Session
from .canvas import Canvas, Key, Piece, Point, snapped

MAGNET_M = 0.5
_DOOR_ARROW_M = 0.9


def _disc(middle: Point, radius: float) -> list[Point]:
    angles = (math.tau * step / 32 for step in range(32))
    return [(middle[0] + radius * math.cos(a), middle[1] + radius * math.sin(a)) for a in angles]


def _plant(design: Design) -> Iterator[Piece]:
    """A dashed circle is the ground that must stay free of modules."""
    faulty = {finding.path[:-1] for finding in design.findings if finding.path[-1] == "x_m"}
    # Source and generator stand close, so one is named above and the other below.
    northmost = max(design.site.plant[:2], key=lambda plant: plant.point[1])
    for plant in design.plant:
        (x, y), bad = plant.point, plant.path in faulty
        if clear := plant.stand_off.module_m:
            yield Piece(_disc(plant.point, clear), line="error" if bad else "muted", dashed=True)
        fill = "heat" if plant.path == SOURCE else "text" if plant.kind == "burner" else "muted"
        yield Piece(_disc(plant.point, 0.5), fill, fill, key=plant.path)
        name, color = f"{'✖ ' if bad else ''}{plant.name}", "error" if bad else "text"
        level = y + 1.3 if plant is northmost else y - 1.3
        yield Piece([(x - 2, level), (x + 2, level)], "paper", "", name, color, closed=False)


def _air_heaters(design: Design) -> Iterator[Piece]:
    """They go with their modules, and are not dragged."""
    for plant in design.air_heater_plant:
        yield Piece(_disc(plant.point, plant.stand_off.module_m), line="muted", dashed=True)
        if duct := duct_of(plant, design.site.footprints):
            yield Piece(duct, line="muted", closed=False, width=5)
        yield Piece(_disc(plant.point, 0.35), "heat")


def _hoses(design: Design) -> Iterator[Piece]:
    """A shared main is thick, and has its bore written on it."""
    for pair in outdoor_pairs(design):
        route = design.site.segments[pair.main.segment].points
        yield Piece(
            route, line="heat", closed=False, width=1.2 if pair.module else 3.5, is_hose=True
        )
        if not pair.module:
            leg = max(pairwise(route), key=lambda leg: math.dist(*leg))
            bore = f"⌀{u.BORE.bare(pair.main.size.bore_mm)}"
            yield Piece([Piece(leg).middle], "paper", "", bore, closed=False)


def _streets(design: Design) -> Iterator[Piece]:
    for street in streets(design.site.footprints):
        a, b, c, d = street.corners(0)
        yield Piece([a, b, d, c], "wash", "", _("Street"), "muted")


def _doors(footprint: Footprint) -> Iterator[Piece]:
    """An arrow that points out of each."""
    for start, end in drawn_doors(footprint):
        (x, y), width = Piece([start, end]).middle, math.dist(start, end)
        out_x, out_y = (end[1] - start[1]) / width, (start[0] - end[0]) / width
        reach = math.copysign(_DOOR_ARROW_M, out_x * (x - footprint.x) + out_y * (y - footprint.y))
        yield Piece([start, (x + reach * out_x, y + reach * out_y), end], "cold", "cold")


def _pieces(design: Design) -> Iterator[Piece]:
    site, wrong = design.site, {index for pair in design.site.overlaps for index in pair}
    yield from _streets(design)
    for footprint, module in zip(site.footprints, design.modules, strict=True):
        bad = module.index in wrong
        text = f"{'✖ ' if bad else ''}{module.name}\n{counts_phrase([module])}"
        yield Piece(
            footprint.corners,
            "faint",
            "error" if bad else "text",
            text,
            "error" if bad else "text",
            ("modules", module.index),
            dashed=not footprint.placed,
        )
    yield from _hoses(design)
    for footprint, module, shared_walls in zip(
        site.footprints, design.modules, site.shared_walls, strict=True
    ):
        if module.branch:
            yield Piece(_disc(footprint.corners[0], 0.25), "text")
        yield from _doors(footprint)
        for shared_wall in shared_walls:
            (x0, y0), (x1, y1), whole = (
                *footprint.wall(shared_wall.wall),
                footprint.module.wall_length(shared_wall.wall),
            )
            share = (shared_wall.start + shared_wall.end) / 2 / whole
            yield Piece(
                _disc((x0 + share * (x1 - x0), y0 + share * (y1 - y0)), 0.35), "good", "good"
            )
    yield from _air_heaters(design)
    yield from _plant(design)
    west = min([*(f.bounds[0] for f in site.footprints), *(p.point[0] - 2 for p in design.plant)])
    south = min([*(f.bounds[2] for f in site.footprints), *(p.point[1] - 2 for p in design.plant)])
    yield Piece(
        [
            (west, south - 1.3),
            (west, south - 1.6),
            (west + 5, south - 1.6),
            (west + 5, south - 1.3),
        ],
        line="muted",
        closed=False,
    )
    yield Piece(
        [(west, south - 2.3), (west + 5, south - 2.3)],
        line="",
        text=str(u.METRE(5)),
        text_color="muted",
        closed=False,
    )


class SiteCanvas(Canvas):
    """The first move gives every module and the source the place where it is drawn."""

    STEP_M = 0.25
    ROOM_M = 2.0

    def __init__(self, session: Session) -> None:
        super().__init__(_("Site plan"))
        self.session = session
        self.design: Design | None = None
        self.chose.connect(self._select)
        session.opened.connect(self.fit)

    def _select(self) -> None:
        if self.chosen[:1] == ("modules",):
            self.session.select_module(int(self.chosen[1]))

    def show_site(self, design: Design) -> None:
        if self.design and len(self.design.modules) != len(design.modules):
            self.fit()
        self.design = design
        if self.chosen not in (plant.path for plant in design.plant):
            self.chosen = self.session.module_path
        self.show_pieces(list(_pieces(design)))

    def _target(self, key: Key, middle: Point, snap: bool) -> Point:
        """Walls snap to those of a module nearby, which joins the two."""
        assert self.design
        if not snap:
            return round(middle[0], 2), round(middle[1], 2)
        across: list[float] = []
        up: list[float] = []
        if key[0] == "modules":
            own = self.design.site.footprints[int(key[1])]
            half_x, half_y = own.bounds[1] - own.x, own.bounds[3] - own.y
            for other in self.design.site.footprints:
                west, east, south, north = other.bounds
                apart = max(
                    west - middle[0] - half_x,
                    middle[0] - half_x - east,
                    south - middle[1] - half_y,
                    middle[1] - half_y - north,
                )
                if other is not own and apart < MAGNET_M:
                    across += [west - half_x, east + half_x, other.x]
                    up += [south - half_y, north + half_y, other.y]
        return snapped(middle[0], self.STEP_M, across, MAGNET_M), snapped(
            middle[1], self.STEP_M, up, MAGNET_M
        )

    def landing(self, key: Key, middle: Point, snap: bool) -> Sequence[Point]:
        piece = next(piece for piece in self.pieces if piece.key == key)
        (x, y), (old_x, old_y) = self._target(key, middle, snap), piece.middle
        return [(px + x - old_x, py + y - old_y) for px, py in piece.points]

    def move_piece(self, key: Key, middle: Point, snap: bool) -> None:
        self.session.edit([*self._pinning(), *_at(key, self._target(key, middle, snap))])

    def nudge(self, key: Key, by: Point) -> None:
        pinning = self._pinning()
        drawn = (piece for piece in self.pieces if piece.key == key)
        if self.session.value((*key, "x_m")) is None and (piece := next(drawn, None)):
            pinning += _at(key, piece.middle)
        pinned = dict(pinning)
        x, y = (
            pinned.get((*key, name), self.session.value((*key, name))) for name in ("x_m", "y_m")
        )
        if isinstance(x, int | float) and isinstance(y, int | float):
            self.session.edit([*pinning, *_at(key, (x + by[0], y + by[1]))], key)

    def turn(self, degrees: int = 90) -> None:
        path = (*self.session.module_path, "turn_deg")
        if isinstance(angle := self.session.value(path) or 0, int | float):
            self.session.edit([*self._pinning(), (path, (angle + degrees) % 360)])

    def _pinning(self) -> list[Change]:
        if not (self.design and self.fresh):
            return []
        site = self.design.site
        changes = [] if site.source_placed else _at(SOURCE, site.source)
        for index, footprint in enumerate(site.footprints):
            changes += (
                [] if footprint.placed else _at(("modules", index), (footprint.x, footprint.y))
            )
        return changes


def _at(path: KeyPath, point: Point) -> list[Change]:
    return [((*path, "x_m"), round(point[0], 3)), ((*path, "y_m"), round(point[1], 3))]
