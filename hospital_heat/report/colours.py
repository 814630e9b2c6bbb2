"""The colours of figures, the PDF and the window. No meaning rests on colour alone."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Palette:
    paper: str
    text: str
    muted: str
    faint: str
    wash: str
    heat: str
    cold: str
    good: str
    warning: str
    error: str

    def of_level(self, level: str) -> str:
        return {"error": self.error, "warning": self.warning}.get(level, self.muted)

    def of_verdict(self, verdict: str) -> str:
        return {"holds": self.good, "conditional": self.warning, "fails": self.error}[verdict]


PRINT = Palette(
    paper="#ffffff", text="#1c2430", muted="#5b6675", faint="#d9dee5", wash="#f2f4f7",
    heat="#c8480d", cold="#1c5fa8", good="#1b6e3c", warning="#8f5b00", error="#b3261e",
)  # fmt: skip
DARK = Palette(
    paper="#1e232b", text="#e6e9ee", muted="#a2acba", faint="#3a424e", wash="#282f39",
    heat="#ff8f57", cold="#7db8f5", good="#6fd394", warning="#f0bd5a", error="#ff8a80",
)  # fmt: skip
LEVEL_SIGNS = {"error": "✖", "warning": "▲", "note": "●"}
VERDICT_SIGNS = {"holds": "✔", "conditional": LEVEL_SIGNS["warning"], "fails": LEVEL_SIGNS["error"]}


def blended(one: str, other: str, share: float) -> str:
    """
    >>> blended("#000000", "#ff8040", 0.25)
    '#402010'
    """
    parts = zip(bytes.fromhex(one[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a + share * (b - a)) for a, b in parts).hex()
