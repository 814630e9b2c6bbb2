"""A heater's part of the calculation. The group's mean heater is worked through."""

import math
from collections.abc import Iterator

from .... import units as u
from ....balance.channel_geometry import PVC_CONDUCTIVITY, ChannelGeometry
from ....balance.heaters import RATING_EXPONENT, BackFace, FilmPanel, PanelFaces, RatedHeater
from ....checks.heaters import face_range, range_text, slit_range
from ....language import _
from ....physics import air_duct, convection, digon
from ....physics.air import Buoyancy
from ....physics.constants import ZERO_CELSIUS
from ....physics.duct_flow import darcy_friction
from ....project.site import METHODS
from ....sizing.design import Design
from ....sizing.ducts import ducts_of
from ....sizing.results import ChannelDesign, HeaterDesign, ModuleDesign
from ..steps import Step, n
from .plant_steps import altitude_step


def rated_steps(module: ModuleDesign, group: HeaterDesign) -> Iterator[Step]:
    heater = group.emitter
    if isinstance(heater, RatedHeater) and heater.rated_excess:
        excess = group.emission.liquid - module.demand.balance.air
        numbers = (
            f"{n(heater.output)} · ({n(excess)}/{n(heater.rated_excess)})^{{{RATING_EXPONENT}}}"
        )
        yield Step(
            _("Output"),
            f"Q_{{out}} = Q_{{0}} · (ΔT/ΔT_{{0}})^{{{RATING_EXPONENT}}}",
            numbers,
            u.WATT(group.output_w, 4),
        )
    else:
        yield Step(_("Output"), "Q_{out}", "", u.WATT(group.output_w, 4), _("The entered rating"))


def _duct_steps(design: Design, group: HeaterDesign) -> Iterator[Step]:
    module = next(each for each in design.modules if any(own is group for own in each.heaters))
    ducts, room = ducts_of(group.heater, design.project.limits), module.model.room
    bore, outer = n(ducts.bore), n(ducts.bore + 2 * ducts.insulation)
    ratio, rise = n(ducts.temperature_ratio(group.drawn_w)), n(air_duct.AIR_RISE_K)
    excess = n(max(0.0, float(room.indoor - room.open_air)))
    yield Step(
        _("Conductance of a duct"),
        "U = π/((1/D + 1/D_{o})/α + ln(D_{o}/D)/(2λ))",
        f"{n(math.pi)}/((1/{bore} + 1/{outer})/{n(air_duct.FILM_W_M2K)} + "
        f"ln({outer}/{bore})/(2 · {n(air_duct.INSULATION_W_MK)}))",
        u.CONDUCTIVITY(ducts.conductance, 4),
        _("α and λ are assumed."),
    )
    yield Step(
        _("Cooling along a duct"),
        "r = exp(−U · L · ΔT_{h}/(Q_{0} · f))",
        f"exp(−{n(ducts.conductance)} · {n(ducts.length)} · {rise}/{n(group.drawn_w)})",
        ratio,
        _("The heater warms its air by an assumed {rise}.").format(
            rise=u.KELVIN(air_duct.AIR_RISE_K)
        ),
    )
    yield Step(
        _("Heat loss from the ducts"),
        "d = 1 − ((1 − k) · r · (r·ΔT + ΔT_{h}) − ΔT)/ΔT_{h}",
        f"1 − ((1 − {n(ducts.leak)}) · {ratio} · ({ratio}·{excess} + {rise}) − {excess})/{rise}",
        n(1 - group.output_w / group.drawn_w),
        _("Return and supply duct. k is the share of the air that leaks."),
    )


def air_heater_steps(design: Design, group: HeaterDesign) -> Iterator[Step]:
    heater = group.heater
    share = group.drawn_w / heater.output_w
    yield altitude_step(design, heater.rated_altitude_m, share)
    if heater.duct_loss is None:
        yield from _duct_steps(design, group)
    yield Step(
        _("Output"),
        "Q_{out} = Q_{0} · f · (1 − d)",
        f"{n(heater.output_w)} · {n(share)} · (1 − {n(1 - group.output_w / group.drawn_w)})",
        u.WATT(group.output_w, 4),
        _("d is lost from its ducts. It returns the room's own air."),
    )
    yield Step(
        _("Fuel at the design point"),
        "F_{air} = N · F_{0} · f",
        f"{n(group.working)} · {n(heater.full_fuel_l_h)} · {n(share)}",
        u.LITRE_PER_HOUR(group.working * group.fuel_l_h, 4),
        _("A fraction of N means a heater that runs for that fraction of the time."),
    )


def geometry_steps(build: ChannelGeometry) -> Iterator[Step]:
    shape = build.channel
    pitch, half, diameter = 1e3 * shape.pitch, 1e3 * shape.half_width, shape.hydraulic_diameter
    aspect = f"r/R = {n(shape.aspect)}"
    yield Step(
        _("Half-width"),
        "R = 2s/χ",
        f"2 · {n(pitch)}/{n(digon.relative_perimeter(shape.aspect))}",
        u.MILLIMETRE(half, 4),
        f"[GM] (7); {aspect}",
    )
    yield Step(
        _("Section"),
        "A = Ā · R²",
        f"{n(digon.relative_area(shape.aspect))} · {n(half)}²",
        u.SQUARE_MILLIMETRE(1e6 * shape.area, 4),
        "[GM] (8)",
    )
    yield Step(
        _("Hydraulic diameter"),
        "d = 4A/(2s)",
        f"4 · {n(1e6 * shape.area)}/{n(2 * pitch)}",
        u.MILLIMETRE(1e3 * diameter, 4),
        "[GM] (9)",
    )
    yield Step(
        _("Channels"),
        "z = ⌊H/(2R + w)/p⌋ · p",
        f"⌊{n(1e3 * build.height)}/({n(2 * half)} + "
        f"{n(1e3 * build.weld)})/{build.passes}⌋ · {build.passes}",
        build.count,
    )


def flow_steps(
    design: Design, film: FilmPanel, channel: ChannelDesign, group: HeaterDesign
) -> Iterator[Step]:
    build, shape, liquid, feed = film.build, film.build.channel, group.feed.liquid, group.feed
    diameter = shape.hydraulic_diameter
    yield Step(
        _("Flow"),
        "ṁ",
        "",
        u.KILOGRAM_PER_SECOND(channel.flow_kg_s, 4),
        _("Liquid at {temperature}").format(temperature=u.CELSIUS(feed.mean_c)) + " [SCP]",
    )
    yield Step(
        _("Speed"),
        "v = ṁ/(ρ · A · z/p)",
        f"{n(channel.flow_kg_s)}/({n(liquid.density)} · {n(shape.area)} · {build.side_by_side})",
        u.METRE_PER_SECOND(channel.speed_m_s),
    )
    yield Step(
        _("Reynolds number"),
        "Re = ρ · v · d/μ",
        f"{n(liquid.density)} · {n(channel.speed_m_s)} · {n(diameter)}/{n(liquid.viscosity)}",
        n(channel.reynolds),
    )
    if channel.flow_kg_s:
        friction, turns = (
            darcy_friction(channel.reynolds, shape.aspect),
            design.project.limits.turn_heads,
        )
        yield Step(
            _("Pressure loss"),
            "Δp = (f · p·L/d + (p − 1)·ζ) · ρv²/2",
            f"({n(friction)} · {n(build.passes * build.length)}/{n(diameter)} + "
            f"{build.passes - 1} · {n(turns)}) · {n(liquid.velocity_head(channel.speed_m_s))}",
            u.PASCAL(channel.pressure_loss_pa),
            _("Laminar to Re 2300, Colebrook from 4000"),
        )
    alpha, method = film.alpha_liquid, feed.coolant.method
    others = "; ".join(
        f"{_(name)}: {u.number(feed.alpha_in(build, channel.flow_kg_s, key))}"
        for key, name in METHODS.items()
        if key != method
    )
    source = (
        _("Laminar to Re 2300, Gnielinski from 4000")
        if method == "standard"
        else f"{_(METHODS[method])} [BA]"
    )
    yield Step(
        _("Liquid side"),
        "α_{l} = Nu · λ/d",
        f"{n(alpha * diameter / liquid.conductivity)} · {n(liquid.conductivity)}/{n(diameter)}",
        u.COEFFICIENT(alpha),
        f"{source}. {others}",
    )


def _textbook(name: str, nusselt: float, flow: Buoyancy) -> str:
    return f"{name}: {u.number(nusselt * flow.alpha_per_nusselt)}"


def _free_face(film: FilmPanel, faces: PanelFaces) -> Step:
    flow, law = faces.front.flow, film.heater.measured_face_law
    ra, scale = n(flow.rayleigh), n(flow.alpha_per_nusselt)
    textbook = _textbook("Churchill–Chu", convection.textbook_upright(flow), flow)
    if film.group.mount == "floor":
        symbols, numbers = (
            "0.135 · C_{K} · Ra^{1/3}",
            f"0.135 · {n(film.roughness)} · ({ra})^{{1/3}}",
        )
        source = _("Mikheev")
        printed = _textbook(
            "[IK]", convection.nusselt_face_up_as_printed(float(flow.rayleigh)), flow
        )
        textbook = f"{_textbook('McAdams', convection.textbook_face_up(flow), flow)}; {printed}"
    elif law:
        symbols, source = "C · (1 + cos φ)/2 · Ra^{n}", _("measured")
        numbers = f"{n(law.c)} · (1 + {n(film.cosine)})/2 · ({ra})^{{{n(law.n)}}}"
    else:
        symbols, source = "0.5 · C_{K} · (1 + cos φ)/2 · Ra^{0.25}", "[IK] (10)"
        numbers = f"0.5 · {n(film.roughness)} · (1 + {n(film.cosine)})/2 · ({ra})^{{0.25}}"
    return Step(
        _("Exposed surface"),
        f"α = {symbols} · λ/l",
        f"{numbers} · {scale}",
        u.COEFFICIENT(faces.front.alpha),
        f"{source}; {range_text(face_range(film))}. {textbook}",
    )


def _slit(film: FilmPanel, faces: PanelFaces, back: BackFace) -> Iterator[Step]:
    flow, law, flat = back.flow, film.heater.measured_slit_law, film.group.mount == "floor"
    c, exponent = (law.c, law.n) if law else (0.236, 0.251)
    ratio = None if flat else 1e3 * film.build.height / film.group.gap_mm
    textbook = _textbook(
        "Hollands" if flat else "Thess", convection.textbook_slit(flow, ratio), flow
    )
    if flat:
        textbook += "; " + _textbook(
            _("[IK], face down"), convection.nusselt_face_down(float(flow.rayleigh)), flow
        )
    source = _("measured") if law else _("[IK] (6), measured lying flat")
    yield Step(
        _("Gap behind the panel"),
        "α_{s} = max(1; C · Ra^{n}) · λ/δ",
        f"max(1; {n(c)} · ({n(flow.rayleigh)})^{{{n(exponent)}}}) · {n(flow.alpha_per_nusselt)}",
        u.COEFFICIENT(back.alpha),
        f"{source}; {range_text(slit_range(film))}. {textbook}",
    )
    where = _("Leaves the room") if film.host else _("Stays in the room")
    yield Step(
        _("Heat from the back"),
        "Q_{b} = F · (α_{s} + α_{r}) · (T_{b} − T_{w})",
        f"{n(faces.area)} · ({n(back.alpha)} + {n(back.alpha_radiant)}) · "
        f"({n(back.temperature)} − {n(back.patch)})",
        u.WATT(back.heat),
        f"{where}; ε = {u.number(film.slit_emissivity)}",
    )


def _view_share_source(module: ModuleDesign, film: FilmPanel) -> str:
    if film.group.view_share is not None:
        return _("Other panels fill the share Φ of its view, as entered.")
    if module.layout.surfaces is None:
        return _("Φ is the heaters' share of all inside area.")
    return _("Other panels fill the share Φ of its view, by their places on the plan.")


def panel_steps(module: ModuleDesign, film: FilmPanel, group: HeaterDesign) -> Iterator[Step]:
    build, emission, balance = film.build, group.emission, module.demand.balance
    faces = emission.faces
    assert faces
    front, inner, area = (
        faces.front,
        film.inner_conductance,
        n(faces.area),
    )
    yield Step(
        _("Liquid to surface"),
        "K = z·s·L/(1/α_{l} + δ/λ)",
        f"{n(build.wetted_area)}/(1/{n(film.alpha_liquid)} + "
        f"{n(build.film)}/{n(PVC_CONDUCTIVITY)})",
        u.CONDUCTANCE(inner, 4),
    )
    yield Step(
        _("Area of one side"),
        "F = z · L · (2R + w·η)",
        f"{build.count} · {n(build.length)} · ({n(2 * build.channel.half_width)} + "
        f"{n(build.weld)} · {n(faces.fin_efficiency)})",
        u.SQUARE_METRE(faces.area, 4),
        _("The weld is a fin: η = tanh(x)/x"),
    )
    yield Step(
        _("Surface temperature"),
        "T_{f} = T_{l} − (Q_{c} + Q_{r})/K",
        f"{n(emission.liquid)} − {n(front.convective + front.radiant)}/{n(inner)}",
        f"{n(front.temperature)} {_(u.KELVIN.si)} ({u.CELSIUS(front.temperature - ZERO_CELSIUS)})",
    )
    yield _free_face(film, faces)
    yield Step(
        _("Convection"),
        "Q_{c} = α · F · (T_{f} − T_{air})",
        f"{n(front.alpha)} · {area} · ({n(front.temperature)} − {n(balance.air)})",
        u.WATT(front.convective),
        _("The only part that [IK] counts"),
    )
    yield Step(
        _("Emissivity toward the room"),
        "ε_{r} = 1/((1 − ε)/ε + 1/(1 − Φ))",
        f"1/((1 − {n(film.heater.emissivity)})/{n(film.heater.emissivity)} + "
        f"1/(1 − {n(film.view_share)}))",
        n(film.room_emissivity),
        _view_share_source(module, film),
    )
    yield Step(
        _("Radiation"),
        "Q_{r} = ε_{r} · σ · F · (T_{f}^{4} − T_{mr}^{4})",
        f"{n(film.room_emissivity)} · 5.67e-8 · {area} · "
        f"({n(front.temperature)}^{{4}} − {n(balance.mean_radiant)}^{{4}})",
        u.WATT(front.radiant),
    )
    if faces.back:
        yield from _slit(film, faces, faces.back)
    yield Step(
        _("Output"),
        "Q_{out}",
        f"{n(emission.convective)} + {n(emission.radiant)}",
        u.WATT(group.output_w),
        _("Both sides") if faces.back is None else "",
    )
    yield Step(
        _("Heat taken from the liquid"),
        "Q_{drawn}",
        f"{n(group.output_w)} + {n(group.drawn_w - group.output_w)}",
        u.WATT(group.drawn_w),
    )
