"""Run by an installed program's own Python, with a folder for the user's project.

`leave FOLDER`, by release 2.0.0: chooses settings, fills the catalogue and dies with work unsaved.
`find FOLDER`, by this release: all of that must still open.
"""

import os
import sys
from importlib import import_module
from pathlib import Path

from hospital_heat import load, size
from hospital_heat.project import personal
from hospital_heat.project.catalogue import Preset
from hospital_heat.project.storage import example_text

PROJECT = Path("ward.toml")
SETTINGS = {"language": "uk", "units": "us", "theme": "dark", "report_paper": "letter"}
CATALOGUE: dict[str, dict[str, object]] = {
    "heaters": {"kind": "film", "length_m": 1.4, "height_m": 0.6},
    "envelopes": {"envelope_m2k_w": 0.9, "floor_m2k_w": 0.4},
    "sources": {"kind": "diesel", "unit_input_kw": 22},
}
ENTRY = "Зі складу 2"
UNSAVED_C = -27.5


def leave() -> None:
    PROJECT.write_text(example_text("ward"), "utf-8")
    _app = import_module("hospital_heat.ui.app").application()
    for key, value in SETTINGS.items():
        import_module("hospital_heat.ui.settings").remember(key, value)
    for catalogue, values in CATALOGUE.items():
        personal.store(catalogue, ENTRY, values)
    window = import_module("hospital_heat.ui.shell.window").MainWindow()
    window.file_actions.open(PROJECT)
    window.session.edit([(("climate", "outdoor_c"), UNSAVED_C)])
    window.file_actions.autosave.flush()
    # Wine deals out the same process numbers again, so the lock could seem to be still held.
    window.file_actions.autosave._held.unlock()
    os._exit(0)


def find() -> None:
    _app = import_module("hospital_heat.ui.app").application()
    settings = import_module("hospital_heat.ui.state.settings")
    assert settings.report_choices() == {"language": "uk", "units": "us", "paper": "letter"}
    assert settings.choice("theme", settings.THEMES, "system") == "dark"
    assert [path.name for path in settings.recent_files()] == [PROJECT.name]
    for catalogue, values in CATALOGUE.items():
        assert personal.entries(catalogue) == [Preset(ENTRY, values)]
    (orphan,) = import_module("hospital_heat.ui.shell.autosave").orphans()
    document = orphan.document
    assert document.data["limits"]["bed_below_k"] == 3, "the forms would show the new default"
    assert document.modified and not document.changed_on_disk(PROJECT)
    window = import_module("hospital_heat.ui.shell.window").MainWindow(document)
    assert window.file_actions.save()
    window.close()
    assert "# under the film's limit" in PROJECT.read_text("utf-8")
    assert size(load(PROJECT)).project.climate.outdoor_c == UNSAVED_C


if __name__ == "__main__":
    os.chdir(sys.argv[2])
    {"leave": leave, "find": find}[sys.argv[1]]()
    sys.stdout.write("complete")
