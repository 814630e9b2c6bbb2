"""The page "Operate": what to set tonight, what a failure leaves, and the lock."""

from collections.abc import Callable, Hashable, Sequence
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QTabWidget

from hospital_heat import units as u
from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import choices
from hospital_heat.project.fields import specs
from hospital_heat.project.kinds import Number
from hospital_heat.project.site import Climate
from hospital_heat.report import figures
from hospital_heat.report.colours import LEVEL_SIGNS
from hospital_heat.report.wording import operation as words
from hospital_heat.sizing.design import Design
from hospital_heat.studies.operation.curve import curve_of
from hospital_heat.studies.operation.tonight import Operation, operate

from ..forms import entry
from ..state.jobs import Job
from ..state.session import Session
from ..widgets.controls import LineEdit, boxed, button, column, label, named, restyle, row
from ..widgets.text_table import TextTable
from .as_built import AsBuilt
from .leak import LeakView
from .page import Page

if TYPE_CHECKING:
    from hospital_heat.studies.operation.curve import HeatingCurve
    from hospital_heat.studies.operation.failures import Failure


class _WeatherBox:
    """A value of the climate that is asked about, and is never written into the project."""

    def __init__(self, session: Session, key: str, title: str, changed: Callable[[], None]) -> None:
        kind = specs(Climate)[key].kind
        assert isinstance(kind, Number)
        self.key, self.kind, self.title = key, kind, title
        self.editor = named(LineEdit(), f"tonight-{key}", title)
        self.editor.setFixedWidth(72)
        self.editor.setAccessibleDescription(
            _("If empty, the design value is used. The project is not changed.")
        )
        self.session = session
        self.editor.textEdited.connect(self._keep)
        self.editor.textEdited.connect(changed)
        self._restore()
        session.opened.connect(self.editor.clear)
        self.parts = (
            label(title, wrap=False),
            self.editor,
            label(kind.unit.label, "muted", wrap=False),
        )

    def _keep(self, text: str) -> None:
        self.session.tonight[self.key] = entry.from_text(self.kind, text)

    def _restore(self) -> None:
        """In the language and units that the page now has."""
        if (kept := self.session.tonight.get(self.key)) is not None:
            self.editor.setText(entry.to_text(self.kind, kept))

    def read(self, default: float) -> float | str:
        """Its value, or else what is wrong with it."""
        self.editor.setPlaceholderText(entry.to_text(self.kind, default))
        typed = entry.from_text(self.kind, self.editor.text())
        found = default if typed is None else typed
        if wrong := entry.validation_error(self.kind, found):
            found = _("{subject}: {text}").format(subject=self.title, text=wrong)
        restyle(self.editor, "bad", isinstance(found, str))
        assert isinstance(found, float | int | str)
        return found


class OperatePage(Page):
    TITLE = N_("Operate")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] in ("built", "tonight") or path[2:3] in (("built",), ("out_of_service",))

    def build(self) -> None:
        self.boxes = (
            _WeatherBox(self.session, "outdoor_c", _("Outdoors tonight"), self.refresh),
            _WeatherBox(self.session, "wind_m_s", _("Wind"), self.refresh),
        )
        self.bad, self.trouble = label(role="error"), label(role="error")
        self.headline, self.facts, self.advice = label(role="figure"), label(), label(role="muted")
        self.rooms = TextTable("rooms", _("Rooms"))
        self.failures, self.basis = TextTable("failures", _("Failures")), label(role="muted")
        self._answer = (self.headline, self.facts, self.advice, self.trouble)
        self.readouts += [*self._answer, self.rooms, self.failures, self.basis]
        self.as_built = self.keep(AsBuilt(self.session))
        self.leak = self.keep(LeakView(self.session))
        self.tabs = QTabWidget(documentMode=True)
        for title, parts in (
            (_("Heating curve"), [self.view(_("Heating curve"), 220)]),
            (_("Leak"), [self.leak]),
            (_("Rooms"), [self.rooms]),
            (_("Failures"), [self.failures, self.basis]),
            (_("As built"), [self.as_built]),
        ):
            layout = column(*parts)
            layout.setContentsMargins(0, 8, 0, 0)
            self.tabs.addTab(boxed(layout), title)
        self.tabs.currentChanged.connect(self._arrange_answer)
        self.as_built.toggle.clicked.connect(lambda: self.reveal(("built",)))
        asked = row(*self.boxes[0].parts, *self.boxes[1].parts, None)
        asked.insertSpacing(len(self.boxes[0].parts), 18)
        self._setting = boxed(column(*self._answer))
        body = column(asked, self.bad, self._setting)
        body.addSpacing(4)
        body.addWidget(self.tabs, 1)
        body.setContentsMargins(0, 4, 8, 0)
        card = button(
            _("Export the operating card…"), lambda: self.exporting.report_part("card"), "card"
        )
        self.arrange(body, boxed(row(self.as_built.toggle, card)))

    def _arrange_answer(self) -> None:
        """A leak has its own answer, and its plan needs the room."""
        self._setting.setVisible(not self.tabs.currentWidget().isAncestorOf(self.leak))

    def reveal(self, path: KeyPath) -> None:
        if path == ("tonight",):
            if self._setting.isHidden():
                self.tabs.setCurrentIndex(0)
            self.boxes[0].editor.setFocus()
        else:
            self.tabs.setCurrentIndex(self.tabs.count() - 1)

    def selection(self) -> Hashable:
        return self._weather(), self.session.module_index

    def _weather(self) -> tuple[float | str, ...]:
        """The weather, or what is wrong with it."""
        climate = choices(Climate, self.session.value(("climate",)) or {})
        return tuple(box.read(climate[box.key]) for box in self.boxes)

    def refresh(self) -> None:
        self.bad.setText("\n".join(each for each in self._weather() if isinstance(each, str)))
        self.bad.setVisible(bool(self.bad.text()))
        self.tabs.setTabVisible(1, self.session.is_piped)
        if self.session.current is None or self.bad.text():
            self.leak.mark_stale()
        super().refresh()

    def stop(self) -> None:
        self.leak.mark_stale()
        super().stop()

    def show_design(self, design: Design) -> None:
        outdoor_c, wind = self._weather()
        if isinstance(outdoor_c, str) or isinstance(wind, str):
            return
        self.leak.mark_stale()
        studies, jobs, fahrenheit = (
            self.session.studies_of(design),
            self.session.jobs,
            u.CELSIUS.converts,
        )

        def tonight(job: Job) -> Operation:
            key = ("operate", outdoor_c, wind)
            return studies.once(key, lambda: operate(design, outdoor_c, wind), job.listen)

        def failures(job: Job) -> "tuple[Failure, ...]":
            key = ("failures", outdoor_c, wind)
            return studies.once(key, lambda: tonight(job).failures(job.listen), job.listen)

        # The answer comes first, and what takes longer follows it.
        def answered(operation: Operation) -> None:
            def draw(found: "HeatingCurve") -> None:
                self.views[0].show_figure(
                    lambda sheet: figures.operation.heating_curve(sheet, found, operation.point)
                )
                jobs.start("long", self, failures, lambda rows: self._show_failures(design, rows))

            self._show_answer(operation)
            self.leak.show_operation(operation)
            jobs.start("long", self, lambda job: curve_of(studies, fahrenheit, job.listen), draw)

        jobs.start("long", self, tonight, answered)

    def _show_answer(self, operation: Operation) -> None:
        design, point = operation.design, operation.point
        facts = (
            _("{subject}: {text}").format(subject=name, text=value).replace(" ", "\xa0")
            for name, value in words.point_facts(design, point)
        )
        remarks = (f"{LEVEL_SIGNS[each.level]} {each.message}" for each in operation.findings)
        texts = (
            words.headline(design, point),
            "   ·   ".join(facts),
            words.advice(design, point),
            "\n".join(remarks),
        )
        for widget, text in zip(self._answer, texts, strict=True):
            widget.setText(text)
            widget.setVisible(bool(text))
            widget.setEnabled(True)
        self.rooms.show_rows(words.room_table(point))

    def _show_failures(self, design: Design, failures: "Sequence[Failure]") -> None:
        self.failures.show_rows(words.failure_table(failures))
        self.basis.setText(words.failures_basis(design))
        self.mark_current()
