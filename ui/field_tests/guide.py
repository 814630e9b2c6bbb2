"""What each test is for and how it is done, and the page's face while it has no test."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from hospital_heat.language import N_, _
from hospital_heat.project.field_tests import KINDS

from ..widgets.controls import button, column, label, scrolling

PURPOSES = {
    "cooling": N_(
        "Measures the output of your panel. Fill it with hot liquid and log it as it cools. "
        "You need a logger and about an hour."
    ),
    "module": N_(
        "Measures the heat loss of your shelter. Heat it overnight with an "
        "electric heater, and log the air inside and out."
    ),
    "cast": N_("Finds the shape of a filled channel, from a plaster cast of it."),
    "correlation": N_(
        "For a laboratory: fit your own correlation Nu = C·Raⁿ to measured points, to replace the "
        "published one."
    ),
    "liquid": N_(
        "For a laboratory: measures the heat transfer from a wall to an unknown liquid. "
        "It does not change the design."
    ),
}
IMPORTS = {
    "cooling": N_("Import a log…"),
    "module": N_("Import a log…"),
    "cast": N_("Import an outline…"),
    "correlation": N_("Import points…"),
    "liquid": N_("Import a log…"),
}
STEPS = {
    "cooling": (
        N_("Hang the panel upright in a closed room, a metre from walls and heaters."),
        N_("Put one probe in the liquid and one in the air. A third may be taped to the panel."),
        N_("Run hot liquid through it for ten minutes, then shut both valves."),
        N_("Log every 10 seconds or faster, until it is almost at room temperature."),
        N_("Drain it into a jug, and enter the volume."),
    ),
    "module": (
        N_("Choose a cold night. Furnish and ventilate the shelter as in use, and shut the doors."),
        N_("Hang one probe in the middle at chest height, and one outdoors under a cover."),
        N_("Run an electric convector of known power for eight hours. The loop stays off."),
        N_("Switch it off, note the time, and log for three hours more."),
    ),
    "cast": (
        N_("Fill a spare channel with plaster at working pressure, and let it set."),
        N_("Cut it at right angles to its length."),
        N_("Trace the outline of the cut, as x and y or as a DXF. Or enter area and perimeter."),
    ),
    "correlation": (
        N_("Measure steady states over a wide range of Ra, and subtract the radiation."),
        N_("As the length, use the width of a gap or the height of a surface."),
        N_("Save a table with columns headed Ra and Nu."),
    ),
    "liquid": (
        N_("Stand a thin metal can in an insulated vessel of the liquid."),
        N_("Fill the can with weighed hot water, level with the liquid, and cover both."),
        N_(
            "Without stirring, log both temperatures until they nearly meet. "
            "A probe on the wall is optional."
        ),
    ),
}


class Steps(QWidget):
    """A test's procedure, with the numbers in a margin of their own."""

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 6)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        most = max(map(len, STEPS.values()))
        self._rows = [(label(f"{at + 1}.", "muted", wrap=False), label()) for at in range(most)]
        for at, (number, words) in enumerate(self._rows):
            grid.addWidget(number, at, 0, Qt.AlignmentFlag.AlignTop)
            grid.addWidget(words, at, 1)

    def show_kind(self, kind: str) -> None:
        steps = iter(STEPS.get(kind, ()))
        for number, words in self._rows:
            step = next(steps, "")
            words.setText(_(step) if step else "")
            number.setVisible(bool(step))
            words.setVisible(bool(step))


class Welcome(QWidget):
    def __init__(self, start: Callable[[str], None], try_sample: Callable[[str], None]) -> None:
        super().__init__()
        grid = QGridLayout()
        grid.setColumnStretch(0, 1)
        grid.setHorizontalSpacing(10)
        self.samples = []
        for at, (kind, title) in enumerate(KINDS.items()):
            begin = button(_("Start"), partial(start, kind), f"start-{kind}")
            sample = button(_("Try a sample"), partial(try_sample, kind), f"sample-{kind}")
            grid.addWidget(label(_(title), "heading"), 2 * at, 0)
            grid.addWidget(label(_(PURPOSES[kind])), 2 * at + 1, 0)
            for place, each in enumerate((begin, sample), 1):
                each.setAccessibleName(f"{_(title)}: {each.text()}")
                grid.addWidget(each, 2 * at + 1, place)
            self.samples.append(sample)
        opening = _(
            "Tests are optional. The design uses published figures; a test replaces one with "
            "what you measured. Nothing changes until you apply its result. Samples are simulated."
        )
        self.setLayout(column(scrolling(column(label(opening, "muted"), grid, None))))
