"""One page on how to begin. Unlike the manual, it is in the window's language."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from hospital_heat.language import N_, _

from ..widgets.controls import button, column, label, row, scrolling

STEPS = (
    (
        N_("Size one shelter, or plan a hospital"),
        N_(
            "For one shelter, enter its size, fabric, weather and panel. For a hospital, enter the "
            "place, the rooms and your equipment, and choose Find the best design."
        ),
    ),
    (
        N_("Read the verdict"),
        N_(
            "It follows each edit. Green meets the requirements, amber has warnings that someone "
            "must act on, and red does not meet them. Click a finding to read it."
        ),
    ),
    (
        N_("Look at other designs"),
        N_(
            "The Design page lists complete designs, such as the lightest and the one that uses "
            "least fuel. Apply one, and use Undo to go back."
        ),
    ),
    (
        N_("Check the assumptions"),
        N_(
            "An empty field shows its default in grey. Check the ground on the Site page, and "
            "each shelter's liner, doors and windows on the Shelters page."
        ),
    ),
    (
        N_("Export and sign"),
        N_(
            "Export the PDF, read page 1 and sign it. On the Report page you can add the drawings "
            "and the calculation. The PDF can be opened again as a project."
        ),
    ),
    (
        N_("Operate it on site"),
        N_(
            "When it is installed, choose Lock as built on the Operate page. Enter tonight's "
            "weather there to get the settings, and hang the operating card by the plant."
        ),
    ),
)


class QuickStartWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(_("Quick start"))
        steps = QGridLayout()
        steps.setHorizontalSpacing(14)
        steps.setVerticalSpacing(14)
        steps.setColumnStretch(1, 1)
        for line, (title, words) in enumerate(STEPS):
            number = label(str(line + 1), "title", wrap=False)
            step = column(label(_(title), "strong"), label(_(words)))
            step.setSpacing(2)
            steps.addWidget(number, line, 0, Qt.AlignmentFlag.AlignTop)
            steps.addLayout(step, line, 1)
        foot = row(
            label(_("Help, User guide opens the full manual, in English."), "muted"),
            button(_("Close"), self.close, "close"),
        )
        foot.setStretch(0, 1)
        body = column(scrolling(column(steps, None)), foot)
        body.setContentsMargins(20, 18, 16, 12)
        self.setLayout(body)
        self.resize(self.screen().availableSize().boundedTo(QSize(720, 500)))
