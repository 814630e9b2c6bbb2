import os
import subprocess
import sys
from pathlib import Path

import PySide6
import pytest

from hospital_heat.ui.shell.system_libraries import not_found_by

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="others bring their libraries")


def launch(**changes):
    environment = {k: v for k, v in os.environ.items() if not k.endswith("DISPLAY")}
    environment |= {"QT_QPA_PLATFORM": "xcb", **changes}
    command = [sys.executable, "-m", "hospital_heat.ui"]
    return subprocess.run(command, capture_output=True, text=True, env=environment, timeout=120)


@pytest.mark.parametrize(
    ("library", "package"), [("libxcb-cursor.so.0", "libxcb-cursor0"), ("libEGL.so.1", "libegl1")]
)
def test_a_library_that_cannot_be_loaded_is_named_with_its_package(tmp_path, library, package):
    (tmp_path / library).touch()
    ended = launch(LD_LIBRARY_PATH=str(tmp_path))
    assert ended.returncode == 1 and "Traceback" not in ended.stderr
    assert f"sudo apt install {package}" in ended.stderr


def test_every_missing_library_is_listed_and_not_only_the_first(tmp_path):
    content = (Path(PySide6.__file__).parent / "Qt/lib/libQt6XcbQpa.so.6").read_bytes()
    for name in (b"libxcb-cursor", b"libxcb-keysyms"):
        content = content.replace(name + b".so.", name[:-1] + b"X.so.")
    (tmp_path / "plugin.so").write_bytes(content)
    missing = set(not_found_by([tmp_path / "plugin.so"]))
    assert {"libxcb-cursoX.so.0", "libxcb-keysymX.so.1"} <= missing and "libc.so.6" not in missing


def test_no_screen_is_said_in_place_of_an_abort():
    ended = launch()
    assert ended.returncode == 1 and "no screen" in ended.stderr
