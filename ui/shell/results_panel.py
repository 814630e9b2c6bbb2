"""The answer, always in sight: the verdict, what to obtain, the findings and the next step."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from hospital_heat.language import _
from hospital_heat.report.wording.summary import build_changes

from ..pages.packing import PACKING_LIST
from ..state.session import Session
from ..widgets.controls import (
    GAP,
    SECTION,
    boxed,
    button,
    column,
    label,
    link,
    primary,
    restyle,
    row,
    scrolling,
    show_text,
)
from .bring_list import BringList
from .findings_list import FindingsList
from .next_step import Step, next_step, take_step
from .verdict_banner import VerdictBanner


class ResultsPanel(QWidget):
    def __init__(self, session: Session, export: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("results")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.session, self._step = session, Step("", ())
        self.banner, self.rebuilt = VerdictBanner(session), label(role="news")
        self.verdict, self.bring = self.banner.words, BringList()
        packing = link(_("Packing list"), lambda: session.pointed.emit(PACKING_LIST), "to-packing")
        title = label(_("What to obtain"), "heading")
        self.figures = boxed(column(title, self.bring, row(packing, None)))
        self.findings, self._listed = FindingsList(session), label(_("Findings"), "heading")
        self.next = primary(button("", lambda: take_step(session, self._step), "next-step"))
        self.export = button(_("Export PDF…"), export, "export")
        middle = scrolling(column(self.rebuilt, self.figures, self._listed, self.findings, None))
        middle.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        top, foot = column(self.banner), column(self.next, self.export)
        for part in (top, foot):
            part.setContentsMargins(0, 0, SECTION - GAP // 2, 0)
        self.setLayout(layout := column(top, middle, foot))
        layout.setContentsMargins(SECTION, 12, GAP // 2, 12)
        layout.setSpacing(GAP)
        self.rebuilt.hide()
        self.setFixedWidth(19 * self.fontMetrics().height())
        for signal in (session.edited, session.computed, session.assessed):
            signal.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        session, design = self.session, self.session.reported
        self.banner.refresh()
        self.findings.refresh()
        self.figures.setEnabled(design is not None)
        self.rebuilt.setEnabled(not session.busy)
        self.next.setEnabled(not session.busy)
        # A hospital that is built needs nothing more.
        self.figures.setVisible(session.design is not None and not session.design.project.locked)
        self._listed.setVisible(bool(self.findings.rows))
        if not session.busy:
            rebuilt = build_changes(session.before, design) if design and session.before else []
            show_text(self.rebuilt, "\n".join(rebuilt))
            self._step = next_step(session, design)
        if design:
            self.bring.show_design(design)
        exports = self._step.path is None  # the export is the last step
        self.next.setText(self._step.text)
        self.next.setVisible(bool(self._step.text) and not exports)
        restyle(self.export, "leads", exports)
