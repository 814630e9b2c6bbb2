"""Doors on the site plan."""

from collections.abc import Iterator

from .footprint import Footprint, Point
from .walls import placed_openings


def drawn_doors(footprint: Footprint) -> Iterator[tuple[Point, Point]]:
    """The ends of each, where the module's own plan has it."""
    for opening, middle in placed_openings(footprint.module):
        if opening.kind == "door":
            yield footprint.ends_of(opening, middle)
