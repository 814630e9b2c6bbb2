"""Adding, duplicating and removing modules."""

import math
import re
from collections import Counter
from collections.abc import Collection, Sequence

from hospital_heat.language import _
from hospital_heat.layout.site import PARKING_GAP_M
from hospital_heat.project.catalogue import USUAL_SHELTER, Preset
from hospital_heat.project.editing import Data, choices
from hospital_heat.project.model import MOST_MODULES
from hospital_heat.project.module import Module

from ..state.session import Session

_SIZE = ("shape", "length_m", "width_m", "eave_m", "ridge_m")
_SETTING = ("setting", "cover_m", "depth_m", "around_c", "existing", "liner", "liner_allowed")
_FABRIC = (*(key for keys in Module.ALTERNATIVES for key in keys), "leakage_cm2_m2")
# People and equipment are left out: heat that is not there would undersize the new module.
_USE = ("use", "indoor_c", "margin", "air_movement", "air_per_person_l_s", "humidity", "piping")


def unused_name(name: str, taken: Sequence[str]) -> str:
    """
    >>> unused_name("Ward 2", ["Ward 1", "Ward 2", "Ward 3"]), unused_name("Ward", ["Ward"])
    ('Ward 4', 'Ward 2')
    """
    stem, used = re.sub(r"\s*\d+$", "", name)[:190], set(taken)
    numbered = (f"{stem} {number}" for number in range(2, len(taken) + 3))
    return next(each for each in (name, *numbered) if each not in used)


def _pattern(modules: Sequence[Data], is_container: bool | None) -> Data:
    """The last module of the commonest use: among the heated, and those of that build if any."""
    heated = [module for module in modules if module.get("heaters")] or modules
    alike = [module for module in heated if (module.get("shape") == "box") == is_container]
    uses = Counter(str(module.get("use")) for module in alike or heated)
    return max(reversed(alike or heated), key=lambda module: uses[str(module.get("use"))])


def _sized_groups(groups: Sequence[Data]) -> list[Data]:
    """Without their places. One is sized, and the others keep their counts."""
    counts = [len(group.get("positions", ())) or group.get("count") for group in groups]
    by_lock = (at for at, group in enumerate(groups) if "count" in group.get("by_lock", ()))
    sized = counts.index(None) if None in counts else next(by_lock, 0)
    return [
        {key: value for key, value in group.items() if key not in ("positions", "count", "by_lock")}
        | ({} if at == sized else {"count": counts[at] or 0})
        for at, group in enumerate(groups)
    ]


def _is_tent(known: Data) -> bool:
    return known["shape"] not in ("box", "tube") and not known["existing"]


def floor_m2(known: Data) -> float:
    is_custom = known["shape"] == "custom"
    return float(known["floor_area_m2"] if is_custom else known["length_m"] * known["width_m"])


def like_the_others(modules: Sequence[Data], shelter: Preset | None = None) -> Data:
    """A module with the use, liner and heaters that the project mostly has, and beds as dense."""
    is_container = shelter.values["shape"] == "box" if shelter else None
    pattern = _pattern(modules, is_container)
    known = choices(Module, pattern)
    module = dict((shelter or USUAL_SHELTER).values)
    if shelter is None and known["shape"] != "custom":
        module = {key: pattern[key] for key in (*_SIZE, *_SETTING) if key in pattern}
    # A named tent comes as it is shipped, since a liner that is not there would undersize it.
    is_generic_tent = module.get("envelope") == USUAL_SHELTER.values["envelope"]
    if shelter is None or (is_generic_tent and _is_tent(known)):
        module = {key: value for key, value in module.items() if key not in _FABRIC}
        module |= {key: pattern[key] for key in _FABRIC if key in pattern}
    module |= {key: pattern[key] for key in _USE if key in pattern}
    beds = known["beds"] + sum(zone.get("kind") == "bed" for zone in pattern.get("keep_clear", ()))
    if beds:
        share = min(floor_m2(choices(Module, module)) / floor_m2(known), 4)
        module["beds"] = max(1, math.floor(beds * share + 1e-9))
    doors = [each for each in pattern.get("openings", ()) if each.get("kind") == "door"]
    kept = ("kind", "resistance_m2k_w", "vestibule", "openings_per_h")
    door = {k: doors[0][k] for k in kept if k in doors[0]} if doors else {"kind": "door"}
    module.setdefault("openings", [door])
    # Without foil, the larger tents would need more panels than their walls can hold.
    module["heaters"] = _sized_groups(pattern.get("heaters") or [{"foil": True, "guard": True}])
    return module


def add_module(session: Session, shelter: Preset) -> None:
    names = session.module_names()
    name = unused_name(_("Module {number}").format(number=len(names) + 1), names)
    _append(session, {"name": name} | like_the_others(session.data["modules"], shelter))


def duplicate_module(session: Session) -> None:
    names, copy = session.module_names(), dict(session.value(session.module_path))
    copy["name"] = unused_name(names[session.module_index], names)
    if (design := session.current) and "x_m" in copy:  # east of all that stands in its row
        own = design.site.footprints[session.module_index]
        west, _east, south, north = own.bounds
        in_row = (
            f.bounds[1]
            for f in design.site.footprints
            if f.bounds[2] < north and f.bounds[3] > south
        )
        copy["x_m"] = round(max(in_row) + PARKING_GAP_M + own.x - west, 3)
    else:
        copy = {key: value for key, value in copy.items() if key not in ("x_m", "y_m")}
    _append(session, copy)


def remove_modules(session: Session, rows: Collection[int] = ()) -> None:
    """Those rows, or else the chosen module. One always stays."""
    gone = set(rows) or {session.module_index}
    if left := [module for at, module in enumerate(session.data["modules"]) if at not in gone]:
        session.edit([(("modules",), left)])


def _append(session: Session, module: Data) -> None:
    count = len(session.data["modules"])
    if count < MOST_MODULES:
        session.edit([(("modules", count), module)])
        session.select_module(count)
