"""The command `lock`."""

import argparse
from pathlib import Path

from .. import size
from ..files import write_atomically
from ..language import Message, _
from ..problems import InputError
from ..project.editing import edit
from ..project.migrations import migrated
from ..project.model import parse
from ..project.storage import read_project, tables_in, to_text
from .common import Commands, add_command, load_for_output, print_written


def register(commands: Commands) -> None:
    parser = add_command(commands, "lock", _("lock the design as built"), run_lock)
    parser.add_argument("project", metavar="PROJECT", help=_("a project file, or a report"))
    parser.add_argument(
        "-o", "--output", metavar="OUT.toml", required=True, help=_("the file to write")
    )


def run_lock(args: argparse.Namespace) -> int:
    """A design that fails is locked too, since it may be what stands there, and exits with 1."""
    from ..sizing.locking import lock_changes

    design, original = size(load_for_output(args, ".toml")), read_project(args.project)[0]
    if Path(args.output).suffix.lower() != ".toml":
        raise InputError(Message("A project's name must end in .toml."), args.output)
    try:
        tables = edit(migrated(tables_in(original, args.project)), lock_changes(design))
    except InputError as error:
        raise InputError(error.problems, args.project) from error
    as_built = size(parse(tables, args.project))
    write_atomically(args.output, to_text(tables, original).encode())
    return print_written(args, as_built)
