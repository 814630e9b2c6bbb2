"""The Debian package and the portable archive. Both hold the same folder, with Debian's Python."""

import os
import platform
import shutil
import sys
from pathlib import Path

import inputs
import libraries
from machine import DEB, PORTABLE, VERSION, WORK, emptied, files_in, need, remove, run, say
from templating import ICON, draw_icon, fill

_PYTHON = "python3.11-minimal libpython3.11-minimal libpython3.11-stdlib"
# A desktop may lack these, and its user cannot fetch them offline.
_CARRIED = (
    "libbz2-1.0 libexpat1 libffi8 libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 "
    "libxcb-render-util0 libxcb-shape0 libxcb-util1 libxcb-xkb1 libxkbcommon0 libxkbcommon-x11-0"
)
# These come with a desktop, and must match its drivers, fonts and services.
DEPENDS = (
    "libc6 (>= 2.36), libstdc++6, libgcc-s1, zlib1g, liblzma5, libzstd1, libbrotli1, "
    "libgssapi-krb5-2, libglib2.0-0, libdbus-1-3, libfontconfig1, libfreetype6, libgl1, libegl1, "
    "libx11-6, libx11-xcb1, libxcb1, libxcb-randr0, libxcb-render0, libxcb-shm0, libxcb-sync1, "
    "libxcb-xfixes0, xkb-data"
)
_UNUSED_MODULES = (
    "_crypt _ctypes_test _curses* _dbm _hashlib _sqlite3 _ssl _test* _uuid _xx* nis readline xx*"
)
_XZ_LEVEL = 3  # 6 packs tighter, but takes several times as long
_COMMANDS = {"hospital-heat": "hospital_heat", "hospital-heat-gui": "hospital_heat.ui"}


def _copy_runtime(debian: Path, runtime: Path) -> None:
    """With no links, which a USB stick cannot hold."""
    library = runtime / "lib" / "python3.11"
    for name in ("sitecustomize.py", "test"):
        remove(debian / "usr/lib/python3.11" / name)
    shutil.copytree(debian / "usr/lib/python3.11", library)
    for module in _UNUSED_MODULES.split():
        for file in library.glob(f"lib-dynload/{module}.*"):
            file.unlink()
    shutil.copy(debian / "usr/bin/python3.11", runtime)
    # With this file, Python ignores PYTHONPATH and every package on the machine.
    search_path = "lib/python3.11\nlib/python3.11/lib-dynload\nsite-packages\n"
    (runtime / "python3.11._pth").write_text(search_path)
    for file in debian.glob("**/x86_64-linux-gnu/lib*.so.*"):
        if file.is_symlink():  # named as programs ask for it
            shutil.copy(file, runtime / "lib")


def _assemble(work: Path, program: Path) -> None:
    runtime, debian = program / "runtime", work / "debian"
    packages = inputs.debian_packages(f"{_PYTHON} {_CARRIED}")
    for file in packages:
        run("dpkg-deb", "--extract", file, debian)
    site = runtime / "site-packages"
    _copy_runtime(debian, runtime)
    libraries.install("linux", site)
    for name in ("ezdxf", "uharfbuzz"):  # their wheels are mostly debugging data
        for file in (site / name).rglob("*.so"):
            run("strip", "--strip-debug", file)
    for package in ("python3.11-minimal", *_CARRIED.split()):
        text = debian / "usr/share/doc" / package / "copyright"
        libraries.add_licence(site, "Python" if "python" in package else package, text)
    (runtime / "debian-packages.txt").write_text("".join(f"{file.stem}\n" for file in packages))
    libraries.byte_compile(runtime)
    fill("python.sh", runtime / "python").chmod(0o755)
    for command, module in _COMMANDS.items():
        fill("command.sh", program / command, MODULE=module).chmod(0o755)
    fill("README.txt", program / "README.txt")


def _make_deb(tree: Path) -> None:
    share = tree / "usr" / "share"
    for command in _COMMANDS:
        (tree / "usr/bin").mkdir(parents=True, exist_ok=True)
        (tree / "usr/bin" / command).symlink_to(f"/opt/hospital-heat/{command}")
    fill("hospital-heat.desktop", share / "applications/hospital-heat.desktop")
    shutil.copyfile(ICON, emptied(share / "icons/hicolor/scalable/apps") / "hospital-heat.svg")
    draw_icon(share / "icons/hicolor/48x48/apps/hospital-heat.png", 48)
    run("desktop-file-validate", share / "applications/hospital-heat.desktop")
    kilobytes = sum((tree / file).lstat().st_size for file in files_in(tree)) // 1024
    fill("control", tree / "DEBIAN/control", DEPENDS=DEPENDS, KILOBYTES=kilobytes)
    run("dpkg-deb", "--root-owner-group", "-Zxz", f"-z{_XZ_LEVEL}", "--build", tree, DEB)


def build() -> list[Path]:
    need("binutils desktop-file-utils librsvg2-bin xz-utils")
    release = platform.freedesktop_os_release()
    if (release["ID"], release.get("VERSION_ID"), platform.machine()) != ("debian", "12", "x86_64"):
        sys.exit("The Linux build takes its Python from Debian 12 on amd64, and must run there.")
    os.umask(0o022)
    work = emptied(WORK / "linux")
    program = work / "package" / "opt" / "hospital-heat"
    _assemble(work, program)
    say("Compressing the package")
    _make_deb(work / "package")
    say("Compressing the portable archive")
    run(
        *("tar", "--create", "--file", PORTABLE, f"--use-compress-program=xz -{_XZ_LEVEL} -T0"),
        *("--sort=name", "--owner=0", "--group=0", f"--transform=s,^[^/]*,&-{VERSION},"),
        *("--directory", program.parent, program.name),
    )
    return [DEB, PORTABLE]
