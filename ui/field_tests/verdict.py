"""What a test found, what speaks against it, and the button that puts it into the design."""

from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from hospital_heat.language import _
from hospital_heat.problems import InputError
from hospital_heat.report.field_facts import headline
from hospital_heat.report.ink import LEVEL_SIGNS
from hospital_heat.sizing.calibration.offer import Effect, effect_of
from hospital_heat.sizing.calibration.outcome import Outcome, evaluate
from hospital_heat.sizing.design import Design

from ..session import Session
from ..widgets import button, column, label, restyle, row


@dataclass(frozen=True)
class Judged:
    outcome: Outcome
    effect: Effect | InputError | None
    """Of applying its offer; None where there is nothing to apply."""

    @classmethod
    def of(cls, design: Design, index: int) -> "Judged":
        outcome = evaluate(design, design.project.tests[index])
        if outcome.offer is None or outcome.offer.in_use:
            return cls(outcome, None)
        try:
            return cls(outcome, effect_of(design, outcome.offer))
        except InputError as error:
            return cls(outcome, error)


class Verdict(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.judged: Judged | None = None
        self.headline, self.effect = label(), label()
        self.warnings, self.notes = label(role="assumed"), label(role="muted")
        self.apply = button(_("Apply to the design"), self._apply, "apply")
        self.setLayout(
            column(self.headline, self.effect, self.warnings, row(self.apply, None), self.notes)
        )
        self.show_judged(None)

    def _apply(self) -> None:
        if self.judged and (offer := self.judged.outcome.offer):
            self.session.edit(offer.changes)

    def show_judged(self, judged: Judged | None) -> None:
        self.judged = judged
        outcome, effect = (judged.outcome, judged.effect) if judged else (None, None)
        offer = outcome.offer if outcome else None
        warnings: list[object] = list(outcome.doubts) if outcome else []
        if isinstance(effect, Effect) and effect.lowers:
            warnings.append(
                _("This lowers the count. If the test is wrong, patients will be cold.")
            )
        restyle(self.headline, "role", "holds" if offer and offer.in_use else "waiting")
        restyle(self.effect, "role", "error" if isinstance(effect, InputError) else "")
        notes = outcome.notes if outcome else ()
        for widget, text in (
            (self.headline, headline(outcome) if outcome else ""),
            (self.effect, _effect_text(effect) if offer else ""),
            (self.warnings, "\n".join(f"{LEVEL_SIGNS['warning']} {each}" for each in warnings)),
            (self.notes, "\n".join(f"{LEVEL_SIGNS['note']} {each}" for each in notes)),
        ):
            widget.setText(text)
            widget.setVisible(bool(text))
        self.apply.setVisible(isinstance(effect, Effect))


def _effect_text(effect: Effect | InputError | None) -> str:
    if effect is None:
        return _("The design uses this value.")
    if isinstance(effect, InputError):
        return _("The design cannot take this. {reason}").format(reason=effect.problems[0].message)
    before, after = (
        _("more than can be counted") if count is None else count
        for count in (effect.before, effect.after)
    )
    return _("Heaters wanted: {before} now, {after} if applied.").format(before=before, after=after)
