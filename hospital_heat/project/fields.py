"""A field's label, unit, range, help and default, declared once for forms, checks and reports."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import Any, ClassVar, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator

from ..language import N_, Joined, Message
from ..problems import KeyPath, Problem
from ..units import doubtful_comma
from .kinds import Kind, NotAllowed, Number

ASSUMED = N_("assumed")
REQUIRED: Any = ...


@dataclass(frozen=True)
class ByChoice:
    """A default that follows an earlier field of the same table."""

    key: str
    cases: Mapping[str, tuple[float | str, str]]
    """For each choice, the default and its origin."""


@dataclass(frozen=True)
class Spec:
    label: str
    kind: Kind | None
    """None for a nested table or a list of tables."""
    default: Any
    help: str
    origin: str
    """Where the default comes from: ASSUMED, a source, or empty if it needs neither."""
    empty: str
    """What leaving the field out means, where the default is None."""
    more: bool
    """Whether forms keep the field under "More"."""
    only: tuple[Any, ...]
    """A sibling key and the values of it for which this field applies."""
    presets: Mapping[str, float]
    """Named values that a form offers beside free entry."""
    offered: Callable[[Mapping[str, Any]], bool] | None = None
    """Whether a form shows the field while it is empty, given the table. It applies either way."""

    def is_offered(self, siblings: Mapping[str, Any]) -> bool:
        applies = not self.only or siblings[self.only[0]] in self.only[1:]
        return applies and (self.offered is None or self.offered(siblings))

    def default_beside(self, siblings: Mapping[str, object]) -> tuple[Any, str]:
        """The default and its origin, given the other values of the table."""
        if isinstance(self.default, ByChoice):
            return self.default.cases[str(siblings[self.default.key])]
        return self.default, self.origin


def field(
    default: Any,
    label: str,
    kind: Kind | None = None,
    help: str = "",
    *,
    origin: str = "",
    empty: str = "",
    more: bool = False,
    only: tuple[Any, ...] = (),
    presets: Mapping[str, float] | None = None,
    offered: Callable[[Mapping[str, Any]], bool] | None = None,
) -> Any:
    """Declare a field. A callable default, such as a `Table` subclass, is a factory."""
    spec = Spec(label, kind, default, help, origin, empty, more, only, presets or {}, offered)
    if isinstance(default, ByChoice):
        info = Field(default_factory=lambda siblings: spec.default_beside(siblings)[0])
    else:
        info = Field(default_factory=default) if callable(default) else Field(default)
    info.metadata.append(spec)
    return info


class Refusal(ValueError):
    """Carries problems through pydantic; their paths start at the table that raised them."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__()
        self.problems = problems


def not_allowed(value: object, allowed: object) -> Message:
    return Message("{value} is not allowed. Use {allowed}.", value=value, allowed=allowed)


def quoted(value: object) -> str:
    try:
        text = f'"{value}"' if isinstance(value, str) else str(value)
    except ValueError:  # Python will not write out an integer of thousands of digits
        return "…"
    return text if len(text) <= 60 else text[:59] + "…"


def unknown_key(key: str, known: list[str]) -> Message:
    nearest = get_close_matches(key.casefold(), known, n=1, cutoff=0.5)
    if nearest:
        return Message("Unknown key. Did you mean {nearest}?", nearest=nearest[0])
    return Message("Unknown key. The keys here are {known}.", known=Joined(tuple(known)))


def check_value(kind: Kind, value: object) -> object:
    try:
        return kind.check(value)
    except NotAllowed:
        if isinstance(kind, Number) and isinstance(value, str) and (doubt := doubtful_comma(value)):
            raise Refusal(Problem(doubt)) from None
        shown: object = quoted(value)
        if isinstance(kind, Number) and kind.unit.converts and type(value) is float:
            shown = kind.unit(value, 6)
        raise Refusal(Problem(not_allowed(shown, kind.allowed()))) from None


class Table(BaseModel):
    """One table of the project file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    ALTERNATIVES: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Sets of keys that say the same thing in different ways; at most one of each is given."""

    @field_validator("*", mode="before")
    @classmethod
    def _check_field(cls, value: object, info: ValidationInfo) -> object:
        spec = specs(cls)[info.field_name or ""]
        if spec.kind is None or (value is None and spec.default is None):
            return value
        return check_value(spec.kind, value)

    @model_validator(mode="after")
    def _check_table(self) -> "Table":
        if problems := tuple(self._duplicate_alternatives()) or tuple(self.conflicts()):
            raise Refusal(*problems)
        return self

    @classmethod
    def rivals(cls, key: str) -> list[str]:
        """The other keys that say what `key` says."""
        return [other for keys in cls.ALTERNATIVES if key in keys for other in keys if other != key]

    def _duplicate_alternatives(self) -> Iterator[Problem]:
        for keys in self.ALTERNATIVES:
            given = [k for k in keys if self.typed(k) and getattr(self, k) not in (None, ())]
            if len(given) > 1:
                message = Message("Give only one of {keys}.", keys=Joined(tuple(given)))
                yield Problem(message, (given[0],))

    def conflicts(self) -> Iterator[Problem]:
        """Values that are allowed alone, but not together."""
        return iter(())

    def typed(self, key: str) -> bool:
        """Whether the user gave the value, as opposed to leaving it to its default."""
        return key in self.model_fields_set

    def origin(self, key: str) -> str:
        """Where the default of `key` comes from."""
        return specs(type(self))[key].default_beside(self.__dict__)[1]

    def applies(self, key: str) -> bool:
        only = specs(type(self))[key].only
        return not only or getattr(self, only[0]) in only[1:]


@cache
def specs(table: type[Table]) -> Mapping[str, Spec]:
    return {
        key: next(item for item in info.metadata if isinstance(item, Spec))
        for key, info in table.model_fields.items()
    }


@cache
def nested(table: type[Table], key: str) -> tuple[type[Table], type | None]:
    """The table under `key`, and its container: tuple, dict, or None for a single table."""
    annotation = table.model_fields[key].annotation
    for candidate in (annotation, *get_args(annotation)):
        if isinstance(candidate, type) and issubclass(candidate, Table):
            container = get_origin(annotation)
            return candidate, container if container in (tuple, dict) else None
    raise KeyError(key)


def table_at(root: type[Table], path: KeyPath) -> type[Table]:
    """The table that `path` leads to, or the one whose field it names."""
    table, steps = root, iter(path)
    for key in steps:
        spec = specs(table).get(str(key))
        if spec is None or spec.kind is not None:
            break
        table, container = nested(table, str(key))
        if container:
            next(steps, None)
    return table


def walk(table: Table, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Table]]:
    """`table` and every table inside it, each with its path."""
    yield path, table
    for key, spec in specs(type(table)).items():
        if spec.kind is not None:
            continue
        value = getattr(table, key)
        if isinstance(value, Table):
            yield from walk(value, (*path, key))
        elif value:
            for name, item in value.items() if isinstance(value, dict) else enumerate(value):
                yield from walk(item, (*path, key, name))
