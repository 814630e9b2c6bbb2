"""How a long run tells of its progress, and is cancelled."""

from collections.abc import Callable
from dataclasses import dataclass

Listener = Callable[[float], bool]
"""Is told the share done, from 0 to 1, and returns whether to go on."""


class Cancelled(Exception):
    """The listener asked to stop."""


@dataclass(frozen=True)
class Progress:
    listener: Listener | None = None
    start: float = 0.0
    span: float = 1.0

    def __call__(self, share: float) -> bool:
        """It is a `Listener` itself, so a part can be handed to a whole study."""
        if self.listener and not self.listener(min(1.0, self.start + share * self.span)):
            raise Cancelled
        return True

    def part(self, index: int, count: int) -> "Progress":
        """One of `count` equal parts of the work."""
        span = self.span / count
        return Progress(self.listener, self.start + index * span, span)


SILENT = Progress()
