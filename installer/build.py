"""Builds the installers into dist/, with their SHA-256 sums. `pins` renews installer/pins/."""

import argparse
import sys
from pathlib import Path
from zipfile import is_zipfile

import inputs
import linux
import windows
from machine import DEB, DIST, PORTABLE, SETUP, say, sha256

LIMIT_MB = 120


def publish(built: list[Path]) -> None:
    for file in built:
        megabytes = file.stat().st_size / 1e6
        say(f"{file}: {megabytes:.1f} MB")
        if megabytes > LIMIT_MB:
            sys.exit(f"{file.name} is larger than the limit of {LIMIT_MB} MB.")
    present = [file for file in (SETUP, DEB, PORTABLE) if file.exists()]
    (DIST / "SHA256SUMS").write_text("".join(f"{sha256(file)}  {file.name}\n" for file in present))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=("windows", "linux", "pins"))
    parser.add_argument(
        "--runtime", type=Path, metavar="ZIP", help="python.org's embeddable Python 3.11, amd64"
    )
    args = parser.parse_args()
    if args.runtime and not (args.target == "windows" and is_zipfile(args.runtime)):
        parser.error("--runtime takes an existing zip file, and is for the Windows build")
    if sys.version_info[:2] != (3, 11):
        parser.error("run this with Python 3.11: it byte-compiles for that version")
    if args.target == "pins":
        inputs.pin_again()
        return
    DIST.mkdir(exist_ok=True)
    publish(windows.build(args.runtime) if args.target == "windows" else linux.build())


if __name__ == "__main__":
    main()
