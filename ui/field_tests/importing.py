"""From a user's file to a test's readings: questions, a preview, and the choice of columns."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QPlainTextEdit, QWidget

from hospital_heat import units as u
from hospital_heat.calibration.readings import (
    guessed_columns,
    stored_log,
    stored_outline,
    stored_points,
)
from hospital_heat.language import Joined, Message, _
from hospital_heat.physics.straight_line import Floats
from hospital_heat.problems import InputError
from hospital_heat.project.editing import Data
from hospital_heat.project.field_tests import MAX_STORED, MOMENT
from hospital_heat.project.fields import not_allowed, quoted
from hospital_heat.project.kinds import NotAllowed
from hospital_heat.readers.ambiguity import Ambiguity
from hospital_heat.readers.logs.logger import Log, LogOptions, read_log
from hospital_heat.readers.outlines.outline import OutlineOptions, read_outline
from hospital_heat.readers.points import PointOptions, read_points
from hospital_heat.report import figures
from hospital_heat.report.wording.field_tests import COLUMNS

from ..figures.view import FigureView
from ..forms import entry
from ..state.jobs import Jobs
from ..widgets import dialogs
from ..widgets.controls import ComboBox, LineEdit, column, label, named

_TABLES = "*.csv *.tsv *.txt *.dat *.log *.xlsx"
_LONGEST_NAME = 200
_TYPED_TWINS = {
    "outside_c": ("ambient_c",),
    "power_w": ("heater_w", "heat_off_min"),
    "elapsed_s": ("start_min", "end_min"),
    "outline_x_mm": ("area_mm2", "perimeter_mm"),
}
"""Typed values that new readings put out of date."""


class _Converted(NamedTuple):
    """Readings that need no choice of columns."""

    kept: Data
    notes: tuple[Message, ...] = ()


def _read(kind: str, path: Path, answers: dict[str, Any]) -> Log | _Converted:
    if kind == "cast":
        return _Converted(stored_outline(read_outline(path, OutlineOptions(**answers)).points_mm))
    if kind == "correlation":
        points = read_points(path, PointOptions(**answers))
        return _Converted(stored_points(points.rayleigh, points.nusselt), points.notes)
    return read_log(path, LogOptions(**answers))


def import_readings(parent: QWidget, jobs: Jobs, kind: str, done: Callable[[Data], None]) -> None:
    """`done` gets the keys to change, with None for those to remove. The job's key is `parent`."""
    patterns = f"{_TABLES} *.dxf" if kind == "cast" else _TABLES
    path = dialogs.file_to_open(parent, _("Import readings"), f"{_('Readings')} ({patterns})")
    if path is None:
        return
    answers: dict[str, Any] = {}

    def start() -> None:
        parent.setEnabled(False)
        jobs.start(
            "files", parent, lambda _job: _read(kind, path, answers), arrived, refused, release
        )

    def release() -> None:
        parent.setEnabled(True)
        parent.setFocus()

    def refused(error: InputError) -> None:
        release()
        if not isinstance(error, Ambiguity):
            dialogs.tell(parent, error)
        elif (answer := Question(parent, error).answer()) is not None:
            answers[error.option] = answer
            start()

    def arrived(read: Log | _Converted) -> None:
        release()
        if isinstance(read, Log):
            kept = LogPreview(parent, jobs, kind, read).answer()
        else:
            kept = read.kept
            if read.notes:
                dialogs.tell(parent, Joined(read.notes, "\n"))
        if kept:
            outdated = [twin for key in _TYPED_TWINS if kept.get(key) for twin in _TYPED_TWINS[key]]
            source = {"file": path.name[:_LONGEST_NAME], "simulated": None}
            done(dict.fromkeys(outdated) | kept | source)

    start()


def _buttons(dialog: QDialog) -> QDialogButtonBox:
    standard = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(standard.Ok | standard.Cancel, dialog)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def _arrange(dialog: QDialog, *parts: QWidget | QFormLayout) -> QDialogButtonBox:
    layout = column(*parts, buttons := _buttons(dialog))
    layout.setContentsMargins(12, 12, 12, 12)
    dialog.setLayout(layout)
    dialog.setWindowTitle(_("Import readings"))
    return buttons


class Question(QDialog):
    def __init__(self, parent: QWidget, ambiguity: Ambiguity) -> None:
        super().__init__(parent)
        self._values, self.choices = list(ambiguity.candidates), ComboBox("answer")
        self.choices.setAccessibleName(str(ambiguity.question))
        self.choices.show_items([str(text) for text in ambiguity.candidates.values()], -1)
        self.choices.setPlaceholderText(_("Choose"))
        buttons = _arrange(self, label(str(ambiguity.question)), self.choices)
        self.setMinimumWidth(420)
        # No answer is preselected, so that Enter cannot accept a guess.
        confirm = buttons.button(QDialogButtonBox.StandardButton.Ok)
        confirm.setEnabled(False)
        self.choices.currentIndexChanged.connect(lambda: confirm.setEnabled(True))

    def answer(self) -> str | None:
        accepted, index = self.exec(), self.choices.currentIndex()
        self.deleteLater()
        return self._values[index] if accepted else None


class LogPreview(QDialog):
    """What was understood of a log, and which of its columns is which."""

    def __init__(self, parent: QWidget, jobs: Jobs, kind: str, log: Log) -> None:
        super().__init__(parent)
        self.log, self.error = log, label(role="error")
        self._kept: Data | None = None
        understood = named(QPlainTextEdit(), "understood", _("What was understood"))
        understood.setPlainText("\n".join(map(str, log.describe())))
        understood.setReadOnly(True)
        understood.setTabChangesFocus(True)
        understood.setMaximumHeight(8 * understood.fontMetrics().lineSpacing())
        self.chart = FigureView(jobs, _("Chart"))
        self.chart.show_figure(lambda sheet: figures.field_tests.whole_log(sheet, log))
        form, guesses = QFormLayout(), guessed_columns(log, list(COLUMNS[kind]))
        self.pickers = {key: named(ComboBox(), key, _(name)) for key, name in COLUMNS[kind].items()}
        for key, picker in self.pickers.items():
            names = [each.name for each in (log.powers if key == "power_w" else log.channels)]
            picker.show_items([_("not logged"), *names], 1 + guesses.get(key, -1))
            form.addRow(label(picker.accessibleName(), wrap=False), picker)
        self.limits = [
            named(LineEdit(), name, f"{title}, {u.MINUTE.label}")
            for name, title in (("keep-from", _("Keep from")), ("keep-to", _("Keep to")))
        ]
        for limit, default_s in zip(self.limits, (0, log.elapsed_s[-1]), strict=True):
            limit.setPlaceholderText(u.MINUTE.bare(float(default_s) / 60))
            form.addRow(label(limit.accessibleName(), wrap=False), limit)
        thinning = _("A long log is thinned to {count} points, so keep only the test itself.")
        note = label(thinning.format(count=MAX_STORED), "muted")
        heading = label(_("What was understood"), "heading")
        choose = label(_("Which column is which?"), "heading")
        _arrange(self, heading, understood, self.chart, choose, form, note, self.error)
        self.resize(680, 640)

    def answer(self) -> Data | None:
        self.exec()
        self.chart.show_figure(None)
        self.deleteLater()
        return self._kept

    def _places(self) -> dict[str, int]:
        places = {key: picker.currentIndex() - 1 for key, picker in self.pickers.items()}
        return {key: place for key, place in places.items() if place >= 0}

    def _columns(self) -> dict[str, Floats] | None:
        """None where a question about a column's unit is left unanswered."""
        columns = {}
        for key, place in self._places().items():
            if key == "power_w":
                power = self.log.powers[place]
                if (unit := power.unit or Question(self, power.unit_question).answer()) is None:
                    return None
                columns[key] = power.watts if power.unit else power.in_unit(unit).watts
                continue
            channel = self.log.channels[place]
            if not channel.unit:
                if (unit := Question(self, channel.unit_question).answer()) is None:
                    return None
                channel = channel.in_unit(unit)
                if not channel.samples:
                    self.error.setText(_("No column of temperatures was found."))
                    return None
            columns[key] = channel.celsius
        return columns

    def _limit_s(self, limit: LineEdit, default: float) -> float:
        typed = entry.from_text(MOMENT, limit.text())
        try:
            return default if typed is None else 60 * MOMENT.check(typed)
        except NotAllowed:
            raise InputError(not_allowed(quoted(typed), MOMENT.allowed())) from None

    def accept(self) -> None:
        places = self._places()
        channels = [place for key, place in places.items() if key != "power_w"]
        if "inside_c" not in places:
            name = self.pickers["inside_c"].accessibleName()
            self.error.setText(_('Choose a column for "{name}".').format(name=name))
        elif len(set(channels)) < len(channels):
            self.error.setText(_("Choose each column only once."))
        elif (columns := self._columns()) is not None:
            try:
                limits = map(self._limit_s, self.limits, (0.0, math.inf))
                self._kept = stored_log(self.log.elapsed_s, columns, *limits)
            except InputError as error:
                self.error.setText(str(error))
            else:
                super().accept()
