"""Load, pallets, hours to rig and cost in words, each against its limit."""

from collections.abc import Iterator

from ... import units as u
from ...language import _, ngettext
from ...project.fields import specs
from ...project.resources import TaskMinutes
from ...sizing.design import Design
from ...sizing.packing import PackingList
from ...sizing.resources import uses_of


def money(packing: PackingList, value: float) -> str:
    text = u.number(value, decimals=0 if value >= 100 else 2)
    return f"{text}{u.NO_BREAK_SPACE}{packing.resources.currency}".strip()


def not_counted() -> str:
    return _(
        "Not counted: tent frames and poles, containers, existing buildings, the pallets "
        "themselves, tools, beds and medical equipment, and fuel beyond the days in store."
    )


def load_line(packing: PackingList) -> str:
    """The whole list in one sentence, with the cost where prices are entered."""
    words = ngettext(
        "{mass} and {volume} on {count} pallet. A crew of {crew} rigs it in about {hours}.",
        "{mass} and {volume} on {count} pallets. A crew of {crew} rigs it in about {hours}.",
        packing.pallets,
    )
    line = words.format(
        mass=u.KILOGRAM(packing.packed_kg),
        volume=u.CUBIC_METRE(packing.packed_m3),
        count=packing.pallets,
        crew=packing.resources.crew,
        hours=u.HOUR(packing.rig_h, 2),
    )
    return " ".join(filter(None, (line, cost_line(packing))))


def cost_line(packing: PackingList) -> str:
    if packing.cost is None:
        return ""
    words = (
        _("Cost of what is to be obtained: {cost}. Lines with no price: {count}.")
        if packing.unpriced
        else _("Cost of what is to be obtained: {cost}.")
    )
    return words.format(cost=money(packing, packing.cost), count=packing.unpriced)


def limit_rows(design: Design, packing: PackingList) -> Iterator[tuple[str, ...]]:
    """Name, need, limit and what is left, for each limit that is given."""
    for use in uses_of(design, packing):
        if use.limit is not None:
            words = _("{amount} over") if use.excess else _("{amount} to spare")
            left = words.format(amount=use.amount(abs(use.limit - use.need)))
            yield str(use.label), str(use.needed), str(use.amount(use.limit)), left


def task_rows(packing: PackingList) -> Iterator[tuple[str, ...]]:
    """Each task with its minutes and the person-hours that it comes to."""
    hours = packing.task_hours
    for key, spec in specs(TaskMinutes).items():
        if hours.get(key):
            minutes = getattr(packing.resources.minutes, key)
            times = u.number(60 * hours[key] / minutes)
            cables_only = key == "hose" and not packing.liquids
            name = _("Lay 1 m of cable") if cables_only else _(spec.label)
            yield name, times, u.number(minutes), u.number(hours[key], decimals=1)
