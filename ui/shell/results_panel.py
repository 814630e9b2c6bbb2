"""The answer, always in sight: verdict, counts, findings and the export button."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QListWidgetItem, QWidget

from hospital_heat import units as u
from hospital_heat.language import _
from hospital_heat.problems import KeyPath, Problem
from hospital_heat.project.fields import specs, table_at
from hospital_heat.project.model import Project
from hospital_heat.report.colours import LEVEL_SIGNS
from hospital_heat.report.wording.chance import front_sentences
from hospital_heat.report.wording.stock import stock_sentence
from hospital_heat.report.wording.summary import (
    build_changes,
    design_heat,
    heaters_phrase,
    source_phrase,
    verdict,
)
from hospital_heat.sizing import headline
from hospital_heat.sizing.design import Design
from hospital_heat.sizing.finding import LEVELS
from hospital_heat.sizing.stock import stock_of

from .. import theme
from ..session import Session
from ..widgets import Facts, boxed, button, column, label, named, restyle, wrapping_list

MOST_LISTED = 40


class ResultsPanel(QWidget):
    pointed = Signal(tuple)
    """The user wants to go to the field at this path."""

    def __init__(self, session: Session, export: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("results")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.session = session
        self.verdict, self.count, self.each = (
            label(role="waiting"),
            label(role="figure"),
            label(role="heading"),
        )
        self.facts, self.source = Facts(), label(role="muted")
        self.module_facts, self.rebuilt = Facts(), label(role="news")
        self.chance, self.stock = named(label(), "chance"), named(label(role="muted"), "stock")
        self.chance.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.figures = boxed(
            column(self.count, self.facts, self.source, self.stock, self.each, self.module_facts)
        )
        self.findings = wrapping_list("findings", _("Findings"))
        self.findings.itemClicked.connect(self._point)
        self.findings.itemActivated.connect(self._point)
        self._paths: list[KeyPath] = []
        self._icons = {level: self._icon(level) for level in LEVELS}
        layout = column(
            self.verdict,
            self.chance,
            self.rebuilt,
            self.figures,
            self.findings,
            button(_("Export PDF…"), export, "export"),
        )
        layout.setContentsMargins(12, 12, 12, 12)
        layout.setSpacing(10)
        self.setLayout(layout)
        self.rebuilt.hide()
        self.setFixedWidth(20 * self.fontMetrics().height())
        session.edited.connect(self._grey)
        session.computed.connect(self.refresh)
        session.assessed.connect(self.refresh)
        session.risked.connect(self._show_chance)
        session.selected.connect(self._show_figures)
        self.refresh()

    def _icon(self, level: str) -> QIcon:
        picture = QPixmap(48, 48)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            font = painter.font()
            font.setPixelSize(40)
            painter.setFont(font)
            painter.setPen(QColor(theme.palette().of_level(level)))
            painter.drawText(picture.rect(), Qt.AlignmentFlag.AlignCenter, LEVEL_SIGNS[level])
        return QIcon(picture)

    def _grey(self) -> None:
        self.verdict.setText(_("Calculating…"))
        restyle(self.verdict, "role", "waiting")
        self.figures.setEnabled(False)
        self.rebuilt.setEnabled(False)
        self.findings.setEnabled(False)
        self._show_chance()

    def refresh(self) -> None:
        session = self.session
        if session.busy:
            self._grey()
            return
        if design := session.reported:
            self.verdict.setText(verdict(design))
            listed = [(f.level, f.message, f.path) for f in design.findings[:MOST_LISTED]]
            left = len(design.findings) - len(listed)
        else:
            self.verdict.setText(_("Mend the input to get a result"))
            listed = [("error", self._worded(p), p.path) for p in session.problems[:MOST_LISTED]]
            left = len(session.problems) - len(listed)
        if left:
            listed.append(("note", _("And {count} more.").format(count=left), ()))
        restyle(self.verdict, "role", design.verdict if design else "fails")
        rebuilt = build_changes(session.before, design) if design and session.before else []
        self.rebuilt.setText("\n".join(rebuilt))
        self.rebuilt.setVisible(bool(rebuilt))
        self.findings.clear()
        self._paths = [path for _level, _text, path in listed]
        for level, text, _path in listed:
            item = QListWidgetItem(self._icons[level], text, self.findings)
            item.setData(Qt.ItemDataRole.AccessibleTextRole, f"{_(LEVELS[level])}: {text}")
        self.findings.setEnabled(True)
        self.rebuilt.setEnabled(True)
        self._show_figures()
        self._show_chance()

    def _show_chance(self) -> None:
        design, risk = self.session.reported, self.session.risk
        # While it is awaited it keeps its room, so that the panel does not jump at each edit.
        self.chance.setMinimumHeight(0 if risk else self.chance.height() * self.chance.isVisible())
        self.chance.setEnabled(risk is not None)
        self.chance.setVisible(self.session.busy or design is not None)
        self.chance.setText(
            "\n".join(front_sentences(design, risk))
            if design and risk
            else _("Chance of holding: calculating…")
        )

    def _show_figures(self) -> None:
        design = self.session.current
        self.figures.setEnabled(design is not None)
        self.figures.setVisible(self.session.design is not None)
        if design:
            self.count.setText(heaters_phrase(design.heater_count))
            self.each.setText(self._each(design))
            self.facts.show_facts(
                [
                    (_("Heat in all"), design_heat(design)),
                    (_("Fuel"), headline.fuel_a_day(design)),
                ]
            )
            self.source.setText(source_phrase(design))
            owned = [stock_sentence(line) for line in stock_of(design).lines]
            self.stock.setText("\n".join(owned))
            self.stock.setVisible(bool(owned))
            self.module_facts.show_facts(self._module_facts(design))

    def _each(self, design: Design) -> str:
        module = design.modules[self.session.module_index]
        groups = " + ".join(f"{group.count} × {u.WATT(group.output_w)}" for group in module.heaters)
        return _("{subject}: {text}").format(subject=module.name, text=groups)

    def _module_facts(self, design: Design) -> list[tuple[str, object]]:
        module = design.modules[self.session.module_index]
        needed = "—" if module.heaters_needed is None else u.PLAIN(module.heaters_needed)
        facts: list[tuple[str, object]] = [
            (_("Needed, without margin"), needed),
            (_("Load"), u.KILOWATT(module.load_w / 1e3)),
            (_("Air can reach"), u.CELSIUS(module.reached_air_c)),
        ]
        for share in stock_of(design).shares:
            if share.module is module and share.counts != module.demand.counts:
                facts.append((_("On the stock alone"), u.CELSIUS(share.air_c)))
        return facts

    def _worded(self, problem: Problem) -> str:
        """With the names that the forms use in place of the file's keys."""
        path, where = problem.path, []
        if path[:1] == ("modules",) and len(path) > 1:
            where.append(self.session.module_names()[int(path[1])])
        elif path[:1] == ("heaters",) and len(path) > 1:
            where.append(str(path[1]))
        if path and (spec := specs(table_at(Project, path[:-1])).get(str(path[-1]))):
            where.append(_(spec.label))
        words = _("{subject}: {text}") if where else "{text}"
        return words.format(subject=", ".join(where), text=problem.message)

    def _point(self, item: QListWidgetItem) -> None:
        self.pointed.emit(self._paths[self.findings.row(item)])
