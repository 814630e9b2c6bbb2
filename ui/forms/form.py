"""A form for one table of the project, made from its field declarations."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QMenu, QToolButton, QWidget

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.project.editing import Change, choices
from hospital_heat.project.fields import ASSUMED, REQUIRED, Spec, Table, specs
from hospital_heat.project.kinds import Choice, Flag, Number, Series, choice_key
from hospital_heat.typed_units import split_amount

from ..state.session import Session
from ..widgets.chips import Chips
from ..widgets.controls import (
    GAP,
    ComboBox,
    Fold,
    LineEdit,
    add_action,
    boxed,
    bring_into_view,
    column,
    label,
    restyle,
    row,
    tip,
)
from . import entry

Locate = Callable[[], KeyPath | None]
"""Where a form's table stands now; None if there is none to show."""
Follow = Callable[[str, object], Iterable[Change]]
"""The further changes that a new value of a key brings."""
Options = Mapping[str, Callable[[], Sequence[str]]]
"""Text fields that name something in the project, with what they may name."""
Unused = Callable[[], Collection[str]]
"""The keys that mean nothing just now, for a reason that lies in another table."""
_INDIVIDUAL = (("name",), ("x_m",), ("y_m",))
"""No two shelters share these, so they are edited in the current one alone."""


class Field:
    """A label, an editor with its unit, and under them what is wrong."""

    def __init__(self, form: "Form", key: str, spec: Spec, grid: QGridLayout) -> None:
        assert spec.kind is not None
        self.form, self.key, self.spec, self.kind = form, key, spec, spec.kind
        self.title, self.unit, self.error = (
            label(_(spec.label)),
            label(role="muted", wrap=False),
            label(role="error"),
        )
        self.editor = self._editor()
        self.editor.setObjectName(key)
        self.editor.setAccessibleName(_(spec.label))
        self._shown: object = self  # nothing yet
        self._is_typing = False
        cell = self._with_presets()
        self._parts = [self.title, *dict.fromkeys((cell, self.editor))]
        self._place(cell, grid)
        self.error.hide()
        unit = entry.unit_of(self.kind)
        self.unit.setText(unit.label if unit else "")
        if isinstance(self.editor, LineEdit):
            self.editor.hold_unit(self.unit)
        allowed = _("Use {allowed}.").format(allowed=entry.allowed(self.kind)) if unit else ""
        self.help = " ".join(filter(None, (_(spec.help), allowed)))
        self.editor.setAccessibleDescription(self.help)
        for widget in (self.title, self.editor):
            widget.setToolTip(tip(self.help))

    def _place(self, cell: QWidget, grid: QGridLayout) -> None:
        if self.form.inline:
            place = grid.count() // 3
            self.title.setProperty("role", "muted")
            self.title.setAlignment(Qt.AlignmentFlag.AlignBottom)
            grid.addWidget(self.title, 0, place)
            grid.addWidget(cell, 1, place)
            grid.addWidget(self.error, 2 + place, 0, 1, -1)
        elif self.form.narrow:
            for part in (self.title, cell, self.error):
                grid.addWidget(part, grid.rowCount(), 0, 1, 2)
        else:
            line = grid.rowCount()
            grid.addWidget(self.title, line, 0)
            grid.addWidget(cell, line, 1)
            grid.addWidget(self.error, line + 1, 0, 1, 2)

    def _editor(self) -> QWidget:
        if isinstance(self.kind, Flag):
            box = QCheckBox()
            box.clicked.connect(lambda checked: self.form.commit(self.key, checked))
            return box
        if isinstance(self.kind, Choice) or self.key in self.form.options:
            combo = Chips(list(self._options().values())) if self.form.chips else ComboBox()
            combo.activated.connect(
                lambda index: self.form.commit(self.key, list(self._options())[index])
            )
            return combo
        line = LineEdit()
        line.setMinimumWidth(70)
        line.textEdited.connect(self._typed)
        line.editingFinished.connect(self._left)
        return line

    def _with_presets(self) -> QWidget:
        if not self.spec.presets:
            return self.editor
        opener = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        opener.setText("…")
        opener.setAccessibleName(_("Usual values"))
        menu = QMenu(opener)
        for name, value in self.spec.presets.items():
            text = _("{subject}: {text}").format(
                subject=_(name), text=entry.to_text(self.kind, value)
            )
            add_action(menu, text, self.form.commit, self.key, value)
        opener.setMenu(menu)
        both = row(self.editor, opener)
        both.setSpacing(2)
        return boxed(both)

    def _options(self) -> Mapping[str, str]:
        if isinstance(self.kind, Choice):
            return {key: _(text) for key, text in self.kind.labels.items()}
        return {name: name for name in self.form.options[self.key]()}

    def _typed(self, text: str) -> None:
        value = entry.from_text(self.kind, text)
        self._is_typing = True  # the edit may rename the table, and must not reset the box
        try:
            self.form.commit(self.key, value, typing=True)
        finally:
            self._is_typing = False
        self._shown = (self.form.locate(), repr(value))

    def _left(self) -> None:
        self.form.session.document.end_undo_group()
        assert isinstance(self.editor, LineEdit)
        value = entry.from_text(self.kind, text := self.editor.text())
        if split_amount(text)[1] and isinstance(value, int | float):  # into the unit beside it
            self.editor.setText(entry.to_text(self.kind, value))

    def show(
        self, path: KeyPath, given: Mapping[str, Any], known: Mapping[str, Any], overruled: bool
    ) -> None:
        value = given.get(self.key)
        session = self.form.session
        problems = (p for p in session.problems if p.path == (*path, self.key))
        wrong = " ".join(str(entry.reworded(p, session.data).message) for p in problems)
        visible = self.spec.is_offered(known) or value is not None
        if self.key in self.form.unused() and not wrong:
            design = self.form.session.design  # a finding may ask for the value to be cleared
            visible = bool(design and any(f.path == (*path, self.key) for f in design.findings))
        for part in self._parts:
            part.setVisible(visible)
        self.error.setVisible(bool(wrong))
        self.error.setText(f"{wrong} {_(self.spec.help)}".strip() if wrong else "")
        default, origin = self.spec.default_beside(known)
        if isinstance(self.editor, QCheckBox):
            self.editor.setChecked(bool(known[self.key]))
        elif isinstance(self.editor, ComboBox | Chips):
            self._show_choice(self.editor, value, None if overruled else default, origin, overruled)
        elif isinstance(self.editor, LineEdit):
            restyle(self.editor, "bad", bool(wrong))
            self.editor.setPlaceholderText("" if overruled else self._placeholder(default, origin))
            # What the user is typing stays as typed.
            if self._shown != (shown := (path, repr(value))) and not self._is_typing:
                self._shown = shown
                self.editor.setText(entry.to_text(self.kind, value))
                self.editor.setCursorPosition(0)

    def _show_choice(
        self, combo: ComboBox | Chips, value: object, default: object, origin: str, overruled: bool
    ) -> None:
        options = self._options()
        keys, texts = [choice_key(key) for key in options], list(options.values())
        wanted = str(default if value is None else value)
        index = keys.index(choice_key(wanted)) if choice_key(wanted) in keys else -1
        index = list(options).index(wanted) if wanted in options else index
        if isinstance(combo, Chips):
            combo.show_index(index)
            return
        if value is None and index >= 0 and origin == ASSUMED:
            texts[index] = f"{texts[index]} ({_(ASSUMED)})"
        unset = _("set by another field") if overruled else _(self.spec.empty)
        combo.setPlaceholderText((unset if value is None else wanted) or " ")
        combo.show_items(texts, index)

    def _placeholder(self, default: object, origin: str) -> str:
        if default is None or default is REQUIRED:
            return _(self.spec.empty)
        text = entry.to_text(self.kind, default)
        if isinstance(self.kind, Number) and self.kind.unit.converts:
            text = self.kind.unit.bare(float(str(default)), 3)  # to leave room for "assumed"
        return f"{text} ({_(ASSUMED)})" if origin == ASSUMED else text


class Form(QWidget):
    """An empty box shows its default in grey. Rarely needed fields lie under "More"."""

    def __init__(
        self,
        session: Session,
        table: type[Table],
        locate: Locate | KeyPath,
        keys: Sequence[str] | None = None,
        follow: Follow | None = None,
        options: Options | None = None,
        fold: bool = True,
        narrow: bool = False,
        unused: Unused = tuple,
        inline: bool = False,
        chips: bool = False,
        more: Collection[str] = (),
    ) -> None:
        """`narrow` sets each field under its label, and `inline` sets them so side by side.

        `chips` shows every option of a choice as a button. The keys in `more` lie under "More".
        """
        super().__init__()
        self.unused, self.inline, self.chips, self.narrow = unused, inline, chips, narrow
        self.session, self.table, self.follow, self.options = session, table, follow, options or {}
        self.locate: Locate = locate if callable(locate) else lambda: locate
        declared = {key: specs(table)[key] for key in keys or specs(table)}
        plain = {k: s for k, s in declared.items() if s.kind and not isinstance(s.kind, Series)}
        self._grids = grids = (self._grid(), self._grid())
        self._folded = {k for k, spec in plain.items() if fold and (spec.more or k in more)}
        self.fields = {
            k: Field(self, k, spec, grids[k in self._folded]) for k, spec in plain.items()
        }
        layout = column(grids[0])
        self.more = Fold(_("More"), boxed(grids[1])) if grids[1].count() else None
        if self.more:
            layout.addWidget(self.more)
        self.setLayout(layout)

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        grid.setHorizontalSpacing(GAP)
        if not self.inline:
            grid.setColumnStretch(0, 10)
            grid.setColumnStretch(1, 11)
        return grid

    def commit(self, key: str, value: object, typing: bool = False) -> None:
        if (path := self.locate()) is None:
            return
        kind = self.session.value((*path, "kind"))

        def changes() -> list[Change]:
            own = self.locate()
            if own is None or own[2:] != path[2:] or self.session.value((*own, "kind")) != kind:
                return []  # another selected shelter has no such window or group
            return [((*own, key), value), *(self.follow(key, value) if self.follow else ())]

        is_shared = path[:1] == ("modules",) and (*path[2:], key) not in _INDIVIDUAL
        made = self.session.for_each_selected(changes) if is_shared else changes()
        self.session.edit(made, (self, key, self.session.module_index) if typing else None, typing)

    def refresh(self) -> None:
        path = self.locate()
        self.setVisible(path is not None)
        if path is None:
            return
        given = self.session.value(path) or {}
        known = choices(self.table, given)
        for key, field in self.fields.items():
            overruled = any(given.get(rival) not in (None, []) for rival in self.table.rivals(key))
            field.show(path, given, known, overruled)
        for place, field in enumerate(self.fields.values() if self.inline else ()):
            self._grids[0].setColumnStretch(place, not field.editor.isHidden())
        if self.more:
            folded = (self.fields[key] for key in self._folded)
            self.more.setVisible(any(not field.editor.isHidden() for field in folded))

    def reveal(self, path: KeyPath) -> bool:
        """Go to the field at `path`, if it is one of this form's."""
        if path[:-1] != self.locate() or path[-1] not in self.fields:
            return False
        bring_into_view(self.fields[str(path[-1])].editor)
        return True
