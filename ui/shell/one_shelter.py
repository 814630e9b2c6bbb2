"""The screen "Size one shelter": its inputs on the left, and the answer on the right."""

from PySide6.QtCore import Qt, Signal

from hospital_heat.language import N_, _
from hospital_heat.report import figures
from hospital_heat.report.wording import one_shelter as words
from hospital_heat.report.wording.counts import counts_phrase
from hospital_heat.sizing.design import Design

from ..forms.shelter_inputs import ShelterInputs
from ..pages.page import Page
from ..widgets.cards import Tiles
from ..widgets.controls import (
    GAP,
    MARGIN,
    SECTION,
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
from .findings_list import FindingsList
from .next_step import Step, next_step, take_step
from .verdict_banner import VerdictBanner

_INPUT_LINES = 35
"""The width of the inputs, in heights of a line."""


class OneShelterScreen(Page):
    TITLE = N_("Size one shelter")
    left = Signal()
    expanded = Signal()
    """The user wants all the pages."""
    compared = Signal()

    def build(self) -> None:
        session, self._step = self.session, Step("", ())
        self.inputs = self.keep(ShelterInputs(session))
        home = quiet(button(_("Start screen"), self.left.emit, "home"), "house", icon_only=True)
        head = row(home, label(_(self.TITLE), "count", wrap=False), None)
        asked = panel("inputs", inside := column(head, scrolling(column(self.inputs))))
        inside.setContentsMargins(SECTION + GAP // 2, GAP, GAP, GAP)
        asked.setFixedWidth(_INPUT_LINES * self.fontMetrics().height())

        self.count, self.conditions = named(label(role="hero"), "count"), label(role="muted")
        self.tiles, self.banner = Tiles(4), self.keep(VerdictBanner(session))
        self.findings = self.keep(FindingsList(session))
        self.readouts += [self.count, self.conditions, self.tiles]
        self.section, self.flows = self.view(_("Section"), 150), self.view(_("Heat losses"), 150)
        self.next = primary(button("", lambda: take_step(session, self._step), "next-step"))
        self.export = button(_("Export PDF…"), self.exporting.report, "export")
        details = quiet(button(_("Show all details"), self.expanded.emit, "details"))
        self.compare = quiet(button(_("Compare"), self.compared.emit, "compare-edit"))
        listed = scrolling(column(self.findings, None))
        listed.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        lower = row()
        lower.setSpacing(MARGIN)
        lower.addLayout(column(self.section, label(_("Heat losses"), "heading"), self.flows), 1)
        lower.addLayout(side := column(self.banner, listed), 1)
        side.setStretch(1, 1)
        answer = column(self.count, self.conditions)
        for part in (row(self.tiles), lower):
            answer.addSpacing(GAP)
            answer.addLayout(part, part is lower)
        answer.addLayout(row(None, self.compare, details, self.export, self.next))
        answer.setContentsMargins(MARGIN + GAP, SECTION, MARGIN, 12)
        self.setLayout(layout := row(asked, answer))
        layout.setSpacing(0)
        session.assessed.connect(self.refresh)

    def refresh(self) -> None:
        super().refresh()
        self.compare.setVisible(self.session.before is not None)
        self.next.setEnabled(not self.session.busy)
        if self.isVisible() and not self.session.busy:
            self._step = next_step(self.session, self.session.reported)
        exports = self._step.path is None
        self.next.setText(self._step.text)
        self.next.setVisible(bool(self._step.text) and not exports)
        restyle(self.export, "leads", exports)

    def show_design(self, design: Design) -> None:
        module = design.modules[0]
        self.count.setText(counts_phrase([module]))
        self.conditions.setText(words.conditions_phrase(design, module))
        heaters = words.heater_figures(words.largest_group(module))
        self.tiles.show_figures([*heaters, *words.plant_figures(design)])
        self.section.show_figure(lambda sheet: figures.room.section(sheet, module))
        self.flows.show_figure(lambda sheet: figures.room.heat_flows(sheet, module))
        self.mark_current()
