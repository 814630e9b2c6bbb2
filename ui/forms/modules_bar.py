"""The buttons that add, duplicate and remove modules."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from hospital_heat.language import _
from hospital_heat.project.model import MOST_MODULES

from ..state.session import Session
from ..widgets.controls import button, menu_button, quiet, row
from .catalogue_menu import add_shelters
from .new_modules import add_module, duplicate_module


class ModulesBar(QWidget):
    def __init__(self, session: Session, remove: Callable[[], None]) -> None:
        super().__init__()
        self.session = session
        self.add = menu_button(_("Add a shelter"), self._shelters, "add-module")
        self.duplicate = button(
            _("Duplicate"), lambda: duplicate_module(session), "duplicate-module"
        )
        self.remove = button(_("Remove the shelter"), remove, "remove-module")
        quiet(self.duplicate, "copy", icon_only=True)
        quiet(self.remove, "trash-2", icon_only=True)
        self.setLayout(row(self.add, self.duplicate, self.remove))

    def _shelters(self, menu: QMenu) -> None:
        add_shelters(menu, partial(add_module, self.session))

    def refresh(self) -> None:
        count = len(self.session.data["modules"])
        self.remove.setEnabled(count > 1)
        for adding in (self.add, self.duplicate):
            adding.setEnabled(count < MOST_MODULES)
