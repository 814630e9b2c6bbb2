"""The open document and what has been computed from it. Pages talk to this, not to one another."""

from collections.abc import Callable, Collection, Hashable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from hospital_heat.language import Message
from hospital_heat.problems import InputError, KeyPath, Problem
from hospital_heat.project.editing import Change, Data, edit, lookup
from hospital_heat.project.model import parse
from hospital_heat.size_project import size_and_check
from hospital_heat.sizing.design import Design
from hospital_heat.studies.cache import Studies

from .document import Document
from .jobs import Job, Jobs

if TYPE_CHECKING:
    from hospital_heat.proposals import Proposals
    from hospital_heat.readers.weather.hourly import Weather
    from hospital_heat.studies.chance import Risk

TYPING_PAUSE_MS = 150
CHANCE_PAUSE_MS = 250
OVER_TIME_PAUSE_MS = 300


class Pinned(NamedTuple):
    """A design to compare the present one with."""

    document: Document
    data: Data
    studies: Studies
    file_name: str = ""


class Session(QObject):
    edited = Signal()
    """The tables changed, so the design is stale."""
    computed = Signal()
    """A design or a list of problems has arrived for the present tables."""
    assessed = Signal()
    """The runs over time have added their findings to `reported`."""
    risked = Signal()
    """The probability of reaching the set point has arrived in `risk`."""
    selected = Signal()
    opened = Signal()
    pointed = Signal(tuple)
    """The user wants to go to the field at this path."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.jobs = Jobs(self)
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._compute)
        self._later = QTimer(self, singleShot=True, interval=OVER_TIME_PAUSE_MS)
        self._later.timeout.connect(self._assess_when_idle)
        self._soon = QTimer(self, singleShot=True, interval=CHANCE_PAUSE_MS)
        self._soon.timeout.connect(self._sample)
        self.pinned: Pinned | None = None
        """It outlasts the document, so that another can be compared with it."""
        self.open(document)

    def open(self, document: Document) -> None:
        self.document = document
        self.also_selected: Collection[int] = ()
        """The modules that an edit of the current one applies to as well."""
        self.design: Design | None = None
        """The last that could be computed. See `current`."""
        self.problems: tuple[Problem, ...] = ()
        self.weather: Weather | None = None
        """Hourly weather for the season, if the user chose a file."""
        self._computed_from: Data | None = None
        self._studies: Studies | None = None
        self._reported: Design | None = None
        self.risk: Risk | None = None
        """Of the current design, once it is known."""
        self.before: Design | None = None
        """The design before the last edit. The keystrokes in one field are one edit."""
        self.took_a_proposal = False
        self.planned: Proposals | None = None
        """What "Plan a hospital" found, so that the Design page need not search again."""
        self.tonight: dict[str, object] = {}
        """The weather typed on the Operate page, in SI units. It outlasts that page."""
        self.leaking: tuple[int, int] | None = None
        """The module's index and the number of the heater that is marked there."""
        self._module_index = 0
        self.opened.emit()
        self._changed()

    @property
    def data(self) -> Data:
        return self.document.data

    @property
    def busy(self) -> bool:
        return self._computed_from is not self.data

    @property
    def current(self) -> Design | None:
        """The design, if it belongs to the tables as they are now."""
        return None if self.busy or self.problems else self.design

    @property
    def reported(self) -> Design | None:
        """The current design, with its whole verdict once that is known; till then `pending`."""
        return self.current and (self._reported or self.current)

    @property
    def is_piped(self) -> bool:
        """Whether any heater is for a loop, as far as the last design tells."""
        groups = (
            (g for module in self.design.modules for g in module.heaters) if self.design else ()
        )
        return self.design is None or any(group.heater.on_loop for group in groups)

    def of_the_loop(self, *keys: str) -> Callable[[], tuple[str, ...]]:
        """For a form: fields that it hides while there is no loop."""
        return lambda: () if self.is_piped else keys

    def studies_of(self, design: Design) -> Studies:
        """The same for all who ask about this design, so that each study is run once."""
        if self._studies is None or self._studies.design is not design:
            self._studies = Studies(design, self.weather)
        return self._studies

    @property
    def module_index(self) -> int:
        return min(self._module_index, len(self.data["modules"]) - 1)

    @property
    def module_path(self) -> KeyPath:
        return "modules", self.module_index

    def module_names(self) -> list[str]:
        return [
            str(module.get("name", "")).strip() or str(Message("Module {number}", number=number))
            for number, module in enumerate(self.data["modules"], 1)
        ]

    def select_module(self, index: int) -> None:
        if index >= 0 and index != self._module_index:
            self._module_index = index
            self.selected.emit()

    def for_each_selected(self, changes: Callable[[], Iterable[Change]]) -> list[Change]:
        """`changes` is asked once for each selected module, with that one as the current."""
        current, made = self.module_index, list[Change]()
        others = (at for at in self.also_selected if at < len(self.data["modules"]))
        try:
            for index in sorted({current, *others}):
                self._module_index = index
                made += changes()
        finally:
            self._module_index = current
        return made

    def value(self, path: KeyPath) -> Any:
        return lookup(self.data, path)

    def edit(
        self, changes: Iterable[Change], streak: Hashable = None, typing: bool = False
    ) -> None:
        goes_on = self.document.continues(streak)
        if self.document.change(edit(self.data, changes), streak):
            self._changed(TYPING_PAUSE_MS if typing else 0, goes_on)

    def undo(self) -> None:
        if self.document.undo():
            self._changed()

    def redo(self) -> None:
        if self.document.redo():
            self._changed()

    def use_weather(self, weather: "Weather | None") -> None:
        self.weather = weather
        self._studies = self._studies and self._studies.in_weather(weather)
        self.jobs.cancel("over time")
        self._later.start()

    def postpone_studies(self) -> None:
        """They would make a drag stutter."""
        self.jobs.yield_to_paint()
        if self._reported is None:
            self.jobs.cancel("over time")
            self._later.start()

    def close(self) -> None:
        self._pause.stop()
        self._later.stop()
        self._soon.stop()
        self.jobs.close()

    def _changed(self, pause_ms: int = 0, same_edit: bool = False) -> None:
        if not same_edit:
            self.before = self.design
        self.jobs.cancel("design")
        self.jobs.cancel("over time")
        self.jobs.cancel("chance")
        self._later.stop()
        self._soon.stop()
        self._computed_from = self._reported = self.risk = None
        self._pause.start(pause_ms)
        self.edited.emit()

    def _compute(self) -> None:
        data = self.data

        def arrived(problems: tuple[Problem, ...]) -> None:
            self._computed_from, self.problems = data, problems
            self.computed.emit()

        def done(design: Design) -> None:
            self.design = design
            self._soon.start()
            self._later.start()
            arrived(())

        def refused(error: InputError) -> None:
            arrived(error.problems)

        def broke() -> None:
            arrived((Problem(Message("The calculation failed. Undo the last change.")),))

        self.jobs.start(
            "design", "design", lambda _job: size_and_check(parse(data)), done, refused, broke
        )

    def _sample(self) -> None:
        if (design := self.current) is None:
            return
        studies = self.studies_of(design)

        def work(job: Job) -> "Risk":
            from hospital_heat.studies.chance import risk_of

            return risk_of(studies, job.listen)

        def done(risk: "Risk") -> None:
            self.risk = risk
            self.risked.emit()

        self.jobs.start("later", "chance", work, done)

    def _assess_when_idle(self) -> None:
        """The runs over time are slow, so they follow the design once the user has paused."""
        # More workers would starve the GUI thread, but a search is too long to wait for.
        if self.jobs.busy_lanes <= {"long", "search"}:
            self.assess()
        elif self.current:
            self._later.start()

    def assess(self) -> None:
        if (design := self.current) is None:
            return
        studies = self.studies_of(design)

        def done(reported: Design) -> None:
            self._reported = reported
            self.assessed.emit()

        self.jobs.start("later", "over time", lambda job: studies.reported(job.listen), done)
