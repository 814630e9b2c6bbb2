"""Small widgets that every page uses. Their text is always plain, never markup."""

import html
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from PySide6.QtCore import QEvent, QSize, Qt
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
    QStyleOptionComboBox,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from . import theme
from .icons import icon

GAP, SECTION, MARGIN = 8, 16, 24
"""The scale of spacing, in pixels: within a group, between groups, and round a page."""
_COMBO_FRAME_PX = 38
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


def primary(widget: QPushButton) -> QPushButton:
    """The one next step of a screen."""
    widget.setProperty("leads", True)
    return widget


def link(text: str, action: Callable[[], object], name: str = "") -> QPushButton:
    widget = button(text, action, name)
    widget.setProperty("role", "link")
    widget.setCursor(Qt.CursorShape.PointingHandCursor)
    return widget


def quiet(widget: QPushButton, symbol: str = "", icon_only: bool = False) -> QPushButton:
    """With no border, as in a toolbar. With `icon_only`, its text becomes its tooltip."""
    widget.setProperty("role", "quiet")
    if symbol:
        widget.setIcon(icon(symbol, theme.palette().muted))
        widget.setIconSize(QSize(18, 18))
    if icon_only:
        widget.setAccessibleName(widget.text())
        widget.setToolTip(tip(widget.text()))
        widget.setText("")
    return widget


def icon_label(symbol: str, colour: str, size: int = 18) -> QLabel:
    widget = label(wrap=False)
    widget.setFixedSize(size, size)
    show_icon(widget, symbol, colour)
    return widget


def show_icon(widget: QLabel, symbol: str, colour: str) -> None:
    picture = icon(symbol, colour, widget.width())
    widget.setPixmap(picture.pixmap(widget.size(), widget.devicePixelRatioF()))


def show_text(widget: QLabel, text: str) -> None:
    """An empty label takes no room."""
    widget.setText(text)
    widget.setVisible(bool(text))


def menu_button(text: str, fill: Callable[[QMenu], None], name: str = "") -> QPushButton:
    """Its menu is filled anew each time it opens."""
    widget = named(QPushButton(text), name)
    widget.setProperty("opens", True)
    menu = QMenu(widget)

    def refill() -> None:
        menu.clear()
        fill(menu)

    menu.aboutToShow.connect(refill)
    widget.setMenu(menu)
    return widget


def _filled(layout: QBoxLayout, parts: Iterable[Part]) -> None:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(6)  # or it would take its parent's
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


def panel(name: str, layout: QLayout, margin: int = SECTION) -> QWidget:
    """A surface whose background the style sheet gives by its name."""
    widget = named(boxed(layout), name)
    widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    layout.setContentsMargins(margin, margin, margin, margin)
    return widget


def scrolling(layout: QLayout) -> QScrollArea:
    layout.setContentsMargins(0, 0, GAP, 0)
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(named(boxed(layout), "scrolled"))
    return area


class LineEdit(QLineEdit):
    """Leaves undo and redo to the project's own history."""

    def hold_unit(self, unit: QLabel) -> None:
        """Shows the label inside the box, at its right end."""
        layout = row(None, unit)
        layout.setContentsMargins(0, 0, GAP, 0)
        self.setLayout(layout)
        if unit.text():
            self.setTextMargins(0, 0, self.fontMetrics().horizontalAdvance(unit.text()) + 2, 0)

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
        self.setMaxVisibleItems(26)
        self._texts: Sequence[str] = ()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    def initStyleOption(self, option: QStyleOptionComboBox) -> None:
        """A long text ends in an ellipsis, where Qt would cut it in the middle of a letter."""
        super().initStyleOption(option)
        room = self.width() - _COMBO_FRAME_PX
        option.currentText = self.fontMetrics().elidedText(
            option.currentText, Qt.TextElideMode.ElideRight, room
        )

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
        self.head.setIcon(icon("chevron-down" if shown else "chevron-right", theme.palette().muted))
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
