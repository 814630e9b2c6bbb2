"""The part of the calculation that concerns masonry and earth."""

from collections.abc import Iterator

from .... import units as u
from ....balance.room import SURFACE_NAMES, Surface
from ....language import _
from ....physics.constants import ZERO_CELSIUS
from ....physics.envelope import FLOOR_FILM, WALL_FILM
from ....physics.ground import equivalent_thickness
from ....project.site import Climate
from ....sizing.design import Design
from ....sizing.results import ModuleDesign
from ..steps import Step, n

_EARTH = ("soil", "shallow")


def earth_steps(design: Design, module: ModuleDesign) -> Iterator[Step]:
    room = module.model.room
    heavy = [surface for surface in room.surfaces if surface.construction.slices]
    if any(surface.construction.start in _EARTH for surface in heavy):
        yield _soil(design.project.climate)
    if any((path := each.construction.settled) and path.far == "shallow" for each in heavy):
        soil, air = (room.conditions.temperature(of) - ZERO_CELSIUS for of in ("soil", "yard"))
        yield Step(
            _("Shallow earth"),
            "t_{sh} = (t_{soil} + t_{out})/2",
            f"({n(soil)} + {n(air)})/2",
            u.CELSIUS(room.conditions.temperature("shallow") - ZERO_CELSIUS),
            _("Assumed, where less than 1 m of earth covers it."),
        )
    for surface in heavy:
        yield from _earth_resistance(design, module, surface)
        if surface.construction.rises:
            yield _first_days(design, module, surface)


def settled_steps(module: ModuleDesign) -> Iterator[Step]:
    if module.model.room.is_warming:
        note = _(
            "The same balance, with the total resistance of each construction and that of the earth"
        )
        yield Step(_("Settled load"), "Q_{∞}", "", u.WATT(module.settled_load_w), note)


def _soil(climate: Climate) -> Step:
    name, result = _("Soil temperature"), u.CELSIUS(climate.deep_soil_c)
    if climate.soil_c is not None:
        return Step(name, "t_{soil}", "", result)
    note = _("An estimate of the year's mean, and never below the outdoor temperature")
    if climate.degree_days_k_d is None:
        numbers = f"14 + {n(climate.outdoor_c)}/2"
        return Step(name, "t_{soil} = 14 + t_{out}/2", numbers, result, note)
    numbers = f"18 − {n(climate.degree_days_k_d)}/365"
    return Step(name, "t_{soil} = 18 − D/365", numbers, result, note)


def _earth_resistance(design: Design, module: ModuleDesign, surface: Surface) -> Iterator[Step]:
    given, built = module.module, surface.construction
    is_cover = surface.kind == "roof" and given.setting == "buried"
    if built.settled is None or not (built.settled.far in _EARTH or is_cover):
        return
    name = _("{surface}: the earth, once settled").format(surface=_(SURFACE_NAMES[surface.kind]))
    own, earth = sum(ply.resistance for ply in built.plies), design.project.over_time
    result, depth = u.RESISTANCE(built.settled.resistance - own), given.floor_depth_m
    conductivity, iso = earth.ground_conductivity_w_mk, _("ISO 13370, from a secondary source")
    lam, floor = n(conductivity), given.floor_resistance
    floor_d = equivalent_thickness(floor, FLOOR_FILM, conductivity)
    if (given.setting, given.shape) == ("buried", "tube"):
        if surface.kind == "roof":
            radius = given.width_m / 2
            numbers = f"{n(radius)}·arcosh({n(given.cover_m + radius)}/{n(radius)})/{lam}"
            name, note = _("The earth, once settled"), _("Around a long tube, at every surface")
            yield Step(name, "R_{e} = r·arcosh(z/r)/λ", numbers, result, note)
    elif is_cover:
        yield Step(name, "R_{e} = z/λ + R_{se}", f"{n(given.cover_m)}/{lam} + 0.04", result)
    elif surface.kind == "floor":
        length, width = given.footprint
        size, d = length * width / (length + width), floor_d + depth / 2
        symbols = "R_{e} = (0.457·B + d)/λ − R_{si} − R"
        numbers = f"(0.457·{n(size)} + {n(d)})/{lam}"
        if d < size:
            symbols = "R_{e} = (π·B + d)/(2·λ·ln(π·B/d + 1)) − R_{si} − R"
            numbers = f"(π·{n(size)} + {n(d)})/(2·{lam}·ln(π·{n(size)}/{n(d)} + 1))"
        note = f"{iso}. B = 2·A/P; d = λ·(R + 0.21) + z/2"
        yield Step(name, symbols, f"{numbers} − {n(FLOOR_FILM)} − {n(own)}", result, note)
    else:
        d = equivalent_thickness(own, WALL_FILM, conductivity)
        least, z = n(min(d, floor_d)), n(depth)
        yield Step(
            name,
            "R_{e} = π·z/(2·λ·(1 + 0.5·d_{m}/(d_{m} + z))·ln(z/d + 1)) − R_{si} − R",
            f"π·{z}/(2·{lam}·(1 + 0.5·{least}/({least} + {z}))·ln({z}/{n(d)} + 1))"
            f" − {n(WALL_FILM)} − {n(own)}",
            result,
            f"{iso}. d = λ·(R + 0.17)",
        )


def _first_days(design: Design, module: ModuleDesign, surface: Surface) -> Step:
    built, hours = surface.construction, u.HOUR(design.project.over_time.warm_up_h)
    start = module.model.room.conditions.temperature(built.start) - ZERO_CELSIUS
    name = _("{surface}: at the end of the warm-up")
    note = _(
        "Finite volumes, after {hours} of a constant flux q from {start}. "
        "One thick layer gives 2·√(τ/(π·λ·ρ·c))."
    )
    return Step(
        name.format(surface=_(SURFACE_NAMES[surface.kind])),
        "R(τ) = (t_{i} − t_{0})/q",
        "",
        u.RESISTANCE(built.rises[0]),
        note.format(hours=hours, start=u.CELSIUS(start)),
    )
