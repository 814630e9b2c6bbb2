"""A design as plain text, and the phrases that the window and the PDF share."""

from collections.abc import Iterable
from itertools import groupby

from ... import units as u
from ...language import Joined, Message, _, ngettext
from ...project.fittings import MOUNTS
from ...project.plant import SOURCE_KINDS
from ...project.timing import HORIZON_H
from ...sizing import headline
from ...sizing.channels import LIMIT_NAMES
from ...sizing.design import Design, PanelType
from ...sizing.finding import LEVELS, Finding
from ...sizing.off_loop import standby_air_heater
from ...sizing.results import HeaterDesign, ModuleDesign
from ...sizing.stock import stock_of
from .counts import counts_phrase
from .extremes import air_reached
from .fuels import fuel_facts
from .stock import stock_lines


def verdict(design: Design) -> str:
    if design.verdict == "pending":
        return _("Checking the warm-up and the probability…")
    errors, warnings = (
        sum(f.level == level for f in design.findings) for level in ("error", "warning")
    )
    if errors:
        text = ngettext(
            "Does not meet the requirements: {count} error",
            "Does not meet the requirements: {count} errors",
            errors,
        )
        return text.format(count=errors)
    if warnings:
        text = ngettext(
            "Meets the requirements, with {count} warning",
            "Meets the requirements, with {count} warnings",
            warnings,
        )
        return text.format(count=warnings)
    return _("Meets the requirements")


def can_reach(module: ModuleDesign) -> str:
    return air_reached(module.reached_air_c, module.thermostat_c)


def group_phrase(group: HeaterDesign) -> str:
    return f"{group.type}, {mounting(group.heater.kind, group.group.mount)}"


def number_ranges(numbers: Iterable[int]) -> str:
    """Heaters' numbers, with runs drawn together.

    >>> number_ranges([7, 1, 2, 3, 5])
    '1–3, 5, 7'
    """
    runs = groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])
    listed = ([number for _at, number in run] for _offset, run in runs)
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in listed)


def group_remarks(design: Design, module: ModuleDesign, group: HeaterDesign) -> list[str]:
    """What follows a group's count, so that it agrees with what stands on site."""
    words = [_("guarded")] if group.group.guard else []
    if group is standby_air_heater(design.project.source, module):
        words.append(_("and a standby"))
    if out := set(group.numbers) & set(module.module.out_of_service):
        words.append(_("out of service: № {numbers}").format(numbers=number_ranges(out)))
    return words


def mounting(kind: str, mount: str) -> str:
    if kind == "stove":
        return _("with a flue")
    return _("outside, with ducts") if kind == "air" else _(MOUNTS[mount]).lower()


def source_phrase(design: Design) -> str:
    source, given = design.loop.source, design.project.source
    if not source.units:
        off_loop = design.loop.off_loop
        if design.stove_count:
            others = off_loop.air_heat_w or off_loop.electric_heat_w
            return _("Stoves and other heaters") if others else _("Stoves only")
        if off_loop.air_heat_w:
            both = off_loop.electric_heat_w
            return _("Air and electric heaters") if both else _("Air heaters only")
        return _("Electric heaters only") if off_loop.electric_heat_w else _("None needed")
    text = (
        _("{count} × {kind}, {heat} each")
        if not source.spare_units
        else _("{count} × {kind}, {heat} each, and a spare")
    )
    return text.format(
        count=source.units,
        kind=_(SOURCE_KINDS[given.kind]).lower(),
        heat=u.KILOWATT(source.unit_heat_w / 1e3),
    )


def has_loop(design: Design) -> bool:
    return design.has_loop


def design_heat(design: Design) -> u.Amount:
    """Of all heaters and hoses, on the loop or off it."""
    return headline.heat(design)


def electricity_phrase(design: Design) -> str:
    """From the least to the greatest."""
    least, greatest = headline.least_power(design), headline.greatest_power(design)
    return _("{least} to {greatest}").format(least=least, greatest=greatest)


def output_of(group: HeaterDesign) -> u.Amount:
    """Of one heater. Five digits of watts would claim too much."""
    return u.WATT(group.output_w) if group.output_w < 1e4 else u.KILOWATT(group.output_w / 1e3)


def build_changes(before: Design, after: Design) -> list[str]:
    """A sentence for each sized panel whose pitch or passes differ between the designs."""
    words = _(
        'This edit changed how "{name}" is welded: pitch {pitch} (was {old_pitch}), '
        "passes {passes} (was {old_passes})."
    )
    builds = {panel.name: panel.build for panel in before.panels}
    return [
        words.format(
            name=panel.name,
            pitch=u.MILLIMETRE(panel.build.pitch_mm),
            passes=panel.build.passes,
            old_pitch=u.MILLIMETRE(old.pitch_mm),
            old_passes=old.passes,
        )
        for panel in after.panels
        if (old := builds.get(panel.name)) and _was_resized(panel, old.pitch_mm, old.passes)
    ]


def _was_resized(panel: PanelType, pitch_mm: float, passes: int) -> bool:
    """What the user typed is no news."""
    heater, build = panel.search.heater, panel.build
    other_pitch = heater.given_channel is None and abs(build.pitch_mm - pitch_mm) > 1e-6
    return other_pitch or (heater.passes is None and build.passes != passes)


def finding_line(finding: Finding) -> str:
    return f"{_(LEVELS[finding.level])} [{finding.code}] {finding.message}"


def finding_lines(design: Design, *levels: str) -> list[str]:
    return [finding_line(finding) for finding in design.findings if finding.level in levels]


def _module_lines(module: ModuleDesign) -> list[str]:
    needed = "—" if module.heaters_needed is None else u.PLAIN(module.heaters_needed)
    lines = [
        f"{module.name}: {counts_phrase([module])}",
        "  "
        + _(
            "Load {load} (by EN 12831, {hand}); {needed} needed; the air can reach {reached}"
        ).format(
            load=u.KILOWATT(module.load_w / 1e3),
            hand=u.KILOWATT(module.hand_load_w / 1e3),
            needed=needed,
            reached=can_reach(module),
        ),
    ]
    if module.model.room.is_warming:
        lines.append(f"  {_('Settled load')}: {u.KILOWATT(module.settled_load_w / 1e3)}")
    for group in module.heaters:
        lines.append(f"  {group.count} × {u.WATT(group.output_w)} ({group_phrase(group)})")
        if channel := group.channel:
            text = _("Pitch {pitch}, passes {passes}, speed {speed}, pressure loss {loss}")
            lines.append(
                "    "
                + text.format(
                    pitch=u.MILLIMETRE(channel.pitch_mm),
                    passes=channel.passes,
                    speed=u.METRE_PER_SECOND(channel.speed_m_s),
                    loss=u.KILOPASCAL(channel.pressure_loss_pa / 1e3),
                )
            )
    return lines


def as_text(design: Design) -> str:
    loop = design.loop
    plant: list[tuple[str, object]] = [
        (_("Heat source"), source_phrase(design)),
        (_("Heat at the design point"), design_heat(design)),
    ]
    if has_loop(design):
        plant += [
            (_("Lost from hoses"), u.KILOWATT(loop.hose_loss_w / 1e3)),
            (_("Pump"), pump_phrase(design)),
            (_("Fill"), u.LITRE(loop.fill_l)),
        ]
    plant.append((_("Electricity"), electricity_phrase(design)))
    plant += fuel_facts(design)
    blocks = [
        [line for line in (design.project.name, verdict(design)) if line],
        *(_module_lines(module) for module in design.modules),
        [f"{label}: {value}" for label, value in plant],
        stock_lines(stock_of(design)),
        finding_lines(design, *LEVELS),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block).replace(u.NO_BREAK_SPACE, " ")


def pump_phrase(design: Design) -> str:
    flow, head = u.LITRE_PER_MINUTE(design.loop.flow_l_min), u.KILOPASCAL(design.loop.pump_head_kpa)
    return _("{flow} at {head}").format(flow=flow, head=head)


def duration(hours: float | None) -> str:
    """None is beyond the horizon of the runs."""
    if hours is None:
        return _("over {time}").format(time=u.HOUR(HORIZON_H))
    return str(u.MINUTE(60 * hours, 2) if hours < 1 else u.HOUR(hours, 2 if hours < 10 else 3))


def _limits(names: tuple[str, ...]) -> Joined:
    return Joined(tuple(Message(LIMIT_NAMES[name]) for name in names))


def why_chosen(panel: PanelType) -> str:
    if not panel.search.is_open:
        return _("The pitch and the passes were entered, not calculated.")
    if broken := panel.search.judge(panel.build).broken:
        return _(
            "No channel layout meets every limit. This one is the closest, and is outside {limits}."
        ).format(limits=_limits(broken))
    if deciding := panel.search.deciding(panel.build):
        words = _(
            "Of the channel layouts that need about the fewest panels, this is the lightest"
            " within the limits. The deciding limits: {limits}."
        )
        return words.format(limits=_limits(deciding))
    return _("Of the channel layouts that need about the fewest panels, this is the lightest.")
