"""Light and dark looks, from the same inks as the figures."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from hospital_heat.report.colours import DARK, PRINT, Palette

from . import settings

_STYLE = """
QLabel[role="title"] {{ font-size: {title}pt; font-weight: 600; }}
QLabel[role="heading"] {{ font-weight: 600; padding-top: 8px; }}
QLabel[role="figure"] {{ font-size: {figure}pt; font-weight: 600; }}
QLabel[role="muted"] {{ color: {ink.muted}; }}
QLabel[role="assumed"] {{ color: {ink.warning}; }}
QLabel[role="error"] {{ color: {ink.error}; }}
QLabel[role="fails"] {{
    color: {ink.paper}; background: {ink.error}; padding: 7px; font-weight: 600; border-radius: 4px;
}}
QLabel[role="holds"] {{
    color: {ink.good}; border: 1px solid {ink.good}; padding: 6px;
    font-weight: 600; border-radius: 4px;
}}
QLabel[role="conditional"] {{
    color: {ink.warning}; border: 2px solid {ink.warning}; padding: 5px;
    font-weight: 600; border-radius: 4px;
}}
QLabel[role="news"] {{ color: {ink.cold}; border-left: 3px solid {ink.cold}; padding-left: 4px; }}
QLabel[role="waiting"] {{
    color: {ink.muted}; border: 1px solid {ink.muted}; padding: 6px;
    font-weight: 600; border-radius: 4px;
}}
QLabel:disabled {{ color: {disabled}; }}
QLineEdit {{
    border: 1px solid {disabled}; border-radius: 3px; padding: 2px 3px; background: {ink.paper};
}}
QCheckBox::indicator:unchecked {{ border: 1px solid {ink.muted}; border-radius: 2px; }}
QCheckBox::indicator:unchecked:focus {{ border: 2px solid {ink.cold}; }}
QLineEdit:focus {{ border-color: {ink.cold}; }}
QLineEdit[bad="true"] {{ border: 2px solid {ink.error}; padding: 1px 2px; }}
QListWidget#pages {{ background: {ink.wash}; border: none; outline: none; }}
QListWidget#pages::item {{ padding: 9px 10px; border-left: 3px solid transparent; }}
QListWidget#pages::item:selected {{
    background: {ink.paper}; color: {ink.text}; border-left-color: {ink.heat};
}}
QListWidget#pages::item:selected:focus {{ background: {ink.faint}; }}
QListWidget#findings {{ background: {ink.wash}; border: none; }}
QListWidget#findings::item {{ padding: 5px 0; border-top: 1px solid {ink.faint}; }}
QListWidget#findings::item:selected {{ background: {ink.faint}; color: {ink.text}; }}
QWidget#results {{ background: {ink.wash}; }}
QPushButton#export {{
    background: {ink.heat}; color: {ink.paper}; font-weight: 600;
    padding: 8px; border: 2px solid {ink.heat}; border-radius: 4px;
}}
QPushButton#export:focus {{ border-color: {ink.text}; }}
QToolButton[role="fold"] {{ border: 1px solid transparent; font-weight: 600; padding: 3px 0; }}
QToolButton[role="fold"]:focus {{ border-color: {ink.cold}; }}
"""


def palette() -> Palette:
    """The inks of the look that is in force."""
    return DARK if QApplication.palette().window().color().lightness() < 128 else PRINT


def apply(window: QWidget) -> None:
    chosen = settings.choice("theme", settings.THEMES, "system")
    system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    inks = DARK if chosen == "dark" or (chosen == "system" and system_dark) else PRINT
    disabled, role = "#6b7583" if inks is DARK else "#a4adb9", QPalette.ColorRole
    palette = QPalette(QColor(inks.wash), QColor(inks.paper))
    for color, roles in (
        (inks.paper, (role.Base, role.HighlightedText)),
        (inks.wash, (role.AlternateBase, role.ToolTipBase)),
        (inks.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (inks.muted, (role.PlaceholderText,)),
        (inks.cold, (role.Highlight, role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(color))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(disabled))
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    QApplication.setPalette(palette)
    points = QApplication.font().pointSizeF()
    window.setStyleSheet(
        _STYLE.format(palette=inks, disabled=disabled, title=points + 4, figure=points + 11)
    )
