"""A list of tables, such as a module's windows, with a form for the chosen one."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Change, Data, choices
from hospital_heat.project.fields import Table

from ..state.session import Session
from ..widgets.controls import ComboBox, bring_into_view, button, column, quiet, row
from .form import Follow, Form, Options, Unused


class ListForm(QWidget):
    def __init__(
        self,
        session: Session,
        table: type[Table],
        key: str,
        describe: Callable[[Mapping[str, Any]], str],
        adders: Mapping[str, Callable[[], Data]],
        follow: Follow | None = None,
        options: Options | None = None,
        unused: Unused = tuple,
    ) -> None:
        """The list is the chosen module's `key`. `adders` maps a button's text to its new table."""
        super().__init__()
        self.setObjectName(key)
        self.session, self.table, self.key, self.describe = session, table, key, describe
        self._index = 0
        self.picker = ComboBox("picker")
        self.picker.setAccessibleName(_("Item"))
        self.picker.activated.connect(self.choose)
        self.remove = quiet(button(_("Remove"), self._remove, "remove"), "trash-2", icon_only=True)
        self.form = Form(
            session, table, self.item_path, follow=follow, options=options, unused=unused
        )
        adding = [
            quiet(button(text, partial(self._add, new), f"add-{number}"), "plus")
            for number, (text, new) in enumerate(adders.items())
        ]
        self.setLayout(column(row(self.picker, self.remove), self.form, row(*adding, None)))

    @property
    def path(self) -> KeyPath:
        return (*self.session.module_path, self.key)

    @property
    def items(self) -> list[Data]:
        return list(self.session.value(self.path) or ())

    @property
    def index(self) -> int:
        """−1 if the list is empty."""
        return min(self._index, len(self.items) - 1)

    def item_path(self) -> KeyPath | None:
        return (*self.path, self.index) if self.items else None

    def choose(self, index: int) -> None:
        self._index = index
        self.session.selected.emit()

    def _add(self, new: Callable[[], Data]) -> None:
        self._index = len(self.items)
        self._edit(lambda: [(self.path, [*self.items, new()])])

    def _remove(self) -> None:
        at, kind = self.index, self.items[self.index].get("kind")

        def changes() -> list[Change]:
            items = self.items
            if at >= len(items) or items[at].get("kind") != kind:
                return []
            del items[at]
            # A module without the key would get one group of heaters by default.
            return [(self.path, items if items or self.key == "heaters" else None)]

        self._edit(changes)

    def _edit(self, changes: Callable[[], list[Change]]) -> None:
        self.session.edit(self.session.for_each_selected(changes))

    def refresh(self) -> None:
        texts = [
            f"{n}. {self.describe(choices(self.table, item))}"
            for n, item in enumerate(self.items, 1)
        ]
        self.picker.show_items(texts, self.index)
        self.picker.setVisible(bool(texts))
        self.remove.setVisible(bool(texts))
        self.form.refresh()

    def reveal(self, path: KeyPath) -> bool:
        if path[: len(self.path)] != self.path:
            return False
        if isinstance(index := next(iter(path[len(self.path) :]), None), int):
            self.choose(index)
        if not self.form.reveal(path):
            bring_into_view(self.picker if self.items else self)
        return True
