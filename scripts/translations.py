"""python scripts/translations.py [LANGUAGE ...]: bring the catalogues in step with the source.

New messages are added empty, and those no longer used are dropped.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

import polib
from babel.messages.plurals import get_plural

from hospital_heat.language import LANGUAGES

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "resources" / "translations"
TRANSLATED = tuple(language for language in LANGUAGES if language != "en")
_MARKERS = ("_", "N_", "Message", "ngettext")


def _marked(file: Path) -> Iterator[tuple[str, str]]:
    """By the syntax tree, since the usual extractors miss calls inside f-strings."""
    calls = (node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        if isinstance(call.func, ast.Name) and call.func.id in _MARKERS:
            texts = [str(arg.value) for arg in call.args[:2] if isinstance(arg, ast.Constant)]
            if texts:
                yield texts[0], texts[1] if call.func.id == "ngettext" else ""


def messages() -> dict[tuple[str, str], list[str]]:
    """Each text and its plural, which is mostly empty, with the files that use it."""
    found: dict[tuple[str, str], list[str]] = {}
    for file in sorted(
        p for folder in ("hospital_heat", "ui") for p in (ROOT / folder).rglob("*.py")
    ):
        for key in _marked(file):
            found.setdefault(key, []).append(file.relative_to(ROOT).as_posix())
    return found


def update(language: str) -> int:
    """Returns how many messages lack a translation."""
    file, plurals = FOLDER / f"{language}.po", get_plural(language)
    known = {entry.msgid: entry for entry in polib.pofile(file)} if file.exists() else {}
    catalogue = polib.POFile(wrapwidth=100)
    catalogue.header = (
        "Hospital Heat. This translation is model-made; no native speaker has reviewed it."
    )
    catalogue.metadata = {
        "Project-Id-Version": "Hospital Heat",
        "Language": language,
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": plurals.plural_forms,
    }
    for (text, plural), files in messages().items():
        entry = known.get(text) or polib.POEntry(msgid=text, msgid_plural=plural)
        if plural and not entry.msgstr_plural:
            entry.msgstr_plural = dict.fromkeys(range(plurals.num_plurals), "")
        entry.occurrences = [(files[0], "")]
        catalogue.append(entry)
    catalogue.save(str(file), newline="\n")
    return len(catalogue.untranslated_entries())


if __name__ == "__main__":
    for code in sys.argv[1:] or TRANSLATED:
        print(f"{code}: {update(code)} to translate")
