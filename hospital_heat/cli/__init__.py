"""The command line. Exit status: 0 the design has no error, 1 it has one, 2 bad input."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from ..language import LANGUAGES, Locale, _, speaking
from ..problems import InputError
from ..startup import loading
from ..version import VERSION


def build_parser() -> argparse.ArgumentParser:
    from . import (
        calculators,
        chance,
        climate,
        cooling,
        design,
        locking,
        operation,
        over_time,
        proposals,
    )

    parser = argparse.ArgumentParser(
        prog="hospital-heat",
        description=_("Size the heating of a field hospital. hospital-heat-gui opens the window."),
        epilog=_("Exit status: 0 the design has no error, 1 it has one, 2 bad input."),
    )
    parser.add_argument("--version", action="version", version=f"Hospital Heat {VERSION}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for topic in (
        design,
        proposals,
        chance,
        locking,
        operation,
        calculators,
        climate,
        over_time,
        cooling,
    ):
        topic.register(commands)
    return parser


def _language_in(arguments: Sequence[str] | None) -> str:
    """Looked for ahead of the rest, so that help and refusals are in that language too."""
    early = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    early.add_argument("--language", type=str.lower, nargs="?")
    language: str = early.parse_known_args(arguments)[0].language
    return language if language in LANGUAGES else "en"


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A redirected stream on Windows would otherwise take a code page without Cyrillic.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    own_process = loading() if arguments is None else nullcontext()
    with own_process, speaking(Locale(_language_in(arguments))):
        args = build_parser().parse_args(arguments)
    with speaking(Locale(args.language, args.units)):
        try:
            status: int = args.run(args)
            sys.stdout.flush()
        except InputError as error:
            print(error, file=sys.stderr)
            return 2
        except BrokenPipeError:  # the reader, such as head, has had enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        except KeyboardInterrupt:
            return 130
    return status
