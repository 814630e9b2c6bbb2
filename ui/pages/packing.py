"""The packing list, as the report's manifest has it."""

from hospital_heat.language import N_, _
from hospital_heat.report.wording.manifest import Line, manifest
from hospital_heat.sizing.design import Design
from hospital_heat.sizing.packing import packing_list

from ..widgets.controls import button, column, row
from ..widgets.text_table import TextTable
from .page import Page

PACKING_LIST = ("packing",)
_FIGURES = (2, 3, 4)


class PackingPage(Page):
    TITLE = N_("Packing list")

    def build(self) -> None:
        self.table = TextTable("packing", _(self.TITLE))
        self.readouts.append(self.table)
        export = button(
            _("Export the packing list…"), self.exporting.packing_list, "export-packing"
        )
        self.arrange(column(self.table, row(None, export)))

    def selection(self) -> None:
        return None

    def show_design(self, design: Design) -> None:
        self.session.jobs.start(
            "figures", self, lambda _job: list(manifest(packing_list(design))), self._show
        )

    def _show(self, lines: list[Line]) -> None:
        head = (_("Item"), _("Specification"), _("Quantity"), _("Mass"), _("Volume"))
        self.table.show_rows([head, *map(_cells, lines)], _FIGURES)
        self.table.fix_width(0, 15)
        for at, line in enumerate(lines):
            if line.quantity is None:
                self.table.embolden(at)
        self.mark_current()


def _cells(line: Line) -> tuple[str, ...]:
    detail = str(line.detail)
    if line.dangerous:
        detail = _("{detail}. Dangerous goods: {mark}").format(detail=detail, mark=line.dangerous)
    return str(line.name), detail, str(line.quantity or ""), str(line.mass), str(line.volume)
