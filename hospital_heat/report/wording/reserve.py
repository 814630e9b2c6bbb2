"""The reserve in words, for the window and the report."""

from ... import units as u
from ...language import _
from ...sizing.design import Design
from ...studies.reserve import Reserve
from ...studies.sweeps import Coldest
from .air import wind_text


def coldest_text(design: Design, coldest: Coldest | None) -> str:
    if coldest is None:
        return _("The installed heaters and source hold the set points in no weather.")
    words = {
        "heaters": _("The design holds down to {outdoor}. Below that, the heaters fall short."),
        "source": _("The design holds down to {outdoor}. Below that, the source falls short."),
        "freezing": _("The design holds down to {outdoor}. Below that, standing liquid freezes."),
        "range": _("The design holds down to {outdoor}, the coldest that can be entered."),
    }
    failed = _("The design has errors. By heat alone, it would do down to {outdoor}.")
    template = words[coldest.limit] if design.holds else failed
    return template.format(outdoor=u.CELSIUS(coldest.outdoor_c))


def reserve_text(design: Design, reserve: Reserve) -> str:
    return f"{coldest_text(design, reserve.coldest)} {wind_text(design, reserve.wind)}"
