"""Where a field test speaks against the design."""

from collections.abc import Iterator
from contextlib import suppress

from ..calibration.offer import effect_of
from ..calibration.outcome import evaluate
from ..language import Joined, Message
from ..problems import InputError
from ..project.model import Project
from ..sizing.design import Design
from ..sizing.finding import Finding

_SETS = {
    "cooling": ("measured_roughness_factor",),
    "module": ("measured_loss_factor",),
    "cast": ("cast_area_mm2",),
    "correlation": ("measured_face_law", "measured_slit_law"),
}


def _has_measured(project: Project, kind: str) -> bool:
    """Whether any value is one that a test of this kind sets."""
    tables = (*project.heaters.values(), *project.modules)
    return any(getattr(table, key, None) for table in tables for key in _SETS.get(kind, ()))


def calibration_findings(design: Design) -> Iterator[Finding]:
    for index, test in enumerate(design.project.tests):
        outcome, path = evaluate(design, test), ("tests", index, "name")
        if outcome.refusal and test.kept and _has_measured(design.project, test.kind):
            text = Message(
                "The design uses a measured value, but this test gives no result. {reason}",
                reason=outcome.refusal,
            )
            yield Finding("doubtful-test", "warning", text, path, (outcome.title,))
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
