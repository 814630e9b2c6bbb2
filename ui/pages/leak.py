"""A leaking heater: click it in the plan, and read what to shut and what the room will reach."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from hospital_heat.language import _
from hospital_heat.report.wording import leak as words
from hospital_heat.sizing.results import ModuleDesign
from hospital_heat.studies.operation.failures import Leak
from hospital_heat.studies.operation.tonight import Operation

from ..module_table.view import ModulePicker
from ..plan.canvas import Canvas, Key, Piece, Point
from ..plan.unfolded import Unfolded
from ..state.session import Session
from ..widgets.controls import SECTION, ComboBox, button, column, label, named, row, scrolling


class LeakPlan(Canvas):
    """The heaters on the loop can be chosen, by their numbers, and nothing can be moved."""

    def show_module(self, module: ModuleDesign, leak: Leak | None) -> None:
        fed = set(_fed_numbers(module))
        shut = leak.string.numbers if leak else ()

        def marked(piece: Piece) -> Piece:
            if piece.key[:1] != ("heater",):
                return replace(piece, key=())
            number = module.heaters[int(piece.key[1])].positions[int(piece.key[2])].number
            if leak and number == leak.number:
                piece = replace(piece, fill="error", text=f"✖ {number}", text_color="paper")
            elif number in shut:
                piece = replace(piece, fill="faint", dashed=True)
            return replace(piece, key=(number,) if number in fed else ())

        surfaces = module.layout.surfaces
        pieces = Unfolded(surfaces).pieces(module, (), ()) if surfaces else ()
        self.show_pieces(list(map(marked, pieces)))

    def landing(self, key: Key, middle: Point, snap: bool) -> Sequence[Point]:
        return ()

    def move_piece(self, key: Key, middle: Point, snap: bool) -> None:
        """Heaters are moved on the Layout page."""

    def nudge(self, key: Key, by: Point) -> None:
        """Heaters are moved on the Layout page."""


def _fed_numbers(module: ModuleDesign) -> list[int]:
    strings = module.branch.strings if module.branch else ()
    return sorted(number for string in strings for number in string.numbers)


class LeakView(QWidget):
    """Marking a leak edits nothing. Only a locked design can record the heater as bridged."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.operation: Operation | None = None
        self.picker = ModulePicker(session)
        self.plan = named(LeakPlan(_("Module plan")), "leak-plan")
        self.numbers = ComboBox("leaking-heater")
        self.numbers.setMinimumContentsLength(16)
        self.numbers.setAccessibleName(_("Leaking heater"))
        self.headline, self.outcome = label(role="count"), label(role="heading")
        self.steps, self.afterwards = label(), label(role="muted")
        self.bridged = button(_("Record it as bypassed"), self._record, "bridged")
        self._fed: list[int] = []
        self.plan.chose.connect(lambda: self._mark(int(self.plan.chosen[0])))
        self.numbers.activated.connect(lambda at: self._mark((None, *self._fed)[at]))
        advice = column(
            self.headline, self.outcome, self.steps, self.afterwards, row(self.bridged, None), None
        )
        plan = column(row(self.picker, self.numbers, None), self.plan)
        plan.setStretch(1, 1)
        body = row()
        body.setSpacing(SECTION)
        body.addLayout(plan, 5)
        body.addWidget(scrolling(advice), 4)
        self.setLayout(body)

    @property
    def number(self) -> int | None:
        index, number = self.session.leaking or (None, None)
        return number if index == self.session.module_index and number in self._fed else None

    def refresh(self) -> None:
        self.picker.refresh()
        self.picker.setVisible(len(self.session.module_names()) > 1)

    def mark_stale(self) -> None:
        self.operation = None
        self.session.jobs.cancel(self)
        self.plan.mark_stale()
        self.setEnabled(False)

    def show_operation(self, operation: Operation) -> None:
        self.operation = operation
        module = operation.design.modules[self.session.module_index]
        self._fed = _fed_numbers(module)
        number = self.number
        self.numbers.show_items(
            [_("No leak"), *(_("Heater {number} leaks").format(number=n) for n in self._fed)],
            self._fed.index(number) + 1 if number else 0,
        )
        self.setEnabled(True)
        self.session.jobs.cancel(self)
        self._show(module, None)
        if number:
            self.headline.setText(_("Calculating…"))
            self.session.jobs.start(
                "figures",
                self,
                lambda _job: operation.leak(module.index, number),
                lambda leak: self._show(module, leak),
            )

    def _mark(self, number: int | None) -> None:
        self.session.leaking = (self.session.module_index, number) if number else None
        if self.operation:
            self.show_operation(self.operation)

    def _show(self, module: ModuleDesign, leak: Leak | None) -> None:
        self.plan.chosen = (number,) if (number := self.number) else ()
        self.plan.show_module(module, leak)
        texts = ("", "", "")
        if leak and self.operation:
            design = self.operation.design
            shut, bridged = words.leak_outcomes(design, leak)
            steps = (f"{at}. {step}" for at, step in enumerate(words.leak_steps(design, leak), 1))
            if not design.project.locked:
                bridged += " " + _("Lock the design as built to record that.")
            texts = (shut, "\n\n".join(steps), bridged)
            self.headline.setText(words.leak_headline(leak))
        elif self._fed:
            self.headline.setText(_("Click the heater that leaks."))
        else:
            self.headline.setText(_("This module has no heater on the loop."))
        for widget, text in zip((self.outcome, self.steps, self.afterwards), texts, strict=True):
            widget.setText(text)
        self.bridged.setVisible(bool(leak and module.module.built))

    def _record(self) -> None:
        path = (*self.session.module_path, "out_of_service")
        out = {*(self.session.value(path) or ()), self.number}
        self.session.leaking = None
        self.session.edit([(path, sorted(out))])
