"""A project from a brief: enough shelters for the beds, in rows that face a street."""

import math
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from ..language import Message, _
from ..problems import InputError, Problem
from ..project.brief import BRIEF_AIR_HEATERS, BRIEF_SHELTERS, Brief, Rooms, counts_beds
from ..project.catalogue import ROOM_USES
from ..project.editing import Data, data_of
from ..project.migrations import FORMAT
from ..project.model import MOST_MODULES, parse
from ..project.module import Module
from ..project.provenance import entries, marked_as_proposed
from .beds import beds_by_area, is_surgery, most_beds

STREET_M = 10.0
"""Between two rows of doors: a vehicle passes, and a stretcher beside it."""
BETWEEN_M, BEHIND_M = 3.0, 8.0
"""Between neighbours, and between the backs of two rows, where air heaters stand."""
MOST_IN_A_ROW = 6
LIQUID = {"supply_c": 67, "return_c": 57}  # clear of the high-limit thermostat
_ASKED = ("use", "envelope", "floor", "stock", "channel_pitch_mm", "passes")


def project_tables(brief: Brief) -> Data:
    """Raises InputError where a shelter has no room for one bed."""
    panel = _("Panel")
    modules = [
        module | {"heaters": [{"type": panel, "foil": True, "guard": True}]}
        for at, rooms in enumerate(brief.rooms)
        for module in _modules(brief, rooms, at)
    ]
    if len(modules) > MOST_MODULES:
        message = Message(
            "That takes {count} shelters. A project holds at most {most}.",
            count=len(modules),
            most=MOST_MODULES,
        )
        raise InputError([Problem(message, ("shelter",))])
    sizes = {"length_m": brief.panel_length_m, "height_m": brief.panel_height_m}
    sizes |= {"channel_pitch_mm": brief.panel_pitch_mm, "passes": brief.panel_passes}
    heaters = {panel: _given({"kind": "film", **sizes, "stock": brief.panels})}
    if brief.air_heaters:
        preset = BRIEF_AIR_HEATERS[brief.air_heater]
        heaters[_(preset.label)] = {**preset.values, "stock": brief.air_heaters}
    return {
        "format": FORMAT,
        **_given({"name": brief.name}),
        "climate": data_of(brief.climate),
        "coolant": LIQUID,
        **_given({"over_time": _season(brief.stay_days)}),
        "heaters": heaters,
        "source": {"kind": "diesel", "spare": True},
        "modules": list(_placed(modules)),
    }


def marked_tables(tables: Data) -> Data:
    """With a note of all that the brief did not ask for."""
    project = parse(tables)
    entered = entries(project, _ASKED) | {e for e in entries(project) if e.startswith("climate.")}
    return marked_as_proposed(tables, project, entered)


def what_it_takes(tables: Data) -> str:
    """The shelters of each use, and how the beds are shared out."""
    beds: dict[str, list[int]] = {}
    for module in tables["modules"]:
        beds.setdefault(module["use"], []).append(module.get("beds", 0))

    def line(use: str) -> str:
        least, most = min(beds[use]), max(beds[use])
        text = _("{count} × {use} (beds: {beds})") if counts_beds(use) else "{count} × {use}"
        shared = f"{least}–{most}" if least < most else most
        return text.format(count=len(beds[use]), use=_(ROOM_USES[use].label), beds=shared)

    return ", ".join(map(line, beds))


def _season(days: int | None) -> Data:
    if days is None:
        return {}
    first = date.today()
    return {"season_start": f"{first:%m-%d}", "season_end": f"{first + timedelta(days - 1):%m-%d}"}


def _given(table: Data) -> Data:
    return {key: value for key, value in table.items() if value}


def _modules(brief: Brief, rooms: Rooms, at: int) -> list[Data]:
    if not rooms.count:
        return []
    shelter = BRIEF_SHELTERS[rooms.shelter or brief.shelter]
    table = {"use": rooms.use, "openings": [{"kind": "door"}], **shelter.values}
    if table["shape"] in ("gable", "arch"):  # any other comes with its walls
        table |= {"envelope": brief.envelope, "floor": brief.floor}
    module, use = Module.model_validate(table), ROOM_USES[rooms.use]
    most = min(most_beds(module), max(1, beds_by_area(module)))
    if is_surgery(module):
        table |= {"filtered_air": True}
    if use.patients and not most:
        message = Message(
            "{shelter} has no room for a bed and the space to work round it.",
            shelter=Message(shelter.label),
        )
        raise InputError([Problem(message, ("rooms", at, "shelter"))])
    if counts_beds(rooms.use):
        count = math.ceil(rooms.count / most)
        beds = [len(range(first, rooms.count, count)) for first in range(count)]
    else:
        beds = [int(is_surgery(module))] * rooms.count
    names = [f"{_(use.label)} {n}" if beds[1:] else _(use.label) for n in range(1, len(beds) + 1)]
    return [
        {"name": name, **table, **_given({"beds": n})} for name, n in zip(names, beds, strict=True)
    ]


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
