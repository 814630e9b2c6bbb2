"""What a module runs besides the loop: air and electric heaters, stoves and its fans."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ..balance.economizer import recovered_air_m3_s
from ..physics.values import Values
from ..project.plant import Source
from .results import HeaterDesign, ModuleDesign
from .source import PlantLoad
from .theatre_air import mixed_air_l_s

RECOVERY_FAN_FACTOR = 3.0
"""Assumed: two fans, each needing 50 % more power to push air through the exchanger."""


class OffLoop(NamedTuple):
    """What heaters off the loop give and take."""

    electric_heat_w: float = 0.0
    air_heat_w: float = 0.0
    """With their ducts' loss."""
    electric_w: float = 0.0
    """Of both kinds."""
    fuel_l_h: float = 0.0
    stove_heat_w: float = 0.0
    wood_w: float = 0.0
    """The heat in the stoves' wood."""

    @classmethod
    def of(cls, running: Iterable[tuple[Values, HeaterDesign]]) -> "OffLoop":
        """`running` pairs each group with how many of it run. Arrays of counts give arrays."""
        sums: list[Any] = [0.0] * len(cls._fields)
        for count, group in running:
            heater, heat = group.heater, group.drawn_w
            stove_heat = heat * (heater.kind == "stove")
            one = cls(
                heat * heater.is_electric, heat * (heater.kind == "air"), group.electric_w,
                group.fuel_l_h, stove_heat, stove_heat / heater.efficiency,
            )  # fmt: skip
            sums = [total + count * each for total, each in zip(sums, one, strict=True)]
        return cls(*sums)

    @classmethod
    def installed(cls, modules: Iterable[ModuleDesign]) -> "OffLoop":
        return cls.of((group.count, group) for module in modules for group in module.heaters)

    @classmethod
    def working(cls, modules: Iterable[ModuleDesign]) -> "OffLoop":
        """At the design point."""
        return cls.of((group.working, group) for module in modules for group in module.heaters)

    @property
    def heat_w(self) -> float:
        return self.electric_heat_w + self.air_heat_w + self.stove_heat_w

    def plant_load(self, loop_w: Values, pump_and_fans_w: Values) -> PlantLoad:
        """Of the whole site, with what the loop takes."""
        return PlantLoad(loop_w, pump_and_fans_w + self.electric_w, self.fuel_l_h, self.wood_w)


def air_heaters(module: ModuleDesign) -> list[HeaterDesign]:
    return [group for group in module.heaters if group.heater.kind == "air" and group.count]


def stoves(module: ModuleDesign) -> list[HeaterDesign]:
    return [group for group in module.heaters if group.heater.kind == "stove" and group.count]


def largest_air_heater(module: ModuleDesign) -> HeaterDesign | None:
    return max(air_heaters(module), key=lambda group: group.output_w, default=None)


def share_without_an_air_heater(module: ModuleDesign) -> float:
    """What is left of the heat at the design point once its largest air heater fails."""
    largest = largest_air_heater(module)
    needed = sum(group.working * group.output_w for group in module.heaters)
    if largest is None or needed <= 0:
        return 1.0
    left = sum(group.count * group.output_w for group in module.heaters) - largest.output_w
    return min(1.0, max(0.0, left) / needed)


def standby_air_heater(source: Source, module: ModuleDesign) -> HeaterDesign | None:
    """The group that gets a standby. None is needed if the module can spare one heater."""
    if source.spare and share_without_an_air_heater(module) < 1:
        return largest_air_heater(module)
    return None


def air_heater_units(source: Source, module: ModuleDesign) -> list[int]:
    """The index of the group of each unit that stands outside the module, with any standby."""
    standby = standby_air_heater(source, module)
    return [
        index
        for index, group in enumerate(module.heaters)
        if group.heater.kind == "air"
        for _ in range(group.count + (group is standby))
    ]


def fan_l_s(module: ModuleDesign) -> float:
    """All the required air, since leaks bring little on a calm day.

    Typed air changes and a typed specific loss get none, except under ground or with heat recovery.
    """
    room = module.model.room
    is_counted = room.surfaces and not room.outdoor_air.typed
    is_packed = is_counted or module.module.is_under_ground or room.outdoor_air.recovery
    return 1e3 * float(room.outdoor_air.required) if is_packed else 0.0


def fan_w(source: Source, module: ModuleDesign) -> float:
    for_recovery_l_s = (RECOVERY_FAN_FACTOR - 1) * 1e3 * recovered_air_m3_s(module.module)
    return source.fan_w_l_s * ((mixed_air_l_s(module) or fan_l_s(module)) + for_recovery_l_s)
