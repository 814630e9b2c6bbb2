"""Remedies and reserve in words, for the window and the report."""

from ... import units as u
from ...language import _
from ...sizing.design import Design
from ...studies.remedies import Remedy
from ...studies.sweeps import Coldest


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


def remedy_head() -> tuple[str, ...]:
    return _("Change"), _("Heaters"), _("Heat"), _("Fuel")


def _signed(saved: float, unit: u.Unit) -> str:
    return ("−" if saved > 0 else "+" if saved < 0 else "") + str(unit(abs(saved)))


def _remark(remedy: Remedy) -> str:
    if not remedy.fits:
        return _("but they would not fit")
    if remedy.blocks_aisle:
        return _("but they would block the aisle")
    if remedy.new_errors:
        return _("but it brings a new error")
    return _("this clears every error") if remedy.mends else ""


def remedy_row(remedy: Remedy) -> tuple[str, ...]:
    title, remark = str(remedy.title), _remark(remedy)
    return (
        f"{title} ({remark})" if remark else title,
        _signed(remedy.heaters_saved, u.PLAIN),
        _signed(round(remedy.source_saved_w / 1e3, 2), u.KILOWATT),
        _signed(round(remedy.fuel_saved_l_day, 1), u.LITRE_PER_DAY),
    )
