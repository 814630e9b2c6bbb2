"""The command `propose`."""

import argparse
from typing import TYPE_CHECKING, Any

from .. import units as u
from ..files import write_atomically
from ..language import _
from ..project.storage import read_project, to_text
from ..report.exports.design_json import findings_json, picked
from ..report.wording import proposals as words
from .common import Commands, add_command, load_for_output, print_json

if TYPE_CHECKING:
    from ..studies.proposals import Option, Proposals

_GOALS = ("lightest", "least-fuel", "quickest", "air-heaters", "from-stock")
_FIGURES = ("verdict", "filled_kg", "fuel_l_day", "joints", "chance")


def register(commands: Commands) -> None:
    parser = add_command(commands, "propose", _("find complete designs that hold"), run_propose)
    parser.add_argument("project", metavar="PROJECT", help=_("a project file, or a report"))
    parser.add_argument(
        "-o", "--output", metavar="OUT.toml", help=_("write one proposal as a project file")
    )
    parser.add_argument(
        "--goal", type=str.lower, choices=_GOALS, default=_GOALS[0], help=_("the one to write")
    )


def run_propose(args: argparse.Namespace) -> int:
    from ..studies.proposals import propose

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
                _("Wrote {file}") if chosen else _("With no such proposal, {file} is not written.")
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
        "options": [option_json(option) for option in found.options],
        "obstacles": findings_json(found.obstacles),
    }


def _as_text(found: "Proposals") -> str:
    rows = [("", *words.figure_names(), "")] + [
        (words.goal_name(option), *words.figures(option), words.short_verdict(option))
        for option in (found.present, *found.options)
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = [
        "  ".join([name.ljust(widths[0]), *map(str.rjust, figures, widths[1:]), verdict]).rstrip()
        for name, *figures, verdict in rows
    ]
    blocks = [table, words.obstacle_lines(found)]
    for option in found.options:
        twin = words.twin_of(found, option)
        warnings = [f"! {condition}" for condition in words.conditions(option)]
        lines = [twin] if twin else [*words.change_lines(option), *warnings]
        blocks.append([words.goal_name(option), *(f"  {line}" for line in lines)])
    return "\n\n".join("\n".join(block) for block in blocks if block).replace(u.NO_BREAK_SPACE, " ")
