"""python scripts/build_icons.py: copies the window's icons from Lucide into resources/icons.

It needs the package lucide. The program ships these few files, and not the whole set.
"""

import re
from importlib import metadata, resources
from pathlib import Path
from zipfile import ZipFile

_ICONS = Path(__file__).parent.parent / "resources" / "icons"
_NAMES = """
    arrow-left bed building-2 check chevron-down chevron-right circle-check circle-x
    copy drafting-compass file-text folder-open gauge heater house info layout-dashboard loader
    map-pin maximize plus power rotate-cw square-dashed tent trash-2
    trending-down trending-up triangle-alert x
"""
# A style sheet cannot recolour an image, so these get a colour that suits both themes.
_FIXED_COLOURS = {"check": "#ffffff", "chevron-down": "#7f8a99"}


def main() -> None:
    _ICONS.mkdir(exist_ok=True)
    with (resources.files("lucide") / "lucide.zip").open("rb") as file, ZipFile(file) as icons:
        for name in _NAMES.split():
            svg = re.sub(r"\s+", " ", icons.read(f"{name}.svg").decode()).strip() + "\n"
            (_ICONS / f"{name}.svg").write_text(svg, "utf-8")
            if colour := _FIXED_COLOURS.get(name):
                (_ICONS / f"{name}-fixed.svg").write_text(svg.replace("currentColor", colour))
    licence = metadata.distribution("lucide").read_text("licenses/LICENSE")
    assert licence
    (_ICONS / "LICENSE.txt").write_text(licence, "utf-8")


if __name__ == "__main__":
    main()
