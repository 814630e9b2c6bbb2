"""What the commands share."""

import argparse
import json
from collections.abc import Callable
from typing import Protocol

from ..files import check_output, same_file
from ..language import LANGUAGES, UNIT_SYSTEMS, Message, _
from ..problems import InputError
from ..project.fields import not_allowed
from ..project.kinds import Choice, NotAllowed, Number
from ..project.model import Project
from ..project.storage import load
from ..report.exports.design_json import as_json
from ..report.wording.summary import finding_lines, verdict
from ..sizing.design import Design
from ..units import doubtful_comma, typed_number


class Commands(Protocol):
    """What `add_subparsers` returns."""

    def add_parser(self, name: str, *, help: str, description: str) -> argparse.ArgumentParser: ...


def add_command(
    commands: Commands,
    name: str,
    help: str,
    run: Callable[[argparse.Namespace], int],
    json: bool = True,
) -> argparse.ArgumentParser:
    parser = commands.add_parser(name, help=help, description=help)
    parser.set_defaults(run=run)
    output = parser.add_argument_group(_("output"))
    if json:
        output.add_argument("--json", action="store_true", help=_("print JSON, always in SI units"))
    output.add_argument(
        "--language", type=str.lower, choices=LANGUAGES, default="en", help=_("language of text")
    )
    output.add_argument(
        "--units", type=str.lower, choices=UNIT_SYSTEMS, default="si", help=_("units of text")
    )
    return parser


def number_argument(kind: Number) -> Callable[[str], float]:
    def read(text: str) -> float:
        if doubt := doubtful_comma(text):
            raise argparse.ArgumentTypeError(str(doubt))
        try:
            return kind.check(typed_number(text))
        except NotAllowed:
            raise argparse.ArgumentTypeError(str(not_allowed(text, kind.allowed()))) from None

    return read


def choice_argument(kind: Choice) -> Callable[[str], str]:
    def read(text: str) -> str:
        try:
            return kind.check(text)
        except NotAllowed:
            raise argparse.ArgumentTypeError(str(not_allowed(text, kind.allowed()))) from None

    return read


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def load_for_output(args: argparse.Namespace, kind: str) -> Project:
    """The project, once it is sure that an output of this kind would replace nothing of value."""
    project = load(args.project)
    if args.output:
        if same_file(args.output, args.project):
            message = Message("This is the project itself. Choose another name.")
            raise InputError(message, args.output)
        check_output(args.output, kind)
    return project


def print_written(args: argparse.Namespace, design: Design) -> int:
    """Say that the output is written. Returns the exit status."""
    if args.json:
        print_json({"output": args.output} | as_json(design))
    else:
        lines = verdict(design), *finding_lines(design, "error", "warning")
        print(_("Wrote {file}").format(file=args.output), *lines, sep="\n")
    return 0 if design.holds else 1
