"""What a search may choose from, given a project and its ticks."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from typing import Any, NamedTuple

from pydantic import ValidationError

from ..checks.liquid import BOILING_MARGIN_K
from ..checks.panel_build import THERMOSTAT_MARGIN_K
from ..language import _
from ..physics import air, coolant
from ..project.catalogue import AIR_HEATERS, ENVELOPES, FLOORS, Fabric
from ..project.editing import Data, data_of
from ..project.heater import Heater
from ..project.model import Project
from ..project.module import Module
from ..project.shelter import LINERS
from ..sizing.loop import FREEZING_MARGIN_K, glycol_for, site_cold_c
from ..sizing.packing.shelters import is_packed

# Up to what two people hang from a roll. The heights give four, three and two rows on a wall.
LENGTHS_M = (1.2, 1.8, 2.4, 3.0)
HEIGHTS_M = (0.4, 0.55, 0.85)
USUAL_PANEL_M = (1.8, 0.55)
ASPECTS = (1.0, 0.5)
FLOORINGS = ("boards", "insulated")
COVER_M2K_W = ENVELOPES["insulated-liner"].resistance_m2k_w
HOTTEST_C, COOLER_BY_K, DROPS_K = 85.0, 10.0, (10.0, 15.0, 6.0)
THICK_SLEEVE_MM = 32.0
MOST_TYPES = 2
"""Of panels in one hospital, and as many of other heaters."""
WALL, FREE, BOTH = "wall", "free", "both"

_MEASURED = ("measured_roughness_factor", "measured_face_law", "measured_slit_law")
_CAST = ("cast_area_mm2", "cast_perimeter_mm")
_CHANNELS = ("channel_pitch_mm", "passes", "channel_aspect")


class Fit(NamedTuple):
    """The choices within one module. What is empty stays as it was entered."""

    heater: str = ""
    envelope: str = ""
    floor: str = ""
    covered: bool = False
    """Its doors and windows."""
    recovery: float | str = ""
    mount: str = ""
    """WALL hangs free what finds no wall, and BOTH hangs half of them free."""
    foil: bool | None = None
    piping: str = ""
    top_up: str = ""
    """The type of an air heater beside the panels."""


class Setup(NamedTuple):
    """The choices that all modules on the loop share."""

    supply_c: float
    drop_k: float
    mixture: tuple[str, float]
    """The fluid and its mass fraction."""
    insulation_mm: float
    aspect: float | None
    """Pitch and passes are then sized. None leaves the channels as they were entered."""


Choices = Mapping[str, Sequence[Any]]
"""The values that each field of a `Fit` or `Setup` may take, the likeliest to hold first."""


def is_fixed(heater: Heater) -> bool:
    """It exists, on a shelf or on a test rig, so it cannot be altered."""
    return heater.stock is not None or any(getattr(heater, key) for key in (*_MEASURED, *_CAST))


def stands_alone(heater: Heater) -> bool:
    """It has no mounting to choose."""
    return heater.kind in ("air", "stove")


class Space:
    def __init__(self, project: Project) -> None:
        self.project, self.may, self.data = project, project.proposals, data_of(project)
        self.types = {name: data_of(heater) for name, heater in project.heaters.items()}
        """The project's, and those that may be ordered."""
        self.heaters = dict(project.heaters)
        used = {project.type_name(group) for module in project.modules for group in module.heaters}
        self.own = [n for n, heater in project.heaters.items() if n in used or heater.stock]
        self.stock = {n: heater.stock for n, heater in project.heaters.items() if heater.stock}
        hung = [name for name in self.own if not stands_alone(self.heaters[name])]
        self.hung = list(dict.fromkeys([*hung, *self._panels()])) if self.may.panel_size else []
        """Panels, radiators and electric heaters that any room may get."""
        self.standing = self._air_heaters_and_stoves() if self.may.air_heaters else []
        self.setup_choices = self._setup_choices()

    def type_table(self, name: str, aspect: float | None) -> Data:
        table, heater = self.types[name], self.heaters[name]
        if aspect is None or not heater.is_film or is_fixed(heater):
            return table
        sized = {key: value for key, value in table.items() if key not in _CHANNELS}
        return sized | ({"channel_aspect": aspect} if aspect < 1 else {})

    def most_types(self, on_loop: bool) -> int:
        """Types that are owned, or that may not be replaced, never shut out one more."""
        replaceable = self.may.panel_size and self.may.mounting if on_loop else self.may.air_heaters
        kept = self.stock if replaceable else self.own
        return max(MOST_TYPES, 1 + sum(self.heaters[name].on_loop == on_loop for name in kept))

    def entered_types(self, module: Module) -> list[str]:
        return list(dict.fromkeys(map(self.project.type_name, module.heaters)))

    def uses_loop(self, module: Module, fit: Fit) -> bool:
        names = [fit.heater] if fit.heater else self.entered_types(module)
        return any(self.heaters[name].on_loop for name in names)

    def face_m2(self, name: str) -> float:
        return self.heaters[name].length_m * self.heaters[name].height_m

    def like_in_size(self, name: str) -> list[str]:
        """The project's own types, and the panels that differ from this in length or in height."""
        heater = self.heaters[name]
        length, height = _nearest(heater.length_m, LENGTHS_M), _nearest(heater.height_m, HEIGHTS_M)
        return [
            other
            for other in self.hung
            if other in self.own
            or self.heaters[other].length_m == length
            or self.heaters[other].height_m == height
        ]

    def shell_choices(self, module: Module) -> Choices:
        may, detailed = self.may, module.specific_loss_w_m3k is None
        lined = may.liner and detailed and module.may_take_liner
        present = module.liner_resistance if module.existing else module.envelope_resistance
        floored = may.floor and detailed and is_packed(module) and not module.existing
        bare = any(opening.resistance_m2k_w < COVER_M2K_W for opening in module.openings)
        owned = dict.fromkeys(each.heat_recovery for each in self.project.modules)
        recovers = may.heat_recovery and detailed and not module.heat_recovery
        return {
            "envelope": _thicker(ENVELOPES, LINERS if lined else (), present),
            "floor": _thicker(FLOORS, FLOORINGS if floored else (), module.floor_resistance),
            "covered": [True, False] if lined and bare else [False],
            "recovery": ["", *filter(None, owned if recovers else ())],
        }

    def hung_choices(self, module: Module) -> Choices:
        may = self.may
        entered = [n for n in self.entered_types(module) if not stands_alone(self.heaters[n])]
        placed = any(group.positions for group in module.heaters)
        mounts = [WALL, BOTH, FREE] if may_hang_free(module) else [WALL]
        return {
            "heater": (self.hung or entered)
            if may.mounting
            else self.hung * (not placed) * bool(entered),
            "mount": mounts if may.mounting else [""],
            **self.fitting_choices(),
        }

    def fitting_choices(self) -> Choices:
        return {
            "foil": [True, False] if self.may.foil else [None],
            "piping": ["auto", "manifold", "ring"] if self.may.piping else [""],
        }

    def _add(self, name: str, table: Data) -> str:
        """The name of a type with these values, which the project may have already."""
        heater, wanted = Heater.model_validate(table), name
        for known, other in self.project.heaters.items():
            if other.model_dump() | {"stock": None} == heater.model_dump():
                return known
        number = 1
        while name in self.types:
            name = f"{wanted} ({(number := number + 1)})"
        self.types[name], self.heaters[name] = table, heater
        return name

    def _panels(self) -> Iterator[str]:
        """Of the project's own film. What was measured on one size says nothing of another."""
        names = [*self.own, *self.project.heaters]
        film = next((self.types[name] for name in names if self.heaters[name].is_film), {})
        film = {k: v for k, v in film.items() if k not in ("stock", *_MEASURED, *_CAST)}
        for length, height in dict.fromkeys((USUAL_PANEL_M, *product(LENGTHS_M, HEIGHTS_M))):
            with suppress(ValidationError):  # typed channels that this height cannot hold
                name = f"{_('panel')} {100 * length:.0f}x{100 * height:.0f}"
                yield self._add(
                    name, film | {"kind": "film", "length_m": length, "height_m": height}
                )

    def _air_heaters_and_stoves(self) -> list[str]:
        """Stoves only where the user has them. The smallest comes first."""
        own = [name for name in self.own if stands_alone(self.heaters[name])]
        others = [self._add(_(preset.label), dict(preset.values)) for preset in AIR_HEATERS]
        return sorted(dict.fromkeys(own + others), key=lambda name: self.heaters[name].output_w)

    def _setup_choices(self) -> Choices:
        project, may, given = self.project, self.may, self.project.coolant
        supplies, drops = [given.supply_c], [given.drop_k]
        if may.temperatures:
            safe = [] if may.guards else [project.limits.touch_c]
            supplies = _with(
                given.supply_c, [self._hottest(), self._hottest() - COOLER_BY_K, *safe]
            )
            drops = _with(given.drop_k, DROPS_K)
        sleeve = project.loop.insulation_mm
        choices: Choices = {
            "supply_c": supplies,
            "drop_k": drops,
            "mixture": self._mixtures(),
            "insulation_mm": [sleeve, max(sleeve, THICK_SLEEVE_MM * may.piping)],
            "aspect": ASPECTS if may.channels else [None],
        }
        return {key: list(dict.fromkeys(values)) for key, values in choices.items()}

    def _mixtures(self) -> list[tuple[str, float]]:
        """Ethylene glycol is poisonous: it is never brought in, nor kept near patients."""
        project, given = self.project, self.project.coolant
        entered, glycol = (given.fluid, given.mass_fraction), glycol_for(project)
        if not self.may.glycol:
            return [entered]
        if any(module.holds_patients for module in project.modules):
            glycol = "propylene-glycol"
        cold_c = site_cold_c(project.climate) - FREEZING_MARGIN_K
        share = coolant.fraction_to_stay_liquid(glycol, cold_c)
        least = [(glycol, share or coolant.RICHEST)] if share != 0 else []
        will_do = given.freezing_c <= cold_c and (given.fluid == glycol or not given.glycol_share)
        return [entered] * will_do + least or [(glycol, given.mass_fraction)]

    def _hottest(self) -> float:
        heaters = [self.heaters[name] for name in (*self.own, *self.hung)]
        limits = [each.film_limit_c - THERMOSTAT_MARGIN_K for each in heaters if each.is_film]
        boils = coolant.boiling_point(air.pressure_at(self.project.climate.altitude_m))
        most = min(HOTTEST_C, math.floor(boils - BOILING_MARGIN_K), *limits)
        return float(max(most, COOLER_BY_K + max(DROPS_K)))


def may_hang_free(module: Module) -> bool:
    """The floor of a ward whose beds are not entered is kept for them."""
    return bool(module.bed_count) or not module.holds_patients


def first_of(choices: Choices) -> dict[str, Any]:
    return {key: values[0] for key, values in choices.items()}


def every_one_of(choices: Choices) -> Iterator[dict[str, Any]]:
    return (dict(zip(choices, values, strict=True)) for values in product(*choices.values()))


def single_changes(choices: Choices) -> Iterator[dict[str, Any]]:
    return ({key: value} for key, values in choices.items() for value in values)


def _with(entered: float, usual: Sequence[float]) -> list[float]:
    """The entered temperature is tried too, unless it is all but one of the usual ones."""
    return [*usual, *([entered] if all(abs(entered - each) > 1 for each in usual) else [])]


def _nearest(value: float, usual: Sequence[float]) -> float:
    return min(usual, key=lambda each: abs(each - value))


def _thicker(fabrics: Mapping[str, Fabric], keys: Sequence[str], present: float) -> list[str]:
    """From the thickest down to the present one."""
    return [*(key for key in keys[::-1] if fabrics[key].resistance_m2k_w > 1.1 * present), ""]
