"""A page: a title, editors that follow the tables, and views that follow the design."""

from collections.abc import Hashable
from typing import ClassVar, Protocol, TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QBoxLayout, QLayout, QProgressBar, QSizePolicy, QTabWidget, QWidget

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.sizing.design import Design

from ..figures.view import FigureView
from ..state.jobs import Job
from ..state.session import Session
from ..widgets.controls import (
    GAP,
    MARGIN,
    SECTION,
    boxed,
    button,
    column,
    label,
    named,
    row,
    scrolling,
)
from .exporting import Exporting


class Editor(Protocol):
    def refresh(self) -> None: ...


Kept = TypeVar("Kept", bound=Editor)
Inner = TypeVar("Inner", bound="Page")


class Page(QWidget):
    """A page does its work only while it is shown."""

    TITLE: ClassVar[str]

    def __init__(self, session: Session, exporting: Exporting, is_tab: bool = False) -> None:
        super().__init__()
        self.is_tab, self._inner = is_tab, list[Page]()
        self.session, self.exporting = session, exporting
        self.editors: list[Editor] = []
        self.views: list[FigureView] = []
        self.readouts: list[QWidget] = []
        """Widgets with results in them, which are greyed while those are out of date."""
        self._showing: tuple[Design | None, Hashable] | None = None
        self._has_answer = False
        self.build()
        for signal in (session.edited, session.computed, session.selected):
            signal.connect(self.refresh)

    @classmethod
    def title(cls, session: Session) -> str:
        return _(cls.TITLE)

    @staticmethod
    def owns(path: KeyPath) -> bool:
        """Whether the field at `path` is on this page."""
        return False

    def build(self) -> None:
        raise NotImplementedError

    def show_design(self, design: Design) -> None:
        """Show a current design."""

    def show_answer(self, text: str) -> None:
        """In large type, in place of the page's title."""
        self.heading.setText(text)
        self.heading.setEnabled(True)
        self._has_answer = True

    def selection(self) -> Hashable:
        """Whatever decides, beside the design, what the views show."""
        return self.session.module_index

    def keep(self, editor: Kept) -> Kept:
        self.editors.append(editor)
        return editor

    def view(self, name: str, least_height: int = 170) -> FigureView:
        self.views.append(FigureView(self.session.jobs, name, least_height))
        return self.views[-1]

    def add_tab(self, tabs: QTabWidget, kind: type[Inner]) -> Inner:
        """A page within this one."""
        page = kind(self.session, self.exporting, is_tab=True)
        tabs.addTab(page, _(kind.TITLE))
        self._inner.append(page)
        return page

    def arrange(self, body: QBoxLayout, bar: QWidget | None = None) -> None:
        if self.is_tab:
            body.setContentsMargins(0, 8, 0, 0)
            self.setLayout(body)
            return
        self.heading = named(label(self.title(self.session), "title"), "page-heading")
        self.heading.setMinimumHeight(2 * SECTION)
        head = row(self.heading, *([bar] if bar else []))
        head.setStretch(0, 1)
        layout = column(head)
        layout.addLayout(body, 1)
        layout.setContentsMargins(MARGIN, GAP + GAP // 2, SECTION, GAP)
        self.setLayout(layout)

    def beside(self, forms: QLayout, pictures: QLayout) -> QBoxLayout:
        """Forms on the left, and on the right what they describe. Only the forms scroll."""
        left, right = scrolling(forms), boxed(pictures)
        right.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        left.setMinimumWidth(330)
        right.setMinimumWidth(310)
        body = row()
        body.setSpacing(SECTION)
        body.addWidget(left, 9)
        body.addWidget(right, 10)
        return body

    def refresh(self) -> None:
        if not self.isVisible():
            return
        for editor in self.editors:
            editor.refresh()
        design, selection = self.session.current, self.selection()
        if self._showing and self._showing[0] is design and self._showing[1] == selection:
            return
        self._showing = (design, selection)
        self.session.jobs.cancel(self)
        for view in self.views:
            view.show_figure(None)
        for readout in self.readouts:
            readout.setEnabled(False)
        if self._has_answer:
            self.heading.setEnabled(False)
        if design:
            self.show_design(design)

    def redo_views(self) -> None:
        self._showing = None
        self.refresh()

    def mark_current(self) -> None:
        for readout in self.readouts:
            readout.setEnabled(True)

    def reveal(self, path: KeyPath) -> None:
        for editor in self.editors:
            if (reveal := getattr(editor, "reveal", None)) and reveal(path):
                return

    def stop(self) -> None:
        """Drop the page's unfinished work."""
        for key in (self, *self.views):
            self.session.jobs.cancel(key)
        for page in self._inner:
            page.stop()
        self._showing = None

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self.stop()


class RunBar(QWidget):
    """The progress of a page's long run, with a way to cancel it and to run it again."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self.page, self.bar = page, QProgressBar(textVisible=False)
        self.bar.setMaximumWidth(160)
        self.cancel = button(_("Cancel"), self._cancel, "cancel")
        self.again = button(_("Run again"), page.redo_views, "again")
        self.setLayout(row(self.bar, self.cancel, self.again))
        self._job: Job | None = None
        self._poll = QTimer(self, interval=100)
        self._poll.timeout.connect(self._follow)
        self.finish()

    def watch(self, job: Job) -> None:
        self._job = job
        self._show(running=True)
        self._poll.start()
        self._follow()

    def finish(self) -> None:
        self._poll.stop()
        self._show(running=False)

    def _show(self, running: bool) -> None:
        self.bar.setVisible(running)
        self.cancel.setVisible(running)
        self.again.hide()

    def _follow(self) -> None:
        if self._job is None or not self._job.wanted or self._job.error:
            self.finish()
        else:
            self.bar.setRange(0, 100 if self._job.share else 0)
            self.bar.setValue(int(100 * self._job.share))

    def _cancel(self) -> None:
        self.page.session.jobs.cancel(self.page)
        self.finish()
        self.again.show()
