"""What a proposal changes, in plain words."""

from collections.abc import Iterator

from .. import units as u
from ..language import Joined, Message
from ..project.plant import SOURCE_KINDS
from ..project.site import FLUIDS
from ..sizing.design import Design
from ..sizing.finding import names
from ..sizing.results import HeaterDesign, ModuleDesign
from ..sizing.stock import to_install
from .space import stands_alone


def changes_between(before: Design, after: Design) -> tuple[Message, ...]:
    """A change that several modules share is said once."""
    where: dict[str, tuple[Message, list[Message | str]]] = {}
    for old, new in zip(before.modules, after.modules, strict=True):
        for change in (*_shelter(old, new), *_heaters(old, new), *_fittings(old, new)):
            where.setdefault(repr(change), (change, []))[1].append(new.title)
    everywhere = [change for change, titles in where.values() if len(titles) == len(after.modules)]
    apart: dict[tuple[Message | str, ...], list[Message]] = {}
    for change, titles in where.values():
        if len(titles) < len(after.modules):
            apart.setdefault(tuple(titles), []).append(change)
    own = (
        Message("{subject}: {text}", subject=names(titles), text=Joined(tuple(found), " "))
        for titles, found in apart.items()
    )
    loop = (*_panels(before, after), *_liquid(before, after), *_hoses(before, after))
    return (
        *everywhere,
        *own,
        *(loop if after.has_loop else ()),
        *_plant(before, after),
        *_margins(before, after),
        *_to_order(after),
    )


def _margins(before: Design, after: Design) -> Iterator[Message]:
    pairs = zip(before.project.modules, after.project.modules, strict=True)
    if any(was.margin != now.margin for was, now in pairs):
        yield Message("Size to the wanted probability where that takes more than the margin.")


def _to_order(after: Design) -> Iterator[Message]:
    """With the standby air heaters, for a user who has said what is owned."""
    types = after.project.heaters
    short = {name: to_install(after, name) - (each.stock or 0) for name, each in types.items()}
    counts = tuple(f"{count} × {name}" for name, count in short.items() if count > 0)
    if counts and any(heater.stock for heater in types.values()):
        yield Message("Not in your stock: {types}.", types=Joined(counts))


def _shelter(old: ModuleDesign, new: ModuleDesign) -> Iterator[Message]:
    was, now = old.module, new.module
    if now.envelope_resistance != was.envelope_resistance:
        fabric = Message(now.added_liner.label) if now.added_liner else now.envelope_name
        yield Message("Walls and roof: {fabric}.", fabric=fabric)
    if now.floor_resistance != was.floor_resistance:
        yield Message("Floor: {fabric}.", fabric=now.floor_name)
    if [o.resistance_m2k_w for o in now.openings] != [o.resistance_m2k_w for o in was.openings]:
        yield Message("Cover doors and windows with insulated liner.")
    if now.heat_recovery != was.heat_recovery:
        yield Message("Recover heat from the exhaust air.")
    if now.filtered_air and not was.filtered_air:
        yield Message("Filter and temper the outdoor air.")
    if new.thermostat_c != old.thermostat_c and new.thermostat_c > now.indoor_c:
        text = Message(
            "Set the thermostat to {air}, for a cold bed.", air=u.CELSIUS(new.thermostat_c)
        )
        yield text


def _size(group: HeaterDesign) -> Message:
    length, height = u.METRE(group.heater.length_m), u.METRE(group.heater.height_m)
    return Message("{length} × {height}", length=length, height=height)


def _group(group: HeaterDesign) -> Message:
    if group.heater.kind == "air":
        return Message(
            "Air heaters: {count} × {output} ({name}).",
            count=group.count,
            output=u.KILOWATT(group.heater.output_w / 1e3),
            name=group.type,
        )
    if group.heater.kind == "stove":
        return Message("Stoves: {count} × {name}.", count=group.count, name=group.type)
    values = {"count": group.count, "what": _size(group) if group.film else f'"{group.type}"'}
    if group.group.mount == "free":
        return Message("Hanging free: {count} of {what}.", **values)
    if group.group.mount == "floor":
        return Message("On the floor: {count} of {what}.", **values)
    return Message("On the walls: {count} of {what}.", **values)


def _heaters(old: ModuleDesign, new: ModuleDesign) -> Iterator[Message]:
    was, now = ([_group(group) for group in m.heaters if group.count] for m in (old, new))
    if was != now:
        yield from now
    if old.branch and not new.branch:
        yield Message("No panels, hoses or liquid.")
    elif _has_air(old) and not _has_air(new):
        yield Message("No air heater.")


def _has_air(module: ModuleDesign) -> bool:
    return any(group.count and group.heater.kind == "air" for group in module.heaters)


def _fittings(old: ModuleDesign, new: ModuleDesign) -> Iterator[Message]:
    was, now = (
        [g.group for g in module.heaters if g.count and not stands_alone(g.heater)]
        for module in (old, new)
    )
    if not now:
        return
    if any(g.positions for g in was) and not any(g.positions for g in now):
        yield Message("Heaters are placed anew.")
    foil_was, foil = (
        {g.group.foil for g in module.heaters if g.count and g.film and g.group.mount != "free"}
        for module in (old, new)
    )
    if foil and foil != foil_was and (True in foil or foil_was):
        yield Message("Back the panels with foil.") if True in foil else Message("No foil.")
    if all(g.guard for g in now) and not (was and all(g.guard for g in was)):
        yield Message("Fit guards.")
    if new.branch and (not old.branch or old.branch.piping.kind != new.branch.piping.kind):
        ring = new.branch.piping.kind == "ring"
        yield Message("Pipe it as a ring.") if ring else Message("Pipe it from a manifold.")
    if old.branch and new.branch and any(g.series for g in was) and not any(g.series for g in now):
        yield Message("Join the heaters in strings.")


def _panels(before: Design, after: Design) -> Iterator[Message]:
    builds = {panel.name: panel.build for panel in before.panels}
    for panel in after.panels:
        groups = [group for group in after.groups_of(panel.name) if group.count]
        if groups and not groups[0].heater.stock and builds.get(panel.name) != panel.build:
            values = {
                "size": _size(groups[0]),
                "pitch": u.MILLIMETRE(panel.build.pitch_mm),
                "passes": panel.build.passes,
            }
            yield Message("Panels of {size}: pitch {pitch}, passes {passes}.", **values)
            if groups[0].needs_battens:
                aspect = u.PLAIN(groups[0].heater.channel_aspect)
                yield Message("Battens hold the channels at an aspect of {aspect}.", aspect=aspect)


def _liquid(before: Design, after: Design) -> Iterator[Message]:
    was, now = before.project.coolant, after.project.coolant
    if (now.supply_c, now.return_c) != (was.supply_c, was.return_c):
        supply, back = u.CELSIUS(now.supply_c), u.CELSIUS(now.return_c)
        yield Message("Run at {supply} / {back}.", supply=supply, back=back)
    if (now.fluid, now.glycol_share) != (was.fluid, was.glycol_share):
        share = u.PERCENT(100 * now.glycol_share)
        yield Message("{glycol} at {share}.", glycol=Message(FLUIDS[now.fluid]), share=share)


def _hoses(before: Design, after: Design) -> Iterator[Message]:
    was, now = before.project.loop, after.project.loop
    if now.indoor_insulation_mm != was.indoor_insulation_mm:
        yield Message("Sleeve the indoor hoses.")
    if now.insulation_mm != was.insulation_mm:
        yield Message(
            "Insulate outdoor hoses with {sleeve}.", sleeve=u.MILLIMETRE(now.insulation_mm)
        )
    if now.shared_mains != was.shared_mains and len(after.modules) > 1:
        yield Message("Modules may share a main.")
    if (now.fill_kpa, now.relief_kpa) != (was.fill_kpa, was.relief_kpa):
        yield Message("Fill pressure and relief valve are sized.")


def _plant(before: Design, after: Design) -> Iterator[Message]:
    def source(design: Design) -> Message:
        return Message(
            "{kind}: {count} × {heat}.",
            kind=Message(SOURCE_KINDS[design.project.source.kind]),
            count=design.loop.source.units,
            heat=u.KILOWATT(design.loop.source.unit_heat_w / 1e3),
        )

    if after.loop.source.units and source(after) != source(before):
        yield source(after)
    if after.loop.source.recovers and not before.loop.source.recovers:
        yield Message("Feed the loop with the heat of the hospital's generator first.")
    if after.project.source.spare and not before.project.source.spare:
        yield Message("Add standby plant.")
    places = (
        (s.x_m, s.generator, s.fuel_store) for s in (before.project.source, after.project.source)
    )
    if len(set(places)) > 1:
        yield Message("Move the plant clear of the modules, as the site plan shows.")
