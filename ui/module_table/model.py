"""The modules as Qt's table model: their inputs from the tables, their results from the design."""

from collections import defaultdict

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from hospital_heat import units as u
from hospital_heat.language import _, ngettext
from hospital_heat.project.editing import Data
from hospital_heat.project.fields import specs
from hospital_heat.project.kinds import Number
from hospital_heat.project.module import Module
from hospital_heat.report.colours import LEVEL_SIGNS, VERDICT_SIGNS
from hospital_heat.report.wording.counts import counts_phrase
from hospital_heat.sizing.design import Design
from hospital_heat.sizing.finding import Finding

from ..forms import entry
from ..state.session import Session
from ..widgets import theme
from ..widgets.controls import tip
from .columns import COLUMNS, Column, Row

Index = QModelIndex | QPersistentModelIndex
Role, Align = Qt.ItemDataRole, Qt.AlignmentFlag
_ROOT = QModelIndex()
_MOST_TOLD = 4
# Qt asks for these thousands of times, and Python's enums are slow.
_SHOWN = (int(Role.DisplayRole), int(Role.EditRole))
_COLOUR, _ALIGNMENT, _TIP = map(
    int, (Role.ForegroundRole, Role.TextAlignmentRole, Role.ToolTipRole)
)
_READ = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_FLAGS = [_READ | Qt.ItemFlag.ItemIsEditable if column.kind else _READ for column in COLUMNS]
_ALIGNMENTS = [
    Align.AlignVCenter
    | (Align.AlignRight if isinstance(c.kind, Number) or c.key == "load" else Align.AlignLeft)
    for c in COLUMNS
]


def findings_by_module(design: Design) -> list[list[Finding]]:
    """Errors and warnings, gravest first. An error of the whole plant is every module's."""
    found: list[list[Finding]] = [[] for _module in design.modules]
    titled, heated_by = defaultdict[object, set[int]](set), defaultdict[object, set[int]](set)
    for module in design.modules:
        titled[module.title].add(module.index)
        for group in module.heaters:
            heated_by[group.type].add(module.index)
    for finding in design.findings:
        if finding.level == "note":
            continue
        own = {int(at) for at in finding.path[1:2] if finding.path[0] == "modules"}
        for subject in finding.subjects:
            own |= titled[subject] | (heated_by[subject] if finding.level == "error" else set())
        for at in own or range(len(found) if finding.level == "error" else 0):
            found[at].append(finding)
    return found


class ModuleRows(QAbstractTableModel):
    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session = session
        self.rows: list[Row] = []
        self._modules: list[Data] = []
        self._names: list[str] = []
        self._design: Design | None = None
        self._findings: list[list[Finding]] = []
        self._wrong: dict[tuple[str | int, ...], str] = {}
        self._cells: dict[tuple[int, int], tuple[str, QColor]] = {}
        self._palette = theme.palette()

    def refresh(self) -> bool:
        """Whether anything is new."""
        session = self.session
        modules, design = session.data["modules"], session.reported
        problems = () if session.busy else session.problems
        wrong = {
            tuple(p.path[1:3]): str(entry.reworded(p, session.data).message)
            for p in problems
            if p.path[:1] == ("modules",)
        }
        if modules is self._modules and design is self._design and wrong == self._wrong:
            return False
        was, now = len(self.rows), len(modules)
        if now > was:
            self.beginInsertRows(_ROOT, was, now - 1)
        elif now < was:
            self.beginRemoveRows(_ROOT, now, was - 1)
        known = {id(row.given): row for row in self.rows}
        self.rows = [known.get(id(module)) or Row(module) for module in modules]
        self._findings = findings_by_module(design) if design else []
        # Most edits leave the inputs of nearly all rows as they are.
        pairs = zip(modules, self._modules, strict=False) if wrong == self._wrong else ()
        same = {at for at, (new, old) in enumerate(pairs) if new is old}
        self._cells = {
            (at, place): cell
            for (at, place), cell in self._cells.items()
            if at in same and COLUMNS[place].kind
        }
        self._modules, self._design, self._wrong = modules, design, wrong
        self._names = session.module_names()
        if now > was:
            self.endInsertRows()
        elif now < was:
            self.endRemoveRows()
        self.dataChanged.emit(self.index(0, 0), self.index(now - 1, len(COLUMNS) - 1))
        return True

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(COLUMNS)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS[index.column()]

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role in _SHOWN and orientation == Qt.Orientation.Horizontal:
            column = COLUMNS[section]
            *words, last = f"{_(column.title)} {column.unit}".split()
            return f"{' '.join(words)}\n{last}".strip()
        return _ALIGNMENTS[section] if role == _ALIGNMENT and section < len(COLUMNS) else None

    def data(self, index: Index, role: int = 0) -> object:
        if role == _ALIGNMENT:
            return _ALIGNMENTS[index.column()]
        if role == _TIP:
            return tip(self._explained(index.row(), COLUMNS[index.column()]))
        if role in _SHOWN or role == _COLOUR:
            return self.cell(index.row(), index.column())[role == _COLOUR]
        return None

    def cell(self, at: int, place: int) -> tuple[str, QColor]:
        if (at, place) not in self._cells:
            self._cells[at, place] = self._shown(at, COLUMNS[place])
        return self._cells[at, place]

    def text(self, at: int, column: Column) -> str:
        """Without signs. A result is empty while it is out of date."""
        if column.kind:
            return self._names[at] if column.key == "name" else self.rows[at].text(column)
        if self._design is None:
            return ""
        module = self._design.modules[at]
        if column.key == "load":
            return u.KILOWATT.bare(module.load_w / 1e3)
        if column.key == "count":
            return counts_phrase([module])
        if (verdict := self._verdict(at)) == "conditional":
            count = len(self._findings[at])
            return ngettext("{count} warning", "{count} warnings", count).format(count=count)
        return {"holds": _("OK"), "fails": _("Fails"), "pending": ""}[verdict]

    def first_finding(self, at: int) -> Finding | None:
        return next(iter(self._findings[at]), None) if self._design else None

    def _verdict(self, at: int) -> str:
        gravest = self.first_finding(at)
        if gravest and gravest.level == "error":
            return "fails"
        if self._design is None or self._design is self.session.current:  # the studies are due
            return "pending"
        return "conditional" if gravest else "holds"

    def _shown(self, at: int, column: Column) -> tuple[str, QColor]:
        text, palette = self.text(at, column), self._palette
        if (at, column.key) in self._wrong:
            return f"{LEVEL_SIGNS['error']} {text}", QColor(palette.error)
        if column.kind:
            return text, QColor(
                palette.muted if self.rows[at].is_default(column.key) else palette.text
            )
        if column.key == "verdict" and text:
            verdict = self._verdict(at)
            return f"{VERDICT_SIGNS[verdict]} {text}", QColor(palette.of_verdict(verdict))
        return text or "…", QColor(palette.text)

    def _explained(self, at: int, column: Column) -> str:
        if wrong := self._wrong.get((at, column.key)):
            return wrong
        if column.key == "verdict" and self._design:
            return " ".join(str(finding.text) for finding in self._findings[at][:_MOST_TOLD])
        if column.kind and self.rows[at].is_default(column.key):
            return _("A default. {help}").format(help=_(specs(Module)[column.key].help)).strip()
        return self.text(at, column)
