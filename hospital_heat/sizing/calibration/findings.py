"""Where a field test speaks against the design."""

from collections.abc import Iterator
from contextlib import suppress

from ...language import Joined, Message
from ...problems import InputError
from ..design import Design, Finding
from .offer import effect_of
from .outcome import evaluate


def calibration_findings(design: Design) -> Iterator[Finding]:
    for index, test in enumerate(design.project.tests):
        outcome, path = evaluate(design, test), ("tests", index, "name")
        if (offer := outcome.offer) is None:
            continue
        if offer.in_use and outcome.doubts:
            text = Message(
                "{value}. The design uses this value, but its test is in doubt. {doubts}",
                value=offer.wording,
                doubts=Joined(outcome.doubts, " "),
            )
            yield Finding("doubtful-test", "warning", text, path)
        elif not offer.in_use and not test.simulated:
            with suppress(InputError):  # the test's own page and chapter say what is wrong
                if effect_of(design, offer).raises:
                    text = Message(
                        "{value}. This test calls for more heaters, but the design does not use "
                        "it. Apply the test, or remove it.",
                        value=offer.wording,
                    )
                    yield Finding("test-not-applied", "warning", text, path)
