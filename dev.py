"""python dev.py run | test | lowest: makes .venv, installs what is missing, then does it."""

import argparse
import hashlib
import os
import re
import shutil
import subprocess
import sys
import venv
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if sys.platform == "win32" else "bin")
PYTHON = BIN / "python"
IN_PARALLEL = ("--numprocesses=auto", "--maxprocesses=4")
# What Qt needs beyond its wheels, by Debian's names.
QT_LIBRARIES = (
    "libegl1 libgl1 libglib2.0-0 libfontconfig1 libdbus-1-3 libxkbcommon0 libxkbcommon-x11-0 "
    "libx11-xcb1 libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0 "
    "libxcb-render-util0 libxcb-shape0 libxcb-xkb1 libxcb-util1 fonts-dejavu-core"
)


def call(*command: str | Path) -> None:
    if status := subprocess.call([str(part) for part in command], cwd=ROOT):
        sys.exit(status)


def install_python_packages(requirements: str) -> None:
    if not (VENV / "pyvenv.cfg").exists():
        venv.create(VENV, with_pip=True)
    inputs = ("pyproject.toml", "requirements.txt", requirements)
    content = b"".join((ROOT / name).read_bytes() for name in inputs) + bytes(ROOT)
    stamp, digest = VENV / f"{requirements}.stamp", hashlib.sha256(content).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        print("Installing the Python packages into .venv", flush=True)
        call(PYTHON, "-m", "pip", "install", "--quiet", "-r", requirements, "-e", ".")
        stamp.write_text(digest)


def install_qt_libraries() -> None:
    if sys.platform != "linux" or not shutil.which("dpkg-query"):
        return
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package}\n"]
    listing = subprocess.run(query, capture_output=True, text=True, check=False).stdout
    present = {
        line.split()[1].removesuffix("t64")  # newer releases add this to some names
        for line in listing.splitlines()
        if line.startswith("installed ")
    }
    missing = [name for name in QT_LIBRARIES.split() if name not in present]
    if missing and os.geteuid() == 0:
        os.environ["DEBIAN_FRONTEND"] = "noninteractive"
        call("apt-get", "update", "-qq")
        call("apt-get", "install", "-qq", "--yes", "--no-install-recommends", *missing)
    elif missing:
        print("If Qt does not start, run: sudo apt-get install", *missing, flush=True)


def has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY")
    return sys.platform != "linux" or any(os.environ.get(name) for name in names)


def run() -> None:
    install_python_packages("requirements.txt")
    if has_display():
        install_qt_libraries()
        call(PYTHON, "-m", "hospital_heat.ui")
    else:
        print("There is no display, so the example's report is written instead.", flush=True)
        example = ROOT / "resources" / "examples" / "ward.toml"
        call(BIN / "hospital-heat", "report", example, "-o", ROOT / "ward-report.pdf")


def test() -> None:
    install_python_packages("requirements-dev.txt")
    install_qt_libraries()
    call(BIN / "ruff", "check", ".")
    call(BIN / "ruff", "format", "--check", ".")
    call(BIN / "mypy", "hospital_heat", "ui", "installer", "scripts", "dev.py")
    call(BIN / "lint-imports")
    call(PYTHON, "-m", "pytest", "--quiet", *IN_PARALLEL)


def lowest_versions() -> list[str]:
    """Each dependency in pyproject.toml, pinned to its lower bound."""
    import tomllib  # not in a Python so old that it must only be told so

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    return [each.split(",")[0].replace(">=", "==") for each in project["dependencies"]]


def lowest(tests: Sequence[str]) -> None:
    """Run the tests, or those named, on the lowest versions that pyproject.toml allows."""
    folder = ROOT / "build" / "lowest"
    if not (folder / "pyvenv.cfg").exists():
        venv.create(folder, with_pip=True)
    tools = re.findall(r"^\S+==\S+", (ROOT / "requirements-dev.txt").read_text("utf-8"), re.M)
    python = folder / BIN.name / "python"
    call(
        python,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-compile",
        *lowest_versions(),
        *tools,
        "-e",
        ".",
    )
    install_qt_libraries()
    call(python, "-m", "pytest", "--quiet", *(tests or IN_PARALLEL))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=("run", "test", "lowest"))
    args, for_pytest = parser.parse_known_args()
    if for_pytest and args.task != "lowest":
        parser.error("only lowest takes arguments, which are pytest's")
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Hospital Heat needs Python 3.11 or newer.")
    if args.task == "lowest":
        lowest(for_pytest)
    else:
        {"run": run, "test": test}[args.task]()
