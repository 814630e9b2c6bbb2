"""The Shelters page: the table of all of them, and under it the selected one in detail."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QMenu, QSplitter, QTabWidget

from hospital_heat import units as u
from hospital_heat.language import N_, _, ngettext
from hospital_heat.problems import KeyPath
from hospital_heat.sizing.design import Design

from ..forms.modules_bar import ModulesBar
from ..module_table.view import ModuleTable
from ..widgets.controls import (
    MARGIN,
    boxed,
    column,
    label,
    menu_button,
    named,
    quiet,
    row,
    scrolling,
)
from .heaters import HeatersPage
from .page import Page
from .shelter import ShelterPage

_MOST_ROWS, _REMARK_LINES = 7, 4


class SheltersPage(Page):
    TITLE = N_("Shelters")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] in ("modules", "heaters")

    def build(self) -> None:
        self.table = self.keep(ModuleTable(self.session))
        self.remarks, self.chosen = named(label(role="error"), "remarks"), label(wrap=False)
        self.table.remarked.connect(self._remark)
        self.table.pointed.connect(self.session.pointed)
        self._remarks_area = scrolling(column(self.remarks))
        self.session.edited.connect(self._remarks_area.hide)
        self.session.assessed.connect(self.refresh)
        self._remarks_area.hide()
        self.tabs = QTabWidget(documentMode=True)
        self.shelter = self.add_tab(self.tabs, ShelterPage)
        self.heaters = self.add_tab(self.tabs, HeatersPage)
        self.chosen.setProperty("role", "chosen")
        self.tabs.setCornerWidget(self.chosen, Qt.Corner.TopLeftCorner)
        self.split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.split.addWidget(self.table)
        self.split.addWidget(boxed(column(self._remarks_area, self.tabs)))
        self.split.setStretchFactor(1, 1)
        self.split.setHandleWidth(8)
        self._fitted_px = 0
        exchange = quiet(menu_button(_("Spreadsheet"), self._exchanges, "spreadsheet"))
        bar = self.keep(ModulesBar(self.session, self.table.remove))
        body = row(self.split)
        body.setContentsMargins(0, 0, 6, 0)
        self.arrange(body, boxed(row(exchange, bar)))

    def _exchanges(self, menu: QMenu) -> None:
        menu.addActions(self.table.exchanges)

    def show_design(self, design: Design) -> None:
        count, load = len(design.modules), u.KILOWATT(design.load_w / 1e3)
        words = ngettext("{count} shelter needs {load}", "{count} shelters need {load}", count)
        self.show_answer(words.format(count=count, load=load))

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():  # other pages do not show that several are selected
            self.table.select_current_only()

    def _remark(self, text: str) -> None:
        self.remarks.setText(text)
        wanted = self.remarks.heightForWidth(self.table.width() - MARGIN)
        self._remarks_area.setFixedHeight(
            min(wanted, _REMARK_LINES * self.fontMetrics().height()) + 2
        )
        self._remarks_area.setVisible(bool(text))

    def refresh(self) -> None:
        super().refresh()
        if not self.isVisible():
            return
        names, metrics = self.session.module_names(), self.fontMetrics()
        name = names[self.session.module_index]
        if count := len(self.session.also_selected):
            words = ngettext("Editing {count} shelter", "Editing {count} shelters", count + 1)
            name = words.format(count=count + 1)
        self.chosen.setText(metrics.elidedText(name, Qt.TextElideMode.ElideRight, 200))
        self.table.setMinimumHeight(self.table.height_for(1))
        wanted = self.table.height_for(min(len(names), _MOST_ROWS))
        if wanted != self._fitted_px:  # otherwise it stays as the user has dragged it
            self._fitted_px = wanted
            self.split.setSizes([wanted, max(wanted, sum(self.split.sizes()) - wanted)])

    def reveal(self, path: KeyPath) -> None:
        page = self.heaters if self.heaters.owns(path) else self.shelter
        self.tabs.setCurrentWidget(page)
        page.reveal(path)
