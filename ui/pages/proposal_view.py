"""What a search found: the reason, the table, what a row changes, and the trade-offs."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from hospital_heat.language import _
from hospital_heat.proposals import Option, Proposals
from hospital_heat.report import figures
from hospital_heat.report.wording import proposals as words

from ..figures.view import FigureView
from ..widgets.controls import boxed, column, label, named, row
from .proposal_table import Changes, ProposalTable, SideBySide


def with_its_figures(found: Proposals) -> Proposals:
    """Works out the slow figures, which the options then keep. Call it off the GUI thread."""
    for option in (*(each.option for each in words.rows(found)), *words.side_by_side(found)):
        for measure in words.measures(found):
            measure.of(option)
        words.short_verdict(option)
    return found


class ProposalView(QWidget):
    def __init__(self, chart: FigureView, apply: Callable[[Option], object]) -> None:
        super().__init__()
        self.reason = named(label(), "reason")
        self.limits = named(label(role="heading"), "limits-kept")
        self.obstacles = named(label(role="error"), "obstacles")
        self.table, self.changes, self.pair = ProposalTable(), Changes(apply), SideBySide()
        self.legend, self.chart = label(role="muted"), chart
        self.table.itemSelectionChanged.connect(lambda: self.changes.show_row(self.table.chosen))
        chart.clicked.connect(lambda option: option.changes and apply(option))
        self.compared = boxed(column(label(_("Panels or air heaters"), "heading"), self.pair, None))
        title = _("Mass against fuel: click a design to apply it")
        self.traded = boxed(column(label(title, "heading"), chart))
        below = row(self.compared, self.traded)
        below.setSpacing(16)
        below.setStretchFactor(self.traded, 1)
        head = (self.limits, self.reason, self.obstacles)
        self.setLayout(column(*head, self.table, self.changes, below, self.legend))
        self.hide()

    def show_proposals(self, found: Proposals) -> None:
        for text, lines in (
            (self.limits, [words.limits_kept(found)]),
            (self.reason, [words.reason(found)]),
            (self.obstacles, words.obstacle_lines(found)),
        ):
            text.setText("\n".join(lines))
            text.setVisible(any(lines))
        self.table.show_proposals(found)
        self.table.selectRow(0)
        self.changes.show_row(self.table.chosen)
        self.legend.setText(words.legend(found))
        self.pair.show_pair(pair := words.side_by_side(found), words.measures(found))
        self.compared.setVisible(bool(pair))
        self.traded.setVisible(bool(found.front))
        self.show()
        if found.front:
            self.chart.show_figure(lambda sheet: figures.proposals.mass_against_fuel(sheet, found))
