"""Every input, with what was entered in bold and the origin of the rest."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from .... import units as u
from ....balance.builds import capacity_of, floor_plies, wall_plies
from ....language import N_, _
from ....project.design_climate import describe_basis
from ....project.fields import ASSUMED, Table, specs
from ....project.heater import unused_in_group
from ....project.layers import Layer
from ....project.model import Project
from ....project.module import PLACE_KEYS, Module
from ....project.plant import UNIT_KEYS, Place
from ....project.provenance import written_by
from ....project.timing import ThermalMass
from ....sizing.design import Design
from ....sizing.results import ModuleDesign
from ...colours import PRINT
from ...wording.values import value_text
from ..blocks import Story, bold, heading, in_columns, joined, quiet, subtitle, table, text, tinted
from ..context import Report, title_of
from .module_columns import module_columns

_NOT_INPUTS = ("by_lock", "proposed", "built", "positions")
"""The crew's part has the places and the hardware."""
_MOST_OWNERS = 40
_OF_A_LOOP = {
    "source": UNIT_KEYS,
    "limits": (
        *("panel_loss_kpa", "string_flow_l_min", "channel_speed_m_s", "channel_diameter_mm"),
        *("working_kpa", "turn_heads", "film_kg_m3", "cold_start_share"),
    ),
    "over_time": ("plant_capacity_kj_k",),
    "resources": ("joint", "valve", "source", "pump", "fill"),
    "modules": ("piping", "hose_m"),
}


class _Row(NamedTuple):
    section: str
    label: object
    value: object
    is_item: bool = False
    """A whole entry of a list, which takes the page's width."""


def chapter(report: Report) -> Story:
    design, project = report.design, report.design.project

    def section(key: str, *lead: object) -> Story:
        idle = () if design.has_loop else _OF_A_LOOP.get(key, ())
        if key == "climate" and project.climate.basis == "station":
            idle = ("town", "place", "basis")  # the sentence above the table names them
        rows = _rows(project, getattr(project, key), idle)
        return _section(report, _(specs(Project)[key].label), rows, *lead)

    legend = _(
        "Values in bold were entered. The others show their origin. An assumed value "
        "has no source, so check it against your own equipment and site."
    )
    story = [
        *heading(_("Inputs"), 0, 180),
        text(legend),
        *section("climate", describe_basis(project.climate)),
        *_modules(report),
    ]
    for name, heater in project.heaters.items():
        if design.groups_of(name):
            story += _section(report, _("Heater: {name}").format(name=name), _rows(project, heater))
    of_the_loop = ("coolant", "loop") if design.has_loop else ()
    for key in (*of_the_loop, "source", "limits", "resources", "over_time", "uncertainty"):
        story += section(key)
    return story


def _modules(report: Report) -> Story:
    """What all modules share is given once, and the rest side by side."""
    design, sets = report.design, report.design.alike
    each = [list(_module_rows(design, alike)) for alike in sets]
    if len(sets) == 1:
        return _section(report, title_of(sets[0], 6), each[0])
    shared = {row for row in set(each[0]).intersection(*each) if not row.is_item}
    columns = [
        {
            (row.section, str(row.label)): row.value
            for row in rows
            if not (row.is_item or row in shared)
        }
        for rows in each
    ]
    return [
        *_section(report, _("Every module"), [row for row in each[0] if row in shared]),
        *heading(_("Where modules differ"), room=150),
        *module_columns(sets, columns, report.width, for_labels=0.2),
        *_lists(report, each),
    ]


def _lists(report: Report, each: Sequence[Sequence[_Row]]) -> Story:
    """Of doors, layers and zones. Modules with the same list share its rows."""
    owners: dict[str, dict[tuple[_Row, ...], list[ModuleDesign]]] = {}
    for alike, rows in zip(report.design.alike, each, strict=True):
        for section, items in groupby((row for row in rows if row.is_item), lambda it: it.section):
            owners.setdefault(section, {}).setdefault(tuple(items), []).extend(alike)
    story: Story = []
    for section, lists in owners.items():
        cells = [
            ("" if at else title_of(modules, _MOST_OWNERS), row.label, row.value)
            for items, modules in lists.items()
            for at, row in enumerate(items)
        ]
        story += [*subtitle(section), table(None, cells, (15, 13, 72), report.width, title=section)]
    return story


def _module_rows(design: Design, alike: Sequence[ModuleDesign]) -> Iterator[_Row]:
    project, given = design.project, alike[0].module
    idle = () if design.has_loop else _OF_A_LOOP["modules"]
    # The site plan gives every module's own name and place.
    yield from _rows(project, given, ("name", "mass", *PLACE_KEYS, *idle))
    in_use = {
        "envelope_kj_m2k": capacity_of(wall_plies(given)) / 1e3,
        "floor_kj_m2k": capacity_of(floor_plies(given)) / 1e3,
    }
    left_out = [key for key in in_use if not given.mass.typed(key)]
    yield from _rows(project, given.mass, left_out)
    for key in left_out:
        layers = given.floor_layers if key == "floor_kj_m2k" else given.layers
        origin = N_("from its layers") if any(layer.listed for layer in layers) else ASSUMED
        capacity = joined(u.AREAL_CAPACITY(in_use[key]), _origin(origin))
        yield _Row("", _(specs(ThermalMass)[key].label), capacity)
    if not design.has_loop:
        return
    heights = "; ".join(
        f"{m.name}: {u.METRE(m.module.floor_level_m)}" for m in alike if m.module.floor_level_m
    )
    level = bold(heights) if heights else joined(u.METRE(0), _origin(""))
    yield _Row("", _("Floor above the pump"), level)


def _in_force(values: Table, key: str) -> bool:
    spec, value = specs(type(values))[key], getattr(values, key)
    if spec.kind is None or not values.applies(key) or any(map(values.typed, values.rivals(key))):
        return False
    if not (values.typed(key) or spec.is_offered(vars(values))):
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
    if isinstance(values, Layer) and value is None and (listed := values.listed):
        figures = {
            "conductivity_w_mk": u.CONDUCTIVITY(listed.conductivity),
            "capacity_kj_m3k": u.VOLUMETRIC_CAPACITY(listed.capacity / 1e3),
        }
        return joined(figures[key], quiet("[ht]")) if key in figures else words
    if value is None or values.typed(key):
        return words
    return joined(words, _origin(values.origin(key)))


def _origin(origin: str) -> object:
    if origin == ASSUMED:
        return quiet(tinted(_(ASSUMED), PRINT.heat))
    return quiet(_(origin) if origin else _("default"))


def _rows(
    project: Project, values: Table, skip: Iterable[str] = (), section: str = ""
) -> Iterator[_Row]:
    for key, spec in specs(type(values)).items():
        inner, label = getattr(values, key), _(spec.label)
        if key in (*skip, *_NOT_INPUTS):
            continue
        if _in_force(values, key):
            yield _Row(section, label, _value(project, values, key))
        elif spec.kind is not None or not inner:
            continue
        elif isinstance(inner, Table):
            if inner.model_fields_set or not isinstance(inner, Place):
                yield from _rows(project, inner, () if isinstance(inner, Place) else skip, label)
        elif key == "heaters":
            for number, group in enumerate(inner, 1):
                title = _("Heaters, group {number}").format(number=number)
                heater = project.heaters[project.type_name(group)]
                unused = unused_in_group(heater.kind, not heater.on_loop)
                yield from _rows(project, group, unused, title)
        else:
            for item in inner:
                first, *others = _rows(project, item)
                cells = (joined(f"{row.label}:", row.value) for row in others)
                yield _Row(label, first.value, joined(*cells, between="; "), is_item=True)


def _section(report: Report, title: object, rows: Iterable[_Row], *lead: object) -> Story:
    """A table's own fields first, then the tables inside it."""
    sections: dict[str, list[_Row]] = {"": []}
    for row in rows:
        sections.setdefault(row.section, []).append(row)
    story: Story = []
    for name, own in sections.items():
        if not own:
            continue
        story += subtitle(name) if name else []
        cells = [(row.label, row.value) for row in own]
        if own[0].is_item:
            story.append(table(None, cells, (14, 86), report.width, title=title))
        else:
            shares = (28, 21, 2, 28, 21)
            story.append(table(None, in_columns(cells, 2), shares, report.width, title=title))
    return [*heading(title, room=80), *map(text, lead), *story] if story else []
