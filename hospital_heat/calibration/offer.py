"""What a test offers to the design, and to what it belongs."""

from dataclasses import dataclass

from ..language import Message
from ..problems import InputError
from ..project.editing import Change
from ..project.field_tests import FieldTest
from ..project.fields import specs
from ..project.model import Project


@dataclass(frozen=True)
class Offer:
    changes: tuple[Change, ...]
    wording: Message
    in_use: bool
    doubts: tuple[Message, ...] = ()
    """Reasons not to accept it."""
    barred: bool = False
    """One of the doubts forbids it."""


def tested_panel(project: Project, test: FieldTest) -> str:
    """The name of the film heater that the test belongs to."""
    name = test.heater
    if name is None:
        if len(project.heaters) > 1:
            raise InputError(Message("Choose the heater type that was tested."))
        (name,) = project.heaters
    if name not in project.heaters:
        raise InputError(
            Message('The heater type "{name}" was renamed or removed. Choose one.', name=name)
        )
    if not project.heaters[name].is_film:
        raise InputError(
            Message('This test is for a PVC film panel, which "{name}" is not.', name=name)
        )
    return name


def tested_module(project: Project, test: FieldTest) -> int:
    name = test.module
    found = [
        index
        for index, module in enumerate(project.modules)
        if name is None or module.name.strip() == name.strip()
    ]
    if len(found) == 1:
        return found[0]
    if name is None:
        raise InputError(Message("Choose the module that was tested."))
    if found:
        raise InputError(Message('Several modules are named "{name}". Rename one.', name=name))
    raise InputError(Message('The module "{name}" was renamed or removed. Choose one.', name=name))


def required(test: FieldTest, key: str) -> float:
    value: float | None = getattr(test, key)
    if value is None:
        label = Message(specs(FieldTest)[key].label)
        raise InputError(Message('Fill in "{field}".', field=label))
    return value
