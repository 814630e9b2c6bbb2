"""python scripts/build_fonts.py FOLDER: cuts Noto Sans down to four scripts, into resources/fonts.

FOLDER holds the fonts of Debian's fonts-noto-core. The rules for shaping are kept, and hints are
dropped.
"""

import sys
from pathlib import Path

from fontTools import subset

_FONTS = Path(__file__).parent.parent / "resources" / "fonts"
# Spaces, joiners and the dotted circle, on which a stray mark is shown.
_SHARED = "20,A0,200B-200F,25CC"
_SCRIPTS = {
    "Arabic": "600-6FF,750-77F,8A0-8FF,FB50-FDFF,FE70-FEFC",
    "Hebrew": "590-5FF,FB1D-FB4F",
    "Devanagari": "900-97F,A8E0-A8FF",
    "Ethiopic": "1200-139F,2D80-2DDF,AB00-AB2F",
}


def main(folder: Path) -> None:
    for script, ranges in _SCRIPTS.items():
        for weight in ("Regular", "Bold"):
            name = f"NotoSans{script}-{weight}.ttf"
            kept = (f"--unicodes={_SHARED},{ranges}", "--layout-features=*", "--name-IDs=*")
            subset.main(
                [str(folder / name), *kept, "--no-hinting", f"--output-file={_FONTS / name}"]
            )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
