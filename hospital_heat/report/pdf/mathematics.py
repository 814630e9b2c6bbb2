"""Sets an equation written as "Q_{r} = ε · σ · T^{4}/(2 · √(x))" as mathematics.

A slash becomes a fraction bar under what is written close up to it: "a · b·c/d" puts b·c over d.
A slash with spaces round it takes the whole term.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..fonts import MATH, MATH_ITALIC, has_glyphs
from . import math_boxes as boxes
from .math_boxes import Box

_TOKEN = re.compile(
    r"\d+(?:[.,]\d+)?(?:e-?\d+)?|[_^]\{| ?[=≈≤≥<>+−] | [·/×] |[;,] |[A-Za-z]+[\u0300-\u036f]?"
    r"|.[\u0300-\u036f]?"
)
_CLOSING = {"(": ")", "[": "]", "⌈": "⌉", "⌊": "⌋", "|": "|", "_{": "}", "^{": "}"}
_POWERS = {"²": "2", "³": "3"}
_UPRIGHT = frozenset(("ln", "lg", "CO", "Δ", "Σ", "π"))
_SCRIPT, _IN_FRACTION = 0.72, 0.94
_RELATION, _SUM, _PRODUCT, _LAST_RESORT, _NEVER = 0, 1, 2, 100, 1000
_BREAKS = (
    dict.fromkeys("=≈≤≥<>", _RELATION)
    | dict.fromkeys("+−;,", _SUM)
    | dict.fromkeys("·×/", _PRODUCT)
)
_DEEPER = 3


@dataclass
class _Node:
    sign: str
    """A token; for a group, its opening bracket."""
    inner: "list[_Node] | None" = None
    scripts: "dict[str, list[_Node]]" = field(default_factory=dict)
    is_root: bool = False

    @property
    def is_operator(self) -> bool:
        return self.inner is None and (self.sign.strip() in _BREAKS or self.sign == " ")

    @property
    def break_penalty(self) -> int:
        if self.sign.startswith(" "):
            return _BREAKS.get(self.sign.strip(), _NEVER)
        return _LAST_RESORT if self.sign in ("·", "/") else _NEVER

    @property
    def ends_term(self) -> bool:
        return _BREAKS.get(self.sign.strip(), _NEVER) <= _SUM


class Piece(NamedTuple):
    box: Box
    break_penalty: int = _NEVER
    """To begin a new line with it."""


class _Style(NamedTuple):
    size: float
    italic: bool
    widest: float
    """Of a fraction or a root, which cannot be broken."""
    stacks: bool = True


def _parse(tokens: Iterator[str], closing: str = "") -> list[_Node]:
    nodes: list[_Node] = []
    for token in tokens:
        if token == closing:
            break
        if token in ("_{", "^{") or token in _POWERS:
            script = [_Node(_POWERS[token])] if token in _POWERS else _parse(tokens, "}")
            nodes = nodes or [_Node("")]
            nodes[-1].scripts["_" if token == "_{" else "^"] = script
        elif token in _CLOSING:
            is_root = token == "(" and bool(nodes) and nodes[-1].sign == "√"
            group = _Node(token, _parse(tokens, _CLOSING[token]), is_root=is_root)
            nodes[len(nodes) - is_root :] = [group]
        elif token[0].isdigit() and "e" in token:
            mantissa, exponent = token.split("e")
            ten = _Node(f"{mantissa}×10", scripts={"^": [_Node(exponent)]})
            nodes.append(ten)
        else:
            nodes.append(_Node(token))
    return nodes


def is_symbol(token: str) -> bool:
    """As opposed to a function's name, a word or an operator, which stand upright."""
    bare = "".join(c for c in token if not unicodedata.combining(c))
    return bare.isalpha() and len(bare) <= 2 and bare not in _UPRIGHT


def _letters(token: str, style: _Style) -> Box:
    font = MATH_ITALIC if style.italic and is_symbol(token) else MATH
    if token == "·":
        dot, space = boxes.letters(token, style.size), 0.1 * style.size
        return boxes.placed(((dot, space, 0),), dot.width + 2 * space)
    if not has_glyphs(font, token):
        token = unicodedata.normalize("NFD", token)
    if len(token) == 2 and unicodedata.combining(token[1]):  # a dot or a bar over a letter
        base, accent = (boxes.letters(c, style.size, font) for c in token)
        lift = 0.2 * style.size * token[0].isupper()
        return boxes.placed(((base, 0, 0), (accent, base.width, lift)), base.width)
    return boxes.letters(token.replace("-", "−"), style.size, font)


def _box(nodes: Sequence[_Node], style: _Style) -> Box:
    return boxes.in_a_row(piece.box for piece in _pieces(nodes, style))


def _unbracketed(nodes: Sequence[_Node], style: _Style) -> Box:
    """Over or under a bar, or under a root, the outer brackets are not needed."""
    first = nodes[0]
    if len(nodes) == 1 and first.sign == "(" and not (first.scripts or first.is_root):
        inner = _box(first.inner or (), style)
        return boxes.in_a_row((boxes.hidden_text("("), inner, boxes.hidden_text(")")))
    return _box(nodes, style)


def _group(node: _Node, inner: Sequence[_Node], style: _Style) -> list[Piece]:
    if node.is_root:
        whole = boxes.root(_unbracketed([_Node("(", list(inner))], style), style.size)
        if whole.width <= style.widest:
            return [Piece(whole)]
    pieces = [Piece(box, break_penalty + _DEEPER) for box, break_penalty in _pieces(inner, style)]
    above = max((piece.box.above for piece in pieces), default=0.0)
    below = max((piece.box.below for piece in pieces), default=0.0)
    opening, closing = (
        Piece(boxes.bracket(sign, above, below, style.size))
        for sign in (node.sign, _CLOSING[node.sign])
    )
    return [*[Piece(_letters("√", style))] * node.is_root, opening, *pieces, closing]


def _node(node: _Node, style: _Style) -> list[Piece]:
    if node.inner is None:
        pieces = [Piece(_letters(node.sign, style), node.break_penalty)]
    else:
        pieces = _group(node, node.inner, style)
    if node.scripts:
        small = style._replace(size=_SCRIPT * style.size, stacks=False)
        lower, upper = node.scripts.get("_"), node.scripts.get("^")
        pieces[-1] = Piece(
            boxes.scripted(
                pieces[-1].box,
                _box(lower, small._replace(italic=False)) if lower else None,
                _box(upper, small) if upper else None,
                style.size,
            )
        )
    return pieces


def _fraction_around(nodes: Sequence[_Node], slash: int, earliest: int) -> tuple[int, int]:
    """Where the numerator starts and the denominator ends."""
    spaced, start, end = nodes[slash].sign != "/", slash, slash + 1
    while start > earliest and not (before := nodes[start - 1]).ends_term:
        if before.sign.strip() == "/" or (" " in before.sign and not spaced):
            break
        start -= 1
    while end < len(nodes) and (not nodes[end].is_operator or (spaced and nodes[end].sign == " ")):
        end += 1
    while start < slash and nodes[start].is_operator:
        start += 1
    if start and nodes[start - 1].sign.strip() == "/":  # in a/b/c, b is not over c
        return slash, end
    return start, end


def _pieces(nodes: Sequence[_Node], style: _Style) -> list[Piece]:
    pieces: list[Piece] = []
    done = 0
    for at, node in enumerate(nodes):
        if not style.stacks or node.sign.strip() != "/":
            continue
        start, end = _fraction_around(nodes, at, done)
        if start == at or end == at + 1:
            continue
        small = style._replace(size=_IN_FRACTION * style.size, stacks=False)
        top, bottom = (_unbracketed(side, small) for side in (nodes[start:at], nodes[at + 1 : end]))
        if (whole := boxes.fraction(top, bottom, style.size)).width <= style.widest:
            pieces += [piece for each in nodes[done:start] for piece in _node(each, style)]
            pieces.append(Piece(whole))
            done = end
    return pieces + [piece for each in nodes[done:] for piece in _node(each, style)]


def parse_equation(written: str, size: float, widest: float, italic: bool = True) -> list[Piece]:
    return _pieces(_parse(iter(_TOKEN.findall(written))), _Style(size, italic, widest))


def _width(pieces: Sequence[Piece]) -> float:
    return sum(piece.box.width for piece in pieces)


def _broken(pieces: Sequence[Piece], width: float) -> list[list[Piece]]:
    """Between the sides of the equation, else between terms, and only then between factors."""
    least = min((piece.break_penalty for piece in pieces[1:]), default=_NEVER)
    if least >= _NEVER or _width(pieces) <= width:
        return [list(pieces)]
    starts = [at for at, piece in enumerate(pieces) if not at or piece.break_penalty == least]
    lines: list[list[Piece]] = []
    for start, end in zip(starts, [*starts[1:], len(pieces)], strict=True):
        first, *others = _broken(pieces[start:end], width)
        used = _width(lines[-1]) if lines else width
        if used + _width(first) <= width and (not others or used < width / 4) and lines:
            first = lines.pop() + first
        lines += [first, *others]
    return lines


def break_lines(pieces: Sequence[Piece], width: float, indent: float) -> list[Box]:
    """Lines after the first are indented."""
    lines = [list(pieces)] if _width(pieces) <= width else _broken(pieces, width - indent)
    return [
        boxes.in_a_row([Box(indent if number else 0), *(piece.box for piece in line)])
        for number, line in enumerate(lines)
    ]
