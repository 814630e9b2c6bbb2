"""The stock in words, for the command line, the window and the report."""

from ... import units as u
from ...language import _
from ...sizing.design import Design
from ...sizing.stock import Share, Stock, StockLine, stock_line
from .extremes import air_reached


def stock_sentence(line: StockLine) -> str:
    words = (
        _('Stock of "{type}": have {have}, need {need}, short {short}.')
        if line.short
        else _('Stock of "{type}": have {have}, need {need}.')
    )
    return words.format(**line._asdict(), short=line.short)


def stock_rows(design: Design) -> list[tuple[str, int | str, int, int | str]]:
    """Type, have, need and short, the owned types first. Empty where no stock is entered."""
    lines = [stock_line(design, name) for name in design.project.heaters]
    owned = [(it.type, it.have, it.need, it.short) for it in lines if it.have is not None]
    to_order = (it for it in lines if it.have is None and it.need)
    return [*owned, *((it.type, "—", it.need, _("to be ordered")) for it in to_order if owned)]


def sharing_note() -> str:
    return _(
        "The stock goes to the most critical rooms first, in an assumed order: first "
        "enough to reach each set point, and then the margins. Spare panels are extra. "
        "Types with no stock entered are taken as ordered."
    )


def share_head() -> tuple[str, ...]:
    return _("Module"), _("From stock"), _("Thermostat"), _("Air can reach")


def share_rows(stock: Stock) -> list[tuple[str, ...]]:
    """None where nothing is short, since every room is then as designed."""
    if not any(line.short for line in stock.lines):
        return []
    return [
        (
            share.module.name,
            _received(stock, share),
            str(u.CELSIUS(share.module.thermostat_c)),
            air_reached(share.air_c, share.module.thermostat_c),
        )
        for share in stock.shares
    ]


def _received(stock: Stock, share: Share) -> str:
    words = _("{given} of {need}") if len(stock.lines) == 1 else _("{given} of {need} ({type})")
    counts = ((line.type, *share.of(line.type)) for line in stock.lines)
    found = (
        words.format(type=name, given=given, need=need) for name, given, need in counts if need
    )
    return ", ".join(found) or "—"


def stock_lines(stock: Stock) -> list[str]:
    words = _("{name}: {given}; the air can reach {air} (set point {set_point})")
    return [
        *map(stock_sentence, stock.lines),
        *(
            "  " + words.format(name=name, given=given, set_point=set_point, air=air)
            for name, given, set_point, air in share_rows(stock)
        ),
    ]
