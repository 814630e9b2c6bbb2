"""The list of pages. Those one level down are listed only while their parent is in use."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from hospital_heat.language import _

from ..pages.compare import ComparePage
from ..pages.field_tests import FieldTestsPage
from ..pages.layout import LayoutPage
from ..pages.operate import OperatePage
from ..pages.over_time import OverTimePage
from ..pages.page import Page
from ..pages.plant import PlantPage
from ..pages.proposals import ProposalsPage
from ..pages.report import ReportPage
from ..pages.shelters import SheltersPage
from ..pages.site import SitePage
from ..state.session import Session
from ..widgets import theme
from ..widgets.controls import named
from ..widgets.icons import icon

_SYMBOLS: dict[type[Page], str] = {
    SitePage: "map-pin",
    SheltersPage: "tent",
    ProposalsPage: "drafting-compass",
    **dict.fromkeys((ComparePage, PlantPage, OverTimePage, FieldTestsPage), ""),
    LayoutPage: "layout-dashboard",
    ReportPage: "file-text",
    OperatePage: "gauge",
}
PAGES = tuple(_SYMBOLS)
MAIN_PAGES = tuple(page for page in PAGES if _SYMBOLS[page])
_ICON_PX = 18


class PageList(QListWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        named(self, "pages", _("Pages"))
        self.session, palette, line = session, theme.palette(), self.fontMetrics().height()
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setIconSize(QSize(_ICON_PX, _ICON_PX))
        self.setSpacing(1)
        indent = QPixmap(_ICON_PX, _ICON_PX)
        indent.fill(Qt.GlobalColor.transparent)
        font = self.font()
        font.setWeight(font.Weight.DemiBold)
        for symbol in _SYMBOLS.values():
            item = QListWidgetItem(icon(symbol, palette.muted) if symbol else QIcon(indent), "")
            item.setSizeHint(QSize(0, line + (20 if symbol else 10)))
            if symbol:
                item.setFont(font)
            self.addItem(item)
        self.currentRowChanged.connect(self._unfold)
        session.computed.connect(self._name_pages)
        self._name_pages()
        self._unfold(0)

    def _name_pages(self) -> None:
        titles = [page.title(self.session) for page in PAGES]
        for index, title in enumerate(titles):
            self.item(index).setText(title)
        widest = max(map(self.fontMetrics().horizontalAdvance, titles))
        self.setFixedWidth(int(1.1 * widest) + 48)

    def _unfold(self, current: int) -> None:
        is_open = PAGES[current] is ProposalsPage or PAGES[current] not in MAIN_PAGES
        for index, page in enumerate(PAGES):
            self.setRowHidden(index, page not in MAIN_PAGES and not is_open)
