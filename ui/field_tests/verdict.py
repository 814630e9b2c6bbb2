"""What a test found, what speaks against it, and the button that puts it into the design."""

from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from hospital_heat.calibration.outcome import Outcome, evaluate
from hospital_heat.calibration.tested_design import Effect, effect_of
from hospital_heat.language import _
from hospital_heat.problems import InputError
from hospital_heat.report.colours import LEVEL_SIGNS
from hospital_heat.report.wording.field_tests import headline
from hospital_heat.sizing.design import Design

from ..state.session import Session
from ..widgets import dialogs
from ..widgets.controls import button, column, label, restyle, row


@dataclass(frozen=True)
class Evaluation:
    outcome: Outcome
    effect: Effect | InputError | None
    """Of applying its offer; None where there is nothing to apply."""

    @classmethod
    def of(cls, design: Design, index: int) -> "Evaluation":
        outcome = evaluate(design, design.project.tests[index])
        if outcome.offer is None or outcome.offer.in_use:
            return cls(outcome, None)
        try:
            return cls(outcome, effect_of(design, outcome.offer))
        except InputError as error:
            return cls(outcome, error)

    @property
    def warnings(self) -> list[str]:
        warnings = [str(doubt) for doubt in self.outcome.doubts]
        if isinstance(self.effect, Effect) and self.effect.lowers and self.outcome.may_apply:
            warnings.append(
                _("This lowers the count. If the test is wrong, patients will be cold.")
            )
        return warnings


class Verdict(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.judged: Evaluation | None = None
        self.headline, self.effect = label(), label()
        self.warnings, self.notes = label(role="assumed"), label(role="muted")
        self.apply = button(_("Apply to the design"), self._apply, "apply")
        self.setLayout(
            column(self.headline, self.effect, self.warnings, row(self.apply, None), self.notes)
        )
        self.show_evaluation(None)

    def _apply(self) -> None:
        judged, data = self.judged, self.session.data
        if judged is None or (offer := judged.outcome.offer) is None:
            return
        if warnings := judged.warnings:
            question = "\n\n".join((str(offer.wording), _effect_text(judged.effect), *warnings))
            answers = {"apply": _("Apply to the design"), "cancel": _("Cancel")}
            answer = dialogs.ask(self, question, answers, risky=True)
            if answer != "apply" or self.session.data is not data:
                return
        self.session.edit(offer.changes)

    def show_evaluation(self, judged: Evaluation | None) -> None:
        self.judged = judged
        outcome, effect = (judged.outcome, judged.effect) if judged else (None, None)
        offer = outcome.offer if outcome else None
        warnings = judged.warnings if judged else []
        restyle(self.headline, "role", _role(outcome))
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
        self.apply.setEnabled(outcome is not None and outcome.may_apply)


def _role(outcome: Outcome | None) -> str:
    if outcome and outcome.refusal and outcome.test.kept:
        return "error"
    sound = outcome and outcome.offer and outcome.offer.in_use and not outcome.doubts
    return "holds" if sound else "waiting"


def _effect_text(effect: Effect | InputError | None) -> str:
    if effect is None:
        return _("The design uses this value.")
    if isinstance(effect, InputError):
        return _("This result cannot be applied. {reason}").format(
            reason=effect.problems[0].message
        )
    before, after = (
        _("too many to count") if count is None else count
        for count in (effect.before, effect.after)
    )
    return _("Heaters needed: {before} now, {after} if applied.").format(before=before, after=after)
