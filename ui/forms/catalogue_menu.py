"""The menu of a catalogue: built-in entries, the user's own, and saving to it."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from hospital_heat import units as u
from hospital_heat.language import _
from hospital_heat.problems import InputError, KeyPath
from hospital_heat.project import personal
from hospital_heat.project.catalogue import FABRICS_ASSUMED, SHELTERS, STRUCTURES, Preset
from hospital_heat.project.editing import Change

from ..widgets import dialogs
from ..widgets.controls import add_action, literal


def replacing(
    path: KeyPath, table: Mapping[str, Any] | None, catalogue: str, entry: Preset
) -> Change:
    """The table with the catalogue's keys taken from `entry` alone."""
    kept = {
        key: value
        for key, value in (table or {}).items()
        if key not in personal.CATALOGUE_KEYS[catalogue]
    }
    return path, kept | dict(entry.values)


def add_preset(menu: QMenu, preset: Preset, take: Callable[[Preset], None], size: str = "") -> None:
    """A built-in entry, with its source in a second column."""
    add_action(menu, f"{literal(_(preset.label) + size)}\t{_(preset.source)}", take, preset)


def add_shelters(menu: QMenu, take: Callable[[Preset], None]) -> None:
    for shelter in (*SHELTERS, *STRUCTURES):
        if shelter is STRUCTURES[0]:
            menu.addSeparator()
        length, width = (float(str(shelter.values[key])) for key in ("length_m", "width_m"))
        add_preset(menu, shelter, take, f", {u.METRE.bare(length)} × {u.METRE(width)}")
    menu.addAction(_(FABRICS_ASSUMED)).setEnabled(False)


def add_own_entries(
    menu: QMenu,
    parent: QWidget,
    catalogue: str,
    table: Mapping[str, Any],
    name: str,
    take: Callable[[Preset], None],
) -> None:
    """`table` and `name` are what the menu offers to save."""

    def store(name: str, values: Mapping[str, Any] | None) -> None:
        try:
            personal.store(catalogue, name, values)
        except InputError as error:
            dialogs.tell(parent, error)

    def save() -> None:
        chosen = dialogs.ask_name(parent, _("Name in your catalogue:"), name)
        question = _("{file} exists. Replace it?").format(file=chosen)
        taken = any(entry.label == chosen for entry in entries)
        if chosen and (
            not taken
            or dialogs.ask(parent, question, {"yes": _("Replace"), "no": _("Cancel")}) == "yes"
        ):
            store(chosen, table)

    try:
        entries = personal.entries(catalogue)
    except InputError as error:
        reason = str(error)
        add_action(menu, _("Your catalogue cannot be read…"), lambda: dialogs.tell(parent, reason))
        return
    menu.addSeparator()
    for entry in entries:
        add_action(menu, literal(entry.label), take, entry)
    menu.addSeparator()
    add_action(menu, _("Save to my catalogue…"), save)
    if entries:
        removing = menu.addMenu(_("Remove from my catalogue"))
        for entry in entries:
            add_action(removing, literal(entry.label), store, entry.label, None)
