"""A field test in words, for the window and the report."""

from collections.abc import Iterator

from ... import units as u
from ...calibration.cast import CastResult
from ...calibration.law import LawResult
from ...calibration.liquid import LiquidResult
from ...calibration.module import ModuleResult
from ...calibration.outcome import Outcome
from ...calibration.panel import PanelResult
from ...calibration.two_methods import TwoMethods
from ...language import N_, _
from ...physics.regular_regime import RegularRegime
from ...project.field_tests import FieldTest

Fact = tuple[str, object]
COLUMNS = {
    "cooling": {"inside_c": N_("Liquid"), "outside_c": N_("Air"), "wall_c": N_("Surface")},
    "module": {"inside_c": N_("Inside"), "outside_c": N_("Outside"), "power_w": N_("Heater power")},
    "liquid": {"inside_c": N_("Water"), "outside_c": N_("Liquid"), "wall_c": N_("Vessel's wall")},
}
"""What each kind of test calls the columns of its log."""


def readings_line(test: FieldTest) -> str:
    """Empty for a test without readings."""
    if not test.kept:
        return ""
    source = _("Simulated sample") if test.simulated else test.file.strip() or _("Project file")
    if test.thinned_from:
        text = _("{source}. Points: {kept}, reduced from {all}.")
        return text.format(source=source, kept=test.kept, all=test.thinned_from)
    return _("{source}. Points: {kept}.").format(source=source, kept=test.kept)


def headline(outcome: Outcome) -> str:
    """What the test found, or why it found nothing."""
    if isinstance(outcome.result, LiquidResult):
        alpha = u.COEFFICIENT(outcome.result.methods.regular)
        return _("From the wall to the liquid: {alpha}").format(alpha=alpha)
    return str(outcome.offer.wording if outcome.offer else outcome.refusal)


def field_facts(outcome: Outcome) -> list[Fact]:
    match result := outcome.result:
        case PanelResult():
            return list(_panel(result))
        case ModuleResult():
            return list(_module(result))
        case CastResult():
            return list(_cast(result))
        case LawResult():
            return list(_law(result))
        case LiquidResult():
            return list(_liquid(result))
    return []


def _within(value: object, share: float) -> str:
    return f"{value} ±{u.NO_BREAK_SPACE}{u.PERCENT(100 * share, 2 if share >= 0.1 else 1)}"


def _rate(fit: RegularRegime) -> Iterator[Fact]:
    share = fit.uncertainty_per_s / fit.rate_per_s
    yield _("Cooling rate m"), _within(u.PER_SECOND(fit.rate_per_s), share)
    yield _("At an excess θ of"), u.KELVIN(fit.mean_excess_k)


def _methods(methods: TwoMethods) -> Iterator[Fact]:
    yield _("ψ, logged") if methods.psi_logged else _("ψ, calculated"), u.PLAIN(methods.psi)
    yield _("α, regular regime"), u.COEFFICIENT(methods.regular)
    if methods.steady is not None and methods.difference is not None:
        yield _("α, steady method"), u.COEFFICIENT(methods.steady)
        yield _("They differ by"), u.PERCENT(round(100 * abs(methods.difference)))


def _panel(result: PanelResult) -> Iterator[Fact]:
    state = result.mean
    yield from _rate(result.fit)
    yield from _methods(result.methods)
    yield _("α for the design"), u.COEFFICIENT(state.alpha)
    yield _("Radiation"), u.COEFFICIENT(state.alpha_radiant)
    yield _("Convection"), u.COEFFICIENT(state.alpha_convective)
    yield _("Smooth panel"), u.COEFFICIENT(state.alpha_smooth)
    values = (u.number(it, decimals=2) for it in (state.roughness, result.roughness_uncertainty))
    yield _("Roughness factor"), " ± ".join(values)


def _liquid(result: LiquidResult) -> Iterator[Fact]:
    yield from _rate(result.fit)
    yield from _methods(result.methods)
    yield _("α, water side"), u.COEFFICIENT(result.alpha_water)
    if capacity := result.liquid_capacity:
        yield _("Liquid's heat capacity"), u.HEAT_CAPACITY(capacity / 1e3)


def _module(result: ModuleResult) -> Iterator[Fact]:
    fit, expected = result.fit, result.expected
    loss, lag = u.CONDUCTANCE(fit.loss_w_k), fit.time_constant_s
    yield _("Loss coefficient"), loss if fit.uncertainty is None else _within(loss, fit.uncertainty)
    yield _("Designed loss coefficient"), u.CONDUCTANCE(expected.loss_w_k)
    yield (
        _("Time constant"),
        _("not measured: the air temperature was steady") if lag is None else u.HOUR(lag / 3600, 2),
    )
    yield _("Designed time constant"), u.HOUR(expected.time_constant_s / 3600, 2)
    yield _("Loss factor"), u.number(result.factor, decimals=2)


def _cast(result: CastResult) -> Iterator[Fact]:
    channel, mm = result.channel, u.MILLIMETRE
    yield _("Cast's area"), u.SQUARE_MILLIMETRE(channel.area)
    yield _("Cast's perimeter"), mm(2 * channel.pitch)
    yield _("Channel pitch"), mm(channel.pitch)
    yield _("Channel aspect"), u.PLAIN(channel.aspect, 2)
    yield _("Hydraulic diameter"), mm(channel.hydraulic_diameter)


def _law(result: LawResult) -> Iterator[Fact]:
    law = result.law
    yield _("Factor C"), u.PLAIN(law.factor, 4)
    yield _("Exponent n"), f"{u.PLAIN(law.exponent)} ± {u.PLAIN(law.exponent_uncertainty, 2)}"
    yield _("Lowest Ra measured"), u.PLAIN(law.lowest_rayleigh)
    yield _("Highest Ra measured"), u.PLAIN(law.highest_rayleigh)
    yield _("Largest deviation"), u.PERCENT(100 * law.largest_departure, 2)
    yield _("Ratio to the published correlation"), u.PLAIN(result.ratio)
