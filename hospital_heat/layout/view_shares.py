"""The share of each group's view that other heaters fill, from where they really hang."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..physics.solid_angle import cross
from ..physics.view_factor import mean_view_factor
from ..project.fittings import MOST_VIEW_SHARE
from ..project.heater import Heater
from ..project.module import Module
from .interior import Corner, Quad, heater_quad
from .placing import Layout


def view_shares(
    module: Module, heaters: Sequence[Heater], counts: Sequence[int], layout: Layout | None
) -> tuple[float, ...]:
    """For each group. Without a drawing, it is the heaters' share of all inside area."""
    if layout is None or (surfaces := layout.surfaces) is None:
        return (area_share(module, heaters, counts),) * len(heaters)
    groups = list(zip(module.heaters, layout.positions, strict=True))
    quads = tuple(
        tuple(
            sorted(
                heater_quad(surfaces, group, position)
                for position in placed
                if position.number not in module.out_of_service
            )
        )
        for group, placed in groups
    )
    standing = any(g.mount != "floor" and p.surface == "floor" for g, each in groups for p in each)
    free_faces = tuple(
        (2 if group.mount == "free" else 1) * heater.is_film
        for group, heater in zip(module.heaters, heaters, strict=True)
    )
    length, width = module.footprint
    centre = (length / 2, width / 2, surfaces.section.ridge / 2)
    return _from_positions(quads, free_faces, centre, standing)


def area_share(module: Module, heaters: Sequence[Heater], counts: Sequence[int]) -> float:
    """A face on a wall or the floor takes the place of what it covers."""
    length, width = module.footprint
    faces, inside = 0.0, module.gross_wall_m2 + module.roof_m2 + length * width
    for group, heater, count in zip(module.heaters, heaters, counts, strict=True):
        area = count * heater.length_m * heater.height_m * (heater.kind != "air")
        if group.mount == "free":
            area, inside = 2 * area, inside + 2 * area
        faces += area
    return min(MOST_VIEW_SHARE, faces / inside)


@lru_cache(maxsize=512)
def _from_positions(
    quads: tuple[tuple[Quad, ...], ...], free_faces: tuple[int, ...], centre: Corner, standing: bool
) -> tuple[float, ...]:
    """The room is convex, so only heaters that stand in it can shade one another."""
    targets, shares = np.array([quad for group in quads for quad in group]), []
    for own, sides in zip(quads, free_faces, strict=True):
        if not (own and sides):
            shares.append(0.0)
            continue
        faces = np.array(own)
        reversed_ = faces[:, ::-1]
        if sides == 2:
            faces = np.concatenate([faces, reversed_])
        else:
            normal = cross(faces[:, 1] - faces[:, 0], faces[:, 3] - faces[:, 0])
            inward = ((centre - faces[:, 0]) * normal).sum(axis=1) >= 0
            faces = np.where(inward[:, None, None], faces, reversed_)
        shares.append(min(MOST_VIEW_SHARE, mean_view_factor(faces, targets, standing)))
    return tuple(shares)
