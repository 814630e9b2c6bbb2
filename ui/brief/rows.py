"""The brief's two lists, to which rows can be added: the rooms, and the equipment in stock."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QMenu, QWidget

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.project.brief import (
    BRIEF_SHELTERS,
    CORRIDORS,
    KIT_KINDS,
    counts_beds,
    room_label,
)
from hospital_heat.project.catalogue import ROOM_USES
from hospital_heat.project.editing import Data, choices, lookup
from hospital_heat.project.fields import specs
from hospital_heat.project.heater import Heater

from ..widgets.controls import (
    GAP,
    add_action,
    boxed,
    button,
    column,
    label,
    menu_button,
    quiet,
    row,
)
from .answers import Answers


class _Rows(QWidget):
    KEY = ""

    def __init__(self, answers: Answers, adding: str) -> None:
        super().__init__()
        self.answers, self._table = answers, QWidget()
        self._add_button = quiet(menu_button(adding, self.fill_menu, f"add-{self.KEY}"), "plus")
        self._column = column(self._table, row(self._add_button, None))
        self._column.setSpacing(GAP // 2)
        self.setLayout(self._column)
        self._rebuild()

    @property
    def items(self) -> list[Data]:
        return list(self.answers.data.get(self.KEY, ()))

    def fill_menu(self, menu: QMenu) -> None:
        raise NotImplementedError

    def fill_grid(self, grid: QGridLayout) -> None:
        raise NotImplementedError

    def add(self, item: Data) -> None:
        self._replace([*self.items, item])
        self.answers.editors[self.KEY, len(self.items) - 1, "count"].setFocus()

    def remover(self, at: int) -> QWidget:
        def remove() -> None:
            self._replace([item for place, item in enumerate(self.items) if place != at])

        return quiet(button(_("Remove"), remove, f"remove-{self.KEY}-{at}"), "x", icon_only=True)

    def _replace(self, items: list[Data]) -> None:
        self.answers.forget(self.KEY)
        self.answers.set((self.KEY,), items)
        self._rebuild()
        self.answers.changed.emit((self.KEY,))

    def _rebuild(self) -> None:
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(GAP // 2 + 2)
        self.fill_grid(grid)
        old, self._table = self._table, boxed(grid)
        self._column.replaceWidget(old, self._table)
        old.hide()
        old.deleteLater()
        self._table.show()
        previous: QWidget = self._add_button  # the rows take its place, and it follows them
        for widget in (*self._table.findChildren(QWidget), self._add_button):
            if widget.focusPolicy().value and widget.window() is self.window():
                QWidget.setTabOrder(previous, widget)
                previous = widget


class RoomRows(_Rows):
    KEY = "rooms"

    def __init__(self, answers: Answers) -> None:
        super().__init__(answers, _("Add rooms"))
        answers.changed.connect(self._show_sizes)

    def fill_menu(self, menu: QMenu) -> None:
        for key, use in ROOM_USES.items():
            add_action(menu, _(use.label), self.add, {"use": key})
        add_action(menu, _(room_label(**CORRIDORS)), self.add, dict(CORRIDORS))

    def fill_grid(self, grid: QGridLayout) -> None:
        for place, title in enumerate((_("Quantity"), _("Shelter"), _("Length"), _("Width")), 1):
            grid.addWidget(label(title, "muted", wrap=False), 0, place)
        for at, item in enumerate(self.items):
            name = _(room_label(item["use"], self.answers.value(("rooms", at, "shelter"))))
            editor = partial(self.answers.row_editor, ("rooms", at), name)
            cells = (
                label(name, wrap=False),
                editor("count", _("beds") if counts_beds(item["use"]) else _("rooms")),
                *map(editor, ("shelter", "length_m", "width_m")),
                self.remover(at),
            )
            for place, cell in enumerate(cells):
                grid.addWidget(cell, at + 1, place)
        grid.setColumnStretch(2, 1)
        self._show_sizes()

    def _show_sizes(self, _path: KeyPath = ()) -> None:
        """An empty box shows the size of the chosen shelter."""
        for at in range(len(self.items)):
            shelter = BRIEF_SHELTERS[self.answers.value(("rooms", at, "shelter"))]
            for key in ("length_m", "width_m"):
                self.answers.hint(("rooms", at, key), shelter.values[key])


class KitRows(_Rows):
    KEY = "kit"

    def __init__(self, answers: Answers) -> None:
        self._welds: list[QWidget] = []
        super().__init__(answers, _("Add equipment"))
        answers.changed.connect(self._show_welds)

    def fill_menu(self, menu: QMenu) -> None:
        for key, title in KIT_KINDS.items():
            add_action(menu, _(title), self.add, {"kind": key})

    def fill_grid(self, grid: QGridLayout) -> None:
        self._welds = []
        for at, item in enumerate(self.items):
            name, known = _(KIT_KINDS[item["kind"]]), choices(Heater, {"kind": item["kind"]})
            editor = partial(self.answers.row_editor, ("kit", at), name)
            grid.addWidget(label(name, wrap=False), 2 * at, 0)
            grid.addWidget(editor("count", _("pcs")), 2 * at, 1)
            if item["kind"] == "film":
                size = row(editor("length_m"), label("×", "muted", False), editor("height_m"), None)
                welds = row(None)
                for key in ("passes", "channel_pitch_mm"):
                    welds.insertWidget(0, editor(key))
                    welds.insertWidget(0, label(_(specs(Heater)[key].label), "muted", False))
                self._welds.append(boxed(welds))
                self._welds[-1].setProperty("row", at)
                grid.addWidget(self._welds[-1], 2 * at + 1, 1, 1, 3)
                hints = {key: known[key] for key in ("length_m", "height_m")}
            else:
                size = row(editor("output_kw"), label(_("output of each"), "muted", False), None)
                hints = {"output_kw": known["output_w"] / 1e3}
            for key, value in hints.items():
                self.answers.hint(("kit", at, key), value)
            grid.addLayout(size, 2 * at, 2)
            grid.addWidget(self.remover(at), 2 * at, 3)
        grid.setColumnStretch(2, 1)
        self._show_welds()

    def _show_welds(self, _path: KeyPath = ()) -> None:
        """Only panels that exist have welds to ask about."""
        for welds in self._welds:
            owned = lookup(self.answers.data, ("kit", welds.property("row"), "count"))
            if welds.parentWidget() or not owned:
                welds.setVisible(bool(owned))
