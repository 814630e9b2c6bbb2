"""Small widgets that every page uses. Their text is always plain, never markup."""

import html
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QListWidget,
    QMenu,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

Named = TypeVar("Named", bound=QWidget)
Part = QWidget | QLayout | None
"""None is a stretch."""


def named(widget: Named, name: str, spoken: str = "") -> Named:
    """`name` is for the style sheet and for tests; `spoken` is for screen readers."""
    widget.setObjectName(name)
    widget.setAccessibleName(spoken)
    return widget


def wrapping_list(name: str, spoken: str) -> QListWidget:
    widget = named(QListWidget(), name, spoken)
    widget.setWordWrap(True)
    widget.setTextElideMode(Qt.TextElideMode.ElideNone)
    widget.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    widget.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
    widget.setResizeMode(QListWidget.ResizeMode.Adjust)
    return widget


def add_action(
    menu: QMenu, text: str, action: Callable[..., object], *arguments: object
) -> QAction:
    item = menu.addAction(text)
    item.triggered.connect(lambda: action(*arguments))
    return item


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet looks at."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().polish(widget)


def label(text: str = "", role: str = "", wrap: bool = True) -> QLabel:
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setProperty("role", role)
    widget.setIndent(0)
    if wrap:
        widget.setMinimumWidth(1)  # or one long word would widen the window
    return widget


def tip(text: str) -> str:
    """Tooltips are always markup, and only markup wraps."""
    return f"<p>{html.escape(text)}</p>" if text else ""


def literal(text: str) -> str:
    """For menus and buttons, where & marks a shortcut."""
    return text.replace("&", "&&")


def button(text: str, action: Callable[[], object], name: str = "") -> QPushButton:
    widget = named(QPushButton(text), name)
    widget.clicked.connect(lambda: action())
    return widget


def menu_button(text: str, fill: Callable[[QMenu], None], name: str = "") -> QPushButton:
    """Its menu is filled anew each time it opens."""
    widget = named(QPushButton(text), name)
    menu = QMenu(widget)

    def refill() -> None:
        menu.clear()
        fill(menu)

    menu.aboutToShow.connect(refill)
    widget.setMenu(menu)
    return widget


def _filled(layout: QBoxLayout, parts: Iterable[Part]) -> None:
    layout.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QWidget):
            layout.addWidget(part)
        else:
            layout.addLayout(part)


def row(*parts: Part) -> QHBoxLayout:
    layout = QHBoxLayout()
    _filled(layout, parts)
    return layout


def column(*parts: Part) -> QVBoxLayout:
    layout = QVBoxLayout()
    _filled(layout, parts)
    return layout


def boxed(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def scrolling(layout: QLayout) -> QScrollArea:
    layout.setContentsMargins(0, 0, 8, 0)
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(boxed(layout))
    return area


class LineEdit(QLineEdit):
    """Leaves undo and redo to the project's own history."""

    def event(self, event: QEvent) -> bool:
        keys = QKeySequence.StandardKey
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and (event.matches(keys.Undo) or event.matches(keys.Redo))
        ):
            return False
        return super().event(event)


class ComboBox(QComboBox):
    """The wheel changes it only while it has the focus."""

    def __init__(self, name: str = "") -> None:
        super().__init__()
        self.setObjectName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._texts: Sequence[str] = ()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    def show_items(self, texts: Sequence[str], index: int) -> None:
        if texts != self._texts:
            self._texts = texts
            self.clear()
            self.addItems(texts)
            self.view().setMinimumWidth(min(500, self.view().sizeHintForColumn(0) + 24))
        self.setCurrentIndex(index)


class Fold(QWidget):
    """A heading that opens to show more."""

    def __init__(self, title: str, content: QWidget) -> None:
        super().__init__()
        self.content, self.head = boxed(column(content)), QToolButton()
        self.head.setProperty("role", "fold")
        self.head.setCheckable(True)
        self.head.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.head.setText(title)
        self.head.toggled.connect(self._toggled)
        self.setLayout(column(self.head, self.content))
        self._toggled(False)

    def _toggled(self, shown: bool) -> None:
        self.head.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)
        self.content.setVisible(shown)


def bring_into_view(widget: QWidget) -> None:
    """Open the folds around it, scroll to it and give it the focus."""
    parents, parent = [], widget.parentWidget()
    while parent:
        parents.append(parent)
        parent = parent.parentWidget()
    for each in parents:
        if isinstance(each, Fold):
            each.head.setChecked(True)
        if layout := each.layout():
            layout.activate()
        if isinstance(each, QScrollArea) and (inner := each.widget()):
            inner.resize(inner.width(), max(inner.height(), inner.sizeHint().height()))
            each.ensureWidgetVisible(widget, 0, 80)
    widget.setFocus(Qt.FocusReason.TabFocusReason)


class Facts(QWidget):
    """Labels and their values."""

    def __init__(self, columns: int = 1) -> None:
        super().__init__()
        self._columns, self._grid = columns, QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        self._cells: list[tuple[QLabel, QLabel]] = []
        for index in range(2 * columns):
            self._grid.setColumnStretch(index, 3 if index % 2 else 5)

    def show_facts(self, facts: Sequence[tuple[str, object]]) -> None:
        while len(self._cells) < len(facts):
            line, place = divmod(len(self._cells), self._columns)
            self._cells.append((label(role="muted"), label()))
            for offset, cell in enumerate(self._cells[-1]):
                cell.setAlignment(Qt.AlignmentFlag.AlignTop)
                self._grid.addWidget(cell, line, 2 * place + offset)
        for index, cells in enumerate(self._cells):
            for cell, text in zip(
                cells, facts[index] if index < len(facts) else ("", ""), strict=True
            ):
                cell.setText(str(text))
                cell.setVisible(index < len(facts))
            words = cells[1].text().split(" ")  # a number and its unit cannot be wrapped apart
            cells[1].setMinimumWidth(max(1, *map(self.fontMetrics().horizontalAdvance, words)))
