"""The part of the calculation that is about heat in all, electricity and fuel."""

from collections.abc import Iterator

from .... import units as u
from ....language import _
from ....physics.air import pressure_at
from ....sizing import headline
from ....sizing.design import Design
from ....sizing.source import electricity_share
from ..steps import Step, n


def altitude_step(design: Design, rated_altitude_m: float, share: float) -> Step:
    here, rated = map(pressure_at, (design.project.climate.altitude_m, rated_altitude_m))
    return Step(
        _("Output at this altitude"),
        "f = min(1; p/p_{rated})",
        f"min(1; {n(here)}/{n(rated)})",
        n(share),
        _("Assumed, for burners and generators"),
    )


def _added(terms: dict[str, float]) -> tuple[str, str]:
    """The symbols and the numbers of a sum, without the terms that this design lacks."""
    kept = {symbol: value for symbol, value in terms.items() if value}
    return " + ".join(kept) or "0", " + ".join(map(n, kept.values())) if len(kept) > 1 else ""


def plant_steps(design: Design) -> Iterator[Step]:
    loop, given, source = design.loop, design.project.source, design.loop.source
    heats = {
        "Q_{source}": loop.source_w / 1e3,
        "Q_{air}": loop.off_loop.air_heat_w / 1e3,
        "Q_{el}": loop.off_loop.electric_heat_w / 1e3,
    }
    yield Step(_("Heat at the design point"), *_added(heats), headline.heat(design))
    if source.electric_w:
        yield from _electricity(design)
    taken = loop.source_w / 1e3 / given.efficiency * given.burns
    heat, efficiency = n(given.fuel_kwh_l), n(given.generator_efficiency)
    if taken:
        numbers = f"{n(loop.source_w / 1e3)}/({n(given.efficiency)} · {heat})"
        rate = u.LITRE_PER_HOUR(taken / given.fuel_kwh_l, 4)
        yield Step(_("Boiler's fuel"), "F_{source} = Q_{source}/(η · H)", numbers, rate)
    burners = {"F_{source}": taken / given.fuel_kwh_l, "F_{air}": loop.off_loop.fuel_l_h}
    generator = design.fuel_l_day / 24 - sum(burners.values()) if source.design_electric_w else 0.0
    if generator:
        idle, rated_kw = (
            given.generator_idle_share,
            source.packed_generator_kva * given.power_factor,
        )
        yield Step(
            _("Generator's fuel"),
            "F_{gen} = (i · P_{rated} + (1 − i) · P)/(η · H)",
            f"({n(idle)} · {n(rated_kw)} + {n(1 - idle)} · {n(source.design_electric_w / 1e3)})/"
            f"({efficiency} · {heat})",
            u.LITRE_PER_HOUR(generator, 4),
            _("Assumed: a straight line from idle to full load"),
        )
    symbols, numbers = _added(burners | {"F_{gen}": generator})
    yield Step(
        _("Fuel"),
        f"24 · ({symbols})",
        numbers and f"24 · ({numbers})",
        headline.fuel_a_day(design),
        _("Rounded up"),
    )


def _electricity(design: Design) -> Iterator[Step]:
    loop, given, source = design.loop, design.project.source, design.loop.source
    if loop.fans_w:
        numbers = f"{n(given.fan_w_l_s)} · {n(loop.fans_w / given.fan_w_l_s)}"
        fans = u.ELECTRIC_WATT(loop.fans_w)
        yield Step(_("Ventilation fans"), "P_{fans} = e · Σ V̇_{req}", numbers, fans, _("assumed"))
    always = {"P_{pump}": loop.pump_w, "P_{fans}": loop.fans_w}
    unit_w = source.units * 1e3 * given.unit_input_kw * electricity_share(given)
    working_w = loop.source_w / given.efficiency * electricity_share(given)
    peak_w = source.electric_w - unit_w - design.least_electric_w
    for what, symbol, by_source, by_heaters, total in (
        (_("Electricity at the design point"), "P", working_w, loop.off_loop.electric_w,
         source.design_electric_w),
        (_("With everything on"), "P_{peak}", unit_w, round(peak_w, 6), source.electric_w),
    ):  # fmt: skip
        symbols, numbers = _added(always | {"P_{source}": by_source, "P_{heaters}": by_heaters})
        yield Step(what, f"{symbol} = {symbols}", numbers, u.ELECTRIC_WATT(total))
    if not design.loop.flow_kg_s:  # else the loop's steps have it
        yield altitude_step(design, given.rated_altitude_m, source.altitude_share)
    yield Step(
        _("Generator"),
        "max(S_{least}; P_{peak} · (1 + r)/(cos φ · f))",
        f"max({n(given.smallest_generator_kva)}; {n(source.electric_w / 1e3)} · "
        f"{n(1 + given.generator_reserve)}/({n(given.power_factor)} · {n(source.altitude_share)}))",
        headline.generator(design),
    )
