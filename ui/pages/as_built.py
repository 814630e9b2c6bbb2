"""Locking a design as built, and marking its heaters out of service."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from hospital_heat.language import _
from hospital_heat.problems import InputError
from hospital_heat.project.editing import Change
from hospital_heat.project.locking import unlock_changes
from hospital_heat.sizing.locking import lock_changes

from ..module_table.view import ModulePicker
from ..state.session import Session
from ..widgets import dialogs
from ..widgets.controls import boxed, button, column, label, named, row


class AsBuilt(QWidget):
    """`toggle` is the button that locks and unlocks. The page finds a place for it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.toggle = button("", self._toggle, "lock")
        self.statement, self.picker = label(), ModulePicker(session)
        self.heaters = named(QListWidget(), "out-of-service", _("Out of service"))
        self.heaters.setFlow(QListWidget.Flow.LeftToRight)
        self.heaters.setWrapping(True)
        self.heaters.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.heaters.setSpacing(4)
        self.heaters.itemChanged.connect(self._mark)
        self._numbers: list[int] = []
        hint = _("Tick a heater to take it out of service. On the loop, bridge it with a hose.")
        self.hint = label(hint, "muted")
        self.service = boxed(
            column(
                label(_("Out of service"), "heading"),
                row(self.picker, None),
                self.hint,
                self.heaters,
            )
        )
        self.setLayout(column(self.statement, self.service, None))

    @property
    def locked(self) -> bool:
        return self.session.value(("built",)) is not None

    def refresh(self) -> None:
        session = self.session
        self.toggle.setText(_("Unlock") if self.locked else _("Lock as built"))
        self.toggle.setEnabled(not session.problems)
        self.statement.setText(self._statement())
        self.hint.setVisible(session.is_piped)
        self.service.setVisible(self.locked)
        self.picker.refresh()
        self.heaters.setEnabled(not session.problems)
        if self.locked and (design := session.current):
            module = design.modules[session.module_index]
            numbers = sorted(number for group in module.heaters for number in group.numbers)
            self._show(numbers, module.module.out_of_service)

    def _statement(self) -> str:
        if not self.session.is_piped:
            return (
                _("Locked as built. Tick a heater to take it out of service.")
                if self.locked
                else _("Once it is built, lock it. That fixes the heaters' counts and numbers.")
            )
        if self.locked:
            return _(
                "Locked as built. The heaters' counts, welds, places and numbers are fixed, and so "
                "are the hoses, flows, pump and source. An edit now shows what this hardware does."
            )
        return _(
            "Not locked: an edit on another page sizes the hardware again. Once it is built, "
            "lock it. That fixes the heaters' counts, welds, places and numbers, and the "
            "hoses, flows, pump and source. You can then mark a heater out of service."
        )

    def _show(self, numbers: list[int], out: tuple[int, ...]) -> None:
        self.heaters.blockSignals(True)
        if numbers != self._numbers:
            self._numbers = numbers
            self.heaters.clear()
            metrics = self.fontMetrics()
            widest = metrics.horizontalAdvance(str(max(numbers, default=0)))
            cell = QSize(widest + 3 * metrics.height(), metrics.height() + 8)
            for number in numbers:
                QListWidgetItem(str(number), self.heaters).setSizeHint(cell)
        for at, number in enumerate(numbers):
            state = Qt.CheckState.Checked if number in out else Qt.CheckState.Unchecked
            self.heaters.item(at).setCheckState(state)
        self.heaters.blockSignals(False)

    def _mark(self, item: QListWidgetItem) -> None:
        path, number = (*self.session.module_path, "out_of_service"), int(item.text())
        out = set(self.session.value(path) or ()) - {number}
        if item.checkState() == Qt.CheckState.Checked:
            out.add(number)
        self.session.edit([(path, sorted(out) or None)])

    def _toggle(self) -> None:
        if (design := self.session.current) is None:
            return
        changes: list[Change] = []
        if not self.locked:
            try:
                changes = lock_changes(design)
            except InputError as error:
                dialogs.tell(self, "\n".join(str(each.message) for each in error.problems))
        elif self._may_unlock():
            changes = unlock_changes(design.project)
        self.session.edit(changes)

    def _may_unlock(self) -> bool:
        question = _(
            "Unlocking sizes the hardware again, so it may no longer match what is built. "
            "It also forgets which heaters are out of service."
        )
        answers = {"unlock": _("Unlock"), "cancel": _("Cancel")}
        return dialogs.ask(self, question, answers, risky=True) == "unlock"
