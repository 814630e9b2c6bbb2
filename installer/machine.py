"""The machine that builds: its folders, its commands and its Debian packages."""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
import time
from collections.abc import Mapping
from pathlib import Path
from runpy import run_path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
WORK = ROOT / "build" / "installer"
DIST = ROOT / "dist"
VERSION: str = run_path(str(ROOT / "hospital_heat" / "version.py"))["VERSION"]
SETUP = DIST / f"hospital-heat-{VERSION}-windows-setup.exe"
DEB = DIST / f"hospital-heat_{VERSION}_amd64.deb"
PORTABLE = DIST / f"hospital-heat-{VERSION}-linux-portable.tar.xz"

_STARTED = time.monotonic()


def say(words: str) -> None:
    print(f"[{time.monotonic() - _STARTED:4.0f} s] {words}", flush=True)


def run(
    *command: str | Path,
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
    status: int = 0,
) -> str:
    """What the command printed. Any exit status but the expected one ends the script."""
    words = [str(part) for part in command]
    ended = subprocess.run(
        words,
        cwd=cwd,
        env={**os.environ, **(env or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=3600,
    )
    if ended.returncode != status:
        sys.exit(
            f"{ended.stdout}\n{shlex.join(words)}\nended with {ended.returncode}, not {status}"
        )
    return ended.stdout


def need(packages: str) -> None:
    """Install the missing Debian packages, or name them if this is not root."""
    if not shutil.which("dpkg-query"):
        sys.exit(f"This needs Debian 12 with these packages: {packages}")
    listing = run("dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package}\n")
    present = set(listing.splitlines())
    missing = [name for name in packages.split() if f"installed {name}" not in present]
    if not missing:
        return
    install = ["apt-get", "install", "--yes", "--no-install-recommends", *missing]
    if os.geteuid() != 0:
        sys.exit(f"First run: sudo {shlex.join(install)}")
    say(f"Installing {', '.join(missing)}")
    run("apt-get", "update")
    run(*install, env={"DEBIAN_FRONTEND": "noninteractive"})


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def emptied(folder: Path) -> Path:
    remove(folder)
    folder.mkdir(parents=True)
    return folder


def sha256(file: Path) -> str:
    with file.open("rb") as content:
        return hashlib.file_digest(content, "sha256").hexdigest()


def files_in(folder: Path) -> list[Path]:
    """Every file below the folder, relative to it."""
    return sorted(path.relative_to(folder) for path in folder.rglob("*") if not path.is_dir())
