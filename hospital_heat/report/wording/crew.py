"""What a crew does to build a module and to start the loop, in order."""

import math
from collections.abc import Iterator

from ... import units as u
from ...language import _
from ...project.plant import LEAST_RETURN_C
from ...sizing.branch import Branch
from ...sizing.crossings import doors_crossed
from ...sizing.cut_list import has_manifold
from ...sizing.design import Design
from ...sizing.off_loop import fan_l_s
from ...sizing.packing.supplies import liquid_items
from ...sizing.results import HeaterDesign, ModuleDesign
from ...sizing.theatre_air import outdoor_air_l_s
from .structure import liner_step, under_ground_step
from .summary import number_ranges

HOLD_MINUTES = 15
"""Of the pressure test. Assumed."""
Step = tuple[str, str]
"""Its name, and what to do."""


def module_steps(design: Design, module: ModuleDesign) -> list[Step]:
    groups, branch = [group for group in module.heaters if group.count], module.branch
    steps = [
        (_("Air underground"), under_ground_step(module.module)),
        (_("Liner"), liner_step(module.module)),
        (_("Assembly"), _assembly(groups, branch)),
        (_("Air heaters"), _air_heaters(design, groups)),
        (_("Guards"), _guards(design, groups, branch)),
    ]
    if branch:
        steps += [
            (_("Pressure test"), _pressure_test(design, module)),
            (_("Filling"), _filling(module, branch)),
            (_("Balancing the flows"), _balancing(branch)),
        ]
    steps.append((_("Before use"), _before_use(design, module)))
    return [(name, text) for name, sentences in steps if (text := " ".join(sentences))]


def _assembly(groups: list[HeaterDesign], branch: Branch | None) -> Iterator[str]:
    if any(group.heater.kind != "air" for group in groups):
        yield _("Fix the heaters in their positions.")
    if clearances := [g.heater.clearance_m for g in groups if g.heater.kind == "stove"]:
        yield _(
            "Stand each stove on its hearth plate, {clearance} from anything that can burn."
            " Lead its flue through the collar to above the ridge. Hang the smoke alarm and"
            " fire blanket."
        ).format(clearance=u.METRE(max(clearances)))
    if any(group.heater.is_electric for group in groups):
        yield _("Wire each electric heater through its thermostat to the distribution board.")
    if not branch:
        return
    yield _(
        "Hang the heaters on the loop with the inlet at the bottom, and the outlet and "
        "vent at the top."
    )
    if has_manifold(branch):
        yield _("Set up the manifolds and the module's valves at the black square on the plan.")
    else:
        yield _("Set up the module's valves at the black square on the plan.")
    yield _("Cut and number the hoses as listed, lay them as drawn, and clamp both ends.")
    if len(branch.strings) > 1:
        yield _("Give each string a ball valve at its start and its string valve at its end.")
    if branch.piping.vents:
        yield _("Fit a vent at each high point, and a drain at each low one, as marked.")


def _air_heaters(design: Design, groups: list[HeaterDesign]) -> Iterator[str]:
    if any(group.heater.kind == "air" for group in groups):
        limits = design.project.limits
        yield _(
            "Place each air heater outdoors, at least {wall} from any module and {door} "
            "from any door, with its exhaust pointing away from them and from its own air "
            "intake."
        ).format(wall=u.METRE(limits.burner_clear_m), door=u.METRE(limits.door_clear_m))
        yield _(
            "Lay the insulated ducts short and without kinks, and seal them at the wall. "
            "Hang the thermostat indoors, away from the stream of warm air. Never run a "
            "burner indoors."
        )


def _guards(design: Design, groups: list[HeaterDesign], branch: Branch | None) -> Iterator[str]:
    touch = design.project.limits.touch_c
    numbers = [
        position.number
        for group in groups
        if group.group.guard or (group.hottest_c or 0) > touch
        for position in group.positions
    ]
    if numbers:
        words = _("Fit a guard over every exposed side of heaters {numbers}.")
        yield words.format(numbers=number_ranges(numbers))
    if any(group.heater.kind == "air" for group in groups):
        yield _("Keep beds and stores away from the ducts and their outlets, which run hot.")
    if branch and any(hose.size.insulation_mm for hose in branch.hoses):
        yield _("Insulate the hoses, but leave the clamps bare until the pressure test is passed.")
    if branch and any(hose.size.length_m and hose.skin_c > touch for hose in branch.hoses):
        yield _("Guard the hoses too: they get too hot to touch.")


def _pressure_test(design: Design, module: ModuleDesign) -> Iterator[str]:
    """At the most that the module can see in use, which is what its welds are judged at."""
    pressure = design.loop.pressures.proof_at(module.module.floor_level_m)
    yield _(
        "Shut the module's two ball valves. With the fill pump and a gauge at its drain, fill it "
        "with the loop's own liquid, venting as you go, and raise it to {pressure} and no higher. "
        "Never test with air."
    ).format(pressure=u.KILOPASCAL(pressure // 1))
    yield _(
        "Top up while the hoses and panels stretch, then hold for {time} (assumed). The"
        " pressure must not fall, and every clamp and weld must stay dry."
    ).format(time=u.MINUTE(HOLD_MINUTES))


def _filling(module: ModuleDesign, branch: Branch) -> Iterator[str]:
    indoors = sum(size.fill_l for size in branch.pipework.hoses)
    indoors += sum(group.count * group.fill_l for group in module.heaters)
    yield _(
        "Release the pressure and open the ball valves. Vent each string again in the "
        "order of flow, until no more air comes out. The module holds about {volume}."
    ).format(volume=u.LITRE(indoors, 2))


def _balancing(branch: Branch) -> Iterator[str]:
    yield _(
        "Wait until the loop runs warm, with the thermostat turned fully up and every valve open."
    )
    if len(branch.strings) > 1:
        yield _(
            "Leave the valve of string {string} open. Throttle the others until all flow "
            "meters show the same percentage of their targets."
        ).format(string=max(branch.strings, key=lambda string: string.loss_pa).number)
    yield _(
        "Set the module's own valve last, as described under Commissioning. Check each meter again."
    )


def _before_use(design: Design, module: ModuleDesign) -> Iterator[str]:
    if module.module.has_filtered_air:
        words = _("Fit the theatre air unit, set its outdoor air to {flow} and leave it running.")
        yield words.format(flow=u.LITRE_PER_SECOND(math.ceil(outdoor_air_l_s(module) - 1e-9)))
    elif flow := math.ceil(fan_l_s(module) - 1e-9):
        words = _("Fit the ventilation fan, set it to {flow} and leave it running.")
        yield words.format(flow=u.LITRE_PER_SECOND(flow))
    if module.model.room.outdoor_air.recovery:
        yield _(
            "Lead supply and exhaust through the heat exchanger, and set both fans to that flow. "
            "Stand it indoors, with its drain downhill."
        )
    if design.burns_fuel:
        yield _("Hang the carbon monoxide alarm at head height and test it.")
    if any(group.count and group.heater.kind != "stove" for group in module.heaters):
        yield _("Set the thermostat to {air}.").format(air=u.CELSIUS(module.thermostat_c))


def _source_steps(design: Design) -> Iterator[str]:
    source = design.loop.source
    if source.given.needs_warm_return:
        words = _("Fit a mixing valve at each boiler, and set it to keep the return above {least}.")
        yield words.format(least=u.CELSIUS(LEAST_RETURN_C))
    if source.given.fuel == "wood":
        yield _(
            "Fit the heat dump above each boiler, then the buffer tank, then the supply mixing "
            "valve. Put the high-limit thermostat after that valve, wired to shut it. "
            "From cold, keep the buffer shut off until the rooms are warm."
        )
    if source.recovers:
        yield _(
            "Have the generator's mechanic fit the heat exchanger before the engine's radiator. "
            "Tee its hoses into the return before the source. Keep its bypass valve set to the "
            "supply temperature in use."
        )


def loop_steps(design: Design, slow_start: bool) -> list[str]:
    loop, coolant, uphill = design.loop, design.project.coolant, design.tank_module
    fed = [(module, module.branch) for module in design.modules if module.branch]
    lay = _("Lay and insulate the outdoor hoses as on the site plan.")
    if doors_crossed(design):
        lay += " " + _("Put a hose ramp wherever they pass in front of a door.")
    tank = _("Join the open tank to the pump's inlet, with its level {height} above the pump.")
    tank = tank.format(height=u.METRE(loop.tank_height_m, 2))
    if uphill:
        tank += " " + _("Stand it beside {name}.").format(name=uphill.name)
    mix = _("Mix the liquid, and check that it freezes at {freezes}.")
    mix = mix.format(freezes=u.CELSIUS(loop.freezing_c))
    amounts = {str(item.name): item.unit(item.quantity) for item in liquid_items(design)}
    amounts.pop(_("Make-up liquid"), None)
    each = " " + _("{subject}: {text}") + "."
    mix += "".join(each.format(subject=name, text=it) for name, it in amounts.items() if it.value)
    if coolant.glycol_share:
        mix += " " + _("Do not dilute it in milder weather.")
    if slow_start:
        mix += " " + _("Warm it first, because it barely flows when cold.")
    balance = _("Balance the strings as on each module's sheet.")
    if len(fed) > 1:
        balance += " " + _(
            "Leave the balancing valve of {name} open, and throttle the others until all "
            "modules have the same percentage of their target flows."
        ).format(name=max(fed, key=lambda pair: pair[1].loss_pa)[0].name)
    balance += " " + _(
        "Turn the pump down, or throttle every module equally, until the meters add up "
        "to {flow}. That needs a head of {head}."
    ).format(flow=u.LITRE_PER_MINUTE(loop.flow_l_min), head=u.KILOPASCAL(loop.pump_head_kpa))
    steps = [
        lay,
        *_source_steps(design),
        f"{tank} {_('Wire its low-level cut-out to stop source and pump.')}",
        _(
            "Fit the relief valve at the source's outlet, with no valve before it. Let it "
            "discharge downward into the open catch can, never up to the tank. "
            "Set it to {pressure} and the high-limit thermostat to {limit}."
        ).format(pressure=u.KILOPASCAL(loop.pressures.relief), limit=u.CELSIUS(loop.high_limit_c)),
        mix,
        _(
            "Build, test and fill each module as on its sheet. Fill the rest from below, "
            "and vent it."
        )
        + " "
        + _("At rest, the pump's gauges then show {pressure}.").format(
            pressure=u.KILOPASCAL(loop.pressures.fill, 2)
        ),
        _("Fit flues and exhausts, and test the carbon monoxide alarm in every module.")
        if design.burns_fuel
        else "",
        _("Open every valve. Start the pump, then the source. Set the supply to {supply}.").format(
            supply=u.CELSIUS(coolant.supply_c)
        ),
        balance,
    ]
    return [step for step in steps if step]
