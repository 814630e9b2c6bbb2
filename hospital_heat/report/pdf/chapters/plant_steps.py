"""The part of the calculation that is about heat in all, electricity and fuel."""

from collections.abc import Iterator

from .... import units as u
from ....language import _
from ....physics import firewood
from ....physics.air import pressure_at
from ....sizing import headline
from ....sizing.design import Design
from ....sizing.off_loop import RECOVERY_FAN_FACTOR
from ....sizing.results import HeaterDesign
from ....sizing.source import EXCHANGER_PUMP_W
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


def stove_steps(design: Design, group: HeaterDesign) -> Iterator[Step]:
    heater = group.heater
    share = group.drawn_w / heater.output_w
    yield altitude_step(design, heater.rated_altitude_m, share)
    numbers = f"{n(heater.output_w)} · {n(share)}"
    yield Step(_("Output"), "Q_{out} = Q_{0} · f", numbers, u.WATT(group.output_w, 4))


def _added(terms: dict[str, float]) -> tuple[str, str]:
    """The symbols and the numbers of a sum, without the terms that this design lacks."""
    kept = {symbol: value for symbol, value in terms.items() if value}
    return " + ".join(kept) or "0", " + ".join(map(n, kept.values())) if len(kept) > 1 else ""


def plant_steps(design: Design) -> Iterator[Step]:
    loop, source = design.loop, design.loop.source
    heats = {
        "Q_{source}": loop.source_w / 1e3,
        "Q_{air}": loop.off_loop.air_heat_w / 1e3,
        "Q_{el}": loop.off_loop.electric_heat_w / 1e3,
        "Q_{stove}": loop.off_loop.stove_heat_w / 1e3,
    }
    yield Step(_("Heat at the design point"), *_added(heats), headline.heat(design))
    if source.recovers:
        yield from _recovered(design)
    if source.electric_w:
        yield from _electricity(design)
    if design.wood_kg_day:
        yield from _wood(design)
    if design.grid_kwh_day:
        numbers = f"24 · {n(source.design_electric_w / 1e3)}"
        yield Step(_("From the grid"), "24 · P", numbers, headline.grid_rate(design.grid_kwh_day))
    if design.fuel_l_day:
        yield from _diesel(design)


def _recovered(design: Design) -> Iterator[Step]:
    loop, given, source = design.loop, design.project.source, design.loop.source
    own_kw = source.design_electric_w / 1e3 * (source.power == "hospital")
    jacket_w = source.jacket_w + source.jacket_gain * source.design_electric_w
    yield Step(
        _("Heat from the engine's jacket"),
        "Q_{jacket} = s · (P_{hospital} + (1 − i) · P)/η",
        f"{n(given.jacket_share)} · ({n(given.hospital_kw or 0.0)} + "
        f"{n(1 - given.generator_idle_share)} · {n(own_kw)})/{n(given.generator_efficiency)}",
        u.KILOWATT(jacket_w / 1e3, 4),
        _("P is what the heating draws from that generator."),
    )
    yield Step(
        _("Heat from the generator"),
        "Q_{rec} = min(Q_{source}; Q_{jacket} − Q_{hoses})",
        f"min({n(loop.source_w / 1e3)}; {n(min(jacket_w, source.exchanger_w) / 1e3)} − "
        f"{n(source.link_loss_w / 1e3)})",
        u.KILOWATT(source.recovered_w / 1e3, 4),
        _("It saves fuel. The source is sized without it."),
    )


def _boiler_heat(design: Design) -> tuple[str, str]:
    """The symbols and the numbers of what the source's own units give, in kW."""
    whole, recovered = n(design.loop.source_w / 1e3), design.recovered_w / 1e3
    if recovered:
        return "(Q_{source} − Q_{rec})", f"({whole} − {n(recovered)})"
    return "Q_{source}", whole


def _wood(design: Design) -> Iterator[Step]:
    given, source = design.project.source, design.loop.source
    dry, evaporation, water = firewood.DRY_MJ_KG, firewood.EVAPORATION_MJ_KG, given.wood_water
    yield Step(
        _("Heat in the wood, in kWh/kg"),
        f"H_{{wood}} = ({n(dry)} · (1 − w) − {n(evaporation)} · w)/{n(3.6)}",
        f"({n(dry)} · {n(1 - water)} − {n(evaporation)} · {n(water)})/{n(3.6)}",
        n(given.wood_kwh_kg),
        "relaiscdo.eu",
    )
    terms = {}
    if given.fuel == "wood" and source.units:
        symbols, numbers = _boiler_heat(design)
        terms[f"{symbols}/η"] = f"{numbers}/{n(given.efficiency)}"
    if stoves_w := design.loop.off_loop.wood_w:
        heat_w = design.loop.off_loop.stove_heat_w
        terms["Q_{stove}/η_{stove}"] = f"{n(heat_w / 1e3)}/{n(heat_w / stoves_w)}"
    yield Step(
        _("Wood"),
        f"24 · ({' + '.join(terms)})/H_{{wood}}",
        f"24 · ({' + '.join(terms.values())})/{n(given.wood_kwh_kg)}",
        headline.wood_rate(design.wood_kg_day),
        _("Rounded up"),
    )


def _diesel(design: Design) -> Iterator[Step]:
    loop, given, source = design.loop, design.project.source, design.loop.source
    taken = (loop.source_w - source.recovered_w) / 1e3 / given.efficiency * (given.fuel == "diesel")
    heat, efficiency = n(given.fuel_kwh_l), n(given.generator_efficiency)
    if taken:
        symbols, numbers = _boiler_heat(design)
        yield Step(
            _("Boiler's fuel"),
            f"F_{{source}} = {symbols}/(η · H)",
            f"{numbers}/({n(given.efficiency)} · {heat})",
            u.LITRE_PER_HOUR(taken / given.fuel_kwh_l, 4),
        )
    burners = {"F_{source}": taken / given.fuel_kwh_l, "F_{air}": loop.off_loop.fuel_l_h}
    generated_kw = source.design_electric_w / 1e3 * (source.power != "grid")
    generator = design.fuel_l_day / 24 - sum(burners.values()) if generated_kw else 0.0
    idle, rate = given.generator_idle_share, u.LITRE_PER_HOUR(generator, 4)
    if generator and source.generators:
        rated_kw = source.packed_generator_kva * given.power_factor
        yield Step(
            _("Generator's fuel"),
            "F_{gen} = (i · P_{rated} + (1 − i) · P)/(η · H)",
            f"({n(idle)} · {n(rated_kw)} + {n(1 - idle)} · {n(generated_kw)})/"
            f"({efficiency} · {heat})",
            rate,
            _("Assumed: a straight line from idle to full load"),
        )
    elif generator:
        yield Step(
            _("Generator's fuel"),
            "F_{gen} = (1 − i) · P/(η · H)",
            f"{n(1 - idle)} · {n(generated_kw)}/({efficiency} · {heat})",
            rate,
            _("Only what the heating adds, since the hospital's generator runs anyway"),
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
        basis = _("assumed")
        if any(module.model.room.outdoor_air.recovery for module in design.modules):
            words = _("Assumed. A flow with heat recovery counts {times} times.")
            basis = words.format(times=n(RECOVERY_FAN_FACTOR))
        yield Step(_("Ventilation fans"), "P_{fans} = e · Σ V̇_{req}", numbers, fans, basis)
    always = {"P_{pump}": loop.pump_w, "P_{fans}": loop.fans_w}
    always["P_{exchanger}"] = EXCHANGER_PUMP_W * source.recovers
    unit_w = source.units * 1e3 * given.unit_input_kw * given.electricity_share
    working_w = (loop.source_w - source.recovered_w) / given.efficiency * given.electricity_share
    peak_w = source.electric_w - unit_w - sum(always.values())
    for what, symbol, by_source, by_heaters, total in (
        (_("Electricity at the design point"), "P", working_w, loop.off_loop.electric_w,
         source.design_electric_w),
        (_("With everything on"), "P_{peak}", unit_w, round(peak_w, 6), source.electric_w),
    ):  # fmt: skip
        symbols, numbers = _added(always | {"P_{source}": by_source, "P_{heaters}": by_heaters})
        yield Step(what, f"{symbol} = {symbols}", numbers, u.ELECTRIC_WATT(total))
    if not source.packed_generator_kva or (source.built and source.built.generator_kva):
        return
    if not design.loop.flow_kg_s:  # else the loop's steps have it
        yield altitude_step(design, given.rated_altitude_m, source.altitude_share)
    yield Step(
        _("Generator"),
        "max(S_{least}; P_{peak} · (1 + r)/(cos φ · f))",
        f"max({n(given.smallest_generator_kva)}; {n(source.electric_w / 1e3)} · "
        f"{n(1 + given.generator_reserve)}/({n(given.power_factor)} · {n(source.altitude_share)}))",
        headline.generator(design),
    )
