"""Proves the build in dist/: installs it, uses it, upgrades it and removes it."""

import argparse

import smoke_linux
import smoke_windows
from machine import say
from screen import virtual_screen

SYSTEMS = {"windows": smoke_windows.prove, "linux": smoke_linux.prove}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("system", choices=SYSTEMS)
    parser.add_argument("--display", type=int, help="a number for the virtual screen")
    args = parser.parse_args()
    with virtual_screen(args.display) as screen:
        SYSTEMS[args.system](screen)
    say(f"The {args.system} smoke test passed.")


if __name__ == "__main__":
    main()
