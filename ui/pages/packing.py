"""The packing list, as the report's manifest has it. What is owned and prices are typed into it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from hospital_heat import units as u
from hospital_heat.language import N_, _
from hospital_heat.project.editing import Change, put
from hospital_heat.project.fields import specs
from hospital_heat.project.kinds import choice_key
from hospital_heat.project.resources import ItemEntry
from hospital_heat.report.wording.logistics import load_line, not_counted
from hospital_heat.report.wording.manifest import Line, manifest
from hospital_heat.sizing.design import Design
from hospital_heat.sizing.packing import Item, packing_list

from ..forms import entry
from ..widgets.controls import button, column, label, named, row
from ..widgets.text_table import TextTable
from .page import Page

PACKING_LIST = ("packing",)
_ITEMS = ("resources", "items")
_EDITABLE = {3: "have", 5: "price"}
_Trigger = QTableWidget.EditTrigger


class PackingPage(Page):
    TITLE = N_("Packing list")

    def build(self) -> None:
        self._lines: list[Line] = []
        self.total, self.error = named(label(role="heading"), "load"), label(role="error")
        self.table = TextTable("packing", _(self.TITLE))
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectItems)
        self.table.setEditTriggers(
            _Trigger.DoubleClicked | _Trigger.EditKeyPressed | _Trigger.AnyKeyPressed
        )
        self.table.itemChanged.connect(self._typed)
        self.readouts.append(self.total)
        self.error.hide()
        export = button(
            _("Export the packing list…"), self.exporting.packing_list, "export-packing"
        )
        hint = _("Type what you have, and your prices, into the list.")
        foot = row(label(f"{hint} {not_counted()}", "muted"), export)
        foot.setStretch(0, 1)
        self.arrange(column(self.total, self.table, self.error, foot))

    def selection(self) -> None:
        return None

    def refresh(self) -> None:
        if self.session.current is None:
            self.table.setEnabled(False)
        super().refresh()

    def show_design(self, design: Design) -> None:
        def listed(_job: object) -> tuple[list[Line], str]:
            packing = packing_list(design)
            return list(manifest(packing)), load_line(packing)

        self.session.jobs.start("figures", self, listed, self._show)

    def _show(self, found: tuple[list[Line], str]) -> None:
        self._lines, table = found[0], self.table
        self.total.setText(found[1])
        head = (_("Item"), _("Specification"), _("Need"), _("Have"), _("To obtain"), _("Price"))
        place = table.currentRow(), table.currentColumn()
        table.blockSignals(True)
        table.show_rows([(*head, _("Mass"), _("Volume")), *map(_cells, self._lines)], range(2, 8))
        table.fix_width(0, 10)
        for at in _EDITABLE:
            table.fix_width(at, 3)
        for at, line in enumerate(self._lines):
            if line.item is None:
                table.set_bold(at)
            for side in range(table.columnCount()):
                if (cell := table.item(at, side)) and not (line.item and side in _EDITABLE):
                    cell.setFlags(cell.flags() & ~Qt.ItemFlag.ItemIsEditable)
        table.blockSignals(False)
        table.setCurrentCell(*place)
        if place[1] in _EDITABLE and self.isVisible() and self.window().focusWidget() is not table:
            table.setFocus()  # it lost the focus while it was greyed
        self.mark_current()

    def _typed(self, cell: QTableWidgetItem) -> None:
        item, key = self._lines[cell.row()].item, _EDITABLE[cell.column()]
        kind = specs(ItemEntry)[key].kind
        assert item and kind
        value = entry.from_text(kind, cell.text())
        validation_error = None if value is None else entry.validation_error(kind, value)
        self.error.setText(f"{item.name}: {validation_error}")
        self.error.setVisible(validation_error is not None)
        if validation_error is None:
            self.session.edit([self._change(item, key, _stored(item, key, value))])

    def _change(self, item: Item, key: str, value: object) -> Change:
        if item.heater_type and key == "have":
            return ("heaters", item.heater_type, "stock"), value
        entries = self.session.value(_ITEMS) or []
        codes = [choice_key(str(each.get("code"))) for each in entries]
        at = codes.index(item.code) if item.code in codes else len(codes)
        table = put(entries[at] if at < len(codes) else {"code": item.code}, (key,), value)
        return (*_ITEMS, at), table if len(table) > 1 else None


def _stored(item: Item, key: str, value: object) -> object:
    """The list is shown in the reader's units, and the file holds SI."""
    if not isinstance(value, int | float):
        return value
    return item.unit.stored(value) if key == "have" else item.unit.shown(value)


def _cells(line: Line) -> tuple[str, ...]:
    detail, item = str(line.detail), line.item
    if line.dangerous:
        detail = _("{detail}. Dangerous goods: {mark}").format(detail=detail, mark=line.dangerous)
    figures = ("", "", "", "")
    if item:
        figures = (
            str(line.quantity),
            item.unit.bare(item.have) if item.have else "",
            str(item.unit(item.to_obtain)),
            "" if line.price is None else u.number(line.price, 6),
        )
    return str(line.name), detail, *figures, str(line.mass), str(line.volume)
