"""Questions that only the owner of a file can answer."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from ..files import FilePath
from ..language import Joined, Message
from ..problems import InputError, Problem


class Ambiguity(InputError):
    """The file reads in several ways. Read it again with `option` set to one of `candidates`."""

    def __init__(self, question: Message, option: str, candidates: Mapping[str, object]) -> None:
        super().__init__(question)
        self.question = question
        self.option = option
        self.candidates = dict(candidates)
        """Each value of the option, with a label to show through `str`."""

    def with_flag(self) -> InputError:
        """The same question for the command line."""
        flag = "--" + self.option.replace("_", "-")
        lines = tuple(
            f'  {flag} "{value}"' if str(label) == value else f"  {flag} {value}  ({label})"
            for value, label in self.candidates.items()
        )
        message = Message(
            "{question} Add one of:\n{options}", question=self.question, options=Joined(lines, "\n")
        )
        return InputError([Problem(message)], self.file)


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


def choose(names: Sequence[str], wanted: str | None, option: str, question: Message) -> int:
    """The place of the name that `wanted` spells, numbers from 1, or is a part of.

    >>> [choose(["Air", "Water, °C"], wanted, "column", Message("")) for wanted in ("water", "1")]
    [1, 0]
    """
    if wanted is None:
        found = list(range(len(names)))
    else:
        key, plain = _plain(wanted), [_plain(name) for name in names]
        found = (
            [i for i, name in enumerate(names) if name == wanted]
            or [i for i, name in enumerate(plain) if name == key]
            or [i for i in range(len(names)) if str(i + 1) == key]
            or [i for i, name in enumerate(plain) if key in name and not key.isdigit()]
        )
    if len(found) == 1:
        return found[0]
    if not found:
        question = Message('The file has no "{name}". {question}', name=wanted, question=question)
    raise Ambiguity(question, option, {name: name for name in names})


@contextmanager
def naming(path: FilePath | None) -> Iterator[None]:
    """Put the file's name on any refusal from inside."""
    try:
        yield
    except InputError as error:
        if error.file is None and path is not None:
            error.file = str(path)
        raise
