"""The brief's boxes, made from its field declarations, and the tables that they hold."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QLabel, QLineEdit, QWidget

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.project.brief import Brief
from hospital_heat.project.editing import Data, lookup, put
from hospital_heat.project.fields import Spec, specs, table_at
from hospital_heat.project.kinds import Choice, Number

from ..forms import entry
from ..widgets.controls import ComboBox, label, named, restyle


def _spec(path: KeyPath) -> Spec:
    return specs(table_at(Brief, path[:-1]))[str(path[-1])]


class Answers(QObject):
    changed = Signal(tuple)

    def __init__(self, data: Data, parent: QObject) -> None:
        super().__init__(parent)
        self.data, self.editors = data, dict[KeyPath, QWidget]()

    def set(self, path: KeyPath, value: object) -> None:
        self.data = put(self.data, path, value)
        self.changed.emit(path)

    def given(self, path: KeyPath) -> bool:
        return lookup(self.data, path) is not None

    def title(self, path: KeyPath) -> QLabel:
        return label(_(_spec(path).label), wrap=False)

    def unit(self, path: KeyPath) -> QLabel:
        kind = _spec(path).kind
        return label(kind.unit.label if isinstance(kind, Number) else "", "muted", wrap=False)

    def editor(self, path: KeyPath, name: str = "", spoken: str = "", hint: str = "") -> QWidget:
        """`hint` stands in an empty box."""
        spec = _spec(path)
        kind = spec.kind
        assert kind is not None
        box: QWidget
        if isinstance(kind, Choice):
            options = {key: _(text) for key, text in kind.labels.items()}
            keys = [*([None] if spec.default is None else []), *options]
            box = combo = ComboBox()
            texts = [options[key] if key else _(spec.empty) for key in keys]
            combo.show_items(texts, keys.index(spec.default))
            combo.setMaxVisibleItems(len(keys))
            combo.activated.connect(lambda index: self.set(path, keys[index]))
        else:
            box = line = QLineEdit(placeholderText=hint)
            line.textEdited.connect(lambda text: self.set(path, entry.from_text(kind, text)))
            if isinstance(kind, Number):
                line.setFixedWidth(10 * line.fontMetrics().horizontalAdvance("0"))
        self.editors[path] = named(box, f"brief-{name or path[-1]}", spoken or _(spec.label))
        return box

    def show_value(self, path: KeyPath) -> None:
        line, kind = self.editors[path], _spec(path).kind
        assert isinstance(line, QLineEdit) and kind is not None
        line.setText(entry.to_text(kind, lookup(self.data, path)))

    def mark(self, wrong: KeyPath | None) -> None:
        for path, box in self.editors.items():
            restyle(box, "bad", path == wrong)
