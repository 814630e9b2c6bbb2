"""The menu bar."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from hospital_heat.language import LANGUAGES, _, current_locale
from hospital_heat.project.storage import EXAMPLES

from . import settings
from .help import add_help_menu
from .widgets import add_action, literal

if TYPE_CHECKING:
    from .window import MainWindow

Keys = QKeySequence.StandardKey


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


def _file_menu(window: "MainWindow", menu: QMenu) -> None:
    filing, exporting = window.filing, window.exporting
    _add(menu, "new", _("New"), filing.new, Keys.New)
    _add(menu, "open", _("Open…"), filing.open, Keys.Open)
    recent = menu.addMenu(_("Recent projects"))
    recent.setObjectName("recent")

    def list_recent() -> None:
        recent.clear()
        for path in settings.recent_files():
            _add(recent, "", literal(str(path)), partial(filing.open, path))
        recent.setEnabled(not recent.isEmpty())

    menu.aboutToShow.connect(list_recent)
    examples = menu.addMenu(_("Examples"))
    for name, title in EXAMPLES.items():
        _add(examples, f"example-{name}", _(title), partial(filing.open_example, name))
    menu.addSeparator()
    _add(menu, "save", _("Save"), filing.save, Keys.Save)
    _add(menu, "save-as", _("Save as…"), filing.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    _add(menu, "export-pdf", _("Export PDF…"), exporting.report, "Ctrl+E")
    _add(menu, "export-list", _("Export the packing list…"), exporting.packing_list)
    menu.addSeparator()
    _add(menu, "quit", _("Quit"), window.close, "Ctrl+Q")


def _options(
    window: "MainWindow", menu: QMenu, key: str, options: Mapping[str, str], chosen: str
) -> None:
    group = QActionGroup(menu)
    for value, text in options.items():
        item = _add(menu, f"{key}-{value}", text, partial(window.choose_setting, key, value))
        item.setCheckable(True)
        item.setChecked(value == chosen)
        group.addAction(item)


def _view_menu(window: "MainWindow", menu: QMenu) -> None:
    for index, page in enumerate(window.PAGES):
        _add(
            menu,
            f"page-{index}",
            _(page.TITLE),
            partial(window.show_page, page),
            f"Ctrl+{index + 1}",
        )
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


def fill_menu_bar(window: "MainWindow") -> tuple[QAction, QAction]:
    """Returns undo and redo, which the window enables."""
    bar = QMenuBar(window)
    _file_menu(window, bar.addMenu(_("&File")))
    edit = bar.addMenu(_("&Edit"))
    undo = _add(edit, "undo", _("Undo"), window.session.undo, Keys.Undo)
    redo = _add(edit, "redo", _("Redo"), window.session.redo, Keys.Redo, "Ctrl+Y")
    _view_menu(window, bar.addMenu(_("&View")))
    add_help_menu(window, bar)
    window.setMenuBar(bar)
    return undo, redo
