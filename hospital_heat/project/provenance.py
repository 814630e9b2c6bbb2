"""Which values the user entered, and which the program wrote into the project for them."""

from collections.abc import Container, Mapping, Set

from ..language import N_
from .catalogue import AIR_HEATERS, SHELTERS, SOURCES, STOVES, STRUCTURES, Preset
from .design_climate import usual_margin_k
from .editing import Data, put
from .fields import Table, walk
from .heater import Heater
from .migrations import implied_values
from .model import Project
from .module import Module
from .plant import Source
from .site import Climate

_LOOKED_UP = (
    *("outdoor_c", "place", "basis", "base_c", "base_altitude_m"),
    *("distance_km", "latitude_deg", "degree_days_k_d", "town", "town_altitude_m"),
    *("national_c", "national_city"),
)
_CATALOGUES: Mapping[type[Table], tuple[Preset, ...]] = {
    Heater: (*AIR_HEATERS, *STOVES),
    Module: (*SHELTERS, *STRUCTURES),
    Source: SOURCES,
}


def _looked_up(climate: Climate, key: str) -> bool:
    usual = {
        "altitude_m": climate.town_altitude_m or climate.base_altitude_m,
        "margin_k": usual_margin_k(climate.basis),
    }
    is_usual = key in usual and getattr(climate, key) == usual[key]
    return climate.basis != "typed" and (key in _LOOKED_UP or is_usual)


def _from_catalogue(table: Table, key: str) -> bool:
    """An entry with only one or two values could equally have been entered by the user."""
    return any(
        key in entry.values
        and len(entry.values) > 2
        and all(
            getattr(table, name) == value or isinstance(value, list)
            for name, value in entry.values.items()
        )
        for entry in _CATALOGUES.get(type(table), ())
    )


def _entry(table: Table, key: str) -> str:
    """It has no index in it, so it stays valid when modules are added or removed."""
    return f"{type(table).__name__.lower()}.{key}={getattr(table, key)}"


def entries(project: Project, keys: Container[str] | None = None) -> set[str]:
    """The plain values that the file holds, or those of these keys."""
    return {
        _entry(table, key)
        for path, table in walk(project)
        if path and "built" not in path
        for key in table.model_fields_set
        if isinstance(getattr(table, key), str | int | float) and (keys is None or key in keys)
    }


def marked_as_proposed(tables: Data, project: Project, entered: Set[str]) -> Data:
    """`project` is parsed from `tables`. The program wrote all but the `entered` entries."""
    marked: Data = put(tables, ("proposed",), sorted(entries(project) - entered) or None)
    return marked


def written_by(project: Project, table: Table, key: str) -> str:
    """What wrote a value that the file holds, in a word or two. Empty if the user did."""
    if key in getattr(table, "by_lock", ()):
        return N_("as built")
    if isinstance(table, Climate) and _looked_up(table, key):
        return N_("looked up")
    if key.startswith(("measured_", "cast_")) and project.tests:
        return N_("measured")
    if _from_catalogue(table, key):
        return N_("catalogue")
    if _entry(table, key) in project.proposed:
        return N_("proposed")
    implied = implied_values(table, project.migrated_from or project.format)
    if (key, getattr(table, key)) in implied.items():
        return N_("as in the older file")
    return ""
