"""The only folder that imports matplotlib. A user's matplotlib settings do not reach it."""

import logging
import os
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import chdir, contextmanager, nullcontext
from importlib import import_module
from pathlib import Path
from typing import Any

from ...colours import Palette

_LOCK = threading.RLock()


def _set_environment(values: dict[str, str | None]) -> None:
    for name, value in values.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value


def _import_isolated() -> None:
    """matplotlib reads the user's files as it is imported, and a broken one stops the import."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        ours = {
            "MPLCONFIGDIR": folder,
            "MATPLOTLIBRC": None,
            "MPLBACKEND": None,
            "MPL_IGNORE_SYSTEM_FONTS": "1",
        }
        theirs = {name: os.environ.get(name) for name in ours}
        _set_environment(ours)
        # On a slow machine it would announce that it is listing its fonts.
        logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
        try:
            # No setting turns off the file in the working folder.
            with chdir(folder) if Path("matplotlibrc").exists() else nullcontext():
                import_module("matplotlib")
            import_module("matplotlib.figure")
        finally:
            _set_environment(theirs)


if "matplotlib" not in sys.modules:
    _import_isolated()


@contextmanager
def styled(palette: Palette, points: float) -> Iterator[None]:
    """Around all work on a figure. rcParams are global, so one thread draws at a time."""
    import matplotlib

    style: dict[Any, Any] = {
        **{key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"},
        "font.size": points,
        "text.color": palette.text,
        "text.parse_math": False,
        "axes.facecolor": "none",
        "axes.titlesize": points,
        "axes.labelcolor": palette.text,
        "axes.labelpad": 2.5,
        "axes.edgecolor": palette.muted,
        "axes.linewidth": 0.6,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "grid.color": palette.faint,
        "grid.linewidth": 0.5,
        "legend.frameon": False,
        "legend.borderpad": 0.2,
        "legend.borderaxespad": 0,
        "legend.labelspacing": 0.45,
        "legend.handletextpad": 0.5,
        "legend.columnspacing": 1.3,
    }
    for axis in ("xtick", "ytick"):
        style |= {f"{axis}.color": palette.muted, f"{axis}.major.width": 0.6}
        style |= {f"{axis}.major.size": 3, f"{axis}.major.pad": 2.5}
    with _LOCK, matplotlib.rc_context(style):
        yield
