"""All that one shelter needs: its size and fabric, the weather, and the panel."""

from collections.abc import Iterator, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from hospital_heat.language import _
from hospital_heat.layout.one_shelter import suited_to
from hospital_heat.problems import KeyPath
from hospital_heat.project.catalogue import GENERIC, Preset
from hospital_heat.project.editing import Change, Data, choices, put, with_shelter
from hospital_heat.project.fields import Table
from hospital_heat.project.heater import Heater
from hospital_heat.project.module import Module
from hospital_heat.project.plant import SOURCE_KINDS, Source
from hospital_heat.project.site import Climate, Coolant

from ..forms.catalogue_menu import add_shelters
from ..forms.climate_finder import ClimateFinder, climate_follows
from ..forms.form import Form, Locate
from ..forms.heater_types import type_of
from ..state.session import Session
from ..widgets.controls import GAP, bring_into_view, column, label, menu_button, quiet, row

_MODULE, _CLIMATE = ("modules", 0), ("climate",)
_TENTS, _FABRIC = ("gable", "arch"), ("envelope", "floor")
_COMBO_FRAME_PX = 40
"""Its border, padding and arrow."""


def _is_generic_tent(shelter: Preset) -> bool:
    """It takes the fabric that is chosen already. A named tent comes as it is shipped."""
    return shelter.source == GENERIC and shelter.values["shape"] in _TENTS


class ShelterInputs(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.forms = session, list[Form]()
        self._suggested = set[type[Table]]()
        """Module while the beds follow the shelter's size, and Heater while the panel does."""
        self._hint = label(_("Suggested for this shelter. Enter your own."), "muted")
        self._hint.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom)
        session.opened.connect(self._stop_suggesting)
        self.finder = ClimateFinder(session, place_only=True)
        catalogue = quiet(menu_button(_("Standard shelters"), self._catalogue, "catalogue"))
        heater = self._form(Heater, self._heater, ("length_m", "height_m"))
        liquid = self._form(Coolant, ("coolant",), ("supply_c", "return_c"))
        source = self._form(Source, ("source",), ("kind",))
        usual_kind = self.fontMetrics().horizontalAdvance(_(SOURCE_KINDS["diesel"]))
        source.setMinimumWidth(usual_kind + _COMBO_FRAME_PX)
        plant = row(source, liquid)
        plant.setStretch(0, 1)
        plant.setStretch(1, 2)
        layout = column(
            row(label(_("Shelter"), "heading", wrap=False), None, catalogue),
            self._form(Module, _MODULE, ("length_m", "width_m", "eave_m", "ridge_m")),
            self._form(Module, _MODULE, ("use", "beds", "indoor_c")),
            *(self._form(Module, _MODULE, (key,), True) for key in ("envelope", "floor", "liner")),
            label(_("Weather"), "heading"),
            self.finder,
            self._form(Climate, _CLIMATE, ("outdoor_c", "wind_m_s")),
            title := row(label(_("Panel"), "heading", wrap=False), self._hint),
            heater,
            label(_("Heat source"), "heading"),
            plant,
            None,
        )
        title.setStretch(1, 1)
        layout.setSpacing(GAP)
        self.setLayout(layout)

    def _form(
        self, table: type[Table], where: Locate | KeyPath, keys: Sequence[str], chips: bool = False
    ) -> Form:
        options: dict[str, Any] = {"fold": False, "inline": True, "chips": chips}
        if table is Module:
            options |= {"follow": self._size_follows, "unused": self._given_by_the_building}
        elif table is Heater:
            options["follow"] = self._panel_entered
        elif table is Climate:
            options["follow"] = lambda key, value: climate_follows(self.session, key, value)
        self.forms.append(Form(self.session, table, where, keys, **options))
        return self.forms[-1]

    @property
    def _module(self) -> Data:
        return dict(self.session.value(_MODULE))

    def _heater(self) -> KeyPath | None:
        groups = self._module.get("heaters")
        return ("heaters", type_of(self.session.data, groups[0])) if groups else None

    def _given_by_the_building(self) -> tuple[str, ...]:
        return _FABRIC if choices(Module, self._module)["existing"] else ()

    def start_suggesting(self) -> None:
        """For a shelter that begins on this screen. The values of a file are never changed."""
        self._suggested = {Module, Heater}
        self.refresh()

    def _stop_suggesting(self) -> None:
        self._suggested = set()

    def _panel_entered(self, _key: str, _value: object) -> tuple[Change, ...]:
        self._suggested.discard(Heater)
        return ()

    def _has_suggested_panel(self) -> bool:
        given = self.session.value(heater) if (heater := self._heater()) else None
        if Heater not in self._suggested or not given or "stock" in given:
            return False
        size = given.get("length_m"), given.get("height_m")
        return choices(Heater, given)["kind"] == "film" and size == suited_to(self._module)[1:]

    def _size_follows(self, key: str, value: object) -> Iterator[Change]:
        if key == "beds":
            self._suggested.discard(Module)
        else:
            yield from self._suiting(put(self._module, (key,), value))

    def _suiting(self, changed: Data) -> Iterator[Change]:
        """The beds and the panel's size suit the shelter, until the user enters their own."""
        old, new, heater = suited_to(self._module), suited_to(changed), self._heater()
        if Module in self._suggested and self._module.get("beds") == old.beds:
            yield (*_MODULE, "beds"), new.beds
        if heater and self._has_suggested_panel():
            yield (*heater, "length_m"), new.panel_length_m
            yield (*heater, "height_m"), new.panel_height_m

    def _catalogue(self, menu: QMenu) -> None:
        def take(shelter: Preset) -> None:
            changed = with_shelter(self._module, shelter.values)
            if _is_generic_tent(shelter) and self._module.get("shape") in _TENTS:
                changed |= {key: self._module[key] for key in _FABRIC if key in self._module}
            self.session.edit([(_MODULE, changed), *self._suiting(changed)])

        add_shelters(menu, take)

    def refresh(self) -> None:
        self._hint.setVisible(self._has_suggested_panel())
        for form in self.forms:
            form.refresh()
            form.setVisible(any(not each.editor.isHidden() for each in form.fields.values()))

    def reveal(self, path: KeyPath) -> bool:
        if path == _CLIMATE:
            bring_into_view(self.finder.search.query)
            return True
        return any(form.isVisible() and form.reveal(path) for form in self.forms)
