"""Proves the build in dist/: installs it, uses it, upgrades it and removes it."""

import argparse
from pathlib import Path

import smoke_linux
import smoke_windows
from machine import say
from screen import virtual_screen

SYSTEMS = {"windows": smoke_windows.prove, "linux": smoke_linux.prove}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("system", choices=SYSTEMS)
    parser.add_argument("--display", type=int, help="a number for the virtual screen")
    parser.add_argument(
        "--older", type=Path, metavar="FILE", help="release 2.0.0's installer, to upgrade from"
    )
    args = parser.parse_args()
    if args.older and not args.older.is_file():
        parser.error(f"there is no {args.older}")
    with virtual_screen(args.display) as screen:
        SYSTEMS[args.system](screen, args.older and args.older.resolve())
    say(f"The {args.system} smoke test passed.")
    if not args.older:
        say("An upgrade over release 2.0.0 was not tried: see --older.")


if __name__ == "__main__":
    main()
