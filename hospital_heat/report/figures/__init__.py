"""Figures that the window and the PDF share.

A figure is laid out on a `Sheet` into plain marks, which the PDF and the window each paint.
matplotlib draws the charts and legends, in `plotting`, and is imported with the first of them.

A topic loads on first use, as in `figures.room.section`, so that the window can name a figure
without waiting for its studies.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import field_tests, loop, operation, over_time, panel, plans, proposals, room

__all__ = ["field_tests", "loop", "operation", "over_time", "panel", "plans", "proposals", "room"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(name)
        return import_module(f".{name}", __name__)
