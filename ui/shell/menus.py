"""The menu bar."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple, Protocol

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar

from hospital_heat.language import LANGUAGES, _, current_locale
from hospital_heat.project.examples import EXAMPLES

from ..help.menu import add_help_menu
from ..pages.exporting import Exporting
from ..pages.packing import PACKING_LIST
from ..pages.page import Page
from ..state import settings
from ..state.session import Session
from ..widgets.controls import add_action, literal
from .file_actions import FileActions
from .sidebar import MAIN_PAGES

Keys = QKeySequence.StandardKey
_NEEDING_A_PROJECT = ("save", "export", "page", "packing", "compare", "findings")


class Commands(Protocol):
    """What the menus ask of the window."""

    session: Session
    file_actions: FileActions
    exporting: Exporting

    def choose_setting(self, key: str, value: str) -> None: ...
    def show_page(self, kind: type[Page]) -> Page: ...
    def start_with(self, choice: str) -> None: ...
    def compare(self) -> None: ...
    def focus_findings(self) -> None: ...
    def close(self) -> bool: ...


class MenuActions(NamedTuple):
    """Those that the window enables."""

    undo: QAction
    redo: QAction
    of_a_project: list[QAction]


def _add(
    menu: QMenu, name: str, text: str, action: Callable[[], object], *keys: str | Keys
) -> QAction:
    item = add_action(menu, text, action)
    item.setObjectName(name)
    sequences = [
        s
        for key in keys
        for s in ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key))
    ]
    item.setShortcuts(list({sequence.toString(): sequence for sequence in sequences}.values()))
    return item


def _file_menu(window: Commands, menu: QMenu) -> None:
    file_actions, exporting = window.file_actions, window.exporting
    _add(menu, "new", _("Start screen"), partial(window.start_with, "start"), Keys.New)
    _add(menu, "new-shelter", _("Size one shelter"), partial(window.start_with, "shelter"))
    _add(menu, "new-hospital", _("Plan a hospital"), partial(window.start_with, "hospital"))
    menu.addSeparator()
    _add(menu, "open", _("Open…"), file_actions.open, Keys.Open)
    recent = menu.addMenu(_("Recent projects"))
    recent.setObjectName("recent")

    def list_recent() -> None:
        recent.clear()
        for path in settings.recent_files():
            _add(recent, "", literal(str(path)), partial(file_actions.open, path))
        recent.setEnabled(not recent.isEmpty())

    menu.aboutToShow.connect(list_recent)
    examples = menu.addMenu(_("Examples"))
    for name, title in EXAMPLES.items():
        _add(examples, f"example-{name}", _(title), partial(file_actions.open_example, name))
    menu.addSeparator()
    _add(menu, "save", _("Save"), file_actions.save, Keys.Save)
    _add(menu, "save-as", _("Save as…"), file_actions.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    _add(menu, "export-pdf", _("Export PDF…"), exporting.report, "Ctrl+E")
    _add(menu, "export-list", _("Export the packing list…"), exporting.packing_list)
    menu.addSeparator()
    _add(menu, "quit", _("Quit"), window.close, "Ctrl+Q")


def _options(
    window: Commands, menu: QMenu, key: str, options: Mapping[str, str], chosen: str
) -> None:
    group = QActionGroup(menu)
    for value, text in options.items():
        item = _add(menu, f"{key}-{value}", text, partial(window.choose_setting, key, value))
        item.setCheckable(True)
        item.setChecked(value == chosen)
        group.addAction(item)


def _view_menu(window: Commands, menu: QMenu) -> None:
    for index, page in enumerate(MAIN_PAGES):
        _add(
            menu,
            f"page-{index}",
            _(page.TITLE),
            partial(window.show_page, page),
            f"Ctrl+{index + 1}",
        )
    menu.addSeparator()
    _add(
        menu,
        "packing-list",
        _("Packing list"),
        partial(window.session.pointed.emit, PACKING_LIST),
        "Ctrl+L",
    )
    _add(menu, "compare", _("Compare"), window.compare, "Ctrl+K")
    _add(menu, "findings", _("Findings"), window.focus_findings, "F8")
    menu.addSeparator()
    locale = current_locale()
    _options(window, menu.addMenu(_("Language")), "language", LANGUAGES, locale.language)
    _options(
        window,
        menu.addMenu(_("Units")),
        "units",
        {k: _(v) for k, v in settings.UNITS.items()},
        locale.units,
    )
    themes = {key: _(name) for key, name in settings.THEMES.items()}
    _options(
        window,
        menu.addMenu(_("Theme")),
        "theme",
        themes,
        settings.choice("theme", themes, "system"),
    )


def fill_menu_bar(window: Commands, frame: QMainWindow) -> MenuActions:
    bar = QMenuBar(frame)
    _file_menu(window, bar.addMenu(_("&File")))
    edit = bar.addMenu(_("&Edit"))
    undo = _add(edit, "undo", _("Undo"), window.session.undo, Keys.Undo)
    redo = _add(edit, "redo", _("Redo"), window.session.redo, Keys.Redo, "Ctrl+Y")
    _view_menu(window, bar.addMenu(_("&View")))
    add_help_menu(frame, bar)
    frame.setMenuBar(bar)
    needing = [
        action
        for action in bar.findChildren(QAction)
        if action.objectName().startswith(_NEEDING_A_PROJECT)
    ]
    return MenuActions(undo, redo, needing)
