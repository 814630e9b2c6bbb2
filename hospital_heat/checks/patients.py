"""What the heating must not bring near patients: poison, or raw outdoor air over a wound."""

from collections.abc import Iterator

from .. import units as u
from ..language import Message
from ..layout.beds import is_surgery
from ..sizing.design import Design
from ..sizing.finding import Finding
from ..sizing.results import ModuleDesign


def patient_findings(design: Design, module: ModuleDesign) -> Iterator[Finding]:
    given, coolant = module.module, design.project.coolant
    on_loop = any(group.count and group.heater.on_loop for group in module.heaters)
    toxic = coolant.fluid == "ethylene-glycol" and coolant.glycol_share
    if toxic and on_loop and given.holds_patients:
        text = Message(
            "Ethylene glycol is poisonous, and a leak would spill it among patients. "
            "Use propylene glycol."
        )
        yield Finding("toxic-coolant", "warning", text, ("coolant", "fluid"))
    if is_surgery(given) and not given.filtered_air:
        text = Message(
            "Outdoor air at {outdoor} is blown into the theatre unfiltered and unheated. Choose "
            '"Filtered and tempered air" to add an air unit to the packing list.',
            outdoor=u.CELSIUS(design.project.climate.outdoor_c),
        )
        yield Finding("theatre-air", "warning", text, ("modules", module.index, "filtered_air"))
