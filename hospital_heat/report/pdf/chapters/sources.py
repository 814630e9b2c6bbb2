"""What the model leaves out, and where it comes from."""

from collections.abc import Iterator

from .... import units as u
from ....language import _
from ....layout import walls
from ....physics import envelope, hose
from ....project.site import Climate
from ....sizing.design import Design
from ..blocks import Story, heading, table, text
from ..context import Report

SOURCES = (
    (
        "[IK]",
        "Iokova I. L., Kalinichenko A. S. (2020). Calculation of heat "
        "exchange on the surface of a flexible "
        "heat exchanger for use in mobile hospitals. Energetika 63 (1), 81–88.",
    ),
    (
        "[NK]",
        "Несенчук А. П., Качар И. Л. Исследование теплоотдачи "
        "отопительного прибора системы теплоснабжения "
        "полевого госпиталя, функционирующего в условиях чрезвычайных ситуаций.",
    ),
    (
        "[GM]",
        "Gumen O., Mileikovskyi V., Dziubenko V. Justification of duct "
        "shape between two welded films of a "
        "film economizer for deep heat utilization.",
    ),
    (
        "[BA]",
        "Bilonoga Y., Atamanyuk V. et al. (2023). Improvement of the "
        "method of calculating heat transfer "
        "coefficients using glycols taking into account surface forces of heat carriers. "
        "Chem. Chem. Technol. 17 (3), 608–616.",
    ),
    (
        "[TR]",
        "Tkachenko S. J., Rezydent N. V., Denesiak D. I. (2018). "
        "Experimental study of the nonstationary "
        "heat exchange in the mixture.",
    ),
)


def _of_panels() -> tuple[str, ...]:
    return (
        _(
            "The panel's correlations come from one laboratory panel. Air movement is "
            "assumed to add no output."
        ),
        _("A guard is assumed not to reduce the output, so it must be an open mesh."),
    )


def _of_loop() -> tuple[str, ...]:
    return (
        _("An assumed share of the indoor hoses' heat warms the air. The rest is lost."),
        _(
            "Hoses are assumed to be smooth rubber of {conductivity}. Heaters keep "
            "{clearance} from one another and from openings."
        ).format(
            conductivity=u.CONDUCTIVITY(hose.WALL_CONDUCTIVITY),
            clearance=u.METRE(walls.CLEARANCE_M),
        ),
    )


def _of_air_heaters() -> tuple[str, ...]:
    return (
        _(
            "An air heater is assumed to heat the room's own air, through a return duct, "
            "and to burn fuel in proportion to its heat. One that draws outdoor air needs "
            "far more."
        ),
    )


def _of_sources(design: Design) -> Iterator[str]:
    if design.loop.source.recovers:
        yield _(
            "The generator's heat is a share of its fuel, taken from an example and not from a "
            "test. It is counted as a saving of fuel only."
        )
    if design.loop.source.buffer_l:
        yield _(
            "The buffer tank is warmed with the loop. Its stored heat is not counted in an outage."
        )
    if design.stove_count:
        yield _(
            "A stove is assumed to be stoked just enough to keep the set point, and to draw"
            " air that would leave the room anyway. A real one overshoots, and burns more."
        )


def _of_structures(design: Design) -> tuple[str, ...]:
    if not any(module.model.room.is_warming for module in design.modules):
        return ()
    return (
        _(
            "Masonry is assumed to start at the outdoor temperature, and earth at the "
            "soil's. Wet or frozen walls and ground water take more heat, and are left out."
        ),
        _(
            "Output, fuel a day and outage are for the end of the warm-up; the season uses "
            "the steady state."
        ),
    )


def _of_climate(climate: Climate) -> tuple[tuple[str, str], ...]:
    credit = _(
        "Towns and their altitudes come from GeoNames (geonames.org), under CC BY 4.0. Station "
        "figures come from climate.onebuilding.org."
    )
    return (("[GN]", credit),) if climate.basis == "station" else ()


def limits_chapter(report: Report) -> Story:
    design = report.design
    limits = (
        _(
            "The room air is assumed to be well mixed, at an assumed speed. If warm air "
            "collects under the roof, as it can with an air heater, the loss is higher."
        ),
        _(
            "The room model has been compared with EnergyPlus, a test cell and a model "
            "greenhouse, but not with a measured tent. It underestimates the loss of a "
            "single skin."
        ),
        _(
            "No measurement of a tent's air leakage is known. Wind is assumed to add no "
            "loss at a door."
        ),
        _("The design night has no sun, and no snow on the roof."),
        *_of_structures(design),
        *(_of_panels() if design.panels else ()),
        *(_of_loop() if design.has_loop else ()),
        *(_of_air_heaters() if design.air_heater_plant else ()),
        *_of_sources(design),
        _("Room surfaces are assumed to have an emissivity of {emissivity}.").format(
            emissivity=u.PLAIN(envelope.EMISSIVITY)
        ),
    )
    return [
        *heading(_("Limits of the method"), 0),
        table(None, [(it,) for it in limits], (1,), report.width),
    ]


def chapter(report: Report) -> Story:
    design = report.design
    libraries = (
        "[SCP] [ht] [fluids]",
        _(
            "The Python libraries SecondaryCoolantProps, ht and fluids, for liquids, "
            "textbook correlations, air and friction."
        ),
    )
    used = {"[TR]"} if design.project.tests else set()
    used |= {"[IK]", "[NK]", "[GM]", "[BA]"} if design.panels or design.project.tests else set()
    used |= {"[GM]"} if design.has_economizer else set()
    cited = [source for source in SOURCES if source[0] in used]
    cited += [libraries] if design.has_loop or _of_structures(design) else []
    cited += _of_climate(design.project.climate)
    return [
        *heading(_("Sources"), 0, 70),
        *([table(None, cited, (15, 85), report.width)] if cited else []),
        text(
            _(
                "The project file is attached to this PDF. Open it in Hospital "
                "Heat to repeat the calculation."
            ),
            "small",
        ),
    ]
