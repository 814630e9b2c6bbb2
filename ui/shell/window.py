"""The main window: the list of pages, the page, and the results."""

from typing import TypeVar

from PySide6.QtCore import QLibraryInfo, QSize, Qt, QTimer, QTranslator
from PySide6.QtGui import QAction, QCloseEvent
from PySide6.QtWidgets import QApplication, QListWidget, QMainWindow, QStackedWidget, QWidget

from hospital_heat.language import _, set_default_locale
from hospital_heat.problems import KeyPath

from ..pages.exporting import Exporting
from ..pages.field_tests import FieldTestsPage
from ..pages.layout import LayoutPage
from ..pages.loop import LoopPage
from ..pages.modules import ModulesPage
from ..pages.operate import OperatePage
from ..pages.over_time import OverTimePage
from ..pages.page import Page
from ..pages.proposals import ProposalsPage
from ..pages.report import ReportPage
from ..pages.site import NEW_HOSPITAL, SitePage
from ..state import settings
from ..state.document import Document
from ..state.session import Session
from ..widgets import dialogs, theme
from ..widgets.controls import named, row, scrolling
from .file_actions import FileActions, example_document
from .menus import fill_menu_bar
from .results_panel import ResultsPanel

Shown = TypeVar("Shown", bound=Page)


class MainWindow(QMainWindow):
    PAGES: tuple[type[Page], ...] = (
        SitePage,
        ModulesPage,
        LayoutPage,
        LoopPage,
        ProposalsPage,
        OverTimePage,
        FieldTestsPage,
        ReportPage,
        OperatePage,
    )

    def __init__(self, document: Document | None = None) -> None:
        super().__init__()
        set_default_locale(settings.window_locale())  # the example's names follow it
        self.session = Session(document or example_document("ward"), self)
        self.file_actions, self.exporting = (
            FileActions(self.session, self),
            Exporting(self.session, self),
        )
        self.pages: dict[type[Page], Page] = {}
        self._qt_words = QTranslator(self)
        self._build(0)
        self.session.edited.connect(self._show_state)
        self.file_actions.saved.connect(self._show_state)
        self.file_actions.briefed.connect(lambda: self.show_page(ProposalsPage))
        self.file_actions.said.connect(self.statusBar().showMessage)
        self.exporting.wrote.connect(self.statusBar().showMessage)
        self.exporting.pointed.connect(self.go_to)
        self.session.opened.connect(self.statusBar().clearMessage)
        self.session.pointed.connect(self.go_to)
        self.session.computed.connect(self._name_pages)
        settings.alerts.tell_only(self._settings_unwritable)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._show_help)
        self.resize(self.screen().availableSize().boundedTo(QSize(1366, 730)))

    def _build(self, page_index: int) -> None:
        """All that depends on language, units and theme. Pages are made when first shown."""
        locale = settings.window_locale()
        set_default_locale(locale)
        QApplication.removeTranslator(self._qt_words)
        if self._qt_words.load(
            f"qtbase_{locale.language}",
            QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath),
        ):
            QApplication.installTranslator(self._qt_words)
        theme.apply(self)
        self.pages, self.stack = {}, QStackedWidget()
        self.navigation = named(QListWidget(), "pages", _("Pages"))
        self.navigation.addItems([_(page.TITLE) for page in self.PAGES])
        self.navigation.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.results = ResultsPanel(self.session, self.exporting.report)
        body = row(self.navigation, self.stack, self.results)
        body.setSpacing(0)
        self.setCentralWidget(scrolling(body))  # for a screen too small for the whole
        body.setContentsMargins(0, 0, 0, 0)
        self._undo, self._redo = fill_menu_bar(self, self)
        self.navigation.currentRowChanged.connect(lambda index: self.show_page(self.PAGES[index]))
        self.navigation.setCurrentRow(page_index)
        self._show_state()
        self._name_pages()

    def _name_pages(self) -> None:
        titles = [page.title(self.session) for page in self.PAGES]
        for index, title in enumerate(titles):
            self.navigation.item(index).setText(title)
            if action := self.menuBar().findChild(QAction, f"page-{index}"):
                action.setText(title)
        self.navigation.setFixedWidth(max(map(self.fontMetrics().horizontalAdvance, titles)) + 36)

    def compare(self) -> None:
        page = self.show_page(ProposalsPage)
        page.tabs.setCurrentWidget(page.compare)

    def choose_setting(self, key: str, value: str) -> None:
        settings.remember(key, value)
        QTimer.singleShot(0, self, self._rebuild)  # after the menu that asked for it has closed

    def _settings_unwritable(self, file: str) -> None:
        words = _(
            "Your settings cannot be written to {file}, so they last only until you close the "
            "program. Check that the disk has room, and that you may write to that folder."
        )
        dialogs.tell(self, words.format(file=file))

    def _rebuild(self) -> None:
        for page in self.pages.values():
            page.stop()
        self._build(self.navigation.currentRow())

    def show_page(self, kind: type[Shown]) -> Shown:
        if kind not in self.pages:
            self.pages[kind] = kind(self.session, self.exporting)
            self.stack.addWidget(self.pages[kind])
        page = self.pages[kind]
        if page is not self.stack.currentWidget():
            self.statusBar().clearMessage()
        self.navigation.setCurrentRow(self.PAGES.index(kind))
        self.stack.setCurrentWidget(page)
        assert isinstance(page, kind)
        return page

    def go_to(self, path: KeyPath) -> None:
        """Show the field at `path`. A later page that owns it is the more specific one."""
        owner = next((page for page in reversed(self.PAGES) if path and page.owns(path)), None)
        if path == NEW_HOSPITAL:
            self.file_actions.new()
        elif owner:
            if path[0] == "modules" and len(path) > 1:
                self.session.select_module(int(path[1]))
            self.show_page(owner).reveal(path)

    def focus_findings(self) -> None:
        self.results.findings.setFocus()

    def _show_state(self) -> None:
        document = self.session.document
        self.setWindowTitle(f"{self.file_actions.title.replace('[*]', '')}[*] – Hospital Heat")
        self.setWindowModified(document.modified)
        self._undo.setEnabled(bool(document.past))
        self._redo.setEnabled(bool(document.future))

    def _show_help(self, _old: QWidget | None, focused: QWidget | None) -> None:
        if focused and self.isAncestorOf(focused) and (words := focused.accessibleDescription()):
            hint = _("{subject}: {text}").format(subject=focused.accessibleName(), text=words)
            self.statusBar().showMessage(hint)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.file_actions.may_discard():
            event.ignore()
            return
        self.session.close()
        self.file_actions.autosave.close()
        event.accept()
