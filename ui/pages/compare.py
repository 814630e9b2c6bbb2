"""Compare: the present design beside one pinned or opened, or else as it was before an edit."""

from collections.abc import Hashable

from hospital_heat import size
from hospital_heat.language import N_, _
from hospital_heat.project.model import parse
from hospital_heat.report.wording.comparison import Pair, input_pairs, module_pairs, result_pairs
from hospital_heat.sizing.design import Design
from hospital_heat.studies.cache import Studies

from ..state.document import Document, title_of
from ..state.jobs import Job
from ..state.session import Pinned
from ..widgets import dialogs
from ..widgets.controls import button, column, label, row
from ..widgets.text_table import TextTable
from .page import Page

Sections = dict[str, list[Pair]]


def _difference(pair: Pair) -> str:
    return pair.difference or (_("changed") if pair.differs else "")


class ComparePage(Page):
    TITLE = N_("Compare")

    def build(self) -> None:
        self.pin = button(_("Pin the present design"), self._pin, "pin")
        self.other = button(_("Compare with a file…"), self._open, "open-other")
        self.back = button(_("Go back to the pinned design"), self._go_back, "go-back")
        self.hint = label(
            _(
                "After an edit, such as another liner, the designs before and after it are shown "
                "here. To compare over several edits, pin the present design first."
            ),
            "muted",
        )
        self.table = TextTable("compared", _(self.TITLE))
        self.readouts.append(self.table)
        body = column(row(self.pin, self.other, None, self.back), self.hint)
        body.addWidget(self.table, 1000)
        body.addStretch(1)
        self.arrange(body)

    def selection(self) -> Hashable:
        return id(self.session.pinned)

    def refresh(self) -> None:
        session, pinned = self.session, self.session.pinned
        self.pin.setEnabled(session.current is not None)
        self.back.setVisible(pinned is not None and pinned.document is session.document)
        self.back.setEnabled(pinned is not None and pinned.data is not session.data)
        self.hint.setVisible(pinned is None)
        self.table.setVisible(pinned is not None or session.before is not None)
        super().refresh()

    def _pin(self) -> None:
        session = self.session
        if design := session.current:
            self._keep(Pinned(session.document, session.data, session.studies_of(design)))

    def _keep(self, pinned: Pinned) -> None:
        self.session.pinned = pinned
        self.refresh()

    def _open(self) -> None:
        kinds = f"{_('Projects and reports')} (*.toml *.pdf)"
        if not (path := dialogs.file_to_open(self, _("Open a project"), kinds)):
            return

        def work(_job: Job) -> Pinned:
            document = Document.open(path)
            return Pinned(
                document, document.data, Studies(size(parse(document.data, path))), path.name
            )

        self.session.jobs.start(
            "files", self.other, work, self._keep, lambda error: dialogs.tell(self, error)
        )

    def _go_back(self) -> None:
        if pinned := self.session.pinned:
            self.session.edit([((), pinned.data)])

    def stop(self) -> None:
        super().stop()
        self.session.jobs.cancel(self.other)

    def show_design(self, design: Design) -> None:
        if pinned := self.session.pinned:
            other = pinned.studies
            title = pinned.file_name or _("Pinned: {name}").format(name=title_of(pinned.document))
        elif before := self.session.before:
            other, title = Studies(before, self.session.weather), _("Before the last edit")
        else:
            return
        both, jobs = (other, self.session.studies_of(design)), self.session.jobs

        def at_once(_job: Job) -> Sections:
            first = other.design
            return {
                _("Results"): result_pairs(first, design),
                _("Inputs that differ"): input_pairs(first, design),
                _("Shelters that differ"): module_pairs(first, design),
            }

        def studied(job: Job) -> list[Pair]:
            from hospital_heat.studies.chance import risk_of

            first, second = (studies.reported(job.listen) for studies in both)
            risks = risk_of(both[0], job.listen), risk_of(both[1], job.listen)
            return result_pairs(first, second, risks)

        # The chance and the runs over time take seconds, so the rest does not wait for them.
        def show(sections: Sections) -> None:
            self._show(title, sections)

            def complete(pairs: list[Pair]) -> None:
                self._show(title, sections | {_("Results"): pairs})
                self.session.assess()  # so that the panel counts the same warnings

            jobs.start("later", self, studied, complete)

        jobs.start("figures", self, at_once, show)

    def _show(self, title: str, sections: Sections) -> None:
        rows: list[tuple[str, ...]] = []
        headings, marked = [], []
        for heading, pairs in sections.items():
            headings.append(len(rows))
            rows.append((heading, "" if pairs else _("None"), "", ""))
            for pair in pairs:
                marked += [len(rows)] * pair.differs
                rows.append((pair.name, pair.first, pair.second, _difference(pair)))
        self.table.show_rows([("", title, _("Present design"), _("Difference")), *rows], [3])
        self.table.fix_width(3, 11)
        for at in headings:
            self.table.set_bold(at)
        for at in marked:
            self.table.tint(at, 3)
        self.mark_current()
