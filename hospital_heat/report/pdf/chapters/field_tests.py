"""Each field test: its chart, its figures, its calculation, and whether the design uses it."""

from collections.abc import Iterator
from functools import partial

from .... import units as u
from ....calibration.liquid import LiquidResult
from ....calibration.module import ModuleResult
from ....calibration.outcome import Outcome, evaluate
from ....calibration.panel import PanelResult
from ....calibration.two_methods import TwoMethods
from ....language import Joined, _
from ....project.field_tests import KINDS, FieldTest
from ....project.fields import specs
from ....project.kinds import Series
from ...colours import LEVEL_SIGNS, PRINT
from ...figures import field_tests as figures
from ...wording.field_tests import field_facts, headline, readings_line
from ...wording.values import value_text
from ..blocks import Story, bold, figure, heading, pairs, text, tinted
from ..context import Report
from ..steps import Step, n, steps_table

_SAID_ELSEWHERE = ("kind", "name", "file", "simulated", "thinned_from", "start_min", "end_min")
_CHART_HEIGHT = 205


def chapter(report: Report) -> Story:
    story: Story = []
    for number, test in enumerate(report.design.project.tests, 1):
        report.tick()
        story += _test(report, number, evaluate(report.design, test))
    return [*heading(_("Field tests"), 0, 400), *story] if story else []


def _test(report: Report, number: int, outcome: Outcome) -> Story:
    test, width = outcome.test, report.width
    charted = outcome.result is not None or outcome.has_curve
    title = f"{outcome.title} ({_(KINDS[test.kind])})" if test.name.strip() else outcome.title
    story = [
        *heading(f"{number}. {title}", room=350 if charted else 90),
        text(bold(_status(outcome))),
        *(text(tinted(f"{LEVEL_SIGNS['warning']} {it}", PRINT.warning)) for it in outcome.doubts),
    ]
    if charted:
        chart = partial(figures.chart, outcome=outcome)
        story.append(figure(chart, _caption(outcome), width, _CHART_HEIGHT))
    if facts := field_facts(outcome):
        story.append(pairs(facts, width))
    if steps := list(_steps(outcome)):
        story.append(steps_table(steps, width))
    story += [text(f"{LEVEL_SIGNS['note']} {note}") for note in outcome.notes]
    return [*story, text(Joined(tuple(_inputs(test)), "; "), "small")]


def _status(outcome: Outcome) -> str:
    if outcome.result is None:
        return _("No result. {reason}").format(reason=outcome.refusal)
    if (offer := outcome.offer) is None:
        return _("{value}. This changes nothing in the design.").format(value=headline(outcome))
    if offer.in_use:
        return _("{value}. The design uses this value.").format(value=offer.wording)
    return _("{value}. The design does not use this value.").format(value=offer.wording)


def _caption(outcome: Outcome) -> str:
    caption = readings_line(outcome.test)
    if outcome.result and (stretch := outcome.stretch_min):
        start, end = map(u.MINUTE, stretch)
        caption += " " + _("Period used: {start} to {end}.").format(start=start, end=end)
    return caption


def _inputs(test: FieldTest) -> Iterator[str]:
    for key, spec in specs(FieldTest).items():
        value = getattr(test, key)
        if test.applies(key) and key not in _SAID_ELSEWHERE and not isinstance(spec.kind, Series):
            origin = "" if test.typed(key) else _(test.origin(key))
            if value is not None:
                words = _("{subject}: {text}").format(
                    subject=_(spec.label), text=value_text(spec, value)
                )
                yield f"{words} ({origin})" if origin else words


def _steps(outcome: Outcome) -> Iterator[Step]:
    """Numbers are put in as SI; results are in the reader's units."""
    match result := outcome.result:
        case PanelResult():
            yield from _panel_steps(result)
        case LiquidResult():
            yield from _liquid_steps(result)
        case ModuleResult():
            yield from _module_steps(result)


def _regular_step(rate: float, capacity: float, area: float, psi: float, alpha: float) -> Step:
    numbers = f"{n(rate)}·{n(capacity)}/({n(area)}·{n(psi)})"
    return Step(_("α, regular regime"), "m·C/(F·ψ)", numbers, u.COEFFICIENT(alpha), "[TR] (4)")


def _steady_steps(methods: TwoMethods) -> Iterator[Step]:
    if methods.steady is not None:
        yield Step(
            _("α, steady method"),
            "1/(1/k − R)",
            f"1/(1/{n(methods.transmittance)} − {n(methods.inner_resistance)})",
            u.COEFFICIENT(methods.steady),
            _("[TR] (1), (7). R is that of the inner liquid and the wall."),
        )


def _panel_steps(result: PanelResult) -> Iterator[Step]:
    state, logged = result.mean, result.logged
    yield _regular_step(logged.rate_per_s, logged.capacity, logged.area, logged.psi, logged.alpha)
    yield from _steady_steps(result.methods)
    weights = " + ".join(f"{n(part.excess_k)}·{n(part.alpha)}" for part in result.parts)
    yield Step(
        _("α for the design"),
        "Σθ·α/Σθ",
        f"({weights})/{n(sum(part.excess_k for part in result.parts))}",
        u.COEFFICIENT(state.alpha),
        _("Over the period used, with the warmer of the logged and the calculated surface."),
    )
    yield Step(
        _("Roughness factor"),
        "C_{K} = (α − α_{r})/α_{0}",
        f"({n(state.alpha)} − {n(state.alpha_radiant)})/{n(state.alpha_smooth)}",
        u.number(state.roughness, decimals=2),
        _("Radiation is to walls as warm as the air. The smooth panel is [IK] (10)."),
    )


def _liquid_steps(result: LiquidResult) -> Iterator[Step]:
    methods, capacity = result.methods, result.joint_capacity
    yield Step(
        _("Combined heat capacity"),
        "C = C_{1}/(1 + C_{1}/C_{2})",
        f"{n(result.water_capacity)}/(1 + {n(result.warming)})",
        u.HEAT_CAPACITY(capacity / 1e3),
        _("The ratio comes from the log. The vessel's metal is left out."),
    )
    yield _regular_step(result.fit.rate_per_s, capacity, result.area, methods.psi, methods.regular)
    yield from _steady_steps(methods)


def _module_steps(result: ModuleResult) -> Iterator[Step]:
    fit, expected = result.fit, result.expected
    if fit.uncertainty is None and fit.time_constant_s:
        yield Step(
            _("Loss coefficient"),
            "H = C_{1}/τ + C_{2}/(τ − τ_{2})",
            f"{n(expected.capacity)}/{n(fit.time_constant_s)} + {n(expected.contents.capacity)}/"
            f"({n(fit.time_constant_s)} − {n(expected.contents_lag_s)})",
            u.CONDUCTANCE(fit.loss_w_k),
            _("From the design's heat capacity, and the lag of its contents."),
        )
    yield Step(
        _("Loss factor"),
        "H/H_{0}",
        f"{n(fit.loss_w_k)}/{n(expected.loss_w_k)}",
        u.number(result.factor, decimals=2),
        _("Against the design in the test's weather, where sky and ground add {shift}.").format(
            shift=u.KELVIN(expected.shift_k)
        ),
    )
