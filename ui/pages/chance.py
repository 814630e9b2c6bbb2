"""The main sources of uncertainty, the field test to run, and the assumed uncertainties."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QProgressBar, QWidget

from hospital_heat import units as u
from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.project.uncertainty import Uncertainty
from hospital_heat.report.wording import chance as words

from ..forms.form import Form
from ..state.session import Session
from ..widgets.controls import Fold, boxed, column, label, named


class ChanceBox(QWidget):
    """It follows the session by itself. A page keeps it as an editor, so that it is revealed."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.advice = session, named(label(), "advice")
        self.form = Form(session, Uncertainty, ("uncertainty",), fold=False)
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        self.rows = [
            (label(wrap=False), QProgressBar(textVisible=False), label(wrap=False))
            for _name in words.INPUT_NAMES
        ]
        for line, cells in enumerate(self.rows):
            cells[1].setFixedHeight(self.fontMetrics().height() // 2)
            for place, cell in enumerate(cells):
                grid.addWidget(cell, line, place)
        self.readout = boxed(column(grid, self.advice))
        heading = label(_("Main sources of uncertainty"), "heading")
        self.summary = label()
        self.setLayout(
            column(self.summary, heading, self.readout, Fold(_("Assumed uncertainties"), self.form))
        )
        for signal in (session.edited, session.computed, session.risked):
            signal.connect(self.refresh)
        self._show_shares([])

    def refresh(self) -> None:
        if not self.isVisible():
            return
        self.form.refresh()
        risk = self.session.risk
        self.readout.setEnabled(risk is not None)
        if risk:
            self._show_shares(words.driver_shares(risk))
            self.advice.setText(" ".join(words.advice_sentences(risk)))
        if risk and (design := self.session.reported):
            self.summary.setText(" ".join(words.front_sentences(design, risk)))
        self.summary.setEnabled(risk is not None)

    def _show_shares(self, shares: list[tuple[str, int]]) -> None:
        for line, cells in enumerate(self.rows):
            for cell in cells:
                cell.setVisible(line < len(shares))
        for (title, bar, figure), (name, share) in zip(self.rows, shares, strict=False):
            title.setText(name)
            bar.setAccessibleName(name)
            bar.setValue(share)
            figure.setText(str(u.PERCENT(share)))

    def reveal(self, path: KeyPath) -> bool:
        return self.form.reveal(path)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
