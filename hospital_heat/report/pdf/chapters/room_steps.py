"""The room's part of the calculation."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from .... import units as u
from ....balance.room import SURFACE_NAMES
from ....language import _
from ....physics import envelope
from ....physics.constants import ZERO_CELSIUS
from ....physics.stratification import MIXED_HEIGHT_M, SET_POINT_HEIGHT_M
from ....sizing.design import Design
from ....sizing.results import ModuleDesign
from ...wording.summary import can_reach
from ..blocks import bold, table
from ..steps import Step, formula, n
from .air_steps import air_steps, shared_wall_steps
from .earth_steps import earth_steps, settled_steps


def _outside_alpha(outside: envelope.Outside, face: float) -> float:
    return float(outside.alpha(envelope.walton(face - outside.air, outside.facing)))


def faces_table(module: ModuleDesign, width: float) -> Flowable:
    rows = []
    for face in module.demand.balance.faces:
        backing = face.surface.backing
        outside = (
            backing.behind if backing and isinstance(backing.behind, envelope.Outside) else None
        )
        rows.append(
            [
                _(SURFACE_NAMES[face.surface.kind]),
                u.number(face.area),
                u.number(face.surface.facing, decimals=2),
                u.number(backing.resistance) if backing else "∞",
                u.CELSIUS.bare(face.inner - ZERO_CELSIUS),
                u.CELSIUS.bare(face.outer - ZERO_CELSIUS),
                u.number(face.alpha),
                u.number(_outside_alpha(outside, float(face.outer))) if outside else "",
                u.WATT.bare(face.loss),
            ]
        )
    symbols = (
        f"A, {u.SQUARE_METRE.label}",
        "cos Σ",
        f"R, {u.RESISTANCE.label}",
        "t_{i}, °C",
        "t_{e}, °C",
        f"α_{{i}}, {u.COEFFICIENT.label}",
        f"α_{{e}}, {u.COEFFICIENT.label}",
        f"A·(t_{{i}} − t_{{e}})/R, {u.WATT.label}",
    )
    return table(
        [_("Surface"), *map(formula, symbols)],
        rows,
        (15, 7, 7, 11, 7, 7, 14, 14, 15),
        width,
        range(1, 9),
    )


def hand_table(module: ModuleDesign, width: float) -> Flowable:
    room = module.model.room
    rows: list[list[object]] = [
        [
            _(SURFACE_NAMES[row.surface.kind]),
            f"{n(row.surface.area)} · {n(row.difference)} / {n(row.resistance)}",
            u.WATT(row.loss),
        ]
        for row in room.hand_rows()
    ]
    others = (
        f"{n(room.air_loss(room.indoor))} + {n(room.to_neighbours(room.indoor))} − {n(room.gains)}"
    )
    rows.append(
        [
            _("Outdoor air, neighbours, gains"),
            others,
            u.WATT(room.air_loss(room.indoor) + room.to_neighbours(room.indoor) - room.gains),
        ]
    )
    rows.append(
        [
            bold(_("Heat loss by EN 12831")),
            _("A cross-check in the style of EN 12831; it is not used for sizing."),
            bold(u.WATT(module.hand_load_w)),
        ]
    )
    head = (_("Surface"), formula("A · ΔT / (R + R_{si} + R_{se})"), _("Loss"))
    return table(head, rows, (30, 56, 14), width, (2,), total=True)


def room_steps(design: Design, module: ModuleDesign) -> Iterator[Step]:
    room, given, balance = module.model.room, module.module, module.demand.balance
    difference, factor = room.indoor - room.outdoor, given.measured_loss_factor
    measured = f" · {n(factor)}" if factor else ""
    if shape := given.section:
        yield Step(
            _("Volume"),
            "V = A_{section} · L",
            f"{n(shape.area)} · {n(given.length_m)}",
            u.CUBIC_METRE(module.volume_m3, 4),
        )
    yield Step(
        _("Gains"),
        "Q_{g}",
        f"{given.people} · {n(given.person_w)} + {n(given.gains_w)}",
        u.WATT(room.gains),
    )
    if not room.surfaces:
        numbers = (
            f"{n(given.specific_loss_w_m3k or 0)} · {n(module.volume_m3)} · "
            f"{n(difference)}{measured} − {n(room.gains)}"
        )
        yield Step(
            _("Load"),
            "Q = q · V · ΔT − Q_{g}",
            numbers,
            u.WATT(module.model.load),
            _("The entered specific loss"),
        )
        return
    if given.height_factor != 1:
        yield Step(
            _("Warm air under the roof"),
            "f_{h} = 1 + s · (z − z_{0}) · min(1; H − H_{0})",
            f"1 + {n(given.stratification)} · ({n(given.fabric_height_m)} − "
            f"{n(SET_POINT_HEIGHT_M)}) · min(1; {n(given.mean_height_m)} − {n(MIXED_HEIGHT_M)})",
            n(given.height_factor),
            _(
                "Assumed. z is the mean height of walls and roof, and H that of the room. The "
                "areas and the outdoor air's heat include this factor."
            ),
        )
    yield from earth_steps(design, module)
    yield from air_steps(design, module)
    yield from shared_wall_steps(design, module)
    yield Step(
        _("Mean radiant temperature"),
        "T_{mr} = (Σ A·T_{i}^{4} / Σ A)^{1/4}",
        "",
        f"{n(balance.mean_radiant)} {_(u.KELVIN.si)} ({u.CELSIUS(module.mean_radiant_c)})",
        _("Without the patches behind panels"),
    )
    fabric, neighbours = sum(face.loss for face in balance.faces), room.to_neighbours(balance.air)
    numbers = f"{n(fabric)} + {n(room.air_loss(balance.air))} + {n(neighbours)} − {n(room.gains)}"
    yield Step(
        _("Heat that the room needs"),
        "Q = Σ A·(t_{i} − t_{e})/R + Q_{v} + Q_{n} − Q_{g}",
        numbers,
        u.WATT(round(float(fabric + room.air_loss(balance.air) + neighbours - room.gains), 1)),
        _("Radiant heaters warm the walls and cover part of them, so this differs from the load.")
        if any(group.radiant_share for group in module.heaters)
        else "",
    )
    yield Step(
        _("Load"),
        "Q_{conv}",
        "",
        u.WATT(module.load_w),
        _("The same balance, with a heater that warms the air alone"),
    )
    yield from settled_steps(module)


def film_steps(module: ModuleDesign) -> Iterator[Step]:
    """The coefficients of one face, worked through; the table has those of the others."""
    balance, wind = module.demand.balance, module.model.room.conditions.wind
    if not balance.faces:
        return
    face = balance.faces[0]
    backing, name = face.surface.backing, _(SURFACE_NAMES[face.surface.kind])
    excess, slope = face.inner - balance.air, abs(face.surface.facing)
    helped = excess * face.surface.facing < 0
    law = f"9.482/(7.238 − {n(slope)})" if helped else f"1.81/(1.382 + {n(slope)})"
    speed, calm = module.model.room.air_speed, envelope.walton(excess, -face.surface.facing)
    yield Step(
        _("{surface}: inside, in still air").format(surface=name),
        "α_{w} = |ΔT|^{1/3} · c(Σ)",
        f"{n(abs(float(excess)))}^{{1/3}} · {law}",
        u.COEFFICIENT(calm),
        _(
            "Walton. Where buoyancy helps, c = 9.482/(7.238 − |cos Σ|); "
            "else 1.81/(1.382 + |cos Σ|)."
        ),
    )
    if speed is not None:
        yield Step(
            _("{surface}: inside").format(surface=name),
            "α_{i} = (α_{w}^{3} + (4 + 4·v)^{3})^{1/3}",
            f"({n(calm)}^{{3}} + (4 + 4·{n(speed)})^{{3}})^{{1/3}}",
            u.COEFFICIENT(face.alpha),
            _("Blended with ISO 15099's forced coefficient. The air's speed v is assumed."),
        )
    if backing is None or not isinstance(outside := backing.behind, envelope.Outside):
        return
    natural, alpha = (
        envelope.walton(face.outer - outside.air, outside.facing),
        _outside_alpha(outside, float(face.outer)),
    )
    own, w = n(natural), n(wind)
    glass = natural + (alpha - natural) / 1.11
    yield Step(
        _("{surface}: outside, if smooth").format(surface=name),
        "α_{g}",
        f"0.75·√({own}² + (3.26·{w}^{{0.89}})²) + 0.25·√({own}² + (3.55·{w}^{{0.617}})²)",
        u.COEFFICIENT(glass, 4),
        _("DOE-2, windward and leeward"),
    )
    yield Step(
        _("{surface}: outside").format(surface=name),
        "α_{e} = α_{n} + 1.11·(α_{g} − α_{n})",
        f"{own} + 1.11·({n(glass)} − {own})",
        u.COEFFICIENT(alpha),
        "DOE-2",
    )
    outdoor = n(outside.air)
    if not module.model.room.conditions.clear_sky:
        sky = f"{outdoor} {_(u.KELVIN.si)}"
        yield Step(
            _("Overcast sky"), "T_{sky} = T_{out}", "", sky, _("Surfaces radiate with ε = 0.9.")
        )
        return
    yield Step(
        _("Clear sky"),
        "T_{sky}",
        f"{outdoor}·(0.787 + 0.764·ln({outdoor}/273))^{{0.25}}",
        f"{n(envelope.clear_sky(outside.air))} {_(u.KELVIN.si)}",
        _(
            "A surface radiates the share ((1 + cos Σ)/2)^1.5 to it and the rest to the "
            "air, with ε = 0.9."
        ),
    )


def count_steps(module: ModuleDesign) -> Iterator[Step]:
    needed, counts = module.heaters_needed, module.demand.balance.counts
    if needed is None:
        yield Step(_("Heaters needed"), "N", "", _("no number reaches the set point"))
    else:
        terms = " + ".join(
            f"{n(count)} · {n(group.output_w)}"
            for count, group in zip(counts, module.heaters, strict=True)
        )
        given = sum(
            count * group.output_w for count, group in zip(counts, module.heaters, strict=True)
        )
        symbols, delivery = "Q = Σ N · Q_{out}", module.demand.balance.delivery
        piped = sum(c for c, g in zip(counts, module.heaters, strict=True) if g.heater.on_loop)
        if credit := piped * delivery.hose_credit * delivery.hose_heat:
            symbols += " + N · c · q_{h}"
            terms += f" + {n(piped)} · {n(delivery.hose_credit)} · {n(delivery.hose_heat)}"
        note = _("c is the assumed share of the hoses' heat that warms the air.") if credit else ""
        result = f"{u.WATT(given + credit)}; " + u.NO_BREAK_SPACE.join(("N", "=", n(needed)))
        yield Step(_("Heaters needed"), symbols, terms, result, note)
        yield Step(
            _("With the margin"),
            "⌈N · (1 + m)⌉",
            f"⌈{n(needed)} · {n(1 + module.margin)}⌉",
            module.demand.wanted,
            _("m is the margin that the sampled nights need for the required probability.")
            if module.module.margin is None
            else "",
        )
    installed = _("With {count} installed, all fully on").format(count=module.heater_count)
    yield Step(_("Air can reach"), "t_{air}", "", can_reach(module), installed)
