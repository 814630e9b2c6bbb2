"""The version, the credits and the third-party licences."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QDialog, QLabel, QListWidget, QPlainTextEdit, QWidget

from hospital_heat.language import _
from hospital_heat.version import VERSION

from ..widgets.controls import button, column, label, named, row
from .licences import licences


class AboutWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("About Hospital Heat"))
        icon = QLabel(pixmap=self.windowIcon().pixmap(64))
        heading = row(
            icon,
            column(
                named(label(f"Hospital Heat {VERSION}", "title"), "version"),
                label(_("Size the heating of a field hospital.")),
            ),
        )
        heading.setStretch(1, 1)
        stations = _(
            "Station figures come from climate.onebuilding.org, through idfkit. "
            "That data states no licence of its own."
        )
        towns = _("Towns come from GeoNames (geonames.org), under CC BY 4.0.")
        others = _("Country names come from the Unicode CLDR. The report's font is DejaVu Sans.")
        qt = _(
            "The window is made with Qt, under the GNU LGPL version 3. Its icons are from Lucide."
        )
        self._licences = licences()
        self.titles = named(QListWidget(), "licence-titles", _("Third-party licences"))
        self.titles.addItems(list(self._licences))
        self.titles.setFixedWidth(self.titles.sizeHintForColumn(0) + 32)
        self.text = named(QPlainTextEdit(readOnly=True), "licence", _("Third-party licences"))
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.titles.currentTextChanged.connect(self._show_licence)
        self.titles.setCurrentRow(0)
        body = column(
            heading,
            *map(label, (stations, towns, others, qt)),
            label(_("Third-party licences"), "heading"),
            row(self.titles, self.text),
            row(None, button(_("Close"), self.close, "close")),
        )
        body.setContentsMargins(16, 16, 16, 12)
        self.setLayout(body)
        self.resize(self.screen().availableSize().boundedTo(QSize(940, 620)))

    def _show_licence(self, title: str) -> None:
        self.text.setPlainText(self._licences[title])
