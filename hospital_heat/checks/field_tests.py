"""Field tests that contradict the design."""

from collections.abc import Iterator
from contextlib import suppress

from ..calibration.outcome import Outcome, evaluate
from ..calibration.tested_design import effect_of
from ..language import Joined, Message
from ..problems import InputError, KeyPath
from ..project.fields import walk
from ..project.model import Project
from ..sizing.design import Design
from ..sizing.finding import Finding
from .measured import SET_BY_TEST


def _measured(project: Project, kind: str) -> list[KeyPath]:
    """The values that are of the kind that such a test sets."""
    return [
        (*path, key)
        for path, table in walk(project)
        for key in SET_BY_TEST.get(kind, ())
        if path[:1] != ("tests",) and getattr(table, key, None)
    ]


def calibration_findings(design: Design) -> tuple[list[Finding], set[KeyPath]]:
    """The findings, and the values that a test or one of those findings accounts for."""
    outcomes = [evaluate(design, test) for test in design.project.tests]
    tested: set[KeyPath] = set()
    for outcome in outcomes:
        if outcome.offer and outcome.offer.in_use:
            tested.update(path for path, _value in outcome.offer.changes)
        elif outcome.refusal and outcome.test.kept:
            tested.update(_measured(design.project, outcome.test.kind))
    return list(_findings(design, outcomes)), tested


def _findings(design: Design, outcomes: list[Outcome]) -> Iterator[Finding]:
    for index, outcome in enumerate(outcomes):
        test, path = outcome.test, ("tests", index, "name")
        if outcome.refusal and test.kept and _measured(design.project, test.kind):
            text = Message(
                "The design uses a measured value, but this test gives no result. {reason}",
                reason=outcome.refusal,
            )
            yield Finding("doubtful-test", "warning", text, path, (outcome.title,))
        if (offer := outcome.offer) is None:
            continue
        if offer.in_use and outcome.doubts:
            text = Message(
                "{value}. The design uses this value, but the test is not reliable. {doubts}",
                value=offer.wording,
                doubts=Joined(outcome.doubts, " "),
            )
            yield Finding("doubtful-test", "warning", text, path)
        elif not offer.in_use and not test.simulated:
            with suppress(InputError):  # the test's own page and chapter say what is wrong
                if effect_of(design, offer).raises:
                    text = Message(
                        "{value}. This test shows that more heaters are needed, but it has not "
                        "been applied. Apply the test, or remove it.",
                        value=offer.wording,
                    )
                    yield Finding("test-not-applied", "warning", text, path)
