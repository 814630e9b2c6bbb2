"""Light and dark looks, from the same colours as the figures."""

from importlib import resources
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from hospital_heat.report.colours import DARK, PRINT, Palette

from ..state import settings

_STYLE = """
QLabel[role="title"] {{ font-size: {title}pt; font-weight: 600; }}
QLabel[role="heading"] {{ font-weight: 600; padding-top: 8px; }}
QLabel[role="figure"] {{ font-size: {figure}pt; font-weight: 600; }}
QLabel[role="count"] {{ font-size: {count}pt; font-weight: 600; }}
QLabel[role="strong"] {{ font-weight: 600; }}
QLabel[role="chosen"] {{ font-weight: 600; padding: 0 14px 5px 0; }}
QLabel[role="short"] {{ color: {palette.warning}; font-weight: 600; }}
QLabel[role="muted"] {{ color: {palette.muted}; }}
QLabel[role="assumed"] {{ color: {palette.warning}; }}
QLabel[role="error"] {{ color: {palette.error}; }}
QLabel[role="fails"] {{
    color: {palette.paper}; background: {palette.error}; padding: 7px;
    font-weight: 600; border-radius: 4px;
}}
QLabel[role="holds"] {{
    color: {palette.good}; border: 1px solid {palette.good}; padding: 6px;
    font-weight: 600; border-radius: 4px;
}}
QLabel[role="conditional"] {{
    color: {palette.warning}; border: 2px solid {palette.warning}; padding: 5px;
    font-weight: 600; border-radius: 4px;
}}
QLabel[role="news"] {{
    color: {palette.cold}; border-left: 3px solid {palette.cold}; padding-left: 4px;
}}
QLabel[role="waiting"] {{
    color: {palette.muted}; border: 1px solid {palette.muted}; padding: 6px;
    font-weight: 600; border-radius: 4px;
}}
QLabel:disabled {{ color: {disabled}; }}
QLineEdit {{
    border: 1px solid {disabled}; border-radius: 3px; padding: 2px 3px; background: {palette.paper};
}}
QCheckBox::indicator, QListWidget::indicator {{
    width: 13px; height: 13px; border: 1px solid {palette.muted}; border-radius: 2px;
}}
QCheckBox::indicator:checked, QListWidget::indicator:checked {{
    background: {ticked}; image: url("{tick}");
}}
QCheckBox::indicator:focus {{ width: 11px; height: 11px; border: 2px solid {palette.text}; }}
QCheckBox::indicator:checked:disabled {{ background: {disabled}; }}
QRadioButton::indicator {{
    width: 12px; height: 12px; border: 1px solid {palette.muted}; border-radius: 7px;
}}
QRadioButton::indicator:checked {{
    width: 6px; height: 6px; border: 4px solid {palette.cold}; background: {palette.paper};
}}
QLineEdit:focus {{ border-color: {palette.cold}; }}
QLineEdit[bad="true"] {{ border: 2px solid {palette.error}; padding: 1px 2px; }}
QListWidget#pages {{ background: {palette.wash}; border: none; outline: none; }}
QListWidget#pages::item {{ padding: 9px 10px; border-left: 3px solid transparent; }}
QListWidget#pages::item:selected {{
    background: {palette.paper}; color: {palette.text}; border-left-color: {palette.heat};
}}
QListWidget#pages::item:selected:focus {{ background: {palette.faint}; }}
QListWidget#findings {{ background: {palette.wash}; border: none; }}
QListWidget#findings::item {{ padding: 5px 0; border-top: 1px solid {palette.faint}; }}
QListWidget#findings::item:selected {{ background: {palette.faint}; color: {palette.text}; }}
QTabBar::tab {{ min-height: 1.9em; }}
QTableView {{ gridline-color: {palette.faint}; }}
QWidget#results {{ background: {palette.wash}; }}
QPushButton[leads="true"] {{
    background: {palette.heat}; color: {palette.paper}; font-weight: 600;
    padding: 8px; border: 2px solid {palette.heat}; border-radius: 4px;
}}
QPushButton[leads="true"]:disabled {{ background: {disabled}; border-color: {disabled}; }}
QPushButton[leads="true"]:focus {{ border-color: {palette.text}; }}
QToolButton[role="fold"] {{ border: 1px solid transparent; font-weight: 600; padding: 3px 0; }}
QToolButton[role="fold"]:focus {{ border-color: {palette.cold}; }}
"""


def palette() -> Palette:
    """The colours of the look that is in force."""
    return DARK if QApplication.palette().window().color().lightness() < 128 else PRINT


def apply(window: QWidget) -> None:
    chosen = settings.choice("theme", settings.THEMES, "system")
    system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    colours = DARK if chosen == "dark" or (chosen == "system" and system_dark) else PRINT
    disabled, role = "#6b7583" if colours is DARK else "#a4adb9", QPalette.ColorRole
    palette = QPalette(QColor(colours.wash), QColor(colours.paper))
    for color, roles in (
        (colours.paper, (role.Base, role.HighlightedText)),
        (colours.wash, (role.AlternateBase, role.ToolTipBase)),
        (colours.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (colours.muted, (role.PlaceholderText,)),
        (colours.cold, (role.Highlight, role.Link, role.Accent)),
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
        _STYLE.format(
            palette=colours,
            disabled=disabled,
            title=points + 4,
            figure=points + 11,
            count=points + 7,
            ticked=PRINT.cold,
            tick=Path(str(resources.files("hospital_heat.resources") / "tick.png")).as_posix(),
        )
    )
