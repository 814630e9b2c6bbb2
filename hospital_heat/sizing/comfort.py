"""What a patient feels at the design point: the temperature of each bed, and a map of the room."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..layout.beds import Bed
from ..layout.interior import Face, Views, patient_height, views_from
from ..layout.placing import HeaterPosition
from ..layout.walls import Box
from ..physics.constants import STEFAN_BOLTZMANN, ZERO_CELSIUS
from ..physics.solid_angle import SPHERE, Floats
from .results import HeaterDesign, ModuleDesign

MAP_POINTS = 900

Spots = Sequence[Sequence[HeaterPosition]]


class BedTemperature(NamedTuple):
    bed: Bed
    x_m: float
    y_m: float
    radiant_c: float
    operative_c: float


class ComfortMap(NamedTuple):
    """At the middles of a grid's cells, over the floor where the roof clears a patient."""

    x_m: Floats
    y_m: Floats
    operative_c: Floats
    """A row for each y."""
    box: Box


def has_temperatures(module: ModuleDesign) -> bool:
    """A custom shape has no geometry, and an entered specific loss no surfaces."""
    return module.layout.surfaces is not None and bool(module.demand.balance.faces)


def bed_temperatures(
    module: ModuleDesign, positions: Spots | None = None, beds: Sequence[Bed] | None = None
) -> tuple[BedTemperature, ...]:
    """With `positions` or `beds`, those are moved while every surface keeps its temperature."""
    beds = module.layout.beds.beds if beds is None else beds
    if not beds or not has_temperatures(module):
        return ()
    middles = [bed.box.middle for bed in beds]
    views = _views(module, np.array(middles), positions)
    return tuple(
        BedTemperature(bed, round(x, 3), round(y, 3), float(around), float(felt))
        for bed, (x, y), around, felt in zip(
            beds, middles, radiant_c(module, views), operative_c(module, views), strict=True
        )
    )


def comfort_map(
    module: ModuleDesign, positions: Spots | None = None, points: int = MAP_POINTS
) -> ComfortMap | None:
    surfaces = module.layout.surfaces
    if surfaces is None or not has_temperatures(module):
        return None
    (length, width), inset = surfaces.module.footprint, surfaces.inset_at(patient_height(surfaces))
    cell = math.sqrt(length * width / points)

    def middles(start: float, end: float) -> Floats:
        count = max(2, round((end - start) / cell))
        return start + (end - start) * (np.arange(count) + 0.5) / count

    xs, ys = middles(0.0, length), middles(inset, width - inset)
    views = _views(module, np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2), positions)
    felt = operative_c(module, views).reshape(len(ys), len(xs))
    return ComfortMap(xs, ys, felt, Box(0.0, length, inset, width - inset))


def radiant_c(module: ModuleDesign, views: Views) -> Floats:
    fourth = views.angles @ np.array([_fourth_power(module, face) for face in views.faces]) / SPHERE
    return np.asarray(np.maximum(fourth, 0.0) ** 0.25 - ZERO_CELSIUS)


def operative_c(module: ModuleDesign, views: Views) -> Floats:
    return (radiant_c(module, views) + float(module.demand.balance.air) - ZERO_CELSIUS) / 2


def set_point_rise(module: ModuleDesign, felt_c: float, wanted_c: float | None = None) -> float:
    """About how far the air must rise for a place to feel like `wanted_c`, or the set point.

    Every excess over the outdoor air scales alike, and air is half the operative temperature.
    """
    room = module.model.room
    felt, span = felt_c + ZERO_CELSIUS, room.indoor - room.outdoor
    follows = max(0.5, (felt - room.outdoor) / span) if span > 0 else 0.5
    wanted = room.indoor if wanted_c is None else wanted_c + ZERO_CELSIUS
    return float(wanted - felt) / float(follows)


def radiating_face_k(module: ModuleDesign, group: HeaterDesign) -> float:
    """A heater's surface at full supply. For a rated heater, the equivalent black surface."""
    if group.surface_c is not None:
        return group.surface_c + ZERO_CELSIUS
    faces = 2 if group.group.mount == "free" else 1
    flux = max(0.0, group.emission.radiant) / (
        faces * group.heater.length_m * group.heater.height_m
    )
    return math.pow(module.demand.balance.mean_radiant**4 + flux / STEFAN_BOLTZMANN, 0.25)


def _views(module: ModuleDesign, places: Floats, positions: Spots | None) -> Views:
    assert module.layout.surfaces
    return views_from(places, module.layout.surfaces, positions or module.layout.positions)


def _fourth_power(module: ModuleDesign, face: Face) -> float:
    balance = module.demand.balance
    room = float(balance.mean_radiant) ** 4
    if face.kind == "heater":
        # The thermostat keeps only `working` heaters on, and a surface reflects the rest.
        group = module.heaters[int(face.which)]
        share = group.working / group.count * (group.heater.emissivity if group.film else 1.0)
        return room + share * (radiating_face_k(module, group) ** 4 - room)
    alike = [each for each in balance.faces if each.surface.kind == face.kind]
    sunk = [each for each in balance.faces if each.surface.kind == "sunk"]
    if sunk and face.kind in ("wall", "curved"):  # the colder part represents the whole
        return float(min(each.inner for each in alike + sunk) ** 4)
    if not alike:  # it has no area
        return room
    nearest = min(
        alike,
        key=lambda f: (
            abs(float(f.surface.backing.resistance) - face.which) if f.surface.backing else 0
        ),
    )
    return float(nearest.inner**4)
