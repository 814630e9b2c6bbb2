"""Where doors and windows stand on their walls, and doors on the site plan."""

from collections.abc import Iterator

from ..project.fittings import WALLS, Opening
from ..project.module import Module
from .footprint import Footprint, Point


def placed_openings(module: Module) -> Iterator[tuple[Opening, float]]:
    """Each single window and door with its middle. Those without a place spread evenly."""
    by_wall: dict[str, list[Opening]] = {}
    for opening in module.openings:
        by_wall.setdefault(opening.wall, []).append(opening)
    for wall in WALLS:
        if not (here := by_wall.get(wall)):
            continue
        yield from ((opening, opening.along_m) for opening in here if opening.along_m is not None)
        loose = [opening for opening in here if opening.along_m is None]
        doors = [o for o in loose if o.kind == "door" for _ in range(o.count)]
        windows = [o for o in loose if o.kind != "door" for _ in range(o.count)]
        row = windows[: len(windows) // 2] + doors + windows[len(windows) // 2 :]
        spare = module.wall_length(wall) - sum(opening.width_m for opening in row)
        edge = 0.0
        for opening in row:
            yield opening, edge + (spare / len(row) + opening.width_m) / 2
            edge += spare / len(row) + opening.width_m


def drawn_doors(footprint: Footprint) -> Iterator[tuple[Point, Point]]:
    """The ends of each, where the module's own plan has it."""
    for opening, middle in placed_openings(footprint.module):
        if opening.kind == "door":
            yield footprint.ends_of(opening, middle)
