"""All that one shelter needs: its size and fabric, the weather, and the panel."""

from collections.abc import Iterator, Sequence
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from hospital_heat.language import _
from hospital_heat.layout.one_shelter import usual_beds
from hospital_heat.problems import KeyPath
from hospital_heat.project.catalogue import Preset
from hospital_heat.project.editing import Change, Data, choices, put, with_shelter
from hospital_heat.project.fields import Table
from hospital_heat.project.heater import Heater
from hospital_heat.project.module import Module
from hospital_heat.project.plant import Source
from hospital_heat.project.site import Climate, Coolant

from ..forms.catalogue_menu import add_shelters
from ..forms.climate_finder import ClimateFinder, climate_follows
from ..forms.form import Form, Locate
from ..forms.heater_types import type_of
from ..state.session import Session
from ..widgets.controls import GAP, bring_into_view, column, label, menu_button, quiet, row

_MODULE, _CLIMATE = ("modules", 0), ("climate",)


class ShelterInputs(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.forms = session, list[Form]()
        self.finder = ClimateFinder(session, place_only=True)
        catalogue = quiet(menu_button(_("Standard shelters"), self._catalogue, "catalogue"))
        heater = self._form(Heater, self._heater, ("length_m", "height_m"))
        liquid = self._form(Coolant, ("coolant",), ("supply_c",))
        source = self._form(Source, ("source",), ("kind", "unit_input_kw"))
        plant = row()
        plant.setSpacing(GAP)
        plant.addWidget(source, 2)
        plant.addWidget(liquid, 1)
        layout = column(
            row(label(_("Shelter"), "heading", wrap=False), None, catalogue),
            self._form(Module, _MODULE, ("length_m", "width_m", "eave_m", "ridge_m")),
            self._form(Module, _MODULE, ("use", "beds", "indoor_c")),
            *(self._form(Module, _MODULE, (key,), True) for key in ("envelope", "floor", "liner")),
            label(_("Weather"), "heading"),
            self.finder,
            self._form(Climate, _CLIMATE, ("outdoor_c", "wind_m_s")),
            label(_("Panel"), "heading"),
            heater,
            label(_("Heat source"), "heading"),
            plant,
            None,
        )
        layout.setSpacing(GAP)
        self.setLayout(layout)

    def _form(
        self, table: type[Table], where: Locate | KeyPath, keys: Sequence[str], chips: bool = False
    ) -> Form:
        options: dict[str, Any] = {"fold": False, "inline": True, "chips": chips}
        if table is Module:
            options |= {"follow": self._beds_follow, "unused": self._given_by_the_building}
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
        return ("envelope", "floor") if choices(Module, self._module)["existing"] else ()

    def _beds_follow(self, key: str, value: object) -> Iterator[Change]:
        if key != "beds":
            yield from self._beds_for(put(self._module, (key,), value))

    def _beds_for(self, changed: Data) -> Iterator[Change]:
        """The beds fill the shelter, until the user enters another number."""
        if self._module.get("beds", 0) == usual_beds(self._module):
            yield (*_MODULE, "beds"), usual_beds(changed) or None

    def _catalogue(self, menu: QMenu) -> None:
        def take(shelter: Preset) -> None:
            changed = with_shelter(self._module, shelter.values)
            self.session.edit([(_MODULE, changed), *self._beds_for(changed)])

        add_shelters(menu, take)

    def refresh(self) -> None:
        for form in self.forms:
            form.refresh()
            form.setVisible(any(not each.editor.isHidden() for each in form.fields.values()))

    def reveal(self, path: KeyPath) -> bool:
        if path == _CLIMATE:
            bring_into_view(self.finder.search.query)
            return True
        return any(form.isVisible() and form.reveal(path) for form in self.forms)
