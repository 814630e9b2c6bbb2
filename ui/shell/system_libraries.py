"""Which system libraries Qt lacks on Linux, and the packages that hold them. It imports no Qt."""

import ctypes
import os
import re
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from hospital_heat.language import _

_LIBRARY = r"lib[\w.+-]*\.so(?:\.\d+)+"
_PLUGINS = {"xcb": "libqxcb.so", "wayland": "libqwayland.so"}
_IRREGULAR = {
    "libglib-2.0": "libglib2.0-0",
    "libgthread-2.0": "libglib2.0-0",
    "libbrotlicommon": "libbrotli1",
    "libbrotlidec": "libbrotli1",
    "libGLdispatch": "libglvnd0",
    "libz": "zlib1g",
}


def debian_package(library: str) -> str:
    """By the rule of the Debian Policy Manual, section 8.1.

    >>> [debian_package(name) for name in ("libEGL.so.1", "libxkbcommon-x11.so.0")]
    ['libegl1', 'libxkbcommon-x11-0']
    """
    stem, _so, version = library.partition(".so.")
    regular = stem.lower().replace("_", "-") + "-" * stem[-1].isdigit() + version
    return _IRREGULAR.get(stem, regular)


def _qt_folder() -> Path:
    spec = find_spec("PySide6")
    return Path(spec.origin if spec and spec.origin else "").parent / "Qt"


def _screen_plugins() -> list[Path]:
    """Those that Qt would try. None if it may use one that needs no screen."""
    usual = "xcb;wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    names = [n.partition(":")[0] for n in (os.environ.get("QT_QPA_PLATFORM") or usual).split(";")]
    if sys.platform != "linux" or not _PLUGINS.keys() >= set(names):
        return []
    return [_qt_folder() / "plugins" / "platforms" / _PLUGINS[name] for name in names]


def not_found_by(files: Iterable[Path]) -> list[str]:
    """The loader names only the first that is missing, so `ldd` is asked for all."""
    listed = ""
    with suppress(OSError, subprocess.TimeoutExpired):
        command = ["ldd", *map(str, files)]
        listed = subprocess.run(command, capture_output=True, text=True, timeout=20).stdout
    return re.findall(rf"({_LIBRARY}) => not found", listed)


def _advice(error: Exception) -> str:
    named = re.findall(rf"({_LIBRARY}): ", str(error))[-1:]
    if not named or "libQt6" in named[0]:
        return ""
    files = [*_screen_plugins()[:1], _qt_folder() / "lib" / "libQt6Gui.so.6"]
    libraries = list(dict.fromkeys([*named, *not_found_by(files)]))
    words = _(
        "The window needs system libraries that cannot be loaded: {libraries}.\n"
        "On Debian or Ubuntu: {apt}\nOn Fedora: {dnf}\nThe command line works without them."
    )
    return words.format(
        libraries=", ".join(libraries),
        apt="sudo apt install " + " ".join(dict.fromkeys(map(debian_package, libraries))),
        dnf="sudo dnf install " + " ".join(f"'{name}()(64bit)'" for name in libraries),
    )


def what_qt_lacks() -> str:
    """Empty if the window can open. It loads only what Qt is about to, and so costs no time."""
    try:
        import PySide6.QtWidgets  # noqa: F401
    except ImportError as error:
        if advice := _advice(error):
            return advice
        raise
    errors = []
    for plugin in _screen_plugins():
        try:
            ctypes.CDLL(str(plugin))
        except OSError as error:
            errors.append(error)
        else:
            if os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
                return ""
            return _("There is no screen to open the window on. The command line works without.")
    return _advice(errors[0]) if errors else ""
