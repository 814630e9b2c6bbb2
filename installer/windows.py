"""The setup program for Windows, built on Debian."""

import shutil
import sys
import zipfile
from pathlib import Path, PureWindowsPath

import inputs
import libraries
from machine import SETUP, VERSION, WORK, emptied, files_in, need, run, say
from templating import TEMPLATES, draw_icon, fill

MANIFEST = "installed-files.txt"
_UNUSED_RUNTIME = ("pythonw.exe", "sqlite3.dll", "_sqlite3.pyd", "_msi.pyd")
_PART_OF_WINDOWS_10 = (
    "advapi32 authz bcrypt bcryptprimitives comctl32 comdlg32 crypt32 d3d11 d3d12 d3d9 dnsapi "
    "dwmapi dwrite dxgi gdi32 icuuc imm32 iphlpapi kernel32 mpr mscms msvcrt netapi32 ntdll "
    "ole32 oleaut32 psapi rpcrt4 secur32 setupapi shell32 shlwapi uiautomationcore user32 "
    "userenv usp10 uxtheme version winhttp winmm ws2_32 wtsapi32"
)


def _unpack_runtime(archive: zipfile.ZipFile, program: Path) -> None:
    for member in archive.infolist():
        name = Path(member.filename).name
        if not member.is_dir() and name not in _UNUSED_RUNTIME:
            (program / name).write_bytes(archive.read(member))
    if not (program / "python311.dll").exists():
        sys.exit("The runtime must be the embeddable zip of Python 3.11 for amd64.")
    # With this file, Python ignores the registry, PYTHONPATH and the user's own packages.
    (program / "python311._pth").write_text("python311.zip\n.\nLib\\site-packages\n")


def _icon(work: Path) -> Path:
    small = [draw_icon(work / f"{pixels}.png", pixels) for pixels in (16, 24, 32, 48, 64)]
    large = draw_icon(work / "256.png", 256)
    run("icotool", "--create", "--output", work / "icon.ico", *small, f"--raw={large}")
    return work / "icon.ico"


def _launcher(work: Path, target: Path, module: str, subsystem: str) -> None:
    numbers = VERSION.replace(".", ",")
    script = fill("launcher.rc", work / "launcher.rc", NUMBERS=numbers, FILE=target.name)
    run("x86_64-w64-mingw32-windres", "-I", TEMPLATES, script, "launcher.o", cwd=work)
    run(
        *("x86_64-w64-mingw32-gcc", "-Os", "-s", "-municode", f"-m{subsystem}"),
        *(f'-DMODULE=L"{module}"', "-Wl,--stack,4000000,--no-insert-timestamp", "-o", target),
        *(TEMPLATES / "launcher.c", work / "launcher.o", target.with_name("python311.dll")),
    )


def missing_libraries(program: Path) -> list[str]:
    """Wine has libraries that a new Windows lacks, so running under it would not show these."""
    binaries = [program / file for file in files_in(program) if file.suffix in (".dll", ".pyd")]
    provided = {f"{name}.dll" for name in _PART_OF_WINDOWS_10.split()}
    missing = []
    for binary in binaries:
        # A wheel adds its own folder of libraries to the search path when it is imported.
        folders = {program, binary.parent} | {
            each.parent
            for each in binaries
            if each.parent.suffix == ".libs"
            or (each.parent.name in ("PySide6", "shiboken6") and "PySide6" in binary.parts)
        }
        found = {each.name.lower() for each in binaries if each.parent in folders}
        missing += [
            f"{binary.name} needs {name}"
            for name in map(str.lower, libraries.linked_to(binary))
            if name not in found | provided and not name.startswith("api-ms-win-")
        ]
    return missing


def manifest(program: Path) -> bytes:
    """All that setup and the uninstaller may remove: files, then folders from the deepest."""
    folders = sorted((path for path in program.rglob("*") if path.is_dir()), reverse=True)
    lines = [str(PureWindowsPath(file)) for file in files_in(program)]
    lines += [f"{PureWindowsPath(folder.relative_to(program))}\\" for folder in folders]
    return "".join(f"{line}\r\n" for line in lines).encode("utf-16-le")


def pack(program: Path, icon: Path, setup: Path) -> None:
    work = program.parent
    (work / MANIFEST).write_bytes(manifest(program))
    kilobytes = sum((program / file).stat().st_size for file in files_in(program)) // 1024
    values = {"PROGRAM": program, "MANIFEST": MANIFEST, "ICON": icon, "KILOBYTES": kilobytes}
    script = fill("setup.nsi", work / "setup.nsi", SETUP=setup, **values)
    run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", script, env={"LC_ALL": "C.UTF-8"})


def build(runtime: Path | None) -> list[Path]:
    need("binutils gcc-mingw-w64-x86-64-win32 icoutils librsvg2-bin nsis")
    work = emptied(WORK / "windows")
    program = emptied(work / "program")
    site = program / "Lib" / "site-packages"
    _unpack_runtime(zipfile.ZipFile(runtime) if runtime else inputs.embeddable_python(), program)
    libraries.install("windows", site)
    libraries.add_licence(site, "Python", program / "LICENSE.txt")
    (program / "LICENSE.txt").unlink()
    for title, package in (("NSIS", "nsis-common"), ("MinGW-w64", "mingw-w64-common")):
        libraries.add_licence(site, title, Path("/usr/share/doc", package, "copyright"))
    # Some wheels count on Microsoft's C++ library, which a new Windows does not have.
    shutil.copy(site / "shiboken6" / "msvcp140.dll", program)
    icon = _icon(work)
    _launcher(work, program / "hospital-heat.exe", "hospital_heat", "console")
    _launcher(work, program / "hospital-heat-gui.exe", "hospital_heat.ui", "windows")
    if missing := missing_libraries(program):
        sys.exit("\n".join(["These libraries are neither packed nor part of Windows:", *missing]))
    libraries.byte_compile(site)
    say("Compressing")
    pack(program, icon, SETUP)
    return [SETUP]
