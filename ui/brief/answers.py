"""The brief's boxes, made from its field declarations, and the tables that they hold."""

from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.project.brief import Brief
from hospital_heat.project.editing import Data, lookup, put
from hospital_heat.project.fields import Spec, specs, table_at
from hospital_heat.project.kinds import Choice

from ..forms import entry
from ..widgets.controls import GAP, ComboBox, LineEdit, label, named, restyle, tip


def _spec(path: KeyPath) -> Spec:
    return specs(table_at(Brief, path[:-1]))[str(path[-1])]


class Answers(QObject):
    changed = Signal(tuple)

    def __init__(self, data: Data, parent: QObject) -> None:
        super().__init__(parent)
        self.data, self.editors = data, dict[KeyPath, QWidget]()

    def set(self, path: KeyPath, value: object) -> None:
        self.data = put(self.data, path, value)

    def _enter(self, path: KeyPath, value: object) -> None:
        self.set(path, value)
        self.changed.emit(path)

    def given(self, path: KeyPath) -> bool:
        return lookup(self.data, path) is not None

    def value(self, path: KeyPath) -> Any:
        return lookup(self.data, path) if self.given(path) else _spec(path).default

    def forget(self, key: str) -> None:
        """The editors of a list that is about to be rebuilt."""
        self.editors = {path: box for path, box in self.editors.items() if path[0] != key}

    def editor(self, path: KeyPath, unit: str = "") -> QWidget:
        spec = _spec(path)
        kind = spec.kind
        assert kind is not None
        box: QWidget
        if isinstance(kind, Choice):
            keys, texts = list(kind.labels), [_(text) for text in kind.labels.values()]
            box = combo = ComboBox()
            combo.show_items(texts, keys.index(self.value(path)))
            combo.activated.connect(lambda index: self._enter(path, keys[index]))
        else:
            box = line = LineEdit(entry.to_text(kind, lookup(self.data, path)))
            line.setPlaceholderText(_(spec.empty))
            own = entry.unit_of(kind)
            line.hold_unit(label(unit or (own.label if own else ""), "muted", wrap=False))
            line.textEdited.connect(lambda text: self._enter(path, entry.from_text(kind, text)))
        box.setToolTip(tip(_(spec.help)))
        box.setAccessibleDescription(_(spec.help))
        self.editors[path] = named(box, "-".join(map(str, ("brief", *path))), _(spec.label))
        return box

    def row_editor(self, item: KeyPath, name: str, key: str, unit: str = "") -> QWidget:
        box = self.editor((*item, key), unit)
        box.setAccessibleName(f"{name}, {box.accessibleName()}")
        if isinstance(box, QLineEdit):
            box.setFixedWidth((13 if unit else 10) * box.fontMetrics().horizontalAdvance("0"))
        return box

    def inline(self, *paths: KeyPath) -> QGridLayout:
        """Side by side, under their labels."""
        grid = QGridLayout()
        grid.setHorizontalSpacing(GAP)
        grid.setVerticalSpacing(GAP // 2)
        for place, path in enumerate(paths):
            grid.addWidget(label(_(_spec(path).label), "muted"), 0, place)
            grid.addWidget(self.editor(path), 1, place)
            grid.setColumnStretch(place, 1)
        return grid

    def _line(self, path: KeyPath, value: object) -> tuple[QLineEdit, str]:
        line, kind = self.editors[path], _spec(path).kind
        assert isinstance(line, QLineEdit) and kind is not None
        return line, entry.to_text(kind, value)

    def hint(self, path: KeyPath, value: object) -> None:
        """What an empty box stands for."""
        if path in self.editors:
            line, text = self._line(path, value)
            line.setPlaceholderText(text)

    def show_value(self, path: KeyPath) -> None:
        line, text = self._line(path, lookup(self.data, path))
        line.setText(text)

    def mark(self, wrong: KeyPath | None) -> None:
        for path, box in self.editors.items():
            restyle(box, "bad", path == wrong)
