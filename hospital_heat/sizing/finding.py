"""Something that a design's reader must know, and how grave it is."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..language import N_, Joined, Message
from ..problems import KeyPath

LEVELS = {"error": N_("Error"), "warning": N_("Warning"), "note": N_("Note")}


@dataclass(frozen=True)
class Finding:
    code: str
    level: str
    text: Message
    path: KeyPath
    """The field to change."""
    subjects: tuple[Message | str, ...] = ()
    """The modules or heater types that it concerns."""

    @property
    def message(self) -> str:
        if not self.subjects:
            return str(self.text)
        return str(Message("{subject}: {text}", subject=names(self.subjects), text=self.text))


def names(subjects: tuple[object, ...], most: int = 4) -> Joined | Message:
    if len(subjects) <= most:
        return Joined(subjects)
    first, others = Joined(subjects[: most - 1]), len(subjects) - most + 1
    return Message("{names} and {count} more", names=first, count=others)


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: list(LEVELS).index(finding.level)))
