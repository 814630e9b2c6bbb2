"""The shelters' fabric: skins, liners, floors and covers. Frames and containers are not counted."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from ... import units as u
from ...balance.builds import floor_plies, is_heavy, roof_plies, wall_plies
from ...language import Message
from ...project.catalogue import ENVELOPES, FLOORS, Fabric
from ...project.fittings import OPENINGS
from ...project.module import Module
from ..design import Design
from .items import BOXED, BULKY, PIECES, Item, pieces

FABRIC_KJ_KG_K = 1.4
"""Of PVC, polyester, foam and plywood alike, so that mass agrees with heat capacity."""
FOAM_W_MK, LINER_PACKS_TO = 0.035, 0.5
"""Insulation's thickness follows from its resistance. A soft liner packs to this share of it."""
SKIN_KG_M2, INSULATION_KG_M2 = 0.7, 1.2
"""Of doors and windows. The second is for each m²·K/W."""
BARE_FILM_M2K_W, VESTIBULE_KG = 0.01, 15.0


def fabric_kg_m2(catalogue: Mapping[str, Fabric], resistance: float) -> float:
    """A build between two of the catalogue gets a mass between theirs."""
    known = sorted((each.resistance_m2k_w, each.capacity_kj_m2k) for each in catalogue.values())
    return float(np.interp(resistance, *np.transpose(known))) / FABRIC_KJ_KG_K


def is_packed(module: Module) -> bool:
    """Masonry is on site, a container ships separately, and a specific loss names no fabric."""
    rigid = module.envelope == "sandwich-panel" or module.existing or is_heavy(wall_plies(module))
    return not rigid and module.specific_loss_w_m3k is None


def _packed(design: Design) -> Iterator[Module]:
    return (each.module for each in design.modules if is_packed(each.module))


def shelter_items(design: Design) -> Iterator[Item]:
    """The count is valid only if the shelters are insulated as designed."""
    areas: dict[tuple[bool, Message, float], float] = defaultdict(float)
    for module in _packed(design):
        areas[False, module.envelope_name, module.envelope_resistance] += module.gross_wall_m2
        if not is_heavy(roof_plies(module)):
            areas[False, module.roof_name, module.roof_resistance] += module.roof_m2
        if not is_heavy(floor_plies(module)):
            areas[True, module.floor_name, module.floor_resistance] += math.prod(module.footprint)
    for module in (each.module for each in design.modules):
        if liner := module.added_liner:
            inside = module.gross_wall_m2 + module.roof_m2
            areas[False, Message(liner.label), liner.resistance_m2k_w] += inside
    for (is_floor, name, resistance), area in areas.items():
        yield _fabric(is_floor, name, resistance, area)
    yield from _opening_items(design)


def _fabric(is_floor: bool, name: Message, resistance: float, area: float) -> Item:
    detail = Message(
        "{fabric}: {resistance} or more", fabric=name, resistance=u.RESISTANCE(resistance)
    )
    kg_m2 = fabric_kg_m2(FLOORS if is_floor else ENVELOPES, resistance)
    packed_m = kg_m2 / BOXED + resistance * FOAM_W_MK * (1.0 if is_floor else LINER_PACKS_TO)
    task = "" if resistance <= BARE_FILM_M2K_W else "floor" if is_floor else "liner"
    return Item(
        Message("Floor") if is_floor else Message("Walls and roof"),
        detail,
        math.ceil(area - 1e-9),
        u.SQUARE_METRE,
        area * kg_m2,
        kg_m2 / packed_m,
        task=task,
        size=f"{resistance:.3g}",
    )


def _opening_items(design: Design) -> Iterator[Item]:
    areas: dict[tuple[str, float], list[float]] = defaultdict(list)
    vestibules = 0
    for module in _packed(design):
        for opening in module.openings:
            area = opening.width_m * opening.height_m
            areas[opening.kind, opening.resistance_m2k_w] += [area] * opening.count
            vestibules += opening.count * (opening.kind == "door" and opening.vestibule)
    for (kind, resistance), each in sorted(areas.items()):
        if resistance > BARE_FILM_M2K_W:
            detail = Message("{resistance} or more", resistance=u.RESISTANCE(resistance))
            mass = sum(each) * (SKIN_KG_M2 + INSULATION_KG_M2 * resistance)
            yield Item(Message(OPENINGS[kind]), detail, len(each), PIECES, mass, BULKY)
    detail = Message("With a second door, to keep the cold air out")
    yield pieces(Message("Vestibule"), detail, vestibules, VESTIBULE_KG, BULKY)
