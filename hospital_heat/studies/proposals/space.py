"""What a search may choose from, given a project and its ticks."""

import math
from collections.abc import Iterator, Mapping, Set
from contextlib import suppress
from typing import NamedTuple

from pydantic import ValidationError

from ...checks.liquid import BOILING_MARGIN_K
from ...checks.panel_build import THERMOSTAT_MARGIN_K
from ...language import _
from ...physics import air, coolant
from ...project.catalogue import AIR_HEATERS, ENVELOPES, FLOORS, SOURCES, Fabric
from ...project.editing import Data, data_of
from ...project.heater import Heater
from ...project.model import Project
from ...project.module import Module
from ...sizing.loop import FREEZING_MARGIN_K, glycol_for, site_cold_c

# Up to what two people hang from a roll. The heights give four, three and two rows on a wall.
LENGTHS_M = (1.2, 1.6, 2.0, 2.4, 2.8, 3.2)
HEIGHTS_M = (0.4, 0.55, 0.85)
FLAT_ASPECT = 0.5
LINERS = ("liner", "insulated-liner", "thick-liner")
FLOORINGS = ("boards", "insulated")
HOTTEST_C, DROPS_K, COOLER_BY_K = 85.0, (10.0, 15.0, 6.0), 10.0
THICK_SLEEVE_MM = 32.0
MOST_OF_LARGEST = 12
MOST_PANEL_TYPES = 2
WALL, WALL_FIRST, FREE_FIRST = ("wall",), ("wall", "free"), ("free", "wall")

_MEASURED = ("measured_roughness_factor", "measured_face_law", "measured_slit_law")
_CAST = ("cast_area_mm2", "cast_perimeter_mm")
_CHANNELS = ("channel_pitch_mm", "passes", "channel_aspect")


class TopUp(NamedTuple):
    type: str = ""
    units: int = 0
    watts: float = 0.0


class Fit(NamedTuple):
    """The choices within one module. What is empty stays as it was entered."""

    envelope: str = ""
    floor: str = ""
    covered: bool = False
    """Its doors and windows."""
    panel: str = ""
    mounts: tuple[str, ...] = ()
    """In the order in which they are filled."""
    foil: bool | None = None
    piping: str = ""
    top_up: TopUp = TopUp()
    air_alone: str = ""
    """The type, for the yardstick."""
    rise_k: float = 0.0
    by_margin: bool = False
    """A group that was left to be sized stays so, since its margin gives the wanted chance."""


class Setup(NamedTuple):
    """The choices that all modules share."""

    supply_c: float
    return_c: float
    fluid: str
    mass_fraction: float
    insulation_mm: float
    aspect: float | None = None
    """Pitch and passes are then sized. None leaves the channels as they were entered."""


def is_fixed(heater: Heater) -> bool:
    """It exists, on a shelf or on a test rig, so it cannot be altered."""
    return heater.stock is not None or any(getattr(heater, key) for key in (*_MEASURED, *_CAST))


class Space:
    def __init__(self, project: Project) -> None:
        self.project, self.may, self.data = project, project.proposals, data_of(project)
        self.types = {name: data_of(heater) for name, heater in project.heaters.items()}
        """The project's, and those that may be ordered."""
        self._heaters: dict[tuple[str, float | None], Heater] = {}
        groups = [group for module in project.modules for group in module.heaters]
        used = {project.type_name(group) for group in groups}
        self.own = [n for n, heater in project.heaters.items() if n in used or heater.stock]
        own_panels = [name for name in self.own if project.heaters[name].on_loop]
        self.in_stock = {name for name in own_panels if project.heaters[name].stock}
        self.panels = list(dict.fromkeys([*own_panels, *self._sizes()])) * self.may.panel_size
        self.placed_by_hand = {
            name
            for group in groups
            if group.positions and not self.may.mounting
            if project.heaters[name := project.type_name(group)].is_film
        }
        self.air_types = self._air_types() if self.may.air_heaters else []
        self.top_ups = self._top_ups()

    def type_table(self, name: str, aspect: float | None) -> Data:
        table = self.types[name]
        if aspect is None or not (heater := self.heater(name)).is_film or is_fixed(heater):
            return table
        sized = {key: value for key, value in table.items() if key not in _CHANNELS}
        return sized | ({"channel_aspect": aspect} if aspect < 1 else {})

    def heater(self, name: str, aspect: float | None = None) -> Heater:
        if (name, aspect) not in self._heaters:
            self._heaters[name, aspect] = Heater.model_validate(self.type_table(name, aspect))
        return self._heaters[name, aspect]

    def _add(self, name: str, table: Data) -> str:
        """The name of a type with these values, which the project may have already."""
        heater, wanted = Heater.model_validate(table).model_dump(), name
        for known in self.project.heaters:
            if self.heater(known).model_dump() | {"stock": None} == heater:
                return known
        number = 1
        while name in self.types:
            name = f"{wanted} ({(number := number + 1)})"
        self.types[name] = table
        return name

    def _sizes(self) -> Iterator[str]:
        """Of the project's own film. What was measured on one size says nothing of another."""
        names = [*self.own, *self.project.heaters]
        film = next((self.types[name] for name in names if self.heater(name).is_film), {})
        film = {k: v for k, v in film.items() if k not in ("stock", *_MEASURED, *_CAST)}
        for height in HEIGHTS_M if self.may.panel_size else ():
            for length in LENGTHS_M:
                with suppress(ValidationError):  # typed channels that this height cannot hold
                    size = {"kind": "film", "length_m": length, "height_m": height}
                    yield self._add(
                        f"{_('panel')} {100 * length:.0f}x{100 * height:.0f}", film | size
                    )

    def _air_types(self) -> list[str]:
        """One of the project's own stands in for those of the catalogue that are little smaller."""
        own = [name for name in self.own if self.heater(name).kind == "air"]
        outputs = [self.heater(name).output_w for name in own]
        others = [self._add(_(preset.label), dict(preset.values)) for preset in AIR_HEATERS]
        return own + [
            name
            for name in others
            if not any(0.6 * output <= self.heater(name).output_w <= output for output in outputs)
        ]

    def _top_ups(self) -> list[TopUp]:
        """From none upwards. A pair is offered where one heater would be much larger."""
        singles = [TopUp(name, 1, self.heater(name).output_w) for name in self.air_types]
        several = [
            TopUp(one.type, units, units * one.watts)
            for one in singles
            for units in range(2, 1 + (MOST_OF_LARGEST if one == max(singles, key=_watts) else 2))
            if not any(0.8 * other.watts <= units * one.watts <= other.watts for other in singles)
        ]
        return [TopUp(), *sorted(singles + several, key=_watts)]

    def envelopes(self, module: Module) -> list[str]:
        """From the present one to the thickest."""
        allowed = self.may.liner and module.specific_loss_w_m3k is None
        return _thicker(ENVELOPES, LINERS if allowed else (), module.envelope_resistance)

    def floors(self, module: Module) -> list[str]:
        allowed = self.may.floor and module.specific_loss_w_m3k is None
        return _thicker(FLOORS, FLOORINGS if allowed else (), module.floor_resistance)

    def entered_panels(self, module: Module) -> list[str]:
        names = dict.fromkeys(map(self.project.type_name, module.heaters))
        return [name for name in names if self.heater(name).kind != "air"]

    def mountings(self, module: Module) -> list[tuple[str, ...]]:
        """The floor of a ward whose beds are not entered is kept for them."""
        if not self.may.mounting or not (self.panels or len(self.entered_panels(module)) == 1):
            return [()]
        if module.holds_patients and not module.bed_count:
            return [WALL]
        return [WALL_FIRST, FREE_FIRST, WALL]

    def first_fit(self, module: Module) -> Fit:
        """The one that is likeliest to hold."""
        return Fit(
            envelope=self.envelopes(module)[-1],
            floor=self.floors(module)[-1],
            mounts=self.mountings(module)[0],
            foil=True if self.may.foil else None,
            piping="auto" if self.may.piping else "",
        )

    def entered_fit(self, module: Module) -> Fit:
        names = self.entered_panels(module)
        return Fit(panel=names[0] if self.panels and len(names) == 1 else "", by_margin=True)

    def are_few(self, panels: Set[str]) -> bool:
        """Whether a hospital may use these together. An empty name stands for those entered."""
        entered = {name for module in self.project.modules for name in self.entered_panels(module)}
        kept = self.placed_by_hand if self.panels else entered
        used = {name for name in (panels | entered if "" in panels else panels) if name} | kept
        films = [name for name in used if self.heater(name).is_film]
        return len(films) <= max(MOST_PANEL_TYPES, len(kept))

    def entered_setup(self) -> Setup:
        given, sleeve = self.project.coolant, self.project.loop.insulation_mm
        return Setup(given.supply_c, given.return_c, given.fluid, given.mass_fraction, sleeve)

    def first_setup(self) -> Setup:
        setup, given = self.entered_setup(), self.project.coolant
        if self.may.temperatures:
            setup = setup._replace(supply_c=self._hottest(), return_c=self._hottest() - DROPS_K[0])
        if self.may.glycol and given.freezing_c > self._liquid_down_to():
            glycol = glycol_for(self.project)
            setup = self._with_glycol(setup, glycol) or setup._replace(
                fluid=glycol, mass_fraction=coolant.RICHEST
            )
        return setup._replace(aspect=1.0 if self.may.channels else None)

    def other_setups(self, setup: Setup, codes: Set[str]) -> Iterator[Setup]:
        """Those that may mend a finding with one of these codes."""
        if self.may.glycol and codes & {"cold-start", "freezing"}:
            mixtures = (glycol_for(self.project), "ethylene-glycol")
            yield from filter(None, (self._with_glycol(setup, glycol) for glycol in mixtures))
        if self.may.piping and codes & {"hose-cooling", "frozen"}:
            yield setup._replace(insulation_mm=max(setup.insulation_mm, THICK_SLEEVE_MM))
        if self.may.temperatures and codes & {"hot-surface", "hot-hose"}:
            safe = self.project.limits.touch_c
            yield setup._replace(supply_c=safe, return_c=safe - min(DROPS_K))
        if codes & {"channel-limits", "string-starved", "relief-margin", "relief-opens"}:
            yield from self.other_drops(setup)
            yield from self.other_channels(setup)[:1]

    def other_drops(self, setup: Setup) -> list[Setup]:
        drops = DROPS_K if self.may.temperatures else ()
        return [setup._replace(return_c=max(0.0, setup.supply_c - drop)) for drop in drops]

    def cooler(self, setup: Setup) -> list[Setup]:
        supply = self._hottest() - COOLER_BY_K
        cooler = setup._replace(supply_c=supply, return_c=supply - DROPS_K[0])
        return [cooler] * self.may.temperatures

    def other_channels(self, setup: Setup) -> list[Setup]:
        aspects = (1.0, FLAT_ASPECT) if self.may.channels else ()
        return [setup._replace(aspect=aspect) for aspect in aspects]

    def sources(self) -> list[Data]:
        """The present one first. An electric source burns three times the fuel in a generator."""
        given: Data = self.data.get("source", {})
        if not self.may.source:
            return [given]
        of_a_unit = {"units", *(key for preset in SOURCES for key in preset.values)}
        rest = {key: value for key, value in given.items() if key not in of_a_unit}
        boilers = [{**p.values, **rest} for p in SOURCES if p.values["kind"] == "diesel"]
        return [{key: value for key, value in given.items() if key != "units"}, *boilers]

    def _hottest(self) -> float:
        heaters = [self.heater(name) for name in (*self.own, *self.panels)]
        limits = [each.film_limit_c - THERMOSTAT_MARGIN_K for each in heaters if each.is_film]
        boils = coolant.boiling_point(air.pressure_at(self.project.climate.altitude_m))
        most = min(HOTTEST_C, math.floor(boils - BOILING_MARGIN_K), *limits)
        return float(max(most, COOLER_BY_K + DROPS_K[0]))

    def _liquid_down_to(self) -> float:
        return site_cold_c(self.project.climate) - FREEZING_MARGIN_K

    def _with_glycol(self, setup: Setup, glycol: str) -> Setup | None:
        share = coolant.fraction_to_stay_liquid(glycol, self._liquid_down_to())
        return setup._replace(fluid=glycol, mass_fraction=share) if share else None


def _watts(top_up: TopUp) -> float:
    return top_up.watts


def _thicker(fabrics: Mapping[str, Fabric], keys: tuple[str, ...], present: float) -> list[str]:
    return ["", *(key for key in keys if fabrics[key].resistance_m2k_w > 1.1 * present)]
