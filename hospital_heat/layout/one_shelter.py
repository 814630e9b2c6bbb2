"""The project with which "Size one shelter" starts, and how many beds a shelter usually has."""

from ..language import _
from ..problems import InputError
from ..project.catalogue import USUAL_SHELTER
from ..project.editing import Data
from ..project.fittings import MOST_BEDS
from ..project.migrations import FORMAT
from ..project.model import validated
from ..project.module import Module
from .from_brief import LIQUID, marked_tables, usual_beds_of

_SMALL_PANEL = {"length_m": 1.5, "height_m": 0.4}
"""It covers more of a tent's walls than a large one does, so enough panels usually fit."""


def one_shelter_tables() -> Data:
    """A ward in a lined frame tent. The weather is left for the user to give."""
    module = {"name": _("Ward"), "use": "ward", **USUAL_SHELTER.values}
    module |= {"envelope": "thick-liner", "floor": "insulated"}
    module |= {"openings": [{"kind": "door"}], "heaters": [{"foil": True, "guard": True}]}
    return marked_tables(
        {
            "format": FORMAT,
            "coolant": LIQUID,
            "heaters": {_("Panel"): {"kind": "film", **_SMALL_PANEL}},
            "source": {"kind": "diesel", "unit_input_kw": 15, "spare": True},
            "modules": [module | {"beds": usual_beds(module)}],
        },
        asked=("use", "envelope", "floor"),  # in sight on that screen, and the user's to confirm
    )


def usual_beds(table: Data) -> int:
    """Of a module's raw table. 0 where that is not valid."""
    try:
        module = validated(Module, {key: table[key] for key in table.keys() - {"beds"}})
    except InputError:
        return 0
    return min(usual_beds_of(module), MOST_BEDS)
