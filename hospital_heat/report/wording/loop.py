"""The loop's figures in words, for the window and the report."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ... import units as u
from ...language import _
from ...project.plant import LEAST_RETURN_C
from ...sizing import headline
from ...sizing.cut_list import OutdoorPair, outdoor_pairs
from ...sizing.design import Design
from .fuels import fuel_facts, power_fact
from .summary import pump_phrase, source_phrase

UNITS_IN_A_ROW = 6
ROWS_ON_A_PAGE = 14
MOST_UNITS_APART = 60
"""More working units than these share one box, which names them all."""


def target_flow(l_min: float) -> u.Amount:
    """Rounded for a flow meter, but so little that the targets add up to the pump's flow."""
    unit = u.LITRE_PER_MINUTE
    shown = unit.shown(l_min)
    steps = ((0.5, 0.01), (2, 0.05), (100, 0.1))
    step = next((step for below, step in steps if shown < below), 1.0)
    return unit(unit.stored(step * round(shown / step)), 3)


def full_return_c(design: Design) -> float:
    """At the source with every heater on, as the crew finds it while balancing."""
    loop, coolant = design.loop, design.project.coolant
    rate = loop.flow_kg_s * coolant.mean_liquid.specific_heat
    return coolant.supply_c - ((loop.installed_w - loop.plant_loss_w) / rate if rate else 0.0)


class Fitting(NamedTuple):
    on: str
    """supply, return, or both for a valve that mixes the two."""
    text: str


@dataclass(frozen=True)
class FittingRow:
    fittings: tuple[Fitting, ...]


def _source_fittings(design: Design) -> list[Fitting]:
    """From the source's units to the pump."""
    source, found = design.loop.source, []
    if source.given.needs_warm_return:
        words = _("Mixing valve at each boiler: return at least {least}")
        found.append(Fitting("both", words.format(least=u.CELSIUS(LEAST_RETURN_C))))
    if source.given.fuel == "wood":
        words = _("Buffer tank {volume}; emergency heat dump above each boiler")
        found.append(Fitting("supply", words.format(volume=u.LITRE(source.buffer_l))))
        words = _("Supply mixing valve: {supply}")
        found.append(
            Fitting("both", words.format(supply=u.CELSIUS(design.project.coolant.supply_c)))
        )
    if source.recovers:
        words = _("Generator heat exchanger: {heat}, through {length} of hose each way")
        heat, length = u.KILOWATT(source.recovered_w / 1e3), u.METRE(design.loop.link.length_m, 2)
        found.append(Fitting("return", words.format(heat=heat, length=length)))
    return found


def diagram_rows(design: Design) -> list[list[range] | FittingRow | OutdoorPair | None]:
    """Of the loop's diagram: units by number, their fittings, None for the pump, and the hoses."""
    source, pairs = design.loop.source, outdoor_pairs(design)
    step = source.units if source.units > MOST_UNITS_APART else 1
    boxes = [range(first, first + step) for first in range(1, source.units + 1, step)]
    boxes += [range(0)] * source.spare_units  # a standby has no number
    units = [boxes[at : at + UNITS_IN_A_ROW] for at in range(0, len(boxes), UNITS_IN_A_ROW)]
    fittings = _source_fittings(design)
    fitted = [FittingRow(tuple(fittings[at : at + 2])) for at in range(0, len(fittings), 2)]
    return [*units, *fitted, None, *pairs] if pairs else []


def diagram_pages(design: Design) -> list[range]:
    rows = range(len(diagram_rows(design)))
    return [rows[at : at + ROWS_ON_A_PAGE] for at in range(0, len(rows), ROWS_ON_A_PAGE)]


def load_explained() -> str:
    return _(
        "The load is what the air alone needs. Heaters take more, because they also warm the "
        "fabric behind and around them."
    )


def heat_sum(design: Design) -> str:
    """How load, heat and the source's size hang together."""
    loop = design.loop
    if not loop.source_w:
        return ""
    words = _(
        "Heaters {heaters} + hoses and plant {hoses} = {total}. With every installed "
        "heater on it is {installed}, which the source must cover."
    ).format(
        heaters=u.KILOWATT(loop.heaters_w / 1e3),
        hoses=u.KILOWATT((loop.hose_loss_w + loop.plant_loss_w) / 1e3),
        total=u.KILOWATT(loop.source_w / 1e3),
        installed=u.KILOWATT(loop.installed_w / 1e3),
    )
    return f"{words} {load_explained()}" if loop.heaters_w > 1.02 * design.load_w else words


def loop_facts(design: Design) -> list[tuple[str, object]]:
    loop, source = design.loop, design.loop.source

    def kilowatts(watts: float) -> u.Amount:
        return u.KILOWATT(watts / 1e3)

    facts: list[tuple[str, object]] = [
        (_("Heat source"), source_phrase(design)),
        (_("Heat at the design point"), headline.heat(design)),
    ]
    if design.has_loop:
        facts += [
            (_("From the source, with every heater on"), kilowatts(loop.installed_w)),
            (_("Lost from hoses"), kilowatts(loop.hose_loss_w)),
            (_("Lost without insulation"), kilowatts(loop.bare_hose_loss_w)),
            (_("Heat loss of casing, pump and tank"), kilowatts(loop.plant_loss_w)),
        ]
    facts += [
        (_("Minimum electric power"), headline.least_power(design)),
        (_("Peak electric power"), headline.greatest_power(design)),
        power_fact(design),
        *fuel_facts(design),
    ]
    if source.altitude_share < 1:
        share = u.PERCENT(100 * source.altitude_share, 2)
        facts.append((_("Burner's output at this altitude"), share))
    if design.single_failures:
        bare = ", ".join(str(failure.name) for failure in design.failures_without_backup)
        facts.append((_("Parts with no standby"), bare or _("none")))
    if not loop.flow_kg_s:
        return facts
    facts += [
        (_("Pump"), pump_phrase(design)),
        (_("Fill pressure"), u.KILOPASCAL(loop.pressures.fill)),
        (_("Relief valve"), u.KILOPASCAL(loop.pressures.relief)),
        (_("High-limit thermostat"), u.CELSIUS(loop.high_limit_c)),
        (_("Fill"), u.LITRE(loop.fill_l)),
        (_("Glycol concentrate"), u.LITRE(math.ceil(loop.concentrate_l))),
        (_("Freezing point"), u.CELSIUS(loop.freezing_c)),
        (_("Expansion"), u.LITRE(loop.expansion_l)),
    ]
    if start := loop.cold_start:
        facts += [
            (_("Viscosity ratio, cold to warm"), u.PLAIN(start.viscosity_ratio, 2)),
            (_("Flow at a cold start"), u.PERCENT(100 * start.flow_share, 2)),
        ]
    return facts
