"""Bad input: where it is, and what is allowed."""

from collections.abc import Iterable
from dataclasses import dataclass

from .language import Message

KeyPath = tuple[str | int, ...]
"""Where a value stands in a project, such as ("modules", 0, "length_m")."""


def dotted(path: KeyPath) -> str:
    """
    >>> dotted(("modules", 0, "length_m"))
    'modules[0].length_m'
    """
    return "".join(f"[{k}]" if isinstance(k, int) else f".{k}" for k in path).removeprefix(".")


@dataclass(frozen=True)
class Problem:
    message: Message
    path: KeyPath = ()

    def __str__(self) -> str:
        return f"{dotted(self.path)}: {self.message}" if self.path else str(self.message)


class InputError(Exception):
    """Input that cannot be used, or a file that cannot be read or written."""

    def __init__(self, problems: Message | Iterable[Problem], file: object = None) -> None:
        self.problems = (Problem(problems),) if isinstance(problems, Message) else tuple(problems)
        self.file = None if file is None else str(file)
        super().__init__(self.problems, self.file)

    def __str__(self) -> str:
        prefix = f"{self.file}: " if self.file else ""
        return "\n".join(prefix + str(problem) for problem in self.problems)
