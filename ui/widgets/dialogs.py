"""Messages, questions and file choosers."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from hospital_heat.language import _

from ..state import settings

_MOST_LINES = 12
data_files: set[Path] = set()
"""The weather files, logs and outlines that the user has chosen. No export replaces one."""


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "Hospital Heat", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def tell(parent: QWidget, message: object) -> None:
    lines = str(message).splitlines()
    box = _box(parent, QMessageBox.Icon.Warning, "\n".join(lines[:_MOST_LINES]))
    if len(lines) > _MOST_LINES:
        box.setDetailedText("\n".join(lines))
    box.exec()
    box.deleteLater()


def ask(parent: QWidget, question: str, answers: Mapping[str, str], risky: bool = False) -> str:
    """The key of the chosen answer. Escape gives the last; Enter the first, unless it is risky."""
    box, role = _box(parent, QMessageBox.Icon.Question, question), QMessageBox.ButtonRole
    buttons = {}
    for index, (key, text) in enumerate(answers.items(), 1):
        buttons[key] = box.addButton(
            text, role.RejectRole if index == len(answers) else role.AcceptRole
        )
        buttons[key].setObjectName(key)
    box.setDefaultButton(list(buttons.values())[-1 if risky else 0])
    box.exec()
    box.deleteLater()
    return next(
        (key for key, each in buttons.items() if each is box.clickedButton()), list(answers)[-1]
    )


def ask_name(parent: QWidget, prompt: str, name: str) -> str:
    """Empty if the user cancels."""
    text, accepted = QInputDialog.getText(parent, "Hospital Heat", prompt, text=name)
    return text.strip() if accepted else ""


def _folder() -> Path:
    return Path(str(settings.store().value("folder", str(Path.home()))))


def _translate_chooser(parent: QWidget) -> None:
    """Once it shows. Qt's own translations lack these two labels."""

    def translate() -> None:
        for chooser in parent.findChildren(QFileDialog):
            chooser.setLabelText(QFileDialog.DialogLabel.LookIn, _("Folder:"))
            chooser.setLabelText(QFileDialog.DialogLabel.FileType, _("File type:"))

    QTimer.singleShot(0, parent, translate)


def file_to_open(parent: QWidget, title: str, kinds: str) -> Path | None:
    _translate_chooser(parent)
    name = QFileDialog.getOpenFileName(
        parent, title, str(_folder()), f"{kinds};;{_('All files')} (*)"
    )[0]
    if name:
        settings.remember("folder", str(Path(name).parent))
        if Path(name).suffix.lower() not in (".toml", ".pdf"):
            data_files.add(Path(name))
    return Path(name) if name else None


def file_to_write(parent: QWidget, title: str, stem: str, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` maps each suffix to its name. The result ends in one of them."""
    filters = {f"{name} (*{suffix})": suffix for suffix, name in kinds.items()}
    plain = (
        "".join(c if c.isalnum() or c in " -_'’" else " " for c in stem).strip()[:60] or "heating"
    )
    start = _folder() / (plain + (next(iter(kinds)) if len(kinds) == 1 else ""))
    _translate_chooser(parent)
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(start), ";;".join(filters))
    if not name:
        return None
    path = Path(name)
    settings.remember("folder", str(path.parent))
    if path.suffix.lower() in kinds:
        return path
    path = path.with_name(path.name + filters.get(chosen, next(iter(kinds))))
    question = _("{file} exists. Replace it?").format(file=path.name)
    if path.exists() and ask(parent, question, {"yes": _("Replace"), "no": _("Cancel")}) != "yes":
        return None
    return path
