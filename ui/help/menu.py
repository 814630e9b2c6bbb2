"""The Help menu. Its windows are loaded when they are first opened."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QMenuBar, QWidget

from hospital_heat.language import _

from ..widgets.controls import add_action


def _show_window(window: QWidget, kind: Callable[[QWidget], QDialog], name: str) -> None:
    dialog = window.findChild(QDialog, name)
    if dialog is None or not dialog.isVisible():
        dialog = kind(window)
        dialog.setObjectName(name)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()


def show_quick_start(window: QWidget) -> None:
    from .quick_start import QuickStartWindow

    _show_window(window, QuickStartWindow, "quick-start-window")


def show_guide(window: QWidget) -> None:
    from .guide import GuideWindow

    _show_window(window, GuideWindow, "guide-window")


def show_about(window: QWidget) -> None:
    from .about import AboutWindow

    _show_window(window, AboutWindow, "about-window")


def add_help_menu(window: QWidget, bar: QMenuBar) -> None:
    menu = bar.addMenu(_("&Help"))
    add_action(menu, _("Quick start"), show_quick_start, window).setObjectName("quick-start")
    guide = add_action(menu, _("User guide"), show_guide, window)
    guide.setObjectName("guide")
    guide.setShortcut("F1")
    add_action(menu, _("About Hospital Heat"), show_about, window).setObjectName("about")
