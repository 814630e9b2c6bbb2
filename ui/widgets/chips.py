"""A choice with every option in sight, one click each."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QPushButton, QWidget

from .controls import literal

_IN_A_ROW = 3


class Chips(QWidget):
    activated = Signal(int)

    def __init__(self, texts: Sequence[str]) -> None:
        super().__init__()
        self.group, grid = QButtonGroup(self), QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        self.group.idClicked.connect(self.activated)
        in_a_row = _IN_A_ROW if len(texts) != _IN_A_ROW + 1 else 2
        for at, text in enumerate(texts):
            chip = QPushButton(literal(text))
            chip.setCheckable(True)
            chip.setProperty("role", "chip")
            self.group.addButton(chip, at)
            grid.addWidget(chip, *divmod(at, in_a_row))
            grid.setColumnStretch(at % in_a_row, 1)

    def show_index(self, index: int) -> None:
        """−1 chooses none."""
        self.group.setExclusive(False)
        for at, each in enumerate(self.group.buttons()):
            each.setChecked(at == index)
        self.group.setExclusive(True)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """When a finding leads here."""
        (self.group.checkedButton() or self.group.button(0)).setFocus()
