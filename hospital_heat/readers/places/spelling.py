"""Names reduced to what their spellings share, in three steps: folded, loose, and consonants.

The table of towns holds folded names, so a change to `fold` needs scripts/build_towns.py.
"""

import re
import unicodedata

import numpy as np

# Cyrillic is spelt the Ukrainian way. Arabic stays Arabic, since it does not write short vowels.
_LETTERS = str.maketrans(
    dict(zip("абвгґдезиіїйклмнопрстуфыэøłđðı", "abvhgdezyiiiklmnoprstufyeolddi", strict=True))
    | {"є": "ie", "ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch"}
    | {"ю": "iu", "я": "ia", "ё": "e", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict(zip("јўћәғқңөұүһҳӣӯҷəħ", "jucagqnouuhhiujah", strict=True))
    | {"љ": "lj", "њ": "nj", "ђ": "dj", "џ": "dz"}
    | dict(zip("ٱةۀہھىیےېکگ", "اههههييييكك", strict=True))
    | dict.fromkeys("ьъ'’ʼ‘ʻʹʺʾʿ`′ـء\u00ad\u200c\u200d", "")
)
_ARTICLES = ("al", "el", "ad", "an", "ar", "as", "ash", "at", "az", "ed", "er", "es", "ez")
_SAME_SOUND = (
    *((f"|{article} ", "|") for article in _ARTICLES),
    *(("|ال", "|"), (" ال", " "), (" al ", " "), (" el ", " ")),
    *(("|saint ", "|st "), ("|sankt ", "|st "), ("|sainte ", "|ste "), (" ", "")),
    *(("shch", "sh"), ("sch", "sh"), ("tch", "ch"), ("kh", "h"), ("gh", "h"), ("ph", "f")),
    *(("dzh", "j"), ("dj", "j"), ("ou", "u"), ("oo", "u"), ("x", "ks"), ("tz", "ts")),
)
_SAME_LETTER = bytes.maketrans(b"gjyqw", b"hiikv")
_ARABIC_CONSONANTS = str.maketrans(
    dict(zip("بپتطثحخهغدذضرزظسصفقكلمن", "bbttthhhhdddrzzssfkklmn", strict=True))
    | {"ش": "sh", "چ": "ch", "ژ": "zh"}
    | dict.fromkeys("اويعج", "")
)


def fold(text: str) -> str:
    """Lower-case words with no accents or punctuation.

    >>> fold("Tromsø-Langnes"), fold("ZÜRICH, CH"), fold("Київ"), fold("Слов'янськ")
    ('tromso langnes', 'zurich ch', 'kyiv', 'sloviansk')
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("´", "")).casefold().translate(_LETTERS)
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
        text = text.translate(_LETTERS)
    return " ".join(re.findall(r"[^\W_]+", text.lower().replace("'", "").replace("`", "")))


def loosen_all(names: bytes) -> bytes:
    """Folded names, each after a bar, without what transliterations disagree on."""
    for old, new in _SAME_SOUND:
        names = names.replace(old.encode(), new.encode())
    letters = np.frombuffer(names.translate(_SAME_LETTER), np.uint8)
    doubled = np.zeros(len(letters), bool)
    doubled[1:] = (letters[1:] == letters[:-1]) & (letters[1:] >= 97) & (letters[1:] <= 122)
    letters = letters[~doubled]
    return letters.tobytes().replace(b"ie", b"e")


def loosen(folded: str) -> bytes:
    """
    >>> {loosen(fold(name)) for name in ("Hulyaypole", "Guljajpole", "Гуляйполе")}
    {b'huliaipole'}
    """
    return loosen_all(b"|" + folded.encode())[1:]


def is_respelt(folded: str, other: str) -> bool:
    """Stricter than `loosen`, by which Kharki is Garki and Kiev is Kew.

    >>> is_respelt("kupiansk", "kupyansk"), is_respelt("kharki", "garki")
    (True, False)
    """

    def plain(name: str) -> str:
        name = re.sub(rf"^(?:(?:{'|'.join(_ARTICLES)}) |ال)", "", name)
        letters = name.replace(" ", "").translate(str.maketrans("gjy", "hii"))
        return re.sub(r"(.)\1+", r"\1", letters).replace("ie", "e")

    return plain(folded) == plain(other)


def consonants_of_all(loose: bytes) -> bytes:
    return loose.translate(bytes.maketrans(b"p", b"b"), b"aeiouv")


def consonants(folded: str) -> bytes:
    """What is left to compare where the vowels differ, or are not written.

    >>> {consonants(fold(name)) for name in ("Kupiansk", "Купянск", "كوبيانسك")}
    {b'kbnsk'}
    """
    return consonants_of_all(loosen(loosen(folded).decode().translate(_ARABIC_CONSONANTS)))
