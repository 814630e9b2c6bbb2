"""Figures of a module's room: its section, and where its heat goes."""

from matplotlib.patches import Polygon, Rectangle

from ... import units as u
from ...balance.room import SURFACE_NAMES
from ...language import N_, _
from ...layout.walls import END_WALLS
from ...physics.constants import ZERO_CELSIUS
from ...sizing.design import Design
from ...sizing.results import ModuleDesign
from ...studies.reserve import Reserve
from .sheet import Sheet, titled

FLOW_NAMES = SURFACE_NAMES | {
    "air": N_("Air change"),
    "ventilation": N_("Ventilation"),
    "leaks": N_("Leaks"),
    "traffic": N_("Door traffic"),
    "hoses": N_("Hoses along the walls"),
    "ducts": N_("Ducts"),
    "specific": N_("Specific loss"),
    "neighbours": N_("To colder neighbours"),
    "backs": N_("Behind the panels"),
}


def section(sheet: Sheet, module: ModuleDesign) -> None:
    """Seen from inside, facing the front wall."""
    shape, surfaces, palette = module.module.section, module.layout.surfaces, sheet.palette
    if shape is None or surfaces is None:
        sheet.say(_("A shape given by its areas has no drawing."))
        return
    axes, width = sheet.drawing(), shape.width
    gap = 0.07 * max(width, shape.ridge)
    axes.add_patch(Polygon(shape.outline(), fc=palette.wash, ec=palette.text, lw=1.6))
    axes.plot((-gap, width + gap), (0, 0), color=palette.text, lw=1)
    for obstacle in surfaces.obstacles["front"]:
        if obstacle.kind in ("door", "window"):
            left, right, bottom, top = obstacle.box
            axes.add_patch(
                Rectangle(
                    (left, bottom),
                    right - left,
                    top - bottom,
                    fc=palette.paper,
                    ec=palette.muted,
                    lw=0.7,
                )
            )

    seen = set()
    for group in module.heaters:
        for position in group.positions:
            across = (position.plan.bottom + position.plan.top) / 2
            key = (position.surface, round(across, 2), round(position.bottom_m, 2))
            if key in seen or position.surface == "back":
                continue
            seen.add(key)
            if position.surface in END_WALLS or (position.turned and group.group.mount != "floor"):
                size = (
                    position.plan.top - position.plan.bottom,
                    position.top_m - position.bottom_m,
                )
                axes.add_patch(
                    Rectangle(
                        (position.plan.bottom, position.bottom_m),
                        *size,
                        fc=palette.heat,
                        alpha=0.25,
                        lw=0,
                    )
                )
                continue
            xs, ys = [across, across], [position.bottom_m + 0.03, position.top_m - 0.03]
            if group.group.mount == "floor":
                xs, ys = [position.plan.bottom, position.plan.top], [0.06, 0.06]
            elif position.surface != "floor":
                insets = (
                    surfaces.skin_at(position.surface, y).inset
                    for y in (position.box.bottom, position.box.top)
                )
                xs = [
                    surfaces.on_plan(position.surface, 0, inset + 0.02 * width)[1]
                    for inset in insets
                ]
            axes.plot(xs, ys, color=palette.heat, lw=3.5, solid_capstyle="butt")

    outdoor = u.CELSIUS(module.model.room.outdoor - ZERO_CELSIUS)
    doors = (o.box.top for o in surfaces.obstacles["front"] if o.kind == "door")
    clear = max([0.6 * shape.ridge, *doors])
    sheet.label(
        axes,
        (width / 2, 0.6 * clear + 0.4 * shape.ridge),
        u.CELSIUS(module.module.indoor_c),
        weight="bold",
    )
    sheet.label(
        axes, (0, shape.ridge + gap / 2), outdoor, color=palette.cold, weight="bold", ha="left"
    )
    axes.update_datalim([(0, shape.ridge + gap), (width + 2 * gap, -2 * gap), (-2 * gap, 0)])
    sheet.dimension(axes, (0, -gap), (width, -gap), u.METRE(width))
    sheet.dimension(axes, (width + gap, 0), (width + gap, shape.ridge), u.METRE(shape.ridge), 1)
    if 0 < shape.eave < shape.ridge:
        sheet.dimension(axes, (-gap, 0), (-gap, shape.eave), u.METRE(shape.eave))


def heat_flows(sheet: Sheet, module: ModuleDesign) -> None:
    flows = sorted(module.heat_flows().items(), key=lambda item: item[1])
    if not flows:
        sheet.say(_("No heat flows."))
        return
    axes, total = sheet.figure.subplots(), sum(watts for _kind, watts in flows if watts > 0)
    bars = axes.barh(
        range(len(flows)),
        [watts for _kind, watts in flows],
        height=0.62,
        color=[
            sheet.palette.heat if kind == "backs" else sheet.palette.cold for kind, _watts in flows
        ],
    )
    shares = [
        f"  {u.PERCENT(round(100 * watts / total))}" if watts > 0 else "" for _kind, watts in flows
    ]
    texts = [f"{u.WATT(watts)}{share}" for (_kind, watts), share in zip(flows, shares, strict=True)]
    for bar, text in zip(bars, texts, strict=True):
        at = (max(0.0, bar.get_width()), bar.get_y() + bar.get_height() / 2)
        sheet.label(axes, at, text, (4, 0), ha="left", size="small")
    axes.set_yticks(
        range(len(flows)), [_(FLOW_NAMES[kind]) for kind, _watts in flows], color=sheet.palette.text
    )
    axes.tick_params(length=0, labelbottom=False)
    axes.spines["bottom"].set_visible(False)
    axes.set_ylim(min(-0.6, len(flows) - 5.0), len(flows) - 0.4)


def count_against_outdoor(sheet: Sheet, design: Design, reserve: Reserve) -> None:
    curve, coldest, installed = reserve.counts, reserve.coldest, design.heater_count
    if not curve:
        sheet.say(_("No count holds the set point."))
        return
    palette, shown = sheet.palette, u.CELSIUS.shown
    axes = sheet.chart(titled(_("Outdoor temperature"), u.CELSIUS), _("Heaters"))
    outdoors, counts = zip(*curve, strict=True)
    axes.plot(
        [shown(t) for t in outdoors],
        counts,
        color=palette.heat,
        marker="o",
        ms=3.5,
        label=_("Wanted, with the margin"),
    )
    axes.axhline(installed, color=palette.text, lw=0.9, ls="--", label=_("Installed"))
    axes.axvline(
        shown(design.project.climate.outdoor_c),
        color=palette.muted,
        lw=0.9,
        ls=":",
        label=_("Design temperature"),
    )
    if coldest and coldest.outdoor_c >= min(outdoors) - 10:
        axes.plot(
            [shown(coldest.outdoor_c)],
            [installed],
            "D",
            color=palette.cold,
            label=_("Coldest weather held"),
        )
    axes.set_ylim(bottom=0)
    axes.locator_params(axis="y", integer=True)
    axes.legend(loc="lower left")
