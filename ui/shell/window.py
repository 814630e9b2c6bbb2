"""The main window. It shows the start screen, one of the two ways in, or the project's pages."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QLibraryInfo, QTimer, QTranslator
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QWidget

from hospital_heat.language import _, set_default_locale
from hospital_heat.layout.one_shelter import one_shelter_tables
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Data
from hospital_heat.project.storage import to_text

from ..pages.compare import ComparePage
from ..pages.exporting import Exporting
from ..pages.page import Page
from ..pages.proposals import ProposalsPage
from ..state import settings
from ..state.document import Document
from ..state.session import Session
from ..widgets import dialogs, theme
from ..widgets.controls import GAP, boxed, button, column, panel, quiet, row, scrolling
from .file_actions import FileActions
from .menus import fill_menu_bar
from .one_shelter import OneShelterScreen
from .results_panel import ResultsPanel
from .sidebar import PAGES, PageList
from .start import WINDOW_SIZE, StartScreen

if TYPE_CHECKING:
    from ..brief.screen import BriefScreen, Planned

Shown = TypeVar("Shown", bound=Page)


def _one_shelter_document() -> Document:
    return Document.from_text(to_text(one_shelter_tables()))


class _Screens(QStackedWidget):
    def hasHeightForWidth(self) -> bool:
        """Or wrapped text would make the whole window scroll before its least size is reached."""
        return False


class MainWindow(QMainWindow):
    PAGES = PAGES

    def __init__(self, document: Document | None = None) -> None:
        """With no document it opens on the start screen, and sizes a first shelter meanwhile."""
        super().__init__()
        set_default_locale(settings.window_locale())  # generated names follow it
        self.session = Session(document or _one_shelter_document(), self)
        self.file_actions = FileActions(self.session, self)
        self.exporting = Exporting(self.session, self)
        self._qt_words = QTranslator(self)
        self._screen, self._page = "pages" if document else "start", PAGES[0]
        self._project_screen = "pages" if document else ""
        """Where the open project was last shown. Empty while the user has not started one."""
        self.brief: BriefScreen | None = None
        self._help = ""
        """Of the field that last had the focus. Other messages stay when the focus moves on."""
        self._build()
        self.session.edited.connect(self._show_state)
        self.file_actions.saved.connect(self._show_state)
        self.file_actions.said.connect(self.statusBar().showMessage)
        self.exporting.wrote.connect(self.statusBar().showMessage)
        self.exporting.pointed.connect(self.go_to)
        self.session.opened.connect(self._opened)
        self.session.pointed.connect(self.go_to)
        self.statusBar().setSizeGripEnabled(False)
        settings.alerts.tell_only(self._settings_unwritable)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._show_help)
        self.resize(self.screen().availableSize().boundedTo(WINDOW_SIZE))

    def _build(self) -> None:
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
        answers = self.brief and self.brief.answers.data
        self.pages: dict[type[Page], Page] = {}
        self.one_shelter: OneShelterScreen | None = None
        self.brief, self.start, self.screens = None, StartScreen(), _Screens()
        self.start.chosen.connect(self.start_with)
        self.workspace = self._workspace()
        for each in (self.start, self.workspace):
            self.screens.addWidget(each)
        self.setCentralWidget(scrolling(body := row(self.screens)))  # for a very small display
        body.setContentsMargins(0, 0, 0, 0)
        self._menus = fill_menu_bar(self, self)
        if answers:
            self._make_brief(answers)
        self.show_screen(self._screen)

    def _workspace(self) -> QWidget:
        self.stack, self.navigation = QStackedWidget(), PageList(self.session)
        self.navigation.currentRowChanged.connect(lambda index: self.show_page(PAGES[index]))
        self.results = ResultsPanel(self.session, self.exporting.report)
        home = button(_("Start screen"), lambda: self.show_screen("start"), "home")
        self._simple = button(_("Simple view"), lambda: self.show_screen("shelter"), "simple")
        side = column(self.navigation, quiet(self._simple, "maximize"), quiet(home, "house"))
        side.setSpacing(2)
        body = row(panel("sidebar", side, GAP), self.stack, self.results)
        body.setSpacing(0)
        body.setStretchFactor(self.stack, 1)
        return boxed(body)

    def _make_brief(self, answers: Data | None = None) -> "BriefScreen":
        from ..brief.screen import BriefScreen

        self.brief = BriefScreen(self.session.jobs, self.file_actions.may_discard, answers)
        self.brief.left.connect(lambda: self.show_screen("start"))
        self.brief.planned.connect(self._open_planned)
        self.screens.addWidget(self.brief)
        return self.brief

    def _make_one_shelter(self) -> OneShelterScreen:
        self.one_shelter = OneShelterScreen(self.session, self.exporting)
        self.one_shelter.left.connect(lambda: self.show_screen("start"))
        self.one_shelter.expanded.connect(lambda: self.show_page(PAGES[1]))
        self.one_shelter.compared.connect(self.compare)
        self.screens.addWidget(self.one_shelter)
        return self.one_shelter

    def show_screen(self, name: str) -> None:
        """One of start, hospital, shelter and pages."""
        if name == "pages":
            self.show_page(self._page)
        elif name == "shelter":
            self._show(name, self.one_shelter or self._make_one_shelter())
        elif name == "hospital":
            self._show(name, self.brief or self._make_brief())
        else:
            self.start.refresh(self._project_screen and self.file_actions.title)
            self._show(name, self.start)
            self.start.first.setFocus()

    def _show(self, name: str, widget: QWidget) -> None:
        self._screen = name
        if name in ("pages", "shelter"):
            self._project_screen = name
        if name != "pages" and ProposalsPage in self.pages:
            self.pages[ProposalsPage].stop()  # its search goes on only behind the other pages
        if widget is not self.screens.currentWidget():
            self.screens.setCurrentWidget(widget)
            self.statusBar().clearMessage()
        self._show_state()

    def start_with(self, choice: str, argument: object = None) -> None:
        """A choice of the start screen."""
        if choice == "shelter":
            self._size_one_shelter()
        elif choice == "open":
            self.file_actions.open(argument if isinstance(argument, Path) else None)
        elif choice == "example":
            self.file_actions.open_example(str(argument))
        else:
            self.show_screen(self._project_screen if choice == "resume" else choice)

    def _size_one_shelter(self) -> None:
        if not self.file_actions.may_discard():
            return
        document = _one_shelter_document()
        if self._project_screen or document.data != self.session.data:  # else it is sized already
            self.session.open(document)
        self.show_screen("shelter")
        assert self.one_shelter
        self.one_shelter.inputs.start_suggesting()
        self.go_to(("modules", 0, "length_m"))

    def _opened(self) -> None:
        self.statusBar().clearMessage()
        self.show_screen("pages")

    def _open_planned(self, planned: "Planned") -> None:
        """Undo leads from the recommended design back to the hospital as it was entered."""
        self._page = ProposalsPage
        self.session.open(replace(Document.from_text(to_text(planned.as_entered)), saved=None))
        self.session.took_a_proposal, self.session.planned = True, planned.found
        self.session.edit([((), planned.best)])

    def compare(self) -> None:
        self.show_page(ComparePage)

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
        for each in (*self.pages.values(), self.one_shelter, self.brief):
            if each:
                each.stop()
        self._build()

    def show_page(self, kind: type[Shown]) -> Shown:
        if kind not in self.pages:
            self.pages[kind] = kind(self.session, self.exporting)
            self.stack.addWidget(self.pages[kind])
        page, self._page = self.pages[kind], kind
        if page is not self.stack.currentWidget():
            self.statusBar().clearMessage()
        self.stack.setCurrentWidget(page)
        self.navigation.setCurrentRow(PAGES.index(kind))
        self._show("pages", self.workspace)
        assert isinstance(page, kind)
        return page

    def go_to(self, path: KeyPath) -> None:
        """Show the field at `path`. A later page that owns it is the more specific one."""
        simple = self.one_shelter if self._screen == "shelter" else None
        if not path or (simple and simple.inputs.reveal(path)):
            return
        if owner := next((page for page in reversed(PAGES) if page.owns(path)), None):
            if path[0] == "modules" and len(path) > 1:
                self.session.select_module(int(path[1]))
            self.show_page(owner).reveal(path)

    def focus_findings(self) -> None:
        simple = self.one_shelter if self._screen == "shelter" else None
        (simple or self.results).findings.take_focus()

    def _show_state(self) -> None:
        document, has_project = self.session.document, bool(self._project_screen)
        title = f"{self.file_actions.title.replace('[*]', '')}[*] – " if has_project else "[*]"
        self.setWindowTitle(f"{title}Hospital Heat")
        self.setWindowModified(document.modified)
        in_project, is_single = (
            self._screen in ("pages", "shelter"),
            not document.data["modules"][1:],
        )
        for action in self._menus.of_a_project:
            action.setEnabled(has_project)
        self._menus.undo.setEnabled(in_project and bool(document.past))
        self._menus.redo.setEnabled(in_project and bool(document.future))
        self._simple.setVisible(is_single)
        if self._screen == "shelter" and not is_single:  # after an undo
            self.show_page(PAGES[1])

    def _show_help(self, _old: QWidget | None, focused: QWidget | None) -> None:
        if focused and self.isAncestorOf(focused) and (words := focused.accessibleDescription()):
            self._help = _("{subject}: {text}").format(subject=focused.accessibleName(), text=words)
            self.statusBar().showMessage(self._help)
        elif focused and self.statusBar().currentMessage() == self._help:
            self.statusBar().clearMessage()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.file_actions.may_discard():
            event.ignore()
            return
        self.session.close()
        self.file_actions.autosave.close()
        event.accept()
