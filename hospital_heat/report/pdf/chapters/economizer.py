"""A module's heat recovery: the workshop's sheet for a film economizer, and the calculation."""

from collections.abc import Iterator
from functools import partial

from .... import units as u
from ....balance import economizer as film
from ....balance.channel_geometry import PVC_CONDUCTIVITY
from ....balance.economizer import Economizer, economizer_of
from ....language import _
from ....physics.constants import ZERO_CELSIUS
from ....sizing.results import ModuleDesign
from ....sizing.weld_pattern import economizer_pattern
from ...figures.boxes import corners
from ...figures.sheet import Sheet
from ..blocks import Story, bold, figure, heading, pairs, text
from ..context import Report, title_of
from ..steps import Step, n


def _welds(sheet: Sheet, unit: Economizer) -> None:
    axes, pattern, mm = sheet.drawing(), economizer_pattern(unit), u.MILLIMETRE
    axes.areas([corners(box) for box in pattern.welds], sheet.palette.muted)
    gap = 0.035 * max(pattern.length, pattern.height)
    axes.dimension((0, -2 * gap), (pattern.length, -2 * gap), mm(pattern.length))
    flat = _("{height} flat").format(height=mm(pattern.height))
    axes.dimension((-gap, 0), (-gap, pattern.height), flat)


def workshop_sheets(report: Report) -> Story:
    story: Story = []
    for alike in report.design.alike:
        if unit := economizer_of(alike[0].module):
            title = _("Film economizer: {name}").format(name=title_of(alike, 3))
            story += [*heading(title, 0, 380), *_sheet(unit, len(alike), report.width)]
    return story


def _sheet(unit: Economizer, count: int, width: float) -> Story:
    mm, (across, high) = u.MILLIMETRE, unit.face_m
    facts: list[tuple[object, object]] = [
        (_("Economizers × sections"), bold(f"{count} × {unit.sections}")),
        (_("Cut two films"), f"{mm.bare(1e3 * unit.length_m)} × {mm(1e3 * unit.flat_width_m)}"),
        (_("Film thickness"), mm(1e3 * film.FILM_M)),
        (_("Channels in a section"), unit.channels),
        (_("Channel pitch"), mm(unit.pitch_mm)),
        (_("Weld width"), mm(1e3 * film.WELD_M)),
        (_("Channel thickness"), mm(2e3 * unit.channel.half_thickness)),
        (_("Section spacing"), mm(1e3 * unit.spacing_m)),
        (_("Face of the stack"), f"{mm.bare(1e3 * across)} × {mm(1e3 * high)}"),
        (_("Film for one"), u.SQUARE_METRE(unit.film_m2)),
        (_("Exchange area"), u.SQUARE_METRE(unit.area_m2)),
        (_("Flow, each way"), u.LITRE_PER_SECOND(1e3 * unit.flow_m3_s)),
        (_("Pressure loss, each way"), u.PASCAL(unit.pressure_loss_pa)),
        (_("Effectiveness"), u.PERCENT(100 * unit.effectiveness, 2)),
    ]
    steps = _(
        "Stretch each section in a frame to the width of the face, and stagger the sections by "
        "half a channel. Seal both open ends into end plates. Blow outdoor air through the "
        "channels, and draw exhaust air the other way between the sections, downhill to the "
        "drain. The performance is calculated, and no test of it has been published."
    )
    caption = _("Welds of one section on the flat film. Both ends stay open.")
    return [
        figure(partial(_welds, unit=unit), caption, width, 150),
        pairs(facts, width),
        text(steps),
    ]


def recovery_steps(module: ModuleDesign) -> Iterator[Step]:
    room, inside = module.model.room, module.demand.balance.air
    if unit := economizer_of(module.module):
        yield Step(
            _("Economizer: transfer units"),
            "NTU = A/((2/α + δ/λ) · C)",
            f"{n(unit.area_m2)}/((2/{n(unit.alpha_w_m2k)} + {n(film.FILM_M)}/"
            f"{n(PVC_CONDUCTIVITY)}) · {n(unit.capacity_rate_w_k)})",
            n(unit.ntu),
            _("α is that of the digonal channel [GM], on both sides."),
        )
        numbers = f"{n(unit.ntu)}/(1 + {n(unit.ntu)})"
        source = _("Counterflow, with equal flows")
        yield Step(_("Effectiveness"), "ε = NTU/(1 + NTU)", numbers, n(unit.effectiveness), source)
    ways = room.outdoor_air
    yield Step(
        _("Share recovered"),
        "r = min(ε; t_{in}/ΔT)",
        f"min({n(ways.recovery)}; {n(max(0.0, inside - ZERO_CELSIUS))}/{n(inside - room.outdoor)})"
        if inside > room.outdoor
        else "",
        n(ways.recovered_share(inside, room.outdoor)),
        _("The exhaust air must leave above freezing. t is in °C."),
    )
