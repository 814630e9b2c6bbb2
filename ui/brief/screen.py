"""The one screen that asks for a hospital's place, rooms, equipment and limits."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QLayout, QProgressBar, QWidget

from hospital_heat.language import _
from hospital_heat.layout.from_brief import asked_keys, marked_tables, project_tables, what_it_takes
from hospital_heat.problems import InputError, KeyPath
from hospital_heat.project.brief import Brief
from hospital_heat.project.design_climate import DesignClimate
from hospital_heat.project.editing import Data, lookup
from hospital_heat.project.model import parse, validated
from hospital_heat.proposals import Proposals, proposals_of
from hospital_heat.size_project import size_and_check
from hospital_heat.studies.cache import Studies

from ..forms.climate_finder import PlaceSearch
from ..state.jobs import Job, Jobs
from ..widgets.controls import (
    GAP,
    MARGIN,
    SECTION,
    boxed,
    button,
    column,
    label,
    named,
    panel,
    primary,
    quiet,
    restyle,
    row,
    scrolling,
)
from .answers import Answers
from .rows import KitRows, RoomRows

OUTDOOR, ALTITUDE = ("climate", "outdoor_c"), ("climate", "altitude_m")
_FIRST_ROWS = {
    "rooms": [{"use": "ward"}, {"use": "operating-room"}],
    "kit": [{"kind": "film"}, {"kind": "air"}],
}


class Planned(NamedTuple):
    as_entered: Data
    found: Proposals
    best: Data
    errors: list[str]
    """Of the best design, where even that fails."""


def _plan(brief: Brief, job: Job) -> Planned:
    """The recommended design, or else the nearest: one over a limit comes before one that fails."""
    marked = marked_tables(project_tables(brief), asked_keys(brief))
    found = proposals_of(Studies(size_and_check(parse(marked))), job.listen)
    ranked = (*filter(None, [found.recommended]), *found.options, *found.nearest, found.present)
    best = next((option for option in ranked if option.design.holds), ranked[0])
    errors = [each.message for each in best.design.findings if each.level == "error"]
    return Planned(marked, found, best.data, errors)


def _step(number: int, title: str, note: str, *parts: QWidget | QLayout) -> QLayout:
    head = column(label(f"{number}  {title}", "count"), label(note, "muted"))
    head.setSpacing(2)
    step = column(head, *parts)
    step.setSpacing(GAP)
    step.addSpacing(MARGIN)
    return step


class BriefScreen(QWidget):
    planned = Signal(object)
    left = Signal()

    def __init__(
        self, jobs: Jobs, may_replace: Callable[[], bool], data: Data | None = None
    ) -> None:
        """`may_replace` asks about the open project, before the wait for a search."""
        super().__init__()
        self._may_replace = may_replace
        self.jobs, self.answers = jobs, Answers(data or dict(_FIRST_ROWS), self)
        self.place = PlaceSearch(jobs)
        self.place.chosen.connect(self._take_place)
        self._found: DesignClimate | None = None
        self._job: Job | None = None
        self._failing: Planned | None = None
        self.outcome, self.progress = named(label(), "brief-outcome"), QProgressBar()
        self.progress.setTextVisible(False)
        self.progress.setFixedWidth(160)
        self._poll = QTimer(self, interval=100)
        self._poll.timeout.connect(self._show_progress)
        halves = row()
        halves.setSpacing(2 * MARGIN)
        halves.addLayout(column(self._place(), self._rooms(), None), 7)
        halves.addLayout(column(self._kit(), self._limits(), None), 5)
        self.questions = boxed(halves)
        self.go = primary(button(_("Find the best design"), self._search, "plan"))
        self.cancel = button(_("Cancel"), self.stop, "brief-cancel")
        self.anyway = button(_("Open the nearest design"), self._open_failing, "open-nearest")
        foot = row(self.outcome, self.progress, self.cancel, self.anyway, self.go)
        foot.setStretch(0, 1)
        foot.setSpacing(GAP)
        home = quiet(button(_("Start screen"), self.left.emit, "home"), "house", icon_only=True)
        body = column(
            row(home, label(_("Plan a hospital"), "title", wrap=False), None),
            scrolling(inside := column(self.questions)),
        )
        inside.setContentsMargins(GAP, SECTION, SECTION, 0)
        body.setContentsMargins(MARGIN, 12, SECTION, 0)
        self.setLayout(layout := column(body, panel("inputs", foot)))
        layout.setStretch(0, 1)
        foot.setContentsMargins(MARGIN + GAP, 12, MARGIN + GAP, 12)
        self.answers.changed.connect(self._answered)
        self.stop()

    def _place(self) -> QLayout:
        note = _("Search for the place, or enter the lowest outdoor temperature.")
        typed = self.answers.inline(OUTDOOR, ALTITUDE, ("name",))
        return _step(1, _("Place"), note, self.place, typed)

    def _rooms(self) -> QLayout:
        note = _("Choose the nearest shelter and correct its size. A liner is added if needed.")
        rooms = RoomRows(self.answers)
        return _step(2, _("Rooms"), note, rooms, self.answers.inline(("envelope",), ("floor",)))

    def _kit(self) -> QLayout:
        note = _("Optional. The design uses what you own first.")
        return _step(3, _("Equipment in stock"), note, KitRows(self.answers))

    def _limits(self) -> QLayout:
        lines = [
            self.answers.inline(*(("resources", key) for key in keys))
            for keys in (
                ("payload_kg", "volume_m3", "fuel_l_day"),
                ("electric_kw", "crew", "rig_h"),
            )
        ]
        self.answers.hint(crew := ("resources", "crew"), self.answers.value(crew))
        stay = self.answers.inline(("stay_days",))
        stay.setColumnStretch(1, 1)
        note = _("Optional. What you can transport, supply and install.")
        return _step(4, _("Resources"), note, *lines, stay)

    def _answered(self, path: KeyPath) -> None:
        altitude = lookup(self.answers.data, ALTITUDE)
        if path == ALTITUDE and self._found and isinstance(altitude, int | float):
            self._enter(self._found.adjusted(altitude_m=altitude))
        elif path == OUTDOOR:
            self.answers.set(("climate", "basis"), None)
        self._check()

    def _take_place(self, found: DesignClimate) -> None:
        self._found = found
        self._enter(found)
        self.answers.show_value(ALTITUDE)
        self._check()

    def _enter(self, found: DesignClimate) -> None:
        values = {key: value for key, value in found.table_values().items() if value is not None}
        self.answers.set(("climate",), values)
        self.answers.show_value(OUTDOOR)

    def _check(self, insist: bool = False) -> Brief | None:
        """What is still missing is only asked for, until the user insists."""
        self.anyway.hide()
        try:
            tables = project_tables(brief := validated(Brief, self.answers.data))
            if insist:
                parse(tables)  # a panel's size and welds may not go together
        except InputError as error:
            path, message = error.problems[0].path, error.problems[0].message
            box = self.answers.editors.get(path)
            wrong = insist or self.answers.given(path)
            subject = f"{box.accessibleName()}: " if box and self.answers.given(path) else ""
            self._say(f"{subject}{message}", "error" if wrong else "muted")
            self.answers.mark(path if wrong else None)
            if insist and box:
                box.setFocus()
            return None
        self._say(what_it_takes(tables), "")
        self.answers.mark(None)
        return brief

    def _say(self, text: str, role: str) -> None:
        self.outcome.setText(text)
        restyle(self.outcome, "role", role)

    def _search(self) -> None:
        if (brief := self._check(insist=True)) and self._may_replace():
            self._job = self.jobs.start(
                "long", self, lambda job: _plan(brief, job), self._arrived, self._refused, self.stop
            )
            self._say(_("Searching for designs…"), "muted")
            self._show_searching(True)

    def _show_searching(self, searching: bool) -> None:
        self.questions.setEnabled(not searching)
        self.go.setVisible(not searching)
        self.cancel.setVisible(searching)
        self.progress.setVisible(searching)
        self.progress.reset()
        (self._poll.start if searching else self._poll.stop)()

    def _show_progress(self) -> None:
        self.progress.setValue(int(100 * self._job.share) if self._job else 0)

    def _refused(self, error: InputError) -> None:
        self.stop()
        self._say(str(error), "error")

    def _arrived(self, planned: Planned) -> None:
        self.stop()
        if not planned.errors:
            self.planned.emit(planned)
            return
        self._failing = planned
        words = _(
            "No design works for these answers. {reason} Change an answer, or open the nearest "
            "design to work on it."
        )
        self._say(words.format(reason=planned.errors[0]), "assumed")
        self.anyway.show()

    def _open_failing(self) -> None:
        if self._failing:
            self.planned.emit(self._failing)

    def stop(self) -> None:
        for key in (self, self.place):
            self.jobs.cancel(key)
        self._show_searching(False)
        self._check()

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.place.query.setFocus()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # a minimised window goes on searching
            self.stop()
