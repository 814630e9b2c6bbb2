"""The loop's part of the calculation."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from .... import units as u
from ....language import _
from ....sizing import plant_loss
from ....sizing.branch import Branch
from ....sizing.design import Design
from ...figures.sheet import titled
from ...wording.loop import full_return_c
from ..blocks import table
from ..steps import Step, n
from .plant_steps import altitude_step


def branch_steps(design: Design, branch: Branch) -> Iterator[Step]:
    coolant, outdoor = design.project.coolant, n(design.project.climate.outdoor_c)
    heat = coolant.mean_liquid.specific_heat
    rate = f"{n(branch.flow_kg_s)} · {n(heat)}"
    flows = " + ".join(n(s.flow_kg_s) for s in branch.strings)
    cooling = " − ".join(
        f"{n(main.size.shell.conductance)}·{n(main.size.length_m)}/({n(main.flow_kg_s)}·{n(heat)})"
        for main in branch.connection.mains
    )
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
        "t_{s} = (t_{0} − t_{out}) · exp(−Σ U·L/(ṁ·c_{p})) + t_{out}",
        f"({n(coolant.supply_c)} − {outdoor}) · exp(−{cooling}) + {outdoor}",
        u.CELSIUS(branch.supply_c, 4),
        _("U: wall, insulation, radiation, and Churchill–Bernstein or Churchill–Chu [ht]"),
    )
    yield Step(
        _("Lost from outdoor hoses"),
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


def hose_heat_steps(branch: Branch) -> Iterator[Step]:
    conductance = sum(hose.size.conductance for hose in branch.hoses)
    if not conductance:
        return
    heat = sum(hose.heat_w for hose in branch.hoses)
    yield Step(
        _("Indoor hoses, for each heater"),
        "q_{h} = Σ U·L · Δt_{mean} / N_{installed}",
        f"{n(conductance)} · {n(heat / conductance)} / {len(branch.heaters)}",
        u.WATT(heat / len(branch.heaters), 4),
        _("{length} of hose; the mean temperature difference between liquid and air").format(
            length=u.METRE(sum(hose.size.length_m for hose in branch.hoses))
        ),
    )


def first_outlet_steps(branch: Branch) -> Iterator[Step]:
    """One heater, worked through; the table of inlets has the others."""
    for number in [number for string in branch.strings for number in string.numbers][:1]:
        fed, heat = branch.heaters[number], branch.model.feed.liquid.specific_heat
        yield Step(
            _("Outlet of heater {number}").format(number=number),
            "t_{in} − Q_{drawn}/(ṁ·c_{p})",
            f"{n(fed.inlet_c)} − {n(fed.drawn_w)}/({n(fed.flow_kg_s)}·{n(heat)})",
            u.CELSIUS(fed.outlet_c, 4),
            _("The liquid cools in the same way in every hose and heater."),
        )


def inlets_table(branch: Branch, width: float) -> Flowable:
    rows = [
        [
            string.number,
            u.number(string.flow_kg_s),
            ";  ".join(
                f"№{u.NO_BREAK_SPACE}{each}:{u.NO_BREAK_SPACE}"
                f"{u.CELSIUS.bare(branch.heaters[each].inlet_c)}"
                for each in string.numbers
            ),
            u.CELSIUS.bare(branch.heaters[string.numbers[-1]].outlet_c),
            u.WATT.bare(sum(branch.heaters[each].drawn_w for each in string.numbers)),
        ]
        for string in branch.strings
        if string.numbers
    ]
    head = (
        _("String"),
        titled(_("Flow"), u.KILOGRAM_PER_SECOND),
        titled(_("Inlet of each heater"), u.CELSIUS),
        titled(_("Outlet"), u.CELSIUS),
        titled(_("Heat taken"), u.WATT),
    )
    return table(head, rows, (9, 13, 52, 13, 13), width, (3, 4))


def _plant_loss_step(design: Design) -> Step:
    project, loop = design.project, design.loop
    excess = n(max(0.0, project.coolant.supply_c - project.climate.outdoor_c))
    symbols, numbers, source = "K", n(loop.plant_w_k), _("As entered")
    if project.loop.plant_loss_w_k is None and loop.plant_w_k:
        casing = plant_loss.casing_m2(loop.installed_w - loop.plant_loss_w)
        lagged = (
            plant_loss.lagged_m2k_w(project.loop, thickness)
            for thickness in (plant_loss.CASING_INSULATION_MM, project.loop.insulation_mm)
        )
        symbols = "(A_{c}/R_{c} + A_{t}/R_{t})"
        numbers = f"({n(casing)}/{n(next(lagged))} + {n(plant_loss.FITTINGS_M2)}/{n(next(lagged))})"
        source = _(
            "Assumed areas of the casing, and of pump and tank, which are insulated like the hoses."
        )
    return Step(
        _("Heat loss of casing, pump and tank"),
        f"Q_{{plant}} = {symbols} · ΔT",
        f"{numbers} · {excess}",
        u.WATT(loop.plant_loss_w),
        source,
    )


def loop_steps(design: Design) -> Iterator[Step]:
    loop, given, source = design.loop, design.project.loop, design.project.source
    pressures, kpa, coolant = loop.pressures, u.KILOPASCAL, design.project.coolant
    yield _plant_loss_step(design)
    yield Step(
        _("Heat from the source"),
        "Q_{source} = Σ N·Q_{drawn} + Q_{hoses} + Q_{plant}",
        f"{n(loop.heaters_w)} + {n(loop.hose_loss_w)} + {n(loop.plant_loss_w)}",
        u.WATT(loop.source_w),
        _("Without insulation the hoses would lose {heat}.").format(
            heat=u.WATT(loop.bare_hose_loss_w)
        ),
    )
    yield Step(
        _("Return, with every heater on"),
        "t_{0} − (Q_{installed} − Q_{plant})/(ṁ·c_{p})",
        f"{n(coolant.supply_c)} − ({n(loop.installed_w)} − {n(loop.plant_loss_w)})/"
        f"({n(loop.flow_kg_s)}·"
        f"{n(coolant.mean_liquid.specific_heat)})",
        u.CELSIUS(full_return_c(design)),
    )
    thin = n(loop.source.altitude_share)
    yield altitude_step(design, source.rated_altitude_m, loop.source.altitude_share)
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
        _("Pump head"),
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
    relief = _("Welds and hoses withstand {allowed}; the loop runs at {running}.").format(
        allowed=kpa(pressures.allowed), running=kpa(pressures.running)
    )
    yield Step(_("Relief valve"), "p_{relief}", "", kpa(pressures.relief), relief)
    for panel in design.panels:
        pressure, channel = design.proof_pressure_kpa(panel), design.turn_gap(panel).worst_section
        allowed = _("{name}: {allowed} is allowed").format(
            name=panel.name, allowed=u.KILONEWTON_PER_METRE(panel.search.heater.peel_kn_m)
        )
        yield Step(
            _("Peel load at the worst weld"),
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
        note = _("The pump's curve is taken as a parabola; viscous liquid will lower it.")
        yield Step(
            _("Flow at a cold start"), "ṁ_{cold}/ṁ", "", u.PERCENT(100 * start.flow_share, 2), note
        )
