"""Shows that an installed program works: it sizes, opens the window, and writes a PDF."""

import gc
import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from pypdf import PdfReader
from PySide6.QtCore import QEvent, QEventLoop

from hospital_heat import size, write_report
from hospital_heat.language import _, current_locale
from hospital_heat.project.storage import example
from hospital_heat.readers.places import stations
from hospital_heat.report.exports.files import export_bytes
from hospital_heat.sizing.design import Design

from .app import application
from .figures.view import FigureView
from .pages.report import ReportPage
from .shell.file_actions import example_document
from .shell.window import MainWindow

TIMEOUT_S = 180


def _window_works(design: Design) -> bool:
    has_display = (
        sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    )
    if not has_display:
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    app, window = application(), MainWindow(example_document("ward"))

    def wait_until(condition: Callable[[], object]) -> bool:
        deadline = time.monotonic() + TIMEOUT_S
        while not condition() and time.monotonic() < deadline:
            app.processEvents(QEventLoop.ProcessEventsFlag.AllEvents, 50)
            time.sleep(0.01)
        return bool(condition())

    collecting = gc.isenabled()
    gc.disable()  # as in the program: Qt's objects must not be freed on a worker's thread
    window.show()
    try:
        works = (
            wait_until(lambda: window.session.current)
            and str(design.heater_count) in window.results.bring.text().split()
        )
        for kind in window.PAGES:
            window.show_page(kind)
            works = works and wait_until(
                lambda: all(v.fresh for v in window.findChildren(FigureView) if v.isVisible())
            )
        window.show_screen("shelter")
        simple = window.one_shelter
        works = works and simple is not None and str(design.heater_count) in simple.count.text()
        return works and wait_until(window.show_page(ReportPage).document.pdf.pageCount)
    finally:
        window.close()
        # Now, and not in whatever order the interpreter takes as it ends.
        window.deleteLater()
        app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        if collecting:
            gc.enable()


def _report_works(design: Design, path: Path) -> bool:
    locale = current_locale()
    write_report(design, path, locale.language, locale.units)
    return str(design.heater_count) in PdfReader(path).pages[0].extract_text().split()


def run(output: str | None) -> int:
    design = size(example("ward"))
    with tempfile.TemporaryDirectory() as folder:
        checks: dict[str, Callable[[], object]] = {
            _("Sizing"): lambda: design.holds and design.heater_count > 0,
            _("Stations"): lambda: stations.search("Kharkiv"),
            _("Exports"): lambda: all(
                export_bytes(design, s) for s in (".xlsx", ".csv", ".svg", ".dxf")
            ),
            _("Report"): lambda: _report_works(design, Path(output or Path(folder) / "report.pdf")),
            _("Main window"): lambda: _window_works(design),
        }
        failed = 0
        for name, check in checks.items():
            passed = bool(check())
            failed += not passed
            print(f"{name}: {_('passed') if passed else _('FAILED')}", flush=True)
    return int(failed > 0)
