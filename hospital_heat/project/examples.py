"""The titles of the examples. The start screen lists them before the model is imported."""

from ..language import N_

EXAMPLES = {
    "ward": N_("A ward tent, ready to deploy"),
    "air-heated": N_("The same ward on air heaters alone"),
    "hospital": N_("A hospital of seven modules on one loop"),
    "buried": N_("A stabilisation point in three buried tubes"),
    "paper": N_("The source paper's example of eight heaters"),
}
