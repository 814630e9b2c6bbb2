"""Checks for missing inputs, and for inputs that have no effect."""

from collections.abc import Iterator

from .. import units as u
from ..language import Joined, Message
from ..problems import KeyPath
from ..project.fields import specs, table_at, walk
from ..project.fittings import Group
from ..project.heater import Heater, unused_in_group
from ..project.model import Project
from ..project.module import Module
from ..sizing.design import Design
from ..sizing.finding import Finding, names

_SIZES = (
    "length_m",
    "width_m",
    "eave_m",
    "ridge_m",
    "floor_area_m2",
    "wall_area_m2",
    "roof_area_m2",
    "volume_m3",
)
_MILD_K = 10.0
_ROUNDING_K = 1.0
_ELSEWHERE_KM = 20.0


def input_findings(design: Design) -> Iterator[Finding]:
    project = design.project
    if not project.climate.typed("outdoor_c"):
        text = Message(
            "The outdoor temperature is only a default. Enter the value for the site, or look it "
            "up."
        )
        yield Finding("left-out", "warning", text, ("climate", "outdoor_c"))
    climate = project.climate
    if climate.outdoor_c > design.loop.site_cold_c + _ROUNDING_K:
        text = Message(
            "The design is for {outdoor}, but the climate data for the site gives {cold}. Use "
            "that value, or confirm that the hospital will leave before such cold.",
            outdoor=u.CELSIUS(climate.outdoor_c),
            cold=u.CELSIUS(design.loop.site_cold_c),
        )
        yield Finding("milder-than-site", "warning", text, ("climate", "outdoor_c"))
    if (climate.distance_km or 0) > _ELSEWHERE_KM:
        text = Message(
            "The weather station is {distance} away. About one such station in seven is more "
            "than {miss} milder than its neighbour. Compare the stations around the site, and "
            "check the reserve.",
            distance=u.KILOMETRE(climate.distance_km or 0),
            miss=u.KELVIN(3),
        )
        yield Finding("station-elsewhere", "note", text, ("climate", "outdoor_c"))
    if (
        not (climate.typed("ground") or climate.typed("ground_c"))
        and climate.outdoor_c > climate.ground_c + _MILD_K
    ):
        text = Message(
            "The ground temperature of {ground} is only a default, and is far colder than the "
            "air. Enter the value for the site.",
            ground=u.CELSIUS(climate.ground_c),
        )
        yield Finding("left-out", "warning", text, ("climate", "ground_c"))
    for module in design.modules:
        if keys := _left_out(module.module):
            fields = Joined(tuple(Message(specs(Module)[key].label) for key in keys))
            text = Message(
                "These values are only defaults: {fields}. Enter the real values.", fields=fields
            )
            yield Finding(
                "left-out", "warning", text, ("modules", module.index, keys[0]), (module.title,)
            )
    for name, heater in project.heaters.items():
        if not heater.is_film and not heater.typed("output_w") and design.groups_of(name):
            fields = Joined((Message(specs(Heater)["output_w"].label),))
            text = Message(
                "These values are only defaults: {fields}. Enter the real values.", fields=fields
            )
            yield Finding("left-out", "warning", text, ("heaters", name, "output_w"), (name,))

    unused = []
    for path, table in walk(project):
        idle = [key for key in table.model_fields_set if not table.applies(key)]
        if isinstance(table, Group):
            idle += _unused_in(table, project.heaters[project.type_name(table)])
        if isinstance(table, Module) and table.shape == "custom":
            unused += [
                (*path, "heaters", i, "positions")
                for i, g in enumerate(table.heaters)
                if g.positions
            ]
            idle += ["keep_clear"] if any(zone.kind != "bed" for zone in table.keep_clear) else []
        unused += [(*path, key) for key in sorted(set(idle))]
    if unused:
        keys_text = names(tuple(dict.fromkeys(_labelled(project, path) for path in unused)))
        text = Message("These values have no effect in this design: {keys}.", keys=keys_text)
        yield Finding("unused-input", "note", text, unused[0])


def _unused_in(group: Group, heater: Heater) -> list[str]:
    """A string length of 1 has no effect, and migration writes it into every group."""
    typed = filter(group.typed, unused_in_group(heater.kind, heater.electric))
    return [key for key in typed if (key, group.series) != ("series", 1)]


def _labelled(project: Project, path: KeyPath) -> Message:
    """A field by its label, with the module or heater type that it belongs to."""
    label = Message(specs(table_at(Project, path[:-1]))[str(path[-1])].label)
    if path[0] not in ("modules", "heaters"):
        return label
    owner = project.module_name(path[1]) if isinstance(path[1], int) else path[1]
    return Message("{field} ({owner})", field=label, owner=owner)


def _left_out(module: Module) -> list[str]:
    keys = [key for key in _SIZES if module.applies(key) and not module.typed(key)]
    described = any(module.typed(key) for key in (*Module.ALTERNATIVES[0], "specific_loss_w_m3k"))
    return keys if described else [*keys, "envelope"]
