"""The page "Design": complete designs beside the present one, and its probability."""

from dataclasses import replace

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QTabWidget, QWidget

from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Data, choices
from hospital_heat.project.fields import specs
from hospital_heat.project.freedoms import Freedoms
from hospital_heat.project.resources import Resources, TaskMinutes
from hospital_heat.proposals import Option, Proposals, proposals_of
from hospital_heat.proposals.results import PRESENT
from hospital_heat.report.wording.proposals import answer
from hospital_heat.sizing.design import Design

from ..forms.form import Form
from ..state.jobs import Job
from ..state.session import Session
from ..widgets.controls import (
    Fold,
    boxed,
    bring_into_view,
    column,
    label,
    literal,
    named,
    row,
    scrolling,
    tip,
)
from .chance import ChanceBox
from .page import Page, RunBar
from .proposal_view import ProposalView, with_its_figures

_TICKS_IN_A_ROW = 5
_SHARE_WORTH_KEEPING = 0.2
"""A search that has come less far stops with its page: the user was only passing through."""


def _with_present(found: Proposals, data: Data) -> Proposals | None:
    """The same search, once one of its designs is applied. None if `data` is none of them."""
    for option in (*found.options, *found.nearest, *found.front):
        if option.data == data:
            return replace(found, present=replace(option, goal=PRESENT))
    return None


class Ticks(QWidget):
    """What proposals may change."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.boxes, grid = session, dict[str, QCheckBox](), QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        for at, (key, spec) in enumerate(specs(Freedoms).items()):
            box = self.boxes[key] = named(QCheckBox(literal(_(spec.label))), f"may-{key}")
            box.setToolTip(tip(_(spec.help)))
            box.setAccessibleDescription(_(spec.help))
            box.clicked.connect(lambda on, key=key: session.edit([(("proposals", key), on)]))
            grid.addWidget(box, *divmod(at, _TICKS_IN_A_ROW))

    def refresh(self) -> None:
        for key, ticked in choices(Freedoms, self.session.value(("proposals",)) or {}).items():
            self.boxes[key].setChecked(ticked)

    def reveal(self, path: KeyPath) -> bool:
        if found := path[0] == "proposals" and path[-1] in self.boxes:
            bring_into_view(self.boxes[str(path[-1])])
        return found


class ProposalsPage(Page):
    TITLE = N_("Design")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] in ("proposals", "resources", "uncertainty")

    def build(self) -> None:
        self._search: Job | None = None
        self.run, self.waiting = RunBar(self), label(_("Searching for designs…"), "muted")
        self.found = ProposalView(self.view(_("Mass against fuel"), 230), self._apply)
        self.reused = label(
            _("Each design lists its changes to the hospital as you first entered it."), "muted"
        )
        self.readouts.append(self.found)
        minutes = self.keep(Form(self.session, TaskMinutes, ("resources", "minutes")))
        limits = column(
            label(_("What you can transport, supply and install"), "heading"),
            label(
                _("Every design stays within these limits. An empty field is no limit."), "muted"
            ),
            self.keep(Form(self.session, Resources, ("resources",))),
            Fold(_(specs(Resources)["minutes"].label), minutes),
            label(_("What proposals may change"), "heading"),
            self.keep(Ticks(self.session)),
            None,
        )
        self.tabs = QTabWidget(documentMode=True)
        for name, layout in (
            (_("Designs"), column(scrolling(column(self.waiting, self.reused, self.found, None)))),
            (_("Your limits"), column(scrolling(limits))),
            (_("Probability"), column(scrolling(column(self.keep(ChanceBox(self.session)), None)))),
        ):
            layout.setContentsMargins(0, 8, 0, 0)
            self.tabs.addTab(boxed(layout), name)
        self.run.cancel.clicked.connect(self.waiting.hide)
        self.arrange(row(self.tabs), self.run)

    def selection(self) -> None:
        return None

    def refresh(self) -> None:
        super().refresh()
        if self.session.problems:  # no search runs until the input is corrected
            self.waiting.hide()
        if not self.isVisible() and self.session.busy:
            self.stop()

    def hideEvent(self, event: QHideEvent) -> None:
        if not (self._search and self._search.share >= _SHARE_WORTH_KEEPING):
            self.stop()

    def reveal(self, path: KeyPath) -> None:
        self.tabs.setCurrentIndex(2 if path[0] == "uncertainty" else int(path != ("proposals",)))
        super().reveal(path)

    def show_design(self, design: Design) -> None:
        self.waiting.show()
        self.reused.hide()
        studies, data = self.session.studies_of(design), self.session.data
        planned = self.session.planned

        def search(job: Job) -> tuple[Proposals, bool]:
            known = planned and _with_present(planned, data)
            return with_its_figures(known or proposals_of(studies, job.listen)), bool(known)

        self._search = self.session.jobs.start("search", self, search, lambda r: self._show(*r))
        self.run.watch(self._search)

    def _show(self, found: Proposals, is_reused: bool) -> None:
        self._search = None
        self.reused.setVisible(is_reused)
        self.show_answer(answer(found))
        self.run.finish()
        self.waiting.hide()
        self.mark_current()
        self.found.show_proposals(found)

    def _apply(self, option: Option) -> None:
        self.session.took_a_proposal = True
        self.session.edit([((), option.data)])
