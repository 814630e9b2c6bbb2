"""Diesel, wood and grid electricity in words. They are never added into one figure."""

from typing import Protocol

from ... import units as u
from ...language import _
from ...physics.firewood import stacked_kg_m3
from ...sizing import headline
from ...sizing.design import Design
from ...sizing.stoking import stoking_h
from ...studies.season import Season


class DailyUse(Protocol):
    """A design at its design point, or an operating point."""

    @property
    def fuel_l_day(self) -> float: ...
    @property
    def wood_kg_day(self) -> float: ...
    @property
    def grid_kwh_day(self) -> float: ...
    @property
    def recovered_w(self) -> float: ...


Facts = list[tuple[str, u.Amount]]


def _in_use(diesel: u.Amount, wood: u.Amount, grid: u.Amount, always: tuple[bool, ...]) -> Facts:
    if not (always[1] or always[2]):
        return [(_("Fuel"), diesel)]
    facts = (_("Diesel"), diesel), (_("Wood"), wood), (_("From the grid"), grid)
    return [fact for fact, used in zip(facts, always, strict=True) if used]


def fuels_used(design: Design) -> tuple[bool, ...]:
    """Whether it takes diesel, wood and grid electricity in any weather."""
    source = design.loop.source
    boiler = source.given.fuel if source.units else ""
    return (
        bool(design.fuel_l_day or boiler == "diesel"),
        bool(design.stove_count or boiler == "wood"),
        source.power == "grid",
    )


def daily_fuels(design: Design, use: DailyUse | None = None) -> Facts:
    """At the design point, unless another is given."""
    use = use or design
    return _in_use(
        headline.fuel_rate(use.fuel_l_day),
        headline.wood_rate(use.wood_kg_day),
        headline.grid_rate(use.grid_kwh_day),
        fuels_used(design),
    )


def season_fuels(design: Design, season: Season) -> Facts:
    wood, grid = u.KILOGRAM(season.wood_kg), u.ELECTRIC_KILOWATT_HOUR(season.grid_kwh)
    return _in_use(u.LITRE(season.fuel_l), wood, grid, fuels_used(design))


def beside_diesel(season: Season) -> Facts:
    facts = [
        (_("Season's wood"), u.KILOGRAM(season.wood_kg)),
        (_("Season's grid electricity"), u.ELECTRIC_KILOWATT_HOUR(season.grid_kwh)),
        (_("Season's heat from the generator"), u.KILOWATT_HOUR(season.recovered_kwh)),
    ]
    return [(name, amount) for name, amount in facts if amount.value]


def season_facts(season: Season) -> Facts:
    diesel = [
        (_("Season's fuel"), u.LITRE(season.fuel_l)),
        (_("Fuel on the season's coldest day"), u.LITRE(season.peak_fuel_l_day)),
    ]
    others = beside_diesel(season)
    return [*diesel, *others] if season.fuel_l or not others else others


def main_fuel(season: Season) -> tuple[str, u.Unit, list[float]]:
    """The one that holds most energy, roughly, with its amount on each day."""
    days, alone = season.days, not (season.wood_kg or season.grid_kwh)
    fuels = (
        (_("Fuel") if alone else _("Diesel"), u.LITRE_PER_DAY, [day.fuel_l for day in days]),
        (_("Wood"), u.KILOGRAM_PER_DAY, [day.wood_kg for day in days]),
        (_("From the grid"), u.KILOWATT_HOUR_PER_DAY, [day.grid_kwh for day in days]),
    )
    kwh = [10 * season.fuel_l, 4 * season.wood_kg, season.grid_kwh]
    return fuels[kwh.index(max(kwh))]


def fuels_phrase(facts: Facts) -> str:
    """Such as "21 L/day", or "diesel 3 L/day; wood 60 kg/day"."""
    if facts[0][0] == _("Fuel"):
        return str(facts[0][1])
    return "; ".join(f"{name.lower()} {amount}" for name, amount in facts)


def stacked(design: Design, wood_kg: float) -> u.Amount:
    return u.CUBIC_METRE(wood_kg / stacked_kg_m3(design.project.source.wood_water), 2)


def recovered_facts(design: Design, use: DailyUse | None = None) -> Facts:
    heat = u.KILOWATT((use or design).recovered_w / 1e3)
    return [(_("Heat from the generator"), heat)] if design.loop.source.recovers else []


def wood_facts(design: Design) -> Facts:
    if (hours := stoking_h(design)) is None:
        return []
    return [
        (_("Wood a day, stacked"), stacked(design, design.wood_kg_day)),
        (_("Time between stokings"), u.HOUR(hours, 2)),
    ]


def fuel_facts(design: Design) -> Facts:
    """All that there is to say of the design point."""
    return [*recovered_facts(design), *daily_fuels(design), *wood_facts(design)]


def power_fact(design: Design) -> tuple[str, object]:
    """The generator to order, or what serves in its place."""
    source, rating = design.loop.source, headline.generator(design)
    if source.power in ("generator", "none"):
        return _("Generator"), rating
    supply = _("Grid") if source.power == "grid" else _("Hospital's generator")
    if source.spare_generators:
        supply = _("{supply}; standby {rating}").format(supply=supply, rating=rating)
    return _("Power supply"), supply


def power_backup(design: Design) -> str:
    source = design.loop.source
    if source.hospital_backs_up:
        return _("The hospital's standby generator takes over if it fails.")
    if source.spare_generators:
        return _("A standby of the same rating takes over if it fails.")
    if design.stove_count:
        return _("There is no standby: if it fails, only the stoves give heat.")
    return _("There is no standby: if it fails, all heating stops.")
