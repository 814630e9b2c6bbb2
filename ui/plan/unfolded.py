"""A module cut open: the floor in the middle, and the four walls folded flat around it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from hospital_heat import units as u
from hospital_heat.language import _
from hospital_heat.layout.piping.drawing import traced
from hospital_heat.layout.piping.model import Piping
from hospital_heat.layout.placing import Layout
from hospital_heat.layout.walls import END_WALLS, Box, Surfaces, box_of
from hospital_heat.project.fittings import WALLS, Zone
from hospital_heat.report.figures.boxes import corners
from hospital_heat.sizing.comfort import BedTemperature
from hospital_heat.sizing.cut_list import feed_name, string_name
from hospital_heat.sizing.results import ModuleDesign

from .canvas import Piece, Point

_HOSE_PENS = {"supply": ("heat", 2.0), "return": ("cold", 1.6), "link": ("text", 1.0)}
_MARKS: dict[str, tuple[str, list[Point]]] = {
    "feed": ("text", corners(Box(-1.3, 1.3, -1.3, 1.3))),
    "tee": ("text", corners(Box(-0.4, 0.4, -0.4, 0.4))),
    "vent": ("paper", [(-1, -0.8), (1, -0.8), (0, 1)]),
    "drain": ("text", [(-1, 0.8), (1, 0.8), (0, -1)]),
}


@dataclass(frozen=True)
class Unfolded:
    surfaces: Surfaces

    @property
    def _gap(self) -> float:
        """Between floor and wall."""
        return 0.06 * max(self.surfaces.module.footprint)

    def flat(self, surface: str, x: float, y: float) -> Point:
        return (x, y) if surface == "floor" else self.surfaces.on_plan(surface, x, -self._gap - y)

    def outline(self, surface: str, box: Box) -> list[Point]:
        return [self.flat(surface, *corner) for corner in corners(box)]

    def on(self, surface: str, point: Point) -> Point:
        """The inverse of `flat`."""
        if surface == "floor":
            return point
        (length, width), (x, y) = self.surfaces.module.footprint, point
        out = {"front": -x, "back": x - length, "right": -y, "left": y - width}[surface]
        return y if surface in END_WALLS else x, out - self._gap

    def wall_at(self, point: Point) -> str:
        return max(WALLS, key=lambda wall: self.on(wall, point)[1])

    def kept_inside(self, surface: str, middle: Point, size: Point) -> Point:
        top = self.surfaces.top(surface)
        limits = (self.surfaces.length(surface), top)
        x, y = (
            max(s / 2, min(at, most - s / 2))
            for at, s, most in zip(middle, size, limits, strict=True)
        )
        return round(x, 3), round(y, 3)

    def pieces(
        self,
        module: ModuleDesign,
        zones: Sequence[Zone],
        felt: Sequence[BedTemperature],
        held: tuple[Layout, Piping] | None = None,
    ) -> Iterator[Piece]:
        """The floor comes first. `zones` are the module's own, and then its automatic beds.

        `held` has the hoses as they would lie, were a dragged heater dropped.
        """
        surfaces = self.surfaces
        for surface in ("floor", *WALLS):
            yield Piece([self.flat(surface, *point) for point in surfaces.outline(surface)], "wash")
        for wall, name in WALLS.items():
            beyond = max(y for _x, y in surfaces.outline(wall)) + self._gap / 2
            ends = [self.flat(wall, x, beyond) for x in (0, surfaces.length(wall))]
            yield Piece(
                ends,
                line="",
                text=f"{_(name)}, {u.METRE(surfaces.length(wall))}",
                text_color="muted",
                closed=False,
            )
        for surface, obstacles in surfaces.obstacles.items():
            for kind, box, _name in obstacles:
                if kind == "shared":
                    box = box._replace(top=min(box.top, surfaces.top(surface)))
                if kind != "zone" or surface != "floor":
                    yield _obstacle(kind, self.outline(surface, box))
        yield from _zones(module, zones, felt)
        yield from self._heaters(module)
        if branch := module.branch:
            yield from self._hoses(*(held or (module.layout, branch.piping)))
            x, y, _height = branch.piping.manifold
            if math.hypot(x, y) < self._gap:  # elsewhere its name would lie over a wall's
                ends = [(-4 * self._gap, -self._gap), (-self._gap / 2, -self._gap)]
                yield Piece(ends, "", "", str(feed_name(branch)), "muted", closed=False)

    def _hoses(self, layout: Layout, piping: Piping) -> Iterator[Piece]:
        size, numbers = self._gap / 4, dict[int, Point]()
        for surface in ("floor", *WALLS):
            tracing = traced(layout, piping, surface)
            for carries, line in tracing.lines:
                color, width = _HOSE_PENS[carries]
                points = [self.flat(surface, *point) for point in line]
                is_return = carries == "return"
                yield Piece(
                    points, line=color, dashed=is_return, closed=False, width=width, is_hose=True
                )
            for kind, point in tracing.marks:
                (x, y), (fill, shape) = self.flat(surface, *point), _MARKS[kind]
                if surface == "floor" or kind != "feed":
                    yield Piece([(x + size * dx, y + size * dy) for dx, dy in shape], fill)
            # A wall comes after the floor, where a number would hide a bed.
            numbers |= {number: self.flat(surface, *point) for number, point in tracing.strings}
        for number, point in numbers.items():
            name = str(string_name(number))
            yield Piece([point], "text", "", name, "paper", closed=False, is_tag=True)

    def _heaters(self, module: ModuleDesign) -> Iterator[Piece]:
        clashes = module.layout.clashes
        wrong = {clash.number for clash in clashes} | {
            c.other for c in clashes if isinstance(c.other, int)
        }
        for group, heaters in enumerate(module.heaters):
            for index, position in enumerate(heaters.positions):
                tilted = heaters.group.mount != "floor" and position.tilt_deg >= 0.5
                text = f"{'✖ ' if position.number in wrong else ''}{position.number}"
                text += f" · {u.DEGREE(round(position.tilt_deg))}" if tilted else ""
                outline, key = (
                    self.outline(position.surface, position.box),
                    ("heater", group, index),
                )
                if position.number in module.module.out_of_service:
                    yield Piece(outline, "wash", "muted", text, "text", key, dashed=True)
                    for diagonal in (outline[::2], outline[1::2]):
                        yield Piece(diagonal, line="error", closed=False)
                    continue
                yield Piece(
                    outline,
                    "error" if position.number in wrong else "heater",
                    "muted",
                    text,
                    "paper" if position.number in wrong else "text",
                    key,
                )


def _zones(
    module: ModuleDesign, zones: Sequence[Zone], felt: Sequence[BedTemperature]
) -> Iterator[Piece]:
    beds, figures = iter(module.layout.beds.beds), iter(felt)
    for index, zone in enumerate(zones):
        outline, key = corners(box_of(zone)), ("zone", index)
        if zone.kind != "bed":
            yield Piece(outline, "faint", "muted", zone.name, "muted", key, dashed=True)
            continue
        lines = [str(next(beds).title)]
        if each := next(figures, None):  # first, since a small bed has room for one line
            lines.insert(0, str(u.CELSIUS(each.operative_c)))
        yield Piece(outline, "paper", "text", "\n".join(lines), "text", key)


def _obstacle(kind: str, outline: list[Point]) -> Piece:
    if kind in ("door", "window"):
        return Piece(
            outline,
            "paper",
            "cold" if kind == "window" else "text",
            _("Door") if kind == "door" else "",
            "muted",
        )
    return Piece(outline, "" if kind == "doorway" else "faint", "muted", dashed=True)
