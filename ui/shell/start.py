"""The start screen. It imports nothing of the calculation, so that it can show at once."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QLayout, QPushButton, QWidget

from hospital_heat.language import _
from hospital_heat.project.examples import EXAMPLES

from ..state import settings
from ..widgets import theme
from ..widgets.cards import Clickable
from ..widgets.controls import (
    MARGIN,
    SECTION,
    boxed,
    button,
    column,
    icon_label,
    label,
    link,
    literal,
    named,
    quiet,
    row,
    tip,
)

WINDOW_SIZE = QSize(1366, 730)
_WIDTH_PX, _MOST_RECENT = 1020, 5


class StartScreen(QWidget):
    chosen = Signal(str, object)
    """One of shelter, hospital, open, example and resume; with the path or the example's name."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("start")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.first = self._card(
            "shelter",
            "tent",
            _("Size one shelter"),
            _("Enter its size, fabric and weather. You get the panels, channels and heat source."),
        )
        hospital = self._card(
            "hospital",
            "building-2",
            _("Plan a hospital"),
            _("Enter the place, the rooms and your equipment. You get a recommended design."),
        )
        opening = self._card(
            "open",
            "folder-open",
            _("Open a project"),
            _("Continue with a project file, or with a PDF report from this program."),
        )
        cards, lists = row(self.first, hospital, opening), row()
        self.resume = quiet(button("", partial(self.chosen.emit, "resume", None), "resume"))
        quiet(self.resume, "arrow-left").hide()
        self._recent = column()
        examples = column(label(_("Examples"), "heading"))
        for name, title in EXAMPLES.items():
            examples.addWidget(self._link(_(title), "example", name))
        for each in (examples, self._recent):
            each.setSpacing(2)
            lists.addLayout(column(each, None), 1)
        cards.setSpacing(SECTION)
        purpose = label(_("Size the heating of a field hospital."), "muted")
        body = column(label("Hospital Heat", "hero"), purpose)
        for part in (cards, lists):
            body.addSpacing(MARGIN)
            body.addLayout(part)
        middle = boxed(body)
        middle.setMaximumWidth(_WIDTH_PX)
        centred = row(None, middle, None)
        centred.setStretchFactor(middle, 100)
        self.setLayout(layout := column(row(self.resume, None), None, centred, None))
        layout.setContentsMargins(SECTION, SECTION, SECTION, 2 * MARGIN)
        self.refresh()

    def _card(self, key: str, symbol: str, title: str, words: str) -> Clickable:
        card = named(Clickable("card"), f"start-{key}", title)
        card.setAccessibleDescription(words)
        picture = icon_label(symbol, theme.palette().heat, 40)
        inside: QLayout = column(picture, label(title, "count"), label(words, "muted"), None)
        inside.setContentsMargins(MARGIN, MARGIN, MARGIN, MARGIN)
        inside.setSpacing(10)
        card.setLayout(inside)
        card.clicked.connect(partial(self.chosen.emit, key, None))
        return card

    def _link(self, text: str, choice: str, argument: object) -> QPushButton:
        chosen = partial(self.chosen.emit, choice, argument)
        return link(literal(text), chosen, f"start-{choice}-{argument}")

    def refresh(self, open_title: str = "") -> None:
        """`open_title` is that of the project to go back to, if one is open."""
        self.resume.setText(literal(_("Back to {name}").format(name=open_title[:60])))
        self.resume.setVisible(bool(open_title))
        while item := self._recent.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        if paths := settings.recent_files()[:_MOST_RECENT]:
            self._recent.addWidget(label(_("Recent projects"), "heading"))
        for path in paths:
            entry = self._link(path.name[:60], "open", path)
            entry.setToolTip(tip(str(path)))
            self._recent.addWidget(entry)
