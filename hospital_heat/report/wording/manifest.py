"""The logistician's figures, for the report, the spreadsheet and the window."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ... import units as u
from ...language import _, ngettext
from ...sizing import headline
from ...sizing.design import Design
from ...sizing.packing import Item, PackingList
from ...sizing.source import GRID_OUTAGE_H
from ...sizing.stoking import stoking_h
from ...studies.over_time import RunsOverTime
from ...studies.season import Season
from .fuels import power_backup, recovered_facts, stacked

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
    return Line(_("Total load"), _("With shelters and fuel"), None, whole, _volume(*packing.items))


def _power_supply(design: Design) -> Need:
    source = design.loop.source
    if source.generators:
        return Need(_("Generator"), headline.generator(design), power_backup(design))
    name = _("From the grid") if source.power == "grid" else _("From the hospital's generator")
    return Need(name, headline.greatest_power(design), power_backup(design))


def _wood(design: Design, runs: RunsOverTime) -> Iterator[Need]:
    def need(name: str, amount: u.Amount, basis: str) -> Need:
        words = _("{basis} Stacked: {volume}.")
        return Need(name, amount, words.format(basis=basis, volume=stacked(design, amount.value)))

    yield need(_("Wood a day"), headline.wood_rate(design.wood_kg_day), _("At the design point."))
    if isinstance(runs.season, Season):
        mass = u.KILOGRAM(runs.season.wood_kg)
        yield need(_("Wood for the season"), mass, fuel_for_the_stay(design, runs).basis)
    yield need(_("Wood in store"), headline.wood_in_store(design), _in_store(design))
    if (hours := stoking_h(design)) is not None:
        yield Need(_("Time between stokings"), u.HOUR(hours, 2), _("At the design point."))


def _in_store(design: Design) -> str:
    words = _("Days in store: {days}. Only this amount is in the packing list.")
    return words.format(days=u.PLAIN(design.project.source.fuel_days))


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
        return Need(_("Fuel for the season"), u.LITRE(runs.season.fuel_l), basis)
    words = _("For the days in store ({days}) at the design point, since there is no season.")
    basis = words.format(days=u.PLAIN(days))
    return Need(_("Fuel for the deployment"), headline.fuel_in_store(design), basis)


def power_and_fuel(design: Design, runs: RunsOverTime) -> Iterator[Need]:
    if design.greatest_electric_w:
        least, greatest = headline.least_power(design), headline.greatest_power(design)
        yield Need(_("Minimum electric power"), least, _("When no thermostat calls for heat."))
        yield Need(_("Peak electric power"), greatest, _("With everything on."))
        yield _power_supply(design)
    source, at_design = design.loop.source, _("At the design point.")
    if source.spare_generators and not source.generators:
        yield Need(_("Standby generator"), headline.generator(design), _("For the heating alone."))
    if design.grid_kwh_day:
        yield Need(_("Grid electricity a day"), headline.grid_rate(design.grid_kwh_day), at_design)
    for name, amount in recovered_facts(design):
        yield Need(name, amount, _("It saves fuel. The source is sized without it."))
    if design.wood_kg_day:
        yield from _wood(design, runs)
    if source.standby_l:
        words = _("To run the standby generator for {time}.")
        basis = words.format(time=u.HOUR(GRID_OUTAGE_H))
        yield Need(_("Diesel for a power cut"), u.LITRE(source.standby_l), basis)
    if design.fuel_l_day:
        yield Need(_("Fuel a day"), headline.fuel_a_day(design), _("At the design point."))
        yield fuel_for_the_stay(design, runs)
        if isinstance(runs.season, Season):
            yield Need(_("Fuel in store"), headline.fuel_in_store(design), _in_store(design))
