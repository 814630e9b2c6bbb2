"""The reserve in words, for the window and the report."""

from ...language import _
from ...sizing.design import Design
from ...studies.reserve import Reserve
from ...studies.sweeps import Coldest
from .air import wind_text
from .extremes import coldest_shown_c, weather_held


def coldest_text(design: Design, coldest: Coldest | None) -> str:
    if coldest is None:
        return _("The installed heaters and source do not reach the set points in any weather.")
    words = {
        "heaters": _(
            "The heating is sufficient down to {outdoor}. Below that, the heaters are too weak."
        ),
        "source": _(
            "The heating is sufficient down to {outdoor}. Below that, the source is too small."
        ),
        "freezing": _(
            "The heating is sufficient down to {outdoor}. Below that, the liquid freezes if"
            " the pump stops."
        ),
        "range": _(
            "The heating is sufficient down to {outdoor}, the lowest value that can be entered."
        ),
    }
    failed = _("The design has errors. Its heat output alone is sufficient down to {outdoor}.")
    asked = design.project.climate.outdoor_c
    beyond = coldest.outdoor_c < coldest_shown_c(asked)
    held = _("The heating is sufficient down to {outdoor}.") if beyond else words[coldest.limit]
    return (held if design.holds else failed).format(outdoor=weather_held(coldest.outdoor_c, asked))


def reserve_text(design: Design, reserve: Reserve) -> str:
    return f"{coldest_text(design, reserve.coldest)} {wind_text(design, reserve.wind)}"
