"""What the commands share."""

import argparse
import json
from collections.abc import Callable

from ..language import LANGUAGES, UNIT_SYSTEMS, _
from ..project.fields import not_allowed
from ..project.kinds import Choice, NotAllowed, Number
from ..units import doubtful_comma, typed_number


def add_command(
    commands: "argparse._SubParsersAction[argparse.ArgumentParser]",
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
