"""The chosen module's shelter: its size, fabric and use."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtWidgets import QMenu, QTabWidget

from hospital_heat import units as u
from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.catalogue import Preset
from hospital_heat.project.editing import Change, Data, choices, with_shelter
from hospital_heat.project.fields import specs
from hospital_heat.project.fittings import OPENINGS, WALLS, Opening
from hospital_heat.project.layers import MATERIALS, Layer
from hospital_heat.project.module import Module
from hospital_heat.report import figures
from hospital_heat.report.wording.air import air_facts, who_air_text
from hospital_heat.report.wording.loop import load_explained
from hospital_heat.report.wording.one_shelter import room_figures
from hospital_heat.report.wording.structure import structure_facts
from hospital_heat.sizing.design import Design

from ..forms.catalogue_menu import add_own_entries, add_shelters, replacing
from ..forms.form import Form
from ..forms.list_form import ListForm
from ..widgets.cards import Tiles
from ..widgets.controls import GAP, Facts, Fold, column, label, menu_button, row, scrolling
from .page import Page

_AIR_KEYS = (
    "air_movement",
    "filtered_air",
    "occupants",
    "air_per_person_l_s",
    "leakage_cm2_m2",
    "air_changes_per_h",
    "stratification",
    "humidity",
)
_RARE = ("envelope_m2k_w", "floor_m2k_w", "people", "gains_w")


def _opening_text(opening: Mapping[str, Any]) -> str:
    """The count comes last, since the list puts a number in front."""
    text = f"{_(OPENINGS[opening['kind']])}, {_(WALLS[opening['wall']]).lower()}"
    return text if opening["count"] == 1 else f"{text} × {opening['count']}"


def _layer_text(layer: Mapping[str, Any]) -> str:
    listed = MATERIALS.get(layer["material"])
    name = layer["name"] or (_(listed.label) if listed else "")
    thickness = layer["thickness_mm"] and u.MILLIMETRE(layer["thickness_mm"])
    return ", ".join(str(part) for part in (name, thickness) if part)


class ShelterPage(Page):
    TITLE = N_("Shelter")

    def build(self) -> None:
        session, declared = self.session, specs(Module)
        self.section, self.flows = self.view(_("Section"), 150), self.view(_("Heat losses"), 150)
        self.facts, self.who_air = Facts(2), label(role="muted")
        self.tiles = Tiles(3)
        self.readouts += [self.tiles, self.facts, self.who_air]
        others = [key for key in declared if key not in _AIR_KEYS]
        air = self.keep(Form(session, Module, lambda: session.module_path, _AIR_KEYS, fold=False))
        adders = {
            _("Add a window"): lambda: {"kind": "window"},
            _("Add a door"): lambda: {"kind": "door"},
        }
        openings = self.keep(ListForm(session, Opening, "openings", _opening_text, adders))
        layer = {_("Add a layer"): dict}
        self.stacks = {
            key: Fold(
                _(declared[key].label), self.keep(ListForm(session, Layer, key, _layer_text, layer))
            )
            for key in ("layers", "roof_layers", "floor_layers")
        }
        unused = session.of_the_loop("piping", "hose_m", "elevation_m")
        main = Form(session, Module, lambda: session.module_path, others, unused=unused, more=_RARE)
        forms = column(
            row(menu_button(_("Choose a standard shelter"), self._catalogue, "catalogue"), None),
            self.keep(main),
            Fold(_(declared["openings"].label), openings),
            Fold(_("Air"), air),
            *self.stacks.values(),
            None,
        )
        self.tabs = QTabWidget(documentMode=True)
        balance = column(self.facts, label(load_explained(), "muted"), self.who_air, None)
        balance.insertSpacing(0, GAP)
        self.tabs.addTab(self.section, _("Section"))
        self.tabs.addTab(self.flows, _("Heat losses"))
        self.tabs.addTab(scrolling(balance), _("Heat balance"))
        self.arrange(self.beside(forms, column(self.tiles, self.tabs)))

    def refresh(self) -> None:
        super().refresh()
        given = self.session.value(self.session.module_path) or {}
        for key, stack in self.stacks.items():
            offered = specs(Module)[key].is_offered(choices(Module, given))
            stack.setVisible(offered or key in given)

    def _catalogue(self, menu: QMenu) -> None:
        session, given = self.session, self.session.value(self.session.module_path)

        def apply(change: Callable[[KeyPath, Data], Change]) -> None:
            def changes() -> list[Change]:
                return [change(session.module_path, session.value(session.module_path))]

            session.edit(session.for_each_selected(changes))

        def take_shelter(shelter: Preset) -> None:
            apply(lambda path, own: (path, with_shelter(own, shelter.values)))

        def take_fabric(entry: Preset) -> None:
            apply(lambda path, own: replacing(path, own, "envelopes", entry))

        add_shelters(menu, take_shelter)
        add_own_entries(menu, self, "envelopes", given, _("My walls, roof and floor"), take_fabric)

    def show_design(self, design: Design) -> None:
        module = design.modules[self.session.module_index]
        self.section.show_figure(lambda sheet: figures.room.section(sheet, module))
        self.flows.show_figure(lambda sheet: figures.room.heat_flows(sheet, module))
        self.tiles.show_figures(room_figures(module))
        taken_w = sum(group.working * group.drawn_w for group in module.heaters)
        self.facts.show_facts(
            [
                (_("Volume"), u.CUBIC_METRE(module.volume_m3)),
                (_("Load"), u.KILOWATT(module.load_w / 1e3)),
                (_("Walls and roof"), u.RESISTANCE(module.module.envelope_resistance)),
                (_("Heat loss by EN 12831"), u.KILOWATT(module.hand_load_w / 1e3)),
                (_("Floor"), u.RESISTANCE(module.module.floor_resistance)),
                (_("Heaters draw"), u.KILOWATT(taken_w / 1e3)),
                (_("Mean surface temperature"), u.CELSIUS(module.mean_radiant_c)),
                (_("People and equipment"), u.KILOWATT(module.module.total_gains_w / 1e3)),
                *air_facts(module),
                *structure_facts(module),
            ]
        )
        self.who_air.setText(who_air_text(module))
        self.who_air.setVisible(bool(self.who_air.text()))
        self.mark_current()
