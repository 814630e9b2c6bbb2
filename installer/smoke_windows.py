"""Installs, uses, upgrades and removes the Windows build, under Wine."""

import shutil
from functools import partial
from pathlib import Path

from machine import SETUP, VERSION, WORK, emptied, need, say
from proof import (
    FOLDER,
    PROBE,
    PROJECT,
    UPGRADE_PROBE,
    contents,
    expect,
    expect_contents,
    expect_main_job,
    expect_published_sum,
    expect_upgrade,
)
from screen import Screen
from windows import MANIFEST
from wine import Wine

_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\HospitalHeat"
_IN_USE = 2


def _add_projects(program: Path, project: Path) -> dict[Path, str]:
    """The user's files, in the program's folder, in a new one and deep in one of its own."""
    before = contents(program)
    places = (Path(), Path(FOLDER), Path("Lib/site-packages/hospital_heat/resources/examples"))
    for place in places:
        (program / place).mkdir(exist_ok=True)
        shutil.copy(project, program / place)
    holders = {folder: "" for place in places for folder in (place, *place.parents) if folder.name}
    return holders | dict(contents(program).items() - before.items())


def _make_older(program: Path) -> None:
    """As if an earlier version had installed one more folder, and another launcher."""
    (emptied(program / "Lib" / "retired") / "module.py").touch()
    lines = "Lib\\retired\\module.py\r\nLib\\retired\\\r\n".encode("utf-16-le")
    (program / MANIFEST).write_bytes(lines + (program / MANIFEST).read_bytes())
    (program / "hospital-heat.exe").write_bytes(b"older")


def _in_app_data(wine: Wine, folder: str) -> Path:
    (found,) = wine.drive.glob(f"users/*/AppData/{folder}/Hospital Heat")
    return found


def _install_over(wine: Wine, older: Path) -> None:
    wine.run(older, "/S")
    python = _in_app_data(wine, "Local/Programs") / "python.exe"
    documents = wine.spell(emptied(wine.drive / f"{FOLDER} з 2.0.0"))
    expect_upgrade(
        lambda step: wine.run(python, "-B", UPGRADE_PROBE, step, documents),
        lambda: _in_app_data(wine, "Roaming"),
        lambda: wine.run(SETUP, "/S"),
    )


def _prove(wine: Wine, screen: Screen) -> None:
    program = _in_app_data(wine, "Local/Programs")
    (shortcut,) = wine.drive.glob("users/*/AppData/Roaming/**/Programs/Hospital Heat.lnk")
    installed = contents(program)
    expect("it installs silently, for one user", VERSION in wine.run("reg", "query", _KEY))

    documents = emptied(wine.drive / FOLDER)
    expect_main_job(partial(wine.run, program / "hospital-heat.exe"), documents, wine.spell)
    printed = wine.run(program / "python.exe", "-B", PROBE)
    expect("libraries, translations, licences and guide are whole", "complete" in printed, printed)

    window = program / "hospital-heat-gui.exe"
    expect("the Start menu leads to it", wine.spell(window).encode() in shortcut.read_bytes())
    with screen.window(wine.command(window, wine.spell(documents / PROJECT)), "windows"):
        wine.run(SETUP, "/S", status=_IN_USE)
        expect_contents("setup leaves a running program whole", program, installed)
    expect("no error was logged", not list(wine.drive.glob("users/*/AppData/**/errors.log")))

    projects = _add_projects(program, documents / PROJECT)
    _make_older(program)
    wine.run(SETUP, "/S")
    expect_contents(
        "an upgrade keeps projects and leaves nothing stale", program, installed | projects
    )

    wine.run(program / "uninstall.exe", "/S")
    wine.wait()  # the uninstaller hands over to a copy of itself
    expect_contents("uninstalling leaves the user's projects and nothing else", program, projects)
    wine.run("reg", "query", _KEY, status=1)
    expect("the Start-menu entry and the registry key are gone", not shortcut.exists())

    elsewhere = wine.drive / FOLDER / "Програма"
    wine.run(SETUP, "/S", *f"/D={wine.spell(elsewhere)}".split())  # it must not be quoted
    printed = wine.run(elsewhere / "hospital-heat.exe", "selftest")
    expect(f"it also works from {wine.spell(elsewhere)}", "Main window: passed" in printed, printed)
    wine.run(elsewhere / "uninstall.exe", "/S")
    wine.wait()
    expect("a folder with no projects is removed whole", not elsewhere.exists())


def prove(screen: Screen, older: Path | None) -> None:
    need("fonts-dejavu-core gcc-mingw-w64-x86-64-win32 wine wine64")
    expect_published_sum(SETUP)
    say("Preparing Wine")
    wine = Wine(WORK / "wine", screen.display)
    try:
        wine.prepare()
        if older:
            _install_over(wine, older)
        else:
            wine.run(SETUP, "/S")
        _prove(wine, screen)
    finally:
        wine.stop()
