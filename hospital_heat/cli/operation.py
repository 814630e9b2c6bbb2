"""The command `operate`."""

import argparse
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from .. import load, size
from ..language import _
from ..project.fields import specs
from ..project.kinds import Number
from ..project.site import OUTDOOR, Climate
from ..report.exports.design_json import findings_json, picked
from ..report.wording.summary import finding_line
from ..units import NO_BREAK_SPACE
from .common import Commands, add_command, number_argument, print_json

if TYPE_CHECKING:
    from ..studies.operation.failures import Failure, Outcome
    from ..studies.operation.tonight import Operation


def register(commands: Commands) -> None:
    summary = _("show the settings for given weather, and the effect of failures")
    parser = add_command(commands, "operate", summary, run_operate)
    parser.add_argument("project", metavar="PROJECT", help=_("a project file, or a report"))
    parser.add_argument(
        "--outdoor-c",
        required=True,
        type=number_argument(OUTDOOR),
        metavar="T",
        help=_("the outdoor temperature, in °C"),
    )
    wind = specs(Climate)["wind_m_s"].kind
    assert isinstance(wind, Number)
    parser.add_argument(
        "--wind-m-s",
        type=number_argument(wind),
        metavar="V",
        help=_("the wind, in m/s; the project's if left out"),
    )


def _outcome_json(outcome: "Outcome") -> dict[str, Any]:
    return picked(outcome, "coldest_air_c", "hours_to_limit", "minutes_to_co2") | {
        "give_up": [module.index for module in outcome.give_up],
        "modules": [
            {"module": room.module.index, "name": room.module.name}
            | picked(room, "air_c", "hours_to_limit")
            for room in outcome.rooms
        ],
    }


def _as_json(operation: "Operation", failures: Sequence["Failure"]) -> dict[str, Any]:
    from ..report.wording.operation import failure_name
    from ..studies.operation.giving_up import giving_up_order
    from ..studies.operation.running import highest_supply_c

    design, point = operation.design, operation.point
    data = picked(point, "outdoor_c", "wind_m_s", "supply_c", "reached_supply_c", "return_c")
    data |= picked(point, "least_supply_c", "units_running")
    data["highest_supply_c"] = highest_supply_c(design) if design.has_loop else None
    data |= picked(point, "source_w", "fuel_l_day", "needs_heat", "limited_by")
    data |= picked(point, "wood_kg_day", "grid_kwh_day", "recovered_w")
    data["give_up"] = [module.index for module in operation.give_up]
    data["giving_up_order"] = [module.index for module in giving_up_order(design)]
    data["modules"] = [
        {"name": room.module.name} | picked(room, "air_c", "loop_duty", "heater_duty")
        for room in point.rooms
    ]
    data["limit_c"] = design.project.over_time.outage_limit_c
    data["failures"] = [
        {"what": failure.what, "name": failure_name(failure)}
        | {"module": failure.module and failure.module.index}
        | picked(failure, "string", "heater")
        | _outcome_json(failure.unaided)
        | {"with_standby": failure.with_standby and _outcome_json(failure.with_standby)}
        for failure in failures
    ]
    return data


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["   ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _as_blocks(operation: "Operation", failures: Sequence["Failure"]) -> list[list[str]]:
    from ..report.wording import operation as words

    design, point = operation.design, operation.point
    blocks = [
        [design.project.name, words.weather_phrase(point)],
        [words.headline(design, point), words.advice(design, point)],
        [f"{label}: {value}" for label, value in words.point_facts(design, point)],
        _aligned(words.room_table(point)),
    ]
    if failures:
        blocks.append([*_aligned(words.failure_table(failures)), words.failures_basis(design)])
    return blocks


def run_operate(args: argparse.Namespace) -> int:
    from ..studies.operation.tonight import operate, unsolved

    design = size(load(args.project))
    operation = operate(design, args.outdoor_c, args.wind_m_s)
    failures = operation.failures()
    findings = [*operation.findings, *(each for each in design.checked if each.level == "error")]
    if operation.point.converged and not all(each.unaided.converged for each in failures):
        findings.insert(0, unsolved())
    if args.json:
        print_json(_as_json(operation, failures) | {"findings": findings_json(findings)})
    else:
        blocks = _as_blocks(operation, failures)
        blocks.insert(2, [finding_line(finding) for finding in findings])
        text = "\n\n".join("\n".join(filter(None, block)) for block in blocks if block)
        print(text.replace(NO_BREAK_SPACE, " "))
    return int(any(finding.level == "error" for finding in findings))
