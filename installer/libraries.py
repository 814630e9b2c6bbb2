"""The site-packages of an installed program: the pinned wheels, less what is never used."""

import re
import shutil
import sys
import zipfile
from collections.abc import Iterable
from pathlib import Path

import inputs
from machine import ROOT, WORK, emptied, files_in, remove, run, say
from project_wheel import build_wheel

_UNUSED = (
    *("**/tests", "**/*.pyi", "**/*.c", "**/*.cpp", "**/*.h", "**/*.a", "**/*.lib", "**/*.pxd"),
    *("**/*.pyx", "*.data", "*.whl"),
    *("shiboken6/vcamp*", "shiboken6/vccorlib*", "shiboken6/vcomp*"),
    "reportlab/fonts/DarkGarden*",  # under the GPL
    *(f"scipy/{name}" for name in ("cluster", "datasets", "fftpack", "io", "odr", "signal")),
    *(f"PIL/_{name}.*" for name in ("avif", "webp", "imagingcms", "imagingft", "imagingtk")),
    *("fontTools/**/*.so", "fontTools/**/*.pyd"),  # each has a twin in Python
    "ezdxf/addons",
    *("mpl_toolkits/axes_grid1", "mpl_toolkits/axisartist", "matplotlib/backends/web_backend"),
    *(f"matplotlib/mpl-data/{name}" for name in ("images", "sample_data", "plot_directive")),
    *(f"matplotlib/mpl-data/fonts/{name}" for name in ("afm", "pdfcorefonts")),
    *(f"matplotlib/mpl-data/fonts/ttf/{name}*.ttf" for name in ("cm", "STIX", "DejaVuSerif")),
)
QT_MODULES = ("QtCore", "QtGui", "QtWidgets", "QtPdf", "QtPdfWidgets", "QtSvg")
_QT_PLUGINS = (
    *("qwindows", "qmodernwindowsstyle", "qxcb", "qoffscreen", "qxdgdesktopportal"),
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin"),
    *("qsvgicon", "qsvg", "qjpeg"),
)


def linked_to(binary: Path) -> list[str]:
    """The names of the shared libraries that a Linux or Windows binary loads."""
    return re.findall(r"^\s+(?:NEEDED|DLL Name:)\s+(\S+)", run("objdump", "-p", binary), re.M)


def _unpack(wheels: Iterable[Path], folder: Path) -> Path:
    for wheel in wheels:
        with zipfile.ZipFile(wheel) as archive:
            archive.extractall(folder)
    return folder


def _with_what_they_load(binaries: Iterable[Path], libraries: Iterable[Path]) -> set[Path]:
    by_name = {file.name.lower(): file for file in libraries}
    kept = set(binaries)
    waiting = [file for file in kept if file.suffix != ".qm"]
    while waiting:
        for name in linked_to(waiting.pop()):
            if (library := by_name.get(name.lower())) and library not in kept:
                kept.add(library)
                waiting.append(library)
    return kept


def _trim_pillow(site: Path) -> None:
    """Drop the libraries that only its unused formats loaded."""
    libraries = set(site.glob("pillow.libs/*"))
    for file in libraries - _with_what_they_load(site.glob("PIL/*.so"), libraries):
        file.unlink()


def _trim_qt(pyside: Path) -> None:
    """Keep the modules and plugins in use, the libraries that they load, and Qt's own words."""
    languages = [file.stem for file in (ROOT / "resources" / "translations").glob("*.po")]
    names = {*QT_MODULES, *_QT_PLUGINS, *(f"qtbase_{language}" for language in languages)}
    files = [pyside / file for file in files_in(pyside)]
    used = (file for file in files if file.name.split(".")[0].removeprefix("lib") in names)
    kept = _with_what_they_load(used, files)
    kept.update(pyside.glob("*.py"), pyside.glob("support/*.py"))
    for file in set(files) - kept:
        file.unlink()
    for folder in sorted(pyside.rglob("*"), reverse=True):
        if folder.is_dir() and not any(folder.iterdir()):
            folder.rmdir()


def install(system: str, site: Path) -> None:
    if inputs.requirements(inputs.PINS / f"{system}.txt") != inputs.wanted(system):
        sys.exit("requirements.txt has changed. First run: python installer/build.py pins")
    work = emptied(WORK / system / "wheel")
    setuptools = _unpack(inputs.wheels("tools"), work / "tools")
    wheels = [*inputs.wheels(system), build_wheel(work, setuptools)]
    say("Unpacking the libraries")
    _unpack(wheels, site)
    for pattern in _UNUSED:
        for path in list(site.glob(pattern)):
            if path.relative_to(site).parts[0] != "hospital_heat" and "licenses" not in path.parts:
                remove(path)
    _trim_qt(site / "PySide6")
    _trim_pillow(site)


def add_licence(site: Path, title: str, text: Path) -> None:
    """It shows under Help, About."""
    shutil.copyfile(text, site / "hospital_heat" / "resources" / "licences" / f"{title}.txt")


def byte_compile(folder: Path) -> None:
    """Once, here: the installed folder may be read-only, and nothing is to be added to it."""
    say("Byte-compiling")
    options = ("-q", "-j0", "--invalidation-mode=unchecked-hash", "-s", folder)
    run(sys.executable, "-m", "compileall", *options, folder)
