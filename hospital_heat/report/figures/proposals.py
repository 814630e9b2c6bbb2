"""Mass against fuel, for the designs that nothing beats."""

from ... import units as u
from ...language import _
from ...proposals import Option, Proposals
from ...sizing.headline import fuel_rate
from ..wording.proposals import goal_name, rows, what_it_is
from .marks import DOTTED, Marker, Pen, Point
from .sheet import Sheet, titled


def mass_against_fuel(sheet: Sheet, found: Proposals) -> None:
    """A click on a point gives its option. The proposals that are beaten stand there hollow."""
    palette = sheet.palette
    chart = sheet.chart(titled(_("Kit"), u.KILOGRAM), titled(_("Diesel"), u.LITRE_PER_DAY))
    chart.plot(map(_place, found.front), Pen(palette.muted, 1.0, DOTTED))
    named = {id(row.option.design): row for row in rows(found) if row.is_proposal}
    unbeaten = {id(option.design): option for option in found.front}
    keys: set[str] = set()
    for key, option in (unbeaten | {key: row.option for key, row in named.items()}).items():
        piped = option.design.has_loop
        colour, name = (palette.heat, _("With panels")) if piped else (palette.cold, _("No panels"))
        fill = colour if key in unbeaten else None
        if not fill:
            name = _("{kind}; another design is better").format(kind=name)
        marker = Marker("circle" if piped else "square", 9, fill, Pen(colour, 1.4))
        figures = f"{u.KILOGRAM(round(option.kit_kg), 4)}, {fuel_rate(option.fuel_l_day)}"
        title = named[key].title if key in named else ""
        note = "\n".join(filter(None, (title, what_it_is(option.design), figures)))
        chart.point(_place(option), marker, name * (name not in keys), note, option)
        keys.add(name)
    if best := found.recommended:
        chart.label(_place(best), goal_name(best.goal), (8, 8), "left")
    sheet.legend(chart.keys)


def _place(option: Option) -> Point:
    return u.KILOGRAM.shown(option.kit_kg), u.LITRE_PER_DAY.shown(option.fuel_l_day)
