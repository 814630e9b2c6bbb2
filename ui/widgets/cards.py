"""Framed blocks: one that is clicked like a button, and a row of figures."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy, QWidget

from .controls import GAP, column, label, row, show_text

Figure = tuple[str, object, str]
"""A title, a value, and a line of detail."""


class Clickable(QFrame):
    """Unlike a button, it holds text that wraps."""

    clicked = Signal()

    def __init__(self, role: str) -> None:
        super().__init__()
        self.setProperty("role", role)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        inside = self.rect().contains(event.position().toPoint())
        if inside and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.clicked.emit()
        elif event.key() in (Qt.Key.Key_Down, Qt.Key.Key_Right):
            self.focusNextChild()
        elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Left):
            self.focusPreviousChild()
        else:
            super().keyPressEvent(event)


class Tiles(QWidget):
    """A few figures in large type, side by side."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self._tiles: list[tuple[QFrame, tuple[QLabel, ...]]] = []
        layout = row()
        layout.setSpacing(GAP)
        for _place in range(count):
            tile, lines = QFrame(), tuple(label(role=role) for role in ("muted", "count", "muted"))
            tile.setProperty("role", "tile")
            tile.setLayout(inside := column(*lines))
            inside.setContentsMargins(12, GAP, 12, GAP)
            inside.setSpacing(2)
            inside.setAlignment(Qt.AlignmentFlag.AlignTop)
            layout.addWidget(tile, 1)
            self._tiles.append((tile, lines))
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def show_figures(self, figures: Sequence[Figure]) -> None:
        for at, (tile, lines) in enumerate(self._tiles):
            tile.setVisible(at < len(figures))
            for line, text in zip(lines, figures[at] if figures[at:] else (), strict=False):
                show_text(line, str(text))

    def texts(self) -> dict[str, list[str]]:
        shown = (lines for tile, lines in self._tiles if not tile.isHidden())
        return {title.text(): [line.text() for line in rest] for title, *rest in shown}
