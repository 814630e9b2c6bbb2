"""What every chapter of the report is written from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ...language import Joined, Message, _
from ...sizing.design import Design
from ...sizing.finding import names
from ...sizing.results import ModuleDesign
from ...studies.cache import Studies
from ...studies.chance import Risk, risk_of
from ...studies.over_time import RunsOverTime
from ...studies.reserve import Reserve


@dataclass(frozen=True)
class Report:
    """A study is run only if a chapter asks for it."""

    studies: Studies
    width: float
    height: float
    """Of the text on a page, in points."""
    day: date
    tick: Callable[[], None]
    """Call it during long work; it raises if the report is no longer wanted."""
    has_cover: bool = True
    """Whether the first page opens with the project's name and the verdict."""
    has_contents: bool = True

    def listen(self, _share: float) -> bool:
        self.tick()
        return True

    @cached_property
    def design(self) -> Design:
        """With the findings of its studies among its own."""
        return self.studies.reported(self.listen)

    @property
    def name(self) -> str:
        return self.design.project.name.strip() or _("Heating design")

    @property
    def runs_over_time(self) -> RunsOverTime:
        return self.studies.over_time(self.listen)

    @property
    def reserve(self) -> Reserve:
        return self.studies.reserve(self.listen)

    @property
    def risk(self) -> Risk:
        return risk_of(self.studies, self.listen)


def title_of(alike: Sequence[ModuleDesign], most: int | None = 4) -> Joined | Message:
    return names(tuple(module.title for module in sorted(alike, key=lambda m: m.index)), most)
