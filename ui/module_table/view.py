"""The table of all modules, in which they are chosen and edited; and the same as a drop-down."""

import re
from collections.abc import Callable
from typing import cast

from PySide6.QtCore import (
    QAbstractItemModel,
    QEvent,
    QModelIndex,
    QObject,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QAction, QFontMetrics, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from hospital_heat.language import _
from hospital_heat.problems import InputError
from hospital_heat.project.kinds import Choice, Text

from ..forms.new_modules import duplicate_module, remove_modules
from ..state.session import Session
from ..widgets.controls import ComboBox, named
from .columns import COLUMNS
from .model import Index, ModuleRows
from .spreadsheet import BulkEdit, from_clipboard, to_clipboard

_MEASURED_ROWS = 30
_PADDING_PX = 12
_NARROWEST_LINES, _WIDEST_LINES = 6, 12
_WORDS = [at for at, column in enumerate(COLUMNS) if isinstance(column.kind, Choice | Text)]


class _Rows(QTableView):
    def __init__(self, rows: ModuleRows) -> None:
        super().__init__()
        self.rows, self._least = rows, [0] * len(COLUMNS)
        self.setModel(rows)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def measure(self) -> int:
        """The width that it wants. Columns only grow, so that they do not jump at each edit."""
        metrics, rows = self.fontMetrics(), self.rows
        first = max(0, self.rowAt(0))
        for place in range(len(COLUMNS)):
            texts = str(rows.headerData(place, Qt.Orientation.Horizontal)).splitlines()
            for at in range(first, min(len(rows.rows), first + _MEASURED_ROWS)):
                texts.append(rows.cell(at, place)[0])
            self._least[place] = max(self._least[place], _width(metrics, texts))
        self._fit_columns()
        return sum(self._least)

    def _fit_columns(self) -> None:
        """Spare width goes to all columns. Text columns shrink, down to a limit."""
        spare, widths = self.viewport().width() - sum(self._least), list(self._least)
        narrowest = _NARROWEST_LINES * self.fontMetrics().height()
        while spare < 0 and widths[widest := max(_WORDS, key=widths.__getitem__)] > narrowest:
            widths[widest], spare = widths[widest] - 1, spare + 1
        each, rest = divmod(max(0, spare), len(COLUMNS))
        widths[0] += rest
        for place, width in enumerate(widths):
            self.setColumnWidth(place, width + each)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()


def _width(metrics: QFontMetrics, texts: list[str]) -> int:
    widest = max(map(metrics.horizontalAdvance, set(texts)))
    return min(widest, _WIDEST_LINES * metrics.height()) + _PADDING_PX


class _CellEditors(QStyledItemDelegate):
    opened = Signal(int, int)
    entered = Signal(str)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        self.opened.emit(index.row(), index.column())
        kind = COLUMNS[index.column()].kind
        if not isinstance(kind, Choice):
            return QLineEdit(parent)
        combo = QComboBox(parent)
        combo.addItems([_(label) for label in kind.labels.values()])
        combo.view().setMinimumWidth(combo.view().sizeHintForColumn(0) + 24)
        combo.activated.connect(lambda: self._chosen(combo))
        QTimer.singleShot(0, combo, combo.showPopup)
        return combo

    def _chosen(self, combo: QComboBox) -> None:
        self.closeEditor.emit(combo)
        self.entered.emit(combo.currentText())

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if editor.property("filled"):  # a design that arrives must not wipe what is being typed
            return
        editor.setProperty("filled", True)
        text = cast(ModuleRows, index.model()).text(index.row(), COLUMNS[index.column()])
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findText(text))
        elif isinstance(editor, QLineEdit):
            editor.setText(text)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and editor.isModified():
            editor.setModified(False)
            self.entered.emit(editor.text())

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(editor, QComboBox) and event.type() == QEvent.Type.KeyPress:
            key = cast(QKeyEvent, event)
            if key.text().strip() and key.text().isprintable():  # a letter searches the open list
                editor.showPopup()
                editor.view().keyboardSearch(key.text())
                return True
        return super().eventFilter(editor, event)


class ModuleTable(_Rows):
    """What is typed goes into every selected cell of its column, as one edit."""

    _following = True
    """While the current cell follows the session, and not the user."""
    remarked = Signal(str)
    pointed = Signal(tuple)

    def __init__(self, session: Session) -> None:
        super().__init__(rows := ModuleRows(session, session))
        rows.setParent(self)
        self.session, self._measured = session, session.document
        hint = _(
            "Select several rows to edit them together. Ctrl+C and Ctrl+V exchange rows "
            "with a spreadsheet. Grey values are defaults."
        )
        named(self, "modules", _("Shelters")).setAccessibleDescription(hint)
        editors = _CellEditors(self)
        editors.opened.connect(self._remember_selection)
        editors.entered.connect(self._fill)
        self.setItemDelegate(editors)
        self._editing: list[tuple[int, int]] = []
        self.activated.connect(self._activate)
        self.selectionModel().selectionChanged.connect(self._share_selection)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        keys = QKeySequence.StandardKey
        for name, text, action, key in (
            ("copy", _("Copy"), self.copy, keys.Copy),
            ("copy-all", _("Copy the whole table"), self.copy_all, "Ctrl+Shift+C"),
            ("paste", _("Paste"), self.paste, keys.Paste),
            ("paste-new", _("Paste as new shelters"), self.paste_new, "Ctrl+Shift+V"),
            ("clear", _("Reset to the default"), self.clear, keys.Delete),
            ("duplicate", _("Duplicate"), lambda: duplicate_module(session), "Ctrl+D"),
            ("remove", _("Remove the shelter"), self.remove, "Ctrl+-"),
        ):
            self._add_action(name, text, action, QKeySequence(key))
        self.exchanges = [a for a in self.actions() if re.search("copy|paste", a.objectName())]

    def _add_action(self, name: str, text: str, run: Callable[[], None], key: QKeySequence) -> None:
        action = QAction(text, self, shortcut=key)
        action.setObjectName(f"table-{name}")
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        self.addAction(action)

    def refresh(self) -> None:
        self._following = True
        if is_new := self._measured is not self.session.document:
            self._measured, self._least = self.session.document, [0] * len(COLUMNS)
        if self.rows.refresh() or is_new:
            self.measure()
        current = self.currentIndex()
        if current.row() != self.session.module_index:
            index = self.rows.index(self.session.module_index, max(0, current.column()))
            self.selectionModel().setCurrentIndex(
                index, self.selectionModel().SelectionFlag.ClearAndSelect
            )
        self._following = False

    def height_for(self, rows: int) -> int:
        bar = self.horizontalScrollBar()
        around = self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth()
        return around + rows * self.rowHeight(0) + bool(bar.maximum()) * bar.sizeHint().height()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if not self._following:
            self._share_selection()

    def _share_selection(self) -> None:
        if not self._following:  # Qt tells of the selection before the current cell
            self.session.select_module(self.currentIndex().row())
        others = {at for at, _place in self._selected()} - {self.session.module_index}
        if others != set(self.session.also_selected):
            self.session.also_selected = others
            if not self._following:
                self.session.selected.emit()

    def select_current_only(self) -> None:
        selection = self.selectionModel()
        selection.select(self.currentIndex(), selection.SelectionFlag.ClearAndSelect)

    def _remember_selection(self, row: int, column: int) -> None:
        """Now, since a click elsewhere changes the selection before the edit is committed."""
        rows = {at for at, place in self._selected() if place == column}
        self._editing = [(at, column) for at in sorted({row, *rows})]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        idle = self.state() != QTableView.State.EditingState
        if enter and idle and COLUMNS[self.currentIndex().column()].kind:
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _activate(self, index: QModelIndex) -> None:
        """A result leads to what decides it."""
        key, finding = COLUMNS[index.column()].key, self.rows.first_finding(index.row())
        if key == "verdict" and finding:
            self.pointed.emit(finding.path)
        elif key == "count":
            self.pointed.emit(("modules", index.row(), "heaters", 0, "count"))

    def _selected(self) -> list[tuple[int, int]]:
        blocks = self.selectionModel().selection()
        cells = {
            (at, place)
            for block in map(blocks.at, range(blocks.count()))
            for at in range(block.top(), block.bottom() + 1)
            for place in range(block.left(), block.right() + 1)
        }
        return sorted(cells) or [(self.session.module_index, max(0, self.currentIndex().column()))]

    def _fill(self, text: str, cells: list[tuple[int, int]] | None = None) -> None:
        filling = BulkEdit(list(self.session.data["modules"]))
        there = ((at, place) for at, place in cells or self._editing if at < len(filling.modules))
        filling.fill(((at, COLUMNS[place]) for at, place in there), text)
        self._commit(filling)

    def _commit(self, filling: BulkEdit) -> None:
        self.session.edit([(("modules",), filling.modules)])
        self.remarked.emit("\n".join(map(str, filling.remarks)))

    def clear(self) -> None:
        self._fill("", self._selected())

    def remove(self) -> None:
        rows = {at for at, _place in self._selected()}
        if len(rows) == len(self.rows.rows):
            self.remarked.emit(_("A project needs at least one shelter."))
        else:
            self.clearSelection()
            remove_modules(self.session, rows)

    def copy(self) -> None:
        """With the headings, if all is selected."""
        cells = self._selected()
        rows, places = (sorted(set(each)) for each in zip(*cells, strict=True))
        lines = [[self.rows.text(at, COLUMNS[place]) for place in places] for at in rows]
        if len(cells) == len(self.rows.rows) * len(COLUMNS):
            lines.insert(0, [column.heading for column in COLUMNS])
        QApplication.clipboard().setText(to_clipboard(lines))

    def copy_all(self) -> None:
        self.selectAll()
        self.copy()

    def paste(self) -> None:
        self._paste(*map(min, zip(*self._selected(), strict=True)))

    def paste_new(self) -> None:
        self._paste(len(self.rows.rows), 0)

    def _paste(self, top: int, left: int) -> None:
        filling = BulkEdit(list(self.session.data["modules"]))
        try:
            lines = from_clipboard(QApplication.clipboard().text())
            if not any(map(any, lines)):
                self.remarked.emit(_("The clipboard holds no table."))
            elif len(lines) == len(lines[0]) == 1 and top < len(filling.modules):
                self._fill(lines[0][0], self._selected())
            else:
                filling.paste(lines, top, left)
                self._commit(filling)
                if filling.rows and filling.rows[-1] >= len(self.rows.rows) - 1:
                    self.scrollToBottom()
        except InputError as error:
            self.remarked.emit(str(error))


class ModulePicker(ComboBox):
    """Where there is no room for the table, this opens it."""

    def __init__(self, session: Session) -> None:
        super().__init__("module")
        self.session, self.rows = session, ModuleRows(session, self)
        self.table = _Rows(self.rows)
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setModel(self.rows)
        self.setView(self.table)
        self.setItemDelegate(QStyledItemDelegate(self))
        self.setStyleSheet("QComboBox { combobox-popup: 0; }")  # under the box, not over it
        self.setMaxVisibleItems(15)
        self.setAccessibleName(_("Shelter"))
        self.setMinimumWidth(150)
        self.setMaximumWidth(260)
        self.activated.connect(session.select_module)

    def refresh(self) -> None:
        self.rows.refresh()
        self.setCurrentIndex(self.session.module_index)

    def showPopup(self) -> None:
        self.refresh()
        self.table.setMinimumWidth(self.table.measure() + 24)
        super().showPopup()
