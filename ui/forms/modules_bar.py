"""The buttons that add, duplicate and remove modules."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from hospital_heat.language import _
from hospital_heat.project.catalogue import USUAL_SHELTER, Preset
from hospital_heat.project.editing import Data
from hospital_heat.project.model import MOST_MODULES

from ..session import Session
from ..widgets import button, menu_button, row
from .catalogue_menu import add_shelters
from .new_modules import add_module, duplicate_module, unused_name


def new_module(taken: Sequence[str], shelter: Preset = USUAL_SHELTER) -> Data:
    name = unused_name(_("Module {number}").format(number=len(taken) + 1), taken)
    # Without foil, the larger tents would need more panels than their walls can hold.
    fittings = {"openings": [{"kind": "door"}], "heaters": [{"foil": True, "guard": True}]}
    return {"name": name, **shelter.values, **fittings}


class ModulesBar(QWidget):
    def __init__(self, session: Session, remove: Callable[[], None]) -> None:
        super().__init__()
        self.session = session
        self.add = menu_button(_("Add a module"), self._shelters, "add-module")
        self.duplicate = button(
            _("Duplicate"), lambda: duplicate_module(session), "duplicate-module"
        )
        self.remove = button(_("Remove module"), remove, "remove-module")
        self.setLayout(row(self.add, self.duplicate, self.remove))

    def _shelters(self, menu: QMenu) -> None:
        add_shelters(menu, partial(add_module, self.session))

    def refresh(self) -> None:
        count = len(self.session.data["modules"])
        self.remove.setEnabled(count > 1)
        for adding in (self.add, self.duplicate):
            adding.setEnabled(count < MOST_MODULES)
