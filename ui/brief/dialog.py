"""The one screen that asks for a new hospital's place, shelters, rooms and stock."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QGridLayout, QVBoxLayout, QWidget

from hospital_heat.language import _
from hospital_heat.layout.from_brief import marked_tables, project_tables, what_it_takes
from hospital_heat.problems import InputError, KeyPath
from hospital_heat.project.brief import Brief, counts_beds
from hospital_heat.project.catalogue import ROOM_USES
from hospital_heat.project.design_climate import DesignClimate
from hospital_heat.project.editing import Data, lookup, put
from hospital_heat.project.fields import specs
from hospital_heat.project.heater import Heater
from hospital_heat.project.model import parse, validated

from ..forms import entry
from ..forms.climate_finder import PlaceSearch
from ..state.jobs import Jobs
from ..widgets.controls import button, column, label, named, restyle, row, scrolling
from .answers import Answers

OUTDOOR, ALTITUDE = ("climate", "outdoor_c"), ("climate", "altitude_m")
USES = sorted(ROOM_USES, key=lambda use: (not counts_beds(use), not ROOM_USES[use].surgery))


def _grid() -> QGridLayout:
    grid = QGridLayout()
    grid.setVerticalSpacing(4)
    return grid


class BriefDialog(QDialog):
    laid_out = Signal(object)
    """With the new project's tables."""

    def __init__(self, parent: QWidget, jobs: Jobs) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("New hospital"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.answers = Answers({"rooms": [{"use": use} for use in USES]}, self)
        self.place = PlaceSearch(jobs)
        self._found: DesignClimate | None = None
        self.place.chosen.connect(self._take_place)
        self.finished.connect(self.place.reset)
        self.outcome = named(label(), "brief-outcome")
        go = button(_("Lay it out and propose designs"), self._lay_out, "lay-out")
        cancel = button(_("Cancel"), self.reject, "brief-cancel")
        cancel.setAutoDefault(False)
        go.setDefault(True)
        halves = row()
        halves.addLayout(column(self._place(), self._shelters(), None), 1)
        halves.addSpacing(24)
        halves.addLayout(column(self._rooms(), self._stock(), None), 1)
        foot = row(self.outcome, cancel, go)
        foot.setStretch(0, 1)
        layout = column(scrolling(halves), foot)
        layout.setContentsMargins(14, 6, 10, 12)
        self.setLayout(layout)
        self.resize(min(1080, parent.width() - 40), min(520, parent.height() - 40))
        self.answers.changed.connect(self._answered)
        self._check()
        self.place.query.setFocus()

    def _lines(self, *paths: KeyPath) -> QGridLayout:
        grid = _grid()
        for line, path in enumerate(paths):
            grid.addWidget(self.answers.title(path), line, 0)
            grid.addWidget(self.answers.editor(path), line, 1)
        return grid

    def _place(self) -> QVBoxLayout:
        makers = (self.answers.title, self.answers.editor, self.answers.unit)
        typed = row(*(make(path) for path in (OUTDOOR, ALTITUDE) for make in makers))
        typed.insertStretch(len(makers), 1)
        return column(
            label(_("Where"), "heading"), self.place, typed, self._lines(("name",), ("stay_days",))
        )

    def _shelters(self) -> QVBoxLayout:
        lines = self._lines(("shelter",), ("envelope",), ("floor",))
        note = _("Give them as you have them. A proposal may add a liner or a floor, and says so.")
        return column(label(_("Shelters"), "heading"), lines, label(note, "muted"))

    def _rooms(self) -> QVBoxLayout:
        grid, editor = _grid(), self.answers.editor
        for at, use in enumerate(USES):
            name, what = _(ROOM_USES[use].label), _("beds") if counts_beds(use) else _("rooms")
            cells = (
                label(name, wrap=False),
                editor(("rooms", at, "count"), use, f"{name}, {what}"),
                label(what, "muted", wrap=False),
                editor(("rooms", at, "shelter"), f"{use}-shelter", f"{name}, {_('Shelter')}"),
            )
            for place, cell in enumerate(cells):
                grid.addWidget(cell, at, place)
        return column(label(_("Rooms"), "heading"), grid)

    def _stock(self) -> QVBoxLayout:
        answers, pitch, passes = self.answers, ("panel_pitch_mm",), ("panel_passes",)
        grid = self._lines(("panels",), pitch, ("air_heaters",))

        def side(key: str) -> QWidget:
            spec = specs(Heater)[key]
            assert spec.kind is not None
            usual = entry.to_text(spec.kind, spec.default_beside({"kind": "film"})[0])
            return answers.editor((f"panel_{key}",), hint=usual)

        unit = answers.unit(("panel_height_m",))
        size = row(side("length_m"), label("×", wrap=False), side("height_m"), unit, None)
        grid.addLayout(size, 0, 2)
        welds = row(answers.unit(pitch), None, answers.title(passes), answers.editor(passes))
        grid.addLayout(welds, 1, 2)
        for line in (size, welds):
            line.setSpacing(6)
        grid.addWidget(answers.editor(("air_heater",)), 3, 0, 1, 3)
        grid.setColumnStretch(2, 1)
        return column(label(_("What you own"), "heading"), grid)

    def _answered(self, path: KeyPath) -> None:
        altitude = lookup(self.answers.data, ALTITUDE)
        if path == ALTITUDE and self._found and isinstance(altitude, int | float):
            self._enter(self._found.adjusted(altitude_m=altitude))
        self._check()

    def _take_place(self, found: DesignClimate) -> None:
        self._found = found
        self._enter(found)
        self.answers.show_value(ALTITUDE)
        self._check()

    def _enter(self, found: DesignClimate) -> None:
        values = {key: value for key, value in found.table_values().items() if value is not None}
        self.answers.data = put(self.answers.data, ("climate",), values)
        self.answers.show_value(OUTDOOR)

    def _check(self, insist: bool = False) -> Data | None:
        """What is still missing is only asked for, until the user insists."""
        try:
            brief = validated(Brief, self.answers.data)
            tables = project_tables(brief)
            if insist:
                parse(tables)  # the panel's sizes and welds may not go together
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
        return tables

    def _say(self, text: str, role: str) -> None:
        self.outcome.setText(text)
        restyle(self.outcome, "role", role)

    def _lay_out(self) -> None:
        if tables := self._check(insist=True):
            self.accept()
            self.laid_out.emit(marked_tables(tables))
