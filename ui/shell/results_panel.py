"""The answer, always in sight: the verdict, what to bring, the findings and the next step."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QListWidgetItem, QSizePolicy, QWidget

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.report.colours import LEVEL_SIGNS
from hospital_heat.report.wording.chance import chance_sentence, front_sentences
from hospital_heat.report.wording.summary import (
    build_changes,
    verdict,
)
from hospital_heat.sizing.finding import LEVELS

from ..forms.entry import located
from ..pages.packing import PACKING_LIST
from ..state.session import Session
from ..widgets import theme
from ..widgets.controls import boxed, button, column, label, named, restyle, row, tip, wrapping_list
from .bring_list import BringList
from .next_step import Step, next_step

MOST_LISTED = 40


class ResultsPanel(QWidget):
    def __init__(self, session: Session, export: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("results")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.session = session
        self.verdict, self.rebuilt = label(role="waiting"), label(role="news")
        self.chance, self.bring = named(label(), "chance"), BringList()
        self.chance.setAlignment(Qt.AlignmentFlag.AlignTop)
        packing = button(
            _("Packing list"), lambda: session.pointed.emit(PACKING_LIST), "to-packing"
        )
        self.figures = boxed(column(row(label(_("What to bring"), "strong"), packing), self.bring))
        self.next = button("", self._take_the_step, "next-step")
        self.next.setProperty("leads", True)
        self.export = button(_("Export PDF…"), export, "export")
        self._step = Step("", ())
        self.findings = wrapping_list("findings", _("Findings"))
        # The list shrinks, so that a long answer does not push the buttons off the screen.
        self.findings.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.findings.setMinimumHeight(4 * self.fontMetrics().height())
        self.findings.itemClicked.connect(self._point)
        self.findings.itemActivated.connect(self._point)
        self._paths: list[KeyPath] = []
        self._icons = {level: self._icon(level) for level in LEVELS}
        layout = column(
            self.verdict,
            self.chance,
            self.rebuilt,
            self.figures,
            self.findings,
            label(_("Next step"), "strong"),
            self.next,
            self.export,
        )
        layout.setContentsMargins(12, 12, 12, 12)
        layout.setSpacing(8)
        layout.setStretchFactor(self.findings, 1)
        self.setLayout(layout)
        self.rebuilt.hide()
        self.setFixedWidth(20 * self.fontMetrics().height())
        session.edited.connect(self._grey)
        session.computed.connect(self.refresh)
        session.assessed.connect(self.refresh)
        session.risked.connect(self._show_chance)
        self.refresh()

    def _icon(self, level: str) -> QIcon:
        picture = QPixmap(48, 48)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            font = painter.font()
            font.setPixelSize(40)
            painter.setFont(font)
            painter.setPen(QColor(theme.palette().of_level(level)))
            painter.drawText(picture.rect(), Qt.AlignmentFlag.AlignCenter, LEVEL_SIGNS[level])
        return QIcon(picture)

    def _grey(self) -> None:
        self.verdict.setText(_("Calculating…"))
        restyle(self.verdict, "role", "waiting")
        self.figures.setEnabled(False)
        self.rebuilt.setEnabled(False)
        self.findings.setEnabled(False)
        self._show_chance()

    def refresh(self) -> None:
        session = self.session
        if session.busy:
            self._grey()
            return
        if design := session.reported:
            self.verdict.setText(verdict(design))
            listed = [(f.level, f.message, f.path) for f in design.findings[:MOST_LISTED]]
            left = len(design.findings) - len(listed)
        else:
            self.verdict.setText(_("Mend the input to get a result"))
            listed = [
                ("error", located(p, self.session.data, self.session.module_names()), p.path)
                for p in session.problems[:MOST_LISTED]
            ]
            left = len(session.problems) - len(listed)
        if left:
            listed.append(("note", _("And {count} more.").format(count=left), ()))
        restyle(
            self.verdict,
            "role",
            design.verdict.replace("pending", "waiting") if design else "fails",
        )
        rebuilt = build_changes(session.before, design) if design and session.before else []
        self.rebuilt.setText("\n".join(rebuilt))
        self.rebuilt.setVisible(bool(rebuilt))
        self.findings.clear()
        self._paths = [path for _level, _text, path in listed]
        for level, text, _path in listed:
            item = QListWidgetItem(self._icons[level], text, self.findings)
            item.setData(Qt.ItemDataRole.AccessibleTextRole, f"{_(LEVELS[level])}: {text}")
        self.findings.setEnabled(True)
        self.rebuilt.setEnabled(True)
        self._show_figures()
        self._show_chance()

    def _show_chance(self) -> None:
        design, risk = self.session.reported, self.session.risk
        # It keeps its height while it is computed, so that the panel does not jump at each edit.
        self.chance.setMinimumHeight(0 if risk else self.chance.height() * self.chance.isVisible())
        self.chance.setEnabled(risk is not None)
        self.chance.setVisible(self.session.busy or design is not None)
        self.chance.setText(
            chance_sentence(risk) if design and risk else _("Probability: calculating…")
        )
        self.chance.setToolTip(
            tip(" ".join(front_sentences(design, risk)) if design and risk else "")
        )
        self._show_step()

    def _show_step(self) -> None:
        """The export button is the step itself, once nothing else is left to do."""
        self.next.setEnabled(not self.session.busy)
        if not self.session.busy:
            self._step = next_step(self.session, self.session.reported)
        exports = self._step.path is None
        self.next.setText(self._step.text)
        self.next.setVisible(bool(self._step.text) and not exports)
        restyle(self.export, "leads", exports)

    def _take_the_step(self) -> None:
        if self._step.path:
            self.session.pointed.emit(self._step.path)
        else:
            self.session.undo()

    def _show_figures(self) -> None:
        design = self.session.current
        self.figures.setEnabled(design is not None)
        self.figures.setVisible(self.session.design is not None)
        if design:
            self.bring.show_design(design)

    def _point(self, item: QListWidgetItem) -> None:
        self.session.pointed.emit(self._paths[self.findings.row(item)])
