"""Choosing, adding, duplicating and removing modules."""

import re
from collections.abc import Sequence

from PySide6.QtWidgets import QMenu, QWidget

from hospital_heat.language import _
from hospital_heat.layout.site import PARKING_GAP_M
from hospital_heat.project.catalogue import USUAL_SHELTER, Preset
from hospital_heat.project.editing import Data
from hospital_heat.project.model import MOST_MODULES

from ..session import Session
from ..widgets import ComboBox, button, menu_button, row
from .catalogue_menu import add_shelters


def unused_name(name: str, taken: Sequence[str]) -> str:
    """
    >>> unused_name("Ward 2", ["Ward 1", "Ward 2", "Ward 3"]), unused_name("Ward", ["Ward"])
    ('Ward 4', 'Ward 2')
    """
    stem = re.sub(r"\s*\d+$", "", name)[:190]
    numbered = (f"{stem} {number}" for number in range(2, len(taken) + 3))
    return next(each for each in (name, *numbered) if each not in taken)


def new_module(taken: Sequence[str], shelter: Preset = USUAL_SHELTER) -> Data:
    name = unused_name(_("Module {number}").format(number=len(taken) + 1), taken)
    # Without foil, the larger tents would need more panels than their walls can hold.
    fittings = {"openings": [{"kind": "door"}], "heaters": [{"foil": True, "guard": True}]}
    return {"name": name, **shelter.values, **fittings}


def duplicate_module(session: Session) -> None:
    names, copy = session.module_names(), dict(session.value(session.module_path))
    copy["name"] = unused_name(names[session.module_index], names)
    if (design := session.current) and "x_m" in copy:  # east of all that stands in its row
        own = design.site.footprints[session.module_index]
        west, _east, south, north = own.bounds
        in_row = (
            f.bounds[1]
            for f in design.site.footprints
            if f.bounds[2] < north and f.bounds[3] > south
        )
        copy["x_m"] = round(max(in_row) + PARKING_GAP_M + own.x - west, 3)
    else:
        copy = {key: value for key, value in copy.items() if key not in ("x_m", "y_m")}
    _append(session, copy)


def remove_module(session: Session) -> None:
    if len(session.data["modules"]) > 1:
        session.edit([(session.module_path, None)])


def _append(session: Session, module: Data) -> None:
    count = len(session.data["modules"])
    if count < MOST_MODULES:
        session.edit([(("modules", count), module)])
        session.select_module(count)


class ModulesBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.picker = session, ComboBox("module")
        self.picker.setAccessibleName(_("Module"))
        self.picker.setMinimumWidth(150)
        self.picker.setMaximumWidth(260)
        self.picker.activated.connect(session.select_module)
        self.add = menu_button(_("Add a module"), self._shelters, "add-module")
        self.duplicate = button(
            _("Duplicate"), lambda: duplicate_module(session), "duplicate-module"
        )
        self.remove = button(_("Remove module"), lambda: remove_module(session), "remove-module")
        self.setLayout(row(self.picker, self.add, self.duplicate, self.remove))

    def _shelters(self, menu: QMenu) -> None:
        add_shelters(menu, self._add)

    def _add(self, shelter: Preset) -> None:
        _append(self.session, new_module(self.session.module_names(), shelter))

    def refresh(self) -> None:
        names = self.session.module_names()
        self.picker.show_items(names, self.session.module_index)
        self.remove.setEnabled(len(names) > 1)
        for adding in (self.add, self.duplicate):
            adding.setEnabled(len(names) < MOST_MODULES)
