"""The Loop page: liquid, hoses, pump, source and the packing list."""

from PySide6.QtWidgets import QHeaderView, QMenu, QTableWidget, QTableWidgetItem, QTabWidget

from hospital_heat import units as u
from hospital_heat.checks.liquid import glycol_advice
from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.catalogue import SOURCES, Preset
from hospital_heat.project.plant import UNIT_KEYS, Limits, Loop, Source
from hospital_heat.project.site import Coolant
from hospital_heat.report import figures
from hospital_heat.report.wording.loop import diagram_pages, heat_sum, loop_facts
from hospital_heat.sizing.design import Design
from hospital_heat.sizing.packing import Item, PackingList, packing_list

from ..forms.catalogue_menu import add_own_entries, add_preset, replacing
from ..forms.form import Form
from ..widgets import ComboBox, Facts, Fold, boxed, button, column, label, menu_button, named, row
from .page import Page

_SOURCE = ("source",)
_ROW_PX = 58


class LoopPage(Page):
    TITLE = N_("Loop")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] in ("coolant", "loop", "source", "limits")

    def build(self) -> None:
        session = self.session
        self.advice, self.facts, self.packing = label(role="muted"), Facts(2), _packing_table()
        self.sum = label(role="muted")
        self.readouts += [self.sum, self.advice, self.facts, self.packing]
        coolant = self.keep(Form(session, Coolant, ("coolant",)))
        hoses = self.keep(Form(session, Loop, ("loop",)))
        self.coolant = boxed(column(label(_("Coolant"), "heading"), coolant, self.advice))
        self.hoses = boxed(column(label(_("Hoses and pump"), "heading"), hoses))
        catalogue = menu_button(_("Take from a catalogue"), self._sources, "catalogue")
        self.source = boxed(row(label(_("Heat source"), "heading"), catalogue))
        forms = column(
            self.coolant,
            self.source,
            self.keep(Form(session, Source, _SOURCE, unused=self._unused)),
            self.hoses,
            Fold(_("Limits"), self.keep(Form(session, Limits, ("limits",)))),
            None,
        )
        self.diagram, self.methods = self.view(_("Loop"), 230), self.view(_("Liquid side"), 300)
        self.part = ComboBox("diagram-part")
        self.part.setAccessibleName(_("Part of the diagram"))
        self.part.activated.connect(self.redo_views)
        export = button(
            _("Export the packing list…"), self.exporting.packing_list, "export-packing"
        )
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(
            boxed(column(self.part, self.diagram, self.sum, self.facts, None)), _("Loop")
        )
        self.tabs.addTab(
            boxed(column(self.packing, row(export, None))),
            _("Packing list"),
        )
        self.tabs.addTab(self.methods, _("Liquid side"))
        self.tabs.currentChanged.connect(self.redo_views)
        self.arrange(self.beside(forms, column(self.tabs)))

    def _unused(self) -> tuple[str, ...]:
        design = self.session.design
        return UNIT_KEYS if design and not design.has_loop else ()

    def _show_what_applies(self, design: Design) -> None:
        """Without water heaters, only generator, fuel and packing are left."""
        piped = any(g.heater.on_loop for module in design.modules for g in module.heaters)
        for part in (self.coolant, self.source, self.hoses, self.diagram):
            part.setVisible(piped)
        self.tabs.setTabText(0, _("Loop") if piped else _("Fuel and electricity"))
        self.tabs.setTabVisible(self.tabs.indexOf(self.methods), piped)

    def _sources(self, menu: QMenu) -> None:
        given = self.session.value(_SOURCE) or {}

        def take(entry: Preset) -> None:
            self.session.edit([replacing(_SOURCE, given, "sources", entry)])

        for preset in SOURCES:
            add_preset(menu, preset, take)
        add_own_entries(menu, self, "sources", given, _("Heat source"), take)

    def show_design(self, design: Design) -> None:
        self._show_what_applies(design)
        self.advice.setText(str(glycol_advice(design)))
        self.sum.setText(heat_sum(design))
        self.facts.show_facts(loop_facts(design)[1:])  # the source is in the results panel
        self._show_diagram(design)
        self.methods.show_figure(lambda sheet: figures.panel.liquid_methods(sheet, design))
        if self.packing.isVisible():
            self._list(packing_list(design))
        self.mark_current()

    def _show_diagram(self, design: Design) -> None:
        pages, words = diagram_pages(design) or [range(2)], _("Part {number} of {count}")
        parts = [words.format(number=at + 1, count=len(pages)) for at in range(len(pages))]
        self.part.show_items(parts, min(max(0, self.part.currentIndex()), len(pages) - 1))
        self.part.setVisible(len(pages) > 1)
        rows = pages[self.part.currentIndex()]
        self.diagram.setFixedHeight(_ROW_PX * len(rows))
        self.diagram.show_figure(lambda sheet: figures.loop.loop_diagram(sheet, design, rows))

    def _list(self, packing: PackingList) -> None:
        def lines(items: tuple[Item, ...]) -> list[tuple[object, object, object]]:
            return [(item.name, item.unit(item.quantity), item.specification) for item in items]

        rows = [
            *lines(packing.hardware),
            (_("Dry mass"), u.KILOGRAM(packing.dry_kg), ""),
            *lines(packing.liquids),
            (_("Filled mass"), u.KILOGRAM(packing.filled_kg), _("Without shelters and fuel")),
            *lines(packing.supplies),
        ]
        self.packing.setRowCount(len(rows))
        for line, cells in enumerate(rows):
            for place, cell in enumerate(cells):
                self.packing.setItem(line, place, QTableWidgetItem(str(cell)))
        self.packing.resizeColumnToContents(1)


def _packing_table() -> QTableWidget:
    table = named(QTableWidget(0, 3), "packing", _("Packing list"))
    table.setShowGrid(False)
    table.setHorizontalHeaderLabels([_("Item"), _("Quantity"), _("Specification")])
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setAlternatingRowColors(True)
    table.setTabKeyNavigation(False)
    table.verticalHeader().hide()
    table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    for stretched in (0, 2):
        table.horizontalHeader().setSectionResizeMode(stretched, QHeaderView.ResizeMode.Stretch)
    return table
