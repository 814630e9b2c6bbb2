"""The whole project, and its validation from a file's tables."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from pydantic import ValidationError

from ..language import N_, Joined, Message
from ..problems import InputError, KeyPath, Problem
from .as_built import Built, damaged
from .field_tests import FieldTest
from .fields import (
    REQUIRED,
    Refusal,
    Table,
    field,
    not_allowed,
    quoted,
    specs,
    table_at,
    unknown_key,
)
from .fittings import Group
from .freedoms import Freedoms
from .heater import Heater
from .kinds import Count, Series, Text, choice_key
from .limits import Limits
from .loop import Loop
from .migrations import FORMAT, migrated
from .module import AIR_SPEEDS_M_S, Module
from .plant import Source
from .resources import Resources
from .site import Climate, Coolant
from .timing import OverTime
from .uncertainty import Uncertainty

MOST_MODULES = 500
MOST_PROBLEMS = 1000
"""Further problems are shown once these are corrected."""
Valid = TypeVar("Valid", bound=Table)


class Project(Table):
    format: int = field(FORMAT, N_("File format"), Count(1, FORMAT))
    migrated_from: int | None = field(
        None,
        N_("Format first written in"),
        Count(1, FORMAT),
        N_(
            "Set when an older file is opened, so that the report can show what was filled in "
            "for you."
        ),
    )
    proposed: tuple[str, ...] = field(
        (),
        N_("Filled in by a brief or a proposal"),
        Series(Text(300), 10_000),
        N_("So that the report does not mark these values as entered."),
    )
    name: str = field("", N_("Project name"), Text())
    prepared_by: str = field("", N_("Prepared by"), Text(), N_("Printed above the signature line."))
    checked_by: str = field("", N_("Checked by"), Text(), N_("Printed above the signature line."))
    notes: str = field("", N_("Notes"), Text(2000), N_("Printed in the report."))
    climate: Climate = field(Climate, N_("Climate"))
    coolant: Coolant = field(Coolant, N_("Coolant"))
    heaters: dict[str, Heater] = field(lambda: {"panel": Heater()}, N_("Heater types"))
    modules: tuple[Module, ...] = field(REQUIRED, N_("Modules"))
    loop: Loop = field(Loop, N_("Hoses and pump"))
    source: Source = field(Source, N_("Heat source"))
    limits: Limits = field(Limits, N_("Limits"))
    resources: Resources = field(Resources, N_("Resources"))
    over_time: OverTime = field(OverTime, N_("Over time"))
    uncertainty: Uncertainty = field(Uncertainty, N_("Uncertainty"))
    proposals: Freedoms = field(Freedoms, N_("What proposals may change"))
    built: Built | None = field(None, N_("As built"))
    tests: tuple[FieldTest, ...] = field((), N_("Field tests"))

    @property
    def locked(self) -> bool:
        """Whether its hardware is fixed as it was built."""
        return self.built is not None

    def type_name(self, group: Group) -> str:
        """The key of the group's heater type; empty if there is none."""
        if group.type in self.heaters:
            return str(group.type)
        if group.type is None:
            return next(iter(self.heaters), "")
        alike = [name for name in self.heaters if choice_key(name) == choice_key(group.type)]
        return alike[0] if len(alike) == 1 else ""

    def air_speed(self, module: Module) -> float | None:
        """In m/s; None for still air."""
        kinds = (self.heaters[self.type_name(g)].kind for g in module.heaters if g.fixed_count != 0)
        blown = "air" in kinds or module.has_filtered_air
        return AIR_SPEEDS_M_S["fans" if blown else module.air_movement]

    def module_name(self, index: int) -> Message | str:
        return self.modules[index].name.strip() or Message("Module {number}", number=index + 1)

    def conflicts(self) -> Iterator[Problem]:
        if not self.modules:
            yield Problem(Message("A project needs at least one module."), ("modules",))
        if not self.heaters or not all(name.strip() and len(name) <= 200 for name in self.heaters):
            message = Message(
                "A project needs at least one heater type, each with a name of 1 to 200 characters."
            )
            yield Problem(message, ("heaters",))
            return
        for index, module in enumerate(self.modules):
            if module.built and not (
                self.built and max(module.built.mains, default=-1) < len(self.built.mains)
            ):
                yield Problem(damaged(), ("modules", index, "built"))
            if module.out_of_service and not module.built:
                message = Message(
                    "Heater numbers can change until the design is locked. Lock it first."
                )
                yield Problem(message, ("modules", index, "out_of_service"))
            for number, group in enumerate(module.heaters):
                here = ("modules", index, "heaters", number)
                if name := self.type_name(group):
                    for problem in group.misplaced(self.heaters[name].kind):
                        yield Problem(problem.message, (*here, *problem.path))
                else:
                    allowed = Message("one of {options}", options=Joined(tuple(self.heaters)))
                    yield Problem(not_allowed(quoted(group.type), allowed), (*here, "type"))


def parse(data: Mapping[str, Any], file: object = None) -> Project:
    """The project that a file's tables describe. InputError lists all that is wrong."""
    version, modules = data.get("format"), data.get("modules")
    if isinstance(version, int | float) and version > FORMAT:
        message = Message(
            "This file has format {version}, from a newer Hospital Heat. This version reads "
            "formats up to {known}.",
            version=version,
            known=FORMAT,
        )
        raise InputError([Problem(message, ("format",))], file)
    if isinstance(modules, list) and len(modules) > MOST_MODULES:
        allowed = Message("at most {most} modules", most=MOST_MODULES)
        raise InputError([Problem(not_allowed(len(modules), allowed), ("modules",))], file)
    return validated(Project, migrated(data), file)


def validated(table: type[Valid], data: Mapping[str, Any], file: object = None) -> Valid:
    try:
        return table.model_validate(data)
    except ValidationError as error:
        if (count := error.error_count()) > 50 * MOST_PROBLEMS:  # even listing them takes too long
            message = Message("This is not a project file: it has {count} errors.", count=count)
            raise InputError(message, file) from None
        details = error.errors(include_url=False)[:MOST_PROBLEMS]
        problems = [problem for detail in details for problem in _problems(detail)]
        raise InputError(problems, file) from None


def _problems(detail: Mapping[str, Any]) -> Iterator[Problem]:
    path: KeyPath = tuple(detail["loc"])
    cause, kind = detail.get("ctx", {}).get("error"), detail["type"]
    if isinstance(cause, Refusal):
        yield from (Problem(problem.message, path + problem.path) for problem in cause.problems)
    elif kind == "extra_forbidden":
        yield Problem(unknown_key(str(path[-1]), list(specs(table_at(Project, path[:-1])))), path)
    elif kind == "missing":
        yield Problem(Message("This is required, and has no default."), path)
    elif kind == "tuple_type":
        yield Problem(not_allowed(quoted(detail["input"]), Message("a list of tables")), path)
    elif kind != "default_factory_not_called":  # which only repeats another field's problem
        yield Problem(not_allowed(quoted(detail["input"]), Message("a table")), path)
