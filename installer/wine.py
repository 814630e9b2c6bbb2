"""A new Wine prefix for the smoke test. Nothing made here is shipped.

Debian 12's Wine 8 lacks a few functions of Windows 10 that numpy, pydantic and Qt call.
"""

import struct
import subprocess
from pathlib import Path, PureWindowsPath

from machine import emptied, run
from templating import TEMPLATES

_WINE = Path("/usr/lib/wine")
_BUILT_IN = Path("/usr/lib/x86_64-linux-gnu/wine/x86_64-windows")
_METRICS = r"HKCU\Control Panel\Desktop\WindowMetrics"
# A LOGFONT. Qt does not find Wine's own font, and would take any other.
_FONT = struct.pack("<5i8x64s", -12, 0, 0, 0, 400, "DejaVu Sans".encode("utf-16-le"))
_DOUBLE_AT = {0: "f2 0f 10 01 c3", 8: "f2 0f 10 41 08 c3"}  # movsd xmm0, [rcx + offset]; ret
# Wine exports these, but they only abort. The values are x86-64 code to put in their place.
_STUBS = {
    "ucrtbase.dll": {
        "crealf": "66 0f 6e c1 c3",  # movd xmm0, ecx; ret
        "cimagf": "48 c1 e9 20 66 0f 6e c1 c3",  # shr rcx, 32; movd xmm0, ecx; ret
        "creall": _DOUBLE_AT[0],
        "cimag": _DOUBLE_AT[8],
        "cimagl": _DOUBLE_AT[8],
    },
    "mscms.dll": {"WcsCreateIccProfile": "31 c0 c3"},  # return 0: no colour profile
}


def export_offsets(library: bytes) -> dict[str, int]:
    """Where in a 64-bit DLL's file each exported function begins."""

    def number(kind: str, at: int) -> int:
        return int(struct.unpack_from(f"<{kind}", library, at)[0])

    header = number("I", 0x3C)
    table = header + 24 + number("H", header + 20)
    sections = [
        (number("I", table + 40 * index + 12), number("I", table + 40 * index + 20))
        for index in range(number("H", header + 6))
    ]

    def follow(at: int) -> int:
        address = number("I", at)
        loaded, stored = max(section for section in sections if section[0] <= address)
        return address - loaded + stored

    exports = follow(header + 136)
    functions, names, ordinals = (follow(exports + field) for field in (28, 32, 36))
    offsets = {}
    for index in range(number("I", exports + 24)):
        start = follow(names + 4 * index)
        name = library[start : library.index(0, start)].decode()
        offsets[name] = follow(functions + 4 * number("H", ordinals + 2 * index))
    return offsets


class Wine:
    def __init__(self, prefix: Path, display: str) -> None:
        self.drive = prefix / "drive_c"
        self.env = {
            "WINEPREFIX": str(emptied(prefix)),
            "WINEARCH": "win64",
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=d",
            "DISPLAY": display,
            "HOME": str(emptied(prefix / "home")),  # Wine links Documents to this
            "LC_ALL": "C.UTF-8",
        }

    def prepare(self) -> None:
        self.run("wineboot", "--init")
        self.run("winecfg", "-v", "win10")
        for font in ("MessageFont", "MenuFont", "IconFont", "StatusFont"):
            self.run(
                "reg", "add", _METRICS, "/f", "/v", font, "/t", "REG_BINARY", "/d", _FONT.hex()
            )
        self.wait()
        system = self.drive / "windows" / "system32"
        for name in ("bcryptprimitives", "icuuc"):
            source, target = TEMPLATES / f"wine-{name}.c", system / f"{name}.dll"
            run("x86_64-w64-mingw32-gcc", "-shared", source, "-o", target, "-ladvapi32")
        for name, functions in _STUBS.items():
            # Without this mark, Wine takes the copy for a library of Windows and loads it.
            library = (_BUILT_IN / name).read_bytes().replace(b"Wine builtin DLL", bytes(16), 1)
            (system / name).unlink()
            (system / name).write_bytes(library)
            offsets = export_offsets(library)
            with (system / name).open("r+b") as file:
                for function, code in functions.items():
                    file.seek(offsets[function])
                    file.write(bytes.fromhex(code))
        self.env["WINEDLLOVERRIDES"] += ";ucrtbase,mscms=n,b"

    def spell(self, path: Path) -> str:
        return str(PureWindowsPath("C:/", path.relative_to(self.drive)))

    def command(self, *words: str | Path) -> list[str | Path]:
        """It sees none of this machine's environment."""
        settings = [f"{name}={value}" for name, value in self.env.items()]
        return ["env", "-i", "PATH=/usr/bin:/bin", *settings, _WINE / "wine64", *words]

    def run(self, *words: str | Path, status: int = 0) -> str:
        return run(*self.command(*words), cwd=self.drive.parent, status=status)

    def wait(self) -> None:
        """Until every program in this prefix has ended."""
        run(_WINE / "wineserver", "--wait", env=self.env)

    def stop(self) -> None:
        """End whatever still runs in this prefix, and in no other."""
        subprocess.run([_WINE / "wineserver", "--kill"], env=self.env, check=False)
