"""The present design and the proposals side by side, and under them what one of them changes."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QLabel, QRadioButton, QWidget

from hospital_heat.language import _
from hospital_heat.report.colours import LEVEL_SIGNS
from hospital_heat.report.wording import proposals as words
from hospital_heat.studies.proposals import GOALS, Option, Proposals

from ..widgets.controls import button, column, label, literal, named, restyle


class _Line:
    """One design's row."""

    def __init__(self, goal: str, apply: Callable[[], object]) -> None:
        self.title = label(wrap=False) if goal not in GOALS else QRadioButton()
        self.title.setObjectName(f"show-{goal}")
        self.figures = [label(wrap=False) for _name in words.figure_names()]
        self.verdict = named(label(role="waiting", wrap=False), f"verdict-{goal}")
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.cells: list[QWidget] = [self.title, *self.figures, self.verdict]
        if goal in GOALS:
            self.cells.append(button(_("Apply"), apply, f"apply-{goal}"))

    def show(self, option: Option | None) -> None:
        for cell in self.cells:
            cell.setVisible(option is not None)
        if option is None:
            return
        name = words.goal_name(option)
        self.title.setText(name if isinstance(self.title, QLabel) else literal(name))
        for cell, text in zip(self.figures, words.figures(option), strict=True):
            cell.setText(text)
        self.verdict.setText(words.short_verdict(option))
        restyle(self.verdict, "role", option.verdict)
        if option.goal in GOALS:
            self.cells[-1].setEnabled(bool(option.changes))
            self.cells[-1].setAccessibleName(_("Apply: {goal}").format(goal=name))


class ProposalTable(QWidget):
    def __init__(self, apply: Callable[[Option], object]) -> None:
        super().__init__()
        self._found: Proposals | None = None
        self._options: dict[str, Option] = {}
        self._apply, self._picked, grid = apply, QButtonGroup(self), QGridLayout()
        self.lines = {goal: _Line(goal, partial(self._use, goal)) for goal in ("present", *GOALS)}
        grid.setHorizontalSpacing(16)
        grid.setVerticalSpacing(4)
        right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        for place, name in enumerate(words.figure_names(), 1):
            grid.addWidget(label(name, "muted", wrap=False), 0, place, right)
            grid.setColumnStretch(place, 1)
        for at, line in enumerate(self.lines.values(), 1):
            for place, cell in enumerate(line.cells):
                grid.addWidget(cell, at, place)
            for figure in line.figures:
                figure.setAlignment(right)
            if isinstance(line.title, QRadioButton):
                self._picked.addButton(line.title, at)
        self._picked.idToggled.connect(lambda *_args: self._describe())
        self.heading, self.changes = label(role="heading"), named(label(), "changes")
        self.conditions = named(label(role="assumed"), "conditions")
        rule = _("Lightest, least fuel and quickest use panels wherever panels can do the job.")
        self.setLayout(
            column(grid, label(rule, "muted"), self.heading, self.changes, self.conditions)
        )
        self.hide()

    def show_proposals(self, found: Proposals) -> None:
        self._found = found
        self._options = {option.goal: option for option in (found.present, *found.options)}
        for goal, line in self.lines.items():
            line.show(self._options.get(goal))
        if found.options and self._shown() is None:
            self._picked.button(1 + list(self.lines).index(found.options[0].goal)).setChecked(True)
        self._describe()
        self.show()

    def _shown(self) -> Option | None:
        at = self._picked.checkedId()
        return self._options.get(list(self.lines)[at - 1]) if at > 0 else None

    def _describe(self) -> None:
        option = self._shown()
        for each in (self.heading, self.changes, self.conditions):
            each.setVisible(option is not None)
        if option is None or self._found is None:
            return
        self.heading.setText(_("What changes: {goal}").format(goal=words.goal_name(option)))
        twin = words.twin_of(self._found, option) if option.changes else ""
        lines = [f"•  {line}" for line in words.change_lines(option)]
        self.changes.setText("\n".join(filter(None, [twin, *lines])))
        sign = LEVEL_SIGNS["warning"]
        self.conditions.setText("\n".join(f"{sign} {text}" for text in words.conditions(option)))

    def _use(self, goal: str) -> None:
        self._picked.button(1 + list(self.lines).index(goal)).setChecked(True)
        self._apply(self._options[goal])
