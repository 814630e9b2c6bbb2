"""Sizes the heating of a field hospital. The names in `__all__` are the public interface.

Each is imported when it is first used, so that a command loads only what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .problems import InputError
from .version import VERSION as __version__

if TYPE_CHECKING:
    from .project.model import Project
    from .project.storage import load, save
    from .proposals import propose
    from .report.pdf.writing import write_report
    from .size_project import size
    from .sizing.design import Design
    from .studies.chance import risk

__all__ = [
    "Design",
    "InputError",
    "Project",
    "__version__",
    "load",
    "propose",
    "risk",
    "save",
    "size",
    "write_report",
]

_HOMES = {
    "Design": "sizing.design",
    "Project": "project.model",
    "load": "project.storage",
    "propose": "proposals",
    "risk": "studies.chance",
    "save": "project.storage",
    "size": "size_project",
    "write_report": "report.pdf.writing",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)

    def __dir__():
        return sorted({*globals(), *__all__})
