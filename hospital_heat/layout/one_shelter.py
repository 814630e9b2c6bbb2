"""The project with which "Size one shelter" starts, and the beds and panel that suit a shelter."""

import json
import math
from functools import lru_cache
from typing import NamedTuple

from ..language import _
from ..problems import InputError
from ..project.catalogue import USUAL_SHELTER
from ..project.editing import Data
from ..project.fittings import MOST_BEDS
from ..project.migrations import FORMAT
from ..project.model import validated
from ..project.module import Module
from .from_brief import LIQUID, marked_tables, usual_beds_of
from .heater_rows import wall_capacity
from .walls import CLEARANCE_M, EDGE_M, Surfaces

# Assumed: what two people hang easily.
_LENGTHS_M, _HEIGHTS_M = (1.2, 2.4), (0.35, 0.65)
_MOST_TRIED = 5
_NEARLY = 0.97
_OF_THE_ROOM = ("shape", "length_m", "width_m", "eave_m", "ridge_m", "use", "openings")


class Suited(NamedTuple):
    """None where the shelter's values are not valid, or give no walls to draw."""

    beds: int | None = None
    panel_length_m: float | None = None
    panel_height_m: float | None = None


def one_shelter_tables() -> Data:
    """A ward in a well lined frame tent. The weather is left for the user to give."""
    module = {"name": _("Ward"), "use": "ward", **USUAL_SHELTER.values}
    module |= {"envelope": "thick-liner", "floor": "insulated", "openings": [{"kind": "door"}]}
    beds, length_m, height_m = suited_to(module)
    return marked_tables(
        {
            "format": FORMAT,
            "coolant": LIQUID,
            "heaters": {_("Panel"): {"kind": "film", "length_m": length_m, "height_m": height_m}},
            "source": {"kind": "diesel", "unit_input_kw": 20, "spare": True},
            "modules": [module | {"beds": beds, "heaters": [{"foil": True, "guard": True}]}],
        },
        asked=("use", "envelope", "floor"),  # in sight on that screen, and the user's to confirm
    )


def suited_to(table: Data) -> Suited:
    """The beds that fit in a module, given as its raw table, and the panel that fills it."""
    return _suited_to(json.dumps({key: table[key] for key in _OF_THE_ROOM if key in table}))


@lru_cache(maxsize=16)
def _suited_to(room: str) -> Suited:
    try:
        module = validated(Module, json.loads(room))
    except InputError:
        return Suited()
    beds = min(usual_beds_of(module), MOST_BEDS) or None
    if module.section is None:
        return Suited(beds)
    surfaces = Surfaces(module, module.section)
    lengths = {*_dividing(module.length_m - 2 * EDGE_M, _LENGTHS_M), 1.5}
    heights = {*_dividing(surfaces.top("left") - EDGE_M, _HEIGHTS_M), 0.4}
    covered = {
        (length, height): length * height * wall_capacity(surfaces, (length, height))
        for length in sorted(lengths)
        for height in sorted(heights)
    }
    enough = _NEARLY * max(covered.values())
    return Suited(beds, *max((size for size in covered if covered[size] >= enough), key=math.prod))


def _dividing(span_m: float, sizes_m: tuple[float, float]) -> list[float]:
    """The sizes, to 5 cm, of which a whole number fills the span.

    >>> _dividing(6.8, (1.2, 2.4))
    [2.2, 1.65, 1.3]
    """
    fewest = max(1, math.ceil((span_m + CLEARANCE_M) / (sizes_m[1] + CLEARANCE_M)))
    exact = ((span_m + CLEARANCE_M) / (fewest + more) - CLEARANCE_M for more in range(_MOST_TRIED))
    return [math.floor(20 * size + 1e-6) / 20 for size in exact if size >= sizes_m[0]]
