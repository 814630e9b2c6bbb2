"""A quick count for one module: the balance without hoses, and the room there is for heaters."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cache, partial

from ...balance.heating import FixedCooling, Heating
from ...balance.newton import Balance
from ...balance.room import Conditions, Room, room_of
from ...balance.steady import convective_load, count_for_set_point, holds_set_point
from ...checks.what_if import blocks_aisle
from ...layout.placing import lay_out, most_that_fit
from ...layout.site import Site
from ...physics.constants import ZERO_CELSIUS
from ...physics.convection import mean_cosine
from ...project.fittings import MOST_HEATERS, Group
from ...project.module import AIR_SPEEDS_M_S, Module
from ...sizing.channels import first_build
from ...sizing.module_model import emitter_of
from .space import Fit, Setup, Space
from .tables import Slot, shelter_table, slots_of

Counts = tuple[int, ...]
_LIQUID_ALPHA = 250.0
_FIRST_YIELD = 0.75
_MILD_K = 5.0


class Screen:
    """A heater's `worth` is the share of the room's need that one of them meets.

    Hoses, margin and the wanted chance make a design worth less than the sum. That yield is
    learnt from each full sizing.
    """

    def __init__(self, space: Space, site: Site, index: int) -> None:
        self.space, self.site, self.index = space, site, index
        self._rooms: dict[Hashable, tuple[Room, Balance]] = {}
        self._worths: dict[Hashable, float] = {}
        self._capacities: dict[Hashable, Counts] = {}
        self._yields: dict[Hashable, float] = {}
        self.slots = cache(partial(slots_of, space, index))

    def cover(self, fit: Fit, setup: Setup, counts: Sequence[int]) -> float:
        slots = self.slots(fit)
        return sum(
            count * self._worth(fit, setup, slots, slot)
            for slot, count in zip(slots, counts, strict=True)
            if count
        )

    def counts(self, fit: Fit, setup: Setup, cover: float | None = None) -> tuple[Counts, float]:
        """The fewest that give this cover, as far as they fit, and the share of it they give."""
        cover = 1 / self._yield(fit, setup) if cover is None else cover
        slots = self.slots(fit)
        counts = [slot.least for slot in slots]
        lack = cover - self.cover(fit, setup, counts)
        for at in sorted(range(len(slots)), key=lambda at: slots[at].least > 0):
            if lack > 0 and slots[at].grows and (each := self._worth(fit, setup, slots, slots[at])):
                room = max(0, self._capacity(slots, at) - counts[at])
                more = min(room, math.ceil(min(MOST_HEATERS, lack / each) - 1e-9))
                counts[at] += more
                lack -= more * each
        return tuple(counts), 1 - lack / cover

    def learn(self, fit: Fit, setup: Setup, counts: Counts, hold: float) -> None:
        """`hold` is what these heaters are worth in full, with 1 for just enough."""
        if 0 < hold < math.inf and (cover := self.cover(fit, setup, counts)):
            self._yields |= dict.fromkeys(_likenesses(fit, setup), hold / cover)

    def _yield(self, fit: Fit, setup: Setup) -> float:
        known = (self._yields[key] for key in _likenesses(fit, setup) if key in self._yields)
        return next(known, _FIRST_YIELD)

    def _room(self, fit: Fit, fans: bool) -> tuple[Room, Balance]:
        key = (fit.envelope, fit.floor, fit.covered, fit.rise_k, fans)
        if key not in self._rooms:
            project, modules = self.space.project, list(self.space.project.modules)
            module = Module.model_validate(shelter_table(self.space, self.index, fit))
            modules[self.index] = module
            room = room_of(project.model_copy(update={"modules": modules}), self.site, self.index)
            room = replace(room, air_speed=AIR_SPEEDS_M_S["fans" if fans else module.air_movement])
            if convective_load(room)[0] <= 0:  # only a bad night needs heat
                outdoor_c = min(project.climate.outdoor_c, module.indoor_c - _MILD_K)
                room = replace(room.under(Conditions.of(project.climate, outdoor_c)), gains=0.0)
            self._rooms[key] = room, convective_load(room)[1]
        return self._rooms[key]

    def _worth(self, fit: Fit, setup: Setup, slots: Sequence[Slot], slot: Slot) -> float:
        fans = any(self.space.heater(each.table["type"]).kind == "air" for each in slots)
        (room, start), table = self._room(fit, fans), slot.table
        liquid = setup.supply_c, setup.return_c, setup.aspect
        key = (id(room), liquid, *(table.get(k) for k in ("type", "mount", "foil", "partition")))
        if key not in self._worths:
            heater, group = self.space.heater(table["type"], setup.aspect), Group(**table)
            build = first_build(heater) if heater.is_film else None
            limits, cosine = self.space.project.limits, mean_cosine(group.tilt_deg)
            emitter = emitter_of(heater, group, room, limits, build, _LIQUID_ALPHA, cosine)
            circuit = FixedCooling(setup.supply_c - setup.return_c)
            heating = Heating((emitter,), circuit, setup.supply_c + ZERO_CELSIUS)
            balance = count_for_set_point(room, heating, [0.0], [1.0], start)
            needed = max(1e-3, float(balance.counts[0]))
            self._worths[key] = 1 / needed if holds_set_point(balance) else 0.0
        return self._worths[key]

    def _capacity(self, slots: Sequence[Slot], at: int) -> int:
        """Beside the least of the other groups, and with the aisle left open."""
        on_wall = slots[at].table.get("mount", "wall") == "wall"
        rivals = [
            slot
            for slot in slots
            if slot is slots[at]
            or (slot.least and self.space.heater(slot.table["type"]).kind != "air")
        ]
        at = next(place for place, slot in enumerate(rivals) if slot is slots[at])
        key = (at, *((s.table["type"], s.table.get("mount"), s.least) for s in rivals))
        if key not in self._capacities:
            groups = tuple(Group(**slot.table) for slot in rivals)
            module = self.space.project.modules[self.index].model_copy(update={"heaters": groups})
            heaters = [self.space.heater(slot.table["type"]) for slot in rivals]
            counts, walls = [slot.least for slot in rivals], self.site.shared_walls[self.index]
            counts[at] = most_that_fit(module, heaters, counts, walls, at)
            while (
                not on_wall
                and not module.holds_patients  # there the aisle is kept anyway
                and counts[at]
                and blocks_aisle(module, lay_out(module, heaters, counts, walls))
            ):
                counts[at] -= 1 + counts[at] // 8
            self._capacities[key] = tuple(counts)
        return self._capacities[key][at]


def _likenesses(fit: Fit, setup: Setup) -> list[Hashable]:
    """Keys under which a yield is kept, from the closest match to the loosest."""
    fabric = (fit.envelope, fit.floor, bool(fit.air_alone))
    topped_up = bool(fit.top_up.units)
    return [
        (fit, setup),
        (fabric, topped_up, fit.panel, setup),
        (fabric, topped_up),
        fabric,
        bool(fit.air_alone),
    ]
