"""A project from a brief: enough shelters for the beds, in rows that face a street."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta

from .. import units as u
from ..language import Message, _
from ..problems import InputError, Problem
from ..project.air_heater_sizes import air_heater_of, default_name
from ..project.brief import BRIEF_SHELTERS, Brief, Kit, Rooms, counts_beds, room_label
from ..project.catalogue import ROOM_USES
from ..project.editing import Data, choices, data_of
from ..project.fittings import MOST_BEDS
from ..project.heater import Heater
from ..project.migrations import FORMAT
from ..project.model import MOST_MODULES, parse, validated
from ..project.module import Module
from ..project.provenance import entries, marked_as_proposed
from .beds import beds_by_area, is_surgery, most_beds

STREET_M = 10.0
"""Between two rows of doors: a vehicle passes, and a stretcher beside it."""
BETWEEN_M, BEHIND_M = 3.0, 8.0
"""Between neighbours, and between the backs of two rows, where air heaters stand."""
MOST_IN_A_ROW = 6
LIQUID = {"supply_c": 67, "return_c": 57}  # clear of the high-limit thermostat
_ASKED = ("use", "envelope", "floor", "stock", "channel_pitch_mm", "passes", "output_w")
_SIZES = ("length_m", "width_m", "height_m")


def project_tables(brief: Brief) -> Data:
    """Raises InputError where a shelter has no room for one bed."""
    heaters = _heater_types(brief.kit)
    panel = next(iter(heaters))
    modules = [
        module | {"heaters": [{"type": panel, "foil": True, "guard": True}]}
        for at, rooms in enumerate(brief.rooms)
        for module in _modules(brief, rooms, at)
    ]
    if len(modules) > MOST_MODULES:
        message = Message(
            "That needs {count} shelters, and a project can have at most {most}.",
            count=len(modules),
            most=MOST_MODULES,
        )
        raise InputError([Problem(message, ("rooms", 0, "count"))])
    resources = data_of(brief.resources) | _given({"stay_days": brief.stay_days})
    return {
        "format": FORMAT,
        **_given({"name": brief.name}),
        "climate": data_of(brief.climate),
        "coolant": LIQUID,
        **_given({"over_time": _season(brief.stay_days), "resources": resources}),
        "heaters": heaters,
        "source": {"kind": "diesel", "spare": True},
        "modules": list(_placed(list(_named(modules)))),
    }


def marked_tables(tables: Data, asked: Collection[str] = ()) -> Data:
    """With a note of all that the user did not enter. `asked` are keys that they did."""
    project = parse(tables)
    entered = entries(project, asked)
    entered |= {e for e in entries(project) if e.startswith(("climate.", "resources."))}
    return marked_as_proposed(tables, project, entered)


def asked_keys(brief: Brief) -> tuple[str, ...]:
    typed = (key for key in _SIZES for row in (*brief.rooms, *brief.kit) if row.typed(key))
    return (*_ASKED, *typed)


def usual_beds_of(module: Module) -> int:
    """As many as fit with their floor area each; in a theatre, one table."""
    if not ROOM_USES[module.use].patients:
        return 0
    return min(most_beds(module), 1 if is_surgery(module) else max(1, beds_by_area(module)))


def what_it_takes(tables: Data) -> str:
    """The shelters of each use, and how the beds are shared out."""
    beds: dict[tuple[str, str], list[int]] = {}
    for module in tables["modules"]:
        unnumbered = module["name"].rstrip(" 0123456789")
        beds.setdefault((module["use"], unnumbered), []).append(module.get("beds", 0))

    def line(use: str, name: str) -> str:
        counts = beds[use, name]
        least, most = min(counts), max(counts)
        text = _("{count} × {use} (beds: {beds})") if counts_beds(use) else "{count} × {use}"
        shared = f"{least}–{most}" if least < most else most
        return text.format(count=len(counts), use=name, beds=shared)

    return ", ".join(line(*each) for each in beds)


def _season(days: int | None) -> Data:
    if days is None:
        return {}
    first = date.today()
    return {"season_start": f"{first:%m-%d}", "season_end": f"{first + timedelta(days - 1):%m-%d}"}


def _given(table: Data) -> Data:
    return {key: value for key, value in table.items() if value}


def _heater_types(kit: Sequence[Kit]) -> Data:
    """A panel comes first, since every room starts with panels."""
    panels = [each for each in kit if each.kind == "film"] or [Kit.model_validate({"kind": "film"})]
    panels.sort(key=lambda each: not each.count)
    types: Data = {}
    for each in (*panels, *(each for each in kit if each.kind != "film")):
        if each.count or not types:
            name, table = _heater_type(each)
            unique = f"{name} ({len(types) + 1})" if name in types else name
            types[unique] = table | _given({"stock": each.count})
    return types


def _heater_type(kit: Kit) -> tuple[str, Data]:
    table = {key: value for key, value in data_of(kit).items() if key not in ("count", "output_kw")}
    if kit.kind == "film":
        return _("Panel"), table
    output_w = 1e3 * kit.output_kw if kit.output_kw else choices(Heater, table)["output_w"]
    if kit.kind == "air":
        return default_name(output_w), air_heater_of(output_w)
    words = _("Wood stove, {output}") if kit.kind == "stove" else _("Electric heater, {output}")
    table |= {"output_w": output_w} | _given({"electric": kit.kind == "rated"})
    return words.format(output=u.KILOWATT(output_w / 1e3)), table


def _resized(shelter: Data, rooms: Rooms) -> Data:
    """An arch keeps its proportions, and a building its share of windows."""
    length, width = rooms.length_m or shelter["length_m"], rooms.width_m or shelter["width_m"]
    table = shelter | {"length_m": length, "width_m": width}
    if shelter["shape"] == "arch":
        table["ridge_m"] = round(shelter["ridge_m"] * width / shelter["width_m"], 2)
    table["openings"] = [
        each | {"count": max(1, round(each["count"] * length / shelter["length_m"]))}
        if "count" in each
        else each
        for each in shelter.get("openings", [{"kind": "door"}])
    ]
    return table


def _modules(brief: Brief, rooms: Rooms, at: int) -> list[Data]:
    if not rooms.count:
        return []
    shelter, use = BRIEF_SHELTERS[rooms.shelter], ROOM_USES[rooms.use]
    name = _(room_label(rooms.use, rooms.shelter))
    table = {"name": name, "use": rooms.use, **_resized(dict(shelter.values), rooms)}
    if table["shape"] in ("gable", "arch"):  # any other comes with its walls
        table |= {"envelope": brief.envelope, "floor": brief.floor}
    try:
        module = validated(Module, table)
    except InputError as error:
        key = "width_m" if rooms.width_m else "length_m"
        raise InputError([Problem(error.problems[0].message, ("rooms", at, key))]) from error
    table |= _given({"filtered_air": use.surgery, "liner_allowed": module.existing})
    most = min(usual_beds_of(module), MOST_BEDS)
    if use.patients and not most:
        message = Message(
            "{shelter} is too small for a bed with working space around it.",
            shelter=Message(shelter.label),
        )
        raise InputError([Problem(message, ("rooms", at, "shelter"))])
    if counts_beds(rooms.use):
        count = math.ceil(rooms.count / most)
        beds = [len(range(first, rooms.count, count)) for first in range(count)]
    else:
        beds = [int(is_surgery(module))] * rooms.count
    return [table | _given({"beds": count}) for count in beds]


def _named(modules: Sequence[Data]) -> Iterator[Data]:
    """With a number where several have the same name."""
    totals, seen = Counter(module["name"] for module in modules), Counter[str]()
    for module in modules:
        seen[name := module["name"]] += 1
        yield module | {"name": f"{name} {seen[name]}" if totals[name] > 1 else name}


def _placed(modules: Sequence[Data]) -> Iterator[Data]:
    """Streets run east and west, and the source's is the middle one, through the origin."""
    pitch = max(module["width_m"] for module in modules) + BETWEEN_M
    block = STREET_M + 2 * max(module["length_m"] for module in modules) + BEHIND_M
    in_a_row = min(math.ceil(len(modules) / 2), max(MOST_IN_A_ROW, math.isqrt(3 * len(modules))))
    streets = math.ceil(len(modules) / (2 * in_a_row))
    for at, module in enumerate(modules):
        line, place = divmod(at, in_a_row)
        street, side = line // 2 - (streets - 1) // 2, 1 if line % 2 else -1
        yield module | {
            "x_m": round((place - (in_a_row - 1) / 2) * pitch, 2),
            "y_m": round(street * block + side * (STREET_M + module["length_m"]) / 2, 2),
            "turn_deg": side * 90,
        }
