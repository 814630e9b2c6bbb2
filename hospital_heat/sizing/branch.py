"""One module's branch of the loop, as it runs: every hose, heater and valve."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..balance.channel_geometry import ChannelGeometry
from ..balance.heaters import FilmPanel
from ..balance.hoses import HOSE, Passages
from ..layout.heights import heater_heights
from ..layout.piping.model import Piping
from ..layout.placing import Layout
from ..layout.site import OutdoorRun
from ..physics import hose
from ..physics.constants import ZERO_CELSIUS
from ..physics.coolant import Liquid
from ..project.heater import Heater
from ..project.model import Project
from .hoses import Hose
from .mains import Connection
from .module_model import Demand, ModuleModel
from .pipework import Pipework


class FedHeater(NamedTuple):
    flow_kg_s: float
    inlet_c: float
    outlet_c: float
    drawn_w: float
    pressure_loss_pa: float


class StringDesign(NamedTuple):
    number: int
    group: int
    heater: Heater
    build: ChannelGeometry | None
    numbers: tuple[int, ...]
    """Of its heaters, in the order of flow."""
    flow_kg_s: float
    flow_l_min: float
    """The target for its valve."""
    loss_pa: float
    """From manifold to manifold, with its valve open."""
    balancing_pa: float
    """The pressure drop across its valve."""
    lowest_m: float
    highest_m: float
    """Of its group, above the pump."""

    @property
    def series(self) -> int:
        return len(self.numbers)


@dataclass(frozen=True)
class Branch:
    """Hoses, heaters and strings are given with every heater on; the rest at the design point."""

    project: Project
    index: int
    model: ModuleModel
    demand: Demand
    layout: Layout
    run: OutdoorRun
    connection: Connection
    pipework: Pipework

    @property
    def piping(self) -> Piping:
        return self.pipework.piping

    @property
    def flow_kg_s(self) -> float:
        return self.connection.flow_kg_s

    @property
    def bypass_kg_s(self) -> float:
        return self.flow_kg_s - sum(self.pipework.flows)

    @property
    def bore_mm(self) -> int:
        """Of its own outdoor hoses, after any shared main."""
        return self.connection.mains[-1].size.bore_mm

    @property
    def conductance_w_mk(self) -> float:
        return self.connection.mains[-1].size.shell.conductance

    @property
    def speed_m_s(self) -> float:
        return hose.speed_in(self.bore_mm / 1e3, self.flow_kg_s, self._liquid)

    @property
    def supply_c(self) -> float:
        """At the manifold."""
        return self.model.feed.supply_c

    @cached_property
    def drawn_w(self) -> float:
        """By the heaters."""
        return float(sum(n * self.demand.balance.emissions[at].drawn for at, n in self._working))

    @property
    def indoor_loss_w(self) -> float:
        return float(self.demand.balance.delivery.hose_heat) * sum(n for _, n in self._working)

    @property
    def return_c(self) -> float:
        """As it leaves the module."""
        return self.supply_c - (self.drawn_w + self.indoor_loss_w) / self._rate

    @property
    def back_c(self) -> float:
        """As it would reach the source without mixing with other branches."""
        return self._after_route(self.return_c, self.connection.temperature_ratio)

    @property
    def outdoor_loss_w(self) -> float:
        return self._lost_outdoors(
            self.drawn_w + self.indoor_loss_w, self.connection.temperature_ratio
        )

    @property
    def hose_loss_w(self) -> float:
        return self.outdoor_loss_w + self.indoor_loss_w

    @property
    def bare_loss_w(self) -> float:
        """The loss that the outdoor hoses would have without insulation."""
        temperature_ratio = 1.0
        for main in self.connection.mains:
            temperature_ratio *= main.bare_temperature_ratio
        return (
            self._lost_outdoors(self.drawn_w + self.indoor_loss_w, temperature_ratio)
            + self.indoor_loss_w
        )

    @cached_property
    def full_heat_w(self) -> float:
        """Of heaters and indoor hoses, with every heater on."""
        return sum(self._passages.heats)

    @property
    def full_return_c(self) -> float:
        return self.supply_c - self.full_heat_w / self._rate

    @property
    def installed_w(self) -> float:
        """What it takes from the source with every heater on."""
        return self.full_heat_w + self._lost_outdoors(
            self.full_heat_w, self.connection.temperature_ratio
        )

    @property
    def coldest_c(self) -> float:
        """At a string's outlet or the return hose's end."""
        back = self._after_route(self.full_return_c, self.connection.temperature_ratio)
        return min(back, self.supply_c + min(self._passages.outlets))

    @cached_property
    def hoses(self) -> tuple[Hose, ...]:
        """Those indoors, one for each run of the piping."""
        supply, air = self.supply_c, float(self.model.room.indoor) - ZERO_CELSIUS
        rows = zip(self.pipework.hoses, self._flows, *self._passages, self._losses, strict=False)
        return tuple(
            Hose(
                size, (self.index,), flow, supply + inlet, supply + outlet, heat, loss,
                size.shell.skin(supply + inlet, air),
            )
            for size, flow, inlet, outlet, heat, loss in rows
        )  # fmt: skip

    @cached_property
    def heaters(self) -> dict[int, FedHeater]:
        """By their numbers."""
        supply, found = self.supply_c, {}
        for at, number in enumerate(self.pipework.numbers, len(self.pipework.hoses)):
            inlet, outlet, heat = (column[at] for column in self._passages)
            found[number] = FedHeater(
                self._flows[at], supply + inlet, supply + outlet, heat, self._losses[at]
            )
        return found

    @cached_property
    def strings(self) -> tuple[StringDesign, ...]:
        module, found = self.model.module, []
        heights = [
            heater_heights(
                module, group, self._heater(at), self.demand.counts[at], self.layout.positions[at]
            )
            for at, group in enumerate(module.heaters)
        ]
        for string, flow, loss in zip(
            self.piping.strings, self.pipework.flows, self._path_losses, strict=True
        ):
            emitter = self.model.emitters[string.group]
            found.append(
                StringDesign(
                    string.number, string.group, self._heater(string.group),
                    emitter.build if isinstance(emitter, FilmPanel) else None,
                    tuple(step.number for step in string.heaters), flow,
                    60e3 * flow / self.model.feed.liquid.density, loss, self.strings_pa - loss,
                    *heights[string.group],
                )
            )  # fmt: skip
        return tuple(found)

    @cached_property
    def strings_pa(self) -> float:
        """From manifold to manifold."""
        return max(self._path_losses)

    @property
    def valve_pa(self) -> float:
        return 1e3 * self.project.loop.valve_loss_kpa

    @cached_property
    def hose_pa(self) -> float:
        return self.outdoor_pa(self._liquid)

    @property
    def loss_pa(self) -> float:
        return self.hose_pa + self.valve_pa + self.strings_pa

    def outdoor_pa(self, liquid: Liquid, share: float = 1.0) -> float:
        return 2 * sum(m.size.loss_pa(share * m.flow_kg_s, liquid) for m in self.connection.mains)

    def piece_pa(self, piece: int, flow: float, liquid: Liquid) -> float:
        """What one hose or heater of the network loses."""
        group = self.pipework.network.groups[piece]
        if group == HOSE:
            return self.pipework.hoses[piece].loss_pa(flow, liquid)
        if isinstance(panel := self.model.emitters[group], FilmPanel):
            return panel.build.losses(flow, liquid, self.project.limits.turn_heads).total
        return 1e3 * self._heater(group).pressure_loss_kpa * (flow / self._flows[piece]) ** 2

    def path_pa(self, string: int, liquid: Liquid, share: float) -> float:
        """What a string loses with its valve as set, where every flow is this share of its own."""
        pieces = self._pieces_pa(self.pipework.network.topology.paths[string], liquid, share)
        return sum(pieces) + self.strings[string].balancing_pa * share**2

    def _pieces_pa(self, pieces: Iterable[int], liquid: Liquid, share: float = 1.0) -> list[float]:
        """A string's heaters are alike, and so are most hoses between them."""
        groups, hoses, losses = self.pipework.network.groups, self.pipework.hoses, []
        known: dict[object, float] = {}
        for at in pieces:
            size, flow = hoses[at] if groups[at] == HOSE else None, share * self._flows[at]
            key = (size.role, size.length_m, size.bore_mm, flow) if size else (groups[at], flow)
            if key not in known:
                known[key] = self.piece_pa(at, flow, liquid)
            losses.append(known[key])
        return losses

    @property
    def hose_shares(self) -> list[tuple[float, float, int]]:
        """Each hose's fill in litres, length and bore; of a shared main, this branch's part."""
        parts = [(2 * self.flow_kg_s / main.flow_kg_s, main.size) for main in self.connection.mains]
        parts += [(1.0, size) for size in self.pipework.hoses]
        return [(part * size.fill_l, part * size.length_m, size.bore_mm) for part, size in parts]

    @cached_property
    def hose_fill_l(self) -> float:
        return sum(fill for fill, _, _ in self.hose_shares)

    @cached_property
    def _liquid(self) -> Liquid:
        return self.project.coolant.mean_liquid

    @property
    def _rate(self) -> float:
        return self.flow_kg_s * self._liquid.specific_heat

    @cached_property
    def _working(self) -> list[tuple[int, float]]:
        return [(at, n) for at, n in enumerate(self.demand.working) if self._heater(at).on_loop]

    @cached_property
    def _passages(self) -> Passages:
        balance, supply = self.demand.balance, self.supply_c + ZERO_CELSIUS
        return self.pipework.passages(supply, float(balance.air), balance.emissions)

    @cached_property
    def _flows(self) -> list[float]:
        return self.pipework.network.topology.flows(self.pipework.flows)

    @cached_property
    def _losses(self) -> list[float]:
        return self._pieces_pa(range(len(self._flows)), self.model.feed.liquid)

    @cached_property
    def _path_losses(self) -> list[float]:
        paths = self.pipework.network.topology.paths
        return [sum(map(self._losses.__getitem__, path)) for path in paths]

    def _heater(self, group: int) -> Heater:
        return self.project.heaters[self.project.type_name(self.model.module.heaters[group])]

    def _after_route(self, celsius: float, temperature_ratio: float) -> float:
        outdoor = self.project.climate.outdoor_c
        return outdoor + temperature_ratio * (celsius - outdoor)

    def _lost_outdoors(self, taken_w: float, temperature_ratio: float) -> float:
        source = self.project.coolant.supply_c
        leaving = self._after_route(source, temperature_ratio) - taken_w / self._rate
        return self._rate * (source - self._after_route(leaving, temperature_ratio)) - taken_w
