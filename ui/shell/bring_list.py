"""What to obtain: each type of heater against its stock, the source and the fuel."""

from PySide6.QtWidgets import QLabel, QWidget

from hospital_heat.language import _
from hospital_heat.report.wording.bringing import (
    SupplyLine,
    added_insulation,
    to_bring,
)
from hospital_heat.report.wording.counts import count_phrase
from hospital_heat.report.wording.fuels import daily_fuels
from hospital_heat.report.wording.summary import source_phrase
from hospital_heat.sizing.design import Design

from ..widgets.controls import GAP, Facts, column, label, restyle, show_text


class BringList(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[tuple[QLabel, QLabel]] = []
        self._heaters, self.source, self.facts = column(), label(), Facts()
        self.insulation = label()
        self._heaters.setSpacing(0)
        self.setLayout(layout := column(self._heaters, self.source, self.insulation, self.facts))
        layout.setSpacing(GAP)

    def show_design(self, design: Design) -> None:
        used = [line for line in to_bring(design) if line.working]
        types = sorted(used, key=lambda line: not line.stock.short)
        named = len(design.project.heaters) > 1
        while len(self.lines) < len(types):
            self.lines.append((label(role="count"), label(role="muted")))
            self.lines[-1][1].setContentsMargins(0, 0, 0, GAP // 2)
            for cell in self.lines[-1]:
                self._heaters.addWidget(cell)
        for at, (count, detail) in enumerate(self.lines):
            line = types[at] if at < len(types) else None
            show_text(count, count_phrase(line.kind, line.stock.need) if line else "")
            show_text(detail, _detail(line, named) if line else "")
            restyle(detail, "role", "short" if line and line.stock.short else "muted")
        show_text(self.insulation, added_insulation(design))
        show_text(self.source, source_phrase(design) if design.loop.source.units else "")
        self.facts.show_facts(daily_fuels(design))

    def text(self) -> str:
        cells = (*(cell for line in self.lines for cell in line), self.insulation)
        return "\n".join(cell.text() for cell in cells if cell.text())


def _detail(line: SupplyLine, named: bool) -> str:
    stock, parts = line.stock, [line.stock.type] if named else []
    if line.standby:  # before the stock, or "these" would be those to obtain
        parts.append(_("Of these, on standby: {count}").format(count=line.standby))
    if stock.have is not None:
        words = _("In stock: {have}. To obtain: {short}.") if stock.short else _("All in stock.")
        parts.append(words.format(have=stock.have, short=stock.short))
    if line.spares and not line.standby:
        parts.append(_("Spares to add: {count}").format(count=line.spares))
    return "\n".join(parts)
