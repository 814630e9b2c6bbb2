"""Values that are entered as measured, with no field test behind them."""

from collections.abc import Collection, Iterator
from contextlib import suppress

from ..language import Message
from ..problems import InputError, KeyPath
from ..project.editing import Change, data_of, edit
from ..project.fields import Table, specs
from ..project.model import parse
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.solve import size_unchecked
from .what_if import quoted_count

SET_BY_TEST = {
    "cooling": ("measured_roughness_factor",),
    "module": ("measured_loss_factor",),
    "cast": ("cast_area_mm2",),
    "correlation": ("measured_face_law", "measured_slit_law"),
}
"""The keys that each kind of test sets."""


def untested_findings(design: Design, tested: Collection[KeyPath]) -> Iterator[Finding]:
    """A test also supports an equal value elsewhere, as in a copy of the tested module."""
    project = design.project
    tables: dict[KeyPath, Table] = {
        ("heaters", name): heater
        for name, heater in project.heaters.items()
        if design.groups_of(name)
    }
    tables |= {("modules", index): module for index, module in enumerate(project.modules)}
    for key in (key for keys in SET_BY_TEST.values() for key in keys):
        values = {
            place: value
            for place, table in tables.items()
            if (value := getattr(table, key, None)) and table.applies(key)
        }
        backed = [value for place, value in values.items() if (*place, key) in tested]
        if places := [place for place, value in values.items() if value not in backed]:
            yield _untested(design, places, key, specs(type(tables[places[0]]))[key].label)


def _untested(design: Design, places: list[KeyPath], key: str, label: str) -> Finding:
    keys = (key, "cast_perimeter_mm") if key == "cast_area_mm2" else (key,)
    changes: list[Change] = [((*place, each), None) for place in places for each in keys]
    concerned = [
        module
        for module in design.modules
        if ("modules", module.index) in places
        or any(("heaters", group.type) in places for group in module.heaters)
    ]
    count: int | Message = Message("more heaters than can be calculated")
    with suppress(InputError):  # the rest of the heater type may be impossible without it
        changed = parse(edit(data_of(design.project), changes))
        without = size_unchecked(changed, design.tested).modules
        count = quoted_count(design, *((m, without[m.index].demand.wanted) for m in concerned))
    text = Message(
        'No field test supports "{field}". Without this value the design needs {count}, and it '
        "has {installed}. Add the test, or remove the value.",
        field=Message(label),
        installed=sum(module.heater_count for module in concerned),
        count=count,
    )
    subjects = tuple(module.title for module in concerned)
    return Finding("untested-value", "warning", text, (*places[0], key), subjects)
