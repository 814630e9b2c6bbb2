"""The page "What would help"."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from hospital_heat.language import N_, _
from hospital_heat.report import figures
from hospital_heat.report.wording.reserve import coldest_text, remedy_head, remedy_row
from hospital_heat.sizing.design import Design
from hospital_heat.studies.reserve import Reserve

from ..widgets import button, column, label, row, scrolling
from .page import Page, RunBar


class RemediesPage(Page):
    TITLE = N_("What would help")

    def build(self) -> None:
        self.table, self.coldest, self.run = QWidget(), label(role="heading"), RunBar(self)
        self.grid = QGridLayout(self.table)
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setHorizontalSpacing(18)
        self.grid.setColumnStretch(0, 1)
        self.readouts += [self.table, self.coldest]
        self.chart = self.view(_("Heaters against outdoor temperature"), 220)
        hint = label(_("Each change is tried alone. A minus is a saving."), "muted")
        self.arrange(row(scrolling(column(hint, self.table, self.coldest, self.chart))), self.run)

    def selection(self) -> None:
        return None

    def show_design(self, design: Design) -> None:
        def done(found: Reserve) -> None:
            self.run.finish()
            self._list(found)
            self.coldest.setText(coldest_text(design, found.coldest))
            self.chart.show_figure(
                lambda sheet: figures.room.count_against_outdoor(sheet, design, found)
            )
            self.mark_current()

        studies = self.session.studies_of(design)
        self.run.watch(
            self.session.jobs.start("long", self, lambda job: studies.reserve(job.listen), done)
        )

    def _list(self, found: Reserve) -> None:
        while (item := self.grid.takeAt(0)) and (old := item.widget()):
            old.hide()
            old.setObjectName("")
            old.deleteLater()
        lines = (
            [remedy_head(), *map(remedy_row, found.remedies)]
            if found.remedies
            else [(_("None of the usual remedies applies."),)]
        )
        for line, cells in enumerate(lines):
            for place, text in enumerate(cells):
                cell = label(text, "" if line else "heading", wrap=not place)
                cell.setAlignment(
                    Qt.AlignmentFlag.AlignVCenter
                    | (Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft)
                )
                self.grid.addWidget(cell, line, place)
        for line, remedy in enumerate(found.remedies, 1):
            apply = button(
                _("Apply"), partial(self.session.edit, remedy.changes), f"apply-{remedy.code}"
            )
            self.grid.addWidget(apply, line, 4)
