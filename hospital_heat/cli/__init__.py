"""The command line. Exit status: 0 the design has no error, 1 it has one, 2 bad input."""

import argparse
import errno
import io
import os
import re
import sys
from collections.abc import Sequence
from contextlib import nullcontext, redirect_stdout, suppress
from typing import TextIO

from ..collector import loading
from ..files import reason_for
from ..language import LANGUAGES, Locale, Message, _, speaking
from ..problems import InputError
from ..version import VERSION
from .memory import is_out_of_memory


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
        epilog=_(
            "Exit status: 0 if the design has no errors, 1 if it has errors, 2 for bad input."
        ),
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


def _as_values(arguments: Sequence[str] | None) -> list[str]:
    """Before Python 3.14, argparse takes "-33.4,-70.6" for an option, unless it holds a space."""
    given = sys.argv[1:] if arguments is None else arguments
    return [re.sub(r"^(?=-\.?\d)(?!-\d*\.?\d+$)", " ", argument) for argument in given]


def _discard(stream: TextIO) -> None:
    """What is left unwritten, or Python would try again at exit and end with another status."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), stream.fileno())


class _CheckedOutput:
    """Standard output, on which a failed write is an InputError like any other."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            if self._stream is None:
                raise OSError(errno.EBADF, os.strerror(errno.EBADF))
            self._stream.write(text)
            self._stream.flush()
        except OSError as error:
            if self._stream:
                _discard(self._stream)
            message = Message("The output cannot be written: {reason}.", reason=reason_for(error))
            raise InputError(message) from error
        return len(text)

    def flush(self) -> None:
        """Each write has been."""


def _complain(text: str) -> None:
    try:
        if sys.stderr:
            print(text, end="", file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A redirected stream on Windows would otherwise take a code page without Cyrillic.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    locale = Locale(_language_in(arguments))
    try:
        with redirect_stdout(_CheckedOutput(sys.stdout)):
            with loading() if arguments is None else nullcontext(), speaking(locale):
                args = build_parser().parse_args(_as_values(arguments))
            with speaking(locale := Locale(args.language, args.units)):
                return int(args.run(args))
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        if not is_out_of_memory(error):
            if not isinstance(error, InputError):
                raise
            with speaking(locale):
                _complain(f"{error}\n")
            return 2
    with speaking(locale):  # only here has the traceback let go of the arrays
        advice = _("There is not enough memory. Close other programs, or use a smaller input.")
        _complain(f"{advice}\n")
    return 2
