"""The loop's part of the calculation."""

from collections.abc import Iterator

from .... import units as u
from ....language import _
from ....physics.air import pressure_at
from ....sizing.branch import Branch
from ....sizing.design import Design
from ....sizing.source import electricity_share
from ..steps import Step, n


def branch_steps(design: Design, branch: Branch) -> Iterator[Step]:
    coolant, outdoor = design.project.coolant, n(design.project.climate.outdoor_c)
    heat = coolant.liquid(coolant.mean_c).specific_heat
    rate = f"{n(branch.flow_kg_s)} · {n(heat)}"
    flows = " + ".join(n(s.flow_kg_s) for s in branch.strings)
    bypass = f" + {n(branch.bypass_kg_s)}" if branch.bypass_kg_s else ""
    yield Step(
        _("Flow to the module"),
        "ṁ",
        flows + bypass,
        u.KILOGRAM_PER_SECOND(branch.flow_kg_s, 4),
        _("Every installed string"),
    )
    yield Step(
        _("Supply at the manifold"),
        "t_{s} = t_{out} + (t_{0} − t_{out}) · exp(−U·L/(ṁ·c_{p}))",
        f"{outdoor} + ({n(coolant.supply_c)} − {outdoor}) · "
        f"exp(−{n(branch.conductance_w_mk)} · {n(branch.run.length_m)}/({rate}))",
        u.CELSIUS(branch.supply_c, 4),
        _("U: wall, insulation, radiation, and Churchill–Bernstein or Churchill–Chu [ht]"),
    )
    yield Step(
        _("Lost from hoses"),
        "ṁ·c_{p} · (Δt_{supply} + Δt_{return})",
        f"{rate} · ({n(coolant.supply_c - branch.supply_c)} + "
        f"{n(branch.return_c - branch.back_c)})",
        u.WATT(branch.outdoor_loss_w),
    )
    yield Step(
        _("Pressure loss"),
        "Δp_{hoses} + Δp_{valve} + Δp_{string}",
        f"{n(branch.hose_pa)} + {n(branch.valve_pa)} + {n(branch.strings_pa)}",
        u.PASCAL(branch.loss_pa),
        _("Smooth pipe, with Hooper's fittings [fluids]"),
    )


def loop_steps(design: Design) -> Iterator[Step]:
    loop, given, source = design.loop, design.project.loop, design.project.source
    pressures, kpa = loop.pressures, u.KILOPASCAL
    yield Step(
        _("Heat at the design point"),
        "Q = Σ N·Q_{drawn} + Q_{hoses}",
        f"{n(loop.heaters_w)} + {n(loop.hose_loss_w)}",
        u.WATT(loop.source_w),
    )
    thin = n(loop.source.altitude_share)
    here, rated = map(pressure_at, (design.project.climate.altitude_m, source.rated_altitude_m))
    yield Step(
        _("Output at this altitude"),
        "f = min(1, p/p_{rated})",
        f"min(1, {n(here)}/{n(rated)})",
        thin,
        _("Assumed, for burners and generators"),
    )
    if source.units is None:
        symbol, factor = ("·f", f" · {thin}") if source.burns else ("", "")
        yield Step(
            _("Working units"),
            "⌈Q_{installed}/(P·η" + symbol + ")⌉",
            f"⌈{n(loop.installed_w)}/"
            f"({n(1e3 * source.unit_input_kw)} · {n(source.efficiency)}{factor})⌉",
            loop.source.units,
        )
    yield Step(
        _("Pump's head"),
        "H = max Δp + Δp_{gaps} + Δp_{source}",
        f"{n(loop.worst_branch_pa / 1e3)} + {n(loop.turn_gaps_pa / 1e3)} + "
        f"{n(source.pressure_loss_kpa)}",
        kpa(loop.pump_head_kpa),
        _("The gaps are those in which the liquid turns, in one string of panels."),
    )
    yield Step(
        _("Pump's electricity"),
        "P = V·H/η",
        f"{n(loop.flow_l_min / 60)} · {n(loop.pump_head_kpa)}/{n(given.pump_efficiency)}",
        u.WATT(loop.pump_w),
    )
    yield Step(
        _("At the pump's shut-off"),
        "p_{fill} + k·H",
        f"{n(pressures.fill)} + {n(given.shut_off_ratio)} · {n(loop.pump_head_kpa)}",
        kpa(pressures.shut_off),
    )
    relief = _("Welds and hoses hold {allowed}; the loop runs at {running}.").format(
        allowed=kpa(pressures.allowed), running=kpa(pressures.running)
    )
    yield Step(_("Relief valve"), "p_{relief}", "", kpa(pressures.relief), relief)
    for panel in design.panels:
        pressure, channel = design.proof_pressure_kpa(panel), design.turn_gap(panel).worst_section
        allowed = _("{name}: {allowed} is allowed").format(
            name=panel.name, allowed=u.KILONEWTON_PER_METRE(panel.search.heater.peel_kn_m)
        )
        yield Step(
            _("Peel at the worst weld"),
            "p_{proof} · R",
            f"{n(pressure)} · {n(channel.half_width)}",
            u.KILONEWTON_PER_METRE(channel.peel(pressure)),
            allowed,
        )
    yield Step(
        _("Expansion"),
        "V · (ρ_{cold}/ρ_{hot} − 1)",
        f"{n(loop.fill_l)} · {n(loop.expansion_l / loop.fill_l if loop.fill_l else 0)}",
        u.LITRE(loop.expansion_l),
        "[SCP]",
    )
    if start := loop.cold_start:
        note = _("The pump's curve is taken as a parabola; thick liquid will lower it.")
        yield Step(
            _("Flow at a cold start"), "ṁ_{cold}/ṁ", "", u.PERCENT(100 * start.flow_share, 2), note
        )
    taken, other = (
        loop.source_w / 1e3 / source.efficiency,
        (loop.pump_w + loop.electric_heaters_w) / 1e3,
    )
    generated = f"{n(taken * electricity_share(source) + other)}/{n(source.generator_efficiency)}"
    burnt = f"{n(taken)} + " if source.burns else ""
    numbers = f"24 · ({burnt}{generated})/{n(source.fuel_kwh_l)}"
    yield Step(
        _("Fuel"),
        "24 · (P_{fuel} + P_{el}/η_{gen})/H_{fuel}",
        numbers,
        u.LITRE_PER_DAY(loop.source.fuel_l_day),
    )
    numbers = (
        f"{n(loop.source.electric_w / 1e3)} · "
        f"{n(1 + source.generator_reserve)}/({n(source.power_factor)} · {thin})"
    )
    yield Step(
        _("Generator"),
        "P_{peak} · (1 + r)/(cos φ · f)",
        numbers,
        u.KILOVOLT_AMPERE(loop.source.generator_kva),
    )
