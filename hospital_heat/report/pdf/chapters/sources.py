"""What the model leaves out, and where it comes from."""

from .... import units as u
from ....language import _
from ....layout import walls
from ....physics import envelope, hose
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


def chapter(report: Report) -> Story:
    limits = (
        _("The air is taken as still and well mixed. Fans raise the load by a quarter or more."),
        _(
            "The room model has been held against a simulator, EnergyPlus, "
            "but not against a measured tent. "
            "The panel's laws rest on one laboratory panel."
        ),
        _(
            "The design night is clear, with no sun. Doors are shut; "
            "count their use in the air changes."
        ),
        _("A guard is taken to cost no output, so it must be an open mesh."),
        _(
            "Heat from indoor hoses is not counted. It warms the room, "
            "in place of heat from the panels."
        ),
        _(
            "Fixed assumptions: room surfaces have an emissivity of "
            "{emissivity}; hoses are smooth rubber of "
            "{conductivity}; heaters keep {clearance} from one another and from openings."
        ).format(
            emissivity=u.PLAIN(envelope.EMISSIVITY),
            conductivity=u.CONDUCTIVITY(hose.WALL_CONDUCTIVITY),
            clearance=u.METRE(walls.CLEARANCE_M),
        ),
    )
    libraries = (
        "[SCP] [ht] [fluids]",
        _(
            "The Python libraries SecondaryCoolantProps, ht and fluids, for "
            "liquids, textbook laws, air and friction."
        ),
    )
    return [
        *heading(_("Limits and sources"), 0, 200),
        *(text(f"• {limit}") for limit in limits),
        table(None, [*SOURCES, libraries], (8, 92), report.width),
        text(
            _(
                "The project file is attached to this PDF. Open it in Hospital "
                "Heat to repeat the calculation."
            ),
            "small",
        ),
    ]
