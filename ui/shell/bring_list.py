"""What to bring: each type of heater against its stock, the source and the fuel."""

from PySide6.QtWidgets import QLabel, QWidget

from hospital_heat.language import _
from hospital_heat.report.wording.bringing import (
    SupplyLine,
    added_insulation,
    to_bring,
    with_standby,
)
from hospital_heat.report.wording.counts import count_phrase
from hospital_heat.report.wording.fuels import daily_fuels
from hospital_heat.report.wording.summary import design_heat, source_phrase
from hospital_heat.sizing.design import Design

from ..widgets.controls import Facts, column, label, restyle

MOST_TYPES = 4


class BringList(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.lines = [(label(role="count"), label(role="muted")) for _type in range(MOST_TYPES)]
        self.more, self.source, self.facts = label(role="muted"), label(), Facts()
        self.insulation = label(role="assumed")
        layout = column(*(cell for line in self.lines for cell in line), self.more)
        layout.setSpacing(0)
        for part in (self.insulation, self.source, self.facts):
            layout.addSpacing(6)
            layout.addWidget(part)
        self.setLayout(layout)

    def show_design(self, design: Design) -> None:
        used = [line for line in to_bring(design) if line.working]
        types = sorted(used, key=lambda line: not line.stock.short)
        named = len(design.project.heaters) > 1
        for at, (count, detail) in enumerate(self.lines):
            line = types[at] if at < len(types) else None
            _say(count, count_phrase(line.kind, line.stock.need) if line else "")
            _say(detail, _detail(line, named) if line else "")
            restyle(detail, "role", "short" if line and line.stock.short else "muted")
        left = len(types[MOST_TYPES:])
        _say(self.more, _("And {count} more.").format(count=left) if left else "")
        _say(self.insulation, added_insulation(design))
        _say(self.source, source_phrase(design) if design.loop.source.units else "")
        self.facts.show_facts([(_("Heat in all"), design_heat(design)), *daily_fuels(design)])

    def text(self) -> str:
        cells = (*(cell for line in self.lines for cell in line), self.insulation)
        return "\n".join(cell.text() for cell in cells if cell.text())


def _detail(line: SupplyLine, named: bool) -> str:
    own = line.stock.type if named else ""
    if own and line.stock_phrase:
        own = _("{subject}: {text}").format(subject=own, text=line.stock_phrase)
    if line.standby:
        return with_standby(own or line.stock_phrase or line.stock.type, line.standby)
    spares = _("Spares on top: {count}").format(count=line.spares) if line.spares else ""
    return "\n".join(filter(None, (own or line.stock_phrase, spares)))


def _say(widget: QLabel, text: str) -> None:
    widget.setText(text)
    widget.setVisible(bool(text))
