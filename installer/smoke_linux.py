"""Installs, uses, upgrades and removes the Linux builds, in a clean Debian root."""

import re
import shutil
from functools import partial
from pathlib import Path

from debian_root import DebianRoot, fresh_root
from machine import DEB, PORTABLE, VERSION, emptied, files_in, run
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
from templating import fill


def _documents(root: DebianRoot, name: str) -> Path:
    root.as_user("mkdir", root.spell(root.home / name))
    return root.home / name


def _install_older(root: DebianRoot) -> None:
    """An earlier version, with a file that this one no longer has."""
    tree = emptied(root.folder / "tmp" / "older")
    (emptied(tree / "opt/hospital-heat/retired") / "module.py").touch()
    fill("control", tree / "DEBIAN/control", VERSION="0.1", DEPENDS="libc6", KILOBYTES=1)
    run("dpkg-deb", "--build", tree)
    root.as_root("dpkg", "--install", "/tmp/older.deb")


def _prove_upgrade(root: DebianRoot, older: Path) -> None:
    shutil.copy(older, root.folder / "tmp" / "released.deb")
    root.as_root("dpkg", "--install", "/tmp/released.deb")
    documents = root.spell(_documents(root, f"{FOLDER} з 2.0.0"))
    script = ("/opt/hospital-heat/runtime/python", f"/tmp/{UPGRADE_PROBE.name}")
    expect_upgrade(
        lambda step: root.as_user(*script, step, documents),
        lambda: root.home / ".local/share/hospital-heat",
        lambda: root.as_root("dpkg", "--install", f"/tmp/{DEB.name}"),
    )


def _prove_package(root: DebianRoot, screen: Screen) -> None:
    program, install = root.folder / "opt/hospital-heat", ("dpkg", "--install", f"/tmp/{DEB.name}")
    _install_older(root)
    root.as_root(*install)
    expect(
        "it upgrades an older version, leaving nothing stale", not (program / "retired").exists()
    )
    installed = contents(program)

    documents = _documents(root, FOLDER)
    expect_main_job(partial(root.as_user, "hospital-heat"), documents, root.spell)
    printed = root.as_user("/opt/hospital-heat/runtime/python", f"/tmp/{PROBE.name}")
    expect("libraries, translations, licences and guide are whole", "complete" in printed, printed)
    desktop = root.folder / "usr/share/applications/hospital-heat.desktop"
    entry = dict(re.findall(r"^(\w+)=(\S+)", desktop.read_text("utf-8"), re.MULTILINE))
    icons = list(root.folder.glob(f"usr/share/icons/**/{entry['Icon']}.*"))
    expect("the desktop entry has its icon", icons)
    with screen.window(root.command(entry["Exec"], root.spell(documents / PROJECT)), "linux"):
        pass

    shutil.copy(documents / PROJECT, program)
    project = {Path(PROJECT): contents(documents)[Path(PROJECT)]}
    root.as_root(*install)
    expect_contents("it installs over itself", program, installed | project)
    root.as_root("dpkg", "--purge", "hospital-heat")
    expect_contents("removing it leaves the user's project and nothing else", program, project)
    left = list(root.folder.glob("usr/**/hospital-heat*"))
    expect("the commands, the desktop entry and the icon are gone", not left, left)


def _prove_portable(root: DebianRoot, screen: Screen) -> None:
    stick = emptied(root.folder / "media" / "Флешка 1")
    run("tar", "--extract", "--file", PORTABLE, "--directory", stick)
    links = [path for path in stick.rglob("*") if path.is_symlink()]
    expect("the portable archive holds no links", not links, links)
    for file in files_in(stick):
        (stick / file).chmod(0o444)  # as on a stick that is write-protected and has no execute bits
    program = root.spell(stick / f"hospital-heat-{VERSION}")
    documents = _documents(root, f"{FOLDER} з флешки")
    expect_main_job(partial(root.as_user, "sh", f"{program}/hospital-heat"), documents, root.spell)
    with screen.window(root.command("sh", f"{program}/hospital-heat-gui"), "linux-portable"):
        pass


def prove(screen: Screen, older: Path | None) -> None:
    expect_published_sum(DEB)
    expect_published_sum(PORTABLE)
    root = fresh_root(screen.display)
    expect("the root has no Python", not list(root.folder.glob("usr/bin/python*")))
    expect("the user is not root", root.as_user("id", "--user").strip() != "0")
    for file in (DEB, PROBE, UPGRADE_PROBE):
        shutil.copy(file, root.folder / "tmp")
    if older:
        _prove_upgrade(root, older)
    _prove_package(root, screen)
    _prove_portable(root, screen)
    expect("no error was logged", not list(root.home.rglob("errors.log")))
