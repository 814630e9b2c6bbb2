"""The licences of what the program is made with, read from the installed files themselves."""

import re
from importlib import metadata, resources
from pathlib import Path

from hospital_heat.language import _

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
# Qt's wheels for Windows carry the commercial terms, which are not the ones used here.
_NOT_IN_FORCE = "LicenseRef-Qt-Commercial.txt"


def libraries() -> list[metadata.Distribution]:
    """The installed packages that the program needs, directly or through others."""
    found: dict[str, metadata.Distribution] = {}
    wanted = list(metadata.requires("hospital-heat") or ())
    while wanted:
        requirement, _semicolon, condition = wanted.pop().partition(";")
        if "extra" in condition:
            continue
        try:
            library = metadata.distribution(re.split(r"[^\w.-]", requirement)[0])
        except metadata.PackageNotFoundError:  # needed only on another system
            continue
        if library.name not in found:
            found[library.name] = library
            wanted += library.requires or ()
    return sorted(found.values(), key=lambda library: library.name.lower())


def _read(file: Path) -> str:
    return file.read_text("utf-8", errors="replace")


def _licence_of(library: metadata.Distribution) -> str:
    texts = [
        _read(Path(str(file.locate())))
        for file in library.files or ()
        if file.parts[0].endswith(".dist-info")
        and _LICENCE_FILE.search("/".join(file.parts[1:]))
        and file.name != _NOT_IN_FORCE
    ]
    texts = [*library.metadata.get_all("License-Expression", []), *texts]
    return "\n\n".join(texts or library.metadata.get_all("License", []))  # in older wheels


def licences() -> dict[str, str]:
    """Each title with its text. An installer adds the licences of its runtime to the folder."""
    own = Path(str(resources.files("hospital_heat.resources")))
    texts = {file.stem: _read(file) for file in sorted((own / "licences").glob("*.txt"))}
    # PyGeodesy's wheel has no licence file, so the notice from its source is in the folder.
    of_libraries = {
        f"{each.name} {each.version}": texts.pop(each.name.lower(), "") or _licence_of(each)
        for each in libraries()
    }
    return {
        # Qt's notice says why the two GNU licences are here.
        **{title: texts.pop(title) for title in ("Qt", "LGPL-3.0", "GPL-3.0")},
        _("Weather stations"): _read(own / "stations" / "LICENSE.txt"),
        _("Towns"): _read(own / "towns" / "LICENSE.txt"),
        _("Fonts"): "\n\n".join(map(_read, sorted((own / "fonts").glob("LICENSE*")))),
        _("Icons"): _read(own / "icons" / "LICENSE.txt"),
        **texts,
        **of_libraries,
    }
