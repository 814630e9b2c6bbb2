"""The chance that a design holds, on the assumed spreads of its inputs."""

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
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign
from .nights import HELD_WITHIN_K, SAMPLES, Floats, MeasuredSpreads, Nights
from .short_source import FlatOut, within_capacity

FEWEST_SAMPLES, MOST_SAMPLES = 16, 65_536
MOST_MODULE_NIGHTS = 4_000_000
LEAST_CHANCE = 0.5
"""However little is wanted, a design that fails on most nights is not green."""
_SAME_SUPPLY_K = 0.2
_WORTH_A_TEST = 0.02
_SETTLED_BY = {"module": ("insulation", "air"), "cooling": ("heater_output",)}


@dataclass(frozen=True)
class ModuleRisk:
    index: int
    title: Message | str
    indoor_c: float
    chance: float
    """1 for an unheated module, of which nothing is asked."""
    air_c_10: float
    """With every heater on, one night in ten is colder. A thermostat would hide the reserve."""

    @property
    def name(self) -> str:
        return str(self.title)


class Driver(NamedTuple):
    input: str
    """A key of [uncertainty]."""
    share: float
    """Of the variance in how far the worst room lies from its set point."""


class AdvisedTest(NamedTuple):
    kind: str
    share: float
    """Of that variance, which the inputs that it measures account for."""


@dataclass(frozen=True)
class Risk:
    chance: float
    """The share of the nights on which every room comes within 0.2 K of its set point."""
    modules: tuple[ModuleRisk, ...]
    drivers: tuple[Driver, ...]
    """The largest first."""
    test: AdvisedTest | None
    weakest: ModuleRisk | None
    """The heated module that falls furthest short one night in ten, or else holds least often."""
    source_short: float
    """The share of the nights that fail only because the source runs out."""
    tested: MeasuredSpreads
    wanted_chance: float
    samples: int
    converged: bool
    within_k: float = HELD_WITHIN_K

    @property
    def is_enough(self) -> bool:
        return self.chance >= self.wanted_chance


def risk(design: Design, samples: int = SAMPLES, listener: Listener | None = None) -> Risk:
    """Keep the hardware as designed, vary the inputs, and count the nights that hold."""
    most = min(MOST_SAMPLES, MOST_MODULE_NIGHTS // len(design.modules))
    if type(samples) is not int or not FEWEST_SAMPLES <= samples <= most:
        allowed = Message("{least} to {most} samples", least=FEWEST_SAMPLES, most=most)
        raise InputError(not_allowed(quoted(samples), allowed))
    progress, kinds = Progress(listener), list(_kinds(design))
    progress(0.0)
    nights, flat_out = Nights(design.project, samples, measured_spreads(design)), []
    for at, kind in enumerate(kinds):
        sampled = nights.of_module(kind[0].model, kind[0].demand.balance)
        flat_out.append(FlatOut.of(kind, sampled))
        progress(0.8 * (at + 1) / len(kinds))
    airs, converged = within_capacity(design, flat_out, progress)

    found: dict[int, ModuleRisk] = {}
    margin = ample = np.full(samples, np.inf)
    for kind, air, unlimited in zip(kinds, airs, flat_out, strict=True):
        module, chance = kind[0].module, 1.0
        if not module.is_unheated:
            least = module.indoor_c + ZERO_CELSIUS - HELD_WITHIN_K
            margin, ample = (
                np.minimum(margin, air - least),
                np.minimum(ample, unlimited.air - least),
            )
            chance = float(np.mean(air >= least))
        air_c_10 = float(np.quantile(air, 0.1)) - ZERO_CELSIUS
        found |= {
            m.index: ModuleRisk(m.index, m.title, module.indoor_c, chance, air_c_10) for m in kind
        }
    modules = tuple(found[module.index] for module in design.modules)
    heated = [each for each in modules if not design.modules[each.index].module.is_unheated]
    drivers = _drivers(nights, margin) if heated else ()
    progress(1.0)
    return Risk(
        chance=float(np.mean(margin >= 0)),
        modules=modules,
        drivers=drivers,
        test=_advised_test(design, drivers, nights.tested),
        weakest=min(heated, key=_strength, default=None),
        source_short=float(np.mean((margin < 0) & (ample >= 0))),
        tested=nights.tested,
        wanted_chance=design.project.uncertainty.wanted_chance,
        samples=samples,
        converged=converged,
    )


class _Studies(Protocol):
    @property
    def design(self) -> Design: ...

    def once(self, key: Hashable, run: Callable[[], Risk], listener: Listener | None) -> Risk: ...


def risk_of(studies: _Studies, listener: Listener | None = None) -> Risk:
    """Computed once for the window and the report."""
    return studies.once("risk", lambda: risk(studies.design, listener=listener), listener)


def chance_findings(design: Design, found: Risk) -> Iterator[Finding]:
    """A room that is short on the design night itself has an error already."""
    wanted = max(found.wanted_chance, LEAST_CHANCE)
    if found.chance >= wanted or not found.converged or any(m.is_short for m in design.modules):
        return
    path: KeyPath = ("source", "units")
    remedy = Message("The source runs out first: add a unit.")
    if found.weakest and found.chance + found.source_short < wanted:
        path = ("modules", found.weakest.index, "margin")
        remedy = Message('Give "{name}" more margin or more heaters.', name=found.weakest.title)
    text = Message(
        "On the assumed spreads the chance of holding is {chance}; {wanted} is wanted. {remedy}",
        chance=u.PERCENT(math.floor(100 * found.chance)),
        wanted=u.PERCENT(100 * wanted),
        remedy=remedy,
    )
    yield Finding("low-chance", "warning", text, path)


def measured_spreads(design: Design) -> MeasuredSpreads:
    """A test counts only where the design uses its value, and nothing casts doubt on it."""
    if not design.project.tests:
        return MeasuredSpreads()
    from ..calibration.module import ModuleResult  # slow to import
    from ..calibration.outcome import evaluate
    from ..calibration.panel import PanelResult

    losses, roughnesses = {}, {}
    for outcome in (evaluate(design, test) for test in design.project.tests):
        result, offer = outcome.result, outcome.offer
        if offer is None or not offer.in_use or outcome.doubts:
            continue
        value = offer.changes[0][1]
        if not isinstance(value, float):
            continue
        if isinstance(result, ModuleResult) and result.fit.uncertainty is not None:
            losses[value] = result.fit.uncertainty
        elif isinstance(result, PanelResult):
            roughnesses[value] = result.roughness_uncertainty / value
    return MeasuredSpreads(losses, roughnesses)


def _strength(module: ModuleRisk) -> tuple[float, float, float]:
    over = module.air_c_10 - module.indoor_c
    return min(0.0, over), module.chance, over


def _kinds(design: Design) -> Iterator[list[ModuleDesign]]:
    """Modules that one solution stands for: that of the first, whose supply is coolest."""
    for alike in design.alike:
        kind = [alike[0]]
        for module in alike[1:]:
            if module.model.feed.supply_c - kind[0].model.feed.supply_c > _SAME_SUPPLY_K:
                yield kind
                kind = []
            kind.append(module)
        yield kind


def _drivers(nights: Nights, margin: Floats) -> tuple[Driver, ...]:
    """First-order variances, from the margin's first two Hermite terms in each draw.

    The margin varies even where every night holds, or none does.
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
