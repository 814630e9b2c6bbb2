"""The one headline. It stays grey until the studies have run, so green never turns amber."""

from PySide6.QtWidgets import QFrame

from hospital_heat.language import _
from hospital_heat.report.wording.summary import verdict

from ..state.session import Session
from ..widgets import theme
from ..widgets.controls import GAP, icon_label, label, restyle, row, show_icon

_SYMBOLS = {"holds": "circle-check", "conditional": "triangle-alert", "fails": "circle-x"}


class VerdictBanner(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("verdict")
        self.session, self.words, self.sign = session, label(), icon_label("loader", "", 22)
        self.setLayout(layout := row(self.sign, self.words))
        layout.setContentsMargins(12, GAP, 12, GAP)
        layout.setSpacing(10)
        self.setMinimumHeight(int(2.3 * self.fontMetrics().height()) + 2 * GAP)

    def refresh(self) -> None:
        palette = theme.palette()
        if self.session.busy:
            state, text = "pending", _("Calculating…")
        elif design := self.session.reported:
            state, text = design.verdict, verdict(design)
        else:
            state, text = "fails", _("Correct the input to get a result")
        self.words.setText(text)
        if state != self.property("state"):
            colour = palette.of_verdict(state) if state in _SYMBOLS else palette.muted
            show_icon(self.sign, _SYMBOLS.get(state, "loader"), colour)
        restyle(self, "state", state)
        restyle(self.words, "role", state)
