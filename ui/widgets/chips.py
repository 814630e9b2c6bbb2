"""A choice with every option in sight, one click each."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QPushButton, QWidget

from .controls import literal

_IN_A_ROW = 3


class Chips(QWidget):
    activated = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.group, self._grid = QButtonGroup(self), QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        self.group.idClicked.connect(self.activated)

    def show_items(self, texts: Sequence[str], index: int) -> None:
        """The texts never change after the first call. An index of −1 chooses none."""
        in_a_row = _IN_A_ROW if len(texts) != _IN_A_ROW + 1 else 2
        for at, text in enumerate(() if self.group.buttons() else texts):
            chip = QPushButton(literal(text))
            chip.setCheckable(True)
            chip.setProperty("role", "chip")
            self.group.addButton(chip, at)
            self._grid.addWidget(chip, *divmod(at, in_a_row))
            self._grid.setColumnStretch(at % in_a_row, 1)
            chip.show()
        self.group.setExclusive(False)
        for at, each in enumerate(self.group.buttons()):
            each.setChecked(at == index)
        self.group.setExclusive(True)
        self.setFocusProxy(self.group.button(max(index, 0)))
