"""Two designs side by side: their results, and the inputs in which they differ."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from ... import units as u
from ...language import _
from ...project.fields import Table, specs
from ...project.kinds import Series
from ...sizing import headline
from ...sizing.design import Design
from ...sizing.finding import names
from ...sizing.packing import packing_list
from ...sizing.results import ModuleDesign
from .bringing import to_bring
from .chance import percent
from .counts import KIND_TITLES, counts_by_kind, counts_phrase
from .fuels import daily_fuels, power_fact
from .manifest import filled_mass
from .summary import can_reach, source_phrase, verdict
from .values import value_text

if TYPE_CHECKING:
    from ...studies.chance import Risk

ABSENT = "—"
_BOOKKEEPING = ("format", "migrated_from", "proposed", "by_lock", "modules")


class Pair(NamedTuple):
    name: str
    first: str
    second: str
    difference: str = ""
    """The second less the first, where both are figures."""

    @property
    def differs(self) -> bool:
        return self.first != self.second


def difference(first: object, second: object) -> str:
    """Empty unless both are figures of one unit.

    >>> difference(28, 21), difference(u.KILOWATT(2), u.KILOWATT(2.5)).split()
    ('−7 (−25\\xa0%)', ['+0.5', 'kW', '(+25', '%)'])
    """
    if isinstance(first, int) and isinstance(second, int):
        first, second = u.PLAIN(first, 9), u.PLAIN(second, 9)
    if not (isinstance(first, u.Amount) and isinstance(second, u.Amount)):
        return ""
    if first.unit != second.unit or str(first) == str(second):
        return ""
    change = second.value - first.value
    sign, share = "+" if change > 0 else "−", first.value and round(100 * abs(change) / first.value)
    text = f"{sign}{second.unit(abs(change), second.digits)}"
    return f"{text} ({sign}{u.PERCENT(share)})" if share else text


def _paired(first: Mapping[str, object], second: Mapping[str, object]) -> Iterator[Pair]:
    for name in {**first, **second}:
        one, other = first.get(name, ABSENT), second.get(name, ABSENT)
        yield Pair(name, str(one), str(other), difference(one, other))


def _results(design: Design, risk: "Risk | None") -> dict[str, object]:
    chance = "…" if risk is None else percent(risk.room_chance) if risk.converged else ABSENT
    lines = (brought.stock for brought in to_bring(design))
    short = ", ".join(f"{line.short} × {line.type}" for line in lines if line.short)
    packing, counts = packing_list(design), counts_by_kind(design.modules)
    counts["air"] += sum(line.standby for line in to_bring(design))
    return {
        _("Verdict"): verdict(design),
        _("Probability"): chance,
        **{_(title): counts[kind] for kind, title in KIND_TITLES.items()},
        _("Short of the stock"): short or ABSENT,
        _("Heat source"): source_phrase(design),
        _("Total heat"): headline.heat(design),
        **dict(daily_fuels(design)),
        _("Generator"): power_fact(design)[1],
        _("Filled mass"): filled_mass(packing),
        _("Packed mass"): u.KILOGRAM(packing.packed_kg),
        _("Packed volume"): u.CUBIC_METRE(packing.packed_m3),
        _("Time to rig"): u.HOUR(packing.rig_h, 2),
        _("Joints"): design.joints if design.has_loop else ABSENT,
    }


def result_pairs(
    first: Design, second: Design, risks: "tuple[Risk | None, Risk | None]" = (None, None)
) -> list[Pair]:
    pairs = _paired(_results(first, risks[0]), _results(second, risks[1]))
    return [pair for pair in pairs if pair.differs or pair.first not in (ABSENT, "0")]


def _matched(
    first: Design, second: Design
) -> Iterator[tuple[str, ModuleDesign | None, ModuleDesign | None]]:
    """By name. Two that are left over in the same row are one module that was renamed."""
    free: dict[str, list[ModuleDesign]] = {}
    for module in first.modules:
        free.setdefault(module.name, []).append(module)
    twins = [free[m.name].pop(0) if free.get(m.name) else None for m in second.modules]
    left = {module.index: module for same in free.values() for module in same}
    for twin, module in zip(twins, second.modules, strict=True):
        yield module.name, twin or left.pop(module.index, None), module
    yield from ((module.name, module, None) for module in left.values())


def _outcome(module: ModuleDesign | None) -> str:
    if module is None:
        return ABSENT
    return _("{heaters}; load {load}; the air can reach {air}").format(
        heaters=counts_phrase([module]),
        load=u.KILOWATT(module.load_w / 1e3),
        air=can_reach(module),
    )


def _load(module: ModuleDesign | None) -> u.Amount | None:
    return u.KILOWATT(module.load_w / 1e3) if module else None


def module_pairs(first: Design, second: Design) -> list[Pair]:
    """Only those that differ."""
    pairs = (
        Pair(name, _outcome(one), _outcome(other), difference(_load(one), _load(other)))
        for name, one, other in _matched(first, second)
    )
    return [pair for pair in pairs if pair.differs]


def _value(table: Table, key: str) -> str:
    spec, value = specs(type(table))[key], getattr(table, key)
    if not table.applies(key) or any(map(table.typed, table.rivals(key))):
        return ABSENT
    if isinstance(spec.kind, Series):
        listed = ", ".join(each if isinstance(each, str) else u.number(each) for each in value[:8])
        return listed + (f", … ({len(value)})" if value[8:] else "") or ABSENT
    return value_text(spec, value) or ABSENT


def _differences(first: Table, second: Table, where: tuple[str, ...]) -> Iterator[Pair]:
    for key, spec in specs(type(first)).items():
        one, other, here = getattr(first, key), getattr(second, key), (*where, _(spec.label))
        name = " › ".join(here)
        if key in _BOOKKEEPING:
            continue
        if spec.kind:
            if (one != other or type(first).rivals(key)) and (
                pair := Pair(name, _value(first, key), _value(second, key))
            ).differs:
                yield pair
        elif one == other:
            continue
        elif key in ("built", "positions") or one is None or other is None:
            yield _in_brief(name, one, other)
        elif isinstance(one, Table):
            yield from _differences(one, other, here)
        else:
            ones, others = (
                each if isinstance(each, dict) else {str(n): t for n, t in enumerate(each, 1)}
                for each in (one, other)
            )
            for item in {**ones, **others}:
                if item in ones and item in others:
                    yield from _differences(ones[item], others[item], (*here, item))
                else:
                    yield _in_brief(f"{name} › {item}", ones.get(item), others.get(item))


def _in_brief(name: str, one: object, other: object) -> Pair:
    """For what is too long to list, such as every heater's place."""
    second = _("different") if one and other else _("yes") if other else ABSENT
    return Pair(name, _("yes") if one else ABSENT, second)


def input_pairs(first: Design, second: Design) -> list[Pair]:
    """Only those that differ. What differs alike in several modules is said once."""
    pairs = list(_differences(first.project, second.project, ()))
    shared: dict[Pair, list[str]] = {}
    for name, one, other in _matched(first, second):
        if one and other:
            for pair in _differences(one.module, other.module, ()):
                shared.setdefault(pair, []).append(name)
        else:
            pairs.append(_in_brief(f"{_('Modules')} › {name}", one, other))
    for pair, modules in shared.items():
        everywhere = len(modules) == len(second.modules) > 1
        subject = _("Every module") if everywhere else names(tuple(modules))
        pairs.append(pair._replace(name=f"{subject} › {pair.name}"))
    return pairs
