"""The project's heater types: choosing, adding, renaming and removing one, and its form."""

from collections.abc import Iterator, Mapping
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from hospital_heat.language import _
from hospital_heat.problems import KeyPath
from hospital_heat.project.air_heater_sizes import air_heater_of, default_name, rerated
from hospital_heat.project.catalogue import AIR_HEATERS, STOVES
from hospital_heat.project.editing import Change, Data, choices
from hospital_heat.project.fields import specs
from hospital_heat.project.heater import Heater, Law, unused_in_group
from hospital_heat.project.kinds import choice_key

from ..state.session import Session
from ..widgets import dialogs
from ..widgets.controls import ComboBox, boxed, button, column, label, menu_button, row
from .catalogue_menu import add_own_entries, add_preset
from .form import Form, Locate
from .new_modules import unused_name

_LAWS = ("measured_face_law", "measured_slit_law")
_RARE = ("roughness_factor", "channel_aspect")


def type_of(data: Data, group: Mapping[str, Any]) -> str:
    """The name of the group's type, as far as raw tables tell."""
    given, names = group.get("type"), list(data["heaters"])
    if given is None or given in names:
        return str(given or names[0])
    return next((name for name in names if choice_key(name) == choice_key(str(given))), str(given))


def heater_of(data: Data, group: Mapping[str, Any]) -> Data:
    """The plain values of the group's type, with their defaults."""
    return choices(Heater, data["heaters"].get(type_of(data, group), {}))


def unused_keys(data: Data, group: Mapping[str, Any]) -> tuple[str, ...]:
    heater = heater_of(data, group)
    return unused_in_group(heater["kind"], heater["electric"])


def with_type(session: Session, path: KeyPath, name: str) -> Iterator[Change]:
    """What else changes in the group at `path` when it takes this type."""
    unused, placed = unused_keys(session.data, {"type": name}), session.value((*path, "positions"))
    yield from (((*path, key), None) for key in unused)
    if placed and "positions" in unused and len(session.value(path[:-1])) > 1:
        yield (*path, "count"), len(placed)


class HeaterTypes(QWidget):
    """Shows the type of the chosen group, until the user picks another."""

    def __init__(self, session: Session, group: Locate) -> None:
        super().__init__()
        self.session, self.group = session, group
        self._picked: tuple[object, str] = (None, "")
        self.picker = ComboBox("heater-type")
        self.picker.setAccessibleName(_("Heater type"))
        self.picker.activated.connect(lambda index: self._pick(self._names[index]))
        self.form = Form(
            session, Heater, lambda: ("heaters", self.name), follow=self._follow, more=_RARE
        )
        self.laws = {key: self._law(key) for key in _LAWS}
        head = row(self.picker, menu_button(_("Add or change"), self._actions, "types"))
        self.use = button(_("Use this type in the group above"), self._use, "use-type")
        laws = (box for box, _form in self.laws.values())
        self.setLayout(column(head, self.use, self.form, *laws))

    def _law(self, key: str) -> tuple[QWidget, Form]:
        form = Form(self.session, Law, lambda: ("heaters", self.name, key))
        remove = button(
            _("Remove"), lambda: self.session.edit([(("heaters", self.name, key), None)])
        )
        return boxed(column(row(label(_(specs(Heater)[key].label), "heading"), remove), form)), form

    @property
    def _names(self) -> list[str]:
        return list(self.session.data["heaters"])

    def _context(self) -> tuple[KeyPath | None, str]:
        path = self.group()
        return path, type_of(self.session.data, self.session.value(path)) if path else ""

    @property
    def name(self) -> str:
        context, names = self._context(), self._names
        wanted = (
            self._picked[1]
            if self._picked[0] == context and self._picked[1] in names
            else context[1]
        )
        return wanted if wanted in names else names[0]

    def _pick(self, name: str) -> None:
        self._picked = (self._context(), name)
        self.session.selected.emit()

    def _users(self, name: str) -> Iterator[KeyPath]:
        for index, module in enumerate(self.session.data["modules"]):
            for number, group in enumerate(module.get("heaters", ())):
                if type_of(self.session.data, group) == name:
                    yield "modules", index, "heaters", number, "type"

    def _actions(self, menu: QMenu) -> None:
        name, values = self.name, self.session.value(("heaters", self.name))
        menu.addAction(_("New PVC panel"), lambda: self._add(_("panel"), {}))
        menu.addAction(_("New rated heater"), lambda: self._add(_("heater"), {"kind": "rated"}))
        menu.addAction(_("New air heater"), self._add_air_heater)
        menu.addAction(_("New wood stove"), lambda: self._add(_("stove"), {"kind": "stove"}))
        menu.addAction(_("Duplicate"), lambda: self._add(name, values))
        menu.addAction(_("Rename…"), self._rename)
        remove = menu.addAction(
            _("Remove (only an unused type)"),
            lambda: self.session.edit([(("heaters", name), None)]),
        )
        remove.setEnabled(len(self._names) > 1 and not any(self._users(name)))
        menu.addSeparator()
        for preset in (*AIR_HEATERS, *STOVES):
            add_preset(menu, preset, lambda entry: self._add(_(entry.label), entry.values))
        add_own_entries(
            menu, self, "heaters", values, name, lambda entry: self._add(entry.label, entry.values)
        )

    def _add(self, name: str, values: Mapping[str, object]) -> None:
        """It goes last, since a group that names no type takes the first."""
        name = unused_name(name, self._names)
        self.session.edit([(("heaters", name), dict(values))])
        self._pick(name)

    def _add_air_heater(self) -> None:
        output_w = choices(Heater, {"kind": "air"})["output_w"]
        self._add(default_name(output_w), air_heater_of(output_w))

    def _use(self) -> None:
        name = self.name

        def changes() -> list[Change]:
            path = self.group()
            return [((*path, "type"), name), *with_type(self.session, path, name)] if path else []

        self.session.edit(self.session.for_each_selected(changes))

    def _follow(self, key: str, value: object) -> Iterator[Change]:
        """An air heater's fuel, mass and default name follow its output."""
        old, given = self.name, self.session.value(("heaters", self.name))
        if key == "output_w" and choices(Heater, given)["kind"] == "air":
            name, values = rerated(old, given, value)
            name = unused_name(name, [other for other in self._names if other != old])
            self._picked = (self._context(), name)
            yield from self._renaming(old, name, values)

    def _renaming(self, old: str, new: str, values: Data) -> list[Change]:
        types = self.session.data["heaters"].items()
        renamed = dict((new, values) if name == old else (name, own) for name, own in types)
        tests = enumerate(self.session.value(("tests",)) or ())
        tested = [("tests", at, "heater") for at, test in tests if test.get("heater") == old]
        naming = [*self._users(old), *tested] if new != old else []
        return [(("heaters",), renamed), *((path, new) for path in naming)]

    def _rename(self) -> None:
        old = self.name
        new = dialogs.ask_name(self, _("Name of the heater type:"), old)
        if new and new != old:
            new = unused_name(new, self._names)
            self.session.edit(self._renaming(old, new, self.session.value(("heaters", old))))
            self._pick(new)

    def refresh(self) -> None:
        self.picker.show_items(self._names, self._names.index(self.name))
        path, used = self._context()
        self.use.setVisible(path is not None and used != self.name)
        self.form.refresh()
        for key, (box, form) in self.laws.items():
            box.setVisible(self.session.value(("heaters", self.name, key)) is not None)
            form.refresh()

    def reveal(self, path: KeyPath) -> bool:
        if path[0] != "heaters" or len(path) < 2:
            return False
        self._pick(str(path[1]))
        return any(
            form.reveal(path) for form in (self.form, *(form for _box, form in self.laws.values()))
        )
