"""A project's field tests, evaluated. A test that gives no result says why, and blocks nothing."""

from collections.abc import Callable
from dataclasses import dataclass

from ..language import Message
from ..problems import InputError
from ..project.field_tests import KINDS, FieldTest
from ..sizing.design import Design
from .cast import CastResult, evaluate_cast
from .law import LawResult, evaluate_law
from .liquid import LiquidResult, evaluate_liquid
from .module import ModuleResult, evaluate_module
from .offer import Offer
from .panel import PanelResult, evaluate_panel

Result = PanelResult | ModuleResult | CastResult | LawResult | LiquidResult
_EVALUATORS: dict[str, Callable[[Design, FieldTest], Result]] = {
    "cooling": evaluate_panel,
    "module": evaluate_module,
    "cast": evaluate_cast,
    "correlation": evaluate_law,
    "liquid": evaluate_liquid,
}


@dataclass(frozen=True)
class Outcome:
    test: FieldTest
    result: Result | None
    refusal: Message | None = None

    @property
    def title(self) -> Message | str:
        return self.test.name.strip() or Message(KINDS[self.test.kind])

    @property
    def offer(self) -> Offer | None:
        return self.result.offer if self.result else None

    @property
    def notes(self) -> tuple[Message, ...]:
        return self.result.notes if self.result else ()

    @property
    def doubts(self) -> tuple[Message, ...]:
        doubts = self.offer.doubts if self.offer else ()
        if isinstance(self.result, LiquidResult):
            doubts = self.result.doubts
        if self.test.simulated:
            return (Message("The readings are simulated. Do not design with them."), *doubts)
        return doubts

    @property
    def may_apply(self) -> bool:
        """A sample's value must never pass for a measured one."""
        return self.offer is not None and not (self.offer.barred or self.test.simulated)

    @property
    def stretch_min(self) -> tuple[float, float] | None:
        """The first and last reading that were used; without a result, of the whole log."""
        result = self.result
        if isinstance(result, PanelResult | LiquidResult):
            return result.fit.start_s / 60, result.fit.end_s / 60
        if isinstance(result, ModuleResult):
            time_s = result.fit.stretch.time_s
            return float(time_s[0]) / 60, float(time_s[-1]) / 60
        return self.span_min

    @property
    def asked_min(self) -> tuple[float, float] | None:
        """The same, but with the ends that the user set, as far as they lie in the log."""
        span, used, test = self.span_min, self.stretch_min, self.test
        if span is None or used is None:
            return None
        start, end = (
            found if typed is None else min(max(typed, span[0]), span[1])
            for typed, found in zip((test.start_min, test.end_min), used, strict=True)
        )
        return start, end

    @property
    def span_min(self) -> tuple[float, float] | None:
        """Of the whole log."""
        times = self.test.elapsed_s
        return (min(times) / 60, max(times) / 60) if self.has_curve else None

    @property
    def has_curve(self) -> bool:
        test = self.test
        whole = len(test.inside_c) == len(test.elapsed_s)
        return test.applies("elapsed_s") and whole and len(set(test.elapsed_s)) > 1


def evaluate(design: Design, test: FieldTest) -> Outcome:
    try:
        return Outcome(test, _EVALUATORS[test.kind](design, test))
    except InputError as error:
        return Outcome(test, None, error.problems[0].message)
