"""What every chapter of the report is written from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

from ...language import Joined, Message
from ...sizing.design import Design
from ...sizing.finding import names
from ...sizing.results import ModuleDesign
from ...studies.over_time import RunsOverTime
from ...studies.reserve import Reserve


@dataclass(frozen=True)
class Report:
    design: Design
    """With the findings of the timeline among its own."""
    runs_over_time: RunsOverTime
    reserve: Reserve
    width: float
    height: float
    """Of the text on a page, in points."""
    day: date
    tick: Callable[[], None]
    """Call it during long work; it raises if the report is no longer wanted."""


def title_of(alike: Sequence[ModuleDesign], most: int = 4) -> Joined | Message:
    return names(tuple(module.title for module in sorted(alike, key=lambda m: m.index)), most)
