"""The project's own wheel, built offline from a copy, so that nothing stale gets in."""

import shutil
import sys
from pathlib import Path

from machine import ROOT, run

_FOLDERS = ("hospital_heat", "ui", "resources", "docs")
_FILES = ("pyproject.toml", "README.md")


def build_wheel(folder: Path, setuptools: Path | None = None) -> Path:
    """With the setuptools unpacked in that folder, or else with the one that is installed."""
    source = folder / "source"
    for name in _FOLDERS:
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in _FILES:
        shutil.copy(ROOT / name, source)
    script = "from setuptools import build_meta; build_meta.build_wheel('..')"
    run(sys.executable, "-c", script, cwd=source, env={"PYTHONPATH": str(setuptools or "")})
    (wheel,) = folder.glob("*.whl")
    return wheel
