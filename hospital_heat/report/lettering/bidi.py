"""The order of mixed left-to-right and right-to-left text, by Unicode Standard Annex 9.

Isolates and brackets are honoured; embeddings and overrides are not. reportlab's hook for this
needs rlbidi, and python-bidi gives only the reordered string, where shaping needs the levels.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import TypeVar

Run = TypeVar("Run")
ISOLATE, END_ISOLATE = "\u2068", "\u2069"
ISOLATES = "\u2066\u2067" + ISOLATE
# One letter a class, so that the rules can be written as patterns. O is any neutral.
_CLASSES = {
    "L": "L", "R": "R", "AL": "A", "EN": "E", "AN": "N", "ES": "S", "ET": "T", "CS": "C",
    "NSM": "M", "BN": "M",
}  # fmt: skip
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_MAX_DEPTH = 20


def _classes(text: str) -> str:
    return "".join(_CLASSES.get(unicodedata.bidirectional(c), "O") for c in text)


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and bool(re.search("[RAN]", _classes(text)))


def _isolates(text: str) -> Iterator[tuple[int, int]]:
    """The insides of the outermost ones."""
    depth = start = 0
    for at, character in enumerate(text):
        if character in ISOLATES:
            start, depth = start if depth else at + 1, depth + 1
        elif character == END_ISOLATE and depth and not (depth := depth - 1):
            yield start, at
    if depth:
        yield start, len(text)


def _resolve_weak_types(classes: str) -> str:
    """Rules W1 to W7. The first class is the paragraph's own direction."""
    for pattern, resolved in (
        ("[^M]M+", lambda run: run[0] * len(run)),
        ("A[^LRA]*", lambda run: "R" + run[1:].replace("E", "N")),
        ("(?<=E)[SC](?=E)", lambda _run: "E"),
        ("(?<=N)C(?=N)", lambda _run: "N"),
        ("T+(?=E)|(?<=E)T+", lambda run: "E" * len(run)),
        ("[STC]", lambda _run: "O"),
        ("L[^LR]*", lambda run: run.replace("E", "L")),
    ):
        parts = re.split(f"({pattern})", classes)
        classes = "".join(resolved(part) if at % 2 else part for at, part in enumerate(parts))
    return classes


def _bracket_pairs(text: str) -> list[tuple[int, int]]:
    pairs, opened = [], list[int]()
    for at, character in enumerate(text):
        if character in _CLOSING:
            opened.append(at)
        elif fitting := [start for start in opened if _CLOSING[text[start]] == character]:
            pairs.append((fitting[-1], at))
            del opened[opened.index(fitting[-1]) :]
    return sorted(pairs)


def _resolve_neutral_types(text: str, classes: str) -> str:
    """Rules N0 to N2: brackets and other neutrals become L or R. Numbers count as R."""
    own, sides = classes[0], list(re.sub("[EN]", "R", classes))
    for start, end in _bracket_pairs(text):
        if inside := set(sides[start:end]) - {"O"}:
            before = next(side for side in reversed(sides[:start]) if side != "O")
            sides[start] = sides[end] = own if own in inside else before
    whole = "".join(sides) + own

    def between(neutrals: re.Match[str]) -> str:
        before, after = whole[neutrals.start() - 1], whole[neutrals.end()]
        return (before if before == after else own) * len(neutrals[0])

    return re.sub("O+", between, whole)[:-1]


def embedding_levels(text: str, base: int = 0, opener: str = "") -> list[int]:
    """One for each character; an odd one runs right to left. `opener` began this isolate."""
    isolates = list(_isolates(text)) if base < _MAX_DEPTH else []
    outer = text
    for start, end in isolates:
        outer = outer[:start] + " " * (end - start) + outer[end:]
    classes = _classes(outer)
    if opener:
        right_to_left = re.match("[^L]*?[RA]", classes) if opener == ISOLATE else opener == "\u2067"
        base += 1 if bool(right_to_left) != bool(base % 2) else 2
    classes = _resolve_weak_types("LR"[base % 2] + classes)
    raised = {"L": 1, "R": 0, "E": 1, "N": 1} if base % 2 else {"L": 0, "R": 1, "E": 2, "N": 2}
    found = [
        base + raised[side if kind == "O" else kind]
        for kind, side in zip(classes, _resolve_neutral_types(" " + outer, classes), strict=True)
    ][1:]
    for start, end in isolates:
        found[start:end] = embedding_levels(text[start:end], base, text[start - 1])
    return found


def visual_order(runs: Sequence[tuple[int, Run]]) -> list[tuple[int, Run]]:
    """Rule L2, for the runs of one line, each with its level."""
    ordered = list(runs)
    for level in range(max((level for level, _run in runs), default=0), 0, -1):
        start = 0
        for at in range(len(ordered) + 1):
            if at == len(ordered) or ordered[at][0] < level:
                ordered[start:at], start = ordered[start:at][::-1], at + 1
    return ordered
