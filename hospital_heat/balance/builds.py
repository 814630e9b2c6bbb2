"""What a shelter's walls, roof and floor are made of, as plies from the inside outward."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..physics.slab import Ply
from ..project.catalogue import ENVELOPES, FLOORS, Fabric
from ..project.layers import HEAVY_J_M2K, Layer
from ..project.module import Module


def _by_resistance(catalogue: Mapping[str, Fabric]) -> list[tuple[float, ...]]:
    pairs = sorted((each.resistance_m2k_w, each.capacity_kj_m2k) for each in catalogue.values())
    return list(zip(*pairs, strict=True))


_ENVELOPES, _FLOORS = _by_resistance(ENVELOPES), _by_resistance(FLOORS)


def light_ply(resistance: float, is_floor: bool = False) -> Ply:
    """A build between two of the catalogue gets a heat capacity between theirs."""
    resistances, capacities = _FLOORS if is_floor else _ENVELOPES
    return Ply(resistance, 1e3 * float(np.interp(resistance, resistances, capacities)))


def capacity_of(plies: Sequence[Ply]) -> float:
    return sum(ply.capacity for ply in plies)


def is_heavy(plies: Sequence[Ply]) -> bool:
    return capacity_of(plies) >= HEAVY_J_M2K


def _plies(
    layers: Sequence[Layer], resistance: float, typed_kj: float | None, is_floor: bool = False
) -> tuple[Ply, ...]:
    """An entered heat capacity is shared out among the layers as their own would be."""
    plies = [light_ply(resistance, is_floor)]
    if any(layer.capacity for layer in layers):
        pairs = ((layer.resistance, layer.capacity) for layer in layers)
        plies = [light_ply(own) if held is None else Ply(own, held) for own, held in pairs]
    scale = 1.0 if typed_kj is None else 1e3 * typed_kj / capacity_of(plies)
    return tuple(Ply(ply.resistance, scale * ply.capacity) for ply in plies)


def _lined(module: Module, layers: Sequence[Layer], resistance: float) -> tuple[Ply, ...]:
    liner = module.liner_resistance
    own = _plies(layers, resistance - liner, module.mass.envelope_kj_m2k)
    return (light_ply(liner), *own) if liner else own


def wall_plies(module: Module) -> tuple[Ply, ...]:
    return _lined(module, module.layers, module.envelope_resistance)


def roof_plies(module: Module) -> tuple[Ply, ...]:
    if module.roof_layers or module.roof_m2k_w:
        return _lined(module, module.roof_layers, module.roof_resistance)
    return wall_plies(module)


def floor_plies(module: Module) -> tuple[Ply, ...]:
    return _plies(module.floor_layers, module.floor_resistance, module.mass.floor_kj_m2k, True)
