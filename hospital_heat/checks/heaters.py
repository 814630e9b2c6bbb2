"""Checks of the heaters in a module."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .. import units as u
from ..balance.heaters import FilmPanel
from ..language import Message
from ..physics import convection
from ..physics.ranges import Range
from ..sizing.channels import working_pressure
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.module_model import Demand, air_reynolds
from ..sizing.results import HeaterDesign, ModuleDesign
from .what_if import demand_if, level_if, quoted_count


def heater_findings(design: Design, alike: Sequence[ModuleDesign]) -> Iterator[Finding]:
    module = alike[0]
    yield from _worst_tilt(design, module)
    yield from _cold_return(module)
    elevation = min(member.module.floor_level_m for member in alike)
    for index, group in enumerate(module.heaters):
        if group.count and (film := group.film):
            yield from _roughness(design, module, group, film)
            yield from _frame(design, module, group, film, elevation)
            yield from _ranges(module, index, group, film)


def _cold_return(module: ModuleDesign) -> Iterator[Finding]:
    feed, indoor = module.model.feed, module.thermostat_c
    if (
        module.branch
        and not module.module.built
        and (outlet := feed.supply_c - feed.drop_k) <= indoor
    ):
        text = Message(
            "The liquid would leave the heaters at {outlet}, which is no warmer than the room at "
            "{indoor}. Raise the return temperature.",
            outlet=u.CELSIUS(outlet),
            indoor=u.CELSIUS(indoor),
        )
        yield Finding("return-too-cold", "error", text, ("coolant", "return_c"))


def _has_tilt_range(film: FilmPanel) -> bool:
    return isinstance(film.group.tilt_deg, tuple) and film.group.mount != "floor"


def _at_worst_tilt(module: ModuleDesign) -> Demand | None:
    def worst(film: FilmPanel) -> FilmPanel:
        tilt = film.group.tilt_deg
        if not isinstance(tilt, tuple):
            return film
        return replace(film, cosine=min(film.cosine, convection.mean_cosine(tilt[1])))

    if not any(group.film and _has_tilt_range(group.film) for group in module.heaters):
        return None
    return demand_if(module, module.model.with_films(worst))


def _worst_tilt(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    if module.heater_count and (worst := _at_worst_tilt(module)):
        index = next(i for i, g in enumerate(module.heaters) if g.film and _has_tilt_range(g.film))
        text = Message(
            "The design uses the mean tilt. If every panel hangs at the worst tilt, the room "
            "needs {count}. Fix the panels closer to vertical.",
            count=quoted_count(design, (module, worst.wanted)),
        )
        path = ("modules", module.index, "heaters", index, "tilt_deg")
        yield Finding("tilt-range", level_if(module, worst), text, path)


def _roughness(
    design: Design, module: ModuleDesign, group: HeaterDesign, film: FilmPanel
) -> Iterator[Finding]:
    if film.roughness <= 1 or film.heater.measured_roughness_factor:
        return
    smooth = module.model.with_films(
        lambda other: replace(other, roughness=1.0) if other.heater is film.heater else other
    )
    count = demand_if(module, smooth).wanted
    text = Message(
        "The roughness factor of {factor} has not been measured. With smooth panels the room "
        "needs {count}, and the design has {design}. Run a cooling test, or design for smooth "
        "panels.",
        factor=u.PLAIN(film.roughness),
        count=quoted_count(design, (module, count)),
        design=module.heater_count,
    )
    level = "note" if count is not None and module.heater_count >= count else "warning"
    key = "roughness_table" if film.heater.roughness_table else "roughness_factor"
    yield Finding("roughness-unmeasured", level, text, ("heaters", group.type, key))


def _frame(
    design: Design, module: ModuleDesign, group: HeaterDesign, film: FilmPanel, elevation: float
) -> Iterator[Finding]:
    if not group.needs_battens:
        return
    unframed = module.model.with_films(
        lambda other: (
            replace(other, build=other.build.swollen()) if other.heater is film.heater else other
        )
    )
    swollen = demand_if(module, unframed)
    lowest = elevation + min((s.bottom_m for s in group.positions), default=0.0)
    pressure = max(
        working_pressure(film, group.feed, design.project.limits),
        1e3 * design.loop.pressures.at(lowest),
    )
    text = Message(
        "A channel aspect of {aspect} needs battens that can carry {pull} at {pressure}. Check "
        "that yours can. If they fail, the panels swell and the room needs {count}.",
        aspect=u.PLAIN(film.build.channel.aspect),
        pull=u.NEWTON(film.build.channel.pull(pressure) * film.build.length),
        pressure=u.KILOPASCAL(pressure / 1e3),
        count=quoted_count(design, (module, swollen.wanted)),
    )
    path = ("heaters", group.type, "channel_aspect")
    yield Finding("needs-frame", level_if(module, swollen), text, path)


def face_range(film: FilmPanel) -> Range:
    if film.group.mount == "floor":
        return convection.FACE_UP_RANGE
    law = film.heater.measured_face_law
    return Range("Ra", law.lowest_ra, law.highest_ra) if law else convection.INCLINED_RANGE


def slit_range(film: FilmPanel) -> Range:
    law = film.heater.measured_slit_law
    return Range("Ra", law.lowest_ra, law.highest_ra) if law else convection.SLIT_RANGE


def range_text(valid: Range) -> Message:
    low = u.PLAIN(valid.low)
    if valid.high == math.inf:
        return Message("{symbol} above {low}", symbol=valid.symbol, low=low)
    return Message(
        "{symbol} from {low} to {high}", symbol=valid.symbol, low=low, high=u.PLAIN(valid.high)
    )


def _ranges(
    module: ModuleDesign, index: int, group: HeaterDesign, film: FilmPanel
) -> Iterator[Finding]:
    heater, here = ("heaters", group.type), ("modules", module.index, "heaters", index)
    valid, stages, table = (
        face_range(film),
        [group.emission.faces] if group.emission.faces else [],
        film.heater.roughness_table,
    )
    faces = [
        float(s.front.flow.grashof if valid.symbol == "Gr" else s.front.flow.rayleigh)
        for s in stages
    ]
    slits = [float(stage.back.flow.rayleigh) for stage in stages if stage.back]
    uses: list[tuple[Message, Range, list[float], tuple[str | int, ...]]] = [
        (Message("The correlation for the open surface"), valid, faces, (*heater, "height_m")),
        (
            Message("The correlation for the gap behind the panel"),
            slit_range(film),
            slits,
            (*here, "gap_mm"),
        ),
    ]
    if table:
        name, path = Message("Your roughness table"), (*heater, "air_speed_m_s")
        reynolds = air_reynolds(film.heater, module.model.room)
        uses.append((name, Range("Re", table[0][0], table[-1][0]), [reynolds], path))
        uses.append((name, convection.PAPER_AIR_SPEEDS, [film.heater.air_speed_m_s], path))
    for name, valid, values, where in uses:
        if outside := [value for value in values if value not in valid]:
            text = Message(
                "{law} is valid for {range}, but is used at {value}, so its result is less "
                "certain.",
                law=name,
                range=range_text(valid),
                value=u.PLAIN(outside[0], 3),
            )
            yield Finding("out-of-range", "note", text, where)
