"""Light and dark looks, from the same colours as the figures."""

from dataclasses import asdict
from pathlib import Path
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from hospital_heat.report.colours import DARK, PRINT, Palette, blended

from ..state import settings
from . import icons

_TYPE_SCALE = {"heading": 1.12, "large": 1.5, "title": 1.75, "hero": 3.4}
"""Times the system's font size."""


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
    window.setStyleSheet(_style_sheet(colours, disabled))


def _style_sheet(colours: Palette, disabled: str) -> str:
    points, paper = QApplication.font().pointSizeF(), colours.paper
    values = asdict(colours) | {
        "disabled": disabled,
        "border": blended(colours.faint, colours.muted, 0.3),
        "hover": blended(colours.wash, colours.faint, 0.45),
        "selected": blended(paper, colours.cold, 0.22),
        "heat_hover": blended(colours.heat, colours.text, 0.15),
        "ticked": PRINT.cold,
        "icons": icons.FOLDER.as_posix(),
    }
    for name in ("heat", "cold", "good", "warning", "error"):
        values[f"{name}_tint"] = blended(paper, values[name], 0.14)
    values |= {name: f"{points * factor:.1f}pt" for name, factor in _TYPE_SCALE.items()}
    return Template(Path(__file__).with_name("style.qss").read_text("utf-8")).substitute(values)
