"""The part of the calculation that is about outdoor air and shared walls."""

from collections import Counter
from collections.abc import Iterator

from .... import units as u
from ....balance.neighbours import conductance_of
from ....language import _
from ....layout.walls import placed_openings
from ....physics import air
from ....physics.constants import GRAVITY
from ....physics.envelope import WALL_FILM
from ....physics.outdoor_air import CO2_PER_PERSON_M3_S, OUTDOOR_CO2_PPM
from ....physics.values import Values
from ....project.catalogue import ROOM_USES
from ....sizing.design import Design
from ....sizing.results import ModuleDesign
from ..steps import Step, n
from .economizer import recovery_steps


def _flow(m3_s: Values) -> u.Amount:
    return u.LITRE_PER_SECOND(1e3 * m3_s, 4)


def air_steps(design: Design, module: ModuleDesign) -> Iterator[Step]:
    room, given, inside = module.model.room, module.module, module.demand.balance.air
    total = room.air_flows(inside).total
    if given.air_changes_per_h is None:
        yield from _flows(design, module)
    else:
        numbers = f"{n(given.air_changes_per_h)} · {n(module.volume_m3)}/3.6"
        yield Step(_("Outdoor air"), "V̇ = n · V/3.6", numbers, _flow(total), _("As entered"))
    if given.breathing and total:
        each = n(1e9 * CO2_PER_PERSON_M3_S)
        yield Step(
            _("CO₂"),
            "C = C_{out} + N_{p} · G/V̇",
            f"{n(OUTDOOR_CO2_PPM)} + {given.breathing} · {each}/{n(1e3 * total)}",
            u.PPM(module.co2_ppm),
            _("In the steady state. G is assumed, in ppm·L/s."),
        )
    measured = f" · {n(room.loss_factor)}" if room.loss_factor != 1 else ""
    symbols, flow = "V̇", n(total)
    if (ways := room.outdoor_air).recovery:
        yield from recovery_steps(module)
        share = ways.recovered_share(inside, room.outdoor)
        symbols, flow = "(V̇ − r · V̇_{req})", f"({flow} − {n(share)} · {n(ways.required)})"
    yield Step(
        _("Heat to the outdoor air"),
        f"Q_{{v}} = {symbols} · ρ · c_{{p}} · ΔT",
        f"{flow} · {n(air.density(inside, room.pressure))} · {n(air.SPECIFIC_HEAT)} · "
        f"{n(inside - room.outdoor)}{measured}",
        u.WATT(room.air_loss(inside)),
        _("Indoor air at {pressure}").format(pressure=u.KILOPASCAL(room.pressure / 1e3, 4)),
    )


def _doorways(design: Design, module: ModuleDesign) -> str:
    walls, terms = design.site.shared_walls[module.index], []
    for door, middle in placed_openings(module.module):
        outer = door.width_m * door.height_m - sum(wall.hides(door, middle) for wall in walls)
        if outer > 1e-6 and door.open_share:
            terms.append(f"{n(outer)} · √({n(door.height_m)}) · {n(door.open_share)}")
    counted = Counter(terms).items()
    return " + ".join(term if count == 1 else f"{count} · {term}" for term, count in counted)


def _flows(design: Design, module: ModuleDesign) -> Iterator[Step]:
    room, given, inside = module.model.room, module.module, module.demand.balance.air
    ways, flows = room.outdoor_air, room.air_flows(inside)
    yield Step(
        _("Required air"),
        "V̇_{req} = max(n · V/3.6; N_{p} · q)",
        f"max({n(ROOM_USES[given.use].air_changes_per_h)} · {n(module.volume_m3)}/3.6; "
        f"{given.breathing} · {n(given.air_per_person_l_s)})",
        _flow(ways.required),
        _("By its use, or by its occupants"),
    )
    if ways.leakage_cm2:
        exposed = ways.leakage_cm2 / given.leakage_cm2_m2
        yield Step(
            _("Leaks"),
            "V̇_{l} = a · A · √(0.000145·ΔT + 0.000319·w²)",
            f"{n(given.leakage_cm2_m2)} · {n(exposed)} · √(0.000145·"
            f"{n(abs(float(inside - room.outdoor)))} + 0.000319·{n(room.conditions.wind)}²)",
            _flow(flows.leaks),
            _("ASHRAE, one unsheltered storey, from a secondary source; a in cm²/m²"),
        )
    if ways.doorways:
        own = air.density(inside, room.pressure)
        light, heavy = map(n, sorted((own, air.density(room.outdoor, room.pressure))))
        yield Step(
            _("Open doorways"),
            "D = Σ A·√(H) · s",
            _doorways(design, module),
            n(ways.doorways),
            _("Outer doors. s is the share of the time open, and a fifth of it with a vestibule."),
        )
        yield Step(
            _("Door traffic"),
            "V̇_{d} = 176.8 · D · ρ_{1}/ρ · √(g·(1 − ρ_{2}/ρ_{1})) · "
            "(2/(1 + (ρ_{1}/ρ_{2})^{1/3}))^{1.5}",
            f"176.8 · {n(ways.doorways)} · {heavy}/{n(own)} · √({n(GRAVITY)}·(1 − {light}/{heavy}))"
            f" · (2/(1 + ({heavy}/{light})^{{1/3}}))^{{1.5}}",
            _flow(flows.doors),
            _("Gosney and Olama, without wind. Air 1 is the colder."),
        )
    if ways.recovery:
        numbers = " + ".join(n(1e3 * each) for each in flows)
        source = _("The supply and exhaust fans are in balance, so all leakage is added.")
        equation = "V̇ = V̇_{req} + V̇_{l} + V̇_{d}"
        yield Step(_("Outdoor air"), equation, numbers, _flow(flows.total), source)
        return
    yield Step(
        _("Outdoor air"),
        "V̇ = √(V̇_{req}² + V̇_{l}²) + V̇_{d}",
        f"√({n(1e3 * ways.required)}² + {n(1e3 * flows.leaks)}²) + {n(1e3 * flows.doors)}",
        _flow(flows.total),
        _("The fan runs at the required flow, and the leaks and doors are added."),
    )


def shared_wall_steps(design: Design, module: ModuleDesign) -> Iterator[Step]:
    room, given, inside = module.model.room, module.module, module.demand.balance.air
    walls = design.site.shared_walls[module.index]
    counted = [wall for wall in walls if not (given.is_unheated and wall.other.is_unheated)]
    terms = []
    for wall, neighbour in zip(counted, room.neighbours, strict=True):
        other = design.modules[wall.other_index]
        beyond = other.reached.air if wall.other.is_unheated else other.model.room.indoor
        own = room.outdoor if given.is_unheated else room.indoor
        ours, theirs = (air.density(each, room.pressure) for each in (own, beyond))
        fabric = conductance_of(wall, given, (float(ours), float(ours)))
        whole = conductance_of(wall, given, (float(ours), float(theirs)))
        plain = given.envelope_resistance + wall.other.envelope_resistance + 2 * WALL_FILM
        yield Step(
            _("Wall shared with {name}").format(name=other.name),
            "K = A/R + K_{o} + ṁ_{d} · c_{p}",
            f"{n(wall.area)}/{n(plain)} + {n(round(fabric - wall.area / plain, 6))} + "
            f"{n((whole - fabric) / air.SPECIFIC_HEAT)} · {n(air.SPECIFIC_HEAT)}",
            u.CONDUCTANCE(whole, 4),
            _(
                "Both walls and two surface resistances, what their openings add, and the "
                "doors' traffic"
            ),
        )
        lost = neighbour.conductance * neighbour.excess(inside, room.outdoor)
        terms.append(f"{n(room.loss_factor * whole)} · {n(lost / (room.loss_factor * whole))}")
    if terms:
        yield Step(
            _("Heat to neighbours"),
            "Q_{n} = Σ K · ΔT",
            " + ".join(terms),
            u.WATT(room.to_neighbours(inside)),
            _("A heated module gets no credit for a warmer one, which may be switched off."),
        )
