"""The proposals in a table, and the best on panels beside the best on air heaters."""

import textwrap
from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QHeaderView, QLabel, QWidget

from hospital_heat.language import _
from hospital_heat.proposals import Option, Proposals
from hospital_heat.report.colours import LEVEL_SIGNS
from hospital_heat.report.wording import proposals as words

from ..widgets import theme
from ..widgets.controls import button, column, label, named, restyle, row
from ..widgets.text_table import TextTable

_GUTTER_PX = 12
_TITLE_LINE_HEIGHTS = 9


def _wrapped(heading: str) -> str:
    return textwrap.fill(heading, 9, break_long_words=False)


class ProposalTable(TextTable):
    """As high as its rows, so that the page scrolls and not the table."""

    def __init__(self) -> None:
        super().__init__("proposals", _("Proposals"))
        self.rows: list[words.Row] = []
        self._needs: list[int] = []
        """The least width of each column after the titles."""
        self.setSelectionMode(TextTable.SelectionMode.SingleSelection)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_proposals(self, found: Proposals) -> None:
        self.rows, measures = words.rows(found), words.measures(found)
        head = (_("Option"), *(_wrapped(measure.name) for measure in measures), "")
        lines = [
            (
                each.title,
                *(str(m.text(each.option)) for m in measures),
                words.short_verdict(each.option),
            )
            for each in self.rows
        ]
        self.show_rows([head, *lines], range(1, len(head) - 1))
        for at, each in enumerate(self.rows):
            if verdict := self.item(at, len(head) - 1):
                verdict.setForeground(QColor(theme.palette().of_verdict(each.option.verdict)))
                verdict.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
        if found.recommended:
            self.set_bold(0)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.resizeColumnsToContents()
        widest = _TITLE_LINE_HEIGHTS * self.fontMetrics().height()  # a long verdict wraps
        self._needs = [min(widest, self.columnWidth(place)) for place in range(1, len(head))]
        self._fit_to_contents()

    @property
    def chosen(self) -> words.Row | None:
        return self.rows[self.currentRow()] if 0 <= self.currentRow() < len(self.rows) else None

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_to_contents()

    def _fit_to_contents(self) -> None:
        """The titles take the width that is left. The gutters close before the table scrolls."""
        if not self._needs:
            return
        left = self.viewport().width() - sum(self._needs)
        least = _TITLE_LINE_HEIGHTS * self.fontMetrics().height()
        gutter = max(0, min(_GUTTER_PX, (left - least) // len(self._needs)))
        for place, need in enumerate(self._needs, 1):
            self.setColumnWidth(place, need + gutter)
        left -= gutter * len(self._needs)
        self.setColumnWidth(0, max(left, least))
        self.resizeRowsToContents()
        bar = self.horizontalScrollBar().sizeHint().height() * (left < least)
        rows, head = self.verticalHeader().length(), self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(rows + head + bar + 2 * self.frameWidth())


class Changes(QWidget):
    """What the chosen row changes, and the button that applies it."""

    def __init__(self, apply: Callable[[Option], object]) -> None:
        super().__init__()
        self._option: Option | None = None
        self.heading, self.lines = label(role="heading"), named(label(), "changes")
        self.warnings = named(label(role="assumed"), "warnings")
        self.apply = button(_("Apply"), lambda: self._option and apply(self._option), "apply")
        head = row(self.heading, self.apply)
        head.setStretch(0, 1)
        self.setLayout(column(head, self.lines, self.warnings))

    def show_row(self, chosen: words.Row | None) -> None:
        if chosen is None:
            return
        self._option = option = chosen.option
        self.heading.setText(_("What changes: {goal}").format(goal=chosen.title))
        self.lines.setText("\n".join(f"•  {line}" for line in words.change_lines(option)))
        sign, warnings = LEVEL_SIGNS["warning"], words.warnings(option)
        self.warnings.setText("\n".join(f"{sign} {text}" for text in warnings))
        self.warnings.setVisible(bool(warnings))
        self.apply.setEnabled(bool(option.changes) and "present" not in chosen.goals)
        self.apply.setAccessibleName(_("Apply: {goal}").format(goal=chosen.title))


class SideBySide(QWidget):
    """The better of each pair of figures is in bold."""

    def __init__(self) -> None:
        super().__init__()
        self.grid, self.cells = QGridLayout(self), dict[tuple[int, int], QLabel]()
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setColumnStretch(3, 1)
        self.grid.setVerticalSpacing(3)
        self.grid.setHorizontalSpacing(14)

    def show_pair(self, pair: Sequence[Option], measures: Sequence[words.Measure]) -> None:
        for cell in self.cells.values():
            cell.hide()
        for place, option in enumerate(pair, 1):
            self._put(0, place, _("Panels") if place == 1 else _("Air heaters"), "strong")
            for line, measure in enumerate(measures, 1):
                is_better = words.better_of(measure, *pair) is option
                self._put(line, 0, measure.name, "muted")
                self._put(line, place, str(measure.text(option)), "strong" * is_better)
            self._put(len(measures) + 1, place, words.short_verdict(option), option.verdict)

    def _put(self, line: int, place: int, text: str, role: str) -> None:
        if (line, place) not in self.cells:
            cell = self.cells[line, place] = label(wrap=False)
            side = Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft
            self.grid.addWidget(cell, line, place, side)
        self.cells[line, place].setText(text)
        restyle(self.cells[line, place], "role", role)
        self.cells[line, place].show()
