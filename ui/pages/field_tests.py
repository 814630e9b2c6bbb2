"""The Field tests page: each test, its result, and applying that to the design."""

from collections.abc import Hashable, Iterator
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu, QStackedWidget

from hospital_heat.calibration.samples import sample
from hospital_heat.language import N_, _
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Change, Data, choices
from hospital_heat.project.field_tests import KINDS, FieldTest
from hospital_heat.project.fields import specs
from hospital_heat.project.kinds import Series
from hospital_heat.report import figures
from hospital_heat.report.wording.field_tests import field_facts, readings_line
from hospital_heat.sizing.design import Design

from ..field_tests.guide import IMPORTS, PURPOSES, Steps, Welcome
from ..field_tests.importing import import_readings
from ..field_tests.stretch_view import StretchView
from ..field_tests.verdict import Evaluation, Verdict
from ..forms.form import Form
from ..widgets import dialogs
from ..widgets.controls import (
    ComboBox,
    Facts,
    Fold,
    add_action,
    boxed,
    button,
    column,
    label,
    menu_button,
    row,
)
from .page import Page

_SET_BY_IMPORT = ("kind", "file", "simulated", "thinned_from")
_ENDS = ("start_min", "end_min")


class FieldTestsPage(Page):
    TITLE = N_("Field tests")

    @staticmethod
    def owns(path: KeyPath) -> bool:
        return path[0] == "tests"

    def build(self) -> None:
        session, self._index = self.session, 0
        self.picker = ComboBox("test")
        self.picker.setAccessibleName(_("Test"))
        self.picker.setMinimumWidth(240)
        self.picker.activated.connect(self._choose)
        self.add = menu_button(_("Add a test"), self._kinds, "add-test")
        self.remove = button(_("Remove"), self._remove, "remove-test")
        self.bar = boxed(row(self.picker, self.add, self.remove))

        self.purpose, self.steps, self.source = label(), Steps(), label(role="muted")
        self.faults = label(role="error")
        self.how = Fold(_("How to do it"), self.steps)
        self.importer = button("", self._import, "import")
        options = {"heater": lambda: list(session.data["heaters"]), "module": session.module_names}
        self.forms = {
            kind: self.keep(
                Form(
                    session, FieldTest, partial(self.path, kind), _keys(kind), self._follow, options
                )
            )
            for kind in KINDS
        }
        self.verdict, self.facts = Verdict(session), Facts()
        self.readouts += [self.verdict, self.facts]
        self.chart = StretchView(session.jobs)
        self.chart.moved.connect(self._move_end)
        self.chart.grabbed.connect(lambda: session.document.end_undo_group())
        self.views.append(self.chart)
        source = row(self.importer)
        source.addWidget(self.source, 1)
        forms = column(
            self.purpose, self.how, source, self.faults, *self.forms.values(), self.verdict, None
        )

        self.welcome, self.stack = Welcome(self._start, self._try_sample), QStackedWidget()
        self.stack.addWidget(self.welcome)
        self.stack.addWidget(boxed(self.beside(forms, column(self.chart, self.facts))))
        self.arrange(column(self.stack), self.bar)
        session.edited.connect(self._drop_import)
        session.opened.connect(self._drop_import)

    @property
    def tests(self) -> list[Data]:
        return list(self.session.value(("tests",)) or ())

    @property
    def index(self) -> int:
        """−1 if there is no test."""
        return min(self._index, len(self.tests) - 1)

    def path(self, kind: str | None = None) -> KeyPath | None:
        """Of the chosen test; with a `kind`, only if it is of that kind."""
        shown = self.tests and kind in (None, _kind(self.tests[self.index]))
        return ("tests", self.index) if shown else None

    def selection(self) -> Hashable:
        return self.index

    def _values(self) -> Data:
        return choices(FieldTest, self.tests[self.index])

    def _choose(self, index: int) -> None:
        self._index = index
        self._drop_import()
        self._clear()
        self.refresh()

    def _clear(self) -> None:
        """Another test's results must not linger, even in grey."""
        self.verdict.show_evaluation(None)
        self.facts.show_facts([])
        self.chart.rendered = None
        self.chart.show_stretch(None, None)
        self._showing = None

    def _kinds(self, menu: QMenu) -> None:
        for kind, title in KINDS.items():
            add_action(menu, _(title), self._start, kind)
        samples = menu.addMenu(_("Try a sample"))
        samples.setEnabled(self.session.current is not None)
        for kind, title in KINDS.items():
            add_action(samples, _(title), self._try_sample, kind)

    def _new(self, kind: str) -> Data:
        session = self.session
        if kind == "module":
            return {"kind": kind, "module": session.module_names()[session.module_index]}
        films = [
            name
            for name, table in session.data["heaters"].items()
            if table.get("kind", "film") == "film"
        ]
        return {"kind": kind} | ({"heater": films[0]} if films and kind != "liquid" else {})

    def _start(self, kind: str) -> None:
        self._append(self._new(kind))
        self.how.head.setChecked(True)

    def _try_sample(self, kind: str) -> None:
        if design := self.session.current:
            table, index = self._new(kind), self.session.module_index
            self.session.jobs.start(
                "files",
                self.add,
                lambda _job: sample(design, table, index),
                self._append,
                lambda error: dialogs.tell(self, error),
            )

    def _append(self, table: Data) -> None:
        self._index = len(self.tests)
        self._clear()
        self.how.head.setChecked(False)
        naming = self._follow("module", table.get("module"))
        self.session.edit([(("tests", self._index), table), *naming])

    def _remove(self) -> None:
        self._clear()
        self.session.edit([(("tests", self.index) if len(self.tests) > 1 else ("tests",), None)])

    def _follow(self, key: str, value: object) -> Iterator[Change]:
        """A module without a name gets the one that it is shown by, for the test to hold on to."""
        if key == "module" and value in (names := self.session.module_names()):
            yield ("modules", names.index(str(value)), "name"), value

    def _import(self) -> None:
        import_readings(self.importer, self.session.jobs, self._values()["kind"], self._imported)

    def _imported(self, values: Data) -> None:
        self.how.head.setChecked(False)
        self._change(values)

    def _drop_import(self) -> None:
        """A file that is still being read might otherwise land in another test."""
        self.session.jobs.cancel(self.importer)
        self.importer.setEnabled(True)

    def _change(self, values: dict[str, Any], streak: Hashable = None) -> None:
        if path := self.path():
            changes = [((*path, key), value) for key, value in values.items()]
            self.session.edit(changes, streak, typing=streak is not None)

    def _move_end(self, end: int, minutes: float) -> None:
        self._change({_ENDS[end]: minutes}, streak=(self.index, end))

    def stop(self) -> None:
        super().stop()
        self.session.jobs.cancel(self.add)
        self._drop_import()

    def reveal(self, path: KeyPath) -> None:
        if len(path) > 1:
            self._choose(int(path[1]))
        super().reveal(path)

    def refresh(self) -> None:
        tests = self.tests
        self.bar.setVisible(bool(tests))
        self.stack.setCurrentIndex(bool(tests))
        for each in self.welcome.samples:
            each.setEnabled(self.session.current is not None)
        if tests and self.isVisible():
            titles = [f"{number}. {_title(test)}" for number, test in enumerate(tests, 1)]
            self.picker.show_items(titles, self.index)
            self._show_test(self._values())
        super().refresh()

    def _show_test(self, values: Data) -> None:
        kind = values["kind"]
        self.purpose.setText(_(PURPOSES.get(kind, "")))
        self.steps.show_kind(kind)
        self.importer.setVisible(kind in KINDS)
        self.importer.setText(_(IMPORTS.get(kind, "")))
        self.source.setText(readings_line(FieldTest.model_construct(**values)))
        faults = [
            str(problem)
            for problem in self.session.problems
            if problem.path[:2] == self.path() and problem.path[-1] not in _keys(kind)
        ]
        self.faults.setText("\n".join(faults))
        self.faults.setVisible(bool(faults))

    def show_design(self, design: Design) -> None:
        if (index := self.index) >= 0:
            self.session.jobs.start(
                "long", self, lambda _job: Evaluation.of(design, index), self._show
            )

    def _show(self, judged: Evaluation) -> None:
        outcome = judged.outcome
        self.verdict.show_evaluation(judged)
        self.facts.show_facts(field_facts(outcome))
        self.chart.show_stretch(outcome.span_min, outcome.asked_min)
        self.chart.show_figure(lambda sheet: figures.field_tests.chart(sheet, outcome))
        self.mark_current()


def _kind(test: Data) -> str:
    """Empty if the file gives none that is known."""
    kind = choices(FieldTest, {"kind": test.get("kind")})["kind"]
    return str(kind) if kind in KINDS else ""


def _title(test: Data) -> str:
    return str(test.get("name", "")).strip() or _(KINDS.get(_kind(test), ""))


def _keys(kind: str) -> list[str]:
    """The fields of this kind's form."""
    return [
        key
        for key, spec in specs(FieldTest).items()
        if key not in _SET_BY_IMPORT
        and not isinstance(spec.kind, Series)
        and (not spec.only or kind in spec.only[1:])
    ]
