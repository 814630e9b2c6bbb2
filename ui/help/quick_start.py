"""One page from a brief to a signed report. Unlike the manual, it is in the window's language."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from hospital_heat.language import N_, _

from ..widgets.controls import button, column, label, row, scrolling

STEPS = (
    (
        N_("Describe the hospital"),
        N_(
            "Choose File, New. Type the town and take it from the list. Enter the shelters, the "
            "beds and the heaters that you own, and lay it out."
        ),
    ),
    (
        N_("Apply a proposal"),
        N_(
            "The Proposals page finds complete designs, such as the lightest and the one that "
            "burns least fuel. Apply one. Undo takes it back."
        ),
    ),
    (
        N_("Read the verdict"),
        N_(
            "It stands on the right, and follows each edit. Green holds, amber works only on the "
            "conditions listed, and red does not work. Click a finding to go to its field."
        ),
    ),
    (
        N_("Check what is assumed"),
        N_(
            "An empty field shows its default in grey. Check above all the ground, and each "
            "shelter's size, liner and doors. No real tent has been measured, so keep a margin."
        ),
    ),
    (
        N_("Export and sign"),
        N_(
            "Export the PDF, read page 1 and sign it. The report also holds the packing list and "
            "the crew's sheets. File, Open turns it back into the project."
        ),
    ),
    (
        N_("Run it on site"),
        N_(
            "Once it stands, lock it as built on the Operate page. Type tonight's weather there "
            "to see what to set, and hang the operating card by the plant."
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
