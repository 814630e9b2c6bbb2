"""Writing the report and the other exports, off the GUI thread."""

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from hospital_heat import size
from hospital_heat.files import check_output, write_atomically
from hospital_heat.language import Locale, _, speaking
from hospital_heat.problems import InputError
from hospital_heat.project.model import parse
from hospital_heat.report.lettering.users_text import unprintable_texts
from hospital_heat.report.parts import PARTS, SHORT, why_absent
from hospital_heat.studies.cache import Studies

from ..forms.entry import located
from ..state import settings
from ..state.document import title_of
from ..state.jobs import Job
from ..state.session import Session
from ..widgets import dialogs

Render = Callable[[Studies, Job], bytes]
_MOST_PROBLEMS = 6


def added_parts() -> tuple[str, ...]:
    """Those that are ticked on the Report page."""
    ticked = str(settings.store().value("report_parts", "")).split()
    return tuple(part for part in PARTS if part in ticked)


def report_renderer(part: str = SHORT) -> Render:
    """With the options as they are now; it may then run on any thread."""
    chosen, added = settings.report_choices(), added_parts() if part == SHORT else ()

    def render(studies: Studies, job: Job) -> bytes:
        from hospital_heat.report.pdf.document import ReportOptions, typeset

        return typeset(studies, ReportOptions(**chosen, part=part, added=added), job.tick)

    return render


class Exporting(QObject):
    wrote = Signal(str)
    pointed = Signal(tuple)

    def __init__(self, session: Session, window: QWidget) -> None:
        super().__init__(window)
        self.session, self.window = session, window

    def report(self) -> None:
        self.report_part(SHORT)

    def report_part(self, part: str) -> None:
        """`SHORT` is the short report, with the parts that are ticked."""
        if (design := self.session.current) and (reason := why_absent(design, part)):
            dialogs.tell(self.window, reason)
        elif self._accepts_codes():
            title = _("Export the report")
            if path := self._ask(title, {".pdf": "PDF"}, None if part == SHORT else _(PARTS[part])):
                self._write(path, report_renderer(part))

    def _accepts_codes(self) -> bool:
        """In place of characters that the report's fonts lack."""
        if not (problems := unprintable_texts(self.session.data)):
            return True
        data, names = self.session.data, self.session.module_names()
        lines = [located(problem, data, names) for problem in problems[:_MOST_PROBLEMS]]
        answers = {"export": _("Export anyway"), "mend": _("Go to the text")}
        if dialogs.ask(self.window, "\n".join(lines), answers) == "export":
            return True
        self.pointed.emit(problems[0].path)
        return False

    def packing_list(self) -> None:
        self._table(_("Export the packing list"), {".xlsx": "XLSX", ".csv": "CSV"}, None)

    def weld_pattern(self, heater: str) -> None:
        self._table(_("Export the weld pattern"), {".svg": "SVG", ".dxf": "DXF"}, heater)

    def _table(self, title: str, kinds: Mapping[str, str], heater: str | None) -> None:
        chosen, path = settings.report_choices(), self._ask(title, kinds)
        if path is None:
            return

        def render(studies: Studies, _job: Job) -> bytes:
            from hospital_heat.report.exports.files import export_bytes

            with speaking(Locale(chosen["language"], chosen["units"])):
                return export_bytes(studies.design, path.suffix, heater, studies)

        self._write(path, render)

    def _ask(self, title: str, kinds: Mapping[str, str], part: str | None = None) -> Path | None:
        if self.session.problems and not self.session.busy:
            dialogs.tell(self.window, _("Correct the input to get a result"))
            self.pointed.emit(self.session.problems[0].path)
            return None
        name = title_of(self.session.document)
        stem = f"{name[:34]} - {part}" if part else name
        return dialogs.file_to_write(self.window, title, stem, kinds)

    def _write(self, path: Path, render: Render) -> None:
        data, design, jobs = self.session.data, self.session.current, self.session.jobs
        studies, weather = design and self.session.studies_of(design), self.session.weather
        inputs = (self.session.document.path, self.session.document.report, *dialogs.data_files)
        waiting = QProgressDialog(_("Writing…"), _("Cancel"), 0, 0, self.window)
        waiting.setWindowTitle("Hospital Heat")
        waiting.setWindowModality(Qt.WindowModality.WindowModal)
        waiting.canceled.connect(lambda: jobs.cancel("export"))
        waiting.canceled.connect(waiting.deleteLater)
        waiting.show()

        def work(job: Job) -> None:
            check_output(path, path.suffix, inputs)
            content = render(studies or Studies(size(parse(data)), weather), job)
            job.tick()
            write_atomically(path, content)

        def finish() -> None:
            waiting.hide()
            waiting.deleteLater()

        def done(_result: None) -> None:
            finish()
            self.wrote.emit(_("Wrote {file}").format(file=path))

        def refused(error: InputError) -> None:
            finish()
            dialogs.tell(self.window, error)

        jobs.start("export", "export", work, done, refused, finish)
