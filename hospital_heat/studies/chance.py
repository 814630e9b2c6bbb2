"""The probability that a design reaches its set points, and what that depends on most."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from .. import units as u
from ..language import Message
from ..physics.constants import ZERO_CELSIUS
from ..problems import InputError, KeyPath
from ..progress import Listener, Progress
from ..project.fields import not_allowed, quoted
from ..sizing.design import Design
from ..sizing.finding import Finding, HeaterCount
from ..sizing.nights import HELD_WITHIN_K, SAMPLES, Floats, MeasuredSpreads, Nights
from ..sizing.probability import wanted_chance
from ..sizing.results import ModuleDesign
from .short_source import FlatOut, within_capacity

FEWEST_SAMPLES, MOST_SAMPLES = 16, 65_536
MOST_MODULE_NIGHTS = 4_000_000
_SAME_SUPPLY_K = 0.2
_WORTH_A_TEST = 0.02
_SETTLED_BY = {"module": ("insulation", "air"), "cooling": ("heater_output",)}


@dataclass(frozen=True)
class ModuleRisk:
    index: int
    title: Message | str
    indoor_c: float
    chance: float
    """1 for an unheated module, which has no requirement."""
    air_c_10: float
    """With every heater on, one night in ten is colder. A thermostat would hide the reserve."""

    @property
    def name(self) -> str:
        return str(self.title)


class Driver(NamedTuple):
    input: str
    """A key of [uncertainty]."""
    share: float
    """Its share of the variance in the worst room's distance from its set point."""


class AdvisedTest(NamedTuple):
    kind: str
    share: float
    """The share of that variance due to the inputs that the test measures."""


@dataclass(frozen=True)
class Risk:
    chance: float
    """The share of the nights on which every room comes within 0.2 K of its set point."""
    modules: tuple[ModuleRisk, ...]
    drivers: tuple[Driver, ...]
    """The largest first."""
    test: AdvisedTest | None
    weakest: ModuleRisk | None
    """The heated module with the worst one-in-ten shortfall, or else the lowest probability."""
    source_short: float
    """The share of the nights that fail only because the source runs out."""
    tested: MeasuredSpreads
    wanted_chance: float
    samples: int
    converged: bool
    within_k: float = HELD_WITHIN_K

    @property
    def room_chance(self) -> float:
        """The lowest of any room. The required probability applies to each room."""
        return min(module.chance for module in self.modules)

    @property
    def is_enough(self) -> bool:
        return self.room_chance >= self.wanted_chance


def risk(design: Design, samples: int = SAMPLES, listener: Listener | None = None) -> Risk:
    """Keep the hardware, vary the inputs, and count the nights that reach the set points."""
    most = min(MOST_SAMPLES, MOST_MODULE_NIGHTS // len(design.modules))
    if type(samples) is not int or not FEWEST_SAMPLES <= samples <= most:
        allowed = Message("{least} to {most} samples", least=FEWEST_SAMPLES, most=most)
        raise InputError(not_allowed(quoted(samples), allowed))
    progress, kinds = Progress(listener), list(_kinds(design))
    progress(0.0)
    nights, flat_out = Nights(design.project, samples, design.tested), []
    for at, kind in enumerate(kinds):
        sampled = nights.of_module(kind[0].model, kind[0].demand.balance)
        flat_out.append(FlatOut.of(kind, sampled))
        progress(0.8 * (at + 1) / len(kinds))
    airs, converged = within_capacity(design, flat_out, progress)

    rooms = design.chances if samples == SAMPLES else design.chances_on(samples)
    found: dict[int, ModuleRisk] = {}
    margin = ample = np.full(samples, np.inf)
    for kind, air, unlimited in zip(kinds, airs, flat_out, strict=True):
        if not kind[0].module.is_unheated:
            least = kind[0].thermostat_c + ZERO_CELSIUS - HELD_WITHIN_K
            margin, ample = (
                np.minimum(margin, air - least),
                np.minimum(ample, unlimited.air - least),
            )
        air_c_10 = float(np.quantile(air, 0.1)) - ZERO_CELSIUS
        found |= {
            m.index: ModuleRisk(
                m.index, m.title, m.thermostat_c, rooms[m.index].with_source, air_c_10
            )
            for m in kind
        }
    modules = tuple(found[module.index] for module in design.modules)
    heated = [each for each in modules if not design.modules[each.index].module.is_unheated]
    drivers = _drivers(nights, margin) if heated else ()
    all_at_once = float(np.mean(margin >= 0)) if heated[1:] else 1.0
    progress(1.0)
    return Risk(
        chance=min(all_at_once, *(module.chance for module in modules)),
        modules=modules,
        drivers=drivers,
        test=_advised_test(design, drivers, nights.tested),
        weakest=min(heated, key=_strength, default=None),
        source_short=float(np.mean((margin < 0) & (ample >= 0))),
        tested=nights.tested,
        wanted_chance=design.project.uncertainty.wanted_chance,
        samples=samples,
        converged=converged and all(room.converged for room in rooms),
    )


class _Studies(Protocol):
    @property
    def design(self) -> Design: ...

    def once(self, key: Hashable, run: Callable[[], Risk], listener: Listener | None) -> Risk: ...


def risk_of(studies: _Studies, listener: Listener | None = None) -> Risk:
    """Computed once for the window and the report."""
    return studies.once("risk", lambda: risk(studies.design, listener=listener), listener)


def chance_findings(design: Design) -> Iterator[Finding]:
    """A room that is short on the design night itself has a finding already."""
    wanted = wanted_chance(design.project)
    for module, chance in zip(design.modules, design.chances, strict=True):
        if module.is_short or (chance.converged and chance.with_source >= wanted):
            continue
        path: KeyPath = ("modules", module.index, "margin")
        if not chance.converged:
            text = Message("Some sampled nights did not converge, so the probability is unknown.")
            yield Finding("not-converged", "warning", text, path, (module.title,))
            continue
        if chance.heaters_alone >= wanted:
            remedy, path = (
                Message("The heat source is the limit. Add a working unit."),
                ("source", "units"),
            )
        elif module.module.margin is not None:
            remedy = Message("Clear the margin, and the heaters will be sized to reach it.")
        elif (module.demand.wanted or 0) > module.heater_count:
            remedy = Message(
                "The room needs {wanted}.", wanted=HeaterCount(module.demand.wanted or 0)
            )
            path = ("modules", module.index, "heaters", 0, "count")
        else:
            remedy = Message("Add insulation, or use a more powerful heater.")
            path = ("modules", module.index, "envelope")
        text = Message(
            "The probability of reaching the set point is {chance}, and {wanted} is required. "
            "{remedy}",
            chance=u.PERCENT(math.floor(100 * chance.with_source)),
            wanted=u.PERCENT(100 * wanted),
            remedy=remedy,
        )
        yield Finding("low-chance", "warning", text, path, (module.title,))


def _strength(module: ModuleRisk) -> tuple[float, float, float]:
    over = module.air_c_10 - module.indoor_c
    return min(0.0, over), module.chance, over


def _kinds(design: Design) -> Iterator[list[ModuleDesign]]:
    """Modules that share one solution: that of the first, whose supply is coolest."""
    # An error's samples depend on its order of use, which must not be the file's order.
    for alike in sorted(design.alike, key=lambda alike: (alike[0].load_w, alike[0].volume_m3)):
        kind = [alike[0]]
        for module in alike[1:]:
            if module.model.feed.supply_c - kind[0].model.feed.supply_c > _SAME_SUPPLY_K:
                yield kind
                kind = []
            kind.append(module)
        yield kind


def _drivers(nights: Nights, margin: Floats) -> tuple[Driver, ...]:
    """First-order variances, from the margin's first two Hermite terms in each draw.

    The margin varies even where every night passes, or none does.
    """
    swing = margin - margin.mean()
    if swing.std() < 1e-6:
        return ()
    variances = {
        key: sum(
            float(np.mean(swing * z) ** 2 + np.mean(swing * z * z) ** 2 / 2) for z in drawn.values()
        )
        for key, drawn in nights.draws.items()
    }
    whole = sum(variances.values())
    drivers = (Driver(key, variance / whole) for key, variance in variances.items())
    return tuple(sorted(drivers, key=lambda driver: -driver.share))


def _advised_test(
    design: Design, drivers: Sequence[Driver], tested: MeasuredSpreads
) -> AdvisedTest | None:
    heated = [module for module in design.modules if not module.module.is_unheated]
    films = [g.heater for module in heated for g in module.heaters if g.film and g.count]
    untested = {
        "module": any(m.module.measured_loss_factor not in tested.losses for m in heated),
        "cooling": any(h.measured_roughness_factor not in tested.roughnesses for h in films),
    }
    tests = [
        AdvisedTest(kind, sum(driver.share for driver in drivers if driver.input in inputs))
        for kind, inputs in _SETTLED_BY.items()
        if untested[kind]
    ]
    return max((t for t in tests if t.share >= _WORTH_A_TEST), key=lambda t: t.share, default=None)
