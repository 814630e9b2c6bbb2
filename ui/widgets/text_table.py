"""A table of results, in plain text that wraps."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from . import theme
from .controls import named

Align = Qt.AlignmentFlag


class TextTable(QTableWidget):
    def __init__(self, name: str, spoken: str) -> None:
        super().__init__()
        named(self, name, spoken)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setVerticalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)

    def show_rows(self, rows: Sequence[Sequence[str]], figures: Collection[int] = ()) -> None:
        """The first row is the head. Columns of `figures` are narrow, and set to the right."""
        head, *body = rows
        self.setRowCount(len(body))
        self.setColumnCount(len(head))
        for line, cells in enumerate(rows, -1):
            for place, cell in enumerate(cells):
                item = QTableWidgetItem(cell)
                side = Align.AlignRight if place in figures else Align.AlignLeft
                item.setTextAlignment(side | Align.AlignVCenter)
                if line < 0:
                    self.setHorizontalHeaderItem(place, item)
                else:
                    self.setItem(line, place, item)
        for place in figures:
            self.fix_width(place, 5)
        self.setEnabled(True)

    def fix_width(self, place: int, line_heights: int) -> None:
        self.horizontalHeader().setSectionResizeMode(place, QHeaderView.ResizeMode.Fixed)
        self.setColumnWidth(place, line_heights * self.fontMetrics().height())

    def texts(self) -> list[list[str]]:
        return [[item.text() for item in self._items(at)] for at in range(self.rowCount())]

    def _items(self, line: int) -> list[QTableWidgetItem]:
        return [item for place in range(self.columnCount()) if (item := self.item(line, place))]

    def set_bold(self, line: int) -> None:
        font = self.font()
        font.setBold(True)
        for item in self._items(line):
            item.setFont(font)

    def tint(self, line: int, place: int) -> None:
        self._items(line)[place].setForeground(QColor(theme.palette().cold))
