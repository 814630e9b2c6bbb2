"""The findings as short titles. Each opens to its full text and a link to its field."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from hospital_heat.language import _, ngettext
from hospital_heat.problems import KeyPath
from hospital_heat.report.wording.finding_titles import title_of_finding
from hospital_heat.sizing.design import Design
from hospital_heat.sizing.finding import LEVELS, Finding

from ..forms.entry import located
from ..state.session import Session
from ..widgets import theme
from ..widgets.cards import Clickable
from ..widgets.controls import (
    GAP,
    column,
    icon_label,
    label,
    link,
    named,
    restyle,
    row,
    show_icon,
)
from ..widgets.icons import OF_LEVEL


class Entry(NamedTuple):
    level: str
    title: str
    text: str
    path: KeyPath


def _title(design: Design, finding: Finding) -> str:
    """With what it concerns, where that is not obvious. The full text names every subject."""
    subjects, table, subject = finding.subjects, finding.path[:1], ""
    if len(subjects) == 1 and (len(design.modules) > 1 or table == ("resources",)):
        subject = str(subjects[0])
    elif len(subjects) > 1 and table == ("modules",):
        words = ngettext("{count} shelter", "{count} shelters", len(subjects))
        subject = words.format(count=len(subjects))
    words = _("{subject}: {text}") if subject else "{text}"
    return words.format(subject=subject, text=title_of_finding(finding))


def _entries(session: Session) -> list[Entry]:
    if design := session.reported:
        return [Entry(f.level, _title(design, f), f.message, f.path) for f in design.findings]
    names = session.module_names()
    texts = ((located(each, session.data, names), each.path) for each in session.problems)
    return [Entry("error", _("Invalid input"), text, path) for text, path in texts]


class FindingRow(Clickable):
    def __init__(self, session: Session) -> None:
        super().__init__("finding")
        self.entry, self.is_open = Entry("", "", "", ()), False
        self.sign, self.title, self.text = icon_label("info", ""), label(), label(role="muted")
        self.arrow = icon_label("chevron-right", theme.palette().muted, 14)
        self.go = link(_("Go to the field"), lambda: session.pointed.emit(self.entry.path), "go")
        head = row()
        for part in (self.sign, self.title, self.arrow):
            head.addWidget(part, part is self.title)
        for part in (self.sign, self.arrow):
            head.setAlignment(part, Qt.AlignmentFlag.AlignTop)
        self.setLayout(layout := column(head, self.text, row(self.go, None)))
        layout.setContentsMargins(GAP // 2, GAP // 2, GAP // 2, GAP // 2)
        layout.setSpacing(GAP // 2)
        head.setSpacing(GAP)
        self.clicked.connect(lambda: self.set_open(not self.is_open))

    def show_entry(self, entry: Entry) -> None:
        if entry.level != self.entry.level:
            show_icon(self.sign, OF_LEVEL[entry.level], theme.palette().of_level(entry.level))
        self.entry = entry
        self.title.setText(entry.title)
        self.text.setText(entry.text)
        self.setAccessibleName(f"{_(LEVELS[entry.level])}: {entry.title}")
        self.setAccessibleDescription(entry.text)

    def set_open(self, is_open: bool) -> None:
        if is_open != self.is_open:
            symbol = "chevron-down" if is_open else "chevron-right"
            show_icon(self.arrow, symbol, theme.palette().muted)
        self.is_open = is_open
        self.text.setVisible(is_open)
        self.go.setVisible(is_open and bool(self.entry.path))
        restyle(self, "open", is_open)


class FindingsList(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        named(self, "findings", _("Findings"))
        self.session, self._made, self._column = session, list[FindingRow](), column()
        self.rows: list[FindingRow] = []
        self._column.setSpacing(2)
        self.setLayout(self._column)

    def refresh(self) -> None:
        """What was open stays open. A first error opens by itself, since it needs an answer."""
        self.setEnabled(not self.session.busy)
        if self.session.busy:
            return
        was_open = {each.entry.title: each.is_open for each in self.rows}
        entries = _entries(self.session)
        while len(self._made) < len(entries):
            self._made.append(FindingRow(self.session))
            self._column.addWidget(self._made[-1])
        self.rows = self._made[: len(entries)]
        for at, (each, entry) in enumerate(zip(self.rows, entries, strict=True)):
            each.show_entry(entry)
            first_error = at == 0 and entry.level == "error"
            each.set_open(was_open.get(entry.title, first_error) or bool(self.session.problems))
        for at, each in enumerate(self._made):
            each.setVisible(at < len(entries))

    def take_focus(self) -> None:
        if self.rows:
            self.rows[0].setFocus(Qt.FocusReason.TabFocusReason)
