"""The command `propose`."""

import argparse
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from .. import units as u
from ..files import write_atomically
from ..language import _
from ..project.storage import read_project, to_text
from ..report.exports.design_json import findings_json, picked
from ..report.wording import proposals as words
from .common import Commands, add_command, load_for_output, print_json

if TYPE_CHECKING:
    from ..proposals import Option, Proposals

_GOALS = (
    "recommended",
    "lightest",
    "least-fuel",
    "quickest",
    "from-stock",
    "panels",
    "air-heaters",
)
_FIGURES = (
    "verdict",
    "filled_kg",
    "fuel_l_day",
    "joints",
    "chance",
    "packed_kg",
    "packed_m3",
    "rig_h",
    "electric_w",
    "wood_kg_day",
    "flames",
    "outage_min",
)


def register(commands: Commands) -> None:
    parser = add_command(
        commands, "propose", _("find complete designs that meet the requirements"), run_propose
    )
    parser.add_argument("project", metavar="PROJECT", help=_("a project file, or a report"))
    parser.add_argument(
        "-o", "--output", metavar="OUT.toml", help=_("write one proposal as a project file")
    )
    parser.add_argument(
        "--goal",
        type=str.lower,
        choices=_GOALS,
        default="lightest",
        help=_("the proposal to write"),
    )


def run_propose(args: argparse.Namespace) -> int:
    from ..proposals import propose

    found = propose(load_for_output(args, ".toml"))
    chosen = next((option for option in found.options if option.goal == args.goal), None)
    if args.output and chosen:
        write_atomically(args.output, to_text(chosen.data, read_project(args.project)[0]).encode())
    if args.json:
        print_json(_as_json(found) | ({"output": chosen and args.output} if args.output else {}))
    else:
        print(_as_text(found))
        if args.output:
            text = (
                _("Wrote {file}")
                if chosen
                else _("There is no such proposal, so {file} was not written.")
            )
            print("", text.format(file=args.output), sep="\n")
    return int(not chosen if args.output else not found.options)


def _as_json(found: "Proposals") -> dict[str, Any]:
    def option_json(option: "Option") -> dict[str, Any]:
        return picked(option, "goal", *_FIGURES, "added_kg") | {
            "changes": [str(change) for change in option.changes],
            "findings": findings_json(option.design.findings),
            "project": option.project,
        }

    return {
        "wanted_chance": found.present.design.project.uncertainty.wanted_chance,
        "present": picked(found.present, *_FIGURES),
        "reason": words.reason(found),
        "options": [option_json(option) for option in found.options],
        "obstacles": findings_json(found.obstacles),
        "nearest": [option_json(option) for option in found.nearest],
        "front": [
            picked(option, "filled_kg", "added_kg", "fuel_l_day", "project")
            for option in found.front
        ],
    }


def _aligned(lines: Sequence[Sequence[object]]) -> list[str]:
    cells = [[str(cell) for cell in line] for line in lines]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join([name.ljust(widths[0]), *map(str.rjust, figures, widths[1:])])
        for name, *figures in cells
    ]


def _as_text(found: "Proposals") -> str:
    """Each design is a numbered column, so that panels and air heaters stand side by side."""
    rows = words.rows(found)
    numbers = [f"[{number}]" for number in range(1, len(rows) + 1)]
    table = [
        ("", *numbers),
        *((m.name, *(m.text(row.option) for row in rows)) for m in words.measures(found)),
        ("", *(words.short_verdict(row.option) for row in rows)),
    ]
    titles = [f"{number} {row.title}" for number, row in zip(numbers, rows, strict=True)]
    lead = [words.answer(found), words.reason(found), *words.obstacle_lines(found)]
    blocks = [list(filter(None, lead)), titles, _aligned(table), [words.legend(found)]]
    for title, row in zip(titles, rows, strict=True):
        if row.option is not found.present:
            warnings = [f"! {text}" for text in words.warnings(row.option)]
            lines = (*words.change_lines(row.option), *warnings)
            blocks.append([title, *(f"  {line}" for line in lines)])
    return "\n\n".join("\n".join(block) for block in blocks).replace(u.NO_BREAK_SPACE, " ")
