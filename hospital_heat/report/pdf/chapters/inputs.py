"""Every input, with defaults and assumptions marked."""

from collections.abc import Iterable

from reportlab.platypus import CondPageBreak

from .... import units as u
from ....language import _
from ....project.design_climate import describe_basis
from ....project.fields import ASSUMED, Table, specs
from ....project.model import Project
from ....project.module import PLACE_KEYS, Module
from ....project.provenance import written_by
from ....sizing import heat_capacity
from ...colours import PRINT
from ...wording.values import value_text
from ..blocks import Story, bold, heading, in_columns, joined, quiet, table, text, tinted
from ..context import Report, title_of

_MOST_ABREAST = 4


def chapter(report: Report) -> Story:
    design, project = report.design, report.design.project
    legend = _(
        "Values in bold were entered. The others say where they come from; an assumed one has no "
        "source behind it, so check it against your own equipment and site."
    )
    story = [
        *heading(_("Inputs"), 0, 220),
        text(legend),
        *heading(_("Climate")),
        text(describe_basis(project.climate)),
        *_tables(report, project.climate),
        *heading(_("Coolant")),
        *_tables(report, project.coolant),
    ]
    for name, heater in project.heaters.items():
        if design.groups_of(name):
            story += [*heading(_("Heater: {name}").format(name=name)), *_tables(report, heater)]
    for alike in design.alike:
        given = alike[0].module
        # The site plan and the loop's table give every module's own name and place.
        story += [*heading(title_of(alike, 6)), *_tables(report, given, ("name", *PLACE_KEYS))]
        heights = "; ".join(
            f"{m.name}: {u.METRE(m.module.elevation_m)}" for m in alike if m.module.elevation_m
        )
        capacities = _("Heat capacities in use: walls and roof {envelope}, floor {floor}.").format(
            envelope=u.AREAL_CAPACITY(heat_capacity.envelope_kj_m2k(given)),
            floor=u.AREAL_CAPACITY(heat_capacity.floor_kj_m2k(given)),
        )
        level = _("The floor is taken as level with the pump.")
        level = _("Floor above the pump") + f": {heights}." if heights else level
        story.append(text(f"{capacities} {level}", "small"))
    for key in ("loop", "source", "limits", "over_time", "uncertainty"):
        story += [
            *heading(_(specs(type(project))[key].label)),
            *_tables(report, getattr(project, key)),
        ]
    return story


def _in_force(values: Table, key: str) -> bool:
    spec, value = specs(type(values))[key], getattr(values, key)
    if spec.kind is None or not values.applies(key) or any(map(values.typed, values.rivals(key))):
        return False
    return bool(spec.empty) if value is None else value not in ("", ())


def _value(project: Project, values: Table, key: str) -> object:
    value = getattr(values, key)
    words: object = value_text(specs(type(values))[key], value)
    if values.typed(key):
        writer = written_by(project, values, key)
        words = joined(words, quiet(_(writer))) if writer else bold(words)
        if not writer and key.startswith(("measured_", "cast_")):
            words = joined(words, quiet(_("measured")))
    if isinstance(values, Module) and key in ("envelope", "floor"):
        resistance = values.envelope_resistance if key == "envelope" else values.floor_resistance
        return joined(words, joined(u.RESISTANCE(resistance), _origin(ASSUMED)), between="\n")
    return (
        words if value is None or values.typed(key) else joined(words, _origin(values.origin(key)))
    )


def _origin(origin: str) -> object:
    if origin == ASSUMED:
        return quiet(tinted(_(ASSUMED), PRINT.heat))
    return quiet(_(origin) if origin else _("default"))


def _subtitle(title: str) -> Story:
    return [CondPageBreak(60), text(bold(title), "small")]


def _tables(report: Report, values: Table, skip: Iterable[str] = (), title: str = "") -> Story:
    """The table's own fields, then the tables inside it."""
    declared = specs(type(values))
    rows = [
        (_(s.label), _value(report.design.project, values, key))
        for key, s in declared.items()
        if key not in (*skip, "by_lock") and _in_force(values, key)
    ]
    story: Story = _subtitle(title) if title else []
    if rows:
        story.append(table(None, in_columns(rows, 2), (25, 23.5, 3, 25, 23.5), report.width))
    for key, spec in declared.items():
        inner = getattr(values, key)
        if spec.kind is not None or not inner or key in ("positions", "built"):
            continue
        if isinstance(inner, Table):
            story += _tables(report, inner, title=_(spec.label))
        elif key == "heaters":
            for number, group in enumerate(inner, 1):
                story += _tables(report, group, title=_("Group {number}").format(number=number))
        else:
            story += [*_subtitle(_(spec.label)), *_grid(report, inner)]
    return story


def _grid(report: Report, items: tuple[Table, ...]) -> Story:
    """A row for each field and a column for each item, unless the items are many."""
    project, declared = report.design.project, specs(type(items[0]))
    lines = [
        [_(spec.label), *(_value(project, it, key) if _in_force(it, key) else "" for it in items)]
        for key, spec in declared.items()
        if any(_in_force(item, key) for item in items)
    ]
    if len(items) <= _MOST_ABREAST:
        return [table(None, lines, [25, *[75 / len(items)] * len(items)], report.width)]
    head, *rows = zip(*lines, strict=True)
    return [table(head, rows, [1] * len(head), report.width)]
