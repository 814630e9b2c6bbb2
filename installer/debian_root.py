"""A minimal Debian 12 with no Python, and with only the packages that the program declares."""

import os
import sys
from pathlib import Path

from linux import DEPENDS
from machine import WORK, emptied, need, remove, run, say

USER = "engineer"
_PATH = "PATH=/usr/sbin:/usr/bin:/sbin:/bin"
# The mounts belong to the one command, so none is ever left behind.
_ENTER = 'mount -t proc proc "$0/proc" && exec chroot "$0" "$@"'


class DebianRoot:
    def __init__(self, folder: Path, display: str = "") -> None:
        self.folder, self.display = folder, display
        self.home = folder / "home" / USER

    def spell(self, path: Path) -> str:
        return f"/{path.relative_to(self.folder)}"

    def _inside(self, *words: str) -> list[str | Path]:
        return ["unshare", "--mount", "sh", "-c", _ENTER, self.folder, "env", "-i", _PATH, *words]

    def as_root(self, *words: str, status: int = 0) -> str:
        return run(*self._inside("DEBIAN_FRONTEND=noninteractive", *words), status=status)

    def command(self, *words: str) -> list[str | Path]:
        settings = (f"HOME=/home/{USER}", f"DISPLAY={self.display}", "LANG=C.UTF-8")
        user = ("setpriv", f"--reuid={USER}", f"--regid={USER}", "--clear-groups")
        return self._inside(*settings, *user, *words)

    def as_user(self, *words: str) -> str:
        return run(*self.command(*words))


def _bootstrap(folder: Path) -> None:
    say("Making a Debian root, which is kept for the next run")
    need("debootstrap")
    run("debootstrap", "--variant=minbase", "bookworm", emptied(folder))
    root = DebianRoot(folder)
    root.as_root("apt-get", "update")
    root.as_root("apt-get", "satisfy", "--yes", "--no-install-recommends", DEPENDS)
    root.as_root("apt-get", "clean")
    root.as_root("useradd", "--create-home", USER)


def fresh_root(display: str) -> DebianRoot:
    if os.geteuid() != 0:
        sys.exit("Run this as root: it makes a Debian root and enters it.")
    kept, copy = WORK / "debian-kept", WORK / "debian"
    stamp = kept / "depends.stamp"
    if not stamp.exists() or stamp.read_text() != DEPENDS:
        _bootstrap(kept)
        stamp.write_text(DEPENDS)
    remove(copy)
    run("cp", "--archive", kept, copy)
    return DebianRoot(copy, display)
