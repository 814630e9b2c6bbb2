"""The marks of a 12-hour clock, as Unicode's locale data and Windows spell them."""

import re

# Morning, then afternoon. A dot is optional, and a space may follow it.
_AFTER_THE_TIME = (
    *("a.m./p.m.", "a/p", "дп/пп", "д.п./п.п.", "утра/вечера", "ранку/вечора", "ранку/дня"),
    *("vorm./nachm.", "v.m./n.m.", "f.m./e.m.", "f.h./e.h.", "matin/soir", "da manhã/da tarde"),
    *("dop./odp.", "dop./pop.", "ap./ip.", "de./du.", "p.d./m.d.", "e paradites/e pasdites"),
    *("пр.об./сл.об.", "претпл./попл.", "prije podne/po podne", "prijepodne/popodne"),
    *("пре подне/по подне", "priešpiet/popiet", "priekšp./pēcp.", "π.μ./μ.μ.", "öö/ös", "ам/пм"),
    *("sa/ch", "pg/ptg", "ص/م", "ق.ظ./ب.ظ.", "غ.م./غ.و.", "पूर्वाह्न/अपराह्न", "ጥዋት/ከሰዓት"),
    *("上午/下午", "午前/午後", "오전/오후"),
)
# Marks that may also stand first, where no weekday or word of a date is spelled the same.
BEFORE_THE_TIME = r"上午|下午|午前|午後|오전|오후|öö|ös|d[eu]\.|[ap]m"
_PAIRS = [pair.split("/") for pair in _AFTER_THE_TIME]
MARK = "(?:{})(?![^\\W\\d_])".format(
    "|".join(
        mark.removesuffix(".").replace(".", r"\.?\s?") + r"\.?"
        for mark in sorted({mark for pair in _PAIRS for mark in pair}, key=lambda m: (-len(m), m))
    )
)


def _letters(mark: str) -> str:
    return re.sub(r"[.\s]", "", mark).lower()


_AFTERNOON = {_letters(mark): bool(half) for pair in _PAIRS for half, mark in enumerate(pair)}


def is_afternoon(mark: str) -> bool | None:
    """
    >>> [is_afternoon(mark) for mark in ("p. m.", "дп", "下午", "UTC")]
    [True, False, True, None]
    """
    return _AFTERNOON.get(_letters(mark))
