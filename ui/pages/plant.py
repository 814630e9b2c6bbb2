"""The Plant page: liquid, hoses, pump and source; without water heaters, fuel and electricity."""

from PySide6.QtWidgets import QMenu, QTabWidget

from hospital_heat.checks.liquid import glycol_advice
from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.catalogue import SOURCES, Preset
from hospital_heat.project.fields import specs
from hospital_heat.project.limits import Limits
from hospital_heat.project.loop import Loop
from hospital_heat.project.plant import UNIT_KEYS, Source
from hospital_heat.project.site import Coolant
from hospital_heat.report import figures
from hospital_heat.report.wording.loop import diagram_pages, heat_sum, loop_facts
from hospital_heat.report.wording.summary import source_phrase
from hospital_heat.sizing.design import Design

from ..forms.catalogue_menu import add_own_entries, add_preset, replacing
from ..forms.form import Form
from ..state.session import Session
from ..widgets.controls import (
    ComboBox,
    Facts,
    Fold,
    boxed,
    column,
    label,
    menu_button,
    row,
    scrolling,
)
from .page import Page

_SOURCE = ("source",)
_ROW_PX = 58
_SITE_LIMITS = ("touch_c", "burner_clear_m", "door_clear_m", "fuel_clear_m", "time_in_hand_min")


class PlantPage(Page):
    TITLE = N_("Plant")

    @classmethod
    def title(cls, session: Session) -> str:
        return _(cls.TITLE) if session.is_piped else _("Fuel and power")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] in ("coolant", "loop", "source", "limits")

    def build(self) -> None:
        session = self.session
        self.advice, self.facts = label(role="muted"), Facts()
        self.sum = label(role="muted")
        self.readouts += [self.sum, self.advice, self.facts]
        coolant = self.keep(Form(session, Coolant, ("coolant",)))
        hoses = self.keep(Form(session, Loop, ("loop",)))
        self.coolant = boxed(column(label(_("Coolant"), "heading"), coolant, self.advice))
        self.hoses = Fold(_("Hoses and pump"), hoses)
        catalogue = menu_button(_("Catalogue"), self._sources, "catalogue")
        self.source = boxed(row(label(_("Heat source"), "heading", wrap=False), None, catalogue))
        self.plant = self.keep(
            Form(session, Source, _SOURCE, unused=session.of_the_loop(*UNIT_KEYS))
        )
        of_the_loop = session.of_the_loop(
            *(key for key in specs(Limits) if key not in _SITE_LIMITS)
        )
        forms = column(
            self.source,
            self.plant,
            self.coolant,
            self.hoses,
            Fold(_("Limits"), self.keep(Form(session, Limits, ("limits",), unused=of_the_loop))),
            None,
        )
        self.diagram, self.methods = self.view(_("Loop"), 230), self.view(_("Liquid side"), 300)
        self.part = ComboBox("diagram-part")
        self.part.setAccessibleName(_("Part of the diagram"))
        self.part.activated.connect(self.redo_views)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(
            scrolling(column(self.part, self.diagram, self.sum, self.facts, None)), _("Loop")
        )
        self.tabs.addTab(self.methods, _("Liquid side"))
        self.tabs.currentChanged.connect(self.redo_views)
        self.arrange(self.beside(forms, column(self.tabs)))

    def _show_what_applies(self) -> None:
        """Without water heaters, only generator, fuel and packing are left."""
        piped = self.session.is_piped
        for part in (self.coolant, self.source, self.hoses, self.diagram):
            part.setVisible(piped)
        self.tabs.tabBar().setVisible(piped)
        self.tabs.setTabVisible(self.tabs.indexOf(self.methods), piped)

    def _sources(self, menu: QMenu) -> None:
        given = self.session.value(_SOURCE) or {}

        def take(entry: Preset) -> None:
            self.session.edit([replacing(_SOURCE, given, "sources", entry)])

        for preset in SOURCES:
            add_preset(menu, preset, take)
        add_own_entries(menu, self, "sources", given, _("Heat source"), take)

    def show_design(self, design: Design) -> None:
        self.show_answer(source_phrase(design))
        self._show_what_applies()
        self.advice.setText(str(glycol_advice(design)))
        self.sum.setText(heat_sum(design))
        self.facts.show_facts(loop_facts(design)[1:])  # the source is the heading
        self._show_diagram(design)
        self.methods.show_figure(lambda sheet: figures.panel.liquid_methods(sheet, design))
        self.mark_current()

    def _show_diagram(self, design: Design) -> None:
        pages, words = diagram_pages(design) or [range(2)], _("Part {number} of {count}")
        parts = [words.format(number=at + 1, count=len(pages)) for at in range(len(pages))]
        self.part.show_items(parts, min(max(0, self.part.currentIndex()), len(pages) - 1))
        self.part.setVisible(len(pages) > 1)
        rows = pages[self.part.currentIndex()]
        self.diagram.setFixedHeight(_ROW_PX * len(rows))
        self.diagram.show_figure(lambda sheet: figures.loop.loop_diagram(sheet, design, rows))
