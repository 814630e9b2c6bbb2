"""The logistician's figures, for the report, the spreadsheet and the window."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ... import units as u
from ...language import _, ngettext
from ...sizing import headline
from ...sizing.design import Design
from ...sizing.packing import Item, PackingList
from ...studies.over_time import RunsOverTime
from ...studies.season import Season

_PACKED = replace(u.CUBIC_METRE, decimals=3)


class Line(NamedTuple):
    name: object
    detail: object
    quantity: u.Amount | None
    """None for a total."""
    mass: u.Amount
    volume: u.Amount
    dangerous: object = ""
    item: Item | None = None

    @property
    def price(self) -> float | None:
        """For one of the reader's units."""
        item = self.item
        return None if item is None or item.price is None else item.unit.stored(item.price)


class Need(NamedTuple):
    name: str
    amount: u.Amount
    basis: str


def dry_mass(packing: PackingList) -> u.Amount:
    return u.KILOGRAM(packing.dry_kg)


def filled_mass(packing: PackingList) -> u.Amount:
    return u.KILOGRAM(packing.filled_kg)


def _volume(*items: Item) -> u.Amount:
    volume = sum(item.packed_m3 for item in items)
    return _PACKED(volume, 3 if volume >= 1 else None)


def _lines(items: Sequence[Item]) -> Iterator[Line]:
    for item in items:
        mark = item.dangerous.mark if item.dangerous else ""
        quantity, mass = item.unit(item.quantity), u.KILOGRAM(item.mass_kg)
        yield Line(item.name, item.detail, quantity, mass, _volume(item), mark, item)


def manifest(packing: PackingList) -> Iterator[Line]:
    """Every item, with running totals."""
    yield from _lines(packing.hardware)
    yield Line(_("Dry mass"), "", None, dry_mass(packing), _volume(*packing.hardware))
    if packing.liquids:
        yield from _lines(packing.liquids)
        yield Line(
            _("Filled mass"),
            "",
            None,
            filled_mass(packing),
            _volume(*packing.hardware, *packing.liquids),
        )
    yield from _lines(packing.supplies)
    yield everything(packing)


def everything(packing: PackingList) -> Line:
    whole = u.KILOGRAM(packing.packed_kg)
    return Line(_("Everything"), _("With shelters and fuel"), None, whole, _volume(*packing.items))


def _generator(design: Design) -> Need:
    basis = (
        _("A standby of the same rating takes over if it fails.")
        if design.loop.source.spare_generators
        else _("There is no standby: if it fails, all heating stops.")
    )
    return Need(_("Generator"), headline.generator(design), basis)


def fuel_for_the_stay(design: Design, runs: RunsOverTime) -> Need:
    dates, days = design.project.over_time, design.project.source.fuel_days
    if isinstance(runs.season, Season):
        count = len(runs.season.days)
        words = ngettext(
            "For the season from {start} to {end} (month-day), {count} day.",
            "For the season from {start} to {end} (month-day), {count} days.",
            count,
        )
        basis = words.format(start=dates.season_start, end=dates.season_end, count=count)
        return Need(_("Fuel for the stay"), u.LITRE(runs.season.fuel_l), basis)
    words = _("For the days in store ({days}) at the design point, since there is no season.")
    basis = words.format(days=u.PLAIN(days))
    return Need(_("Fuel for the stay"), headline.fuel_in_store(design), basis)


def power_and_fuel(design: Design, runs: RunsOverTime) -> Iterator[Need]:
    if design.greatest_electric_w:
        least, greatest = headline.least_power(design), headline.greatest_power(design)
        yield Need(_("Least electric power"), least, _("With every thermostat satisfied."))
        yield Need(_("Greatest electric power"), greatest, _("With everything on."))
        yield _generator(design)
    if design.fuel_l_day:
        yield Need(_("Fuel a day"), headline.fuel_a_day(design), _("At the design point."))
        yield fuel_for_the_stay(design, runs)
        if isinstance(runs.season, Season):
            basis = _("Days in store: {days}. Only this is in the manifest.")
            days = u.PLAIN(design.project.source.fuel_days)
            yield Need(_("Fuel in store"), headline.fuel_in_store(design), basis.format(days=days))
