"""The Report page: the PDF as it will be written, with its options, and the packing list."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QBuffer, QByteArray, QIODevice
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QFormLayout, QMenu, QTabWidget, QWidget

from hospital_heat.language import LANGUAGES, N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.model import Project
from hospital_heat.report.parts import PARTS, why_absent
from hospital_heat.sizing.design import Design

from ..figures.view import STALE_OPACITY
from ..forms.form import Form
from ..state import settings
from ..widgets import theme
from ..widgets.controls import (
    MARGIN,
    ComboBox,
    button,
    column,
    label,
    menu_button,
    named,
    row,
    scrolling,
)
from .exporting import added_parts, report_renderer
from .packing import PACKING_LIST, PackingPage
from .page import Page, RunBar

_KEYS = ("prepared_by", "checked_by", "notes")
_ADDITIONS = {
    "logistician": N_("Power, fuel and hours to rig"),
    "crew": N_("Drawings and steps for the crew"),
    "workshop": N_("Weld patterns for the workshop"),
    "card": N_("Operating card"),
    "calculation": PARTS["calculation"],
}


class ReportPage(Page):
    TITLE = N_("Report")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] in _KEYS or path == PACKING_LIST

    def build(self) -> None:
        self.tabs = QTabWidget(documentMode=True)
        self.document = self.add_tab(self.tabs, PreviewPage)
        self.packing = self.add_tab(self.tabs, PackingPage)
        self.arrange(row(self.tabs), self.document.run)

    def refresh(self) -> None:
        """A hospital that is built has nothing left to obtain."""
        is_built = self.session.value(("built",)) is not None
        self.tabs.setTabVisible(self.tabs.indexOf(self.packing), not is_built)
        super().refresh()

    def reveal(self, path: KeyPath) -> None:
        page = self.packing if path == PACKING_LIST else self.document
        self.tabs.setCurrentWidget(page)
        page.reveal(path)


class _StaleOverlay(QWidget):
    """It makes all of its parent pale, at a fraction of the cost of an opacity effect."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        covering = row(self)
        covering.setContentsMargins(0, 0, 0, 0)
        parent.setLayout(covering)

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = QColor(theme.palette().paper)
        colour.setAlphaF(1 - STALE_OPACITY)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour)


class PreviewPage(Page):
    TITLE = N_("Report")

    def build(self) -> None:
        from PySide6.QtPdf import QPdfDocument
        from PySide6.QtPdfWidgets import QPdfView

        self.contents = label(role="muted")
        self.ticks = {part: self._tick(part) for part in _ADDITIONS}
        options = QFormLayout()
        options.addRow(label(_("Language")), self._option("language", LANGUAGES))
        options.addRow(
            label(_("Units")),
            self._option("units", {key: _(name) for key, name in settings.UNITS.items()}),
        )
        options.addRow(label(_("Paper")), self._option("paper", settings.PAPERS))
        self.export = button(_("Export PDF…"), self.exporting.report, "export-report")
        self.alone = menu_button(_("Export one part"), self._list_parts, "export-part")
        forms = scrolling(
            column(
                label(_("Short report"), "heading"),
                self.contents,
                label(_("Add to it"), "heading"),
                *self.ticks.values(),
                row(self.export, self.alone, None),
                options,
                self.keep(Form(self.session, Project, (), _KEYS)),
                None,
            )
        )
        widest = max(box.sizeHint().width() for box in self.ticks.values())
        forms.setMinimumWidth(max(260, widest + MARGIN))  # a tick box cannot wrap
        self.preview = QPdfView(self)
        self.preview.setAccessibleName(_("Report"))
        self.preview.setPageMode(QPdfView.PageMode.MultiPage)
        self.preview.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        self.pdf, self._buffer = QPdfDocument(self), QBuffer(self)
        self.preview.setDocument(self.pdf)
        self.veil = _StaleOverlay(self.preview.viewport())
        self.readouts.append(self.preview)
        keeps_room = self.preview.sizePolicy()
        keeps_room.setRetainSizeWhenHidden(True)
        self.preview.setSizePolicy(keeps_room)
        self.preview.hide()  # with no document it paints nothing, and the last page shows through
        self.run, body = RunBar(self), row()
        body.addWidget(forms, 1)
        body.addWidget(self.preview, 2)
        self.arrange(body)

    def _option(self, key: str, options: Mapping[str, str]) -> ComboBox:
        def chosen(index: int) -> None:
            settings.remember(f"report_{key}", list(options)[index])
            self.redo_views()

        combo = ComboBox(f"report-{key}")
        combo.show_items(
            list(options.values()), list(options).index(settings.report_choices()[key])
        )
        combo.activated.connect(chosen)
        return combo

    def _tick(self, part: str) -> QCheckBox:
        def ticked() -> None:
            chosen = (name for name, box in self.ticks.items() if box.isChecked())
            settings.remember("report_parts", " ".join(chosen))
            self.redo_views()

        box = named(QCheckBox(_(_ADDITIONS[part])), f"report-{part}")
        box.setChecked(part in added_parts())
        box.clicked.connect(ticked)
        return box

    def _list_parts(self, menu: QMenu) -> None:
        for part, title in PARTS.items():
            action = menu.addAction(_(title), partial(self.exporting.report_part, part))
            action.setObjectName(f"export-{part}")

    def selection(self) -> None:
        return None

    def refresh(self) -> None:
        super().refresh()
        self.veil.setVisible(not self.preview.isEnabled())

    def show_design(self, design: Design) -> None:
        self.contents.setText(
            _("The pages to sign, and the site plan.")
            if design.project.locked
            else _("The pages to sign, the list of what to obtain, and the site plan.")
        )
        for part, box in self.ticks.items():
            reason = why_absent(design, part)
            box.setEnabled(reason is None)
            box.setToolTip(str(reason or ""))
        render, studies = report_renderer(), self.session.studies_of(design)
        self.run.watch(
            self.session.jobs.start("long", self, lambda job: render(studies, job), self._show)
        )

    def _show(self, content: bytes) -> None:
        self.run.finish()
        place = self.preview.verticalScrollBar().value()
        self.pdf.close()
        self._buffer.close()
        self._buffer.setData(QByteArray(content))
        self._buffer.open(QIODevice.OpenModeFlag.ReadOnly)
        self.pdf.load(self._buffer)
        self.preview.show()
        self.preview.verticalScrollBar().setValue(place)
        self.veil.hide()
        self.mark_current()
